//! Matches keys that are spelled as people write them: `Unit Price` or `UNIT_PRICE` for `unitPrice`.

use super::Reader;
use crate::schema::owned::*;

impl<'de> Reader<'de> {
    /// The one of `names` that `key` stands for, if the source spells names loosely.
    pub(super) fn loose_match(
        &self,
        key: &str,
        names: impl Iterator<Item = &'static str> + Clone,
    ) -> Option<&'static str> {
        if !self.input.dialect().has_loose_names {
            return None;
        }
        names
            .clone()
            .find(|name| *name == key)
            .or_else(|| names.into_iter().find(|name| letters(name).eq(letters(key))))
    }

    /// Reads a key, spelled as in `names` if it stands for one of them.
    pub(super) fn key_among(&mut self, names: impl Iterator<Item = &'static str> + Clone) -> Option<Cow<'de, str>> {
        let key = self.key()?;
        Some(self.loose_match(&key, names).map_or(key, Cow::Borrowed))
    }
}

/// Other punctuation stays, since `Discount %` need not mean `discount`.
fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| !c.is_whitespace() && !matches!(c, '_' | '-' | '.')).flat_map(char::to_lowercase)
}

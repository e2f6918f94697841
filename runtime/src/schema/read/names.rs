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
        let alike = names.clone().find(|name| is_alike(name, key))?;
        Some(names.into_iter().find(|name| *name == key).unwrap_or(alike))
    }

    /// Reads a key, spelled as in `names` if it stands for one of them.
    pub(super) fn key_among(&mut self, names: impl Iterator<Item = &'static str> + Clone) -> Option<Cow<'de, str>> {
        let key = self.key()?;
        Some(self.loose_match(&key, names).map_or(key, Cow::Borrowed))
    }
}

#[inline]
fn is_alike(name: &str, key: &str) -> bool {
    // Every row of a table asks about each column that it does not use, and most differ in their first letter.
    match (name.as_bytes().first(), key.as_bytes().first()) {
        (Some(a), Some(b)) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && !a.eq_ignore_ascii_case(b) => {
            false
        }
        _ if name.is_ascii() && key.is_ascii() => ascii_letters(name).eq(ascii_letters(key)),
        _ => letters(name).eq(letters(key)),
    }
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| !is_spacing(*c)).flat_map(char::to_lowercase)
}

fn ascii_letters(name: &str) -> impl Iterator<Item = u8> {
    name.bytes().filter(|byte| !is_spacing(char::from(*byte))).map(|byte| byte.to_ascii_lowercase())
}

/// Other punctuation counts, since `Discount %` need not mean `discount`.
#[inline]
fn is_spacing(c: char) -> bool {
    c.is_whitespace() || matches!(c, '_' | '-' | '.')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cuts_agree_with_comparing_every_letter() {
        let pieces = ["", "k", "K", "\u{212a}", "b", "_", " ", "é", "É", "1"];
        let names: Vec<_> = (0..100).map(|code| [pieces[code / 10], pieces[code % 10]].concat()).collect();
        for name in &names {
            names
                .iter()
                .for_each(|key| assert_eq!(is_alike(name, key), letters(name).eq(letters(key)), "{name} {key}"));
        }
    }
}

//! Finds a struct's field by its key.

use super::Reader;
use crate::schema::input::PlainKey;

const BUCKETS: usize = 128;

/// What the derive knows about a struct's keys.
pub struct Fields {
    pub(super) keys: &'static [PlainKey],
    /// Other names, each with its field's index.
    aliases: &'static [(&'static str, usize)],
    pub(super) denies_unknown: bool,
    pub(super) has_flatten: bool,
    /// By a key's [`bucket`]: no field before this index has that key.
    first_in_bucket: [u8; BUCKETS],
}

#[inline]
const fn bucket(key: &[u8]) -> usize {
    let (first, last) = match key {
        [first, .., last] => (*first as usize, *last as usize),
        [only] => (*only as usize, 0),
        [] => (0, 0),
    };
    (first * 5 + last * 3 + key.len() * 17) % BUCKETS
}

impl Fields {
    /// Builds the table of keys, at compile time.
    pub const fn new(
        keys: &'static [PlainKey],
        aliases: &'static [(&'static str, usize)],
        denies_unknown: bool,
        has_flatten: bool,
    ) -> Self {
        let (mut first_in_bucket, mut index) = ([u8::MAX; BUCKETS], keys.len());
        while index > 0 {
            index -= 1;
            first_in_bucket[bucket(keys[index].name.as_bytes())] = if index < 255 { index as u8 } else { u8::MAX };
        }
        Self { keys, aliases, denies_unknown, has_flatten, first_in_bucket }
    }

    #[inline]
    pub(super) fn name(&self, index: usize) -> &'static str {
        self.keys[index].name
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'static str> + Clone {
        self.keys.iter().map(|key| key.name)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn index_of(&self, key: &[u8]) -> Option<usize> {
        let first = usize::from(self.first_in_bucket[bucket(key)]);
        if first >= self.keys.len() && self.aliases.is_empty() { None } else { self.index_from(first, key) }
    }

    #[inline(never)]
    fn index_from(&self, first: usize, key: &[u8]) -> Option<usize> {
        let named =
            self.keys.get(first..).and_then(|later| later.iter().position(|known| is_same(known.name.as_bytes(), key)));
        let alias = || self.aliases.iter().find(|(alias, _)| alias.as_bytes() == key).map(|(_, index)| *index);
        named.map(|offset| first + offset).or_else(alias)
    }

    /// The field for `key`, as the reader's source may spell it.
    pub(super) fn find(&self, key: &str, reader: &Reader) -> Option<usize> {
        let spellings = self.names().chain(self.aliases.iter().map(|(alias, _)| *alias));
        self.index_of(key.as_bytes()).or_else(|| self.index_of(reader.loose_match(key, spellings)?.as_bytes()))
    }
}

/// Most keys are too short to be worth a call of `memcmp`.
#[inline]
fn is_same(a: &[u8], b: &[u8]) -> bool {
    fn have_same_ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    a.len() == b.len()
        && match a.len() {
            2..4 => have_same_ends::<2>(a, b),
            4..8 => have_same_ends::<4>(a, b),
            8..=16 => have_same_ends::<8>(a, b),
            _ => a == b,
        }
}

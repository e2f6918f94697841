//! The right side of a hash join: its keys, each an `S`, and the rows of each.

use super::{
    bitmap::Bitmap,
    code::Coder,
    groups::{KeySet, Target},
    hold::GroupKey,
    index::{KeyIndex, Number},
};
use alloc::{vec, vec::Vec};
use core::{iter, mem, ops::Range};

const LARGEST_INLINE_ROW: usize = 16;

/// What a kind of join asks of its table.
pub trait JoinKind {
    /// Whether every row counts, or just that there is one. If not, each row is a `()`, and repeated keys never make
    /// the layout `Numbered`.
    const HAS_ROWS: bool = true;
    const EXPECTS_REPEATS: bool = false;
}

/// A table starts with the first of these, and moves on when a key does not fit.
#[derive(Clone, Copy, PartialEq)]
enum Layout {
    /// Each code is higher than the last, as with ids in order. A key's number is then the rank of its code in the
    /// bitmap, and nothing is hashed.
    Rising,
    /// No key repeats, and each small row sits beside its key, so that a match reads one place.
    Unique,
    /// An index gives each key's number.
    Numbered,
}

/// The rows that a key has.
pub enum Found<'a, R> {
    Nothing,
    One(&'a R),
    /// One or more of the table's `rows`.
    Rows(Range<usize>),
}

pub struct Join<S, R, Kind> {
    layout: Layout,
    /// The keys, in the field for the layout.
    rising: Vec<S>,
    unique: KeySet<S, R>,
    numbered: KeySet<S, Number>,
    last_code: u64,
    /// Set by the first key, since `S` alone does not say how to hash.
    hash_key: fn(&S, &mut Coder),
    /// The rows of keys that have numbers. Once the table is finished, those with the same key are neighbours.
    pub(super) rows: Vec<R>,
    /// Until then, the number of each row's key.
    key_numbers: Vec<u32>,
    /// Where the rows of each key start. Empty if no key has more than one.
    starts: Vec<usize>,
    present: Bitmap,
    /// Whether a lookup has nothing to read but the hash table of `unique`.
    is_scattered: bool,
    pub(super) kind: Kind,
}

impl<S, R, Kind: JoinKind> Join<S, R, Kind> {
    const MAY_BE_UNIQUE: bool = !Kind::EXPECTS_REPEATS && size_of::<R>() <= LARGEST_INLINE_ROW;

    #[inline]
    pub(in crate::chain) fn new(kind: Kind) -> Self {
        Join {
            layout: Layout::Rising,
            rising: Vec::new(),
            unique: KeySet(KeyIndex::empty()),
            numbered: KeySet(KeyIndex::empty()),
            last_code: 0,
            hash_key: |_, _| (),
            rows: Vec::new(),
            key_numbers: Vec::new(),
            starts: Vec::new(),
            present: Bitmap::default(),
            is_scattered: false,
            kind,
        }
    }

    /// Until a key repeats, the table expects one for each of `rows`.
    #[inline]
    pub fn expect<I: Iterator>(&mut self, rows: I) -> I {
        self.expect_keys(rows.size_hint().0);
        rows
    }

    #[inline(always)]
    fn expect_keys(&mut self, count: usize) {
        (self.unique.0.expected, self.numbered.0.expected) = (count, count);
    }

    #[inline(always)]
    fn is_unique(&self) -> bool {
        Self::MAY_BE_UNIQUE && self.layout == Layout::Unique
    }

    #[inline(always)]
    fn code_of(&self, key: &S) -> u64 {
        self.unique.0.code_of(|coder| (self.hash_key)(key, coder))
    }

    /// Apart from `add_row`, since a key may borrow from its row.
    #[inline(always)]
    pub fn add_key<K: GroupKey<Stored = S>>(&mut self, key: K) -> Target<S> {
        self.hash_key = K::hash_stored;
        let code = self.unique.0.code_of(|coder| key.hash(coder));
        let known = loop {
            match (self.layout, self.rising.last()) {
                (Layout::Rising, Some(last)) if code == self.last_code && key.matches(last) => {
                    break Some(self.rising.len() - 1);
                }
                (Layout::Rising, Some(_)) if code <= self.last_code => self.index_the_keys(),
                (Layout::Rising, _) => break None,
                _ if self.is_unique() => match self.unique.0.find(code, |(stored, _)| key.matches(stored)) {
                    Some(_) if Kind::HAS_ROWS => self.number_the_keys(),
                    // With no rows to keep, the number is not used.
                    known => break known.map(|_| 0),
                },
                _ => break self.numbered.0.find(code, |(stored, _)| key.matches(stored)).map(|entry| entry.1.get()),
            }
        };
        let Some(number) = known else { return Target::Key(code, key.store()) };
        self.expect_keys(0);
        Target::Group(number)
    }

    #[inline(always)]
    pub fn add_row(&mut self, target: Target<S>, row: R) {
        let number = match target {
            Target::Group(number) => number,
            Target::Key(code, key) if self.is_unique() => return self.unique.add(code, key, row, self.hash_key),
            Target::Key(code, key) if self.layout == Layout::Rising => {
                self.last_code = code;
                self.rising.push(key);
                Number::new(self.rising.len() - 1).get()
            }
            Target::Key(code, key) => self.add_numbered(code, key),
        };
        if Kind::HAS_ROWS {
            self.key_numbers.push(number as u32);
        }
        self.rows.push(row);
    }

    #[inline(always)]
    fn add_numbered(&mut self, code: u64, key: S) -> usize {
        let number = self.numbered.0.count();
        self.numbered.add(code, key, Number::new(number), self.hash_key);
        number
    }

    /// Leaves the rising layout.
    #[cold]
    fn index_the_keys(&mut self) {
        let keys = mem::take(&mut self.rising);
        if Self::MAY_BE_UNIQUE && (!Kind::HAS_ROWS || self.rows.len() == keys.len()) {
            (self.layout, self.key_numbers) = (Layout::Unique, Vec::new());
            for (key, row) in keys.into_iter().zip(mem::take(&mut self.rows)) {
                self.unique.add(self.code_of(&key), key, row, self.hash_key);
            }
        } else {
            self.layout = Layout::Numbered;
            keys.into_iter().for_each(|key| _ = self.add_numbered(self.code_of(&key), key));
        }
    }

    /// Leaves the unique layout.
    #[cold]
    fn number_the_keys(&mut self) {
        self.layout = Layout::Numbered;
        self.expect_keys(0);
        for (key, row) in mem::replace(&mut self.unique.0, KeyIndex::empty()).into_values() {
            let number = self.add_numbered(self.code_of(&key), key);
            self.key_numbers.push(number as u32);
            self.rows.push(row);
        }
    }

    pub fn finish(mut self) -> Self {
        if let Some(first) = self.rising.first() {
            let (bounds, count) = ((self.code_of(first), self.last_code), self.rising.len());
            // An array is quicker to search, where it would be at least half full.
            let is_dense = (bounds.1 - bounds.0) / 2 < count as u64;
            let codes = self.rising.iter().map(|key| self.code_of(key));
            match if is_dense { None } else { Bitmap::of(bounds, count, codes) } {
                Some(present) => self.present = present.with_ranks(),
                None => {
                    self.expect_keys(count);
                    self.index_the_keys();
                }
            }
        }
        if self.layout != Layout::Rising {
            let present = if self.is_unique() { self.bitmap(&self.unique) } else { self.bitmap(&self.numbered) };
            self.is_scattered = self.is_unique() && present.is_none() && !self.unique.0.has_array();
            self.present = present.unwrap_or_default();
        }
        let key_numbers = mem::take(&mut self.key_numbers);
        let key_count = self.rising.len() + self.numbered.0.count();
        if key_numbers.len() > key_count {
            self.starts = starts(&key_numbers, key_count);
            self.rows = sorted_by_key(self.rows, &key_numbers, &self.starts);
        }
        self
    }

    fn bitmap<V>(&self, KeySet(index): &KeySet<S, V>) -> Option<Bitmap> {
        Bitmap::of(index.bounds()?, index.count(), index.values().map(|(key, _)| self.code_of(key)))
    }

    /// The rows whose key `is_match`. `feed` hashes the left key.
    #[inline(always)]
    pub fn find(&self, feed: impl FnOnce(&mut Coder), is_match: impl Fn(&S) -> bool) -> Found<'_, R> {
        let (code, is_entry) = (self.unique.0.code_of(feed), |(stored, _): &(S, R)| is_match(stored));
        if Self::MAY_BE_UNIQUE && self.is_scattered {
            return self.unique.0.find_in_table(code, is_entry).map_or(Found::Nothing, |(_, row)| Found::One(row));
        }
        if self.present.lacks(code) {
            return Found::Nothing;
        }
        if self.is_unique() {
            return self.unique.0.find(code, is_entry).map_or(Found::Nothing, |(_, row)| Found::One(row));
        }
        let number = match Kind::HAS_ROWS && self.layout == Layout::Numbered {
            true => self.numbered.0.find(code, |(stored, _)| is_match(stored)).map(|entry| entry.1.get()),
            false => self.present.rank(code).filter(|rank| self.rising.get(*rank).is_some_and(&is_match)),
        };
        let Some(number) = number else { return Found::Nothing };
        match self.starts.get(number..number + 2) {
            Some(bounds) => Found::Rows(bounds[0]..bounds[1]),
            None => Found::One(&self.rows[number]),
        }
    }
}

fn starts(key_numbers: &[u32], key_count: usize) -> Vec<usize> {
    let mut starts = vec![0; key_count + 1];
    key_numbers.iter().for_each(|key| starts[*key as usize + 1] += 1);
    (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
    starts
}

/// Brings the rows of each key together, with a counting sort.
fn sorted_by_key<R>(rows: Vec<R>, key_numbers: &[u32], starts: &[usize]) -> Vec<R> {
    if key_numbers.is_sorted() {
        return rows;
    }
    let mut next = starts.to_vec();
    let mut sorted: Vec<Option<R>> = iter::repeat_with(|| None).take(rows.len()).collect();
    for (row, key) in rows.into_iter().zip(key_numbers) {
        sorted[next[*key as usize]] = Some(row);
        next[*key as usize] += 1;
    }
    sorted.into_iter().map(|row| row.expect("each place gets one row")).collect()
}

//! Hash joins. The right side goes into a table, which each left item then only reads.

use super::{
    code::Coder,
    equality::{Canonically, Equality, Hashed, PlainKey},
    groups::KeySet,
    hold::GroupKey,
    index::{KeyIndex, Number},
};
use crate::{
    chain::{items::Duplicate, strings::StdText},
    specialise::cases,
};
use alloc::{vec, vec::Vec};
use core::{borrow::Borrow, iter, ops::Range, slice};

/// The right side of a join of some `Kind`: its keys, each an `S`, and its rows.
pub struct Join<S, R, Kind: JoinKind> {
    keys: KeySet<S, Kind::Number>,
    /// Set by the first key, since `S` alone does not say how to hash.
    hash_key: fn(&S, &mut Coder),
    /// Once the table is finished, rows with the same key are neighbours.
    rows: Vec<R>,
    /// Until then, the number of each row's key.
    key_numbers: Vec<u32>,
    /// Where the rows of each key start. Empty if no key has more than one.
    starts: Vec<usize>,
    present: Bitmap,
    kind: Kind,
}

pub struct Inner;
pub struct Left;
pub struct Grouped;
/// Keeps the left items that have a match, or those that have none.
pub struct Filter(pub(in crate::chain) bool);

/// What a join keeps beside each key to find its rows.
pub trait JoinKind {
    type Number: Copy;
    fn pack(number: usize) -> Self::Number;
    fn unpack(number: Self::Number) -> usize;
}

pub trait WithRows {}

impl WithRows for Inner {}
impl WithRows for Left {}
impl WithRows for Grouped {}

impl<Kind: WithRows> JoinKind for Kind {
    type Number = Number;

    #[inline(always)]
    fn pack(number: usize) -> Number {
        Number::new(number)
    }

    #[inline(always)]
    fn unpack(number: Number) -> usize {
        number.get()
    }
}

impl JoinKind for Filter {
    type Number = ();

    #[inline(always)]
    fn pack(_: usize) {}

    #[inline(always)]
    fn unpack((): ()) -> usize {
        0
    }
}

impl<S, R, Kind: JoinKind> Join<S, R, Kind> {
    #[inline]
    pub(in crate::chain) fn new(kind: Kind) -> Self {
        Join {
            keys: KeySet(KeyIndex::empty()),
            hash_key: |_, _| (),
            rows: Vec::new(),
            key_numbers: Vec::new(),
            starts: Vec::new(),
            present: Bitmap::default(),
            kind,
        }
    }

    /// Apart from `add_row`, since a key may borrow from its row.
    #[inline(always)]
    pub fn add_key<K: GroupKey<Stored = S>>(&mut self, key: K) -> usize {
        self.hash_key = K::hash_stored;
        let next = self.keys.0.count();
        self.keys.insert(key, || Kind::pack(next)).map_or(next, Kind::unpack)
    }

    #[inline(always)]
    pub fn add_row(&mut self, key_number: usize, row: R) {
        self.key_numbers.push(key_number as u32);
        self.rows.push(row);
    }

    /// Brings the rows of each key together, with a counting sort.
    pub fn finish(mut self) -> Self {
        if self.rows.len() > self.keys.0.count() {
            self.starts = starts(&self.key_numbers, self.keys.0.count());
            if !self.key_numbers.is_sorted() {
                let mut next = self.starts.clone();
                let mut sorted: Vec<Option<R>> = iter::repeat_with(|| None).take(self.rows.len()).collect();
                for (row, key) in self.rows.into_iter().zip(&self.key_numbers) {
                    sorted[next[*key as usize]] = Some(row);
                    next[*key as usize] += 1;
                }
                self.rows = sorted.into_iter().map(|row| row.expect("each place gets one row")).collect();
            }
        }
        let index = &self.keys.0;
        let codes = index.values().map(|(key, _)| index.code_of(|coder| (self.hash_key)(key, coder)));
        let present = index.bounds().and_then(|bounds| Bitmap::of(bounds, index.count(), codes)).unwrap_or_default();
        Join { key_numbers: Vec::new(), present, ..self }
    }

    /// The rows whose key `is_match`. `feed` hashes the left key.
    #[inline(always)]
    pub fn find(&self, feed: impl FnOnce(&mut Coder), is_match: impl Fn(&S) -> bool) -> Range<usize> {
        let code = self.keys.0.code_of(feed);
        if self.present.lacks(code) {
            return 0..0;
        }
        let Some((_, number)) = self.keys.0.find(code, |(stored, _)| is_match(stored)) else { return 0..0 };
        let number = Kind::unpack(*number);
        self.starts.get(number..number + 2).map_or(number..number + 1, |bounds| bounds[0]..bounds[1])
    }
}

/// A bit for each code from `lowest` on, which turns most misses away without a look at the far larger table. It is
/// empty if the codes are too far apart.
#[derive(Default)]
struct Bitmap {
    lowest: u64,
    bits: Vec<u64>,
}

impl Bitmap {
    const MOST_BITS_PER_KEY: u64 = 512;

    fn of((lowest, highest): (u64, u64), count: usize, codes: impl Iterator<Item = u64>) -> Option<Bitmap> {
        let span = Some(highest - lowest).filter(|span| *span < Self::MOST_BITS_PER_KEY * count as u64)?;
        let mut bits = vec![0; (span / 64 + 1) as usize];
        codes.map(|code| code - lowest).for_each(|at| bits[(at / 64) as usize] |= 1 << (at % 64));
        Some(Bitmap { lowest, bits })
    }

    #[inline(always)]
    fn lacks(&self, code: u64) -> bool {
        let at = code.wrapping_sub(self.lowest);
        usize::try_from(at / 64)
            .ok()
            .and_then(|word| self.bits.get(word))
            .is_some_and(|word| word >> (at % 64) & 1 == 0)
    }
}

fn starts(key_numbers: &[u32], key_count: usize) -> Vec<usize> {
    let mut starts = vec![0; key_count + 1];
    key_numbers.iter().for_each(|key| starts[*key as usize + 1] += 1);
    (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
    starts
}

impl<S> Join<S, (), Filter> {
    #[inline(always)]
    pub fn admits(&self, rows: Range<usize>) -> bool {
        rows.is_empty() != self.kind.0
    }
}

impl<S, R> Join<S, R, Inner> {
    #[inline(always)]
    pub fn matches<L: Duplicate>(&self, rows: Range<usize>, left: L) -> Matches<L> {
        Matches { clone: L::duplicate, left: Some(left), rows }
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> R
    where
        R: Duplicate,
    {
        self.rows[row].duplicate()
    }
}

impl<S, R> Join<S, R, Left> {
    /// An item with no match gets one that is out of range.
    #[inline(always)]
    pub fn matches<L: Duplicate>(&self, rows: Range<usize>, left: L) -> Matches<L> {
        Matches {
            clone: L::duplicate,
            left: Some(left),
            rows: if rows.is_empty() { usize::MAX - 1..usize::MAX } else { rows },
        }
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> Option<R>
    where
        R: Duplicate,
    {
        self.rows.get(row).map(R::duplicate)
    }
}

impl<S, R> Join<S, R, Grouped> {
    #[inline(always)]
    pub fn rows<'a>(&'a self, rows: Range<usize>) -> iter::Map<slice::Iter<'a, R>, impl Fn(&'a R) -> R>
    where
        R: Duplicate,
    {
        self.rows[rows].iter().map(R::duplicate)
    }
}

/// A left item beside the index of each row that it matches. It does not borrow the table, so a lazy chain can hold
/// both. The last match gets the item itself, and the others a clone.
pub struct Matches<L> {
    left: Option<L>,
    rows: Range<usize>,
    /// Not a bound on `L`, which would report a missing `Clone` a second time.
    clone: fn(&L) -> L,
}

impl<L> Iterator for Matches<L> {
    type Item = (L, usize);

    #[inline(always)]
    fn next(&mut self) -> Option<(L, usize)> {
        let row = self.rows.next()?;
        let left = if self.rows.is_empty() { self.left.take() } else { self.left.as_ref().map(self.clone) };
        Some((left?, row))
    }

    #[inline(always)]
    fn fold<A, F: FnMut(A, (L, usize)) -> A>(mut self, mut total: A, mut add: F) -> A {
        let (Some(left), Some(last)) = (self.left, self.rows.next_back()) else { return total };
        for row in self.rows {
            total = add(total, ((self.clone)(&left), row));
        }
        add(total, (left, last))
    }
}

pub trait OptionalText {
    fn as_text(&self) -> Option<&str>;
}

impl<T: StdText> OptionalText for Option<T> {
    #[inline(always)]
    fn as_text(&self) -> Option<&str> {
        self.as_ref().map(T::as_text)
    }
}

impl<T: OptionalText> OptionalText for &T {
    #[inline(always)]
    fn as_text(&self) -> Option<&str> {
        T::as_text(self)
    }
}

#[diagnostic::on_unimplemented(
    message = "the left key of this join is `{Self}`, but the right key is `{Right}`",
    label = "these keys cannot be equal",
    note = "both need the same type, borrowed or owned: convert one, as in `u64::from(it.id)` or `Some(it.id)`"
)]
pub trait JoinsWith<Right> {}

// Whether a part of the left key equals that part of a right key. Types that meet here must hash alike.
cases! { meets:
    0 [K: PlainKey] (K, K) => fn(left: &K, right: &K) -> bool { Canonically::same(left, right) }
    1 [L: StdText, R: StdText] (L, R) => fn(left: &L, right: &R) -> bool { left.as_text() == right.as_text() }
    2 [L: OptionalText, R: OptionalText] (L, R) => fn(left: &L, right: &R) -> bool { left.as_text() == right.as_text() }
    3 [K] (K, K) => fn(left: &K, right: &K) -> bool where [K: Hashed] { left.is(right) }
    4 ['l, 'r, L: Hashed + ?Sized, R: Borrow<L>] (&'l L, &'r R) => fn(left: &&L, right: &&R) -> bool {
        L::is(left, R::borrow(right))
    }
    5 ['l, 'r, L: Borrow<R>, R: Hashed + ?Sized] (&'l L, &'r R) => fn(left: &&L, right: &&R) -> bool {
        R::is(L::borrow(left), right)
    }
    6 ['l, L: Eq + ?Sized, R: Borrow<L>] (Option<&'l L>, Option<R>) =>
    fn(left: &Option<&L>, right: &Option<R>) -> bool { *left == right.as_ref().map(R::borrow) }
    7 ['l, 'r, L: Eq + ?Sized, R: Borrow<L>] (Option<&'l L>, &'r Option<R>) =>
    fn(left: &Option<&L>, right: &&Option<R>) -> bool { *left == right.as_ref().map(R::borrow) }
    8 ['l, 'r, L: Borrow<R>, R: Eq + ?Sized] (&'l Option<L>, Option<&'r R>) =>
    fn(left: &&Option<L>, right: &Option<&R>) -> bool { left.as_ref().map(L::borrow) == *right }
}

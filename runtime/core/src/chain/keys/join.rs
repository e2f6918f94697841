//! Hash joins. The right side goes into a table, which each left item then only reads.

use super::{
    equality::{Canonically, Equality, Hashed, PlainKey},
    table::{Found, Join, JoinKind},
};
use crate::{
    chain::{items::Duplicate, reverse::SilentMap, strings::StdText},
    specialise::cases,
};
use alloc::vec::Vec;
use core::{borrow::Borrow, iter, ops::Range, slice};

pub struct Inner;
pub struct Left;
pub struct Grouped;
/// Keeps the left items that have a match, or those that have none.
pub struct Filter(pub(in crate::chain) bool);

impl JoinKind for Inner {}
impl JoinKind for Left {}

impl JoinKind for Grouped {
    const EXPECTS_REPEATS: bool = true;
}

impl JoinKind for Filter {
    const HAS_ROWS: bool = false;
}

impl<S> Join<S, (), Filter> {
    #[inline(always)]
    pub fn admits(&self, found: Found<()>) -> bool {
        matches!(found, Found::Nothing) != self.kind.0
    }
}

impl<S, R> Join<S, R, Inner> {
    #[inline(always)]
    pub fn matches<L: Duplicate>(&self, found: Found<R>, left: L) -> Matches<L, R, R>
    where
        R: Duplicate,
    {
        Matches::of(found, None, left, L::duplicate, R::duplicate)
    }
}

impl<S, R> Join<S, R, Left> {
    #[inline(always)]
    pub fn matches<L: Duplicate>(&self, found: Found<R>, left: L) -> Matches<L, R, Option<R>>
    where
        R: Duplicate,
    {
        Matches::of(found, Some(None), left, L::duplicate, |row| Some(row.duplicate()))
    }
}

impl<S, R, Kind> Join<S, R, Kind> {
    #[inline(always)]
    pub fn row<T>(&self, right: Right<R, T>) -> T {
        right.take_from(&self.rows)
    }
}

impl<S, R> Join<S, R, Grouped> {
    #[inline(always)]
    pub fn rows<'a>(&'a self, found: Found<'a, R>) -> iter::Map<slice::Iter<'a, R>, impl Fn(&'a R) -> R>
    where
        R: Duplicate,
    {
        let rows = match found {
            Found::Nothing => &[],
            Found::One(row) => slice::from_ref(row),
            Found::Rows(rows) => &self.rows[rows],
        };
        rows.iter().map(R::duplicate)
    }
}

/// The right side of a `cross_join`: a list of its items, or the slice that they are borrowed from.
pub struct Cross<Rows>(pub(in crate::chain) Rows);

impl<R> Cross<Vec<R>> {
    #[inline(always)]
    pub fn matches<L: Duplicate>(&self, left: L) -> Matches<L, R, R>
    where
        R: Duplicate,
    {
        Matches::of(Found::Rows(0..self.0.len()), None, left, L::duplicate, R::duplicate)
    }

    #[inline(always)]
    pub fn row(&self, right: Right<R, R>) -> R {
        right.take_from(&self.0)
    }
}

impl<'a, R> Cross<&'a [R]> {
    #[inline(always)]
    pub fn matches<L: Duplicate>(&self, left: L) -> Matches<L, (), ()> {
        Matches::of(Found::Rows(0..self.0.len()), None, left, L::duplicate, |()| ())
    }

    #[inline(always)]
    pub fn row(&self, right: Right<(), ()>) -> &'a R {
        let Right::At(row, _) = right else { unreachable!("`matches` gives only positions") };
        &self.0[row]
    }
}

// The closure only settles each item, so it does nothing where it keeps the type.
cases! { all_rows:
    0 ['a, R: 'a, F: FnMut(&'a R) -> &'a R] SilentMap<slice::Iter<'a, R>, F> =>
    fn(rows: SilentMap<slice::Iter<'a, R>, F>) -> &'a [R] { rows.0.as_slice() }
    1 [I: Iterator] I => fn(rows: I) -> Vec<I::Item> { rows.collect() }
}

/// The right half of a pair: a `T` that is made from a row, or where that row is and how to make it.
pub enum Right<R, T> {
    Ready(T),
    At(usize, fn(&R) -> T),
}

impl<R, T> Right<R, T> {
    #[inline(always)]
    fn take_from(self, rows: &[R]) -> T {
        match self {
            Right::Ready(half) => half,
            Right::At(row, make) => make(&rows[row]),
        }
    }
}

/// A left item beside each row that it matches. It does not borrow the table, so a lazy chain can hold both. The last
/// match gets the item itself, and the others a clone.
pub struct Matches<L, R, T> {
    left: Option<L>,
    /// There is either this one match, or `rows`.
    only: Option<T>,
    rows: Range<usize>,
    /// Not bounds on `L` and `R`, which would report a missing `Clone` a second time.
    clone: fn(&L) -> L,
    make: fn(&R) -> T,
}

impl<L, R, T> Matches<L, R, T> {
    #[inline(always)]
    fn of(found: Found<R>, unmatched: Option<T>, left: L, clone: fn(&L) -> L, make: fn(&R) -> T) -> Self {
        let (only, rows) = match found {
            Found::Nothing => (unmatched, 0..0),
            Found::One(row) => (Some(make(row)), 0..0),
            Found::Rows(rows) => (None, rows),
        };
        Matches { left: Some(left), only, rows, clone, make }
    }
}

impl<L, R, T> Iterator for Matches<L, R, T> {
    type Item = (L, Right<R, T>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let right = self.only.take().map(Right::Ready).or_else(|| Some(Right::At(self.rows.next()?, self.make)))?;
        let left = if self.rows.is_empty() { self.left.take() } else { self.left.as_ref().map(self.clone) };
        Some((left?, right))
    }

    #[inline(always)]
    fn fold<A, F: FnMut(A, Self::Item) -> A>(mut self, mut total: A, mut add: F) -> A {
        let Some(left) = self.left else { return total };
        let last = self.only.map(Right::Ready).or_else(|| Some(Right::At(self.rows.next_back()?, self.make)));
        let Some(last) = last else { return total };
        for row in self.rows {
            total = add(total, ((self.clone)(&left), Right::At(row, self.make)));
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

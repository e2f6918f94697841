//! Looks items up in a second sequence, whose items may be the borrowed or owned form of the first's.

use super::{
    equality::{ByEq, Canonically, Equality, Hashing, PlainKey},
    groups::Groups,
};
use crate::{
    chain::strings::StdText,
    specialise::{Specialiser, cases, specialise_for},
};
use alloc::vec::{self, Vec};
use core::mem;

/// Brings an `A` and a `B` to one type, in which they are compared.
pub trait Matching<A, B> {
    type Common: ?Sized;
    type Equality: Hashing<Self::Common>;
    fn left(item: &A) -> &Self::Common;
    fn right(other: &B) -> &Self::Common;
}

macro_rules! matchings {
    ($($name:ident [$($generics:tt)*] ($a:ty, $b:ty) as $common:ty, $equality:ty: |$item:ident, $other:ident| ($left:expr, $right:expr);)*) => {$(
        pub struct $name;

        #[allow(clippy::needless_lifetimes, reason = "some of the types hold a lifetime of their own")]
        impl<$($generics)*> Matching<$a, $b> for $name where $equality: Hashing<$common> {
            type Common = $common;
            type Equality = $equality;

            #[inline(always)]
            fn left<'r>($item: &'r $a) -> &'r $common {
                $left
            }

            #[inline(always)]
            fn right<'r>($other: &'r $b) -> &'r $common {
                $right
            }
        }
    )*};
}
matchings! {
    BothPlain [T] (T, T) as T, Canonically: |item, other| (item, other);
    BothText [A: StdText, B: StdText] (A, B) as str, ByEq: |item, other| (item.as_text(), other.as_text());
    OtherBorrowed ['a, T] (T, &'a T) as T, ByEq: |item, other| (item, other);
    ItemBorrowed ['a, T] (&'a T, T) as T, ByEq: |item, other| (item, other);
    Alike [T] (T, T) as T, ByEq: |item, other| (item, other);
}

#[diagnostic::on_unimplemented(
    message = "the chain holds `{Self}` items, but the other sequence holds `{B}`",
    label = "cannot be matched",
    note = "both need the same type, borrowed or owned; `map` or `pluck` one side to get there"
)]
pub trait Comparable<B> {}

cases! { matching:
    0 [T: PlainKey] (T, T) => fn() -> BothPlain { BothPlain }
    1 [A: StdText, B: StdText] (A, B) => fn() -> BothText { BothText }
    2 ['a, T] (T, &'a T) => fn() -> OtherBorrowed { OtherBorrowed }
    3 ['a, T] (&'a T, T) => fn() -> ItemBorrowed { ItemBorrowed }
    4 [T] (T, T) => fn() -> Alike { Alike }
}

/// A table of `B`s that is searched with `A`s.
pub struct Lookup<B, V>(Groups<B, V, ()>);

impl<B, V> Lookup<B, V> {
    /// Of equal keys, the first counts.
    pub(in crate::chain) fn new<A, M: Matching<A, B>>(entries: impl Iterator<Item = (B, V)>) -> Self {
        let mut lookup = Lookup(Groups::empty());
        for (key, value) in entries {
            if let Err(code) = lookup.find::<A, M>(M::right(&key)) {
                lookup.0.add(code, key, value);
            }
        }
        lookup
    }

    /// The key's number, or else its code.
    #[inline(always)]
    fn find<A, M: Matching<A, B>>(&self, key: &M::Common) -> Result<usize, u64> {
        let code = self.0.code_of(|coder| M::Equality::hash(key, coder));
        self.0.find(code, |other| M::Equality::same(key, M::right(other))).ok_or(code)
    }

    #[inline]
    pub(in crate::chain) fn get<A, M: Matching<A, B>>(&mut self, item: &A) -> Option<&mut V> {
        self.find::<A, M>(M::left(item)).ok().map(|number| self.0.value(number))
    }
}

/// The second sequence of a set command, and which of its items the chain has met.
/// `B` is named, since a future that holds a projection from a closure cannot be proved `Send`.
pub struct Others<I, B> {
    /// Read when the first item arrives, since only then is it known how to compare.
    unread: Option<I>,
    met: Lookup<B, bool>,
    unmet: vec::IntoIter<B>,
}

impl<I: Iterator> Others<I, I::Item> {
    pub(in crate::chain) fn new(others: I) -> Self {
        Others { unread: Some(others), met: Lookup(Groups::empty()), unmet: Vec::new().into_iter() }
    }

    #[inline(always)]
    pub fn specialise<A>(&self, _item: &A) -> Specialiser<(A, I::Item), 0> {
        specialise_for()
    }

    /// Whether the item was met before, or `None` if it is not in the sequence.
    #[inline]
    fn meet<A, M: Matching<A, I::Item>>(&mut self, item: &A) -> Option<bool> {
        if let Some(others) = self.unread.take() {
            self.met = Lookup::new::<A, M>(others.map(|other| (other, false)));
        }
        self.met.get::<A, M>(item).map(|met| mem::replace(met, true))
    }

    #[inline]
    pub fn is_first_match<A, M: Matching<A, I::Item>>(&mut self, _matching: M, item: &A) -> bool {
        self.meet::<A, M>(item) == Some(false)
    }

    #[inline]
    pub fn lacks<A, M: Matching<A, I::Item>>(&mut self, _matching: M, item: &A) -> bool {
        self.meet::<A, M>(item).is_none()
    }

    /// The items that the chain never met.
    pub fn tail(&mut self) -> Option<I::Item> {
        if let Some(others) = &mut self.unread {
            return others.next();
        }
        if self.met.0.len() > 0 {
            let entries = mem::replace(&mut self.met.0, Groups::empty()).finish();
            self.unmet =
                Vec::from_iter(entries.into_iter().filter(|(_, met)| !met).map(|(other, _)| other)).into_iter();
        }
        self.unmet.next()
    }
}

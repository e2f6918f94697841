//! Steps that take in every item and give one result.

use super::parts::{Fallible, Outcome, Pair};
use crate::specialise::{Specialiser, cases, specialise_for};
use alloc::vec::Vec;
use core::marker::PhantomData;

pub struct Count(pub(super) usize);

impl Count {
    #[inline]
    pub fn push(&mut self) {
        self.0 += 1;
    }

    #[inline]
    pub fn finish(self) -> usize {
        self.0
    }

    #[inline]
    pub fn merge(&mut self, later: Self) {
        self.0 += later.0;
    }
}

/// The latest item. `first` and its kin stop as soon as there is one.
pub struct Latest<T>(pub(super) Option<T>);

impl<T> Latest<T> {
    #[inline]
    pub fn push(&mut self, item: T) {
        self.0 = Some(item);
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub fn finish(self) -> Option<T> {
        self.0
    }

    #[inline]
    pub fn merge(&mut self, later: Self) {
        self.0 = later.0.or(self.0.take());
    }
}

pub struct Position {
    pub(super) misses: usize,
    pub(super) found: bool,
}

impl Position {
    #[inline]
    pub fn push(&mut self, holds: bool) {
        self.found = holds;
        self.misses += usize::from(!holds);
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.found
    }

    #[inline]
    pub fn finish(self) -> Option<usize> {
        self.found.then_some(self.misses)
    }

    #[inline]
    pub fn merge(&mut self, later: Self) {
        self.misses += later.misses;
        self.found = later.found;
    }
}

/// Stops at the first result of the predicate that decides the answer: `true` for `any`, `false` for `all`.
pub struct Search<const DECIDES: bool>(pub(super) bool);

impl<const DECIDES: bool> Search<DECIDES> {
    #[inline]
    pub fn push(&mut self, holds: bool) {
        self.0 = holds;
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.0 == DECIDES
    }

    #[inline]
    pub fn finish(self) -> bool {
        self.0
    }

    #[inline]
    pub fn merge(&mut self, later: Self) {
        *self = later;
    }
}

/// `None` only while the total is passed to the user's function.
pub struct Fold<A>(pub(super) Option<A>);

impl<A> Fold<A> {
    #[inline]
    pub fn push<T>(&mut self, item: T, combine: impl FnOnce(A, T) -> A) {
        self.0 = self.0.take().map(|total| combine(total, item));
    }

    #[inline]
    pub fn finish(self) -> A {
        self.0.expect("the total is put back after every item")
    }
}

pub struct Reduce<T>(pub(super) Option<T>);

impl<T> Reduce<T> {
    #[inline]
    pub fn push(&mut self, item: T, combine: impl FnOnce(T, T) -> T) {
        self.0 = Some(match self.0.take() {
            Some(total) => combine(total, item),
            None => item,
        });
    }

    #[inline]
    pub fn finish(self) -> Option<T> {
        self.0
    }
}

pub struct ForEach;

impl ForEach {
    #[inline]
    pub fn push(&mut self, (): ()) {}

    #[inline]
    pub fn finish(self) {}

    #[inline]
    pub fn merge(&mut self, _later: Self) {}
}

macro_rules! two_lists {
    ($($name:ident)*) => {$(
        pub struct $name<A, B>(pub(super) Vec<A>, pub(super) Vec<B>);

        impl<A, B> $name<A, B> {
            #[inline]
            pub fn finish(self) -> (Vec<A>, Vec<B>) {
                (self.0, self.1)
            }

            pub fn merge(&mut self, mut later: Self) {
                self.0.append(&mut later.0);
                self.1.append(&mut later.1);
            }
        }
    )*};
}
two_lists!(Partition Unzip PartitionResults);

impl<T> Partition<T, T> {
    #[inline]
    pub fn push(&mut self, holds: bool, item: T) {
        if holds { &mut self.0 } else { &mut self.1 }.push(item);
    }
}

impl<A, B> Unzip<A, B> {
    #[inline]
    pub fn push(&mut self, item: impl Pair<Key = A, Value = B>) {
        let (left, right) = item.split();
        self.0.push(left);
        self.1.push(right);
    }
}

impl<T, E> PartitionResults<T, E> {
    #[inline]
    pub fn push(&mut self, item: impl Outcome<Value = T, Error = E>) {
        match item.result() {
            Ok(value) => self.0.push(value),
            Err(error) => self.1.push(error),
        }
    }
}

pub struct TryCollect<R: Fallible>(pub(super) Result<Vec<R::Value>, R::Error>);

impl<R: Fallible> TryCollect<R> {
    #[inline]
    pub fn push(&mut self, item: R) {
        match (&mut self.0, item.open()) {
            (Ok(values), Ok(value)) => values.push(value),
            (Ok(_), Err(error)) => self.0 = Err(error),
            (Err(_), _) => {}
        }
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.0.is_err()
    }

    pub fn finish(self) -> R::With<Vec<R::Value>> {
        R::close(self.0)
    }
}

/// `collect::<C>()` in a loop that cannot be an iterator. It keeps the items that `C` would have asked for.
pub struct Collecting<C, T> {
    items: Vec<T>,
    has_failed: bool,
    collection: PhantomData<fn() -> C>,
}

impl<C, T> Collecting<C, T> {
    pub fn empty() -> Self {
        Collecting { items: Vec::new(), has_failed: false, collection: PhantomData }
    }

    #[inline(always)]
    pub fn specialise<I>(&self, _item: &I) -> Specialiser<(C, I), 0> {
        specialise_for()
    }

    #[inline]
    pub fn push(&mut self, fails: bool, item: T) {
        self.items.push(item);
        self.has_failed = fails;
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.has_failed
    }

    pub fn finish(self) -> C
    where
        C: FromIterator<T>,
    {
        C::from_iter(self.items)
    }
}

cases! { fails:
    0 [C, T, E, F] (Result<C, F>, Result<T, E>) => fn(item: &Result<T, E>) -> bool { item.is_err() }
    1 [C, T] (Option<C>, Option<T>) => fn(item: &Option<T>) -> bool { item.is_none() }
    2 [C, T] (C, T) => fn(_item: &T) -> bool { false }
}

/// An even sample of a stream of unknown length.
#[cfg(feature = "rand")]
pub struct Sample<T, R> {
    pub(super) size: usize,
    pub(super) rng: R,
    pub(super) seen: u64,
    pub(super) items: Vec<T>,
}

#[cfg(feature = "rand")]
impl<T, R: rand::Rng> Sample<T, R> {
    pub fn push(&mut self, item: T) {
        use rand::RngExt;
        self.seen += 1;
        if self.items.len() < self.size {
            self.items.push(item);
        } else if let Ok(slot) = usize::try_from(self.rng.random_range(0..self.seen))
            && let Some(kept) = self.items.get_mut(slot)
        {
            *kept = item;
        }
    }

    pub fn finish(mut self) -> Vec<T> {
        rand::seq::SliceRandom::shuffle(self.items.as_mut_slice(), &mut self.rng);
        self.items
    }
}

//! Steps that pass items on while they remember something.

use super::{items::Duplicate, reducers::Fold};
use crate::number::{self, Round};
use alloc::{collections::VecDeque, vec::Vec};
use core::{iter, mem, option};

pub struct Enumerate(pub(super) usize);

impl Enumerate {
    #[inline]
    pub fn push<T>(&mut self, item: T) -> (usize, T) {
        self.0 += 1;
        (self.0 - 1, item)
    }

    #[inline]
    pub fn over<I: Iterator>(self, source: I) -> iter::Enumerate<I> {
        source.enumerate()
    }
}

/// std's `Zip`, but for how it starts from the end, where std drops the longer side's rest one item at a time.
pub struct Zipped<A, B>(A, B);

impl<A: Iterator, B: Iterator> Iterator for Zipped<A, B> {
    type Item = (A::Item, B::Item);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.1.next()?))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let (a, b) = (self.0.size_hint(), self.1.size_hint());
        (a.0.min(b.0), a.1.into_iter().chain(b.1).min())
    }
}

impl<A: DoubleEndedIterator + ExactSizeIterator, B: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator
    for Zipped<A, B>
{
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.nth_back(0)
    }

    #[inline]
    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        let (a, b) = (self.0.len(), self.1.len());
        let before = a.min(b).saturating_sub(n);
        self.0.nth_back(a - before).zip(self.1.nth_back(b - before))
    }
}

impl<A: ExactSizeIterator, B: ExactSizeIterator> ExactSizeIterator for Zipped<A, B> {}

pub struct Zip<I> {
    pub(super) others: I,
    pub(super) ran_out: bool,
}

impl<I: Iterator> Zip<I> {
    #[inline]
    pub fn push<T>(&mut self, item: T) -> Option<(T, I::Item)> {
        let other = self.others.next();
        self.ran_out = other.is_none();
        Some((item, other?))
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.ran_out
    }

    #[inline]
    pub fn over<S: Iterator>(self, source: S) -> Zipped<S, I> {
        Zipped(source, self.others)
    }
}

pub struct Positions(pub(super) Enumerate);

impl Positions {
    #[inline]
    pub fn push(&mut self, holds: bool) -> Option<usize> {
        let (index, ()) = self.0.push(());
        holds.then_some(index)
    }
}

pub struct MapWhile {
    pub(super) has_ended: bool,
}

impl MapWhile {
    #[inline]
    pub fn push<T>(&mut self, result: Option<T>) -> Option<T> {
        self.has_ended = result.is_none();
        result
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.has_ended
    }
}

pub struct Intersperse<T> {
    pub(super) separator: T,
    pub(super) has_started: bool,
}

impl<T> Intersperse<T> {
    #[inline]
    pub fn push(&mut self, item: T) -> iter::Chain<option::IntoIter<T>, iter::Once<T>>
    where
        T: Duplicate,
    {
        mem::replace(&mut self.has_started, true)
            .then(|| self.separator.duplicate())
            .into_iter()
            .chain(iter::once(item))
    }
}

/// The latest items, up to a limit.
pub struct Recent<T> {
    limit: usize,
    items: VecDeque<T>,
}

impl<T> Recent<T> {
    pub(super) fn new(limit: usize) -> Self {
        Recent { limit, items: VecDeque::new() }
    }

    /// Gives back the item that no longer fits.
    #[inline]
    pub fn push(&mut self, item: T) -> Option<T> {
        if self.limit == 0 {
            return Some(item);
        }
        let oldest = if self.items.len() == self.limit { self.items.pop_front() } else { None };
        self.items.push_back(item);
        oldest
    }

    pub fn finish(self) -> Vec<T> {
        self.items.into()
    }
}

pub struct Scan<A>(pub(super) Fold<A>);

impl<A> Scan<A> {
    #[inline]
    pub fn push<T>(&mut self, item: T, combine: impl FnOnce(A, T) -> A) -> A
    where
        A: Duplicate,
    {
        let mut result = None;
        self.0.push(item, |total, item| result.insert(combine(total, item)).duplicate());
        result.expect("a fold always calls its function")
    }
}

pub struct Clamp<T> {
    pub(super) low: T,
    pub(super) high: T,
}

impl<T: PartialOrd + Clone> Clamp<T> {
    #[inline]
    pub fn push(&self, item: T) -> T {
        number::clamp(item, self.low.clone(), self.high.clone())
    }
}

pub struct Rounding(pub(super) i32);

impl Rounding {
    #[inline]
    pub fn push<T: Round>(&self, item: T) -> T {
        item.round_to(self.0)
    }
}

pub struct PushTo<'a, C>(pub(super) &'a mut C);

impl<C> PushTo<'_, C> {
    #[inline]
    pub fn push<T: Duplicate>(&mut self, item: T) -> T
    where
        C: Extend<T>,
    {
        self.0.extend(iter::once(item.duplicate()));
        item
    }
}

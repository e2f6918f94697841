//! Steps that pass items on while they remember something.

use super::{items::Duplicate, reducers::Fold};
use crate::number::{self, Round};
use alloc::{collections::VecDeque, vec::Vec};
use core::{iter, mem};

pub struct Enumerate(pub(super) usize);

impl Enumerate {
    #[inline]
    pub fn push<T>(&mut self, item: T) -> (usize, T) {
        self.0 += 1;
        (self.0 - 1, item)
    }
}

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
}

/// Extra items for one end of the chain.
pub struct Extra<I>(pub(super) I);

impl<I: Iterator> Extra<I> {
    #[inline]
    pub fn push(&mut self, item: I::Item) -> Option<I::Item> {
        Some(item)
    }

    #[inline]
    pub fn head(&mut self) -> Option<I::Item> {
        self.0.next()
    }

    #[inline]
    pub fn tail(&mut self) -> Option<I::Item> {
        self.0.next()
    }
}

pub struct Chunks<T> {
    pub(super) size: usize,
    pub(super) chunk: Vec<T>,
}

impl<T> Chunks<T> {
    /// A size can be far above the number of items, so it is not trusted with memory.
    const LARGEST_RESERVE: usize = 1024;

    #[inline]
    pub fn push(&mut self, item: T) -> Option<Vec<T>> {
        if self.chunk.is_empty() {
            self.chunk = Vec::with_capacity(self.size.min(Self::LARGEST_RESERVE));
        }
        self.chunk.push(item);
        (self.chunk.len() == self.size).then(|| mem::take(&mut self.chunk))
    }

    pub fn tail(&mut self) -> Option<Vec<T>> {
        Some(mem::take(&mut self.chunk)).filter(|chunk| !chunk.is_empty())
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

pub struct Windows<T>(pub(super) Recent<T>);

impl<T> Windows<T> {
    #[inline]
    pub fn push(&mut self, item: T) -> Option<Vec<T>>
    where
        T: Duplicate,
    {
        self.0.push(item);
        (self.0.items.len() == self.0.limit).then(|| self.0.items.iter().map(T::duplicate).collect())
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

//! A value joined to its order and direction.

use super::orders::Order;
use core::{cmp::Ordering, marker::PhantomData};

/// One key, or several in a row, with its order and direction.
pub trait SortKey {
    /// Whether there is a first word.
    const HAS_WORDS: bool;
    /// Whether keys with equal words are equal.
    const IS_ALL_WORDS: bool;

    fn compare(&self, other: &Self) -> Ordering;
    fn word_count(&self) -> usize;
    fn word(&self, index: usize) -> u64;

    /// Breaks ties with `next`.
    #[inline(always)]
    fn then<K: SortKey>(self, next: K) -> Then<Self, K>
    where
        Self: Sized,
    {
        Then(self, next)
    }
}

pub struct Key<K, O, const DESCENDING: bool>(K, PhantomData<O>);

impl<K, O, const DESCENDING: bool> Key<K, O, DESCENDING> {
    #[inline(always)]
    pub(super) fn of(key: K) -> Self {
        Key(key, PhantomData)
    }
}

impl<K, O> Key<K, O, false> {
    #[inline(always)]
    pub fn new(_order: O, key: K) -> Self {
        Key::of(key)
    }

    #[inline(always)]
    pub fn descending(self) -> Key<K, O, true> {
        Key::of(self.0)
    }
}

impl<K, O: Order<K>, const DESCENDING: bool> SortKey for Key<K, O, DESCENDING> {
    const HAS_WORDS: bool = O::HAS_WORDS;
    const IS_ALL_WORDS: bool = O::HAS_WORDS;

    #[inline(always)]
    fn compare(&self, other: &Self) -> Ordering {
        O::compare(&self.0, &other.0, DESCENDING)
    }

    #[inline(always)]
    fn word_count(&self) -> usize {
        O::word_count(&self.0)
    }

    #[inline(always)]
    fn word(&self, index: usize) -> u64 {
        O::word(&self.0, index, DESCENDING)
    }
}

pub struct Then<A, B>(A, B);

impl<A: SortKey, B: SortKey> SortKey for Then<A, B> {
    const HAS_WORDS: bool = A::HAS_WORDS;
    const IS_ALL_WORDS: bool = A::IS_ALL_WORDS && B::IS_ALL_WORDS;

    #[inline(always)]
    fn compare(&self, other: &Self) -> Ordering {
        self.0.compare(&other.0).then_with(|| self.1.compare(&other.1))
    }

    #[inline(always)]
    fn word_count(&self) -> usize {
        self.0.word_count() + if A::IS_ALL_WORDS { self.1.word_count() } else { 0 }
    }

    #[inline(always)]
    fn word(&self, index: usize) -> u64 {
        match index.checked_sub(self.0.word_count()) {
            Some(index) => self.1.word(index),
            None => self.0.word(index),
        }
    }
}

impl<K: SortKey> SortKey for &K {
    const HAS_WORDS: bool = K::HAS_WORDS;
    const IS_ALL_WORDS: bool = K::IS_ALL_WORDS;

    fn compare(&self, other: &Self) -> Ordering {
        K::compare(self, other)
    }

    fn word_count(&self) -> usize {
        K::word_count(self)
    }

    fn word(&self, index: usize) -> u64 {
        K::word(self, index)
    }
}

/// Both items share one lifetime, so that a key may borrow from them.
#[inline(always)]
pub fn compare_by<'a, T, K: SortKey>(a: &'a T, b: &'a T, mut key: impl FnMut(&'a T) -> K) -> Ordering {
    key(a).compare(&key(b))
}

#[inline(always)]
pub fn compare_items<T, O: Order<T>>(_order: O, a: &T, b: &T, descending: bool) -> Ordering {
    O::compare(a, b, descending)
}

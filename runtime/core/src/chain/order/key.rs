//! Sort keys: a value with its order and direction.
//!
//! A key can be compared, and most can also be spelt as 64-bit digits for a radix sort.

use core::{cmp::Ordering, marker::PhantomData};

/// One way to order keys of type `K`. It is a separate type because floats and `Ord` cannot share a blanket impl.
pub trait Order<K: ?Sized>: Sized {
    /// Whether the digits spell out the whole key. If not, there are none.
    const HAS_DIGITS: bool;
    /// Whether equal keys cannot be told apart, so that any sort of them is stable.
    const HIDES_TIES: bool = false;

    fn compare(a: &K, b: &K, descending: bool) -> Ordering;

    fn digit_count(_key: &K) -> usize {
        0
    }

    /// Keys compare as their digits do, first digit first.
    fn digit(_key: &K, _index: usize, _descending: bool) -> u64 {
        0
    }
}

/// The order `O`, seen through a reference.
pub struct Behind<O>(PhantomData<O>);

impl<K: ?Sized, O: Order<K>> Order<&K> for Behind<O> {
    const HAS_DIGITS: bool = O::HAS_DIGITS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare(a: &&K, b: &&K, descending: bool) -> Ordering {
        O::compare(a, b, descending)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digit_count(key: &&K) -> usize {
        O::digit_count(key)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digit(key: &&K, index: usize, descending: bool) -> u64 {
        O::digit(key, index, descending)
    }
}

/// One key, or several in a row, with its order and direction.
pub trait SortKey {
    /// Whether there is a first digit.
    const HAS_DIGITS: bool;
    /// Whether keys with equal digits are equal.
    const IS_ALL_DIGITS: bool;

    fn compare(&self, other: &Self) -> Ordering;
    fn digit_count(&self) -> usize;
    fn digit(&self, index: usize) -> u64;

    /// Breaks ties with `next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn then<K: SortKey>(self, next: K) -> Then<Self, K>
    where
        Self: Sized,
    {
        Then(self, next)
    }
}

pub struct Key<K, O, const DESCENDING: bool>(pub(in crate::chain) K, PhantomData<O>);

impl<K, O, const DESCENDING: bool> Key<K, O, DESCENDING> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::chain) fn of(key: K) -> Self {
        Key(key, PhantomData)
    }
}

impl<K, O> Key<K, O, false> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(_order: O, key: K) -> Self {
        Key::of(key)
    }
}

impl<K, O: Order<K>, const DESCENDING: bool> SortKey for Key<K, O, DESCENDING> {
    const HAS_DIGITS: bool = O::HAS_DIGITS;
    const IS_ALL_DIGITS: bool = O::HAS_DIGITS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare(&self, other: &Self) -> Ordering {
        O::compare(&self.0, &other.0, DESCENDING)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digit_count(&self) -> usize {
        O::digit_count(&self.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digit(&self, index: usize) -> u64 {
        O::digit(&self.0, index, DESCENDING)
    }
}

pub struct Then<A, B>(A, B);

impl<A: SortKey, B: SortKey> SortKey for Then<A, B> {
    const HAS_DIGITS: bool = A::HAS_DIGITS;
    const IS_ALL_DIGITS: bool = A::IS_ALL_DIGITS && B::IS_ALL_DIGITS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare(&self, other: &Self) -> Ordering {
        self.0.compare(&other.0).then_with(|| self.1.compare(&other.1))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digit_count(&self) -> usize {
        self.0.digit_count() + if A::IS_ALL_DIGITS { self.1.digit_count() } else { 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn digit(&self, index: usize) -> u64 {
        match index.checked_sub(self.0.digit_count()) {
            Some(index) => self.1.digit(index),
            None => self.0.digit(index),
        }
    }
}

impl<K: SortKey> SortKey for &K {
    const HAS_DIGITS: bool = K::HAS_DIGITS;
    const IS_ALL_DIGITS: bool = K::IS_ALL_DIGITS;

    fn compare(&self, other: &Self) -> Ordering {
        K::compare(self, other)
    }

    fn digit_count(&self) -> usize {
        K::digit_count(self)
    }

    fn digit(&self, index: usize) -> u64 {
        K::digit(self, index)
    }
}

/// Both items share one lifetime, so that a key may borrow from them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn compare_by<'a, T, K: SortKey>(a: &'a T, b: &'a T, mut key: impl FnMut(&'a T) -> K) -> Ordering {
    key(a).compare(&key(b))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn compare_items<T, O: Order<T>>(_order: O, a: &T, b: &T, descending: bool) -> Ordering {
    O::compare(a, b, descending)
}

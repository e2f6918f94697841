//! Runs loop bodies over iterators, and calls the user's closures.

use crate::probe::{Probe, probe_type};
use alloc::vec::Vec;
use core::iter;

#[inline(always)]
pub fn probe_items<T>(_: &[T]) -> Probe<T, 0> {
    probe_type()
}

/// With the argument first, so that the closure's parameter needs no annotation.
#[inline(always)]
pub fn call<A, R>(argument: A, function: impl FnOnce(A) -> R) -> R {
    function(argument)
}

#[inline(always)]
pub fn call_with_two<A, R>(a: A, b: A, function: impl FnOnce(A, A) -> R) -> R {
    function(a, b)
}

/// Many sources run faster from inside than through `next`.
#[inline(always)]
pub fn for_each<I: Iterator>(items: I, body: impl FnMut(I::Item)) {
    items.for_each(body);
}

#[inline(always)]
pub fn mapped<I: Iterator, T, F: FnMut(I::Item) -> T>(items: I, body: F) -> iter::Map<I, F> {
    items.map(body)
}

/// Allocates once, or not at all where the source's own buffer fits.
#[inline(always)]
pub fn collect_mapped<I: Iterator, T>(items: I, body: impl FnMut(I::Item) -> T) -> Vec<T> {
    items.map(body).collect()
}

#[inline(always)]
pub fn from_fn<T, F: FnMut() -> Option<T>>(next: F) -> iter::Fuse<iter::FromFn<F>> {
    iter::from_fn(next).fuse()
}

/// Puts off `start` until the first item is wanted.
pub fn deferred<I: Iterator, F: FnOnce() -> I>(start: F) -> iter::Flatten<iter::OnceWith<F>> {
    iter::once_with(start).flatten()
}

/// The inner sequence that a lazy `flatten` is part-way through.
pub struct Cursor<I>(Option<I>);

impl<I: Iterator> Cursor<I> {
    #[inline]
    pub fn idle() -> Self {
        Cursor(None)
    }

    #[inline]
    pub fn is_idle(&self) -> bool {
        self.0.is_none()
    }

    #[inline]
    pub fn open(&mut self, items: I) {
        self.0 = Some(items);
    }

    #[inline]
    pub fn pull(&mut self) -> Option<I::Item> {
        let item = self.0.as_mut()?.next();
        if item.is_none() {
            self.0 = None;
        }
        item
    }
}

//! Runs loop bodies over iterators, and calls the user's closures.

use crate::specialise::{Specialiser, cases, specialise_for};
use alloc::vec::{self, Vec};
use core::{cmp::Ordering, iter, ops, slice};

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn specialise_items<T>(_: &[T]) -> Specialiser<T, 0> {
    specialise_for()
}

/// With the argument first, so that the closure's parameter needs no annotation.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn call<A, R>(argument: A, function: impl FnOnce(A) -> R) -> R {
    function(argument)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn call_with_two<A>(a: A, b: A, function: impl FnOnce(A, A) -> Ordering) -> Ordering {
    function(a, b)
}

/// Iterators that compile to a single counted loop.
pub trait CountedLoop: Iterator {}

/// Implements a marker trait for those of the listed types that are a `$bound`.
macro_rules! mark {
    ($marker:ident if $bound:ident: $([$($generics:tt)*] $type:ty),* $(,)?) => {$(
        impl<$($generics)*> $marker for $type where Self: $bound {}
    )*};
}
pub(super) use mark;

mark! { CountedLoop if Iterator:
    [T] slice::Iter<'_, T>, [T] slice::IterMut<'_, T>, [T] vec::IntoIter<T>, [T] ops::Range<T>,
    [I: CountedLoop] iter::Copied<I>, [I: CountedLoop] iter::Rev<I>, [I: CountedLoop, F] iter::Map<I, F>,
}

// `Iterator::for_each` is faster for most sources. A counted loop uses `for`, since inside `for_each` the optimiser
// cannot yet see that the body's totals are local variables, and so does not vectorise a filter.
cases! { for_each:
    0 [I: CountedLoop] I => fn(items: I, body: impl FnMut(I::Item)) {
        let mut body = body;
        for item in items {
            body(item);
        }
    }
    1 [I: Iterator] I => fn(items: I, body: impl FnMut(I::Item)) { items.for_each(body) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mapped<I: Iterator, T, F: FnMut(I::Item) -> T>(items: I, body: F) -> iter::Map<I, F> {
    items.map(body)
}

/// `Iterator::collect`. As a bound on the iterator it is checked once the items' type is known, so an error names that.
pub trait CollectInto<C> {
    fn collected(self) -> C;
}

impl<I: Iterator, C: FromIterator<I::Item>> CollectInto<C> for I {
    #[inline]
    fn collected(self) -> C {
        self.collect()
    }
}

/// Allocates once, or not at all where the source's own buffer fits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn collect_mapped<I: Iterator, T>(items: I, body: impl FnMut(I::Item) -> T) -> Vec<T> {
    items.map(body).collect()
}

#[cfg_attr(not(debug_assertions), inline(always))]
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

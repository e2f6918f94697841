//! Reads a source from its end, where that changes no side effect.

use super::{
    buffers::{Recent, Zipped},
    drive::{deferred, mark},
    gates::Stepped,
};
use crate::specialise::cases;
use alloc::{
    collections::{btree_map, btree_set, linked_list, vec_deque},
    vec::{self, Vec},
};
use core::{array, iter, ops, slice, str};

/// Sources that run no user code. Any other could hide a closure, which must see its items front to back.
pub trait Reversible: DoubleEndedIterator {}

mark! { Reversible if DoubleEndedIterator:
    [T] slice::Iter<'_, T>, [T] slice::IterMut<'_, T>, [T] slice::Chunks<'_, T>, [T] slice::Windows<'_, T>,
    [T] vec::IntoIter<T>, [T, const N: usize] array::IntoIter<T, N>,
    [T] vec_deque::Iter<'_, T>, [T] vec_deque::IntoIter<T>,
    [T] btree_set::Iter<'_, T>, [T] btree_set::IntoIter<T>,
    [K, V] btree_map::Iter<'_, K, V>, [K, V] btree_map::IntoIter<K, V>,
    [K, V] btree_map::Keys<'_, K, V>, [K, V] btree_map::Values<'_, K, V>,
    [T] ops::Range<T>, [T] ops::RangeInclusive<T>,
    [] str::Chars<'_>, [] str::CharIndices<'_>, [] str::Bytes<'_>, [] str::Lines<'_>, [] str::SplitWhitespace<'_>,
    [I: Reversible] iter::Copied<I>, [I: Reversible] iter::Cloned<I>, [I: Reversible] iter::Rev<I>,
    [I: Reversible] iter::Take<I>, [I: Reversible] iter::Skip<I>, [I: Reversible] iter::StepBy<I>,
    [I: Reversible] Stepped<I>, [T] iter::Once<T>, [I: Reversible] iter::Enumerate<I>, [I: Reversible, F] SilentMap<I, F>,
    [A: Reversible, B: Reversible] Zipped<A, B>,
    [A: Reversible, B: Reversible] iter::Chain<A, B>,
    [T] slice::ChunksExact<'_, T>, [T] vec_deque::IterMut<'_, T>, [T] vec::Drain<'_, T>,
    [T] linked_list::Iter<'_, T>, [T] linked_list::IntoIter<T>, [T] btree_set::Range<'_, T>,
    [K, V] btree_map::Range<'_, K, V>, [K, V] btree_map::IterMut<'_, K, V>, [K, V] btree_map::ValuesMut<'_, K, V>,
    [K, V] btree_map::IntoKeys<K, V>, [K, V] btree_map::IntoValues<K, V>,
    [] str::SplitAsciiWhitespace<'_>, [] str::Split<'_, char>,
}

/// A `map` whose closure has no side effects, so that it may skip items or see them in any order.
pub struct SilentMap<I, F>(pub(super) I, F);

#[inline(always)]
pub fn silent_map<I: Iterator, T, F: FnMut(I::Item) -> T>(items: I, body: F) -> SilentMap<I, F> {
    SilentMap(items, body)
}

impl<I: Iterator, T, F: FnMut(I::Item) -> T> Iterator for SilentMap<I, F> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        self.0.next().map(&mut self.1)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T> {
        self.0.nth(n).map(&mut self.1)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<I: DoubleEndedIterator, T, F: FnMut(I::Item) -> T> DoubleEndedIterator for SilentMap<I, F> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<T> {
        self.0.next_back().map(&mut self.1)
    }

    #[inline]
    fn nth_back(&mut self, n: usize) -> Option<T> {
        self.0.nth_back(n).map(&mut self.1)
    }
}

impl<I: ExactSizeIterator, T, F: FnMut(I::Item) -> T> ExactSizeIterator for SilentMap<I, F> {}

/// The last `wanted` items of `source`, last first, read only once one of them is asked for.
fn buffered<I: Iterator>(source: I, wanted: usize) -> impl Iterator<Item = I::Item> {
    deferred(move || {
        let mut recent = Recent::new(wanted);
        source.for_each(|item| drop(recent.push(item)));
        recent.finish().into_iter().rev()
    })
}

cases! { reversed:
    0 [I: Reversible] I => fn(source: I, _wanted: usize) -> iter::Rev<I> { source.rev() }
    1 [I: Iterator] I => fn(source: I, wanted: usize) -> impl Iterator<Item = I::Item> + use<I> {
        buffered(source, wanted)
    }
}

// A source that ends as `source` does, for `last`.
cases! { last_item:
    0 [I: Reversible] I => fn(source: I) -> iter::Take<iter::Rev<I>> { source.rev().take(1) }
    1 [I: Iterator] I => fn(source: I) -> I { source }
}

// The same for `take_last`.
cases! { last_items:
    0 [I: Reversible] I => fn(source: I, wanted: usize) -> iter::Rev<vec::IntoIter<I::Item>> {
        Vec::from_iter(source.rev().take(wanted)).into_iter().rev()
    }
    1 [I: Iterator] I => fn(source: I, _wanted: usize) -> I { source }
}

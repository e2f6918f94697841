//! Reverses a source without a buffer, where that changes no side effect.

use super::{
    buffers::Recent,
    drive::{deferred, mark},
    gates::Stepped,
};
use crate::specialise::cases;
use alloc::{
    collections::{btree_map, btree_set, vec_deque},
    vec,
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
    [I: Reversible] Stepped<I>,
}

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

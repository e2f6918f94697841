//! Moves items into order: a few in place, or many by a permutation that was found without moving them.

use crate::{permute::permute, plain::Plain, specialise::cases};
use alloc::vec::Vec;
use core::{cmp::Ordering, slice};

/// Up to this many items, setting up the digits costs more than it saves.
pub(super) const FEW: usize = 20;

/// Sorts a short list of small items in place, or says that it is not one. For keys that cost nothing to read again.
#[inline]
pub fn sort_if_few<T>(items: &mut [T], compare: impl FnMut(&T, &T) -> Ordering) -> bool {
    let is_few = items.len() <= FEW && size_of::<T>() <= 32;
    if is_few {
        insertion_sort(items, compare);
    }
    is_few
}

#[inline]
pub fn insertion_sort<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    for mut place in 1..items.len() {
        while place > 0 && compare(&items[place], &items[place - 1]).is_lt() {
            items.swap(place, place - 1);
            place -= 1;
        }
    }
}

/// Where each item goes. It borrows nothing, so the keys can borrow the items that it will move.
#[derive(PartialEq)]
pub enum Permutation {
    Unchanged,
    Reversed,
    /// For each place, the index of the item that belongs there.
    Few([u8; FEW]),
    Many(Vec<u64>),
}

impl Permutation {
    #[inline]
    pub fn apply<T>(self, items: Vec<T>) -> Vec<T> {
        self.apply_with(items, moved)
    }

    fn references<T>(self, items: &[T]) -> Vec<&T> {
        match self {
            Permutation::Unchanged => items.iter().collect(),
            Permutation::Reversed => items.iter().rev().collect(),
            Permutation::Few(origins) => origins[..items.len()].iter().map(|at| &items[usize::from(*at)]).collect(),
            Permutation::Many(origins) => origins.into_iter().map(|origin| &items[origin as usize]).collect(),
        }
    }

    #[inline]
    fn apply_with<T>(self, mut items: Vec<T>, gather: fn(Vec<T>, Vec<u64>) -> Vec<T>) -> Vec<T> {
        match self {
            Permutation::Unchanged => {}
            Permutation::Reversed => items.reverse(),
            Permutation::Few(mut origins) => permute(&mut items, &mut origins),
            Permutation::Many(origins) => return gather(items, origins),
        }
        items
    }
}

// What a sort that starts at the source works on. A slice needs no list of references: they can be made in order.
cases! { listed:
    0 ['a, T: Plain] slice::Iter<'a, T> => fn<U>(items: slice::Iter<'a, T>, settle: impl Fn(&'a T) -> U) -> Vec<U> {
        items.map(settle).collect()
    }
    1 ['a, T] slice::Iter<'a, T> => fn(items: slice::Iter<'a, T>, _settle: impl Fn(&'a T) -> &'a T) -> &'a [T] {
        items.as_slice()
    }
    2 [I: Iterator] I => fn<U>(items: I, settle: impl Fn(I::Item) -> U) -> Vec<U> { items.map(settle).collect() }
}

cases! { sort_if_few:
    0 [T] Vec<T> => fn(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) -> bool { sort_if_few(items, compare) }
    1 ['a, T] &'a [T] => fn(_items: &mut &'a [T], _compare: impl Fn(&T, &T) -> Ordering) -> bool { false }
}

cases! { arranged:
    0 [T: Plain] Vec<T> => fn(order: Permutation, items: Vec<T>) -> Vec<T> { order.apply_with(items, copied) }
    1 [T] Vec<T> => fn(order: Permutation, items: Vec<T>) -> Vec<T> { order.apply(items) }
    2 ['a, T] &'a [T] => fn(order: Permutation, items: &'a [T]) -> Vec<&'a T> { order.references(items) }
}

// Independent reads let the processor overlap the cache misses, which following cycles would not.

fn copied<T: Copy>(items: Vec<T>, origins: Vec<u64>) -> Vec<T> {
    origins.into_iter().map(|origin| items[origin as usize]).collect()
}

fn moved<T>(items: Vec<T>, origins: Vec<u64>) -> Vec<T> {
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    origins.into_iter().map(|origin| items[origin as usize].take().expect("each index occurs once")).collect()
}

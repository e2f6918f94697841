//! Commands on items that are next to each other.

use crate::chain::{
    gates::at_least_one,
    keys::runs::{Dedup, Runs},
    neighbours::{Chunks, Combinations, Shifter, TupleWindows, Tuples, Windows},
};
use alloc::vec::Vec;
use core::array;

/// `chunks(n)`: `Vec`s of `n` items; the last may be shorter. If later steps only look at them, they share one buffer.
///
/// # Panics
///
/// If `n` is 0. As a literal, that is a compile error.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, chunks(2)), [vec![1, 2], vec![3]]);
/// ```
#[inline]
#[track_caller]
pub fn chunks<T>(n: usize) -> Chunks<T> {
    Chunks { size: at_least_one(n, "chunks"), chunk: Vec::new() }
}

/// `windows(n)`: every run of `n` neighbours, as `Vec`s of clones. If later steps only look at them, they share one
/// buffer and nothing is cloned.
///
/// # Panics
///
/// If `n` is 0. As a literal, that is a compile error.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, windows(2)), [[1, 2], [2, 3]]);
/// ```
#[inline]
#[track_caller]
pub fn windows<T>(n: usize) -> Windows<T> {
    Windows { size: at_least_one(n, "windows"), items: Vec::new(), end: 0 }
}

/// `tuples(N)`: tuples of `N` items each. Items left over at the end are dropped. `N` is a literal from 1 to 12.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=5, tuples(2)), [(1, 2), (3, 4)]);
/// ```
#[inline]
pub fn tuples<T, const N: usize>(_size: [(); N]) -> Tuples<T, N> {
    Tuples(Shifter::empty())
}

/// `tuple_windows(N)`: every run of `N` neighbours, as a tuple of clones. `N` is a literal from 1 to 12.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 4, 9], tuple_windows(2), map(|(a, b)| b - a)), [3, 5]);
/// ```
#[inline]
pub fn tuple_windows<T, const N: usize>(_size: [(); N]) -> TupleWindows<T, N> {
    TupleWindows(Shifter::empty())
}

/// `tuple_combinations(N)`: every choice of `N` items, in their order, as a tuple of clones.
/// `N` is a literal from 1 to 12.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, tuple_combinations(2)), [(1, 2), (1, 3), (2, 3)]);
/// ```
#[inline]
pub fn tuple_combinations<T, const N: usize>(_size: [(); N]) -> Combinations<T, N> {
    Combinations { items: Vec::new(), indices: array::from_fn(|at| at) }
}

/// `dedup`: the first of each run of equal neighbours; [`unique`](super::unique) drops every repeat. Items need only
/// `PartialEq`. An owned one is cloned, to be compared with the next.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 1, 2, 1], dedup), [1, 2, 1]);
/// ```
#[inline]
pub fn dedup<S>() -> Dedup<S> {
    Dedup(None)
}

/// `dedup_by(k)`: the first of each run of neighbours with equal keys.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["a", "b", "cc", "d"], dedup_by(it.len())), ["a", "cc", "d"]);
/// ```
#[inline]
pub fn dedup_by<S>() -> Dedup<S> {
    Dedup(None)
}

/// `chunk_by(k)`: `(key, Vec<item>)` for each run of neighbours with equal keys. A run ends when the next one starts.
///
/// It holds keys, and fuses with [`each_value`](super::each_value), as [`group_by`](super::group_by) does.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 3, 2, 5], chunk_by(it % 2)), [(1, vec![1, 3]), (0, vec![2]), (1, vec![5])]);
/// ```
#[inline]
pub fn chunk_by<S, V>() -> Runs<S, V> {
    Runs { current: None, ended: None }
}

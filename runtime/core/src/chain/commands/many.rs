//! Commands that choose, add or regroup items as they flow by.

use crate::chain::{
    buffers::{Enumerate, Intersperse, MapWhile, Positions, Recent, Scan, Zip},
    extra::Extra,
    gates::{Skip, StepBy, Take, While, at_least_one},
    parts::{Optional, Outcome},
    reducers::Fold,
};
use core::iter::{Once, once};

/// `filter(p, ...)`: keeps the items for which every `p` holds. It works on a maybe too.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=10, filter(it % 2 == 0, it > 5)), [6, 8, 10]);
/// ```
#[inline]
pub fn filter(holds: bool) -> bool {
    holds
}

/// `reject(p)`: drops the items for which `p` holds. It works on a maybe too.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=4, reject(it % 2 == 0)), [1, 3]);
/// ```
#[inline]
pub fn reject(holds: bool) -> bool {
    !holds
}

/// `filter_map(f)`: keeps what `f` gives in a `Some`. `f` owns the item.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["a=1", "b"], filter_map(it.split_once('='))), [("a", "1")]);
/// ```
#[inline]
pub fn filter_map<T>(result: Option<T>) -> Option<T> {
    result
}

/// `compact`: drops `None` and unwraps the rest.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([Some(1), None, Some(3)], compact), [1, 3]);
/// ```
#[inline]
pub fn compact<T>(item: impl Optional<Value = T>) -> Option<T> {
    item.option()
}

/// `oks`: drops `Err` and unwraps the rest. [`partition_results`](super::partition_results) keeps both.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["1", "x"], map(it.parse::<u8>()), oks), [1]);
/// ```
#[inline]
pub fn oks<T>(item: impl Outcome<Value = T>) -> Option<T> {
    item.result().ok()
}

/// `take(n)`: the first `n` items. No more than `n` are pulled.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1.., take(2)), [1, 2]);
/// ```
#[inline]
pub fn take(n: usize) -> Take {
    Take(n)
}

/// `skip(n)`: all but the first `n` items.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=4, skip(2)), [3, 4]);
/// ```
#[inline]
pub fn skip(n: usize) -> Skip {
    Skip(n)
}

/// `take_while(p)`: the items before the first for which `p` fails.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1.., take_while(it * it < 10)), [1, 2, 3]);
/// ```
#[inline]
pub fn take_while() -> While<true> {
    While { has_failed: false }
}

/// `skip_while(p)`: the items from the first for which `p` fails.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 5, 1], skip_while(it < 3)), [5, 1]);
/// ```
#[inline]
pub fn skip_while() -> While<false> {
    While { has_failed: false }
}

/// `take_last(n)`: the last `n` items. It holds no more than `n`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=5, take_last(2)), [4, 5]);
/// ```
#[inline]
pub fn take_last<T>(n: usize) -> Recent<T> {
    Recent::new(n)
}

/// `skip_last(n)`: all but the last `n` items. It runs `n` items behind its input.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=5, skip_last(2)), [1, 2, 3]);
/// ```
#[inline]
pub fn skip_last<T>(n: usize) -> Recent<T> {
    Recent::new(n)
}

/// `step_by(n)`: the first item, and every `n`th after it.
///
/// # Panics
///
/// If `n` is 0. As a literal, that is a compile error.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(0..7, step_by(3)), [0, 3, 6]);
/// ```
#[inline]
#[track_caller]
pub fn step_by(n: usize) -> StepBy {
    StepBy { step: at_least_one(n, "step_by"), gap: Skip(0) }
}

/// `flatten`: the items of each item. It also opens one value, or a maybe's value, into many.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([vec![1, 2], vec![3]], flatten), [1, 2, 3]);
/// assert_eq!(chain!(3, then(0..it), flatten), [0, 1, 2]);
/// ```
#[inline]
pub fn flatten<T>(items: T) -> T {
    items
}

/// `flat_map(f)`: the items of each sequence that `f` gives. `f` owns the item.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["ab", "c"], flat_map(it.chars())), ['a', 'b', 'c']);
/// ```
#[inline]
pub fn flat_map<T>(items: T) -> T {
    items
}

/// `enumerate`: `(index, item)`, from 0.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(['a', 'b'], enumerate), [(0, 'a'), (1, 'b')]);
/// ```
#[inline]
pub fn enumerate() -> Enumerate {
    Enumerate(0)
}

/// `zip(seq)`: `(item, other)`, until either side runs out.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1.., zip(&['a', 'b'])), [(1, 'a'), (2, 'b')]);
/// ```
#[inline]
pub fn zip<I>(others: I) -> Zip<I> {
    Zip { others, ran_out: false }
}

/// `concat(seq)`: the items, then those of `seq`. Here and in `append`, `prepend` and `union`, owned and borrowed text
/// may be mixed: the items are `String`s if either side's are.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1], concat(&[2, 3])), [1, 2, 3]);
/// ```
#[inline]
pub fn concat<I: Iterator, T>(others: I) -> Extra<I, T> {
    Extra::new(others)
}

/// `append(x)`: the items, then `x`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2], append(9)), [1, 2, 9]);
/// ```
#[inline]
pub fn append<X, T>(x: X) -> Extra<Once<X>, T> {
    Extra::new(once(x))
}

/// `prepend(x)`: `x`, then the items.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2], prepend(0)), [0, 1, 2]);
/// ```
#[inline]
pub fn prepend<X, T>(x: X) -> Extra<Once<X>, T, true> {
    Extra::new(once(x))
}

/// `scan(init, |acc, x| ...)`: each running result of a [`fold`](super::fold), without `init` itself.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=4, scan(0, |total, x| total + x)), [1, 3, 6, 10]);
/// ```
#[inline]
pub fn scan<A>(init: A) -> Scan<A> {
    Scan(Fold(Some(init)))
}

/// `map_while(f)`: what `f` gives in a `Some`, up to its first `None`. `f` owns the item.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["1", "x", "3"], map_while(it.parse::<u8>().ok())), [1]);
/// ```
#[inline]
pub fn map_while() -> MapWhile {
    MapWhile { has_ended: false }
}

/// `positions(p)`: the index, from 0, of each item for which `p` holds.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([5, 0, 7], positions(it > 0)), [0, 2]);
/// ```
#[inline]
pub fn positions() -> Positions {
    Positions(Enumerate(0))
}

/// `intersperse(x)`: the items, with a clone of `x` between each two.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, intersperse(0)), [1, 0, 2, 0, 3]);
/// ```
#[inline]
pub fn intersperse<T>(x: T) -> Intersperse<T> {
    Intersperse { separator: x, has_started: false }
}

//! Commands that reduce items of any type to one value, or maybe one.

use crate::chain::{
    gates::Skip,
    parts::Fallible,
    reducers::{
        Count, Fold, ForEach, Latest, Partition, PartitionResults, Position, Reduce, Search, TryCollect, Unzip,
    },
    strings::JoinedText,
};
use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::fmt::Display;

/// `count`: how many items there are.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=9, filter(it > 6), count), 3);
/// ```
#[inline]
pub fn count() -> Count {
    Count(0)
}

/// `first`: the first item, as a maybe.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(5.., first), Some(5));
/// ```
#[inline]
pub fn first<T>() -> Latest<T> {
    Latest(None)
}

/// `last`: the last item, as a maybe.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, last), Some(3));
/// ```
#[inline]
pub fn last<T>() -> Latest<T> {
    Latest(None)
}

/// `nth(n)`: the item at index `n`, from 0, as a maybe.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(10.., nth(2)), Some(12));
/// ```
#[inline]
pub fn nth(n: usize) -> Skip {
    Skip(n)
}

/// `find(p)`: the first item for which `p` holds, as a maybe.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1.., find(it * it > 10)), Some(4));
/// ```
#[inline]
pub fn find(holds: bool) -> bool {
    holds
}

/// `find_map(f)`: the first value that `f` gives in a `Some`, as a maybe. `f` owns the item.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["x", "4"], find_map(it.parse::<u8>().ok())), Some(4));
/// ```
#[inline]
pub fn find_map<T>(result: Option<T>) -> Option<T> {
    result
}

/// `position(p)`: the index of the first item for which `p` holds, as a maybe.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([5, 7, 8], position(it % 2 == 0)), Some(2));
/// ```
#[inline]
pub fn position() -> Position {
    Position { misses: 0, found: false }
}

/// `any(p)`: whether `p` holds for some item. It stops at the first.
///
/// ```
/// # use pipewright::prelude::*;
/// assert!(chain!(1.., any(it > 3)));
/// ```
#[inline]
pub fn any() -> Search<true> {
    Search(false)
}

/// `all(p)`: whether `p` holds for every item; `true` if there are none. It stops at the first that fails.
///
/// ```
/// # use pipewright::prelude::*;
/// assert!(!chain!(1.., all(it < 3)));
/// ```
#[inline]
pub fn all() -> Search<false> {
    Search(true)
}

/// `contains(x)`: whether some item equals `x`. References on either side need not match.
///
/// ```
/// # use pipewright::prelude::*;
/// assert!(chain!(&[String::from("a")], contains("a")));
/// ```
#[inline]
pub fn contains() -> Search<true> {
    Search(false)
}

/// `fold(init, |acc, x| ...)`: combines `init` with each item in turn.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2, 3], fold(0, |number, digit| number * 10 + digit)), 123);
/// ```
#[inline]
pub fn fold<A>(init: A) -> Fold<A> {
    Fold(Some(init))
}

/// `reduce(|a, b| ...)`: a [`fold`] that starts from the first item, as a maybe.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([8, 2, 1], reduce(|a, b| a - b)), Some(5));
/// ```
#[inline]
pub fn reduce<T>() -> Reduce<T> {
    Reduce(None)
}

/// `join(sep)`: one `String` of the items with `sep` between them. Both may be any `Display`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, join(", ")), "1, 2, 3");
/// ```
#[inline]
pub fn join(separator: &impl Display) -> JoinedText {
    JoinedText { joined: String::new(), separator: separator.to_string(), has_items: false }
}

/// `for_each(f)`: runs `f`, which owns the item, and gives `()`.
///
/// ```
/// # use pipewright::prelude::*;
/// let mut text = String::new();
/// chain!(['a', 'b'], for_each(text.push(it)));
/// assert_eq!(text, "ab");
/// ```
#[inline]
pub fn for_each() -> ForEach {
    ForEach
}

/// `partition(p)`: the items for which `p` holds, and the rest, as two `Vec`s.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=4, partition(it > 3)), (vec![4], vec![1, 2, 3]));
/// ```
#[inline]
pub fn partition<T>() -> Partition<T, T> {
    Partition(Vec::new(), Vec::new())
}

/// `unzip`: the halves of pairs, as two `Vec`s.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([(1, 'a'), (2, 'b')], unzip), (vec![1, 2], vec!['a', 'b']));
/// ```
#[inline]
pub fn unzip<A, B>() -> Unzip<A, B> {
    Unzip(Vec::new(), Vec::new())
}

/// `partition_results`: the `Ok` values and the `Err` values, as two `Vec`s.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([Ok(1), Err("no"), Ok(2)], partition_results), (vec![1, 2], vec!["no"]));
/// ```
#[inline]
pub fn partition_results<T, E>() -> PartitionResults<T, E> {
    PartitionResults(Vec::new(), Vec::new())
}

/// `try_collect`: `Ok` with every value, or the first `Err`, where it stops. `Option` items give an `Option`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["1", "2"], map(it.parse::<u8>()), try_collect), Ok(vec![1, 2]));
/// ```
#[inline]
pub fn try_collect<R: Fallible>() -> TryCollect<R> {
    TryCollect(Ok(Vec::new()))
}

/// `fork(step, [steps...], ...)`: a tuple of several results from one pass. It stops once no branch wants more.
///
/// `fork(name = branch, ...)` gives a struct with those fields instead, as [`record`](super::record) does.
///
/// A branch that only reads an owned item borrows it. One that needs the item itself, as `map` and `max` do, gets a
/// clone, and the last branch gets the original. If the item is not `Clone`, the others get a reference that they cannot
/// keep: put the branch that keeps items last, or borrow the source.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=4, fork(count, [filter(it > 2), sum], max)), (4, 7, Some(4)));
/// let totals = chain!(1..=4, fork(items = count, large = [filter(it > 2), sum]));
/// assert_eq!((totals.items, totals.large), (4, 7));
/// ```
#[inline]
pub fn fork<T>(results: T) -> T {
    results
}

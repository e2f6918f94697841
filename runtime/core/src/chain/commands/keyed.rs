//! Commands that match items by key. All keep the order in which keys were first seen.

use crate::chain::{
    extra::Extra,
    keys::{
        groups::{Counts, Groups, KeySet},
        index::KeyIndex,
        others::Others,
    },
    tree::{build::build, node::Tree, walk::Walk},
};
use alloc::vec::Vec;

/// `unique`: the first of each set of equal items. An owned item is cloned once, to be remembered.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([3, 1, 3, 2, 1], unique), [3, 1, 2]);
/// ```
#[inline]
pub fn unique<S>() -> KeySet<S> {
    KeySet(KeyIndex::empty())
}

/// `unique_by(k)`: the first item for each key.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["a", "bb", "c"], unique_by(it.len())), ["a", "bb"]);
/// ```
#[inline]
pub fn unique_by<S>() -> KeySet<S> {
    KeySet(KeyIndex::empty())
}

/// `union(seq)`: the items, then those of `seq`, without duplicates.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2, 1], union([3, 2])), [1, 2, 3]);
/// ```
#[inline]
pub fn union<I: Iterator, T>(others: I) -> Extra<I, T> {
    Extra::new(others)
}

/// `intersection(seq)`: the items that are in `seq`, without duplicates. Either side may be borrowed.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([3, 1, 2, 3], intersection([2, 3])), [3, 2]);
/// ```
#[inline]
pub fn intersection<I: Iterator>(others: I) -> Others<I, I::Item> {
    Others::new(others)
}

/// `difference(seq)`: the items that are not in `seq`, without duplicates. Either side may be borrowed.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([3, 1, 2, 1], difference([2])), [3, 1]);
/// ```
#[inline]
pub fn difference<I: Iterator>(others: I) -> Others<I, I::Item> {
    Others::new(others)
}

/// `symmetric_difference(seq)`: the items that are not in `seq`, then those that are only in `seq`, without duplicates.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2], symmetric_difference([2, 3])), [1, 3]);
/// ```
#[inline]
pub fn symmetric_difference<I: Iterator>(others: I) -> Others<I, I::Item> {
    Others::new(others)
}

/// `group_by(k)`: `(key, Vec<item>)` for each distinct key, over the whole input.
///
/// A key that borrows from a borrowed item stays a reference. One that borrows from an owned item is cloned, once a
/// group.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, group_by(it % 2)), [(1, vec![1, 3]), (0, vec![2])]);
/// ```
#[inline]
pub fn group_by<S, V, E>() -> Groups<S, V, E> {
    Groups::empty()
}

/// `count_by(k)`: `(key, count)` for each distinct key. Keys are held as [`group_by`] holds them.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("noon!".chars(), count_by(it)), [('n', 2), ('o', 2), ('!', 1)]);
/// ```
#[inline]
pub fn count_by<S, E>() -> Counts<S, E> {
    Counts::empty()
}

/// `walk(f)`: each item, then its descendants, depth first and without recursion.
///
/// `f` looks at an item and gives its children, which have the item's type: `walk(&it.children)`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1], walk(if it < 4 { vec![it * 2, it * 2 + 1] } else { vec![] })), [1, 2, 4, 5, 3, 6, 7]);
/// ```
#[inline]
pub fn walk<T, I: Iterator<Item = T>>() -> Walk<T, I> {
    Walk::idle()
}

/// `to_tree(id, parent)`: the roots, as [`Tree`]s. `parent` gives an `Option` of an id.
///
/// No item is lost: an orphan becomes a root, and so does the first item of a cycle. Where ids repeat, the first item
/// with that id gets the children.
///
/// ```
/// # use pipewright::prelude::*;
/// let roots = chain!([(1, None), (2, Some(1)), (3, Some(9))], to_tree(it.0, it.1));
/// assert_eq!(chain!(&roots, map((it.value.0, it.children.len()))), [(1, 1), (3, 0)]);
/// ```
pub fn to_tree<T>(items: Vec<T>, parents: Vec<Option<usize>>) -> Vec<Tree<T>> {
    build(items, parents)
}

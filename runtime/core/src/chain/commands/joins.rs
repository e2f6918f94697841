//! Commands that match the chain's items with those of a second sequence.

use crate::chain::keys::{
    join::{Cross, Filter, Grouped, Inner, Left},
    table::Join,
};

/// `inner_join(seq, left_key, right_key)`: `(item, other)` for each item of `seq` that has the same key.
///
/// `it` is the chain's item in the first key, and an item of `seq` in the second. Keys are those of
/// [`group_by`](super::group_by); `String` meets `&str`, and `None` equals `None`. `seq` is hashed before the first item
/// flows, so put the smaller side there. The order is the chain's, and then that of `seq`.
///
/// Borrowed items stay borrowed. An owned item of `seq` is cloned for each match, and one of the chain for each match
/// but its last.
///
/// ```
/// # use pipewright::prelude::*;
/// let owners = [(1, "Ann"), (2, "Eli")];
/// let pets = [("Rex", 1), ("Tom", 3), ("Bo", 1)];
/// let names = chain!(&owners, inner_join(&pets, it.0, it.1), map((it.0.1, it.1.0)));
/// assert_eq!(names, [("Ann", "Rex"), ("Ann", "Bo")]);
/// ```
#[inline]
pub fn inner_join<S, R>() -> Join<S, R, Inner> {
    Join::new(Inner)
}

/// `left_join(seq, left_key, right_key)`: as [`inner_join`], but gives `(item, Some(other))`, and `(item, None)` for
/// an item with no match.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2], left_join(["a"], it, it.len())), [(1, Some("a")), (2, None)]);
/// ```
#[inline]
pub fn left_join<S, R>() -> Join<S, R, Left> {
    Join::new(Left)
}

/// `group_join(seq, left_key, right_key)`: `(item, Vec<other>)` for each item, with its matches as [`inner_join`]
/// finds them. With an [`each_value`](super::each_value) right after it, no list is built.
///
/// ```
/// # use pipewright::prelude::*;
/// let pets = [("Rex", 1), ("Tom", 3), ("Bo", 1)];
/// assert_eq!(chain!([1, 2], group_join(&pets, it, it.1), each_value(count)), [(1, 2), (2, 0)]);
/// ```
#[inline]
pub fn group_join<S, R>() -> Join<S, R, Grouped> {
    Join::new(Grouped)
}

/// `semi_join(seq, left_key, right_key)`: the items that have a match in `seq`, once each. Keys are those of
/// [`inner_join`]. Only the keys of `seq` are kept, and no item is cloned.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, semi_join(["a", "b", "ccc"], it, it.len())), [1, 3]);
/// ```
#[inline]
pub fn semi_join<S>() -> Join<S, (), Filter> {
    Join::new(Filter(true))
}

/// `anti_join(seq, left_key, right_key)`: the items that [`semi_join`] drops.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, anti_join(["a", "b", "ccc"], it, it.len())), [2]);
/// ```
#[inline]
pub fn anti_join<S>() -> Join<S, (), Filter> {
    Join::new(Filter(false))
}

/// `cross_join(seq)`: `(item, other)` for every item of `seq`, which is read before the first item flows.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=2, cross_join(['a', 'b'])), [(1, 'a'), (1, 'b'), (2, 'a'), (2, 'b')]);
/// ```
#[inline]
pub fn cross_join<Rows>(seq: Rows) -> Cross<Rows> {
    Cross(seq)
}

//! Commands that reorder items, or pick one by its place in an order.

use crate::chain::order::{
    key::{Key, Order, SortKey},
    permutation::Permutation,
    select::{Best, BestBy, Extreme},
    sort::{order_of, sort_items},
};
#[cfg(feature = "rand")]
use crate::chain::reducers::Sample;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// `reverse`: the items, last first. Earlier steps still see them first to last.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, reverse), [3, 2, 1]);
/// ```
#[inline]
pub fn reverse<T>(mut items: Vec<T>) -> Vec<T> {
    items.reverse();
    items
}

/// `sort`: smallest first. Items are `Ord`, floats, or options or tuples with floats. The sort is stable, and NaN
/// goes last.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([2.5, -1.0, 0.0], sort), [-1.0, 0.0, 2.5]);
/// ```
#[inline]
pub fn sort<T, O: Order<T>>(_order: O, items: Vec<T>) -> Vec<T> {
    sort_items::<T, O, false>(items)
}

/// `sort_desc`: largest first. The sort is stable, and NaN still goes last.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([2, 3, 1], sort_desc), [3, 2, 1]);
/// ```
#[inline]
pub fn sort_desc<T, O: Order<T>>(_order: O, items: Vec<T>) -> Vec<T> {
    sort_items::<T, O, true>(items)
}

/// `sort_by(k, desc(k), ...)`: a stable sort by the first key, then by the next on ties.
///
/// A key that is a field is borrowed, never cloned. A key may be computed any number of times.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["bb", "a", "ab"], sort_by(desc(it.len()), it)), ["ab", "bb", "a"]);
/// ```
#[inline]
pub fn sort_by<'a, T, K: SortKey>(items: &'a [T], key: impl Fn(&'a T) -> K) -> Permutation {
    order_of(items, key)
}

/// `desc(k)`, inside [`sort_by`]: largest first. Ties keep their order, and NaN still goes last.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([10, 21, 11], sort_by(desc(it % 10))), [21, 11, 10]);
/// ```
#[inline]
pub fn desc<K, O>(key: Key<K, O, false>) -> Key<K, O, true> {
    Key::of(key.0)
}

/// `sort_with(|a, b| ...)`: a stable sort by a comparison, which looks at two items and gives an `Ordering`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1.0, 3.0, 2.0], sort_with(|a: f64, b| b.total_cmp(&a))), [3.0, 2.0, 1.0]);
/// ```
#[inline]
pub fn sort_with<T>(mut items: Vec<T>, compare: impl FnMut(&T, &T) -> Ordering) -> Vec<T> {
    items.sort_by(compare);
    items
}

/// `min`: the smallest item, as a maybe. Ties go to the first, and NaN wins only when there is nothing else.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([2.0, f64::NAN, 1.0], min), Some(1.0));
/// ```
#[inline]
pub fn min<T>() -> Extreme<T, false> {
    Extreme(Best::empty())
}

/// `max`: the largest item, as a maybe. Ties go to the first, and NaN wins only when there is nothing else.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([2.0, f64::NAN, 1.0], max), Some(2.0));
/// ```
#[inline]
pub fn max<T>() -> Extreme<T, true> {
    Extreme(Best::empty())
}

/// `min_by(k)`: the first item with the smallest key, as a maybe.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["ccc", "a", "b"], min_by(it.len())), Some("a"));
/// ```
#[inline]
pub fn min_by<K, T>() -> BestBy<K, T> {
    BestBy(Best::empty())
}

/// `max_by(k)`: the first item with the largest key, as a maybe.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["a", "bb", "cc"], max_by(it.len())), Some("bb"));
/// ```
#[inline]
pub fn max_by<K, T>() -> BestBy<K, T> {
    BestBy(Best::empty())
}

/// `shuffle(rng)`: the items in a random order. Feature `rand`.
///
/// ```
/// # use pipewright::prelude::*;
/// use rand::{SeedableRng, rngs::SmallRng};
///
/// let mut rng = SmallRng::seed_from_u64(1);
/// let deck = chain!(1..=52, shuffle(&mut rng));
/// assert_eq!(chain!(deck, sort), chain!(1..=52));
/// ```
#[cfg(feature = "rand")]
pub fn shuffle<T>(mut items: Vec<T>, mut rng: impl rand::Rng) -> Vec<T> {
    rand::seq::SliceRandom::shuffle(items.as_mut_slice(), &mut rng);
    items
}

/// `sample(n, rng)`: `n` items chosen evenly, or all if there are fewer, in a random order. It holds no more than `n`.
/// Feature `rand`.
///
/// ```
/// # use pipewright::prelude::*;
/// use rand::{SeedableRng, rngs::SmallRng};
///
/// let mut rng = SmallRng::seed_from_u64(1);
/// assert_eq!(chain!(1..=49, sample(6, &mut rng), unique, count), 6);
/// ```
#[cfg(feature = "rand")]
pub fn sample<T, R: rand::Rng>(n: usize, rng: R) -> Sample<T, R> {
    Sample { size: n, rng, seen: 0, items: Vec::new() }
}

//! The naive forms of the steps that std lacks.

use crate::{Spy, digest};
use pipewright::Tree;
use rand::{RngExt, SeedableRng, rngs::SmallRng, seq::SliceRandom};
use std::{fmt::Debug, iter};

pub type Items<'a, T> = Box<dyn Iterator<Item = T> + 'a>;

pub fn listed<'a, T: 'a>(items: Vec<T>) -> Items<'a, T> {
    Box::new(items.into_iter())
}

pub fn all<T>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect()
}

pub fn rng(c: &Spy) -> SmallRng {
    SmallRng::seed_from_u64(c.seed())
}

/// A key with many ties, for the steps that may compute it any number of times.
pub fn rank(item: &dyn Debug) -> u64 {
    digest(item) % 5
}

pub fn sorted<T, K: Ord>(items: Items<T>, key: fn(&T) -> K) -> Vec<T> {
    let mut items = all(items);
    items.sort_by_cached_key(key);
    items
}

pub fn groups<T>(items: Items<T>, key: &dyn Fn(&T) -> i64) -> Vec<(i64, Vec<T>)> {
    let mut groups: Vec<(i64, Vec<T>)> = Vec::new();
    for item in items {
        let key = key(&item);
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, group)) => group.push(item),
            None => groups.push((key, vec![item])),
        }
    }
    groups
}

pub fn runs<T>(items: Items<T>, key: impl Fn(&T) -> i64) -> impl Iterator<Item = (i64, Vec<T>)> {
    let (mut items, mut run) = (items.fuse(), None::<(i64, Vec<T>)>);
    iter::from_fn(move || {
        for item in items.by_ref() {
            let key = key(&item);
            match &mut run {
                Some((known, items)) if *known == key => items.push(item),
                Some(_) => return run.replace((key, vec![item])),
                None => run = Some((key, vec![item])),
            }
        }
        run.take()
    })
}

pub fn chunks<T>(items: Items<T>, size: usize) -> impl Iterator<Item = Vec<T>> {
    let mut items = items.fuse();
    iter::from_fn(move || Some(all(items.by_ref().take(size))).filter(|chunk| !chunk.is_empty()))
}

/// The latest `size` items, as each one arrives.
pub fn windows<T: Clone>(items: Items<T>, size: usize) -> impl Iterator<Item = Vec<T>> {
    let mut seen = Vec::new();
    items.filter_map(move |item| {
        seen.push(item);
        Some(seen[seen.len().checked_sub(size)?..].to_vec())
    })
}

pub fn pair<T>(items: Vec<T>) -> Option<(T, T)> {
    <[T; 2]>::try_from(items).ok().map(Into::into)
}

/// Gives what `each` makes of the items so far as each one arrives, and then what `rest` makes of them all.
pub fn then_rest<'a, T: 'a, U: 'a>(
    items: Items<'a, T>,
    each: impl Fn(&[T]) -> Option<U> + 'a,
    rest: impl Fn(&[T]) -> Vec<U> + 'a,
) -> impl Iterator<Item = U> + 'a {
    let mut seen = Vec::new();
    items.map(Some).chain([None]).flat_map(move |item| {
        let is_end = item.is_none();
        seen.extend(item);
        if is_end { rest(&seen) } else { Vec::from_iter(each(&seen)) }
    })
}

/// Each item with the others that match it, by nested loops.
pub fn matches<'a, T: Debug + 'a>(items: Items<'a, T>, c: &'a Spy) -> impl Iterator<Item = (T, Vec<i64>)> + 'a {
    let right = all(c.others::<i64>().into_iter().map(|other| (c.saw(&other) % 6, other)));
    items.map(move |item| {
        let key = c.saw(&item) % 6;
        (item, all(right.iter().filter(|(other, _)| *other == key).map(|(_, other)| *other)))
    })
}

pub fn below(n: i64) -> Vec<i64> {
    if (15..30).contains(&n) { vec![n - 3, n - 9] } else { vec![] }
}

/// Depth first, and each number's children are asked for before it is given.
pub fn walked(n: i64, c: &Spy) -> Items<'_, i64> {
    let children = iter::once_with(move || (c.saw(&n), below(n)).1);
    Box::new(children.flat_map(move |children| iter::once(n).chain(children.into_iter().flat_map(|n| walked(n, c)))))
}

/// The first item of rank 0 is the parent of all that have another rank.
pub fn trees<T: Debug>(items: Items<T>) -> Vec<Tree<T>> {
    let leaves = all(items.map(|value| Tree { value, children: Default::default() }));
    let is_root = |leaf: &Tree<T>| rank(&leaf.value) == 0;
    if !leaves.iter().any(is_root) {
        return leaves;
    }
    let (mut roots, children): (Vec<_>, Vec<_>) = leaves.into_iter().partition(is_root);
    roots[0].children = children.into();
    roots
}

pub fn shuffled<T>(mut items: Vec<T>, mut rng: SmallRng) -> Vec<T> {
    items.shuffle(&mut rng);
    items
}

pub fn sampled<T>(items: Items<T>, size: usize, mut rng: SmallRng) -> Vec<T> {
    let mut kept = Vec::new();
    for (item, seen) in items.zip(1u64..) {
        if kept.len() < size {
            kept.push(item);
        } else if let Some(slot) = kept.get_mut(rng.random_range(0..seen) as usize) {
            *slot = item;
        }
    }
    shuffled(kept, rng)
}

pub fn quantile(mut items: Vec<i64>, q: f64) -> Option<f64> {
    items.sort();
    let at = q * items.len().checked_sub(1)? as f64;
    let (low, high) = (items[at.floor() as usize] as f64, items[at.ceil() as usize] as f64);
    Some(low + (high - low) * at.fract())
}

/// The sum of the products of the two halves' distances from their means, over the count less `lost`.
fn covariance(pairs: impl Iterator<Item = (i64, i64)>, lost: i128) -> Option<f64> {
    let pairs = pairs.map(|(a, b)| (i128::from(a), i128::from(b)));
    let (n, x, y, xy) = pairs.fold((0, 0, 0, 0), |(n, x, y, xy), (a, b)| (n + 1, x + a, y + b, xy + a * b));
    (n > lost).then(|| (n * xy - x * y) as f64 / (n * (n - lost)) as f64)
}

pub fn variance(items: impl Iterator<Item = i64>, lost: i128) -> Option<f64> {
    covariance(items.map(|item| (item, item)), lost)
}

pub fn correlation(pairs: Vec<(i64, i64)>) -> Option<f64> {
    let spread = variance(pairs.iter().map(|pair| pair.0), 0)? * variance(pairs.iter().map(|pair| pair.1), 0)?;
    Some(covariance(pairs.into_iter(), 0)? / spread.sqrt()).filter(|_| spread > 0.0)
}

//! Generated inputs, and the naive forms of the steps that std lacks.

use pipewright::prelude::*;
use rand::{RngExt, SeedableRng, rngs::SmallRng, seq::SliceRandom};
use std::{fmt::Debug, iter, sync::Mutex};

pub type Items<'a, T> = Box<dyn Iterator<Item = T> + 'a>;
pub type Log = Vec<(&'static str, u64)>;

#[derive(Clone, Debug, Schema)]
pub struct Row {
    #[rules(min = 0)]
    pub n: i64,
    pub word: String,
}

/// Prints as the struct of a `record` does.
#[derive(Debug)]
#[allow(dead_code)]
pub struct Record<A, B> {
    pub a: A,
    pub b: B,
}

pub struct Case {
    pub numbers: Vec<i64>,
    /// For the steps whose output grows faster than their input.
    pub few: Vec<i64>,
    pub others: Vec<i64>,
    pub words: Vec<&'static str>,
    pub pairs: Vec<(i64, i64)>,
    pub options: Vec<Option<i64>>,
    pub results: Vec<Result<i64, i64>>,
    pub lists: Vec<Vec<i64>>,
    pub keyed_lists: Vec<(i64, Vec<i64>)>,
    pub rows: Vec<Row>,
    pub n: usize,
    pub size: usize,
    /// Which expression saw which item.
    log: Mutex<Log>,
}

impl Case {
    pub fn new(seed: u64, count: usize) -> Case {
        let mut rng = SmallRng::seed_from_u64(seed);
        let spread = rng.random_range(2..20);
        let mut numbers = |count| (0..count).map(|_| rng.random_range(-1..spread)).collect::<Vec<i64>>();
        let (others, seconds, numbers) = (numbers(seed as usize % 7), numbers(count), numbers(count));
        let word = |n: &i64| ["", " a b ", "Ünï côde", "parseXML", "it's", "x"][n.rem_euclid(6) as usize];
        let list = |n: &i64| (0..n % 4).collect::<Vec<_>>();
        Case {
            few: numbers.iter().copied().take(9).collect(),
            words: numbers.iter().map(word).collect(),
            pairs: numbers.iter().copied().zip(seconds).collect(),
            options: numbers.iter().map(|n| (n % 5 != 0).then_some(*n)).collect(),
            results: numbers.iter().map(|n| if n % 11 == 10 { Err(*n) } else { Ok(*n) }).collect(),
            lists: numbers.iter().map(list).collect(),
            keyed_lists: numbers.iter().map(|n| (*n, list(n))).collect(),
            rows: numbers.iter().map(|n| Row { n: *n, word: word(n).into() }).collect(),
            n: [0, 1, 2, 5, 40, usize::MAX][rng.random_range(0..6)],
            size: rng.random_range(1..4),
            log: Mutex::default(),
            others,
            numbers,
        }
    }

    /// Logs the item, and gives a number that depends on it alone.
    pub fn saw(&self, who: &'static str, item: impl Debug) -> u64 {
        let digest = digest(item);
        self.log.lock().unwrap().push((who, digest));
        digest
    }

    pub fn likes(&self, who: &'static str, item: impl Debug) -> bool {
        !self.saw(who, item).is_multiple_of(4)
    }

    pub fn passed<T: Debug>(&self, who: &'static str, item: T) -> T {
        self.saw(who, &item);
        item
    }

    /// What `run` gives, as text, and what was seen meanwhile.
    pub fn observe(&self, run: &dyn Fn() -> String) -> (String, Log) {
        (run(), std::mem::take(&mut self.log.lock().unwrap()))
    }
}

/// A collection that logs what it is given.
impl Extend<i64> for &Case {
    fn extend<I: IntoIterator<Item = i64>>(&mut self, items: I) {
        items.into_iter().for_each(|item| _ = self.saw("extend", item));
    }
}

pub fn digest(item: impl Debug) -> u64 {
    format!("{item:?}").bytes().fold(7, |sum: u64, byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)) >> 20
}

/// Hides the last bits of a float.
pub fn near(value: f64) -> i64 {
    (value * 1e6 + 0.123).floor() as i64
}

pub fn rng() -> SmallRng {
    SmallRng::seed_from_u64(1)
}

pub fn all<T>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect()
}

pub fn sorted<T, K: Ord>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let mut items = all(items);
    items.sort_by_cached_key(key);
    items
}

pub fn groups<T, K: PartialEq>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<(K, Vec<T>)> {
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    for item in items {
        let key = key(&item);
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, group)) => group.push(item),
            None => groups.push((key, vec![item])),
        }
    }
    groups
}

pub fn runs(mut items: Items<i64>, key: impl Fn(i64) -> u64) -> impl Iterator<Item = (u64, Vec<i64>)> {
    let mut run: Option<(u64, Vec<i64>)> = None;
    items = Box::new(items.fuse());
    iter::from_fn(move || {
        for item in items.by_ref() {
            let key = key(item);
            match &mut run {
                Some((known, items)) if *known == key => items.push(item),
                Some(_) => return run.replace((key, vec![item])),
                None => run = Some((key, vec![item])),
            }
        }
        run.take()
    })
}

pub fn chunks(items: Items<i64>, size: usize) -> impl Iterator<Item = Vec<i64>> {
    let mut items = items.fuse();
    iter::from_fn(move || Some(all(items.by_ref().take(size))).filter(|chunk| !chunk.is_empty()))
}

/// The latest `size` items, as each one arrives.
pub fn windows(items: Items<i64>, size: usize) -> impl Iterator<Item = Vec<i64>> {
    let mut seen = Vec::new();
    items.filter_map(move |item| {
        seen.push(item);
        Some(seen[seen.len().checked_sub(size)?..].to_vec())
    })
}

/// Calls `rest` with all the items once they have ended, and gives its items after those of `each`.
pub fn then_rest<'a, T: 'a>(
    items: Items<'a, i64>,
    each: impl Fn(&[i64]) -> Option<T> + 'a,
    rest: impl Fn(&[i64]) -> Vec<T> + 'a,
) -> impl Iterator<Item = T> + 'a {
    let mut seen = Vec::new();
    items.map(Some).chain([None]).flat_map(move |item| {
        seen.extend(item);
        if item.is_some() { Vec::from_iter(each(&seen)) } else { rest(&seen) }
    })
}

/// Each item with the items of `others` that match it. All of the right keys are computed first.
pub fn matches<'a>(items: Items<'a, i64>, c: &'a Case) -> impl Iterator<Item = (i64, Vec<i64>)> + 'a {
    let right = all(c.others.iter().map(|other| (c.saw("right", other) % 6, *other)));
    items.map(move |item| {
        let key = c.saw("left", item) % 6;
        (item, all(right.iter().filter(|(other, _)| *other == key).map(|(_, other)| *other)))
    })
}

pub fn shuffled<T>(mut items: Vec<T>, mut rng: SmallRng) -> Vec<T> {
    items.shuffle(&mut rng);
    items
}

pub fn sampled(items: Items<i64>, size: usize) -> Vec<i64> {
    let (mut kept, mut rng) = (Vec::new(), rng());
    for (item, seen) in items.zip(1u64..) {
        if kept.len() < size {
            kept.push(item);
        } else if let Some(slot) = kept.get_mut(rng.random_range(0..seen) as usize) {
            *slot = item;
        }
    }
    shuffled(kept, rng)
}

pub fn quantile(items: Items<i64>, q: f64) -> Option<f64> {
    let items = sorted(items, |item| *item);
    let at = q * items.len().checked_sub(1)? as f64;
    let (low, high) = (items[at.floor() as usize] as f64, items[at.ceil() as usize] as f64);
    Some(low + (high - low) * at.fract())
}

/// The sum of the products of the two halves' distances from their means, over the count less `lost`.
pub fn covariance(pairs: impl Iterator<Item = (i64, i64)>, lost: i64) -> Option<f64> {
    let (n, x, y, xy) = pairs.fold((0, 0, 0, 0), |(n, x, y, xy), (a, b)| (n + 1, x + a, y + b, xy + a * b));
    (n > lost).then(|| (n * xy - x * y) as f64 / (n * (n - lost)) as f64)
}

pub fn variance(items: impl Iterator<Item = i64>, lost: i64) -> Option<f64> {
    covariance(items.map(|item| (item, item)), lost)
}

pub fn correlation(pairs: Vec<(i64, i64)>) -> Option<f64> {
    let spread = variance(pairs.iter().map(|pair| pair.0), 0)? * variance(pairs.iter().map(|pair| pair.1), 0)?;
    Some(covariance(pairs.into_iter(), 0)? / spread.sqrt()).filter(|_| spread > 0.0)
}

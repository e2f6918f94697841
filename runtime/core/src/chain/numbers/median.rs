//! Finds the median, or another quantile, of a list of numbers without sorting it.

use super::primitive::Number;
use crate::specialise::cases;
use alloc::vec::Vec;
use core::slice;

/// Below this many items, a sample saves nothing.
const WORTH_SAMPLING: usize = 4096;

pub fn median<T: Number>(numbers: Vec<T>) -> Option<f64> {
    by_sampling(&numbers, |number| *number).or_else(|| by_selection(numbers.into_iter()))
}

/// Interpolates between the two numbers that a sort would put on either side of `q`, from 0 to 1.
pub fn quantile<T: Number>(numbers: Vec<T>, q: f64) -> Option<f64> {
    let last = numbers.len().checked_sub(1)?;
    let position = q * last as f64;
    let (index, fraction) = ((position as usize).min(last), position - (position as usize) as f64);
    let ranks = numbers.into_iter().map(T::rank).collect();
    let (low, high) = select_two(ranks, index, (index + usize::from(fraction > 0.0)).min(last));
    if low == high || fraction == 0.5 {
        return Some(T::halfway(low, high));
    }
    let (low, high) = (T::of_rank(low).to_f64(), T::of_rank(high).to_f64());
    let gap = high - low;
    Some(if gap.is_finite() { (low + gap * fraction).min(high) } else { low * (1.0 - fraction) + high * fraction })
}

// `number` has no side effects, so a slice can be read twice instead of copied.
cases! { median:
    0 ['a, S] slice::Iter<'a, S> => fn<T>(items: slice::Iter<'a, S>, number: impl Fn(&'a S) -> T) -> Option<f64>
    where [T: Number] {
        by_sampling(items.as_slice(), &number).or_else(|| by_selection(items.map(number)))
    }
    1 [I: Iterator] I => fn<T>(items: I, number: impl Fn(I::Item) -> T) -> Option<f64> where [T: Number] {
        median(items.map(number).collect())
    }
}

fn by_selection<T: Number>(numbers: impl Iterator<Item = T>) -> Option<f64> {
    let ranks: Vec<T::Rank> = numbers.map(T::rank).collect();
    let (low, high) = (ranks.len().checked_sub(1)? / 2, ranks.len() / 2);
    let (low, high) = select_two(ranks, low, high);
    Some(T::halfway(low, high))
}

/// Selects among the few numbers that lie near a sample's median. Gives up if the sample misled.
fn by_sampling<'a, S, T: Number>(items: &'a [S], number: impl Fn(&'a S) -> T) -> Option<f64> {
    if items.len() < WORTH_SAMPLING {
        return None;
    }
    let (low, high) = ((items.len() - 1) / 2, items.len() / 2);
    let numbers = || items.iter().map(&number);
    if numbers().is_sorted() || numbers().is_sorted_by(|a, b| a >= b) {
        let [a, b] = [low, high].map(|at| number(&items[at]).rank());
        return Some(T::halfway(a.min(b), a.max(b)));
    }
    // An odd stride is unlikely to match a period in the data.
    let stride = (items.len().isqrt() / 8) | 1;
    let (floor, ceiling) = likely_bounds(items.iter().step_by(stride).map(|item| number(item).rank()).collect());
    let (under, within) = split_at_bounds(items, &number, T::of_rank(floor), T::of_rank(ceiling));
    (under <= low && high < under + within.len()).then(|| {
        let (low, high) = select_two(within, low - under, high - under);
        T::halfway(low, high)
    })
}

/// The ranks that lie four standard errors either side of the sample's median.
fn likely_bounds<R: Ord + Copy>(sample: Vec<R>) -> (R, R) {
    let (middle, margin) = (sample.len() / 2, 2 * sample.len().isqrt());
    select_two(sample, middle - margin, middle + margin)
}

/// How many numbers are under the bounds, and the ranks of those within. A NaN is neither, so it counts as above.
fn split_at_bounds<'a, S, T: Number>(
    items: &'a [S],
    number: impl Fn(&'a S) -> T,
    floor: T,
    ceiling: T,
) -> (usize, Vec<T::Rank>) {
    let (mut under, mut within) = (0, Vec::new());
    for block in items.chunks(64) {
        // A bit mask needs no branch, and few of its bits are set.
        let mut marks = 0u64;
        for value in block.iter().map(&number) {
            under += usize::from(value < floor);
            marks = marks << 1 | u64::from((value >= floor) & (value <= ceiling));
        }
        while marks != 0 {
            within.push(number(&block[block.len() - 1 - marks.trailing_zeros() as usize]).rank());
            marks &= marks - 1;
        }
    }
    (under, within)
}

/// The ranks that a sort would put at `low` and at `high`.
fn select_two<R: Ord + Copy>(mut ranks: Vec<R>, low: usize, high: usize) -> (R, R) {
    let (before, upper, _) = ranks.select_nth_unstable(high);
    (if low == high { *upper } else { *before.select_nth_unstable(low).1 }, *upper)
}

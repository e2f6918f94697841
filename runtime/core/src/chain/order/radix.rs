//! An MSD radix sort of `u64` keys. It is not generic, so a program compiles it only once.

use alloc::{vec, vec::Vec};
use core::{mem, ops::Range};

/// Up to this many keys in a bucket are left to the insertion pass.
const TINY: usize = 12;
/// Up to this many, comparing beats counting.
const SMALL: usize = 64;
/// Up to this many, a copy and one bucket for each key stay in the cache.
const CACHED: usize = 1 << 15;
/// A larger list is cut into few enough buckets that the front of each stays in the cache.
const MOST_BITS: u32 = 11;
/// Targets are computed for this many keys before any moves, so that the loads do not wait on the stores.
const BATCH: usize = 8;

/// Sorts one bucket, given some spare memory.
type SortBucket = fn(&mut Vec<u64>, &mut [u64]);

#[cfg_attr(debug_assertions, inline)]
pub fn radix_sort(keys: &mut [u64]) {
    radix_sort_by(keys, |buckets, sort| {
        let mut spare = Vec::new();
        buckets.into_iter().for_each(|bucket| sort(&mut spare, bucket));
    });
}

/// Leaves it to `run` to have each bucket of the first level sorted, so that it may use several threads.
#[cfg_attr(debug_assertions, inline)]
pub fn radix_sort_by(keys: &mut [u64], run: fn(Vec<&mut [u64]>, SortBucket)) {
    if keys.len() <= 4 * SMALL || u32::try_from(keys.len()).is_err() {
        return keys.sort_unstable();
    }
    let falls = keys.windows(2).filter(|pair| pair[0] > pair[1]).count();
    if falls.min(keys.len() - falls) < keys.len() / 1024 {
        // The stable sort merges long runs.
        return keys.sort();
    }
    let buckets = if keys.len() <= CACHED { vec![keys] } else { radix_partition(keys) };
    run(buckets, |spare, bucket| {
        spare.resize(bucket.len().min(CACHED).max(spare.len()), 0);
        by_leading_bits(bucket, spare);
    });
}

/// The lowest and the highest key.
pub fn range_of(keys: &[u64]) -> (u64, u64) {
    keys.iter().fold((u64::MAX, 0), |(low, high), key| (low.min(*key), high.max(*key)))
}

/// Each level buckets only the range that its keys span, so skewed keys cost a level or two more.
#[cfg_attr(debug_assertions, inline)]
fn by_leading_bits(keys: &mut [u64], spare: &mut [u64]) {
    match spare.get_mut(..keys.len()) {
        _ if keys.len() <= SMALL => keys.sort_unstable(),
        _ if keys.is_sorted() => {}
        Some(spare) => counting_sort(keys, spare),
        None => radix_partition(keys).into_iter().for_each(|bucket| by_leading_bits(bucket, spare)),
    }
}

struct Buckets {
    lowest: u64,
    shift: u32,
    /// Where the next key of each bucket goes.
    cursors: Vec<u32>,
}

impl Buckets {
    /// Also gives the buckets that hold more than `least` keys.
    fn of(keys: &[u64], bits: u32, least: usize) -> (Buckets, Vec<Range<usize>>) {
        let (lowest, highest) = range_of(keys);
        let shift = (u64::BITS - (highest - lowest).leading_zeros()).saturating_sub(bits);
        let mut buckets = Buckets { lowest, shift, cursors: vec![0; ((highest - lowest) >> shift) as usize + 1] };
        let (batches, rest) = keys.as_chunks::<BATCH>();
        batches.iter().for_each(|batch| _ = buckets.targets(*batch));
        rest.iter().for_each(|key| _ = buckets.targets([*key]));
        let (mut start, mut crowded) = (0, Vec::new());
        for cursor in &mut buckets.cursors {
            let size = mem::replace(cursor, start);
            if size as usize > least {
                crowded.push(start as usize..(start + size) as usize);
            }
            start += size;
        }
        (buckets, crowded)
    }

    #[inline(always)]
    fn targets<const N: usize>(&mut self, keys: [u64; N]) -> [usize; N] {
        let mut targets = [0; N];
        for (target, key) in targets.iter_mut().zip(keys) {
            let cursor = &mut self.cursors[((key - self.lowest) >> self.shift) as usize];
            *target = mem::replace(cursor, *cursor + 1) as usize;
        }
        targets
    }
}

/// Splits the keys into buckets in place: each pass swaps every unplaced key into its own bucket.
#[cfg_attr(debug_assertions, inline)]
fn radix_partition(mut keys: &mut [u64]) -> Vec<&mut [u64]> {
    let bits = (keys.len().ilog2() - 9).min(MOST_BITS);
    let (mut buckets, ranges) = Buckets::of(keys, bits, 0);
    let ends = buckets.cursors[1..].iter().map(|next| *next as usize).chain([keys.len()]);
    let mut unplaced: Vec<(usize, usize)> = ends.enumerate().collect();
    while !unplaced.is_empty() {
        for (bucket, end) in &unplaced {
            let mut at = buckets.cursors[*bucket] as usize;
            // A key of this same bucket goes backwards, so the rest of a batch is still there when its turn comes.
            while let Some(batch) = keys[at..*end].first_chunk::<BATCH>() {
                for target in buckets.targets(*batch) {
                    keys.swap(at, target);
                    at += 1;
                }
            }
            (at..*end).for_each(|at| keys.swap(at, buckets.targets([keys[at]])[0]));
        }
        unplaced.retain(|(bucket, end)| (buckets.cursors[*bucket] as usize) < *end);
    }
    ranges.into_iter().filter_map(|range| keys.split_off_mut(..range.len())).collect()
}

/// Uses about one bucket for each key, so that an insertion sort has little left to do.
#[cfg_attr(debug_assertions, inline)]
fn counting_sort(keys: &mut [u64], spare: &mut [u64]) {
    let (mut buckets, crowded) = Buckets::of(keys, keys.len().ilog2() + 1, TINY);
    let (batches, rest) = keys.as_chunks::<BATCH>();
    for batch in batches.iter().copied() {
        buckets.targets(batch).into_iter().zip(batch).for_each(|(target, key)| spare[target] = key);
    }
    rest.iter().for_each(|key| spare[buckets.targets([*key])[0]] = *key);
    crowded.into_iter().for_each(|range| by_leading_bits(&mut spare[range.clone()], &mut keys[range]));
    insertion_sort_into(spare, keys);
}

/// An insertion sort from one list into another. The usual case, a move by one place at most, has no branch.
fn insertion_sort_into(nearly_sorted: &[u64], sorted: &mut [u64]) {
    let [first, rest @ ..] = nearly_sorted else { return };
    let (mut highest, mut second) = (*first, 0);
    for (mut target, key) in rest.iter().enumerate() {
        let lower = highest.min(*key);
        highest = highest.max(*key);
        if lower < second {
            while target > 0 && sorted[target - 1] > lower {
                sorted[target] = sorted[target - 1];
                target -= 1;
            }
        }
        sorted[target] = lower;
        second = second.max(lower);
    }
    sorted[rest.len()] = highest;
}

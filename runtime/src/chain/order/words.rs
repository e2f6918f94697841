//! Sorts machine words. Nothing here is generic, so users' builds do not compile a sort for each type of key.

use alloc::{vec, vec::Vec};
use core::{mem, ops::Range};

/// Up to this many words in a bucket are left to the insertion pass.
const TINY: usize = 12;
/// Up to this many, comparing beats counting.
const SMALL: usize = 64;
/// Up to this many, a copy and one bucket for each word stay in the cache.
const CACHED: usize = 1 << 15;
/// A larger list is cut into few enough buckets that the front of each stays in the cache.
const MOST_BITS: u32 = 11;
/// Places are found for this many words before any of them moves, so that no load waits for a store's address.
const BATCH: usize = 8;

/// Sorts one bucket, given some spare memory.
type SortBucket = fn(&mut Vec<u64>, &mut [u64]);

pub fn sort_words(words: &mut [u64]) {
    sort_words_by(words, |buckets, sort| {
        let mut spare = Vec::new();
        buckets.into_iter().for_each(|bucket| sort(&mut spare, bucket));
    });
}

/// Leaves it to `run` to have each bucket of the first level sorted, so that it may use several threads.
pub fn sort_words_by(words: &mut [u64], run: fn(Vec<&mut [u64]>, SortBucket)) {
    if words.len() <= 4 * SMALL || u32::try_from(words.len()).is_err() {
        return words.sort_unstable();
    }
    let falls = words.windows(2).filter(|pair| pair[0] > pair[1]).count();
    if falls.min(words.len() - falls) < words.len() / 1024 {
        // The stable sort merges long runs.
        return words.sort();
    }
    let buckets = if words.len() <= CACHED { vec![words] } else { deal_in_place(words) };
    run(buckets, |spare, bucket| {
        spare.resize(bucket.len().min(CACHED).max(spare.len()), 0);
        by_leading_bits(bucket, spare);
    });
}

/// The lowest and the highest word.
pub fn range_of(words: &[u64]) -> (u64, u64) {
    words.iter().fold((u64::MAX, 0), |(low, high), word| (low.min(*word), high.max(*word)))
}

/// Each level measures its own range and settles six bits or more, so skewed keys only cost a level or two.
fn by_leading_bits(words: &mut [u64], spare: &mut [u64]) {
    match spare.get_mut(..words.len()) {
        _ if words.len() <= SMALL => words.sort_unstable(),
        _ if words.is_sorted() => {}
        Some(spare) => through_a_copy(words, spare),
        None => deal_in_place(words).into_iter().for_each(|bucket| by_leading_bits(bucket, spare)),
    }
}

struct Buckets {
    lowest: u64,
    shift: u32,
    /// Where the next word of each bucket goes.
    cursors: Vec<u32>,
}

impl Buckets {
    /// Also gives the buckets that hold more than `least` words.
    fn of(words: &[u64], bits: u32, least: usize) -> (Buckets, Vec<Range<usize>>) {
        let (lowest, highest) = range_of(words);
        let shift = (u64::BITS - (highest - lowest).leading_zeros()).saturating_sub(bits);
        let mut buckets = Buckets { lowest, shift, cursors: vec![0; ((highest - lowest) >> shift) as usize + 1] };
        let (batches, rest) = words.as_chunks::<BATCH>();
        batches.iter().for_each(|batch| _ = buckets.places(*batch));
        rest.iter().for_each(|word| _ = buckets.places([*word]));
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
    fn places<const N: usize>(&mut self, words: [u64; N]) -> [usize; N] {
        let mut places = [0; N];
        for (place, word) in places.iter_mut().zip(words) {
            let cursor = &mut self.cursors[((word - self.lowest) >> self.shift) as usize];
            *place = mem::replace(cursor, *cursor + 1) as usize;
        }
        places
    }
}

/// Sweeps over the unsettled part of each bucket and swaps every word there to its place, until none is left.
fn deal_in_place(mut words: &mut [u64]) -> Vec<&mut [u64]> {
    let bits = (words.len().ilog2() - 9).min(MOST_BITS);
    let (mut buckets, ranges) = Buckets::of(words, bits, 0);
    let ends = buckets.cursors[1..].iter().map(|next| *next as usize).chain([words.len()]);
    let mut unsettled: Vec<(usize, usize)> = ends.enumerate().collect();
    while !unsettled.is_empty() {
        for (bucket, end) in &unsettled {
            let mut at = buckets.cursors[*bucket] as usize;
            // A word of this same bucket goes backwards, so the rest of a batch is still there when its turn comes.
            while let Some(batch) = words[at..*end].first_chunk::<BATCH>() {
                for place in buckets.places(*batch) {
                    words.swap(at, place);
                    at += 1;
                }
            }
            (at..*end).for_each(|at| words.swap(at, buckets.places([words[at]])[0]));
        }
        unsettled.retain(|(bucket, end)| (buckets.cursors[*bucket] as usize) < *end);
    }
    ranges.into_iter().filter_map(|range| words.split_off_mut(..range.len())).collect()
}

/// With about one bucket for each word, few words are then out of order.
fn through_a_copy(words: &mut [u64], spare: &mut [u64]) {
    let (mut buckets, crowded) = Buckets::of(words, words.len().ilog2() + 1, TINY);
    let (batches, rest) = words.as_chunks::<BATCH>();
    for batch in batches.iter().copied() {
        buckets.places(batch).into_iter().zip(batch).for_each(|(place, word)| spare[place] = word);
    }
    rest.iter().for_each(|word| spare[buckets.places([*word])[0]] = *word);
    crowded.into_iter().for_each(|range| by_leading_bits(&mut spare[range.clone()], &mut words[range]));
    insert_all(spare, words);
}

/// An insertion sort from one list into another. The usual case, a move by one place at most, has no branch.
fn insert_all(nearly_sorted: &[u64], sorted: &mut [u64]) {
    let [first, rest @ ..] = nearly_sorted else { return };
    let (mut highest, mut second) = (*first, 0);
    for (mut place, word) in rest.iter().enumerate() {
        let lower = highest.min(*word);
        highest = highest.max(*word);
        if lower < second {
            while place > 0 && sorted[place - 1] > lower {
                sorted[place] = sorted[place - 1];
                place -= 1;
            }
        }
        sorted[place] = lower;
        second = second.max(lower);
    }
    sorted[rest.len()] = highest;
}

//! Sorts 64-bit digits as packed keys: a digit's leading bits and its index, together in one `u64`.
//!
//! The index makes the sort stable. Nothing here is generic, so a program compiles it only once.

use super::radix::range_of;
use crate::chain::keys::index::KeyIndex;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The lengths of the lists that are sampled for repeats.
pub const WORTH_SAMPLING: Range<usize> = 1 << 14..u32::MAX as usize;
/// Counting beats a radix sort while each distinct digit has this many repeats, and there are no more than so many.
const LEAST_REPEATS: usize = 8;
const MOST_COUNTED: usize = 1 << 17;

/// Spreads one set of digits over the bits that the index leaves free.
pub struct Packing {
    lowest: u64,
    shift: u32,
    pub index_mask: u64,
    /// Whether packed keys tie only where their digits are equal.
    pub is_lossless: bool,
}

impl Packing {
    pub fn of(digits: &[u64], index_mask: u64) -> Packing {
        let (lowest, highest) = range_of(digits);
        let shift = ((highest - lowest) | 1).leading_zeros();
        // Round floats and short texts end in zeros, which may be dropped.
        let is_lossless =
            shift >= index_mask.count_ones() || digits.iter().all(|digit| (digit - lowest) << shift & index_mask == 0);
        Packing { lowest, shift, index_mask, is_lossless }
    }

    #[inline]
    pub fn pack(&self, digit: u64, index: u64) -> u64 {
        (digit - self.lowest) << self.shift & !self.index_mask | index
    }
}

pub fn index_mask(count: usize) -> u64 {
    u64::MAX >> (count as u64).leading_zeros()
}

pub struct Sorted {
    pub keys: Vec<u64>,
    pub level: Level,
}

/// What it takes to break the ties among sorted keys.
pub struct Level {
    pub packing: Packing,
    /// The whole digits, by index, if the packing lost bits of them and many are equal. Otherwise it is empty.
    pub digits: Vec<u64>,
}

#[cfg_attr(debug_assertions, inline)]
pub fn sort_digits(mut digits: Vec<u64>, sort: fn(&mut [u64])) -> Sorted {
    let (index_mask, distinct) = (index_mask(digits.len()), estimate_distinct(&digits));
    let most = (digits.len() / LEAST_REPEATS).min(MOST_COUNTED);
    if distinct.is_some_and(|distinct| distinct <= most) && sort_by_counting(&mut digits, 2 * most, sort).is_some() {
        let packing = Packing { lowest: 0, shift: index_mask.count_ones(), index_mask, is_lossless: true };
        return Sorted { keys: digits, level: Level { packing, digits: Vec::new() } };
    }
    let packing = Packing::of(&digits, index_mask);
    let kept = if distinct.is_some() && !packing.is_lossless { digits.clone() } else { Vec::new() };
    digits.iter_mut().zip(0..).for_each(|(digit, index)| *digit = packing.pack(*digit, index));
    sort(&mut digits);
    Sorted { keys: digits, level: Level { packing, digits: kept } }
}

/// About `size` indices below `count`: one from each stretch, at an offset that follows no period of the data.
pub fn sample_of(count: usize, size: usize) -> impl Iterator<Item = usize> {
    let stretch = count / size;
    let offset = move |at: u64| (at.wrapping_mul(at).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % stretch;
    (0..count / stretch).map(move |at| at * stretch + offset(at as u64))
}

/// Chao's estimate, from how many digits a sample holds once and twice. `None` if it holds no repeats.
#[cfg_attr(debug_assertions, inline)]
fn estimate_distinct(digits: &[u64]) -> Option<usize> {
    if !WORTH_SAMPLING.contains(&digits.len()) {
        return None;
    }
    let mut sample: Vec<u64> = sample_of(digits.len(), 4 * digits.len().isqrt()).map(|at| digits[at]).collect();
    sample.sort_unstable();
    let repeats = || sample.chunk_by(|a, b| a == b).map(<[u64]>::len);
    let [once, twice] = [1, 2].map(|times| repeats().filter(|count| *count == times).count());
    (once < sample.len()).then(|| repeats().count() + once * once / (2 * (twice + 1)))
}

/// Sorts only the distinct digits, and replaces the list with packed keys of their ranks. If there are more than
/// `most` of them, it gives `None` and leaves the list as it is.
#[cfg_attr(debug_assertions, inline)]
fn sort_by_counting(digits: &mut [u64], most: usize, sort: fn(&mut [u64])) -> Option<()> {
    let (mut index, mut counts) = (KeyIndex::empty(), Vec::<u32>::new());
    let mut numbers = vec![0; digits.len()];
    for (digit, slot) in digits.iter().zip(&mut numbers) {
        let number = match index.find(*digit, |(known, _)| known == digit) {
            Some((_, number)) => *number as usize,
            None if counts.len() == most => return None,
            None => {
                counts.push(0);
                index.add_number(*digit) as usize
            }
        };
        counts[number] += 1;
        *slot = number as u32;
    }
    let mut distinct = index.values().map(|(digit, _)| *digit).collect::<Vec<u64>>();
    sort(&mut distinct);
    // For each number, its rank and where its next key goes.
    let (mut cursors, mut start) = (vec![(0, 0); counts.len()], 0);
    for (digit, rank) in distinct.into_iter().zip(0u32..) {
        let number = index.find(digit, |(known, _)| *known == digit)?.1 as usize;
        cursors[number] = (rank, start);
        start += counts[number];
    }
    let shift = index_mask(digits.len()).count_ones();
    for (number, at) in numbers.into_iter().zip(0..) {
        let (rank, cursor) = &mut cursors[number as usize];
        digits[*cursor as usize] = u64::from(*rank) << shift | at;
        *cursor += 1;
    }
    Some(())
}

/// Strips packed keys to their indices up to the end of the first run of ties. Gives that run, and what follows it.
pub fn next_ties(packed_keys: &mut [u64], index_mask: u64) -> Option<(&mut [u64], &mut [u64])> {
    let is_tie = |a: u64, b: u64| (a ^ b) <= index_mask;
    let start = packed_keys.windows(2).position(|pair| is_tie(pair[0], pair[1])).unwrap_or(packed_keys.len());
    let end = start + packed_keys[start..].iter().take_while(|packed| is_tie(**packed, packed_keys[start])).count();
    let (stripped, after) = packed_keys.split_at_mut(end);
    stripped.iter_mut().for_each(|packed| *packed &= index_mask);
    (start < end).then_some((&mut stripped[start..], after))
}

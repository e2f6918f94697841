//! Orders the items whose keys agree so far.
//!
//! Going back to an item misses the cache, so each visit copies several digits of its key, and the copies are sorted.
//! Nothing here is generic, so a program compiles it only once.

use super::{
    packing::{Level, Packing, index_mask, next_ties},
    radix::radix_sort,
};
use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

/// Up to this many ties are compared directly.
const FEW: usize = 3;
/// Up to this many rows of digits are compared with each other rather than radix-sorted.
const FEW_ROWS: usize = 12;
/// How many digits a visit copies: more where all the rows still fit the cache.
const NARROW: usize = 4;
pub const WIDE: usize = 12;
const CACHED_ROWS: usize = 1 << 13;
/// How many keys are fetched together.
pub const BATCH: usize = 64;
/// Keys that still tie after this many visits are compared instead, which bounds the recursion.
const MOST_VISITS: usize = 8;

/// The keys being sorted, by the index of their item.
pub trait KeySource {
    /// How many digits the key has from `depth` on, or `None` if the earlier ones say all there is.
    fn digits_after(&self, index: u64, depth: usize) -> Option<usize>;
    /// Copies digits from `depth` on to the start of each key's row, and notes whether there is more to the key.
    fn load(&self, indices: &[u64], depth: usize, rows: &mut [u64], has_more: &mut Vec<bool>);
    fn compare(&self, a: u64, b: u64) -> Ordering;
}

/// Finishes sorting packed keys that are in order by digit `depth`, and leaves bare indices in them.
#[cfg_attr(debug_assertions, inline)]
pub fn break_ties(mut packed: &mut [u64], level: &Level, depth: usize, keys: &dyn KeySource) {
    let digit = |index: &u64| level.digits[*index as usize];
    while let Some((ties, rest)) = next_ties(packed, level.packing.index_mask) {
        if level.digits.is_empty() || ties.len() > CACHED_ROWS {
            sort_ties(ties, depth + usize::from(level.packing.is_lossless), keys, 1);
        } else {
            ties.sort_by_key(digit);
            ties.chunk_by_mut(|a, b| digit(a) == digit(b)).for_each(|ties| sort_ties(ties, depth + 1, keys, 1));
        }
        packed = rest;
    }
}

/// Sorts rising indices whose keys agree on every digit before `depth`.
#[cfg_attr(debug_assertions, inline)]
fn sort_ties(ties: &mut [u64], depth: usize, keys: &dyn KeySource, visit: usize) {
    let [first, .., last] = *ties else { return };
    let Some(left) = keys.digits_after(first, depth) else { return };
    if left == 0 || ties.len() <= FEW || visit > MOST_VISITS {
        return ties.sort_by(|a, b| keys.compare(*a, *b));
    }
    let longest = [last, ties[ties.len() / 2]]
        .into_iter()
        .filter_map(|index| keys.digits_after(index, depth))
        .fold(left, usize::max);
    let width = (longest + longest / 3).min(if ties.len() <= CACHED_ROWS { WIDE } else { NARROW });
    let mut digits = vec![0; ties.len() * width];
    let mut has_more = Vec::with_capacity(ties.len());
    for (indices, rows) in ties.chunks(BATCH).zip(digits.chunks_mut(BATCH * width)) {
        keys.load(indices, depth, rows, &mut has_more);
    }
    let rows = Rows { digits, width, has_more, indices: ties.to_vec(), index_mask: index_mask(ties.len()) };
    ties.iter_mut().zip(0..).for_each(|(tie, row)| *tie = row);
    rows.sort(ties, 0, &mut Vec::new(), &|ties| sort_ties(ties, depth + width, keys, visit + 1));
}

/// The numbers of some distinct rows of `width` digits, in the order of the rows.
#[cfg_attr(debug_assertions, inline)]
pub fn order_of_rows(digits: Vec<u64>, width: usize) -> Vec<u64> {
    let count = digits.len() / width;
    let mut order: Vec<u64> = (0..count as u64).collect();
    let rows =
        Rows { digits, width, has_more: vec![false; count], indices: order.clone(), index_mask: index_mask(count) };
    rows.sort(&mut order, 0, &mut Vec::new(), &|_| ());
    order
}

/// The next `width` digits of some tied keys.
struct Rows {
    digits: Vec<u64>,
    width: usize,
    has_more: Vec<bool>,
    /// The index of each row's item.
    indices: Vec<u64>,
    index_mask: u64,
}

impl Rows {
    /// Sorts rising row numbers that agree before `column`, and replaces each with its item's index. Those that agree
    /// to the end go to `on_tie`.
    #[cfg_attr(debug_assertions, inline)]
    fn sort(&self, rows: &mut [u64], mut column: usize, scratch: &mut Vec<u64>, on_tie: &dyn Fn(&mut [u64])) {
        let rest = |row: &u64, column: usize| &self.digits[*row as usize * self.width..][column..self.width];
        while rows.len() > FEW_ROWS && column < self.width {
            scratch.clear();
            scratch.extend(rows.iter().map(|row| rest(row, column)[0]));
            if scratch.iter().all(|digit| *digit == scratch[0]) {
                column += 1;
                continue;
            }
            let packing = Packing::of(scratch, self.index_mask);
            rows.iter_mut().zip(&*scratch).for_each(|(row, digit)| *row = packing.pack(*digit, *row));
            radix_sort(rows);
            for run in rows.chunk_by_mut(|a, b| a ^ b <= self.index_mask) {
                run.iter_mut().for_each(|row| *row &= self.index_mask);
                self.sort(run, column + usize::from(packing.is_lossless), scratch, on_tie);
            }
            return;
        }
        rows.sort_by(|a, b| rest(a, column).cmp(rest(b, column)));
        for run in rows.chunk_by_mut(|a, b| rest(a, column).iter().eq(rest(b, column))) {
            let is_tie = run.len() > 1 && self.has_more[run[0] as usize];
            run.iter_mut().for_each(|row| *row = self.indices[*row as usize]);
            if is_tie {
                on_tie(run);
            }
        }
    }
}

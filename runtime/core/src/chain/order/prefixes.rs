//! Gets past the first digits of long keys, such as paths and URLs, where those have few distinct values.
//!
//! One pass in the order of the items replaces each prefix with its rank. That spares the visits which would sort by
//! those digits, out of order and so missing the cache.

use super::{
    packing::{WORTH_SAMPLING, sample_of},
    radix::radix_sort,
    ties::{BATCH, KeySource, WIDE, order_of_rows},
};
use crate::chain::keys::{code::Coder, index::KeyIndex};
use alloc::{vec, vec::Vec};
use core::hash::Hasher;
use foldhash::SharedSeed;

/// A prefix of fewer digits is not worth a pass.
const LEAST_WIDTH: usize = 3;
/// How many keys there must be for each distinct prefix.
const LEAST_REPEATS: usize = 8;

/// The rank of each of `count` keys by some digits from `depth` on, and the depth of the last of those digits.
#[cfg_attr(debug_assertions, inline)]
pub fn rank_prefixes(count: usize, depth: usize, keys: &dyn KeySource) -> Option<(Vec<u64>, usize)> {
    let width = prefix_width(count, depth, keys)?;
    let (mut index, mut prefixes) = (KeyIndex::empty(), Vec::new());
    let (mut numbers, mut rows, mut has_more) = (Vec::from_iter(0..count as u64), Vec::new(), Vec::new());
    for batch in numbers.chunks_mut(BATCH) {
        rows.clear();
        rows.resize(batch.len() * width, 0);
        has_more.clear();
        keys.load(batch, depth, &mut rows, &mut has_more);
        for (slot, row) in batch.iter_mut().zip(rows.chunks_exact(width)) {
            let code = code_of(index.seed, row);
            let is_match = |&(_, number): &(u64, u32)| prefixes[number as usize * width..][..width] == *row;
            *slot = u64::from(match index.find(code, is_match) {
                Some(&(_, number)) => number,
                // The sample misled.
                None if index.count() > count / LEAST_REPEATS => return None,
                None => {
                    prefixes.extend_from_slice(row);
                    index.add_number(code)
                }
            });
        }
    }
    let mut ranks = vec![0; index.count()];
    order_of_rows(prefixes, width).into_iter().zip(0..).for_each(|(number, rank)| ranks[number as usize] = rank);
    numbers.iter_mut().for_each(|number| *number = ranks[*number as usize]);
    Some((numbers, depth + width - 1))
}

#[inline]
fn code_of(seed: &'static SharedSeed, digits: &[u64]) -> u64 {
    Coder::code_of(seed, |coder| digits.iter().for_each(|digit| coder.write_u64(*digit)))
}

/// The most digits for which a sample has few distinct prefixes, if that is enough.
#[cfg_attr(debug_assertions, inline)]
fn prefix_width(count: usize, depth: usize, keys: &dyn KeySource) -> Option<usize> {
    if !WORTH_SAMPLING.contains(&count) {
        return None;
    }
    let longest = [0, count / 2, count - 1].into_iter().filter_map(|at| keys.digits_after(at as u64, depth)).max();
    let most = longest.filter(|longest| *longest >= LEAST_WIDTH)?.min(WIDE);
    let sample: Vec<u64> = sample_of(count, 2 * count.isqrt()).map(|at| at as u64).collect();
    let mut rows = vec![0; sample.len() * most];
    keys.load(&sample, depth, &mut rows, &mut Vec::new());
    let has_few = |width: &usize| {
        let codes = rows.chunks_exact(most).map(|row| code_of(SharedSeed::global_random(), &row[..*width]));
        let mut codes: Vec<u64> = codes.collect();
        radix_sort(&mut codes);
        codes.dedup();
        codes.len() <= sample.len() / LEAST_REPEATS
    };
    (LEAST_WIDTH..=most).take_while(has_few).last()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chain::order::{key::Key, orders::AsText, sort::Keys};
    use alloc::{format, string::String};

    const COUNT: usize = 20_000;

    fn ranks(text: impl Fn(usize) -> String) -> (Option<usize>, Option<Vec<u64>>) {
        let texts: Vec<String> = (0..COUNT).map(text).collect();
        let keys = Keys(|index| Key::new(AsText, texts[index as usize].as_str()));
        (prefix_width(COUNT, 0, &keys), rank_prefixes(COUNT, 0, &keys).map(|(ranks, _)| ranks))
    }

    #[test]
    fn few_prefixes_get_their_ranks() {
        let want = (0..COUNT as u64).map(|at| at * 3 % 5).collect();
        assert_eq!(ranks(|at| format!("{:021}{at:07}", at * 3 % 5)), (Some(3), Some(want)));
    }

    #[test]
    fn a_sample_that_misled_gives_no_ranks() {
        let sampled: Vec<usize> = sample_of(COUNT, 2 * COUNT.isqrt()).collect();
        let text = |at| format!("{:021}", if sampled.binary_search(&at).is_ok() { 0 } else { at });
        assert_eq!(ranks(text), (Some(3), None));
    }
}

//! A stable sort that packs the leading bits of each key and the item's index into one word, and sorts the words.

use super::{
    key::SortKey,
    permutation::Permutation,
    words::{range_of, sort_words},
};
use alloc::vec::Vec;
use core::{array, cmp::Ordering};

/// Up to this many items, setting up the words costs more than it saves.
pub(super) const FEW: usize = 20;
/// Keys that still tie after this many rounds are compared instead, which bounds the recursion.
const MOST_ROUNDS: usize = 24;

/// Sorts a short list of small items in place, or says that it is not one. For keys that cost nothing to read again.
#[inline]
pub fn sort_if_few<T>(items: &mut [T], compare: impl FnMut(&T, &T) -> Ordering) -> bool {
    let is_few = items.len() <= FEW && size_of::<T>() <= 32;
    if is_few {
        insertion_sort(items, compare);
    }
    is_few
}

#[inline]
pub fn insertion_sort<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    for mut place in 1..items.len() {
        while place > 0 && compare(&items[place], &items[place - 1]).is_lt() {
            items.swap(place, place - 1);
            place -= 1;
        }
    }
}

/// The stable order of `items` by `key`, which should be cheap: ties read it again.
#[inline]
pub fn order_of<'a, T, K: SortKey>(items: &'a [T], key: impl Fn(&'a T) -> K) -> Permutation {
    if items.len() <= FEW {
        let mut origins = array::from_fn(|index| index as u8);
        let key_at = |index: &u8| key(&items[usize::from(*index)]);
        insertion_sort(&mut origins[..items.len()], |a, b| key_at(a).compare(&key_at(b)));
        return Permutation::Few(origins);
    }
    existing_order(items, &key).unwrap_or_else(|| Permutation::Many(origins(items, key)))
}

/// Notices sorted and strictly reversed input in one pass; on any other it gives up at the first turn.
#[inline]
pub(super) fn existing_order<'a, T, K: SortKey>(items: &'a [T], key: &impl Fn(&'a T) -> K) -> Option<Permutation> {
    let [first, second, rest @ ..] = items else { return Some(Permutation::Unchanged) };
    let mut previous = key(second);
    let falls = previous.compare(&key(first)).is_lt();
    for item in rest {
        let current = key(item);
        if current.compare(&previous).is_lt() != falls {
            return None;
        }
        previous = current;
    }
    Some(if falls { Permutation::Reversed } else { Permutation::Unchanged })
}

fn origins<'a, T, K: SortKey>(items: &'a [T], key: impl Fn(&'a T) -> K) -> Vec<u64> {
    if const { !K::HAS_WORDS } {
        let mut pairs: Vec<(K, u64)> = items.iter().map(key).zip(0..).collect();
        pairs.sort_by(|a, b| a.0.compare(&b.0));
        return pairs.into_iter().map(|(_, origin)| origin).collect();
    }
    let (mut slots, packing) = packed(items.iter().map(|item| key(item).word(0)).collect());
    sort_words(&mut slots);
    Sorter::new(|index| key(&items[index as usize]), &packing).settle(&mut slots, &packing, 0, 1);
    slots
}

/// Packs each first word with its index.
pub(super) fn packed(mut words: Vec<u64>) -> (Vec<u64>, Packing) {
    let packing = Packing::of(&words, u64::MAX >> (words.len() as u64).leading_zeros());
    words.iter_mut().zip(0..).for_each(|(word, index)| *word = packing.pack(*word, index));
    (words, packing)
}

/// Spreads one set of words over the bits that the index leaves free.
pub(super) struct Packing {
    lowest: u64,
    shift: u32,
    pub index_mask: u64,
}

impl Packing {
    fn of(words: &[u64], index_mask: u64) -> Packing {
        let (lowest, highest) = range_of(words);
        Packing { lowest, shift: ((highest - lowest) | 1).leading_zeros(), index_mask }
    }

    #[inline]
    fn pack(&self, word: u64, index: u64) -> u64 {
        (word - self.lowest) << self.shift & !self.index_mask | index
    }

    fn is_lossless(&self) -> bool {
        self.shift >= self.index_mask.count_ones()
    }
}

pub(super) struct Sorter<F> {
    key_at: F,
    index_mask: u64,
    words: Vec<u64>,
}

impl<K: SortKey, F: Fn(u64) -> K> Sorter<F> {
    pub fn new(key_at: F, packing: &Packing) -> Self {
        Sorter { key_at, index_mask: packing.index_mask, words: Vec::new() }
    }

    /// Breaks the ties among sorted slots that were packed from word `depth`, and leaves bare indices in them.
    pub fn settle(&mut self, slots: &mut [u64], packing: &Packing, depth: usize, round: usize) {
        let mut rest = slots;
        while let Some((ties, after)) = next_ties(rest, self.index_mask) {
            self.break_ties(ties, depth + usize::from(packing.is_lossless()), round + 1);
            rest = after;
        }
    }

    /// Sorts rising indices whose keys agree on every word before `depth`.
    fn break_ties(&mut self, ties: &mut [u64], depth: usize, round: usize) {
        let has_words = depth < (self.key_at)(ties[0]).word_count();
        if !has_words && K::IS_ALL_WORDS {
            return;
        }
        if !has_words || ties.len() <= 3 || round > MOST_ROUNDS {
            return sort_indices(ties, &|a, b| (self.key_at)(a).compare(&(self.key_at)(b)));
        }
        self.words.clear();
        self.words.extend(ties.iter().map(|index| (self.key_at)(*index).word(depth)));
        let packing = Packing::of(&self.words, self.index_mask);
        ties.iter_mut().zip(&self.words).for_each(|(slot, word)| *slot = packing.pack(*word, *slot));
        sort_words(ties);
        self.settle(ties, &packing, depth, round);
    }
}

/// Strips slots to their indices up to the end of the first run of ties. Gives that run, and what follows it.
fn next_ties(slots: &mut [u64], index_mask: u64) -> Option<(&mut [u64], &mut [u64])> {
    let is_tie = |a: u64, b: u64| (a ^ b) <= index_mask;
    let start = slots.windows(2).position(|pair| is_tie(pair[0], pair[1])).unwrap_or(slots.len());
    let end = start + slots[start..].iter().take_while(|slot| is_tie(**slot, slots[start])).count();
    let (stripped, after) = slots.split_at_mut(end);
    stripped.iter_mut().for_each(|slot| *slot &= index_mask);
    (start < end).then_some((&mut stripped[start..], after))
}

/// Not generic, so users' builds do not compile a sort for each type of key.
fn sort_indices(indices: &mut [u64], compare: &dyn Fn(u64, u64) -> Ordering) {
    indices.sort_by(|a, b| compare(*a, *b));
}

//! A stable sort on packed keys: the leading bits of an item's key and the item's index, together in one `u64`.

use super::{
    key::{Behind, Key, Order, SortKey},
    permutation::{FEW, Permutation, insertion_sort, sort_if_few},
    radix::{radix_sort, range_of},
};
use alloc::vec::Vec;
use core::{array, cmp::Ordering};

/// Keys that still tie after this many rounds are compared instead, which bounds the recursion.
const MOST_ROUNDS: usize = 24;

/// Sorts items that are their own keys.
pub fn sort_items<T, O: Order<T>, const DESCENDING: bool>(mut items: Vec<T>) -> Vec<T> {
    let compare = |a: &T, b: &T| O::compare(a, b, DESCENDING);
    if const { O::HIDES_TIES } {
        items.sort_unstable_by(compare);
    } else if const { !O::HAS_DIGITS } {
        items.sort_by(compare);
    } else if !sort_if_few(&mut items, compare) {
        return order_of(&items, Key::<_, Behind<O>, DESCENDING>::of).apply(items);
    }
    items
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
    if const { !K::HAS_DIGITS } {
        let mut pairs: Vec<(K, u64)> = items.iter().map(key).zip(0..).collect();
        pairs.sort_by(|a, b| a.0.compare(&b.0));
        return pairs.into_iter().map(|(_, origin)| origin).collect();
    }
    let (mut packed_keys, packing) = pack_all(items.iter().map(|item| key(item).digit(0)).collect());
    radix_sort(&mut packed_keys);
    Sorter::new(|index| key(&items[index as usize]), &packing).break_all_ties(&mut packed_keys, &packing, 0, 1);
    packed_keys
}

/// Packs each first digit with its index.
pub(super) fn pack_all(mut digits: Vec<u64>) -> (Vec<u64>, Packing) {
    let packing = Packing::of(&digits, u64::MAX >> (digits.len() as u64).leading_zeros());
    digits.iter_mut().zip(0..).for_each(|(digit, index)| *digit = packing.pack(*digit, index));
    (digits, packing)
}

/// Spreads one set of digits over the bits that the index leaves free.
pub(super) struct Packing {
    lowest: u64,
    shift: u32,
    pub index_mask: u64,
}

impl Packing {
    fn of(digits: &[u64], index_mask: u64) -> Packing {
        let (lowest, highest) = range_of(digits);
        Packing { lowest, shift: ((highest - lowest) | 1).leading_zeros(), index_mask }
    }

    #[inline]
    fn pack(&self, digit: u64, index: u64) -> u64 {
        (digit - self.lowest) << self.shift & !self.index_mask | index
    }

    fn is_lossless(&self) -> bool {
        self.shift >= self.index_mask.count_ones()
    }
}

pub(super) struct Sorter<F> {
    key_at: F,
    index_mask: u64,
    digits: Vec<u64>,
}

impl<K: SortKey, F: Fn(u64) -> K> Sorter<F> {
    pub fn new(key_at: F, packing: &Packing) -> Self {
        Sorter { key_at, index_mask: packing.index_mask, digits: Vec::new() }
    }

    /// Breaks the ties among sorted keys that were packed from digit `depth`, and leaves bare indices in them.
    pub fn break_all_ties(&mut self, packed_keys: &mut [u64], packing: &Packing, depth: usize, round: usize) {
        let mut rest = packed_keys;
        while let Some((ties, after)) = next_ties(rest, self.index_mask) {
            self.break_ties(ties, depth + usize::from(packing.is_lossless()), round + 1);
            rest = after;
        }
    }

    /// Sorts rising indices whose keys agree on every digit before `depth`.
    fn break_ties(&mut self, ties: &mut [u64], depth: usize, round: usize) {
        let has_digits = depth < (self.key_at)(ties[0]).digit_count();
        if !has_digits && K::IS_ALL_DIGITS {
            return;
        }
        if !has_digits || ties.len() <= 3 || round > MOST_ROUNDS {
            return sort_indices(ties, &|a, b| (self.key_at)(a).compare(&(self.key_at)(b)));
        }
        self.digits.clear();
        self.digits.extend(ties.iter().map(|index| (self.key_at)(*index).digit(depth)));
        let packing = Packing::of(&self.digits, self.index_mask);
        ties.iter_mut().zip(&self.digits).for_each(|(packed, digit)| *packed = packing.pack(*digit, *packed));
        radix_sort(ties);
        self.break_all_ties(ties, &packing, depth, round);
    }
}

/// Strips packed keys to their indices up to the end of the first run of ties. Gives that run, and what follows it.
fn next_ties(packed_keys: &mut [u64], index_mask: u64) -> Option<(&mut [u64], &mut [u64])> {
    let is_tie = |a: u64, b: u64| (a ^ b) <= index_mask;
    let start = packed_keys.windows(2).position(|pair| is_tie(pair[0], pair[1])).unwrap_or(packed_keys.len());
    let end = start + packed_keys[start..].iter().take_while(|packed| is_tie(**packed, packed_keys[start])).count();
    let (stripped, after) = packed_keys.split_at_mut(end);
    stripped.iter_mut().for_each(|packed| *packed &= index_mask);
    (start < end).then_some((&mut stripped[start..], after))
}

/// Not generic, so users' builds do not compile a sort for each type of key.
fn sort_indices(indices: &mut [u64], compare: &dyn Fn(u64, u64) -> Ordering) {
    indices.sort_by(|a, b| compare(*a, *b));
}

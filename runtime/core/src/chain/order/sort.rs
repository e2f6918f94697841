//! A stable sort that orders items by one digit of their keys, and then breaks the ties.

use super::{
    key::{Behind, Key, Order, SortKey},
    packing::sort_digits,
    permutation::{FEW, Permutation, insertion_sort, sort_if_few},
    prefixes::rank_prefixes,
    radix::radix_sort,
    ties::{KeySource, break_ties},
};
use alloc::vec::Vec;
use core::{array, cmp::Ordering};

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
    let depth = shared_digits(&items[0], items, &key);
    let keys = Keys(|index| key(&items[index as usize]));
    let (digits, depth) = rank_prefixes(items.len(), depth, &keys)
        .unwrap_or_else(|| (items.iter().map(|item| key(item).digit(depth)).collect(), depth));
    let mut sorted = sort_digits(digits, radix_sort);
    break_ties(&mut sorted.keys, &sorted.level, depth, &keys);
    sorted.keys
}

/// How many leading digits every key shares with that of `first`, short of its last. Mostly the first few keys say 0.
#[inline]
pub(super) fn shared_digits<'a, T, K: SortKey>(first: &'a T, items: &'a [T], key: &impl Fn(&'a T) -> K) -> usize {
    let first = key(first);
    let (mut shared, mut items) = (first.digit_count() - 1, items.iter());
    while shared > 0
        && let Some(other) = items.next().map(key)
    {
        // No key's digits are the start of another's, so `other` does not run out before it differs.
        shared = (0..shared).find(|at| first.digit(*at) != other.digit(*at)).unwrap_or(shared);
    }
    shared
}

/// The key of each index.
pub(super) struct Keys<F>(pub F);

impl<K: SortKey, F: Fn(u64) -> K> KeySource for Keys<F> {
    fn digits_after(&self, index: u64, depth: usize) -> Option<usize> {
        let left = self.0(index).digit_count().saturating_sub(depth);
        (left > 0 || !K::IS_ALL_DIGITS).then_some(left)
    }

    /// Each loop is short and misses the cache in one place, so that the processor can wait for many misses at once.
    fn load(&self, indices: &[u64], depth: usize, rows: &mut [u64], has_more: &mut Vec<bool>) {
        let (width, keys) = (rows.len() / indices.len(), || indices.iter().map(|index| self.0(*index)));
        has_more.extend(keys().map(|key| key.digit_count() > depth + width || !K::IS_ALL_DIGITS));
        for column in 0..width {
            for (key, row) in keys().zip(rows.chunks_exact_mut(width)) {
                if depth + column < key.digit_count() {
                    row[column] = key.digit(depth + column);
                }
            }
        }
    }

    fn compare(&self, a: u64, b: u64) -> Ordering {
        self.0(a).compare(&self.0(b))
    }
}

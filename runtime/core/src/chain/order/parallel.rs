//! The sorts, with their keys read and radix-sorted on rayon.

use super::{
    key::{Behind, Key, Order, SortKey},
    packing::{Sorted, sort_digits},
    permutation::Permutation,
    prefixes::rank_prefixes,
    radix::radix_sort_by,
    sort::{Keys, existing_order, order_of, shared_digits, sort_items},
    ties::break_ties,
};
use alloc::vec::Vec;
use core::cmp::Ordering;
use rayon::prelude::*;

/// A shorter list is sorted before the pool has woken.
const WORTH_SPREADING: usize = 1 << 14;

pub fn keys<'a, T: Sync, K: Send>(items: &'a [T], key: impl Fn(&'a T) -> K + Sync) -> Vec<K> {
    if items.len() < WORTH_SPREADING { items.iter().map(key).collect() } else { items.par_iter().map(&key).collect() }
}

pub fn sort_by<'a, T: Sync, K: SortKey>(items: &'a [T], key: impl Fn(&'a T) -> K + Sync) -> Permutation {
    if items.len() < WORTH_SPREADING {
        return order_of(items, key);
    }
    let order_from = |start: usize| existing_order(&items[start..items.len().min(start + WORTH_SPREADING + 1)], &key);
    let holds_throughout = |order: &Permutation| {
        let starts = (WORTH_SPREADING..items.len() - 1).into_par_iter().step_by(WORTH_SPREADING);
        starts.all(|start| order_from(start).as_ref() == Some(order))
    };
    order_from(0).filter(holds_throughout).unwrap_or_else(|| Permutation::Many(origins(items, key)))
}

fn origins<'a, T: Sync, K: SortKey>(items: &'a [T], key: impl Fn(&'a T) -> K + Sync) -> Vec<u64> {
    let key_at = |index: u64| key(&items[index as usize]);
    if const { !K::HAS_DIGITS } {
        let mut origins: Vec<u64> = (0..items.len() as u64).collect();
        origins.par_sort_by(|a, b| key_at(*a).compare(&key_at(*b)));
        return origins;
    }
    let shared = items.par_chunks(WORTH_SPREADING).map(|piece| shared_digits(&items[0], piece, &key));
    let depth = shared.min().unwrap_or(0);
    let sort =
        |keys: &mut [u64]| radix_sort_by(keys, |buckets, sort| buckets.into_par_iter().for_each_init(Vec::new, sort));
    let (digits, depth) = rank_prefixes(items.len(), depth, &Keys(key_at))
        .unwrap_or_else(|| (items.par_iter().map(|item| key(item).digit(depth)).collect(), depth));
    let Sorted { mut keys, level } = sort_digits(digits, sort);
    let sections = sections(&mut keys, level.packing.index_mask);
    sections.into_par_iter().for_each(|section| break_ties(section, &level, depth, &Keys(key_at)));
    keys
}

/// Cuts sorted keys into parts of like size, but never through a run of ties.
fn sections(mut keys: &mut [u64], index_mask: u64) -> Vec<&mut [u64]> {
    let (size, mut sections) = (keys.len().div_ceil(4 * rayon::current_num_threads()), Vec::new());
    while let Some(last) = keys.get(size.min(keys.len()).wrapping_sub(1)).copied() {
        let (section, rest) = keys.split_at_mut(keys.partition_point(|packed| *packed <= last | index_mask));
        sections.push(section);
        keys = rest;
    }
    sections
}

pub fn sort<T: Send + Sync, O: Order<T>, const DESCENDING: bool>(_order: O, mut items: Vec<T>) -> Vec<T> {
    let compare = |a: &T, b: &T| O::compare(a, b, DESCENDING);
    match items.len() {
        ..WORTH_SPREADING => return sort_items::<T, O, DESCENDING>(items),
        _ if O::HIDES_TIES => items.par_sort_unstable_by(compare),
        _ if O::HAS_DIGITS => return sort_by(&items, Key::<_, Behind<O>, DESCENDING>::of).apply(items),
        _ => items.par_sort_by(compare),
    }
    items
}

pub fn sort_with<T: Send>(mut items: Vec<T>, compare: impl Fn(&T, &T) -> Ordering + Sync) -> Vec<T> {
    if items.len() < WORTH_SPREADING {
        items.sort_by(compare);
    } else {
        items.par_sort_by(compare);
    }
    items
}

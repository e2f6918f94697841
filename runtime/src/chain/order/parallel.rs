//! The sorts, with their keys read and their words sorted on rayon.

use super::{
    key::{Key, SortKey},
    orders::{Behind, Order},
    permutation::Permutation,
    sort::{Sorter, existing_order, order_of, packed},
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
    if const { !K::HAS_WORDS } {
        let mut origins: Vec<u64> = (0..items.len() as u64).collect();
        origins.par_sort_by(|a, b| key_at(*a).compare(&key_at(*b)));
        return origins;
    }
    let (mut slots, packing) = packed(items.par_iter().map(|item| key(item).word(0)).collect());
    sort_words(&mut slots);
    let sections = sections(&mut slots, packing.index_mask);
    sections.into_par_iter().for_each(|section| Sorter::new(key_at, &packing).settle(section, &packing, 0, 1));
    slots
}

fn sort_words(words: &mut [u64]) {
    super::words::sort_words_by(words, |buckets, sort| buckets.into_par_iter().for_each_init(Vec::new, sort));
}

/// Cuts sorted slots into parts of like size, but never through a run of ties.
fn sections(mut slots: &mut [u64], index_mask: u64) -> Vec<&mut [u64]> {
    let (size, mut sections) = (slots.len().div_ceil(4 * rayon::current_num_threads()), Vec::new());
    while let Some(last) = slots.get(size.min(slots.len()).wrapping_sub(1)).copied() {
        let (section, rest) = slots.split_at_mut(slots.partition_point(|slot| *slot <= last | index_mask));
        sections.push(section);
        slots = rest;
    }
    sections
}

pub fn sort<T: Send + Sync, O: Order<T>, const DESCENDING: bool>(_order: O, mut items: Vec<T>) -> Vec<T> {
    let compare = |a: &T, b: &T| O::compare(a, b, DESCENDING);
    match items.len() {
        ..WORTH_SPREADING => return O::sort::<DESCENDING>(items),
        _ if O::HIDES_TIES => items.par_sort_unstable_by(compare),
        _ if O::HAS_WORDS => return sort_by(&items, Key::<_, Behind<O>, DESCENDING>::of).apply(items),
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

//! A stable sort that packs the leading bits of each key and the item's index into one word, and sorts the words.

use super::key::SortKey;
use alloc::vec::Vec;
use core::array;

/// Up to this many items, setting up the words costs more than it saves.
const FEW: usize = 20;
/// Keys that still tie after this many rounds are compared instead, which bounds the recursion.
const MOST_ROUNDS: usize = 24;

/// Where each item goes. It borrows nothing, so the keys can borrow the items that it will move.
pub enum Permutation {
    Unchanged,
    Reversed,
    /// For each place, the index of the item that belongs there.
    Few([u8; FEW]),
    Many(Vec<u64>),
}

impl Permutation {
    #[inline]
    pub fn apply<T>(self, mut items: Vec<T>) -> Vec<T> {
        match self {
            Permutation::Unchanged => {}
            Permutation::Reversed => items.reverse(),
            Permutation::Few(origins) => {
                for place in 0..items.len() {
                    let mut origin = usize::from(origins[place]);
                    // An item from an earlier place was swapped away: follow it.
                    while origin < place {
                        origin = usize::from(origins[origin]);
                    }
                    items.swap(place, origin);
                }
            }
            Permutation::Many(origins) => return gather(items, origins),
        }
        items
    }
}

/// Independent reads let the processor overlap the cache misses, which following cycles would not.
fn gather<T>(items: Vec<T>, origins: Vec<u64>) -> Vec<T> {
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    origins.into_iter().map(|origin| items[origin as usize].take().expect("each index occurs once")).collect()
}

/// The stable order of `items` by `key`.
#[inline]
pub fn order_of<'a, T, K: SortKey>(items: &'a [T], mut key: impl FnMut(&'a T) -> K) -> Permutation {
    if items.len() <= FEW {
        return by_insertion(items, key);
    }
    match existing_order(items, &mut key) {
        Some(order) => order,
        None => Permutation::Many(origins(items.iter().map(key).collect())),
    }
}

#[inline]
fn by_insertion<'a, T, K: SortKey>(items: &'a [T], mut key: impl FnMut(&'a T) -> K) -> Permutation {
    let keys: [Option<K>; FEW] = array::from_fn(|index| items.get(index).map(&mut key));
    let mut origins = [0; FEW];
    for (index, key) in keys.iter().map_while(Option::as_ref).enumerate() {
        let mut place = index;
        while place > 0 && keys[usize::from(origins[place - 1])].as_ref().is_some_and(|seen| key.compare(seen).is_lt())
        {
            origins[place] = origins[place - 1];
            place -= 1;
        }
        origins[place] = index as u8;
    }
    Permutation::Few(origins)
}

/// Notices sorted and strictly reversed input in one pass; on any other it gives up at the first turn.
#[inline]
fn existing_order<'a, T, K: SortKey>(items: &'a [T], key: &mut impl FnMut(&'a T) -> K) -> Option<Permutation> {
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

fn origins<K: SortKey>(keys: Vec<K>) -> Vec<u64> {
    if const { !K::HAS_WORDS } {
        let mut pairs: Vec<(K, u64)> = keys.into_iter().zip(0..).collect();
        pairs.sort_by(|a, b| a.0.compare(&b.0));
        return pairs.into_iter().map(|(_, origin)| origin).collect();
    }
    let mut sorter = Sorter { index_mask: u64::MAX >> (keys.len() as u64).leading_zeros(), keys, words: Vec::new() };
    let mut slots: Vec<u64> = sorter.keys.iter().map(|key| key.word(0)).collect();
    let packing = Packing::of(&slots, sorter.index_mask);
    slots.iter_mut().zip(0..).for_each(|(slot, index)| *slot = packing.pack(*slot, index));
    sorter.sort_packed(&mut slots, &packing, 0, 1);
    slots
}

/// Spreads one set of words over the bits that the index leaves free.
struct Packing {
    lowest: u64,
    shift: u32,
    index_mask: u64,
}

impl Packing {
    fn of(words: &[u64], index_mask: u64) -> Packing {
        let (lowest, highest) = words.iter().fold((u64::MAX, 0), |(low, high), word| (low.min(*word), high.max(*word)));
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

struct Sorter<K> {
    keys: Vec<K>,
    index_mask: u64,
    words: Vec<u64>,
}

impl<K: SortKey> Sorter<K> {
    /// Sorts slots packed from word `depth`, and leaves bare indices in them.
    fn sort_packed(&mut self, slots: &mut [u64], packing: &Packing, depth: usize, round: usize) {
        sort_words(slots);
        let index_mask = self.index_mask;
        for ties in slots.chunk_by_mut(|a, b| (a ^ b) <= index_mask) {
            ties.iter_mut().for_each(|slot| *slot &= index_mask);
            if ties.len() > 1 {
                self.break_ties(ties, depth + usize::from(packing.is_lossless()), round + 1);
            }
        }
    }

    /// Sorts rising indices whose keys agree on every word before `depth`.
    fn break_ties(&mut self, ties: &mut [u64], depth: usize, round: usize) {
        let has_words = depth < self.keys[ties[0] as usize].word_count();
        if !has_words && K::IS_ALL_WORDS {
            return;
        }
        if !has_words || ties.len() <= 3 || round > MOST_ROUNDS {
            return sort_indices(ties, &|a, b| self.keys[a].compare(&self.keys[b]));
        }
        self.words.clear();
        self.words.extend(ties.iter().map(|index| self.keys[*index as usize].word(depth)));
        let packing = Packing::of(&self.words, self.index_mask);
        ties.iter_mut().zip(&self.words).for_each(|(slot, word)| *slot = packing.pack(*word, *slot));
        self.sort_packed(ties, &packing, depth, round);
    }
}

// These two are not generic, so users' builds do not compile a sort for each type of key.

fn sort_indices(indices: &mut [u64], compare: &dyn Fn(usize, usize) -> core::cmp::Ordering) {
    indices.sort_by(|a, b| compare(*a as usize, *b as usize));
}

fn sort_words(words: &mut [u64]) {
    let falls = words.windows(2).filter(|pair| pair[0] > pair[1]).count();
    // The stable sort merges long runs; the unstable one is faster on everything else.
    if falls.min(words.len() - falls) < words.len() / 1024 {
        words.sort();
    } else {
        words.sort_unstable();
    }
}

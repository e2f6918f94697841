//! Hash tables that remember the order in which keys were first seen.

use super::hold::GroupKey;
use alloc::vec::Vec;
use core::hash::{BuildHasher, Hasher};
use foldhash::fast::{FoldHasher, RandomState};
use hashbrown::HashTable;

#[inline(always)]
fn hash_of(seed: &RandomState, feed: impl FnOnce(&mut FoldHasher<'static>)) -> u64 {
    let mut hasher = seed.build_hasher();
    feed(&mut hasher);
    hasher.finish()
}

/// One value for each distinct key.
pub struct Groups<S, V> {
    indices: HashTable<usize>,
    entries: Vec<(S, V)>,
    seed: RandomState,
    /// Set by the first key, since `S` alone does not say how to hash and compare.
    rules: Option<KeyRules<S>>,
}

struct KeyRules<S> {
    hash: fn(&S, &mut FoldHasher<'static>),
    same: fn(&S, &S) -> bool,
}

impl<S, V> Groups<S, V> {
    #[inline]
    pub fn empty() -> Self {
        Groups { indices: HashTable::new(), entries: Vec::new(), seed: RandomState::default(), rules: None }
    }

    /// The value for `key`, which `start` makes if the key is new.
    #[inline(always)]
    pub fn entry<K: GroupKey<Stored = S>>(&mut self, key: K, start: impl FnOnce() -> V) -> &mut V {
        let hash = hash_of(&self.seed, |hasher| key.hash(hasher));
        let index = match self.indices.find(hash, |index| key.matches(&self.entries[*index].0)) {
            Some(index) => *index,
            None => self.insert(hash, key, start()),
        };
        &mut self.entries[index].1
    }

    #[inline(never)]
    fn insert<K: GroupKey<Stored = S>>(&mut self, hash: u64, key: K, value: V) -> usize {
        let rules = self.rules.insert(KeyRules { hash: K::hash_stored, same: K::are_same });
        let rehash = rules.hash;
        self.add(hash, (key.store(), value), rehash)
    }

    #[inline]
    fn add(&mut self, hash: u64, entry: (S, V), rehash: fn(&S, &mut FoldHasher<'static>)) -> usize {
        let Groups { indices, entries, seed, .. } = self;
        let index = entries.len();
        entries.push(entry);
        indices.insert_unique(hash, index, |index| hash_of(seed, |hasher| rehash(&entries[*index].0, hasher)));
        index
    }

    pub fn merge(&mut self, later: Self, merge_values: impl Fn(&mut V, V)) {
        let Some(rules) = later.rules else { return };
        for (key, value) in later.entries {
            let hash = hash_of(&self.seed, |hasher| (rules.hash)(&key, hasher));
            match self.indices.find(hash, |index| (rules.same)(&key, &self.entries[*index].0)) {
                Some(index) => merge_values(&mut self.entries[*index].1, value),
                None => _ = self.add(hash, (key, value), rules.hash),
            }
        }
        self.rules = Some(rules);
    }

    /// Looks up by a key of another type, which must hash as the stored one does.
    #[inline]
    pub(super) fn find(
        &mut self,
        feed: impl FnOnce(&mut FoldHasher<'static>),
        is: impl Fn(&S) -> bool,
    ) -> Option<&mut V> {
        let index = *self.indices.find(hash_of(&self.seed, feed), |index| is(&self.entries[*index].0))?;
        Some(&mut self.entries[index].1)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    #[inline]
    pub fn finish(self) -> Vec<(S, V)> {
        self.entries
    }
}

pub struct CountBy<S>(pub(in crate::chain) Groups<S, usize>);

impl<S> CountBy<S> {
    #[inline(always)]
    pub fn push<K: GroupKey<Stored = S>>(&mut self, key: K) {
        *self.0.entry(key, || 0) += 1;
    }

    #[inline]
    pub fn finish(self) -> Vec<(S, usize)> {
        self.0.finish()
    }

    #[inline]
    pub fn merge(&mut self, later: Self) {
        self.0.merge(later.0, |count, more| *count += more);
    }
}

/// The keys seen so far. Their order is not needed, so they sit in the table itself.
pub struct Unique<S> {
    seen: HashTable<S>,
    seed: RandomState,
}

impl<S> Unique<S> {
    #[inline]
    pub(in crate::chain) fn empty() -> Self {
        Unique { seen: HashTable::new(), seed: RandomState::default() }
    }

    #[inline(always)]
    pub fn admits<K: GroupKey<Stored = S>>(&mut self, key: K) -> bool {
        let Unique { seen, seed } = self;
        let hash = hash_of(seed, |hasher| key.hash(hasher));
        let is_new = seen.find(hash, |stored| key.matches(stored)).is_none();
        if is_new {
            seen.insert_unique(hash, key.store(), |stored| hash_of(seed, |hasher| K::hash_stored(stored, hasher)));
        }
        is_new
    }
}

//! Tables that remember the order in which keys were first seen.

use super::{
    code::Coder,
    equality::Equality,
    hold::GroupKey,
    index::{KeyIndex, Number},
};
use alloc::vec::Vec;
use core::{hint, marker::PhantomData};

/// Where an item goes: to the group with this number, or to that of a key with this code. Apart from the item, since a
/// key may borrow from it.
pub enum Target<S> {
    Group(usize),
    Key(u64, S),
}

/// One value for each distinct key, in a list by the key's number. Stored keys are an `S`, and compare as `E` says.
pub struct Groups<S, V, E> {
    numbers: Numbers,
    entries: Vec<(S, V)>,
    equality: PhantomData<fn() -> E>,
}

/// The part of [`Groups`] that is not generic, so that a program compiles it only once.
struct Numbers {
    index: KeyIndex<Number>,
    codes: Vec<u64>,
}

impl Numbers {
    #[cfg_attr(not(debug_assertions), inline(never))]
    #[cfg_attr(debug_assertions, inline)]
    fn add(&mut self, code: u64) {
        let Numbers { index, codes } = self;
        index.add(code, Number::new(codes.len()), |_| codes.iter().copied().zip((0..).map(Number::new)));
        codes.push(code);
    }
}

impl<S, V, E> Groups<S, V, E> {
    #[inline]
    pub fn empty() -> Self {
        let numbers = Numbers { index: KeyIndex::empty(), codes: Vec::new() };
        Groups { numbers, entries: Vec::new(), equality: PhantomData }
    }

    /// For a table that is sure to get many items.
    #[cfg(feature = "par")]
    pub(in crate::chain) fn expect_many(&mut self) {
        self.numbers.index.spare_bytes = 1 << 16;
    }

    /// The value for `key`, which `start` makes if the key is new.
    #[inline(always)]
    pub fn entry<K: GroupKey<Stored = S, Equality = E>>(&mut self, key: K, start: impl FnOnce() -> V) -> &mut V {
        let number = self.number(key, start);
        self.value(number)
    }

    #[inline(always)]
    pub(in crate::chain) fn number<K>(&mut self, key: K, start: impl FnOnce() -> V) -> usize
    where
        K: GroupKey<Stored = S, Equality = E>,
    {
        let code = self.code_of(|coder| key.hash(coder));
        self.find(code, |stored| key.matches(stored)).unwrap_or_else(|| {
            hint::cold_path();
            self.add(code, key.store(), start())
        })
    }

    #[inline(always)]
    pub(in crate::chain) fn code_of(&self, feed: impl FnOnce(&mut Coder)) -> u64 {
        self.numbers.index.code_of(feed)
    }

    /// Looks up by a key of any type that hashes as the stored one does.
    #[inline(always)]
    pub(in crate::chain) fn find(&self, code: u64, is_match: impl Fn(&S) -> bool) -> Option<usize> {
        self.numbers.index.find(code, |number| is_match(&self.entries[number.get()].0)).map(|number| number.get())
    }

    #[inline(always)]
    pub(in crate::chain) fn value(&mut self, number: usize) -> &mut V {
        &mut self.entries[number].1
    }

    /// Inlined, since a copy of the entry from the stack would wait for every earlier write that missed the cache.
    #[inline(always)]
    pub(in crate::chain) fn add(&mut self, code: u64, key: S, value: V) -> usize {
        self.entries.push((key, value));
        self.numbers.add(code);
        self.entries.len() - 1
    }

    /// A guess at the number of the key with this code. No keys are compared, so the caller must check it.
    #[cfg(feature = "par")]
    #[inline(always)]
    pub(in crate::chain) fn likely_number(&self, code: u64) -> Option<usize> {
        self.numbers.index.find(code, |_| true).map(|number| number.get())
    }

    #[cfg(feature = "par")]
    #[inline(always)]
    pub(in crate::chain) fn key(&self, number: usize) -> Option<&S> {
        self.entries.get(number).map(|(key, _)| key)
    }

    pub fn merge(&mut self, later: Self, merge_values: impl Fn(&mut V, V))
    where
        E: Equality<S>,
    {
        for (code, (key, value)) in later.into_coded() {
            match self.find(code, |stored| E::same(&key, stored)) {
                Some(number) => merge_values(self.value(number), value),
                None => _ = self.add(code, key, value),
            }
        }
    }

    pub(in crate::chain) fn into_coded(self) -> impl Iterator<Item = (u64, (S, V))> {
        self.numbers.codes.into_iter().zip(self.entries)
    }

    #[inline(always)]
    pub(in crate::chain) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn finish(self) -> Vec<(S, V)> {
        self.entries
    }
}

/// How many items have each key.
pub struct Counts<S, E> {
    groups: Groups<S, usize, E>,
    /// For keys that are one plain byte: the counts by code, which are added to `groups` in the end.
    by_byte: Vec<usize>,
}

impl<S, E> Counts<S, E> {
    #[inline]
    pub(in crate::chain) fn empty() -> Self {
        Counts { groups: Groups::empty(), by_byte: Vec::new() }
    }

    #[inline(always)]
    pub fn push<K: GroupKey<Stored = S, Equality = E>>(&mut self, key: K) {
        if const { K::IS_PLAIN && size_of::<S>() == 1 } {
            let code = self.groups.code_of(|coder| key.hash(coder));
            if let Some(count @ 1..) = usize::try_from(code).ok().and_then(|at| self.by_byte.get_mut(at)) {
                *count += 1;
                return;
            }
            hint::cold_path();
            if let Ok(byte) = u8::try_from(code) {
                self.by_byte.resize(256, 0);
                self.by_byte[usize::from(byte)] = 1;
                self.groups.entry(key, || 0);
                return;
            }
        }
        *self.groups.entry(key, || 0) += 1;
    }

    pub fn merge(&mut self, later: Self)
    where
        E: Equality<S>,
    {
        self.groups.merge(later.into_groups(), |count, more| *count += more);
    }

    #[inline]
    fn into_groups(mut self) -> Groups<S, usize, E> {
        if !self.by_byte.is_empty() {
            for (code, (_, count)) in self.groups.numbers.codes.iter().zip(&mut self.groups.entries) {
                *count += u8::try_from(*code).ok().and_then(|byte| self.by_byte.get(usize::from(byte))).unwrap_or(&0);
            }
        }
        self.groups
    }

    #[inline]
    pub fn finish(self) -> Vec<(S, usize)> {
        self.into_groups().finish()
    }
}

/// Keys, each with a small `V`. Their order is not needed, so they sit in the index itself.
pub struct KeySet<S, V = ()>(pub(in crate::chain) KeyIndex<(S, V)>);

impl<S, V> KeySet<S, V> {
    /// Adds a key that was not found. `hash` is how such keys hash.
    #[inline(always)]
    pub(super) fn add(&mut self, code: u64, key: S, value: V, hash: impl Fn(&S, &mut Coder)) {
        let seed = self.0.seed;
        let with_code = move |entry: (S, V)| (Coder::code_of(seed, |coder| hash(&entry.0, coder)), entry);
        self.0.add(code, (key, value), |old| old.map(with_code));
    }
}

impl<S> KeySet<S> {
    #[inline(always)]
    pub fn admits<K: GroupKey<Stored = S>>(&mut self, key: K) -> bool {
        let code = self.0.code_of(|coder| key.hash(coder));
        let is_new = self.0.find(code, |(stored, _)| key.matches(stored)).is_none();
        if is_new {
            self.add(code, key.store(), (), K::hash_stored);
        }
        is_new
    }
}

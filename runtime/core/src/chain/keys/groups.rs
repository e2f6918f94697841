//! Tables that remember the order in which keys were first seen.

use super::{
    code::Coder,
    equality::Equality,
    hold::GroupKey,
    index::{KeyIndex, Number},
};
use alloc::vec::Vec;
use core::{hint, marker::PhantomData};

/// The most keys that `prefetch` takes.
#[cfg(feature = "par")]
pub const PREFETCHED: usize = 32;

/// One value for each distinct key, in a list by the key's number. Stored keys are an `S`, and compare as `E` says.
pub struct Groups<S, V, E> {
    numbers: Numbers,
    entries: Vec<(S, V)>,
    equality: PhantomData<fn() -> E>,
}

/// The part of [`Groups`] that is not generic, so that users' builds do not compile it.
struct Numbers {
    index: KeyIndex<Number>,
    codes: Vec<u64>,
}

impl Numbers {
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

    #[inline(never)]
    pub(in crate::chain) fn add(&mut self, code: u64, key: S, value: V) -> usize {
        self.numbers.add(code);
        self.entries.push((key, value));
        self.entries.len() - 1
    }

    /// Loads the entries for some keys into the cache. These short loops let the processor wait for many misses at
    /// once, where the lookups themselves would wait for one after another.
    #[cfg(feature = "par")]
    #[inline(always)]
    pub(in crate::chain) fn prefetch<'k>(&self, keys: impl Iterator<Item = (u64, &'k S)>)
    where
        S: 'k,
        E: Equality<S>,
    {
        let mut likely = [None; PREFETCHED];
        for (entry, (code, key)) in likely.iter_mut().zip(keys) {
            *entry = self.numbers.index.find(code, |_| true).map(|number| (key, number.get()));
        }
        // Only a key can be read, and the next entry's is close to the end of this one.
        let reads = |(key, number)| {
            let is_at =
                |number: usize| usize::from(self.entries.get(number).is_some_and(|entry| E::same(key, &entry.0)));
            is_at(number) + is_at(number + 1)
        };
        hint::black_box(likely.into_iter().flatten().map(reads).sum::<usize>());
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

impl<S, V: Copy> KeySet<S, V> {
    /// Gives the value that `key` has, or else stores it with `value`.
    #[inline(always)]
    pub(in crate::chain) fn insert<K: GroupKey<Stored = S>>(&mut self, key: K, value: impl FnOnce() -> V) -> Option<V> {
        let (code, seed) = (self.0.code_of(|coder| key.hash(coder)), self.0.seed);
        if let Some((_, known)) = self.0.find(code, |(stored, _)| key.matches(stored)) {
            return Some(*known);
        }
        let with_code = move |entry: (S, V)| (Coder::code_of(seed, |coder| K::hash_stored(&entry.0, coder)), entry);
        self.0.add(code, (key.store(), value()), |old| old.map(with_code));
        None
    }
}

impl<S> KeySet<S> {
    #[inline(always)]
    pub fn admits<K: GroupKey<Stored = S>>(&mut self, key: K) -> bool {
        self.insert(key, || ()).is_none()
    }
}

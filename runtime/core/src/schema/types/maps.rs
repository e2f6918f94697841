//! Maps.

use super::items::{Items, ItemsMut, Iterate, Keyed, MergeOne, ReadOne, check_entries, segment_of};
use crate::schema::{
    description::Type,
    error::{Collector, kinds},
    read::{Reader, Slot},
    rules::{Fingerprint, fingerprint_unordered},
    traits::{Parse, Patching, Validate},
};
use alloc::collections::BTreeMap;
use core::{
    hash::{BuildHasher, Hash},
    mem::take,
};
use std::collections::HashMap;

/// What all maps have in common.
trait Map<K, V>: Default {
    /// Whether the key is new.
    fn put(&mut self, key: K, value: V) -> bool;
    fn has(&self, key: &K) -> bool;
    fn count(&self) -> usize;
    /// Gives `key` what `change` makes of its value, in the same place, or else removes it.
    fn update(&mut self, key: K, change: impl FnOnce(Option<V>) -> Option<V>);
}

/// Merges a patch into `map`: null removes a key, and any other value is merged into the one that the key has.
fn patch_map<'de, M: Map<K, V>, K, V>(
    mut map: M,
    reader: &mut Reader<'de>,
    mut key: impl ReadOne<'de, K>,
    mut merge: impl MergeOne<'de, V>,
) -> Slot<M> {
    let position = reader.position();
    let Some(mut entries) = reader.entries() else { return Slot::of(position, None) };
    let mut unparsed = 0;
    while entries.next(reader) {
        entries.acknowledge(reader);
        let (mark, key_position) = (reader.errors.mark(), reader.position());
        let key = reader.typed_key(|reader| key(reader, Slot::absent(key_position))).flatten();
        let mut is_whole = key.is_some();
        let mut change = |old| {
            if reader.errors.is_halted() || reader.take_null() {
                return None;
            }
            let value = merge(reader, Slot::absent(reader.position()), old);
            is_whole &= value.is_some();
            value
        };
        match key {
            Some(key) => map.update(key, change),
            None => drop(change(None)),
        }
        unparsed += usize::from(!is_whole);
        if reader.errors.mark() != mark {
            let segment = reader.key_segment(key_position);
            reader.errors.under_segment(mark, || segment);
        }
    }
    let count = map.count() + unparsed;
    Slot::collected(reader, position, map, count, unparsed == 0)
}

/// As in serde, the last of two equal keys wins. That is an error where the keys are a struct's fields, or were made
/// equal by a sanitiser.
fn read_map<'de, M: Map<K, V>, K, V>(
    reader: &mut Reader<'de>,
    mut key: impl ReadOne<'de, K>,
    mut value: impl ReadOne<'de, V>,
) -> Slot<M> {
    let (position, is_flattened) = (reader.position(), reader.is_flattened());
    let Some(mut entries) = reader.entries() else { return Slot::of(position, None) };
    let (mut map, mut count, mut is_whole) = (M::default(), 0, true);
    while entries.next(reader) {
        entries.acknowledge(reader);
        count += 1;
        let (mark, key_position) = (reader.errors.mark(), reader.position());
        reader.has_sanitised = false;
        let key = reader.typed_key(|reader| key(reader, Slot::absent(key_position))).flatten();
        let (value_position, denies_repeats) = (reader.position(), is_flattened || reader.has_sanitised);
        let value = if reader.errors.is_halted() { None } else { value(reader, Slot::absent(value_position)) };
        match key.zip(value).map(|(key, value)| map.put(key, value)) {
            Some(false) if denies_repeats => {
                is_whole = false;
                reader.fail::<()>(value_position, || kinds::DUPLICATE_FIELD.error());
            }
            put => is_whole &= put.is_some(),
        }
        if reader.errors.mark() != mark {
            let segment = reader.key_segment(key_position);
            reader.errors.under_segment(mark, || segment);
        }
    }
    Slot::collected(reader, position, map, count, is_whole)
}

/// Puts `entries` into a new map under edited keys. Of keys that become equal, the first stays and the rest are errors.
fn rekey<M: Map<K, V>, K: Validate<C>, V, C: ?Sized>(
    entries: impl IntoIterator<Item = (K, V)>,
    context: &C,
    errors: &mut Collector,
    mut edit: impl FnMut(&mut K, &mut Collector),
) -> M {
    let mut map = M::default();
    for (index, (mut key, value)) in entries.into_iter().enumerate() {
        edit(&mut key, errors);
        if map.has(&key) {
            errors.add(|| kinds::DUPLICATE_FIELD.error().under(segment_of(Some(&key), index, context)));
        } else {
            map.put(key, value);
        }
    }
    map
}

macro_rules! maps {
    ($([$($generics:tt)*] $map:ty, $of_keys:ty, |$this:ident, $key:ident, $change:ident| $update:expr;)*) => {$(
        impl<$($generics)*> Map<K, V> for $map {
            fn put(&mut self, key: K, value: V) -> bool {
                self.insert(key, value).is_none()
            }

            fn has(&self, key: &K) -> bool {
                self.contains_key(key)
            }

            fn count(&self) -> usize {
                self.len()
            }

            fn update(&mut self, $key: K, $change: impl FnOnce(Option<V>) -> Option<V>) {
                let $this = self;
                $update;
            }
        }

        impl<$($generics)*> Iterate<K, V> for $map {
            fn entries<'a>(&'a self) -> impl Iterator<Item = (Option<&'a K>, &'a V)> where K: 'a, V: 'a {
                self.iter().map(|(key, value)| (Some(key), value))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Keyed for $map {}

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Items for $map {
            type Item = V;
            type Key = K;
            type Inner = Self;

            fn open(&self, look: impl FnOnce(&Self)) {
                look(self);
            }

            fn patch_items<'de>(
                old: Option<Self>,
                reader: &mut Reader<'de>,
                key: impl ReadOne<'de, K>,
                _: impl ReadOne<'de, V>,
                merge: impl MergeOne<'de, V>,
            ) -> Slot<Self> {
                patch_map(old.unwrap_or_default(), reader, key, merge)
            }

            fn read_items<'de>(
                reader: &mut Reader<'de>,
                key: impl ReadOne<'de, K>,
                value: impl ReadOne<'de, V>,
            ) -> Slot<Self> {
                read_map(reader, key, value)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> ItemsMut for $map {
            fn each<C: ?Sized>(&mut self, context: &C, errors: &mut Collector, mut edit: impl FnMut(&mut V, &mut Collector))
            where
                K: Validate<C>,
            {
                for (index, (key, value)) in self.iter_mut().enumerate() {
                    let mark = errors.mark();
                    edit(value, errors);
                    errors.under_segment(mark, || segment_of(Some(key), index, context));
                }
            }

            fn keys<C: ?Sized>(&mut self, context: &C, errors: &mut Collector, mut edit: impl FnMut(&mut K, &mut Collector))
            where
                K: Validate<C> + Clone,
            {
                // Copies go first, so that a collision leaves the map as it was.
                let copies = self.iter().map(|(key, _)| (key.clone(), ()));
                if rekey::<$of_keys, _, _, _>(copies, context, errors, &mut edit).len() == self.len() {
                    *self = rekey(take(self), context, errors, edit);
                }
            }
        }

        impl<$($generics)*, C: ?Sized> Validate<C> for $map where K: Validate<C>, V: Validate<C> {
            const SANITISES: bool = K::SANITISES || V::SANITISES;
            const __PATCHING: Patching = V::__PATCHING.mapped();

            fn describe_wire() -> Type {
                Type::Map { key: K::describe_wire, value: V::describe_wire }
            }

            fn run_checks(&self, context: &C, errors: &mut Collector) {
                if errors.enter() {
                    check_entries(self, context, errors, |key, value, errors| {
                        key.into_iter().for_each(|key| key.run_checks(context, errors));
                        value.run_checks(context, errors);
                    });
                    errors.leave();
                }
            }

            fn run_sanitisers(&mut self, context: &C, errors: &mut Collector) {
                if K::SANITISES {
                    *self = rekey(take(self), context, errors, |key, errors| key.run_sanitisers(context, errors));
                }
                if V::SANITISES && errors.enter() {
                    ItemsMut::each(self, context, errors, |value, errors| value.run_sanitisers(context, errors));
                    errors.leave();
                }
            }

            fn fingerprint(&self, context: &C, hasher: &mut Fingerprint) {
                fingerprint_unordered(self.iter(), hasher, |entry, hasher| entry.fingerprint(context, hasher));
            }
        }

        impl<'de, $($generics)*, C: ?Sized> Parse<'de, C> for $map where K: Parse<'de, C>, V: Parse<'de, C> {
            fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                let key = |reader: &mut Reader<'de>, _| K::read_from(reader, context);
                let value = |reader: &mut Reader<'de>, _| V::read_from(reader, context);
                read_map(reader, key, value).finish(reader)
            }

            fn __read_patch(old: Option<Self>, reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                let key = |reader: &mut Reader<'de>, _| K::read_from(reader, context);
                let merge = |reader: &mut Reader<'de>, _, old| V::__read_patch(old, reader, context);
                patch_map(old.unwrap_or_default(), reader, key, merge).finish(reader)
            }
        }
    )*};
}
maps! {
    [K: Ord, V] BTreeMap<K, V>, BTreeMap<K, ()>,
        |map, key, change| change(map.remove(&key)).map(|value| map.insert(key, value));
    [K: Hash + Eq, V, S: BuildHasher + Default] HashMap<K, V, S>, HashMap<K, (), S>,
        |map, key, change| change(map.remove(&key)).map(|value| map.insert(key, value));
}

#[cfg(feature = "indexmap")]
maps! {
    [K: Hash + Eq, V, S: BuildHasher + Default] indexmap::IndexMap<K, V, S>, indexmap::IndexMap<K, (), S>,
        |map, key, change| {
            // The last entry stands in for this one meanwhile, so that the others need not move.
            let (index, old) = map.swap_remove_full(&key).map(|(index, _, old)| (index, old)).unzip();
            match (change(old), index) {
                (Some(value), _) => {
                    let (last, _) = map.insert_full(key, value);
                    map.swap_indices(index.unwrap_or(last), last);
                }
                (None, Some(index)) if index < map.len() => map.move_index(index, map.len() - 1),
                (None, _) => {}
            }
        };
}

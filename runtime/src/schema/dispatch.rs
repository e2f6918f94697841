//! What the expansion does with a field, chosen by what the field's type implements.
//!
//! A type with no schema gets one compile error, from `run_checks`. Every other use has a last case here that
//! accepts it, so that no more errors follow.

use super::rules::Unknown;
use super::{
    faults::{Faults, Place},
    owned::*,
    read::{Missing, Reader, Slot},
    traits::{Fingerprint, Parse, Validate},
    types::{Items, ItemsMut, ReadOne},
};
use crate::specialise::{Specialiser, cases, specialise};
use core::{hash::Hash, marker::PhantomData};
use serde::Deserialize;

/// Stands for a field of type `T` that is checked with a context `C`.
pub struct Field<T: ?Sized, C: ?Sized>(PhantomData<fn(&T, &C)>);

/// The specialiser for a type.
#[inline]
pub fn field<T: ?Sized, C: ?Sized>() -> Specialiser<Field<T, C>, 0> {
    specialise(&Field(PhantomData))
}

/// The specialiser for a value's type.
#[inline]
pub fn field_of<T: ?Sized, C: ?Sized>(_: &T, _: &C) -> Specialiser<Field<T, C>, 0> {
    field()
}

impl<T> Slot<T> {
    /// The specialiser for the type that this holds.
    #[inline]
    pub fn field<C: ?Sized>(&self, _: &C) -> Specialiser<Field<T, C>, 0> {
        field()
    }
}

cases! { read_value:
    0 [T: Validate<C>, C: ?Sized] Field<T, C> =>
        fn<'de>(reader: &mut Reader<'de>, context: &C) -> Slot<T> where [T: Parse<'de, C>] {
            Slot::read(reader, |reader| T::read_from(reader, context))
        }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &mut Reader, _: &C) -> Slot<T> { Slot::absent(0) }
}

cases! { take_blank:
    0 ['de, T: Parse<'de, C>, C: ?Sized] Field<T, C> => fn(reader: &mut Reader) -> bool {
        !T::takes_empty_text() && reader.take_blank()
    }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &mut Reader) -> bool { false }
}

cases! { read_items:
    0 [T: Items, C: ?Sized] Field<T, C> =>
        fn<'de>(reader: &mut Reader<'de>, key: impl ReadOne<'de, T::Key>, item: impl ReadOne<'de, T::Item>) -> Slot<T> {
            T::read_items(reader, key, item)
        }
    1 [T, C: ?Sized] Field<T, C> =>
        fn<'de>(_: &mut Reader<'de>, _: impl ReadOne<'de, Unknown>, _: impl ReadOne<'de, Unknown>) -> Slot<T> {
            Slot::absent(0)
        }
}

cases! { edit_each:
    0 [T: Items, C: ?Sized] Field<T, C> =>
        fn(items: &mut T, context: &C, faults: &mut Faults, edit: impl FnMut(&mut T::Item, &mut Faults))
        where [T: ItemsMut, T::Key: Validate<C>] {
            ItemsMut::each(items, context, faults, edit);
        }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &mut T, _: &C, _: &mut Faults, _: impl FnMut(&mut Unknown, &mut Faults)) {}
}

cases! { edit_keys:
    0 [T: Items, C: ?Sized] Field<T, C> =>
        fn(items: &mut T, context: &C, faults: &mut Faults, edit: impl FnMut(&mut T::Key, &mut Faults))
        where [T: ItemsMut, T::Key: Validate<C> + Clone] {
            ItemsMut::keys(items, context, faults, edit);
        }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &mut T, _: &C, _: &mut Faults, _: impl FnMut(&mut Unknown, &mut Faults)) {}
}

// These three serve types that forward to a field, whose parser may be either kind.
cases! { when_missing:
    0 ['de, T: Parse<'de, C>, C: ?Sized] Field<T, C> => fn() -> Option<T> { T::when_missing() }
    1 ['de, T: Deserialize<'de>, C: ?Sized] Field<T, C> => fn() -> Option<T> { T::deserialize(Missing).ok() }
    2 [T, C: ?Sized] Field<T, C> => fn() -> Option<T> { None }
}

cases! { default_if_any:
    0 [T: Default, C: ?Sized] Field<T, C> => fn() -> Option<T> { Some(T::default()) }
    1 [T, C: ?Sized] Field<T, C> => fn() -> Option<T> { None }
}

cases! { has_empty_text:
    0 ['de, T: Parse<'de, C>, C: ?Sized] Field<T, C> => fn() -> bool { T::takes_empty_text() }
    1 [T, C: ?Sized] Field<T, C> => fn() -> bool { false }
}

cases! { read_either:
    0 ['de, T: Parse<'de, C>, C: ?Sized] Field<T, C> => fn(reader: &mut Reader<'de>, context: &C) -> Slot<T> {
        Slot::read(reader, |reader| T::read_from(reader, context))
    }
    1 [T, C: ?Sized] Field<T, C> =>
        fn<'de>(reader: &mut Reader<'de>, _: &C) -> Slot<T> where [T: Deserialize<'de>] { reader.opaque() }
}

cases! { fill:
    0 [T: Validate<C>, C: ?Sized] Field<T, C> =>
        fn<'de>(slot: &mut Slot<T>, reader: &mut Reader<'de>, context: &C, place: impl Place) where [T: Parse<'de, C>] {
            if slot.is_missing(reader) {
                fill(slot, reader, context, place);
            }
        }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &mut Slot<T>, _: &mut Reader, _: &C, _: impl Place) {}
}

/// A type may wrap an `Option` and still have rules for its `None`.
fn fill<'de, T: Parse<'de, C>, C: ?Sized>(
    slot: &mut Slot<T>,
    reader: &mut Reader<'de>,
    context: &C,
    place: impl Place,
) {
    slot.or_require(reader, place, T::when_missing);
    if let Some(value) = slot.edit().0.filter(|_| reader.applies_rules()) {
        let mark = reader.faults.mark();
        value.run_sanitisers(context, &mut reader.faults);
        value.run_checks(context, &mut reader.faults);
        slot.place(reader, mark, place);
    }
}

cases! { check_inside:
    0 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> => fn(value: &T, context: &C, faults: &mut Faults) {
        value.run_checks(context, faults);
    }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn(_: &T, _: &C, _: &mut Faults) {}
}

cases! { sanitise_inside:
    0 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> =>
        fn(value: &mut T, context: &C, faults: &mut Faults, place: impl Place) {
            if T::SANITISES {
                let mark = faults.mark();
                value.run_sanitisers(context, faults);
                faults.under(mark, place);
            }
        }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn(_: &mut T, _: &C, _: &mut Faults, _: impl Place) {}
}

cases! { spell_as_key:
    0 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> =>
        fn(value: &T, context: &C) -> Option<String> { value.spell_as_key(context) }
    1 [T: ToString + ?Sized, C: ?Sized] Field<T, C> => fn(value: &T, _: &C) -> Option<String> { Some(value.to_string()) }
    2 [T: ?Sized, C: ?Sized] Field<T, C> => fn(_: &T, _: &C) -> Option<String> { None }
}

// `Hash` comes first because it agrees with a `PartialEq` that was written by hand.
cases! { fingerprint:
    0 [T: Hash + ?Sized, C: ?Sized] Field<T, C> => fn(value: &T, _: &C, hasher: &mut Fingerprint) { value.hash(hasher); }
    1 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> => fn(value: &T, context: &C, hasher: &mut Fingerprint) {
        value.fingerprint(context, hasher);
    }
    2 [T: ?Sized, C: ?Sized] Field<T, C> => fn(_: &T, _: &C, _: &mut Fingerprint) {}
}

// `map` owns its value, and safe code has to leave something in its place meanwhile.
cases! { take_for_map:
    0 [T: Default, C: ?Sized] Field<T, C> => fn(value: &mut T) -> T { core::mem::take(value) }
    1 [T, C: ?Sized] Field<T, C> => fn(value: &mut T) -> T where [T: Clone] { value.clone() }
}

//! What the expansion does with a field, chosen by what the field's type implements.
//!
//! A type with no schema gets one compile error, from `run_checks`. Every other use has a last case here that
//! accepts it, so that no more errors follow.

#[cfg(feature = "files")]
use super::traits::FieldCells;
use super::{
    asking::Asking,
    description::Type,
    error::{Collector, IntoSegment},
    input::{Input, Scanner},
    limits::Limits,
    read::{Missing, Reader, Slot},
    rules::Nullable,
    traits::{Parse, Patching, Validate, read},
    types::{Items, ItemsMut, MergeOne, ReadOne, Unknown},
};
use crate::{
    schema::rules::Fingerprint,
    specialise::{Needs, Specialiser, cases, specialise, type_error},
};
use core::{hash::Hash, marker::PhantomData};
use serde::{Deserialize, Serialize};
use serde_json::Value;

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

#[diagnostic::on_unimplemented(
    message = "`map` takes the value out of its field, so `{Self}` must be `Default` or `Clone`",
    label = "derive one of them"
)]
pub trait Replaceable {}

// The compiler quotes the method whose bound fails, so each is one plain line.
#[rustfmt::skip]
#[doc(hidden)]
impl<T, C: ?Sized> Needs<Field<T, C>> {
    pub fn read_either<'de>(&self, _: &mut Reader<'de>, _: &C) -> Slot<T> where T: Deserialize<'de> { type_error() }
    pub fn patch_either<'de>(&self, _: Option<T>, _: &mut Reader<'de>, _: &C) -> Slot<T> where T: Deserialize<'de> { type_error() }
    pub fn take_for_map(&self, _: &mut T) -> T where T: Replaceable { type_error() }
}

#[rustfmt::skip]
#[doc(hidden)]
impl<T: Validate<C>, C: ?Sized> Needs<Field<T, C>> {
    pub fn read_value<'de>(&self, _: &mut Reader<'de>, _: &C) -> Slot<T> where T: Parse<'de, C> { type_error() }
}

cases! { read_value:
    0 ['de, T: Parse<'de, C>, C: ?Sized] Field<T, C> => fn(reader: &mut Reader<'de>, context: &C) -> Slot<T> {
        Slot::read(reader, |reader| T::read_from(reader, context))
    }
    9 [T, C: ?Sized] Field<T, C> => fn(_: &mut Reader, _: &C) -> Slot<T> { Slot::absent(0) }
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
        fn(items: &mut T, context: &C, errors: &mut Collector, edit: impl FnMut(&mut T::Item, &mut Collector))
        where [T: ItemsMut, T::Key: Validate<C>] {
            ItemsMut::each(items, context, errors, edit);
        }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &mut T, _: &C, _: &mut Collector, _: impl FnMut(&mut Unknown, &mut Collector)) {}
}

cases! { edit_keys:
    0 [T: Items, C: ?Sized] Field<T, C> =>
        fn(items: &mut T, context: &C, errors: &mut Collector, edit: impl FnMut(&mut T::Key, &mut Collector))
        where [T: ItemsMut, T::Key: Validate<C> + Clone] {
            ItemsMut::keys(items, context, errors, edit);
        }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &mut T, _: &C, _: &mut Collector, _: impl FnMut(&mut Unknown, &mut Collector)) {}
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

cases! { none_if_optional:
    0 [T: Nullable, C: ?Sized] Field<T, C> => fn() -> Option<T> { T::blank_as_none() }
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
    1 ['de, T: Deserialize<'de>, C: ?Sized] Field<T, C> => fn(reader: &mut Reader<'de>, _: &C) -> Slot<T> { reader.opaque() }
}

cases! { fill:
    0 [T: Validate<C>, C: ?Sized] Field<T, C> =>
        fn<'de>(slot: &mut Slot<T>, reader: &mut Reader<'de>, context: &C, segment: impl IntoSegment) where [T: Parse<'de, C>] {
            if slot.is_missing(reader) {
                fill(slot, reader, context, segment);
            }
        }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &mut Slot<T>, _: &mut Reader, _: &C, _: impl IntoSegment) {}
}

/// A type may wrap an `Option` and still have rules for its `None`.
fn fill<'de, T: Parse<'de, C>, C: ?Sized>(
    slot: &mut Slot<T>,
    reader: &mut Reader<'de>,
    context: &C,
    segment: impl IntoSegment,
) {
    slot.or_require(reader, segment, T::when_missing);
    if let Some(value) = slot.edit().0.filter(|_| reader.applies_rules()) {
        let mark = reader.errors.mark();
        value.run_sanitisers(context, &mut reader.errors);
        value.run_checks(context, &mut reader.errors);
        slot.attach(reader, mark, segment);
    }
}

cases! { check_inside:
    0 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> => fn(value: &T, context: &C, errors: &mut Collector) {
        value.run_checks(context, errors);
    }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn(_: &T, _: &C, _: &mut Collector) {}
}

cases! { sanitise_inside:
    0 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> =>
        fn(value: &mut T, context: &C, errors: &mut Collector, segment: impl IntoSegment) {
            if T::SANITISES {
                let mark = errors.mark();
                value.run_sanitisers(context, errors);
                errors.under(mark, segment);
            }
        }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn(_: &mut T, _: &C, _: &mut Collector, _: impl IntoSegment) {}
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

// `map` takes its value by move, so a default or a clone has to stand in until it returns.
cases! { take_for_map:
    0 [T: Default, C: ?Sized] Field<T, C> => fn(value: &mut T) -> T { core::mem::take(value) }
    1 [T: Clone, C: ?Sized] Field<T, C> => fn(value: &mut T) -> T { value.clone() }
}

cases! { describe:
    0 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> => fn() -> Type { T::describe_wire() }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn() -> Type { Type::Opaque { may_be_missing: true } }
}

// For a field that its own `Deserialize` reads.
cases! { describe_opaque:
    0 ['de, T: Deserialize<'de>, C: ?Sized] Field<T, C> => fn() -> Type {
        Type::Opaque { may_be_missing: T::deserialize(Missing).is_ok() }
    }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn() -> Type { Type::Opaque { may_be_missing: true } }
}

cases! { describe_either:
    0 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> => fn() -> Type { T::describe_wire() }
    1 ['de, T: Deserialize<'de>, C: ?Sized] Field<T, C> => fn() -> Type { field::<T, C>().describe_opaque() }
    2 [T: ?Sized, C: ?Sized] Field<T, C> => fn() -> Type { Type::Opaque { may_be_missing: true } }
}

cases! { to_json:
    0 [T: Serialize + ?Sized, C: ?Sized] Field<T, C> => fn(value: Option<&T>) -> Option<Value> { value.map(to_json) }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn(_: Option<&T>) -> Option<Value> { None }
}

/// Null where a `Value` would not hold it exactly. It goes through text, so that an `f32` keeps the digits it prints.
fn to_json<T: Serialize + ?Sized>(value: &T) -> Value {
    let text = serde_json::to_value(value).and_then(|_| serde_json::to_string(value)).unwrap_or_default();
    read(Limits::new(), Input::Json(Scanner::new(text.into()))).unwrap_or_default()
}

// In a type that says `async`, a field of a type that only has the same context gets that context, by deref coercion.
cases! { narrowed:
    0 ['q, T: Validate<Asking<'q, C>> + ?Sized, C: ?Sized] Field<T, Asking<'q, C>> =>
        fn() -> Specialiser<Field<T, Asking<'q, C>>, 0> { field() }
    1 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, Asking<'_, C>> => fn() -> Specialiser<Field<T, C>, 0> { field() }
    2 [T: ?Sized, C: ?Sized] Field<T, Asking<'_, C>> => fn() -> Specialiser<Field<T, C>, 0> { field() }
}

// As `check_inside`, and a type with no schema is a compile error.
cases! { demand_checks:
    0 [T: ?Sized, C: ?Sized] Field<T, C> => fn(value: &T, context: &C, errors: &mut Collector) where [T: Validate<C>] {
        value.run_checks(context, errors);
    }
}

// The context as the user declared it.
cases! { declared:
    0 ['q, C: ?Sized] Field<(), Asking<'q, C>> => fn(context: &Asking<'q, C>) -> &'q C { context.context() }
    1 [C: ?Sized] Field<(), C> => fn<'c>(context: &'c C) -> &'c C { context }
}

cases! { patch_value:
    0 ['de, T: Parse<'de, C>, C: ?Sized] Field<T, C> => fn(old: Option<T>, reader: &mut Reader<'de>, context: &C) -> Slot<T> {
        // The derive has checked this already, unless the type is generic.
        const { T::__PATCHING.check() };
        let (mark, is_flattened) = (reader.errors.mark(), reader.is_flattened());
        let slot = Slot::read(reader, |reader| T::__read_patch(old, reader, context));
        if is_flattened || T::__PATCHING != Patching::Replaced { slot.merged(reader, mark) } else { slot }
    }
    1 [T, C: ?Sized] Field<T, C> => fn(_: Option<T>, _: &mut Reader, _: &C) -> Slot<T> { Slot::absent(0) }
}

cases! { patch_either:
    0 ['de, T: Parse<'de, C>, C: ?Sized] Field<T, C> => fn(old: Option<T>, reader: &mut Reader<'de>, context: &C) -> Slot<T> {
        field::<T, C>().patch_value(old, reader, context)
    }
    1 ['de, T: Deserialize<'de>, C: ?Sized] Field<T, C> => fn(old: Option<T>, reader: &mut Reader<'de>, _: &C) -> Slot<T> {
        reader.replace(old, Type::Opaque { may_be_missing: false }, Reader::opaque)
    }
}

cases! { patch_items:
    0 [T: Items + Validate<C>, C: ?Sized] Field<T, C> => fn<'de>(
        old: Option<T>,
        reader: &mut Reader<'de>,
        key: impl ReadOne<'de, T::Key>,
        item: impl ReadOne<'de, T::Item>,
        merge: impl MergeOne<'de, T::Item>
    ) -> Slot<T> {
        const { T::__PATCHING.check() };
        let mark = reader.errors.mark();
        let slot = T::patch_items(old, reader, key, item, merge);
        if T::__PATCHING == Patching::Replaced { slot } else { slot.merged(reader, mark) }
    }
    1 [T, C: ?Sized] Field<T, C> => fn<'de>(
        _: Option<T>,
        _: &mut Reader<'de>,
        _: impl ReadOne<'de, Unknown>,
        _: impl ReadOne<'de, Unknown>,
        _: impl MergeOne<'de, Unknown>
    ) -> Slot<T> {
        Slot::absent(0)
    }
}

cases! { clone_if_any:
    0 [T: Clone, C: ?Sized] Field<T, C> => fn(value: &T) -> Option<T> { Some(value.clone()) }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &T) -> Option<T> { None }
}

cases! { deserialize_missing:
    0 ['de, T: Deserialize<'de>, C: ?Sized] Field<T, C> => fn() -> Option<T> { T::deserialize(Missing).ok() }
    1 [T, C: ?Sized] Field<T, C> => fn() -> Option<T> { None }
}

#[cfg(feature = "files")]
cases! { read_cell:
    0 ['de, T: Parse<'de, C>, C: ?Sized] Field<T, C> =>
        fn(cells: &FieldCells<'de>, field: usize, has_default: bool, context: &C) -> Option<T> {
            cells.read(field, has_default, context)
        }
    1 [T, C: ?Sized] Field<T, C> => fn(_: &FieldCells, _: usize, _: bool, _: &C) -> Option<T> { None }
}

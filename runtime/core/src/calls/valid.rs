//! Proof of validity.

use super::schema::SchemaWith;
use crate::schema::{
    description::Type,
    error::{Collector, Errors},
    input::{Input, Request, Tape},
    limits::Limits,
    read::Reader,
    rules::Fingerprint,
    traits::{Parse, Patching, Validate, patch_checked, read},
};
use core::ops::Deref;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// A value that has passed its rules, and cannot be changed.
///
/// Its `Deserialize` parses, cleans and validates, so any serde-based library can hand over checked values.
///
/// ```
/// use pipewright::prelude::*;
///
/// #[derive(Schema)]
/// struct Age(#[rules(max = 120)] u8);
///
/// assert_eq!(Valid::new(Age(30))?.0, 30);
/// assert!(serde_json::from_str::<Valid<Age>>("200").is_err());
/// # Ok::<(), Errors>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Valid<T> {
    value: T,
}

impl<T> Valid<T> {
    /// Validates `value` as it is.
    ///
    /// # Errors
    /// Those of [`Schema::validate`](crate::Schema::validate).
    pub fn new(value: T) -> Result<Self, Errors>
    where
        T: Validate,
    {
        Self::new_with(value, &())
    }

    /// [`Valid::new`] with a context.
    ///
    /// # Errors
    /// Those of [`Schema::validate`](crate::Schema::validate).
    pub fn new_with<C: ?Sized>(value: T, context: &C) -> Result<Self, Errors>
    where
        T: Validate<C>,
    {
        value.validate_with(context).map(|()| Self { value })
    }

    /// Returns the value, which can then be changed.
    pub fn into_inner(self) -> T {
        self.value
    }
}

impl<T> Deref for Valid<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> AsRef<T> for Valid<T> {
    fn as_ref(&self) -> &T {
        &self.value
    }
}

impl<T: Serialize> Serialize for Valid<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value.serialize(serializer)
    }
}

impl<'de, T: Parse<'de>> Deserialize<'de> for Valid<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize(deserializer).map(|value| Self { value })
    }
}

impl<T: Validate<C>, C: ?Sized> Validate<C> for Valid<T> {
    const SANITISES: bool = false;
    const __PATCHING: Patching = T::__PATCHING.owned();

    fn describe_wire() -> Type {
        Type::Valid(T::describe_wire)
    }

    // It may have been validated with another context, so it is checked again.
    fn run_checks(&self, context: &C, errors: &mut Collector) {
        self.value.run_checks(context, errors);
    }

    fn fingerprint(&self, context: &C, hasher: &mut Fingerprint) {
        self.value.fingerprint(context, hasher);
    }

    fn spell_as_key(&self, context: &C) -> Option<String> {
        self.value.spell_as_key(context)
    }
}

impl<'de, T: Parse<'de, C>, C: ?Sized> Parse<'de, C> for Valid<T> {
    fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
        let mark = reader.errors.mark();
        let value = reader.with_rules(true, |reader| T::read_from(reader, context))?;
        reader.errors.has_passed_since(mark).then_some(Self { value })
    }

    fn __read_patch(old: Option<Self>, reader: &mut Reader<'de>, context: &C) -> Option<Self> {
        let mark = reader.errors.mark();
        let value = reader.with_rules(true, |reader| patch_checked(old.map(Self::into_inner), reader, context))?;
        reader.errors.has_passed_since(mark).then_some(Self { value })
    }

    fn takes_empty_text() -> bool {
        T::takes_empty_text()
    }
}

/// The body of a validating `Deserialize`.
pub fn deserialize<'de, T: Parse<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let limits = Limits::new();
    let tape = Tape::record_as(deserializer, limits.caps.depth, Request::of(T::describe_wire()));
    read(limits, Input::Tape(tape)).map_err(de::Error::custom)
}

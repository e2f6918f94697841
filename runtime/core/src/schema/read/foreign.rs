//! Turns the errors of other people's code into ours, which do not quote the input.

use super::{Reader, Slot};
use crate::schema::{
    error::{Error, Expected, Param, Segment, kinds},
    input::Input,
};
use core::fmt::{self, Display};
use serde::{
    Deserialize, Deserializer,
    de::{self, Unexpected, Visitor},
    forward_to_deserialize_any,
};
use serde_json::Value;

/// The error that a `Deserialize` gets from the reader, or gives to it.
#[derive(Debug)]
pub struct DeError {
    pub(super) error: Error,
    /// Free text, which is kept out of the error until it is known not to quote the value.
    reason: Option<String>,
}

impl From<Error> for DeError {
    fn from(error: Error) -> Self {
        Self { error, reason: None }
    }
}

impl Display for DeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.reason.as_deref().unwrap_or(self.error.message()))
    }
}

impl core::error::Error for DeError {}

impl de::Error for DeError {
    fn custom<T: Display>(reason: T) -> Self {
        Self { error: kinds::INVALID.error(), reason: Some(reason.to_string()) }
    }

    fn invalid_type(_: Unexpected, expected: &dyn de::Expected) -> Self {
        kinds::TYPE_FOREIGN.with("expected", Param::text(expected.to_string())).into()
    }

    fn invalid_value(unexpected: Unexpected, expected: &dyn de::Expected) -> Self {
        Self::invalid_type(unexpected, expected)
    }

    fn invalid_length(_: usize, expected: &dyn de::Expected) -> Self {
        Self::invalid_type(Unexpected::Seq, expected)
    }

    fn unknown_variant(written: &str, known: &'static [&'static str]) -> Self {
        kinds::unknown_variant(written, known).into()
    }

    fn unknown_field(written: &str, known: &'static [&'static str]) -> Self {
        kinds::unknown_field(written, known.iter().copied()).into()
    }

    fn missing_field(name: &'static str) -> Self {
        kinds::REQUIRED.error().under(Segment::Name(name)).into()
    }

    fn duplicate_field(name: &'static str) -> Self {
        kinds::DUPLICATE_FIELD.error().under(Segment::Name(name)).into()
    }
}

/// Stands for a field that is left out, which only an `Option` accepts.
pub struct Missing;

impl<'de> Deserializer<'de> for Missing {
    type Error = DeError;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, DeError> {
        Err(kinds::REQUIRED.error().into())
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DeError> {
        visitor.visit_none()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl<'de> Reader<'de> {
    /// Reads a value with a `deserialize_with` function.
    pub fn foreign<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, DeError>) -> Slot<T> {
        let position = self.position();
        let value = self.whole_value(read).map_err(|error| self.reject(position, error));
        Slot::unchecked(position, value.ok())
    }

    /// Reads a value with its own `Deserialize`.
    pub fn opaque<T: Deserialize<'de>>(&mut self) -> Slot<T> {
        if self.is_flattened()
            && let Ok(none) = T::deserialize(Missing)
        {
            return Slot::unchecked(
                self.position(),
                self.whole_value(|reader| T::deserialize(reader)).ok().or(Some(none)),
            );
        }
        self.foreign(|reader| T::deserialize(reader))
    }

    /// The fast path to a `Value`. Nothing is consumed unless it gives one.
    pub(crate) fn plain_value(&mut self) -> Option<Value> {
        let (position, is_plain) = (self.position(), self.share().is_none() && !self.is_in_key);
        let (Input::Json(scanner), true) = (&mut self.input, is_plain) else { return None };
        scanner.value(self.errors.depth_left).or_else(|| {
            self.input.seek(position);
            None
        })
    }

    /// Reads a value with its own `Deserialize`, and words any failure as "must be `expected`".
    pub(crate) fn described<T: Deserialize<'de>>(&mut self, expected: Expected) -> Option<T> {
        let position = self.position();
        let value = self.whole_value(|reader| T::deserialize(reader));
        value.map_err(|_| self.reject(position, expected.error().into())).ok()
    }

    /// The outcome of a `try_from` on the value at `position`.
    pub fn converted<T, E: Display>(&mut self, position: usize, result: Result<T, E>) -> Option<T> {
        result.map_err(|reason| self.reject(position, de::Error::custom(reason))).ok()
    }

    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn reject(&mut self, position: usize, DeError { mut error, reason }: DeError) {
        if self.errors.is_halted() {
            return;
        }
        let position = error.position().unwrap_or(position);
        if let Some(reason) = reason.filter(|reason| self.errors.has_room() && !self.is_quoted(position, reason)) {
            error.explain(&kinds::INVALID_BECAUSE, reason.replace(char::is_control, " "));
        }
        self.errors.add(|| error.at_position(position));
    }
}

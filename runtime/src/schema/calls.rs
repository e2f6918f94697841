//! The calls that users make.

use super::{
    error::Errors,
    faults::Faults,
    limits::Limits,
    traits::{Parse, Validate},
};
use serde::Deserializer;
use serde_json::Value;

/// Validates, cleans and parses every type that derives `Schema` without a context, and every supported field type.
///
/// ```
/// use pipewright::prelude::*;
///
/// #[derive(Debug, Schema)]
/// struct Item {
///     #[rules(min = 1)]
///     qty: u8,
/// }
///
/// let errors = Vec::<Item>::from_json(r#"[{"qty": 0}, {"qty": "two"}]"#).unwrap_err();
/// assert_eq!(errors.to_string(), "[0].qty: must be at least 1\n[1].qty: must be an integer");
/// ```
pub trait Schema: Validate {
    /// Checks the value as it is. Nothing is allocated when it is valid, `unique` on a long list aside.
    ///
    /// # Errors
    /// Every rule that fails, each with its path.
    #[inline]
    fn validate(&self) -> Result<(), Errors> {
        Limits::new().validate(self)
    }

    /// Whether [`validate`](Self::validate) would succeed. It builds no errors.
    #[inline]
    fn is_valid(&self) -> bool {
        self.is_valid_with(&())
    }

    /// Runs the sanitisers in place, then validates.
    ///
    /// # Errors
    /// Every rule that the cleaned value fails.
    fn clean(&mut self) -> Result<(), Errors> {
        Limits::new().clean(self)
    }

    /// Parses JSON, fills in defaults, sanitises and validates.
    ///
    /// # Errors
    /// Every type fault and rule fault, each with its path and location. A syntax error ends the reading, and the
    /// faults before it are kept.
    fn from_json<'de>(text: &'de str) -> Result<Self, Errors>
    where
        Self: Parse<'de>,
    {
        Limits::new().from_json(text)
    }

    /// As [`from_json`](Self::from_json), from UTF-8 or UTF-16 with or without a byte order mark.
    ///
    /// # Errors
    /// Those of `from_json`, or one `encoding` error.
    fn from_json_bytes<'de>(bytes: &'de [u8]) -> Result<Self, Errors>
    where
        Self: Parse<'de>,
    {
        Limits::new().from_json_bytes(bytes)
    }

    /// As [`from_json`](Self::from_json), from a parsed document.
    ///
    /// # Errors
    /// Those of `from_json`, without locations.
    fn from_value<'de>(value: &'de Value) -> Result<Self, Errors>
    where
        Self: Parse<'de>,
    {
        Limits::new().from_value(value)
    }

    /// As [`from_json`](Self::from_json), from any self-describing serde format.
    ///
    /// # Errors
    /// Those of `from_json`, without locations. An error of the format itself has the code `syntax`.
    fn from_deserializer<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, Errors>
    where
        Self: Parse<'de>,
    {
        Limits::new().from_deserializer(deserializer)
    }
}

impl<T: Validate + ?Sized> Schema for T {}

/// The calls of [`Schema`] for a type that declares `#[rules(context = C)]`.
///
/// ```
/// use pipewright::prelude::*;
///
/// struct Plan {
///     seats: u32,
/// }
///
/// #[derive(Schema)]
/// #[rules(context = Plan)]
/// struct Team {
///     #[rules(assert(it <= ctx.seats))]
///     size: u32,
/// }
///
/// assert!(!Team { size: 5 }.is_valid_with(&Plan { seats: 4 }));
/// ```
#[allow(clippy::missing_errors_doc, reason = "each call links to the one whose errors it shares")]
pub trait SchemaWith<C: ?Sized>: Validate<C> {
    /// [`Schema::validate`] with a context.
    #[inline]
    fn validate_with(&self, context: &C) -> Result<(), Errors> {
        Limits::new().with(context).validate(self)
    }

    /// [`Schema::is_valid`] with a context.
    #[inline]
    fn is_valid_with(&self, context: &C) -> bool {
        let mut faults = Faults::new(Limits::new().max_errors(0).caps);
        self.run_checks(context, &mut faults);
        !faults.is_halted()
    }

    /// [`Schema::clean`] with a context.
    fn clean_with(&mut self, context: &C) -> Result<(), Errors> {
        Limits::new().with(context).clean(self)
    }

    /// [`Schema::from_json`] with a context.
    fn from_json_with<'de>(text: &'de str, context: &C) -> Result<Self, Errors>
    where
        Self: Parse<'de, C>,
    {
        Limits::new().with(context).from_json(text)
    }

    /// [`Schema::from_json_bytes`] with a context.
    fn from_json_bytes_with<'de>(bytes: &'de [u8], context: &C) -> Result<Self, Errors>
    where
        Self: Parse<'de, C>,
    {
        Limits::new().with(context).from_json_bytes(bytes)
    }

    /// [`Schema::from_value`] with a context.
    fn from_value_with<'de>(value: &'de Value, context: &C) -> Result<Self, Errors>
    where
        Self: Parse<'de, C>,
    {
        Limits::new().with(context).from_value(value)
    }

    /// [`Schema::from_deserializer`] with a context.
    fn from_deserializer_with<'de, D: Deserializer<'de>>(deserializer: D, context: &C) -> Result<Self, Errors>
    where
        Self: Parse<'de, C>,
    {
        Limits::new().with(context).from_deserializer(deserializer)
    }
}

impl<T: Validate<C> + ?Sized, C: ?Sized> SchemaWith<C> for T {}

//! The two traits that the derive implements.

use super::{
    description::Type,
    error::{Collector, Errors},
    input::Input,
    limits::Limits,
    read::Reader,
    rules::Fingerprint,
};

/// A type whose values can be cleaned and checked, given a context `C`.
///
/// `#[derive(Schema)]` implements it, and nothing else can: the trait is sealed. The calls are on
/// [`Schema`](crate::Schema) and [`SchemaWith`](crate::SchemaWith).
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no schema, or needs a context that it does not get here",
    label = "this type cannot be checked",
    note = "derive `Schema` for it, or mark the field `#[rules(opaque)]` to use its `Deserialize` as it is",
    note = "types of `uuid`, `url`, `chrono`, `jiff` and `rust_decimal` need pipewright's feature of that name",
    note = "a type with `#[rules(context = ..)]` takes the `_with` calls, and a type that contains it declares the \
            same context"
)]
pub trait Validate<C: ?Sized = ()> {
    /// False when `run_sanitisers` does nothing, which spares a set or a map its rebuilding.
    #[doc(hidden)]
    const SANITISES: bool = true;

    #[doc(hidden)]
    #[inline]
    fn run_checks(&self, _context: &C, _errors: &mut Collector) {}

    #[doc(hidden)]
    #[inline]
    fn run_sanitisers(&mut self, _context: &C, _errors: &mut Collector) {}

    /// Hashes the value so that equal values hash alike, for `unique` on types that are not `Hash`.
    #[doc(hidden)]
    fn fingerprint(&self, context: &C, hasher: &mut Fingerprint);

    /// How the value is spelled as a map's key.
    #[doc(hidden)]
    fn spell_as_key(&self, _context: &C) -> Option<String> {
        None
    }

    /// What the type looks like. Only generated code can name `Type`, which seals this trait and `Parse`.
    #[doc(hidden)]
    fn describe_wire() -> Type;
}

/// A type that can be read from an input that lives for `'de`.
///
/// `#[derive(Schema)]` implements it, unless the type is `validate_only`. It is sealed. Name it as a bound in generic
/// code:
///
/// ```
/// use pipewright::{Parse, prelude::*};
///
/// fn load<T: for<'de> Parse<'de>>(body: String) -> Result<T, Errors> {
///     T::from_json(&body)
/// }
/// assert_eq!(load::<Vec<u8>>("[1, 2]".into()), Ok(vec![1, 2]));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be parsed here",
    label = "no parser for this type",
    note = "a `validate_only` type, or a reference other than `&str`, fits only in a `#[rules(validate_only)]` type",
    note = "a type with `#[rules(context = ..)]` takes the `_with` calls"
)]
pub trait Parse<'de, C: ?Sized = ()>: Validate<C> + Sized {
    /// Consumes one value, whatever it is, and records its errors.
    ///
    /// `Some` may come with errors, but only ones that `run_checks` would find again.
    #[doc(hidden)]
    fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self>;

    /// The value of a field that the input leaves out.
    #[doc(hidden)]
    #[inline]
    fn when_missing() -> Option<Self> {
        None
    }

    /// Whether `""` is a value, where coercion would take it as missing.
    #[doc(hidden)]
    #[inline]
    fn takes_empty_text() -> bool {
        false
    }

    /// One item of a byte string, which binary formats write in place of a list of `u8`.
    #[doc(hidden)]
    const FROM_BYTE: Option<fn(u8) -> Self> = None;
}

/// Reads all of `input` as one `T`.
#[inline]
pub fn read<'de, T: Parse<'de, C>, C: ?Sized>(limits: Limits<C>, input: Input<'de>) -> Result<T, Errors> {
    let mut reader = Reader::new(input, limits.caps);
    let value = T::read_from(&mut reader, limits.context);
    reader.finish(value)
}

/// As [`read`], for a source in which every value is text.
#[inline]
pub fn read_coerced<'de, T: Parse<'de, C>, C: ?Sized>(limits: Limits<C>, input: Input<'de>) -> Result<T, Errors> {
    let mut reader = Reader::new(input, limits.caps);
    reader.is_lenient = true;
    let value = reader.coerced(|reader| T::read_from(reader, limits.context));
    reader.finish(value)
}

//! The two traits that the derive implements.

#[cfg(feature = "files")]
mod cells;

#[cfg(feature = "files")]
pub use cells::FieldCells;

#[cfg(feature = "files")]
use super::input::{Cell, Cells};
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
    note = "derive `Schema` for it; if its `Deserialize` is written by hand or comes from serde_repr, add \
            `#[rules(use_deserialize)]`, since a bare derive bypasses that impl",
    note = "for another crate's type, mark the field `#[rules(opaque)]` to use its `Deserialize` as it is",
    note = "types of `uuid`, `url`, `chrono`, `jiff`, `time`, `rust_decimal`, `indexmap`, `smallvec`, `bytes`, \
            `camino`, `semver` and `secrecy` need pipewright's feature of that name",
    note = "a type with `#[rules(context = ..)]` takes the `_with` calls, and a type that contains it declares the \
            same context",
    note = "a type with `#[rules(async)]` takes the `_async` calls, and a type that contains it says `async` too"
)]
pub trait Validate<C: ?Sized = ()> {
    /// False when `run_sanitisers` does nothing, which spares a set or a map its rebuilding.
    #[doc(hidden)]
    const SANITISES: bool = true;

    #[doc(hidden)]
    const __PATCHING: Patching = Patching::Replaced;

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
    note = "a type with `#[rules(context = ..)]` takes the `_with` calls, and an `async` one the `_async` calls"
)]
pub trait Parse<'de, C: ?Sized = ()>: Validate<C> + Sized {
    /// Consumes one value, whatever it is, and records its errors.
    ///
    /// `Some` may come with errors, but only ones that `run_checks` would find again.
    #[doc(hidden)]
    fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self>;

    /// As `read_from`, for a merge patch of `old`. The parts of `old` that stay may be left unchecked.
    #[doc(hidden)]
    fn __read_patch(old: Option<Self>, reader: &mut Reader<'de>, context: &C) -> Option<Self> {
        if old.is_some() && reader.passes_over(Self::describe_wire()) { old } else { Self::read_from(reader, context) }
    }

    /// A copy to merge into, where `__PATCHING` is `Cloned`.
    #[doc(hidden)]
    fn __cloned(&self) -> Option<Self> {
        None
    }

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

    /// The value of a table's cell, where it needs no reader.
    #[cfg(feature = "files")]
    #[doc(hidden)]
    #[inline(always)]
    fn __from_cell(_cell: &Cell, _row: &Cells<'de>) -> Option<Self> {
        None
    }

    /// A struct with each field's cell in it, before any rule has run.
    #[cfg(feature = "files")]
    #[doc(hidden)]
    #[inline(always)]
    fn __from_cells(_cells: &FieldCells<'de>, _context: &C) -> Option<Self> {
        None
    }

    /// One item of a byte string, which binary formats write in place of a list of `u8`.
    #[doc(hidden)]
    const FROM_BYTE: Option<fn(u8) -> Self> = None;
}

/// What a merge patch does to a value of some type.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "public only for generated code")]
pub enum Patching {
    Replaced,
    Merged,
    /// It is merged, also behind a shared pointer.
    Cloned,
    /// It is or holds a struct that does not say `patch`.
    Unmarked,
    /// It would be merged, but lies behind a shared pointer and cannot be cloned.
    Shared,
}

impl Patching {
    /// That of a wrapper that owns such a value.
    pub(crate) const fn owned(self) -> Self {
        if let Self::Cloned = self { Self::Merged } else { self }
    }

    /// That of a shared pointer to such a value.
    pub(crate) const fn shared(self) -> Self {
        if let Self::Merged = self { Self::Shared } else { self.owned() }
    }

    /// That of a map of such values.
    pub(crate) const fn mapped(self) -> Self {
        if let Self::Replaced = self { Self::Merged } else { self.owned() }
    }

    /// That of a newtype around such a value that does not say `patch`.
    #[must_use]
    pub const fn unmarked(self) -> Self {
        if let Self::Replaced = self { self } else { Self::Unmarked }
    }

    /// Stops the build if a field of such a type cannot be patched.
    pub(crate) const fn check(self) {
        if let Some(mistake) = self.mistake() {
            panic!("{}", mistake);
        }
    }

    /// Why a field of such a type cannot be patched, if it cannot.
    #[must_use]
    pub const fn mistake(self) -> Option<&'static str> {
        match self {
            Self::Unmarked => Some(
                "a patch merges into the struct in this field; add `#[rules(patch)]` to that struct, or mark the field `read_only`",
            ),
            Self::Shared => Some(
                "a patch cannot merge into this value behind `Rc` or `Arc`; hold it directly, or share a `#[rules(patch)]` newtype around it",
            ),
            _ => None,
        }
    }
}

/// As `__read_patch`, and checks the parts that stay too.
pub fn patch_checked<'de, T: Parse<'de, C>, C: ?Sized>(
    old: Option<T>,
    reader: &mut Reader<'de>,
    context: &C,
) -> Option<T> {
    let (mark, position) = (reader.errors.mark(), reader.position());
    let value = T::__read_patch(old, reader, context)?;
    reader.errors.drop_checks_since(mark);
    value.run_checks(context, &mut reader.errors);
    reader.locate(mark, position, true);
    Some(value)
}

/// Tells the errors which type they are of, so that a report can hide its secrets.
#[inline]
#[allow(clippy::extra_unused_type_parameters, reason = "only reports need them")]
pub fn of_type<T: Validate<C> + ?Sized, C: ?Sized>(errors: Errors) -> Errors {
    #[cfg(feature = "report")]
    let errors = errors.with_secrets(|| super::description::secrets_of(T::describe_wire()));
    errors
}

/// Reads all of `input` as one `T`.
#[inline]
pub fn read<'de, T: Parse<'de, C>, C: ?Sized>(limits: Limits<C>, input: Input<'de>) -> Result<T, Errors> {
    let mut reader = Reader::new(input, limits.caps);
    let value = T::read_from(&mut reader, limits.context);
    reader.finish(value)
}

/// As [`read`], but runs no sanitiser.
#[cfg(feature = "dom")]
pub fn read_unsanitised<'de, T: Parse<'de, C>, C: ?Sized>(limits: Limits<C>, input: Input<'de>) -> Result<T, Errors> {
    let mut reader = Reader::new(input, limits.caps);
    reader.sanitises = false;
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

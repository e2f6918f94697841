//! The limits on one call, and the entry points that apply them.

use super::{
    error::Errors,
    faults::Faults,
    input::{Input, Scanner, Tape, decode},
    owned::*,
    read::Reader,
    traits::{Parse, Validate},
};
use serde::Deserializer;
use serde_json::Value;

#[derive(Clone, Copy, Debug)]
pub struct Caps {
    pub depth: usize,
    pub errors: usize,
    pub work: usize,
}

/// Runs a call of [`Schema`](crate::Schema) under other limits. Passing one gives an error with the code `limit`.
///
/// ```
/// use pipewright::Limits;
///
/// let errors = Limits::new().max_depth(1).from_json::<Vec<Vec<u8>>>("[[1]]").unwrap_err();
/// assert_eq!(errors.to_string(), "is nested more than 1 level deep");
/// ```
#[derive(Debug)]
#[must_use]
pub struct Limits<'c, C: ?Sized = ()> {
    pub(super) caps: Caps,
    pub(super) context: &'c C,
}

impl Limits<'static> {
    /// The limits of the plain calls: a depth of 128, 1,000 errors and a work factor of 128.
    #[inline]
    pub const fn new() -> Self {
        Self { caps: Caps { depth: 128, errors: 1000, work: 128 }, context: &() }
    }
}

impl Default for Limits<'static> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: ?Sized> Clone for Limits<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: ?Sized> Copy for Limits<'_, C> {}

#[allow(clippy::missing_errors_doc, reason = "each call links to the one whose errors it shares")]
#[allow(clippy::wrong_self_convention, reason = "the names are those of the plain calls")]
impl<C: ?Sized> Limits<'_, C> {
    /// How deep objects and lists may nest. Each level uses the thread's stack.
    #[inline]
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.caps.depth = levels;
        self
    }

    /// How many errors are listed. One more fault stops the call, and adds a `limit` error that says so.
    ///
    /// The list also ends once its paths have taken a KiB for each error allowed.
    #[inline]
    pub const fn max_errors(mut self, errors: usize) -> Self {
        self.caps.errors = errors;
        self
    }

    /// How many times over nested untagged enums may read the input again. An input under 8 KiB counts as 8 KiB.
    #[inline]
    pub const fn max_work(mut self, factor: usize) -> Self {
        self.caps.work = factor;
        self
    }

    /// Supplies the context of a type that declares one.
    #[inline]
    pub const fn with<D: ?Sized>(self, context: &D) -> Limits<'_, D> {
        Limits { caps: self.caps, context }
    }

    /// [`Schema::validate`](crate::Schema::validate) under these limits.
    #[inline]
    pub fn validate<T: Validate<C> + ?Sized>(self, value: &T) -> Result<(), Errors> {
        let mut faults = Faults::new(self.caps);
        value.run_checks(self.context, &mut faults);
        faults.finish()
    }

    /// [`Schema::clean`](crate::Schema::clean) under these limits.
    pub fn clean<T: Validate<C> + ?Sized>(self, value: &mut T) -> Result<(), Errors> {
        let mut faults = Faults::new(self.caps);
        value.run_sanitisers(self.context, &mut faults);
        value.run_checks(self.context, &mut faults);
        faults.finish()
    }

    /// [`Schema::from_json`](crate::Schema::from_json) under these limits.
    pub fn from_json<'de, T: Parse<'de, C>>(self, text: &'de str) -> Result<T, Errors> {
        self.read(Input::Json(Scanner::new(Cow::Borrowed(text))))
    }

    /// [`Schema::from_json_bytes`](crate::Schema::from_json_bytes) under these limits.
    pub fn from_json_bytes<'de, T: Parse<'de, C>>(self, bytes: &'de [u8]) -> Result<T, Errors> {
        self.read(Input::Json(Scanner::new(decode(bytes)?)))
    }

    /// [`Schema::from_value`](crate::Schema::from_value) under these limits.
    pub fn from_value<'de, T: Parse<'de, C>>(self, value: &'de Value) -> Result<T, Errors> {
        self.from_deserializer(value)
    }

    /// [`Schema::from_deserializer`](crate::Schema::from_deserializer) under these limits.
    pub fn from_deserializer<'de, T: Parse<'de, C>, D: Deserializer<'de>>(self, deserializer: D) -> Result<T, Errors> {
        self.read(Input::Tape(Tape::record(deserializer, self.caps.depth)))
    }

    pub(super) fn read<'de, T: Parse<'de, C>>(self, input: Input<'de>) -> Result<T, Errors> {
        let mut reader = Reader::new(input, self.caps);
        let value = T::read_from(&mut reader, self.context);
        reader.finish(value)
    }
}

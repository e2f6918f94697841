//! The calls of [`Schema`](crate::Schema) as methods of [`Limits`], which is where they do their work.

use crate::schema::{
    error::{Collector, Errors},
    input::{Input, Scanner, Tape, decode},
    limits::Limits,
    sources::{
        env, form,
        pairs::{self, Pair},
    },
    traits::{Parse, Validate, of_type, read},
};
use alloc::borrow::Cow;
use serde::Deserializer;
use serde_json::Value;

#[allow(clippy::missing_errors_doc, reason = "each call links to the one whose errors it shares")]
#[allow(clippy::wrong_self_convention, reason = "the names are those of the calls on `Schema`")]
impl<C: ?Sized> Limits<'_, C> {
    /// [`Schema::validate`](crate::Schema::validate) under these limits.
    #[inline]
    pub fn validate<T: Validate<C> + ?Sized>(self, value: &T) -> Result<(), Errors> {
        let mut errors = Collector::new(self.caps);
        value.run_checks(self.context, &mut errors);
        errors.finish()
    }

    /// [`Schema::clean`](crate::Schema::clean) under these limits.
    pub fn clean<T: Validate<C> + ?Sized>(self, value: &mut T) -> Result<(), Errors> {
        let mut errors = Collector::new(self.caps);
        value.run_sanitisers(self.context, &mut errors);
        value.run_checks(self.context, &mut errors);
        errors.finish()
    }

    /// [`Schema::from_json`](crate::Schema::from_json) under these limits.
    pub fn from_json<'de, T: Parse<'de, C>>(self, text: &'de str) -> Result<T, Errors> {
        read(self, Input::Json(Scanner::new(Cow::Borrowed(text)))).map_err(of_type::<T, C>)
    }

    /// [`Schema::from_json_bytes`](crate::Schema::from_json_bytes) under these limits.
    pub fn from_json_bytes<'de, T: Parse<'de, C>>(self, bytes: &'de [u8]) -> Result<T, Errors> {
        decode(bytes).and_then(|text| read(self, Input::Json(Scanner::new(text)))).map_err(of_type::<T, C>)
    }

    /// [`Schema::from_value`](crate::Schema::from_value) under these limits.
    pub fn from_value<'de, T: Parse<'de, C>>(self, value: &'de Value) -> Result<T, Errors> {
        self.from_deserializer(value)
    }

    /// [`Schema::from_deserializer`](crate::Schema::from_deserializer) under these limits.
    pub fn from_deserializer<'de, T: Parse<'de, C>, D: Deserializer<'de>>(self, deserializer: D) -> Result<T, Errors> {
        read(self, Input::Tape(Tape::record(deserializer, self.caps.depth)))
    }

    /// [`Schema::from_form`](crate::Schema::from_form) under these limits.
    pub fn from_form<'de, T: Parse<'de, C>>(self, text: &'de str) -> Result<T, Errors> {
        form::read(self, text).map_err(of_type::<T, C>)
    }

    /// [`Schema::from_pairs`](crate::Schema::from_pairs) under these limits.
    pub fn from_pairs<T: for<'de> Parse<'de, C>>(self, pairs: impl IntoIterator<Item: Pair>) -> Result<T, Errors> {
        pairs::read(self, &pairs.into_iter().collect::<Vec<_>>())
    }

    /// [`Schema::from_env`](crate::Schema::from_env) under these limits.
    pub fn from_env<T: for<'de> Parse<'de, C>>(self, prefix: &str) -> Result<T, Errors> {
        env::read(self, prefix)
    }
}

//! The calls that users make.

use crate::{
    json_schema::export::json_schema,
    schema::{
        error::{Collector, Errors},
        limits::Limits,
        sources::pairs::Pair,
        traits::{Parse, Validate},
    },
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

    /// The type as a JSON Schema of draft 2020-12, with doc comments as descriptions.
    ///
    /// It describes the clean value, so it knows nothing of sanitisers and coercion. A rule that JSON Schema cannot
    /// express, such as `check` or `same_as`, is left out.
    #[must_use]
    fn json_schema() -> Value {
        json_schema::<Self, ()>()
    }

    /// Parses JSON, fills in defaults, sanitises and validates.
    ///
    /// # Errors
    /// Every wrong type and broken rule, each with its path and location. A syntax error ends the reading, and the
    /// errors before it are kept.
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

    /// As [`from_json`](Self::from_json), from a form's body or a query string. Values are always coerced.
    ///
    /// A repeated key is a list, and keys nest as `a.b`, `a[b]`, `a[0].b` and `a[]`.
    ///
    /// ```
    /// use pipewright::prelude::*;
    ///
    /// #[derive(Schema)]
    /// struct Search {
    ///     code: String,
    ///     page: u32,
    ///     tag: Vec<String>,
    /// }
    ///
    /// let search = Search::from_form("code=007&page=2&tag=a+b&tag=c")?;
    /// assert_eq!((&*search.code, search.page, search.tag.join("|")), ("007", 2, "a b|c".into()));
    /// # Ok::<(), Errors>(())
    /// ```
    ///
    /// # Errors
    /// Every wrong type and broken rule. A key that is repeated for a single value is `duplicate_field`, and escapes
    /// that are not UTF-8 are `encoding`. A key that nests too deeply (`limit`) or has `[]` before its end (`syntax`)
    /// is the only error.
    fn from_form<'de>(text: &'de str) -> Result<Self, Errors>
    where
        Self: Parse<'de>,
    {
        Limits::new().from_form(text)
    }

    /// As [`from_form`](Self::from_form), from keys and values that need no decoding: tuples of two strings, or
    /// references to such tuples.
    ///
    /// # Errors
    /// Those of `from_form`, without locations.
    fn from_pairs(pairs: impl IntoIterator<Item: Pair>) -> Result<Self, Errors>
    where
        Self: for<'de> Parse<'de>,
    {
        Limits::new().from_pairs(pairs)
    }

    /// As [`from_form`](Self::from_form), from the environment variables that start with `prefix` and an underscore.
    ///
    /// Under the prefix `APP`, `APP_MAX_SIZE` is the field `max_size` or `maxSize`, `APP_DB__URL` is `db.url`, and
    /// `APP_HOSTS__0` is `hosts[0]`. An empty prefix takes every variable.
    ///
    /// # Errors
    /// Those of `from_form`, without locations. Each displays with its variable's name, which is also its parameter
    /// `variable`.
    fn from_env(prefix: &str) -> Result<Self, Errors>
    where
        Self: for<'de> Parse<'de>,
    {
        Limits::new().from_env(prefix)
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
        let mut errors = Collector::new(Limits::new().max_errors(0).caps);
        self.run_checks(context, &mut errors);
        !errors.is_halted()
    }

    /// [`Schema::clean`] with a context.
    fn clean_with(&mut self, context: &C) -> Result<(), Errors> {
        Limits::new().with(context).clean(self)
    }

    /// [`Schema::json_schema`] for a list or map of a type with a context. The rules that use `ctx` are left out.
    #[must_use]
    fn json_schema_with(_context: &C) -> Value {
        json_schema::<Self, C>()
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

    /// [`Schema::from_form`] with a context.
    fn from_form_with<'de>(text: &'de str, context: &C) -> Result<Self, Errors>
    where
        Self: Parse<'de, C>,
    {
        Limits::new().with(context).from_form(text)
    }

    /// [`Schema::from_pairs`] with a context.
    fn from_pairs_with(pairs: impl IntoIterator<Item: Pair>, context: &C) -> Result<Self, Errors>
    where
        Self: for<'de> Parse<'de, C>,
    {
        Limits::new().with(context).from_pairs(pairs)
    }

    /// [`Schema::from_env`] with a context.
    fn from_env_with(prefix: &str, context: &C) -> Result<Self, Errors>
    where
        Self: for<'de> Parse<'de, C>,
    {
        Limits::new().with(context).from_env(prefix)
    }
}

impl<T: Validate<C> + ?Sized, C: ?Sized> SchemaWith<C> for T {}

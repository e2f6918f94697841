//! The options for loading schemas.

use super::{
    error::SchemaError,
    load::{self, Draft, Settings},
    validator::Validator,
};
use alloc::sync::Arc;
use serde_json::Value;

/// Loads JSON Schemas, with the other documents that they refer to. Nothing is ever fetched.
///
/// ```
/// use pipewright::dynamic::{Draft, Loader};
/// use serde_json::json;
///
/// let loader = Loader::new().draft(Draft::Draft7).resource("https://example.com/port.json", json!({"maximum": 65535}));
/// let validator = loader.load(&json!({"items": [{"type": "string"}, {"$ref": "https://example.com/port.json"}]}))?;
/// assert!(validator.is_valid(&json!(["web", 80])) && !validator.is_valid(&json!(["web", 80_000])));
/// # Ok::<(), pipewright::dynamic::SchemaError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Loader {
    settings: Settings,
}

impl Loader {
    /// Reads draft 2020-12 unless a schema says otherwise, asserts formats, and knows only the meta-schemas.
    pub fn new() -> Self {
        Self::default()
    }

    /// The draft of a schema that has no `$schema`.
    pub fn draft(mut self, draft: Draft) -> Self {
        self.settings.draft = draft;
        self
    }

    /// Adds a document that schemas may refer to, by `uri` or by its own `$id`. It is read only if one mentions it.
    ///
    /// With no `$schema`, it has the draft of the schema that is being loaded.
    pub fn resource(mut self, uri: impl AsRef<str>, schema: Value) -> Self {
        Arc::make_mut(&mut self.settings.resources).push((uri.as_ref().to_owned(), schema.into()));
        self
    }

    /// With `false`, every `format` is an annotation, unless a meta-schema asks for the vocabulary `format-assertion`.
    pub fn assert_formats(mut self, asserts: bool) -> Self {
        self.settings.ignores_formats = !asserts;
        self
    }

    /// Compiles `schema`.
    ///
    /// # Errors
    /// Those of [`Validator::from_json_schema`].
    pub fn load(&self, schema: &Value) -> Result<Validator, SchemaError> {
        let graph = load::graph(schema, &self.settings, &[], &<_>::default())?;
        Ok(Validator::new(graph, schema.clone()))
    }
}

impl Validator {
    /// Loads a JSON Schema of the draft that its `$schema` names, or of 2020-12. [`Loader`] has options.
    ///
    /// ```
    /// use pipewright::dynamic::Validator;
    /// use serde_json::json;
    ///
    /// let validator = Validator::from_json_schema(&json!({"type": "array", "items": {"format": "ipv4"}}))?;
    /// assert!(validator.is_valid(&json!(["10.0.0.1"])) && !validator.is_valid(&json!(["10.0.1"])));
    /// # Ok::<(), pipewright::dynamic::SchemaError>(())
    /// ```
    ///
    /// # Errors
    /// The first of these that is found:
    /// - a keyword with a malformed value;
    /// - a pattern with look-around or a back-reference;
    /// - a `$schema` that is none of the drafts 4, 6, 7, 2019-09 and 2020-12;
    /// - a `$ref` to nothing or to another document, or one that leads back to itself without consuming input;
    /// - a schema that is too large or too deep.
    pub fn from_json_schema(schema: &Value) -> Result<Self, SchemaError> {
        Loader::new().load(schema)
    }
}

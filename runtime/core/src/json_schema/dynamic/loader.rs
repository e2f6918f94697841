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

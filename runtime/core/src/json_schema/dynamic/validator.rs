//! A schema that is ready for use.

use super::{error::SchemaError, load, node::Graph, run::Run};
use crate::schema::{
    error::Errors,
    limits::{Caps, Limits},
};
use alloc::sync::Arc;
use core::fmt;
use serde_json::Value;

/// A compiled schema. It is `Send + Sync`, and cheap to clone.
#[derive(Clone)]
pub struct Validator {
    graph: Arc<Graph>,
    schema: Arc<Value>,
    pub(super) caps: Caps,
}

impl Validator {
    /// Loads a JSON Schema of the draft that its `$schema` names, or of 2020-12. [`Loader`](super::Loader) has options.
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
        let graph = load::graph(schema, &<_>::default(), &[], &<_>::default())?;
        Ok(Self::new(graph, schema.clone()))
    }

    pub(super) fn new(graph: Graph, schema: Value) -> Self {
        Self { graph: graph.into(), schema: schema.into(), caps: Limits::new().caps }
    }

    /// Replaces the limits on the depth of a value, the number of errors, and the work of [`parse`](Self::parse).
    #[must_use]
    pub fn with_limits(self, limits: Limits<'_>) -> Self {
        Self { caps: limits.caps, ..self }
    }

    /// Fills in defaults, coerces, sanitises, drops the fields that the schema does not declare, and validates.
    ///
    /// # Errors
    /// Every error of the cleaned value, each with its path. Passing a limit adds an error with the code `limit`.
    pub fn parse(&self, value: Value) -> Result<Value, Errors> {
        Run::new(&self.graph, self.caps).parse(value)
    }

    /// Checks the value as it is: nothing is defaulted, coerced or sanitised.
    ///
    /// # Errors
    /// Every error, each with its path. Passing a limit adds an error with the code `limit`.
    pub fn validate(&self, value: &Value) -> Result<(), Errors> {
        let mut run = Run::new(&self.graph, self.caps);
        run.verify(self.graph.root, value);
        run.finish()
    }

    /// Whether [`validate`](Self::validate) would succeed. It builds no errors.
    #[must_use]
    pub fn is_valid(&self, value: &Value) -> bool {
        let mut run = Run::new(&self.graph, Caps { errors: 0, ..self.caps });
        run.verify(self.graph.root, value);
        !run.errors.is_halted()
    }

    /// As [`validate`](Self::validate), with errors that say what was most likely meant.
    pub(super) fn explain(&self, value: &Value) -> Result<(), Errors> {
        let mut run = Run::new(&self.graph, self.caps).guessing(value);
        run.verify(self.graph.root, value);
        run.finish()
    }

    /// The schema's formats that are not known, and so check nothing, in alphabetical order.
    #[must_use]
    pub fn ignored_formats(&self) -> &[String] {
        &self.graph.ignored_formats
    }

    /// The schema that was loaded, or that of a `Spec` in draft 2020-12. Loading it gives a validator that behaves the same, except that the closures of
    /// [`check`](super::Spec::check), [`assert`](super::Spec::assert) and [`map`](super::Spec::map) are left out,
    /// as is a [`when`](super::Spec::when) whose condition checks with one.
    #[must_use]
    pub fn json_schema(&self) -> Value {
        Value::clone(&self.schema)
    }
}

impl fmt::Debug for Validator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Validator({})", self.schema)
    }
}

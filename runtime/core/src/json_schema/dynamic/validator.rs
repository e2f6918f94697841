//! A schema that is ready for use.

use super::{node::Graph, run::Run};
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

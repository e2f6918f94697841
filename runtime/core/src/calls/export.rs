//! Schemas for API documents and for tools.

use super::described::Described;
use crate::{
    collect::Collect,
    json_schema::export::{gathered, strict_tool},
    schema::{description::Type, error::Errors},
};
use core::fmt;
use serde_json::Value;

/// Gathers the JSON Schemas of several types, which refer to each other by name.
///
/// ```
/// use pipewright::{Export, prelude::*};
///
/// #[derive(Schema)]
/// struct Order {
///     items: Vec<Item>,
/// }
///
/// #[derive(Schema)]
/// struct Item {
///     #[rules(min = 1)]
///     qty: u8,
/// }
///
/// let schemas = Export::new().refs("#/components/schemas/").add::<Order>().finish();
/// assert_eq!(schemas["Order"]["properties"]["items"]["items"]["$ref"], "#/components/schemas/Item");
/// assert_eq!(schemas["Item"]["properties"]["qty"]["minimum"], 1);
/// ```
#[derive(Clone)]
pub struct Export {
    prefix: String,
    roots: Vec<fn() -> Type>,
}

impl Export {
    /// No types yet, and references that start with `#/$defs/`.
    #[must_use]
    pub fn new() -> Self {
        Self { prefix: "#/$defs/".into(), roots: Vec::new() }
    }

    /// Sets what stands before a type's name in a `$ref`, which is where the schemas are to be put.
    #[must_use]
    pub fn refs(self, prefix: impl Into<String>) -> Self {
        Self { prefix: prefix.into(), ..self }
    }

    /// Adds `T`, if it is a derived type, and every derived type in it.
    pub fn add<T: Described + ?Sized>(&mut self) -> &mut Self {
        self.roots.push(T::__describe);
        self
    }

    /// An object with each type's schema under its name. That is `Page_Order` for `Page<Order>`, and has a number after
    /// it where names collide.
    #[must_use]
    pub fn finish(&self) -> Value {
        gathered(&self.roots.iter().map(|describe| describe()).collect_vec(), &self.prefix)
    }

    /// The schema of a struct in the subset that language models' tool calls take in strict mode.
    ///
    /// Objects are closed, every field is required and is nullable if it takes `null`, and choices are `anyOf`. A rule
    /// that the subset has no keyword for, such as `unique`, is left out, so parse the call's arguments as usual.
    ///
    /// # Errors
    /// One of code `strict` at the path of each field whose form the subset cannot express: a map, a
    /// `serde_json::Value`, a tuple of different types, or what other code reads.
    pub fn strict_tool<T: Described + ?Sized>() -> Result<Value, Errors> {
        strict_tool(T::__describe())
    }
}

impl Default for Export {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Export {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Export").field("refs", &self.prefix).finish_non_exhaustive()
    }
}

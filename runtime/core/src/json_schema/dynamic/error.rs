//! Why a schema is refused.

use core::fmt;

/// A schema that is malformed, is too large, or asks for something that is not supported.
///
/// ```
/// use pipewright::dynamic::Validator;
///
/// let error = Validator::from_json_schema(&serde_json::json!({"items": {"minLength": -1}})).unwrap_err();
/// assert_eq!(error.pointer(), "/items/minLength");
/// assert_eq!(error.to_string(), "#/items/minLength: `minLength` must be an integer that is not negative");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SchemaError {
    pointer: String,
    message: String,
}

impl SchemaError {
    /// Where the error is, as a JSON Pointer into the schema. For a `Spec`, into the schema that it would export.
    /// If it is in another resource, the message names that.
    #[must_use]
    pub fn pointer(&self) -> &str {
        &self.pointer
    }

    /// What is wrong.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { pointer: String::new(), message: message.into() }
    }

    pub(super) fn name_resource(&mut self, uri: &str) {
        self.message = format!("{} (in {})", self.message, excerpt(uri));
    }

    /// Adds a step at the start of the pointer.
    pub(super) fn under(mut self, step: &str) -> Self {
        self.pointer = format!("/{}{}", step.replace('~', "~0").replace('/', "~1"), self.pointer);
        self
    }
}

impl fmt::Display for SchemaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.pointer.is_empty() {
            write!(f, "#{}: ", self.pointer.escape_debug())?;
        }
        f.write_str(&self.message)
    }
}

impl core::error::Error for SchemaError {}

/// The start of a text from the schema, quoted and escaped for a message.
pub(super) fn excerpt(text: &str) -> String {
    format!("{:?}", crate::text::truncate(text, 200, "…"))
}

//! Checks a document while its reader is still open, which can then give each error its line.

use super::validator::Validator;
use crate::schema::{
    description::Type,
    error::Errors,
    input::{Input, Scanner},
    limits::Limits,
    read::Reader,
    rules::Fingerprint,
    traits::{Parse, Validate, read},
};
use serde_json::Value;

/// A document that the validator in the context has seen.
pub struct Checked;

impl Validate<Validator> for Checked {
    fn fingerprint(&self, _: &Validator, _: &mut Fingerprint) {}

    fn describe_wire() -> Type {
        Type::Any
    }
}

impl<'de> Parse<'de, Validator> for Checked {
    fn read_from(reader: &mut Reader<'de>, validator: &Validator) -> Option<Self> {
        let (position, mark) = (reader.position(), reader.errors.mark());
        let value = Value::read_from(reader, &())?;
        reader.errors.list.extend(validator.explain(&value).err().into_iter().flatten());
        reader.locate(mark, position, true);
        Some(Self)
    }
}

impl Validator {
    /// Checks JSON text as [`validate`](Self::validate) checks a value, with errors for the person who wrote it.
    ///
    /// Each has its line and column. Where no branch of an `anyOf` or `oneOf` fits, they are those of the closest one,
    /// and a misspelt text gets the nearest allowed one.
    ///
    /// ```
    /// use pipewright::dynamic::Validator;
    ///
    /// let schema = serde_json::json!({"items": {"anyOf": [{"type": "boolean"}, {"enum": ["always", "never"]}]}});
    /// let errors = Validator::from_json_schema(&schema)?.check_json("[true,\n \"allways\"]").unwrap_err();
    /// assert_eq!(errors.to_string(), r#"[1]: must be one of: always, never; did you mean "always"?"#);
    /// assert_eq!(errors.iter().next().and_then(|error| error.location()).unwrap().to_string(), "2:2");
    /// # Ok::<(), pipewright::dynamic::SchemaError>(())
    /// ```
    ///
    /// # Errors
    /// Every fault, in the order of the text, or one `syntax` error.
    pub fn check_json(&self, text: &str) -> Result<(), Errors> {
        read(self.as_context(), Input::Json(Scanner::new(text.into()))).map(|Checked| ())
    }

    pub(crate) fn as_context(&self) -> Limits<'_, Self> {
        let mut limits = Limits::new().with(self);
        limits.caps = self.caps;
        limits
    }
}

//! What a `type` error says that a value should be.

use super::{Error, Param, kinds};

#[derive(Clone, Copy, PartialEq)]
pub enum Expected {
    Text,
    Integer,
    Number,
    #[cfg_attr(not(feature = "rust_decimal"), allow(dead_code))]
    Decimal,
    Boolean,
    List,
    Object,
    Null,
    /// In words that read on from "must be".
    Other(&'static str),
}

impl Expected {
    pub fn error(self) -> Error {
        kinds::TYPE.with("expected", Param::Expected(self))
    }

    pub fn words(self) -> &'static str {
        self.words_and_qualifier().0
    }

    /// What follows `type.` in a catalog's key, since the words are English.
    pub(super) fn qualifier(self) -> Option<&'static str> {
        self.words_and_qualifier().1
    }

    fn words_and_qualifier(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::Text => ("text", Some("text")),
            Self::Integer => ("an integer", Some("integer")),
            Self::Number => ("a number", Some("number")),
            Self::Decimal => ("a decimal number", None),
            Self::Boolean => ("true or false", Some("boolean")),
            Self::List => ("a list", Some("list")),
            Self::Object => ("an object", Some("object")),
            Self::Null => ("null", Some("null")),
            Self::Other(words) => (words, None),
        }
    }
}

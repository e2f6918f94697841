//! Cursors over a document: JSON text, a table's row, or the recording of any other format.
//!
//! Each can go back to an earlier position, which is all that tags, `flatten` and untagged enums need.

mod built;
mod encoding;
mod json;
mod json_keys;
mod json_mistakes;
mod json_number;
mod json_skim;
mod json_text;
mod json_value;
mod nearest_float;
mod record;
mod request;
#[cfg(feature = "files")]
mod row;
mod runs;
mod tape;

#[cfg(feature = "files")]
pub use built::Notation;
pub use built::{Builder, Dialect};
pub use encoding::decode;
pub use json::Scanner;
pub use json_keys::{Found, PlainKey};
#[cfg(feature = "files")]
pub use json_mistakes::without_comments;
pub use json_number::{decimal_at, is_json_number};
pub use json_value::has_arbitrary_precision;
pub use record::{JSON_NUMBER, TOML_DATE};
pub use request::Request;
#[cfg(feature = "files")]
pub use row::{Cell, Cells, Part, Row};
pub use tape::{Node, Tape};

use super::num::Num;
use alloc::borrow::Cow;

pub enum Input<'de> {
    Json(Scanner<'de>),
    Tape(Tape<'de>),
    #[cfg(feature = "files")]
    Row(Row<'de>),
}

/// What stands at the cursor.
#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Null,
    Text,
    List,
    Object,
    /// Any other scalar, or something that reading will show to be broken.
    Other,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Container {
    List,
    Object,
}

pub enum Scalar<'de> {
    Null,
    Bool(bool),
    Number(Num),
    /// A number as JSON text spells it.
    Digits(Cow<'de, str>),
    Text(Cow<'de, str>),
    Bytes(Cow<'de, [u8]>),
    Undecodable,
}

impl<'de> Scalar<'de> {
    /// As [`into_text`](Self::into_text), but `None` for a float whose spelling is lost: 3.10 would come back as 3.1.
    pub fn into_exact_text(self) -> Option<Cow<'de, str>> {
        if let Self::Number(Num::Float(_) | Num::Single(_)) = self { None } else { self.into_text() }
    }

    /// The scalar as text, or `None` for null and for bytes that are not UTF-8.
    pub fn into_text(self) -> Option<Cow<'de, str>> {
        match self {
            Self::Null | Self::Undecodable => None,
            Self::Bool(value) => Some(Cow::Borrowed(if value { "true" } else { "false" })),
            Self::Number(number) => Some(number.to_string().into()),
            Self::Digits(text) | Self::Text(text) => Some(text),
            Self::Bytes(Cow::Borrowed(bytes)) => str::from_utf8(bytes).ok().map(Cow::Borrowed),
            Self::Bytes(Cow::Owned(bytes)) => String::from_utf8(bytes).ok().map(Cow::Owned),
        }
    }
}

/// Why reading cannot go on. The cursor stands where it was found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SyntaxError {
    TooDeep,
    End,
    ExpectedValue,
    ExpectedKey,
    ExpectedColon,
    ExpectedListEnd,
    ExpectedObjectEnd,
    TrailingText,
    Number,
    Escape,
    Surrogate,
    Control,
    ByteOrderMark,
    Comment,
    TrailingComma,
    SingleQuotes,
    Fence,
    NotFinite,
    Python,
}

impl SyntaxError {
    pub fn reason(self) -> &'static str {
        match self {
            Self::TooDeep => "it is nested too deeply",
            Self::End => "the input ends too early",
            Self::ExpectedValue => "expected a value",
            Self::ExpectedKey => "expected a key in double quotes",
            Self::ExpectedColon => "expected `:` after the key",
            Self::ExpectedListEnd => "expected `,` or `]`",
            Self::ExpectedObjectEnd => "expected `,` or `}`",
            Self::TrailingText => "there is more text after the value",
            Self::Number => "the number is malformed",
            Self::Escape => "the string has an unknown escape",
            Self::Surrogate => "the string has half of a surrogate pair",
            Self::Control => "the string has a line break or control character that is not escaped",
            Self::ByteOrderMark => "the text starts with a byte order mark, which only `from_json_bytes` takes",
            Self::Comment => "JSON has no comments; only a .jsonc file or `Format::Jsonc` may",
            Self::TrailingComma => "there is a trailing comma before this bracket",
            Self::SingleQuotes => "text goes in double quotes, not single quotes",
            Self::Fence => "there is a Markdown code fence; pass only the JSON inside it",
            Self::NotFinite => "JSON has no `NaN` or `Infinity`; write `null`",
            Self::Python => "JSON writes Python's `True`, `False` and `None` as `true`, `false` and `null`",
        }
    }
}

macro_rules! either {
    ($input:ident.$($call:tt)*) => {
        match $input {
            Input::Json(scanner) => scanner.$($call)*,
            Input::Tape(tape) => tape.$($call)*,
            #[cfg(feature = "files")]
            Input::Row(row) => row.$($call)*,
        }
    };
}

/// Between calls the cursor stands on the first byte or node of something.
impl<'de> Input<'de> {
    #[inline]
    pub fn position(&self) -> usize {
        either!(self.position)
    }

    #[inline]
    pub fn seek(&mut self, position: usize) {
        either!(self.position = position);
    }

    #[inline]
    pub fn peek(&self) -> Token {
        either!(self.peek())
    }

    #[inline]
    pub fn is_at_empty_text(&self) -> bool {
        either!(self.is_at_empty_text())
    }

    pub fn scalar(&mut self) -> Result<Scalar<'de>, SyntaxError> {
        either!(self.scalar())
    }

    /// Steps into the list or object at the cursor.
    #[inline]
    pub fn open(&mut self) {
        either!(self.position += 1);
    }

    /// Moves to the next item or key, or past the end of the container and gives `false`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self, container: Container, is_first: bool) -> Result<bool, SyntaxError> {
        match self {
            Self::Json(scanner) => scanner.advance(container, is_first),
            Self::Tape(tape) => tape.advance(container),
            #[cfg(feature = "files")]
            Self::Row(row) => row.advance(container),
        }
    }

    /// Reads the key at the cursor and moves to its value. A key that has no text gives `?`.
    pub fn key(&mut self) -> Result<Cow<'de, str>, SyntaxError> {
        either!(self.key())
    }

    /// Makes sure that a key stands at the cursor, to be read as a value. [`end_key`](Self::end_key) follows.
    #[inline]
    pub fn begin_key(&self) -> Result<(), SyntaxError> {
        if let Self::Json(scanner) = self { scanner.expect_key() } else { Ok(()) }
    }

    #[inline]
    pub fn end_key(&mut self) -> Result<(), SyntaxError> {
        if let Self::Json(scanner) = self { scanner.colon() } else { Ok(()) }
    }

    #[inline]
    pub fn expect_end(&mut self) -> Result<(), SyntaxError> {
        either!(self.expect_end())
    }

    /// Moves past one value that nests no deeper than `depth`.
    pub fn skip(&mut self, depth: usize) -> Result<(), SyntaxError> {
        match self {
            Self::Json(scanner) => scanner.skip(depth),
            Self::Tape(tape) => tape.skip(),
            #[cfg(feature = "files")]
            Self::Row(row) => row.skip(),
        }
    }

    /// Says that parts of the input will be read more than once.
    pub fn expect_rereading(&mut self) {
        if let Self::Json(scanner) = self {
            scanner.remembers_ends = true;
        }
    }

    /// The size of the input, in the unit of [`effort`](Self::effort).
    pub fn size(&self) -> usize {
        either!(self.size())
    }

    /// A number that grows with reading, by about one a byte.
    pub fn effort(&self) -> usize {
        match self {
            Self::Json(scanner) => scanner.position + scanner.looked_ahead,
            Self::Tape(tape) => tape.position + tape.bytes_read,
            #[cfg(feature = "files")]
            Self::Row(row) => row.position + row.bytes_read,
        }
    }
}

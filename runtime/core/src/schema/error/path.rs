//! The way from the root to an error.

use alloc::sync::Arc;
use core::fmt::{self, Write};
use serde::{Serialize, Serializer};

/// One segment down into a value.
#[derive(Clone)]
pub enum Segment {
    Name(&'static str),
    /// Shared, so that many errors under one long key hold it once.
    Key(Arc<str>),
    Index(usize),
}

impl Segment {
    pub fn key(key: &str) -> Self {
        Self::Key(key.into())
    }

    /// The name or key, or else the index.
    pub fn as_text(&self) -> Result<&str, usize> {
        match self {
            Self::Name(name) => Ok(name),
            Self::Key(key) => Ok(key),
            Self::Index(index) => Err(*index),
        }
    }
}

/// One step of an [`ErrorPath`]. It displays as the bare key or index, and serialises as a string or a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum PathSegment<'a> {
    /// A field's name in the input, or a map's key.
    Key(&'a str),
    /// A place in a list, from 0.
    Index(usize),
}

impl fmt::Display for PathSegment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => key.fmt(f),
            Self::Index(index) => index.fmt(f),
        }
    }
}

impl Serialize for PathSegment<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Key(key) => key.serialize(serializer),
            Self::Index(index) => index.serialize(serializer),
        }
    }
}

/// Where a value stands in its parent: a name, an index, or `()` for a value that adds nothing to the path.
pub trait IntoSegment: Copy {
    /// The segment that this adds to a path.
    fn into_segment(self) -> Option<Segment>;
}

impl IntoSegment for &'static str {
    #[inline]
    fn into_segment(self) -> Option<Segment> {
        Some(Segment::Name(self))
    }
}

impl IntoSegment for usize {
    #[inline]
    fn into_segment(self) -> Option<Segment> {
        Some(Segment::Index(self))
    }
}

impl IntoSegment for () {
    #[inline]
    fn into_segment(self) -> Option<Segment> {
        None
    }
}

/// Where an [`Error`](crate::Error) is. It displays as `items[0].qty` or `prices["a.b"]`, and compares with that text.
#[derive(Clone, Default)]
pub struct ErrorPath {
    /// The segment next to the error. Most paths are short, and this one needs no allocation.
    last: Option<Segment>,
    /// The others, from the error outwards.
    outer: Vec<Segment>,
}

impl ErrorPath {
    /// Whether the error is in the root value itself.
    pub fn is_empty(&self) -> bool {
        self.last.is_none()
    }

    pub(crate) fn put_under(&mut self, segment: Segment) {
        match self.last {
            None => self.last = Some(segment),
            Some(_) => self.outer.push(segment),
        }
    }

    /// The keys and indices that lead from the root to the error.
    ///
    /// ```
    /// use pipewright::{Error, PathSegment::{Index, Key}};
    ///
    /// let error = Error::new("taken").at("items[0].sku");
    /// assert!(error.path().segments().eq([Key("items"), Index(0), Key("sku")]));
    /// ```
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = PathSegment<'_>> {
        self.parts().map(|segment| segment.as_text().map_or_else(PathSegment::Index, PathSegment::Key))
    }

    pub(crate) fn starts_with(&self, start: &[Segment]) -> bool {
        self.parts().take(start.len()).map(Segment::as_text).eq(start.iter().map(Segment::as_text))
    }

    pub(crate) fn parts(&self) -> impl DoubleEndedIterator<Item = &Segment> {
        self.outer.iter().rev().chain(&self.last)
    }

    pub(crate) fn pointer(&self) -> String {
        let escaped = |segment: &Segment| match segment.as_text() {
            Ok(key) => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
            Err(index) => format!("/{index}"),
        };
        self.parts().map(escaped).collect()
    }
}

impl fmt::Display for ErrorPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for segment in self.parts() {
            match segment.as_text() {
                Err(index) => write!(text, "[{index}]")?,
                Ok(key) if needs_quotes(key) => write!(text, "[\"{}\"]", Escaped(key))?,
                Ok(key) if text.is_empty() => text.push_str(key),
                Ok(key) => write!(text, ".{key}")?,
            }
        }
        f.pad(&text)
    }
}

fn needs_quotes(key: &str) -> bool {
    key.is_empty() || key.chars().any(|c| matches!(c, '.' | '[' | ']' | '"' | '\\' | ' ') || !is_printable(c))
}

/// False for controls, line separators, direction marks and the like, which could forge a line of a log.
fn is_printable(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    // After a letter, `escape_debug` lets combining marks through and escapes only what has no glyph.
    format!("a{c}").escape_debug().nth(1) == Some(c)
}

/// Text with the escapes of a JSON string.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(f, "{}", c.escape_default()),
            _ if is_printable(c) => f.write_char(c),
            _ => c.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(f, "\\u{unit:04x}")),
        })
    }
}

impl fmt::Debug for ErrorPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_string().fmt(f)
    }
}

impl PartialEq for ErrorPath {
    fn eq(&self, other: &Self) -> bool {
        self.parts().map(Segment::as_text).eq(other.parts().map(Segment::as_text))
    }
}

impl Eq for ErrorPath {}

impl PartialEq<str> for ErrorPath {
    #[allow(clippy::cmp_owned, reason = "the displayed text is what is compared")]
    fn eq(&self, text: &str) -> bool {
        self.to_string() == text
    }
}

//! A document as a flat list of nodes.

use super::{Container, Dialect, Scalar, SyntaxError, Token};
use crate::schema::num::Num;
use alloc::borrow::Cow;
use core::cell::Cell;

/// An object holds its keys and values in turn.
#[derive(Clone)]
pub enum Node<'de> {
    Null,
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
    Single(f32),
    /// A number as JSON spells it, where one of the others would lose digits.
    Digits(Box<str>),
    Text(&'de str),
    OwnedText(Box<str>),
    Bytes(&'de [u8]),
    OwnedBytes(Box<[u8]>),
    /// A value of a form or of the environment that is not UTF-8. It is an error only if a field reads it.
    Undecodable,
    /// A scalar that is not text, and the way that it was written, for a field that takes it as text.
    Spelled(Box<(Node<'de>, Cow<'de, str>)>),
    /// A date of TOML. It is text to every type but TOML's own.
    Date(Box<str>),
    /// The key of the object that stands for a value with a tag, such as YAML's `!Card`.
    Tag(Box<str>),
    /// A key such as the 1 of `a[1]=x`, which a list passes over.
    Index(usize),
    /// `end` is the position after its `Close`, and `None` if the recording broke off inside. With the token
    /// `Null` it is YAML's empty value, which is null, an empty list or an empty object, whichever is wanted.
    Open {
        token: Token,
        end: Option<usize>,
    },
    Close,
}

/// A cursor over what a format delivered.
pub struct Tape<'de> {
    pub(super) nodes: Vec<Node<'de>>,
    pub(super) position: usize,
    /// The bytes of text and byte strings that the nodes hold.
    pub(super) bytes_held: usize,
    pub(super) bytes_read: usize,
    pub(super) is_human_readable: bool,
    /// Why the recording stops early.
    pub(crate) syntax_error: Option<SyntaxError>,
    /// The format's own words for it.
    pub(crate) message: Option<String>,
    pub(super) was_asked_what_is_expected: Cell<bool>,
    pub(super) dialect: Dialect,
}

impl<'de> Tape<'de> {
    pub fn size(&self) -> usize {
        self.nodes.len() + self.bytes_held
    }

    #[inline]
    fn node(&self) -> Result<&Node<'de>, SyntaxError> {
        match self.nodes.get(self.position) {
            Some(Node::Spelled(spelled)) => Ok(&spelled.0),
            node => node.ok_or(self.syntax_error.unwrap_or(SyntaxError::End)),
        }
    }

    pub fn peek(&self) -> Token {
        match self.node() {
            Ok(Node::Null) => Token::Null,
            Ok(Node::Text(_) | Node::OwnedText(_) | Node::Date(_) | Node::Tag(_) | Node::Index(_)) => Token::Text,
            Ok(Node::Open { token, .. }) => *token,
            _ => Token::Other,
        }
    }

    pub fn is_at_empty_text(&self) -> bool {
        self.nodes.get(self.position).is_some_and(|node| node.text() == Some(""))
    }

    pub fn is_at_bytes(&self) -> bool {
        matches!(self.node(), Ok(Node::Bytes(_) | Node::OwnedBytes(_)))
    }

    pub fn scalar(&mut self) -> Result<Scalar<'de>, SyntaxError> {
        let node = self.node()?;
        let scalar = match node {
            Node::Null => Scalar::Null,
            Node::Bool(value) => Scalar::Bool(*value),
            Node::Signed(value) => Scalar::Number(Num::from(*value)),
            Node::Unsigned(value) => Scalar::Number(Num::from(*value)),
            Node::Float(value) => Scalar::Number(Num::from(*value)),
            Node::Single(value) => Scalar::Number(Num::from(*value)),
            Node::Digits(digits) => Scalar::Digits(digits.to_string().into()),
            Node::Text(text) => Scalar::Text(Cow::Borrowed(text)),
            Node::OwnedText(text) | Node::Date(text) | Node::Tag(text) => Scalar::Text(text.to_string().into()),
            Node::Bytes(bytes) => Scalar::Bytes(Cow::Borrowed(bytes)),
            Node::OwnedBytes(bytes) => Scalar::Bytes(bytes.to_vec().into()),
            Node::Undecodable => Scalar::Undecodable,

            Node::Index(index) => Scalar::Text(index.to_string().into()),
            Node::Open { token: Token::Null, .. } => return self.skip().map(|()| Scalar::Null),
            Node::Open { .. } | Node::Close | Node::Spelled(_) => return Err(SyntaxError::ExpectedValue),
        };
        self.bytes_read += node.bytes_held();
        self.position += 1;
        Ok(scalar)
    }

    /// How the scalar at the cursor was written, if that is known and it is not text. It is consumed.
    pub fn take_spelling(&mut self) -> Option<Cow<'de, str>> {
        let Node::Spelled(spelled) = self.nodes.get(self.position)? else { return None };
        self.position += 1;
        self.bytes_read += spelled.1.len();
        Some(spelled.1.clone())
    }

    pub fn advance(&mut self, container: Container) -> Result<bool, SyntaxError> {
        let node = self.node()?;
        let is_closed = matches!(node, Node::Close);
        self.position += usize::from(is_closed || container == Container::List && matches!(node, Node::Index(_)));
        Ok(!is_closed)
    }

    pub fn key(&mut self) -> Result<Cow<'de, str>, SyntaxError> {
        if let Some(text) = self.take_spelling() {
            return Ok(text);
        }
        let text = match self.node()? {
            Node::Open { .. } => self.skip().map(|()| None)?,
            _ => self.scalar()?.into_text(),
        };
        Ok(text.unwrap_or(Cow::Borrowed("?")))
    }

    pub fn skip(&mut self) -> Result<(), SyntaxError> {
        let end = match self.node()? {
            Node::Open { end, .. } => *end,
            _ => Some(self.position + 1),
        };
        self.position = end.unwrap_or(self.nodes.len());
        end.map(drop).ok_or(self.syntax_error.unwrap_or(SyntaxError::End))
    }

    /// A format may fail after its last value, on trailing input for instance.
    pub fn expect_end(&self) -> Result<(), SyntaxError> {
        self.syntax_error.map_or(Ok(()), Err)
    }
}

impl<'de> Node<'de> {
    pub fn spelled(self, text: impl Into<Cow<'de, str>>) -> Self {
        Self::Spelled(Box::new((self, text.into())))
    }

    /// A scalar that is text to whatever takes text, and is never coerced to anything else.
    #[cfg(feature = "yaml")]
    pub fn only_text(text: Cow<'de, str>) -> Self {
        Self::Undecodable.spelled(text)
    }

    pub fn is_only_text(&self) -> bool {
        matches!(self, Self::Spelled(spelled) if matches!(spelled.0, Self::Undecodable))
    }

    #[inline]
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::OwnedText(text) | Self::Date(text) | Self::Tag(text) | Self::Digits(text) => Some(text),
            Self::Spelled(spelled) => Some(&spelled.1),

            _ => None,
        }
    }

    #[inline]
    pub fn bytes_held(&self) -> usize {
        match self {
            Self::Bytes(bytes) => bytes.len(),
            Self::OwnedBytes(bytes) => bytes.len(),
            _ => self.text().map_or(0, str::len),
        }
    }
}

//! A document as a flat list of nodes.

use super::{Container, Dialect, Scalar, SyntaxError, Token};
use crate::schema::num::Num;
use alloc::borrow::Cow;

/// An object holds its keys and values in turn.
pub enum Node<'de> {
    Null,
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
    Single(f32),
    /// A number too wide for the others.
    Digits(Box<str>),
    Text(&'de str),
    OwnedText(Box<str>),
    Bytes(&'de [u8]),
    OwnedBytes(Box<[u8]>),
    /// Null to an `Option` or a `default`, and `""` to everything else.
    #[allow(dead_code, reason = "for the blank fields of forms")]
    Blank,
    /// A value of a form or of the environment that is not UTF-8. It is an error only if a field reads it.
    Undecodable,
    /// A key such as the 1 of `a[1]=x`, which a list passes over.
    Index(usize),
    /// `end` is the position after its `Close`, and `None` if the recording broke off inside.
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
    pub(crate) is_human_readable: bool,
    /// Why the recording stops early.
    pub(super) syntax_error: Option<SyntaxError>,
    /// The format's own words for it.
    pub(crate) message: Option<String>,
    pub(super) dialect: Dialect,
}

impl<'de> Tape<'de> {
    pub fn size(&self) -> usize {
        self.nodes.len() + self.bytes_held
    }

    #[inline]
    fn node(&self) -> Result<&Node<'de>, SyntaxError> {
        self.nodes.get(self.position).ok_or(self.syntax_error.unwrap_or(SyntaxError::End))
    }

    pub fn peek(&self) -> Token {
        match self.node() {
            Ok(Node::Null | Node::Blank) => Token::Null,
            Ok(Node::Text(_) | Node::OwnedText(_) | Node::Index(_)) => Token::Text,
            Ok(Node::Open { token, .. }) => *token,
            _ => Token::Other,
        }
    }

    pub fn is_at_empty_text(&self) -> bool {
        self.node().is_ok_and(|node| node.text() == Some(""))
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
            Node::OwnedText(text) => Scalar::Text(text.to_string().into()),
            Node::Bytes(bytes) => Scalar::Bytes(Cow::Borrowed(bytes)),
            Node::OwnedBytes(bytes) => Scalar::Bytes(bytes.to_vec().into()),
            Node::Undecodable => Scalar::Undecodable,
            Node::Blank => Scalar::Text(Cow::Borrowed("")),
            Node::Index(index) => Scalar::Text(index.to_string().into()),
            Node::Open { .. } | Node::Close => return Err(SyntaxError::ExpectedValue),
        };
        self.bytes_read += node.bytes_held();
        self.position += 1;
        Ok(scalar)
    }

    pub fn advance(&mut self, container: Container) -> Result<bool, SyntaxError> {
        let node = self.node()?;
        let is_closed = matches!(node, Node::Close);
        self.position += usize::from(is_closed || container == Container::List && matches!(node, Node::Index(_)));
        Ok(!is_closed)
    }

    pub fn key(&mut self) -> Result<Cow<'de, str>, SyntaxError> {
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

impl Node<'_> {
    #[inline]
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::OwnedText(text) => Some(text),
            Self::Blank => Some(""),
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

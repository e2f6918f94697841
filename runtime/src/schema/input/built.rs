//! Tapes that are built from text sources rather than recorded from a serde format.

use super::{Input, Node, Tape};
use alloc::borrow::Cow;

/// How a source spells names.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    /// A key may differ from its field's name in case and spacing.
    pub has_loose_names: bool,
}

/// A way of writing numbers other than Rust's.
pub trait Notation {
    /// The number as Rust writes it, or `None` if `text` is not clearly one number.
    fn normalise<'a>(&self, text: &'a str, is_whole: bool) -> Option<Cow<'a, str>>;
}

impl<'de> Tape<'de> {
    #[inline]
    pub fn of(nodes: Vec<Node<'de>>, dialect: Dialect) -> Self {
        Self {
            bytes_held: nodes.iter().map(Node::bytes_held).sum(),
            nodes,
            position: 0,
            bytes_read: 0,
            is_human_readable: true,
            syntax_error: None,
            message: None,
            dialect,
        }
    }
}

impl<'de> Input<'de> {
    #[inline]
    pub fn dialect(&self) -> Dialect {
        match self {
            Self::Json(_) => Dialect::default(),
            Self::Tape(tape) => tape.dialect,
            #[cfg(feature = "files")]
            Self::Row(_) => Dialect { has_loose_names: true },
        }
    }

    /// How a table's row writes its numbers, if not as Rust does.
    #[inline]
    pub fn notation(&self) -> Option<&'de dyn Notation> {
        match self {
            #[cfg(feature = "files")]
            Self::Row(row) => row.cells.notation,
            _ => None,
        }
    }

    /// The text at the cursor of a tape or a row, if it is borrowed.
    #[inline(always)]
    pub fn borrowed_text(&self) -> Option<&'de str> {
        #[cfg(feature = "files")]
        if let Self::Row(row) = self {
            return row.borrowed_text();
        }
        let Self::Tape(tape) = self else { return None };
        if let Some(Node::Text(text)) = tape.nodes.get(tape.position) { Some(text) } else { None }
    }

    /// As [`borrowed_text`](Self::borrowed_text), and moves past it.
    #[inline(always)]
    pub fn take_borrowed_text(&mut self) -> Option<&'de str> {
        #[cfg(feature = "files")]
        if let Self::Row(row) = self {
            return row.take_text();
        }
        let text = self.borrowed_text()?;
        if let Self::Tape(tape) = self {
            tape.position += 1;
            tape.bytes_read += text.len();
        }
        Some(text)
    }

    /// Whether the object at the cursor has numbers for keys, and so may be read as a list too.
    pub fn is_at_numbered_items(&self) -> bool {
        #[cfg(feature = "files")]
        if let Self::Row(row) = self {
            return row.is_at_numbered_items();
        }
        let Self::Tape(tape) = self else { return false };
        matches!(tape.nodes.get(tape.position..), Some([Node::Open { .. }, Node::Index(_), ..]))
    }
}

impl<'de> From<Cow<'de, str>> for Node<'de> {
    fn from(text: Cow<'de, str>) -> Self {
        match text {
            Cow::Borrowed(text) => Self::Text(text),
            Cow::Owned(text) => Self::OwnedText(text.into()),
        }
    }
}

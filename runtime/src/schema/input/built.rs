//! Tapes that are built from text sources rather than recorded from a serde format.

use super::{Input, Node, Tape};
use alloc::borrow::Cow;

/// How a source spells names and numbers.
#[derive(Clone, Copy, Default)]
pub struct Dialect<'de> {
    /// A key may differ from its field's name in case and spacing.
    pub has_loose_names: bool,
    pub notation: Option<&'de dyn Notation>,
}

/// A way of writing numbers other than Rust's.
pub trait Notation {
    /// The number as Rust writes it, or `None` if `text` is not clearly one number.
    fn normalise<'a>(&self, text: &'a str, is_whole: bool) -> Option<Cow<'a, str>>;
}

impl<'de> Tape<'de> {
    #[inline]
    pub fn of(nodes: Vec<Node<'de>>, dialect: Dialect<'de>) -> Self {
        Self::holding(nodes.iter().map(Node::bytes_held).sum(), nodes, dialect)
    }

    /// As [`of`](Self::of), for a caller who knows about how much text the nodes hold.
    #[inline]
    pub fn holding(bytes_held: usize, nodes: Vec<Node<'de>>, dialect: Dialect<'de>) -> Self {
        Self {
            bytes_held,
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
    pub fn dialect(&self) -> Dialect<'de> {
        if let Self::Tape(tape) = self { tape.dialect } else { Dialect::default() }
    }

    /// The text at a tape's cursor, if it is borrowed: every key and cell of a table's row.
    #[inline(always)]
    pub fn borrowed_text(&self) -> Option<&'de str> {
        let Self::Tape(tape) = self else { return None };
        if let Some(Node::Text(text)) = tape.nodes.get(tape.position) { Some(text) } else { None }
    }

    /// As [`borrowed_text`](Self::borrowed_text), and moves past it.
    #[inline(always)]
    pub fn take_borrowed_text(&mut self) -> Option<&'de str> {
        let text = self.borrowed_text()?;
        if let Self::Tape(tape) = self {
            tape.position += 1;
            tape.bytes_read += text.len();
        }
        Some(text)
    }

    /// Whether the object at the cursor has numbers for keys, and so may be read as a list too.
    pub fn is_at_numbered_items(&self) -> bool {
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

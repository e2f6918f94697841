//! Tapes that are built from text sources rather than recorded from a serde format.

use super::{Input, Node, Tape, Token};
use alloc::borrow::Cow;

/// What sets a source of text apart.
#[derive(Clone, Copy, Default)]
pub struct Dialect {
    /// A key may differ from its field's name in case and spacing.
    pub has_loose_names: bool,
    /// It is a form, in which a browser sends every field that was left blank.
    pub is_form: bool,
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
            was_asked_what_is_expected: false.into(),
            dialect,
        }
    }
}

/// Gathers the nodes of a tape, each with where it came from.
pub struct Builder<'de, O> {
    pub nodes: Vec<Node<'de>>,
    pub origins: Vec<O>,
    /// The positions of the containers that have not been closed.
    pub open: Vec<usize>,
}

impl<'de, O> Builder<'de, O> {
    pub fn new() -> Self {
        Self { nodes: Vec::new(), origins: Vec::new(), open: Vec::new() }
    }

    /// Adds a node. An `Open` gets its `end` when its `Close` is added.
    pub fn push(&mut self, mut node: Node<'de>, origin: O) {
        let position = self.nodes.len();
        match &mut node {
            Node::Open { end, .. } => {
                *end = None;
                self.open.push(position);
            }
            Node::Close => {
                if let Some(Node::Open { end, .. }) = self.open.pop().map(|start| &mut self.nodes[start]) {
                    *end = Some(position + 1);
                }
            }
            _ => {}
        }
        self.nodes.push(node);
        self.origins.push(origin);
    }
}

impl<'de> Input<'de> {
    /// The node at `position`, if this is a tape.
    #[inline]
    pub fn node_at(&self, position: usize) -> Option<&Node<'de>> {
        if let Self::Tape(tape) = self { tape.nodes.get(position) } else { None }
    }

    /// The tag of the value at the cursor, such as YAML's `!Card`.
    #[inline]
    pub fn tag(&self) -> Option<&str> {
        match (self.node_at(self.position())?, self.node_at(self.position() + 1)?) {
            (Node::Open { .. }, Node::Tag(tag)) => Some(tag),
            _ => None,
        }
    }

    /// Whether the cursor is at YAML's empty value.
    pub fn is_at_nothing(&self) -> bool {
        matches!(self.node_at(self.position()), Some(Node::Open { token: Token::Null, .. }))
    }

    pub fn is_human_readable(&self) -> bool {
        !matches!(self, Self::Tape(tape) if !tape.is_human_readable)
    }

    #[inline]
    pub fn dialect(&self) -> Dialect {
        match self {
            Self::Json(_) => Dialect::default(),
            Self::Tape(tape) => tape.dialect,
            #[cfg(feature = "files")]
            Self::Row(_) => Dialect { has_loose_names: true, is_form: false },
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

impl<'de> Node<'de> {
    pub fn open(token: Token) -> Self {
        Self::Open { token, end: None }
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

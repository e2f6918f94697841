//! Asks a type which keys it reads, by giving it a value for each that nothing accepts and seeing what it refuses.

use crate::schema::{
    error::Step,
    input::{Dialect, Input, Node, Tape, Token},
    limits::{Caps, Limits},
    owned::*,
    read::Reader,
    traits::Parse,
};

/// Bytes that are no text, and so no number, date or variant either.
pub const UNREADABLE: Node<'static> = Node::Bytes(&[0xFF]);

/// Which keys a type reads.
pub struct Readers {
    /// For each key, the name of its field.
    pub fields: Vec<Option<&'static str>>,
    /// No other key is read: the type is a struct with nothing flattened into it.
    #[cfg_attr(not(feature = "files"), allow(dead_code))]
    pub is_complete: bool,
}

/// The reader, with all its faults, after it has read `nodes` as a `T`.
pub fn rehearse<'de, T: Parse<'de, C>, C: ?Sized>(
    limits: Limits<C>,
    nodes: Vec<Node<'de>>,
    dialect: Dialect<'de>,
    applies_rules: bool,
) -> Reader<'de> {
    let caps = Caps { errors: usize::MAX / 2, ..limits.caps };
    let mut reader = Reader::new(Input::Tape(Tape::of(nodes, dialect)), caps);
    reader.with_rules(applies_rules, |reader| reader.coerced(|reader| T::read_from(reader, limits.context)));
    reader
}

pub fn readers<'de, T: Parse<'de, C>, C: ?Sized>(
    limits: Limits<C>,
    keys: &[Cow<'de, str>],
    dialect: Dialect<'de>,
) -> Readers {
    // The object never closes, so no field counts as missing and no default is computed.
    let mut nodes = alloc::vec![Node::Open { token: Token::Object, end: None }];
    nodes.extend(keys.iter().flat_map(|key| [Node::OwnedText((**key).into()), UNREADABLE]));
    Readers::of(keys, &rehearse::<T, C>(limits, nodes, dialect, false))
}

impl Readers {
    fn of(keys: &[Cow<str>], reader: &Reader) -> Self {
        if let Input::Tape(Tape { root_fields: Some(root), .. }) = &reader.input {
            let fields = keys.iter().map(|key| Some(root.names[root.find(key, reader)?].0)).collect();
            return Self { fields, is_complete: true };
        }
        let mut fields = alloc::vec![None; keys.len()];
        for fault in &reader.faults.list {
            if let Some(Step::Name(name)) = fault.path().steps().next()
                && let Some(field) = fault.position().and_then(|at| fields.get_mut(at.checked_sub(1)? / 2))
            {
                *field = Some(*name);
            }
        }
        Self { fields, is_complete: false }
    }
}

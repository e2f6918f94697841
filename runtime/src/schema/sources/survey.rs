//! Asks a type which keys it reads, by giving it a value for each that nothing accepts and seeing what it refuses.

use crate::schema::{
    error::{Error, Step},
    input::{Dialect, Input, Node, Tape, Token},
    limits::{Caps, Limits},
    owned::*,
    read::Reader,
    traits::Parse,
};

/// Bytes that are no text, and so no number, date or variant either.
pub const UNREADABLE: Node<'static> = Node::Bytes(&[0xFF]);

/// Every fault that `T` finds in `nodes`, in no order.
pub fn faults_in<'de, T: Parse<'de, C>, C: ?Sized>(
    limits: Limits<C>,
    nodes: Vec<Node<'de>>,
    dialect: Dialect<'de>,
    applies_rules: bool,
) -> Vec<Error> {
    let caps = Caps { errors: usize::MAX / 2, ..limits.caps };
    let mut reader = Reader::new(Input::Tape(Tape::of(nodes, dialect)), caps);
    reader.with_rules(applies_rules, |reader| reader.coerced(|reader| T::read_from(reader, limits.context)));
    reader.faults.list
}

/// For each key, the name of the field of `T` that reads it.
pub fn fields_for<'de, T: Parse<'de, C>, C: ?Sized>(
    limits: Limits<C>,
    keys: impl Iterator<Item = Cow<'de, str>>,
    dialect: Dialect<'de>,
) -> Vec<Option<&'static str>> {
    // The object never closes, so no field counts as missing and no default is computed.
    let mut nodes = alloc::vec![Node::Open { token: Token::Object, end: None }];
    nodes.extend(keys.flat_map(|key| [key.into(), UNREADABLE]));
    let mut fields = alloc::vec![None; nodes.len() / 2];
    for fault in faults_in::<T, C>(limits, nodes, dialect, false) {
        if let Some(Step::Name(name)) = fault.path().steps().next()
            && let Some(field) = fault.position().and_then(|at| fields.get_mut(at.checked_sub(1)? / 2))
        {
            *field = Some(*name);
        }
    }
    fields
}

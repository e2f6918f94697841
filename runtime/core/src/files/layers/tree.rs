//! A layer as a tree, in which each value knows where it came from.

use crate::schema::{
    description::Type,
    error::Error,
    input::{Builder, Node, Scalar, Token},
    read::{Mode, Reader},
    rules::Fingerprint,
    traits::{Parse, Validate},
};

#[derive(Clone, Copy)]
pub struct Origin {
    /// Among the layers that are there.
    pub layer: usize,
    /// In that layer's input.
    pub position: usize,
    pub mode: Mode,
}

impl Origin {
    /// That of a value that no layer gave.
    pub const NONE: Self = Self { layer: usize::MAX, position: 0, mode: Mode { coerces: false, is_lenient: false } };

    /// Only there is every value coerced.
    pub fn is_environment(self) -> bool {
        self.mode.coerces
    }
}

pub struct Tree {
    pub origin: Origin,
    pub value: Value,
}

pub enum Value {
    Scalar(Node<'static>),
    List(Vec<Tree>),
    Object(Vec<(String, Tree)>),
    /// YAML's `!Tag value`.
    Tagged(String, Box<Tree>),
    /// YAML's empty value.
    Nothing,
}

impl Tree {
    pub fn text(&self) -> Option<&str> {
        if let Value::Scalar(node) = &self.value { node.text() } else { None }
    }
}

impl Validate<usize> for Tree {
    fn fingerprint(&self, _: &usize, _: &mut Fingerprint) {}

    fn describe_wire() -> Type {
        Type::Any
    }
}

/// The context is the number of the layer.
impl<'de> Parse<'de, usize> for Tree {
    fn read_from(reader: &mut Reader<'de>, layer: &usize) -> Option<Self> {
        let (position, mode) = (reader.position(), Mode { coerces: reader.coerces, is_lenient: reader.is_lenient });
        let value = match reader.input.peek() {
            _ if reader.input.is_at_nothing() => reader.skip().map(|()| Value::Nothing)?,
            Token::List => {
                let (mut list, mut items) = (reader.list()?, Vec::new());
                while list.next(reader).is_some() {
                    items.push(Self::read_from(reader, layer)?);
                }
                Value::List(items)
            }
            Token::Object => {
                let (mut entries, mut pairs) = (reader.entries_or_tag()?, Vec::new());
                while entries.next(reader) {
                    let key = reader.input.key();
                    pairs.push((reader.ok(key)?.into_owned(), Self::read_from(reader, layer)?));
                }
                let is_tagged = matches!(reader.input.node_at(position + 1), Some(Node::Tag(_)));
                pairs
                    .pop_if(|_| is_tagged)
                    .map_or(Value::Object(pairs), |(tag, value)| Value::Tagged(tag, value.into()))
            }
            _ => {
                let scalar = reader.input.scalar();
                let scalar = reader.ok(scalar)?;
                Value::Scalar(reader.input.node_at(position).map_or_else(|| json_node(scalar), owned))
            }
        };
        Some(Self { origin: Origin { layer: *layer, position, mode }, value })
    }
}

fn json_node(scalar: Scalar) -> Node<'static> {
    match scalar {
        Scalar::Bool(value) => Node::Bool(value),
        Scalar::Digits(digits) => Node::Digits(digits.into()),
        Scalar::Text(text) => Node::OwnedText(text.into()),
        _ => Node::Null,
    }
}

fn owned(node: &Node) -> Node<'static> {
    match *node {
        Node::Null => Node::Null,
        Node::Bool(value) => Node::Bool(value),
        Node::Signed(value) => Node::Signed(value),
        Node::Unsigned(value) => Node::Unsigned(value),
        Node::Float(value) => Node::Float(value),
        Node::Single(value) => Node::Single(value),
        Node::Digits(ref digits) => Node::Digits(digits.clone()),
        Node::Date(ref date) => Node::Date(date.clone()),
        Node::Bytes(bytes) => Node::OwnedBytes(bytes.into()),
        Node::OwnedBytes(ref bytes) => Node::OwnedBytes(bytes.clone()),
        Node::Spelled(ref spelled) => owned(&spelled.0).spelled(spelled.1.to_string()),
        _ => node.text().map_or(Node::Undecodable, |text| Node::OwnedText(text.into())),
    }
}

/// The nodes of a tape, each with its origin.
pub type Flat = Builder<'static, Origin>;

impl Tree {
    pub fn lay_out(self, flat: &mut Flat) {
        let origin = self.origin;
        match self.value {
            Value::Scalar(node) => return flat.push(node, origin),
            Value::Nothing => flat.push(Node::open(Token::Null), origin),
            Value::Tagged(tag, value) => {
                flat.push(Node::open(Token::Object), origin);
                flat.push(Node::Tag(tag.into()), origin);
                value.lay_out(flat);
            }
            Value::List(items) => {
                // The mode is set at each key, so all items of a list have one.
                let is_loose = |item: &&Self| item.origin.is_environment() && !matches!(item.value, Value::Object(_));
                let mode = items.iter().find(is_loose).map_or(origin.mode, |item| item.origin.mode);
                flat.push(Node::open(Token::List), Origin { mode, ..origin });
                items.into_iter().for_each(|item| item.lay_out(flat));
            }
            Value::Object(entries) => {
                flat.push(Node::open(Token::Object), origin);
                let is_numbered = origin.is_environment() && entries.iter().all(|(key, _)| as_index(key).is_some());
                for (key, value) in entries {
                    let index = as_index(&key).filter(|_| is_numbered);
                    flat.push(index.map_or_else(|| Node::OwnedText(key.into()), Node::Index), value.origin);
                    value.lay_out(flat);
                }
            }
        }
        flat.push(Node::Close, origin);
    }
}

pub fn as_index(key: &str) -> Option<usize> {
    key.parse().ok().filter(|index: &usize| index.to_string() == key)
}

/// The positions in a layer whose places are wanted.
pub struct Replay(pub Vec<usize>);

/// Reading it fails at each position of a [`Replay`], so that the layer's own reader says where that is.
pub enum Replayed {}

impl Validate<Replay> for Replayed {
    fn fingerprint(&self, _: &Replay, _: &mut Fingerprint) {}

    fn describe_wire() -> Type {
        Type::Any
    }
}

impl<'de> Parse<'de, Replay> for Replayed {
    fn read_from(reader: &mut Reader<'de>, Replay(positions): &Replay) -> Option<Self> {
        reader.skip();
        // A source may restate an error's position, so the error has it as its number too.
        reader.errors.list.extend(positions.iter().map(|position| Error::pending(*position).at_position(*position)));
        None
    }
}

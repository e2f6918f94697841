//! Reads a type from keys and values that are all text.

use super::{
    key::{KeyPath, may_nest},
    tree::{Layout, Tree},
};
use crate::schema::{
    description::{Describe, Keys},
    error::{Error, Errors, Param, Segment, kinds},
    input::{Builder, Dialect, Input, Node, Tape},
    limits::Limits,
    traits::{Parse, read_coerced},
};
use alloc::borrow::Cow;
use core::cell::LazyCell;

pub enum Value<'de> {
    Scalar(Node<'de>),
    /// The nodes of a list that was written as one text.
    List(Vec<Node<'de>>),
    /// It or its key cannot be followed, for this reason. That is an error only if the type reads the key.
    Malformed(Error),
}

impl<'de> Value<'de> {
    /// From text, or from `None` for bytes that are not UTF-8.
    pub fn text(text: Option<Cow<'de, str>>) -> Self {
        Self::Scalar(text.map_or(Node::Undecodable, Node::from))
    }
}

/// A key and its value.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a key and a value", label = "expected tuples of two strings")]
pub trait Pair {
    /// Both as text.
    fn texts(&self) -> (&str, &str);
}

impl<K: AsRef<str>, V: AsRef<str>> Pair for (K, V) {
    fn texts(&self) -> (&str, &str) {
        (self.0.as_ref(), self.1.as_ref())
    }
}

impl<P: Pair> Pair for &P {
    fn texts(&self) -> (&str, &str) {
        P::texts(self)
    }
}

pub fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(limits: Limits<C>, pairs: &[impl Pair]) -> Result<T, Errors> {
    let (keys, mut values): (Vec<_>, Vec<_>) =
        pairs.iter().map(Pair::texts).map(|(key, value)| (Cow::from(key), Value::Scalar(Node::Text(value)))).unzip();
    let layout = lay_out(T::describe_wire, &keys, &mut values, limits.caps.depth);
    read_form(limits, &layout, values)
}

/// As [`read`], for keys that never nest.
#[cfg(feature = "axum")]
pub fn read_flat<T: for<'de> Parse<'de, C>, C: ?Sized>(limits: Limits<C>, pairs: &[impl Pair]) -> Result<T, Errors> {
    let (mut tree, mut values) = (Tree::new(), Vec::new());
    for (number, (key, text)) in pairs.iter().map(Pair::texts).enumerate() {
        let mut value = Value::Scalar(Node::Text(text));
        insert(&mut tree, KeyPath::flat(key.into()), number, &mut value, limits.caps.depth);
        values.push(value);
    }
    read_values(limits, &tree.lay_out(), &values, Dialect::default())
}

/// Nests the keys, except one that is a field's own name, such as `hub.mode`.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn lay_out<'k>(ty: Describe, keys: &[Cow<'k, str>], values: &mut [Value], max_depth: usize) -> Layout<'k> {
    let (fields, mut tree) = (LazyCell::new(|| Keys::of(ty(), true)), Tree::new());
    for (number, (text, value)) in keys.iter().zip(values).enumerate() {
        let is_flat = !may_nest(text) || fields.exact(text).is_some();
        let key = if is_flat { Ok(KeyPath::flat(text.clone())) } else { KeyPath::parse(text) };
        let key = key.unwrap_or_else(|list| {
            *value = Value::Malformed(kinds::UNNUMBERED_ITEM.error().under(Segment::key(text)));
            list
        });
        insert(&mut tree, key, number, value, max_depth);
    }
    tree.lay_out()
}

/// Adds a key, or as much of it as is not too deep.
pub(super) fn insert<'k>(
    tree: &mut Tree<'k>,
    mut key: KeyPath<'k>,
    number: usize,
    value: &mut Value,
    max_depth: usize,
) {
    if key.names.len() + usize::from(key.appends) > max_depth {
        *value = Value::Malformed(kinds::TOO_DEEP.with("max", max_depth));
        key.names.truncate(max_depth.max(1));
        key.appends = false;
    }
    _ = tree.insert(key, number, usize::MAX);
}

/// A browser sends every field, so a blank one that fails a built-in rule is read again as null. That is `None` to an
/// `Option`, and the same text to a `String`.
pub(super) fn read_form<'de, T: Parse<'de, C>, C: ?Sized>(
    limits: Limits<C>,
    layout: &Layout<'de>,
    mut values: Vec<Value<'de>>,
) -> Result<T, Errors> {
    let dialect = Dialect { is_form: true, ..Dialect::default() };
    // The errors of blank fields must not use up the room for those of others.
    let mut roomy = limits;
    roomy.caps.errors =
        limits.caps.errors.saturating_add(values.iter().filter(|value| blank_text(value).is_some()).count());
    let mut read = read_values(roomy, layout, &values, dialect);
    // Once one field is `None`, a sibling that must be the same as it may fail.
    for _ in 0..2 {
        if read.as_ref().is_err_and(|errors| nullify_blanks(errors, layout, &mut values)) {
            read = read_values(roomy, layout, &values, dialect);
        }
    }
    let has_too_many = read.as_ref().is_err_and(|errors| errors.len() > limits.caps.errors);
    if has_too_many && roomy.caps.errors > limits.caps.errors {
        read_values(limits, layout, &values, dialect)
    } else {
        read
    }
}

fn blank_text<'a>(value: &'a Value) -> Option<&'a str> {
    let Value::Scalar(node @ (Node::Text(_) | Node::OwnedText(_))) = value else { return None };
    node.text().filter(|text| text.trim().is_empty())
}

/// False if no error is in a blank value.
fn nullify_blanks(errors: &Errors, layout: &Layout, values: &mut [Value]) -> bool {
    let mut has_any = false;
    for number in errors.iter().filter(|error| error.is_built_in()).filter_map(|error| layout.value_of(error)) {
        if let Some(text) = blank_text(&values[number]) {
            let spelling = if text.is_empty() { Cow::Borrowed("") } else { text.to_owned().into() };
            (values[number], has_any) = (Value::Scalar(Node::Null.spelled(spelling)), true);
        }
    }
    has_any
}

pub(super) fn read_values<'de, T: Parse<'de, C>, C: ?Sized>(
    limits: Limits<C>,
    layout: &Layout<'de>,
    values: &[Value<'de>],
    dialect: Dialect,
) -> Result<T, Errors> {
    let Builder { nodes, origins, .. } = nodes(layout, values);
    read_coerced(limits, Input::Tape(Tape::of(nodes, dialect)))
        .map_err(|errors| restate(errors, &origins, layout, values))
}

/// The nodes of the document, each with its position in the layout.
fn nodes<'de>(layout: &Layout<'de>, values: &[Value<'de>]) -> Builder<'de, usize> {
    let mut tape = Builder::new();
    for (position, node) in layout.nodes(|_| Node::Undecodable).into_iter().enumerate() {
        match layout.value_at(position).map(|number| &values[number]) {
            Some(Value::Scalar(node)) => tape.push(node.clone(), position),
            Some(Value::List(nodes)) => nodes.iter().for_each(|node| tape.push(node.clone(), position)),
            Some(Value::Malformed(_)) | None => tape.push(node, position),
        }
    }
    tape
}

/// Restates the errors of the document in terms of the keys and values.
fn restate(errors: Errors, origins: &[usize], layout: &Layout, values: &[Value]) -> Errors {
    let mut restated = Vec::new();
    for mut error in errors {
        if let Some(origin) = error.position().and_then(|position| origins.get(position)) {
            error.set_position(*origin);
        }
        let is_about_value = !error.has_code_of(&kinds::REQUIRED) && error.is_built_in() && error.position() > Some(0);
        match layout.first_value_in(&error).filter(|_| is_about_value).map(|number| &values[number]) {
            Some(Value::Malformed(reason)) => {
                return reason.clone().at_position(error.position().unwrap_or_default()).into();
            }
            Some(Value::Scalar(Node::Undecodable))
                if error.has_code_of(&kinds::TYPE) && layout.value_of(&error).is_some() =>
            {
                restated.push(layout.restate(error.reworded(kinds::ENCODING.with("encoding", Param::text("UTF-8")))));
            }
            _ => restated.push(layout.restate(error)),
        }
    }
    Errors(restated)
}

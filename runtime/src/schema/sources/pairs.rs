//! Reads a type from keys and values that are all text.

use super::{
    key::{KeyPath, UnnumberedItem, may_nest},
    tree::{Layout, Tree},
};
use crate::schema::{
    description::{Describe, Keys},
    error::{Error, Errors, Param, Segment, kinds},
    input::{Dialect, Input, Node, Tape},
    limits::Limits,
    traits::{Parse, read_coerced},
};
use alloc::borrow::Cow;
use core::cell::LazyCell;

/// A value, or `None` for one that is not UTF-8.
pub type Text<'de> = Option<Cow<'de, str>>;

pub fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(
    limits: Limits<C>,
    pairs: &[(impl AsRef<str>, impl AsRef<str>)],
) -> Result<T, Errors> {
    let (keys, values): (Vec<_>, Vec<_>) =
        pairs.iter().map(|(key, value)| (Cow::from(key.as_ref()), Some(Cow::from(value.as_ref())))).unzip();
    let layout = lay_out(T::describe_wire, &keys, limits.caps.depth).map_err(|(error, _)| error)?;
    read_values(limits, &layout, &values, Dialect::default())
}

/// Nests the keys, except one that is a field's own name, such as `hub.mode`.
///
/// # Errors
/// A key that cannot be followed, with its index.
pub(super) fn lay_out<'k>(ty: Describe, keys: &[Cow<'k, str>], max_depth: usize) -> Result<Layout<'k>, (Error, usize)> {
    let (fields, mut tree) = (LazyCell::new(|| Keys::of(ty(), true)), Tree::new());
    for (number, text) in keys.iter().enumerate() {
        let is_flat = !may_nest(text) || fields.exact(text).is_some();
        let key = if is_flat { Ok(KeyPath::flat(text.clone())) } else { KeyPath::parse(text) };
        key.map_err(|UnnumberedItem| kinds::UNNUMBERED_ITEM.error().under(Segment::key(text)))
            .and_then(|key| tree.insert(key, number, max_depth))
            .map_err(|error| (error, number))?;
    }
    Ok(tree.lay_out())
}

pub(super) fn read_values<'de, T: Parse<'de, C>, C: ?Sized>(
    limits: Limits<C>,
    layout: &Layout<'de>,
    values: &[Text<'de>],
    dialect: Dialect,
) -> Result<T, Errors> {
    let nodes = layout.nodes(|number| values[number].clone().map_or(Node::Undecodable, Node::from));
    read_coerced(limits, Input::Tape(Tape::of(nodes, dialect))).map_err(|errors| {
        errors.map(|error| match layout.value_of(&error) {
            Some(number) if values[number].is_none() && error.has_code_of(&kinds::TYPE) => {
                layout.restate(error.reworded(kinds::ENCODING.with("encoding", Param::text("UTF-8"))))
            }
            _ => layout.restate(error),
        })
    })
}

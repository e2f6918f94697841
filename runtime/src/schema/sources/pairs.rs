//! Reads a type from keys and values that are all text.

use super::{
    key::{Key, UnnumberedItem, may_nest},
    survey::{UNREADABLE, readers},
    tree::{Layout, Tree},
};
use crate::schema::{
    error::{Error, Errors, Param, Step, kinds},
    input::{Dialect, Input, Node, Tape},
    limits::Limits,
    owned::*,
    read::Reader,
    traits::Parse,
};

/// A value, or `None` for one that is not UTF-8. That is a fault only if a field reads it.
pub type Text<'de> = Option<Cow<'de, str>>;

#[allow(clippy::wrong_self_convention, reason = "the names are those of the plain calls")]
impl<C: ?Sized> Limits<'_, C> {
    /// [`Schema::from_pairs`](crate::Schema::from_pairs) under these limits.
    ///
    /// # Errors
    /// Those of that call.
    pub fn from_pairs<T: for<'de> Parse<'de, C>>(
        self,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<T, Errors> {
        let pairs: Vec<_> = pairs.into_iter().collect();
        let (keys, values): (Vec<_>, Vec<_>) =
            pairs.iter().map(|(key, value)| (Cow::from(key.as_ref()), Some(Cow::from(value.as_ref())))).unzip();
        let layout = self.lay_out::<T>(&keys).map_err(|(error, _)| error)?;
        self.read_values(&layout, &values, Dialect::default())
    }

    /// Nests the keys, but for those that are a field's very name, such as `hub.mode`.
    ///
    /// # Errors
    /// A key cannot be followed; with its number.
    pub(super) fn lay_out<'de, T: Parse<'de, C>>(self, keys: &[Cow<'de, str>]) -> Result<Layout<'de>, (Error, usize)> {
        let nested: Vec<_> = keys.iter().filter(|key| may_nest(key)).cloned().collect();
        let fields = (!nested.is_empty()).then(|| readers::<T, C>(self, &nested, Dialect::default()).fields);
        let mut fields = fields.into_iter().flatten();
        let mut tree = Tree::new();
        for (number, text) in keys.iter().enumerate() {
            let is_flat = !may_nest(text) || fields.next().flatten().is_some();
            let key = if is_flat { Ok(Key::flat(text.clone())) } else { Key::parse(text) };
            key.map_err(|UnnumberedItem| kinds::UNNUMBERED_ITEM.error().under(Step::key(text)))
                .and_then(|key| tree.insert(key, Some(number), self.caps.depth))
                .map_err(|error| (error, number))?;
        }
        Ok(tree.lay_out())
    }

    pub(super) fn read_values<'de, T: Parse<'de, C>>(
        self,
        layout: &Layout<'de>,
        values: &[Text<'de>],
        dialect: Dialect<'de>,
    ) -> Result<T, Errors> {
        let nodes = layout.nodes(|n| values[n].clone().map_or(UNREADABLE, Node::from));
        self.read_coerced(Tape::of(nodes, dialect)).map_err(|errors| {
            errors.map(|error| match layout.value_of(&error) {
                Some(number) if values[number].is_none() && error.code() == kinds::TYPE.code() => {
                    layout.restate(error.reworded(kinds::ENCODING.with("encoding", Param::text("UTF-8"))))
                }
                _ => layout.restate(error),
            })
        })
    }

    #[inline]
    pub(super) fn read_coerced<'de, T: Parse<'de, C>>(self, tape: Tape<'de>) -> Result<T, Errors> {
        let mut reader = Reader::new(Input::Tape(tape), self.caps);
        let value = reader.coerced(|reader| T::read_from(reader, self.context));
        reader.finish(value)
    }
}

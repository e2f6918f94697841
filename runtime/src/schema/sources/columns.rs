//! Fits a table's header to a type once, then reads each row's cells as that type.

pub use super::plan::HeaderError;

use super::{
    key::{KeyPath, may_nest},
    plan::Plan,
    tree::{Layout, Tree},
};
use crate::schema::{
    description::{Key, Keys, OtherKeys, Scalar, Tagging, Type},
    error::{Error, Errors, Segment, kinds},
    input::{Dialect, Input, Notation, Tape},
    limits::{Caps, Limits},
    traits::{Parse, read_coerced},
};
use alloc::borrow::Cow;
use std::collections::HashSet;

/// What a type makes of one cell of a header.
struct Heading {
    path: KeyPath<'static>,
    /// The path starts with the name of a field.
    is_known: bool,
}

/// A header that fits a type.
pub struct Columns {
    layout: Layout<'static>,
    /// The columns that the type reads as numbers.
    pub numeric: Vec<usize>,
}

/// How many of a line's cells would name a field, if it were the header.
pub fn count_known(keys: &Keys, names: &[&str]) -> usize {
    names.iter().filter(|name| keys.alike(name).is_some() || nested(keys, name).is_some()).count()
}

/// `name` as a path into a field, as a form's key would be.
fn nested<'k>(keys: &'k Keys, name: &str) -> Option<(&'k Key, KeyPath<'static>)> {
    let path = may_nest(name).then(|| KeyPath::parse(&Cow::Owned(name.to_owned())).ok())??;
    Some((keys.alike(&path.names[0])?, path))
}

impl Heading {
    fn new(keys: &Keys, name: &str, all_names: &[&str]) -> Self {
        let flat = KeyPath::flat(name.to_owned().into());
        let has_parts = |(key, path): &(&Key, KeyPath)| takes_parts(key, &path.names[0], all_names);
        match keys.alike(name).map(|key| (key, flat.clone())).or_else(|| nested(keys, name).filter(has_parts)) {
            Some((key, mut path)) => {
                // Variants may spell one column differently, so each has to see it as it is written.
                if key.scope.variant.is_none() {
                    path.names[0] = key.name.into();
                }
                Self { path, is_known: true }
            }
            None => Self { path: flat, is_known: false },
        }
    }
}

/// Whether a column that starts with `root` is a part of that field. `Price [EUR]` is no part of a number `price`.
fn takes_parts(key: &Key, root: &str, all_names: &[&str]) -> bool {
    match key.ty.unwrapped(true).ty {
        Type::Any | Type::List { .. } | Type::Tuple(_) => true,
        Type::Scalar(_) | Type::Unit => false,
        _ if all_names.iter().any(|name| key.is_alike(name)) => false,
        Type::Enum(choice) => choice.tagging != Tagging::External || choice.variants.iter().any(|one| !one.is_unit()),
        Type::Opaque { .. } => !root.ends_with(char::is_whitespace),
        _ => true,
    }
}

impl Columns {
    /// # Errors
    /// What would be wrong with every row.
    pub fn fit(ty: Type, names: &[&str], caps: Caps) -> Result<Self, Vec<HeaderError>> {
        let keys = Keys::of(ty, true);
        let headings: Vec<_> = names.iter().map(|name| Heading::new(&keys, name, names)).collect();
        let ignores_others = matches!(keys.others, OtherKeys::Ignored);
        let named = || headings.iter().enumerate().filter(|(column, _)| !names[*column].is_empty());
        let (layout, mut errors) = lay_out(named(), caps.depth);
        let plan = Plan::new(ty, &layout, names.len(), caps.depth);
        let names_a_field = headings.iter().any(|heading| heading.is_known);
        if plan.errors.is_empty() && ignores_others && !names_a_field {
            errors.push((kinds::NO_KNOWN_COLUMN.error(), None));
        }
        errors.extend(plan.errors);
        // A line that names no field is likely data, which errors do not repeat.
        let is_missing = |(error, _): &HeaderError| error.has_code_of(&kinds::REQUIRED);
        if !names_a_field && errors.iter().any(is_missing) {
            errors.retain(is_missing);
        }
        if errors.len() > caps.errors {
            errors.truncate(caps.errors);
            errors.push((kinds::TOO_MANY_ERRORS.with("max", caps.errors), None));
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let is_numeric = |column: &usize| {
            matches!(plan.scalars[*column], Some(Scalar::Integer { .. } | Scalar::F32 | Scalar::F64 | Scalar::Decimal))
        };
        let used = named().filter(|(_, heading)| heading.is_known || !ignores_others);
        Ok(Self { layout: lay_out(used, caps.depth).0, numeric: (0..names.len()).filter(is_numeric).collect() })
    }

    /// Reads one row of `size` bytes, given the text of each column.
    #[inline]
    pub fn read<'de, T: Parse<'de, C>, C: ?Sized>(
        &'de self,
        limits: Limits<C>,
        notation: &'de dyn Notation,
        size: usize,
        cell: impl Fn(usize) -> &'de str,
    ) -> Result<T, Errors> {
        let nodes = self.layout.row(cell);
        let dialect = Dialect { has_loose_names: true, notation: Some(notation) };
        read_coerced(limits, Input::Tape(Tape::holding(size, nodes, dialect)))
            .map_err(|errors| errors.map(|error| self.layout.restate(error)))
    }

    /// The column that an error of [`read`](Self::read) is about. That of a missing value is its empty cell.
    pub fn column_of(&self, error: &Error) -> Option<usize> {
        self.layout.value_of(error).or_else(|| self.layout.value_at_path(error))
    }
}

/// The layout of these columns, less those that have an error.
fn lay_out<'a>(
    headings: impl Iterator<Item = (usize, &'a Heading)>,
    max_depth: usize,
) -> (Layout<'static>, Vec<HeaderError>) {
    let (mut tree, mut seen, mut errors) = (Tree::new(), HashSet::new(), Vec::new());
    for (column, Heading { path, .. }) in headings {
        let inserted = if path.appends || seen.insert(&path.names) {
            tree.insert(path.clone(), column, max_depth)
        } else {
            Err(kinds::DUPLICATE_COLUMN
                .error()
                .with_segments(path.names.iter().map(|name| Segment::key(name)).collect()))
        };
        errors.extend(inserted.err().map(|error| (error, Some(column))));
    }
    (tree.lay_out(), errors)
}

//! Fits a table's header to a type once, then reads each row's cells as that type.

use super::{
    key::{Key, may_nest},
    survey::{UNREADABLE, faults_in, fields_for},
    tree::{Layout, Tree},
};
use crate::schema::{
    error::{Error, Errors, Step, kinds},
    input::{Dialect, Node, Notation},
    limits::Limits,
    owned::*,
    traits::Parse,
};
use std::collections::HashSet;

const HEADINGS: Dialect<'static> = Dialect { has_loose_names: true, notation: None };

/// What a type makes of one cell of a header.
pub struct Heading {
    key: Key<'static>,
    /// The key starts with the name of a field.
    pub is_known: bool,
}

/// The heading of each of `names`. A name nests, as a form's key does, only if it starts with a field's name.
pub fn headings<T: for<'de> Parse<'de, C>, C: ?Sized>(limits: Limits<C>, names: &[&str]) -> Vec<Heading> {
    let nested = |name: &&str| Key::parse(&Cow::Owned((*name).to_owned())).ok().filter(|_| may_nest(name));
    let nested: Vec<_> = names.iter().map(nested).collect();
    let roots = nested.iter().flatten().map(|key| Cow::Borrowed(&*key.names[0]));
    let mut roots = fields_for::<T, C>(limits, roots, HEADINGS).into_iter();
    let fields = fields_for::<T, C>(limits, names.iter().copied().map(Cow::Borrowed), HEADINGS);
    let heading = |((name, nested), field): ((&&str, Option<Key<'static>>), Option<&'static str>)| match (
        field,
        nested.and_then(|key| Some((key, roots.next()??))),
    ) {
        (Some(field), _) => Heading { key: Key::flat(field.into()), is_known: true },
        (None, Some((mut key, root))) => {
            key.names[0] = root.into();
            Heading { key, is_known: true }
        }
        (None, None) => Heading { key: Key::flat((*name).to_owned().into()), is_known: false },
    };
    names.iter().zip(nested).zip(fields).map(heading).collect()
}

/// A header that fits a type.
pub struct Columns {
    layout: Layout<'static>,
    /// The columns that the type reads as numbers.
    pub numeric: Vec<usize>,
}

impl Columns {
    /// # Errors
    /// What would be wrong with every row, each with its column if it has one.
    pub fn fit<T: for<'de> Parse<'de, C>, C: ?Sized>(
        limits: Limits<C>,
        names: &[&str],
    ) -> Result<Self, Vec<(Error, Option<usize>)>> {
        let mut headings = headings::<T, C>(limits, names);
        // `Price [EUR]` beside `Price` is another column, not a part of that one.
        let flat: HashSet<_> =
            headings.iter().filter(|h| h.key.names.len() == 1).map(|h| h.key.names[0].clone()).collect();
        for (heading, name) in headings.iter_mut().zip(names) {
            if heading.key.names.len() > 1 && flat.contains(&heading.key.names[0]) {
                *heading = Heading { key: Key::flat((*name).to_owned().into()), is_known: false };
            }
        }
        let (mut tree, mut seen, mut repeats) = (Tree::new(), HashSet::new(), Vec::new());
        for (column, Heading { key, .. }) in headings.into_iter().enumerate().filter(|(at, _)| !names[*at].is_empty()) {
            if key.appends || seen.insert(key.names.clone()) {
                tree.insert(key, Some(column), limits.caps.depth)
                    .map_err(|error| alloc::vec![(error, Some(column))])?;
            } else {
                let steps = key.names.iter().map(|name| Step::key(name)).collect();
                repeats.push((kinds::DUPLICATE_COLUMN.error().with_steps(steps), Some(column)));
            }
        }
        let layout = tree.lay_out();
        let faults = faults_in::<T, C>(limits, layout.nodes(|name| Node::Text(name), |_| UNREADABLE), HEADINGS, true);
        let is_unread = faults.is_empty();
        let (mut numeric, mut errors) = (Vec::new(), repeats);
        for fault in faults {
            match (fault.code(), layout.value_of(&fault)) {
                ("required", None) => errors.push((fault.reworded(kinds::MISSING_COLUMN.error()), None)),
                ("unknown_field" | "duplicate_field", column) => errors.push((fault, column)),
                (_, column) => numeric.extend(column.filter(|_| expects_number(&fault))),
            }
        }
        if is_unread {
            errors.push((kinds::NO_KNOWN_COLUMN.error(), None));
        }
        if errors.len() > limits.caps.errors {
            errors.truncate(limits.caps.errors);
            errors.push((kinds::TOO_MANY_ERRORS.with("max", limits.caps.errors), None));
        }
        if errors.is_empty() { Ok(Self { layout, numeric }) } else { Err(errors) }
    }

    /// Reads one row, given the text of each column.
    #[inline]
    pub fn read<'de, T: Parse<'de, C>, C: ?Sized>(
        &'de self,
        limits: Limits<C>,
        notation: &'de dyn Notation,
        cell: impl Fn(usize) -> &'de str,
    ) -> Result<T, Errors> {
        let value = |column| match cell(column) {
            "" => Node::Blank,
            text => Node::Text(text),
        };
        let nodes = self.layout.nodes(|name| Node::Text(name), value);
        limits
            .read_coerced(nodes, Dialect { notation: Some(notation), ..HEADINGS })
            .map_err(|errors| errors.map(|error| self.layout.restate(error)))
    }

    /// The column that an error of [`read`](Self::read) is about. That of a missing value is its empty cell.
    pub fn column_of(&self, error: &Error) -> Option<usize> {
        self.layout.value_of(error).or_else(|| self.layout.value_at_path(error))
    }
}

/// Whether `error` refuses a value for not being a number.
pub fn expects_number(error: &Error) -> bool {
    let expected = error.params().get("expected").and_then(|expected| expected.as_str());
    error.code() == kinds::TYPE.code() && matches!(expected, Some("an integer" | "a number" | "a decimal number"))
}

//! Fits a table's header to a type once, then reads each row's cells as that type.

use super::{
    key::{Key, may_nest},
    survey::{UNREADABLE, faults_in, fields_for},
    tree::{Layout, Tree},
};
use crate::schema::{
    error::{Error, Errors, Step, kinds},
    input::{Dialect, Node, Notation},
    limits::{Caps, Limits},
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

impl Heading {
    fn unknown(name: &str) -> Self {
        Self { key: Key::flat(name.to_owned().into()), is_known: false }
    }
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
        (None, None) => Heading::unknown(name),
    };
    names.iter().zip(nested).zip(fields).map(heading).collect()
}

/// An error, and its column if it has one.
pub type HeaderFault = (Error, Option<usize>);

/// A header that fits a type.
pub struct Columns {
    layout: Layout<'static>,
    /// The columns that the type reads as numbers.
    pub numeric: Vec<usize>,
}

impl Columns {
    /// # Errors
    /// What would be wrong with every row.
    pub fn fit<T: for<'de> Parse<'de, C>, C: ?Sized>(
        limits: Limits<C>,
        names: &[&str],
    ) -> Result<Self, Vec<HeaderFault>> {
        let survey = |layout: &Layout| {
            faults_in::<T, C>(limits, layout.nodes(|name| Node::Text(name), |_| UNREADABLE), HEADINGS, true)
        };
        Self::fit_by(&survey, headings::<T, C>(limits, names), names, limits.caps)
    }

    /// `survey` gives the faults of a row in which no cell can be read.
    fn fit_by(
        survey: &dyn Fn(&Layout) -> Vec<Error>,
        mut headings: Vec<Heading>,
        names: &[&str],
        caps: Caps,
    ) -> Result<Self, Vec<HeaderFault>> {
        let (trial, _) = lay_out(&headings, names, caps.depth);
        // `Price [EUR]` is no part of `price` if that has no parts, but a column of its own.
        let partless: HashSet<_> = survey(&trial).iter().filter_map(|fault| refused_nesting(fault, &trial)).collect();
        for (heading, name) in headings.iter_mut().zip(names) {
            if heading.key.nests() && partless.contains(&*heading.key.names[0]) {
                *heading = Heading::unknown(name);
            }
        }
        let (layout, mut errors) = lay_out(&headings, names, caps.depth);
        let (faults, mut numeric) = (survey(&layout), Vec::new());
        if faults.is_empty() {
            errors.push((kinds::NO_KNOWN_COLUMN.error(), None));
        }
        for fault in faults {
            match (fault.code(), layout.value_of(&fault)) {
                ("required", None) => errors.push((fault.reworded(kinds::MISSING_COLUMN.error()), None)),
                ("unknown_field" | "duplicate_field", column) => errors.push((fault, column)),
                (_, column) => numeric.extend(column.filter(|_| expects_number(&fault))),
            }
        }
        // A line that names no field is likely data, which errors do not repeat.
        let is_missing = |(error, _): &HeaderFault| error.code() == kinds::REQUIRED.code();
        if !headings.iter().any(|heading| heading.is_known) && errors.iter().any(is_missing) {
            errors.retain(is_missing);
        }
        if errors.len() > caps.errors {
            errors.truncate(caps.errors);
            errors.push((kinds::TOO_MANY_ERRORS.with("max", caps.errors), None));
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

/// The layout of the columns that have a name, less those that are at fault.
fn lay_out(headings: &[Heading], names: &[&str], max_depth: usize) -> (Layout<'static>, Vec<HeaderFault>) {
    let (mut tree, mut seen, mut faults) = (Tree::new(), HashSet::new(), Vec::new());
    for (column, Heading { key, .. }) in headings.iter().enumerate().filter(|(column, _)| !names[*column].is_empty()) {
        let inserted = if key.appends || seen.insert(&key.names) {
            tree.insert(key.clone(), Some(column), max_depth)
        } else {
            Err(kinds::DUPLICATE_COLUMN.error().with_steps(key.names.iter().map(|name| Step::key(name)).collect()))
        };
        faults.extend(inserted.err().map(|error| (error, Some(column))));
    }
    (tree.lay_out(), faults)
}

/// The field that `fault` is about, if that was given several columns and takes one value.
fn refused_nesting(fault: &Error, layout: &Layout) -> Option<&'static str> {
    let mut steps = fault.path().steps();
    let is_refusal = fault.code() == kinds::TYPE.code() && layout.value_of(fault).is_none();
    if let (Some(Step::Name(field)), None, true) = (steps.next(), steps.next(), is_refusal) {
        Some(field)
    } else {
        None
    }
}

/// Whether `error` refuses a value for not being a number.
pub fn expects_number(error: &Error) -> bool {
    let expected = error.params().get("expected").and_then(|expected| expected.as_str());
    error.code() == kinds::TYPE.code() && matches!(expected, Some("an integer" | "a number" | "a decimal number"))
}

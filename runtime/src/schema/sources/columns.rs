//! Fits a table's header to a type once, then reads each row's cells as that type.

use super::{
    key::{Key, may_nest},
    survey::{Readers, UNREADABLE, readers, rehearse},
    tree::{Layout, Tree},
};
use crate::schema::{
    error::{Error, Errors, Step, kinds},
    input::{Dialect, Notation, Tape},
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
    /// The type is sure to pass over it.
    is_unused: bool,
}

impl Heading {
    fn known(key: Key<'static>) -> Self {
        Self { key, is_known: true, is_unused: false }
    }

    fn unknown(name: &str, is_unused: bool) -> Self {
        Self { key: Key::flat(name.to_owned().into()), is_known: false, is_unused }
    }
}

/// The heading of each of `names`. A name nests, as a form's key does, only if it starts with a field's name.
pub fn headings<T: for<'de> Parse<'de, C>, C: ?Sized>(limits: Limits<C>, names: &[&str]) -> Vec<Heading> {
    let nested = |name: &&str| Key::parse(&Cow::Owned((*name).to_owned())).ok().filter(|_| may_nest(name));
    let nested: Vec<_> = names.iter().map(nested).collect();
    let roots: Vec<_> = nested.iter().flatten().map(|key| key.names[0].clone()).collect();
    let mut roots = readers::<T, C>(limits, &roots, HEADINGS).fields.into_iter();
    let whole_names: Vec<_> = names.iter().copied().map(Cow::Borrowed).collect();
    let Readers { fields, is_complete } = readers::<T, C>(limits, &whole_names, HEADINGS);
    let mut headings = Vec::new();
    for ((name, nested), field) in names.iter().zip(nested).zip(fields) {
        headings.push(match (field, nested.and_then(|key| Some((key, roots.next()??)))) {
            (Some(field), _) => Heading::known(Key::flat(field.into())),
            (None, Some((mut key, root))) => {
                key.names[0] = root.into();
                Heading::known(key)
            }
            (None, None) => Heading::unknown(name, is_complete),
        });
    }
    headings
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
        let survey =
            |layout: &Layout| rehearse::<T, C>(limits, layout.nodes(|_| UNREADABLE), HEADINGS, true).faults.list;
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
                *heading = Heading::unknown(name, false);
            }
        }
        let (layout, mut errors) = lay_out(&headings, names, caps.depth);
        let (faults, mut numeric) = (survey(&layout), Vec::new());
        let names_a_field = headings.iter().any(|heading| heading.is_known);
        if faults.is_empty() && !names_a_field {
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
        let used: Vec<_> =
            names.iter().zip(&headings).map(|(name, heading)| if heading.is_unused { "" } else { name }).collect();
        Ok(Self { layout: lay_out(&headings, &used, caps.depth).0, numeric })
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
        limits
            .read_coerced(Tape::holding(size, nodes, Dialect { notation: Some(notation), ..HEADINGS }))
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
    let expected = || error.params().get("expected")?.as_str();
    error.code() == kinds::TYPE.code() && matches!(expected(), Some("an integer" | "a number" | "a decimal number"))
}

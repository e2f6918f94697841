//! Fits a table's header to a type once, then reads each row's cells as that type.

use super::{
    key::{KeyPath, may_nest},
    plan::{Column, Content, HeaderError, Plan},
    tree::{Layout, Tree},
};
use crate::schema::{
    description::{Definition, Field, Key, Keys, OtherKeys, Tagging, Type, Variant},
    error::{Collector, Error, Errors, Segment, kinds},
    input::{Cell, Cells, Input, Part, Row},
    limits::{Caps, Limits},
    read::Reader,
    traits::{FieldCells, Parse, read_coerced},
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
    parts: Vec<Part>,
    /// If the type is a struct and each cell is one of its fields, the index of each cell's field. Otherwise empty.
    fields: Vec<usize>,
    /// The reverse, if the struct can be built straight from the cells too.
    slots: Vec<usize>,
    /// The columns that the type reads. A row has one cell for each, and a cell's index is called its slot.
    pub read: Vec<Column>,
}

/// [`Columns::errors_of_any_row`] for some type.
pub type TryRow<'a> = &'a dyn Fn(&Columns) -> Option<Vec<HeaderError>>;

/// How many of a line's cells would name a required field, if it were the header, and how many any field.
pub fn count_known(keys: &Keys, names: &[&str]) -> (usize, usize) {
    let known = names.iter().filter_map(|name| keys.alike(name).or_else(|| Some(nested(keys, name)?.0)));
    known.fold((0, 0), |(required, all), key| (required + usize::from(key.is_required()), all + 1))
}

/// `name` as a path into a field, as a form's key would be.
fn nested<'k>(keys: &'k Keys, name: &str) -> Option<(&'k Key, KeyPath<'static>)> {
    let path = may_nest(name).then(|| KeyPath::parse(&Cow::Owned(name.to_owned())).ok())??;
    Some((keys.alike(&path.names[0])?, path))
}

impl Heading {
    fn new(keys: &Keys, name: &str, all_names: &[&str]) -> Self {
        let flat = KeyPath::flat(name.to_owned().into());
        let has_parts = |(_, path): &(&Key, KeyPath)| {
            keys.named.iter().any(|key| key.is_alike(&path.names[0]) && takes_parts(key, path, all_names))
        };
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

/// Whether the column at `path` is a part of that field. `Price [EUR]` is no part of a number `price`.
fn takes_parts(key: &Key, path: &KeyPath, all_names: &[&str]) -> bool {
    match key.ty.unwrapped(true).ty {
        Type::Any | Type::List { .. } | Type::Tuple(_) => true,
        Type::Scalar(_) | Type::Unit => false,
        _ if all_names.iter().any(|name| key.is_alike(name)) => false,
        Type::Enum(choice) => choice.tagging != Tagging::External || choice.variants.iter().any(|one| !one.is_unit()),
        Type::Opaque { .. } => !path.names[0].ends_with(char::is_whitespace),
        _ if path.appends && path.names.len() == 1 => false,
        _ => true,
    }
}

impl Columns {
    /// `try_row` shows what the description cannot: what foreign code and conditional rules make of the header.
    ///
    /// # Errors
    /// What would be wrong with every row.
    pub fn fit(ty: Type, names: &[&str], caps: Caps, try_row: Option<TryRow>) -> Result<Self, Vec<HeaderError>> {
        let keys = Keys::of(ty, true);
        let mut headings: Vec<_> = names.iter().map(|name| Heading::new(&keys, name, names)).collect();
        let (mut columns, mut errors) = Self::plan(ty, &keys, names, &headings, caps);
        let mut tried = try_row.and_then(|try_row| try_row(&columns));
        if tried.as_ref().is_some_and(|tried| flatten_refused(&mut headings, names, tried)) {
            (columns, errors) = Self::plan(ty, &keys, names, &headings, caps);
            tried = try_row.and_then(|try_row| try_row(&columns));
        }
        if let Some(tried) = tried {
            correct(&mut errors, tried);
        }
        let names_a_field = headings.iter().any(|heading| heading.is_known);
        if errors.is_empty() && matches!(keys.others, OtherKeys::Ignored) && !names_a_field {
            errors.push((kinds::NO_KNOWN_COLUMN.error(), None));
        }
        // A line that names no field is likely data, which errors do not repeat.
        if !names_a_field && errors.iter().any(is_missing) {
            errors.retain(is_missing);
        }
        if errors.len() > caps.errors {
            errors.truncate(caps.errors);
            errors.push((kinds::TOO_MANY_ERRORS.with("max", caps.errors), None));
        }
        if errors.is_empty() { Ok(columns) } else { Err(errors) }
    }

    /// The columns and their errors, as far as the type's description tells.
    fn plan(ty: Type, keys: &Keys, names: &[&str], headings: &[Heading], caps: Caps) -> (Self, Vec<HeaderError>) {
        let ignores_others = matches!(keys.others, OtherKeys::Ignored);
        let named = || headings.iter().enumerate().filter(|(column, _)| !names[*column].is_empty());
        let used = || named().filter(|(_, heading)| heading.is_known || !ignores_others);
        let (layout, mut errors) = lay_out(named(), caps.depth);
        errors.retain(|(_, column)| !ignores_others || column.is_some_and(|column| headings[column].is_known));
        let mut plan = Plan::new(ty, &layout, names.len(), caps.depth);
        errors.append(&mut plan.errors);
        let unknown = |index| Column { index, content: Content::Unknown, path: Vec::new(), has_default: false };
        let read = used().map(|(index, _)| plan.columns[index].take().unwrap_or_else(|| unknown(index))).collect();
        let layout = lay_out(used().map(|(_, heading)| heading).enumerate(), caps.depth).0;
        let fields = match ty.unwrapped(true).ty {
            Type::Struct(body) if !body.fields.iter().any(|field| field.is_flattened) => &keys.named[..],
            _ => &[],
        };
        let parts = layout.row_parts();
        let field = |(slot, pair): (usize, &[Part])| match pair {
            [Part::Name(name), Part::Cell(cell)] if *cell == slot => fields.iter().position(|key| *key.name == **name),
            _ => None,
        };
        let fields: Vec<_> =
            parts[1..parts.len() - 1].chunks(2).enumerate().map(field).collect::<Option<_>>().unwrap_or_default();
        let slots = direct_slots(ty, &fields);
        (Self { parts, fields, slots, layout, read }, errors)
    }

    /// The errors of a row in which no cell is a value, each with its column if it is about one. `None` if it hit a limit.
    pub fn errors_of_any_row<T: for<'de> Parse<'de, C>, C: ?Sized>(
        &self,
        limits: Limits<C>,
    ) -> Option<Vec<HeaderError>> {
        // A type that is flattened into itself would otherwise go as deep as the stack.
        const DEPTH: usize = 8;
        let cells = Cells { cells: &vec![Cell::Invalid; self.read.len()], text: "", copies: "", notation: None };
        let caps = Caps { depth: limits.caps.depth.min(DEPTH), ..limits.caps };
        let mut reader = Reader::new(Input::Row(Row::new(&self.parts, &self.fields, cells)), caps);
        reader.coerced(|reader| T::read_from(reader, limits.context));
        let with_column = |error: Error| {
            let column = self.layout.value_of(&error).map(|slot| self.read[slot].index);
            (error, column)
        };
        (!reader.errors.is_halted()).then(|| reader.errors.list.drain(..).map(with_column).collect())
    }

    /// Reads one row, straight from its cells if it can.
    #[inline(always)]
    pub fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(&self, limits: &Limits<C>, cells: &Cells) -> Result<T, Errors> {
        let fields = FieldCells { cells, slots: &self.slots, caps: &limits.caps };
        let Some(mut value) = T::__from_cells(&fields, limits.context) else {
            return self.read_with_reader(*limits, *cells);
        };
        let mut errors = Collector::new(limits.caps);
        if T::SANITISES {
            value.run_sanitisers(limits.context, &mut errors);
        }
        value.run_checks(limits.context, &mut errors);
        if errors.is_clear_since(0) { Ok(value) } else { Err(self.in_order(errors, cells.cells)) }
    }

    #[inline(never)]
    pub fn read_with_reader<T: for<'de> Parse<'de, C>, C: ?Sized>(
        &self,
        limits: Limits<C>,
        cells: Cells,
    ) -> Result<T, Errors> {
        read_coerced(limits, Input::Row(Row::new(&self.parts, &self.fields, cells)))
    }

    /// Gives the errors of a finished struct the positions and the order that reading would have.
    #[cold]
    fn in_order(&self, mut errors: Collector, cells: &[Cell]) -> Errors {
        for error in &mut errors.list {
            let is_its = |slot: &usize| {
                self.read[*slot].path.first().map(Segment::as_text) == error.path().parts().next().map(Segment::as_text)
            };
            // A blank cell that is no text counts as left out, which is an error of the row.
            let is_read =
                |slot: &usize| !matches!(cells[*slot], Cell::Blank) || self.read[*slot].content == Content::Text;
            error.set_position((0..cells.len()).find(is_its).filter(is_read).map_or(0, |slot| 2 + 2 * slot));
        }
        errors.sort_by_position();
        errors.into_errors()
    }

    /// The errors of reading a row with its rules off.
    pub fn dry_run<'de, T: Parse<'de, C>, C: ?Sized>(
        &'de self,
        limits: Limits<C>,
        cells: Cells<'de>,
    ) -> Option<Errors> {
        let mut reader = Reader::new(Input::Row(Row::new(&self.parts, &self.fields, cells)), limits.caps);
        reader.is_lenient = true;
        let value = reader.with_rules(false, |reader| reader.coerced(|reader| T::read_from(reader, limits.context)));
        reader.finish(value).err()
    }

    /// `error` as one about the cell in `slot`.
    pub fn error_at(&self, slot: usize, error: Error) -> Error {
        let position = self.parts.iter().position(|part| matches!(part, Part::Cell(cell) if *cell == slot));
        error.with_segments(self.read[slot].path.clone()).at_position(position.unwrap_or(0))
    }

    /// Restates an error of [`read`](Self::read) in terms of the header, with the slot of the cell that it is about.
    pub fn restate(&self, error: Error) -> (Error, Option<usize>) {
        let error = self.layout.restate(error);
        // A missing value is reported on its object, so only the path leads to its blank cell.
        let slot = self.layout.value_of(&error).or_else(|| self.layout.value_at_path(&error));
        (error, slot)
    }
}

/// The slot of each field, if no field has rules inside it and none stand on the whole. Otherwise none.
///
/// Only then do the rules run in the same order on a finished value as they do while it is read.
fn direct_slots(ty: Type, fields_of_slots: &[usize]) -> Vec<usize> {
    let Type::Struct(body) = ty.unwrapped(true).ty else { return Vec::new() };
    let is_leaf = |field: &Field| match if let Type::Optional(inner) = (field.ty)() { inner() } else { (field.ty)() } {
        Type::Derived { definition: Definition { ty: Type::Enum(choice), .. }, .. } => {
            let is_name = |variant: &Variant| {
                variant.is_unit() && !variant.is_untagged && !variant.body.has_custom_rules && !variant.name.is_empty()
            };
            !choice.has_custom_rules && choice.variants.iter().all(is_name)
        }
        other => matches!(other, Type::Scalar(_)),
    };
    if body.has_custom_rules || fields_of_slots.is_empty() || !body.fields.iter().all(is_leaf) {
        return Vec::new();
    }
    let slot = |field| fields_of_slots.iter().position(|of_slot| *of_slot == field).unwrap_or(fields_of_slots.len());
    (0..body.fields.len()).map(slot).collect()
}

fn is_missing((error, column): &HeaderError) -> bool {
    column.is_none() && error.has_code_of(&kinds::REQUIRED)
}

/// Makes a column of its own of each part of a field that turned out to take one value. False if there is none.
fn flatten_refused(headings: &mut [Heading], names: &[&str], tried: &[HeaderError]) -> bool {
    let mut has_changed = false;
    for (error, _) in tried.iter().filter(|(error, column)| column.is_none() && error.has_code_of(&kinds::TYPE)) {
        let [Segment::Name(field)] = error.path().parts().collect::<Vec<_>>()[..] else { continue };
        for (heading, name) in headings.iter_mut().zip(names) {
            if (heading.path.names.len() > 1 || heading.path.appends) && heading.path.names[0] == *field {
                (*heading, has_changed) =
                    (Heading { path: KeyPath::flat((*name).to_owned().into()), is_known: false }, true);
            }
        }
    }
    has_changed
}

/// Lets what was `tried` say which columns are missing, and adds the unknown ones that only it has found.
fn correct(planned: &mut Vec<HeaderError>, tried: Vec<HeaderError>) {
    let missing: Vec<_> = planned.extract_if(.., |error| is_missing(error)).collect();
    for found in tried {
        if is_missing(&found) {
            let worded = missing.iter().find(|(error, _)| error.path() == found.0.path()).cloned();
            planned.push(worded.unwrap_or_else(|| (found.0.reworded(kinds::MISSING_COLUMN.error()), None)));
        } else if found.0.has_code_of(&kinds::UNKNOWN_FIELD)
            && !planned.iter().any(|(error, _)| error.path() == found.0.path())
        {
            planned.push(found);
        }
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

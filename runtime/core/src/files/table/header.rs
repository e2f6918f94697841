//! A header that has been held against the type, and the locations of a record's cells.

use super::{
    guess::{Names, Widths, folded},
    records::Record,
};
use crate::schema::{
    description::{Describe, Keys, Scalar},
    error::{Error, Errors, Location, Locator},
    limits::Caps,
    sources::{
        columns::{Columns, TryRow},
        plan::{Column, Content, HeaderError},
    },
};

pub struct Header {
    /// Every cell, as it is written.
    pub cells: Vec<String>,
    pub names: Names,
    pub widths: Widths,
    /// With errors, the header is a later one that does not fit the type.
    pub columns: Result<Columns, Vec<HeaderError>>,
}

impl Header {
    pub fn new(cells: &[&str], widths: Widths, describe: Describe, caps: Caps, try_row: Option<TryRow>) -> Self {
        let keys = Keys::of(describe(), true);
        let fields = keys.named.iter().flat_map(|key| [key.name].into_iter().chain(key.aliases.iter().copied()));
        Self {
            cells: cells.iter().map(|cell| (*cell).to_owned()).collect(),
            names: Names::new(cells, fields),
            widths,
            columns: Columns::fit(describe(), cells, caps, try_row),
        }
    }

    /// The columns that the type reads, by slot.
    pub fn read(&self) -> &[Column] {
        self.columns.as_ref().map_or(&[], |columns| &columns.read)
    }

    /// The indexes of the columns that the type reads as numbers.
    pub fn numeric(&self) -> impl Iterator<Item = usize> {
        let is_numeric = |column: &&Column| matches!(column.content, Content::Exactly(scalar) | Content::Likely(scalar) if is_number(scalar));
        self.read().iter().filter(is_numeric).map(|column| column.index)
    }

    /// The slot of the column with the same name as `other` has in `slot`.
    pub fn slot_like(&self, other: &Self, slot: usize) -> Option<usize> {
        let name = |header: &Self, column: &Column| folded(&header.cells[column.index]);
        let wanted = name(other, &other.read()[slot]);
        let is_same = |slot: &usize| self.read().get(*slot).is_some_and(|column| name(self, column) == wanted);
        [slot].into_iter().chain(0..self.read().len()).find(is_same)
    }
}

pub fn is_number(scalar: Scalar) -> bool {
    matches!(scalar, Scalar::Integer { .. } | Scalar::F32 | Scalar::F64 | Scalar::Decimal)
}

/// Locates the cells of one record, which starts a line.
pub struct CellLocator<'a> {
    text: &'a str,
    record: &'a Record,
    start: Location,
    locator: Locator<'a>,
    /// A column counts cells, not characters.
    is_sheet: bool,
}

impl<'a> CellLocator<'a> {
    pub fn new(text: &'a str, record: &'a Record, start: Location, is_sheet: bool) -> Self {
        Self { text, record, start, locator: Locator::new(text.as_bytes()), is_sheet }
    }

    /// Puts `error` at a cell, or at the start of the record.
    pub fn locate(&mut self, error: Error, column: Option<usize>) -> Error {
        if self.is_sheet {
            return error.located(Location { column: column.unwrap_or(0) + 1, ..self.start });
        }
        let length = self.record.length;
        // A short row's missing cells are at its end.
        let span = column
            .map_or(0..length, |at| self.record.cells.get(at).map_or(length..length, |cell| cell.written.clone()));
        let inside = self.locator.locate(span.start);
        let location = Location { line: self.start.line + inside.line - 1, column: inside.column };
        error.spanning(location, self.text[span].chars().count())
    }

    pub fn locate_all(mut self, errors: &[HeaderError]) -> Errors {
        Errors::of(errors.iter().map(|(error, column)| self.locate(error.clone(), *column)).collect())
    }
}

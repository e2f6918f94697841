//! Rows whose cells have been found and converted, and the reading of each as the type.
//!
//! No code of the user's runs until a row is read, so a batch can be made ahead of time, or made again.

use super::{
    header::{CellLocator, Header},
    records::{Dialect, Record},
};
use crate::{
    files::lines::Position,
    schema::{
        description::Scalar,
        error::{Error, Errors, kinds},
        input::{Cell, Cells, Notation},
        limits::Limits,
        sources::{columns::Columns, plan::Content},
        traits::Parse,
    },
};
use alloc::{borrow::Cow, sync::Arc};
use core::ops::Range;

/// Rows under one header. Offsets count from the start of the text that they were scanned from.
pub struct Batch {
    pub header: Arc<Header>,
    pub dialect: Dialect,
    pub entries: Vec<Entry>,
    pub cells: Vec<Cell>,
    pub copies: String,
    /// Each with the slot of its cell.
    pub notes: Vec<(usize, Note)>,
    pub errors: Vec<Errors>,
}

#[derive(Clone, Copy)]
pub enum Entry {
    /// The offset of a row's text, the index of its first cell, and the indexes of its notes.
    Row { start: usize, cells: u32, notes: (u32, u32) },
    /// The index of the errors of a record that is no row.
    Error(usize),
}

#[cfg(feature = "par")]
impl Entry {
    /// Moves `position` on to a row, so that locating its errors later has little to count.
    pub fn move_to(self, position: &mut Position, text: &str) {
        if let Self::Row { start, .. } = self {
            position.locate(start, text);
        }
    }
}

/// What there is to say about a cell besides its value.
pub enum Note {
    /// Why the type fails on it, if it does.
    Reason(Error),
    /// What to read in its place, if the type fails on it.
    Fallback(Cell),
    /// The digits that the cell `written` stands for, if it is read as a float or as an integer.
    Number { written: Cell, float: Option<Cell>, whole: Option<Cell> },
}

impl Batch {
    pub fn new(header: Arc<Header>, dialect: Dialect) -> Self {
        let (entries, cells, copies, notes, errors) = Default::default();
        Self { header, dialect, entries, cells, copies, notes, errors }
    }

    /// Empties the batch, for rows under `header`.
    pub fn reset(&mut self, header: &Arc<Header>) {
        self.header.clone_from(header);
        self.entries.clear();
        self.cells.clear();
        self.copies.clear();
        self.notes.clear();
        self.errors.clear();
    }

    /// Adds the row at `start`, which has the cells and notes from these indexes on.
    #[inline(always)]
    pub fn push_row(&mut self, start: usize, cells: usize, notes: usize) {
        self.entries.push(Entry::Row { start, cells: cells as u32, notes: (notes as u32, self.notes.len() as u32) });
    }

    pub fn push_errors(&mut self, errors: impl Into<Errors>) {
        self.entries.push(Entry::Error(self.errors.len()));
        self.errors.push(errors.into());
    }

    /// The cell for what `write` appends.
    pub fn copy(&mut self, write: impl FnOnce(&mut String)) -> Cell {
        let start = self.copies.len();
        write(&mut self.copies);
        u32::try_from(self.copies.len() - start).map_or(Cell::Invalid, |length| Cell::Copied { start, length })
    }

    #[inline(always)]
    pub fn cells_in<'a>(&'a self, text: &'a str, cells: &'a [Cell]) -> Cells<'a> {
        Cells { cells, text, copies: &self.copies, notation: None }
    }

    /// Reads one entry. `position` is at or before it in `text`, and is moved on if the row has errors.
    #[inline(always)]
    pub fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(
        &self,
        entry: Entry,
        text: &str,
        position: &mut Position,
        limits: &Limits<C>,
    ) -> Result<T, Errors> {
        match (entry, &self.header.columns) {
            (Entry::Row { start, cells, notes }, Ok(columns)) => {
                let cells = self.cells_in(text, &self.cells[cells as usize..][..columns.read.len()]);
                let notes = notes.0 as usize..notes.1 as usize;
                let row = if notes.is_empty() {
                    columns.read(limits, &cells)
                } else {
                    read_noted(columns, cells, &self.notes[notes.clone()], *limits)
                };
                row.map_err(|errors| self.explain(errors, columns, (&cells, notes), start, position))
            }
            _ => Err(self.errors_of(entry, text, position)),
        }
    }

    #[cold]
    fn errors_of(&self, entry: Entry, text: &str, position: &mut Position) -> Errors {
        match entry {
            Entry::Error(index) => self.errors[index].clone(),
            // No row can be read under a header that does not fit.
            Entry::Row { start, .. } => {
                let (errors, location) =
                    (self.header.columns.as_ref().err().into_iter().flatten(), position.locate(start, text));
                Errors::of(errors.map(|(error, _)| error.clone().located(location)).collect())
            }
        }
    }

    /// Puts each error of the row at `start` at its cell, with the reason that was noted for that cell.
    #[cold]
    fn explain(
        &self,
        errors: Errors,
        columns: &Columns,
        (cells, notes): (&Cells, Range<usize>),
        start: usize,
        position: &mut Position,
    ) -> Errors {
        let (text, mut record) = (&cells.text[start..], Record::default());
        self.dialect.split(text, true, &mut record);
        let mut locator = CellLocator::new(text, &record, position.locate(start, cells.text), self.dialect.is_sheet);
        errors.map(|error| {
            let (mut error, slot) = columns.restate(error);
            if let Some(slot) = slot.filter(|_| error.is_parse_failure()) {
                let notes = &self.notes[notes.clone()];
                let notes = notes[notes.partition_point(|(noted, _)| *noted < slot)..]
                    .iter()
                    .take_while(|(noted, _)| *noted == slot);
                let mut reasons = notes
                    .filter_map(|(_, note)| if let Note::Reason(reason) = note { Some(reason.clone()) } else { None });
                let missing = || matches!(cells.cells[slot], Cell::Null).then(|| kinds::REQUIRED.error());
                if let Some(reason) = reasons.next().or_else(missing) {
                    error = error.reworded(reason);
                }
            }
            locator.locate(error, slot.map(|slot| columns.read[slot].index))
        })
    }
}

/// Reads a row in which some cells may have to give way to their fallbacks. Its rules run only once.
#[inline(never)]
fn read_noted<T: for<'de> Parse<'de, C>, C: ?Sized>(
    columns: &Columns,
    written: Cells,
    notes: &[(usize, Note)],
    limits: Limits<C>,
) -> Result<T, Errors> {
    let numbers = NotedNumbers { cells: written, notes };
    let written = Cells { notation: Some(&numbers), ..written };
    let cells = with_fallbacks(columns, written, notes, &|cells| columns.dry_run::<T, C>(limits, cells));
    let row = columns.read_with_reader(limits, Cells { cells: &cells, ..written })?;
    // A flattened `Option` is `None` on any error, which must not hide a value that is merely ambiguous.
    let hidden = notes.iter().find_map(|(slot, note)| match note {
        Note::Reason(reason) if matches!(columns.read[*slot].content, Content::Exactly(_)) => Some((slot, reason)),
        _ => None,
    });
    hidden.map_or(Ok(row), |(slot, reason)| Err(columns.error_at(*slot, reason.clone()).into()))
}

/// The cells, with a fallback for each that the type fails on.
fn with_fallbacks<'a>(
    columns: &Columns,
    written: Cells<'a>,
    notes: &[(usize, Note)],
    dry_run: &dyn Fn(Cells) -> Option<Errors>,
) -> Cow<'a, [Cell]> {
    let mut cells = Cow::Borrowed(written.cells);
    let mut left: Vec<_> = notes
        .iter()
        .filter_map(|(slot, note)| if let Note::Fallback(cell) = note { Some((*slot, *cell)) } else { None })
        .collect();
    // Foreign code stops at its first error, so one dry run may not show all.
    while !left.is_empty()
        && let Some(errors) = dry_run(Cells { cells: &cells, ..written })
    {
        let failures: Vec<_> =
            errors.into_iter().filter(Error::is_parse_failure).map(|error| columns.restate(error)).collect();
        let count = left.len();
        left.retain(|(slot, fallback)| {
            let content = columns.read[*slot].content;
            let is_needed = failures.iter().any(|(error, failed)| match failed {
                // A parser of the user's that refuses `€5` must not be handed `5`.
                Some(failed) => {
                    failed == slot
                        && !(error.is_custom_failure() && content == Content::Unknown && is_digits(written, *fallback))
                }
                // An untagged enum fails as a whole.
                None => {
                    error.has_code_of(&kinds::VARIANT)
                        && matches!(content, Content::Likely(scalar) if scalar != Scalar::OtherText)
                }
            });
            if is_needed {
                cells.to_mut()[*slot] = *fallback;
            }
            !is_needed
        });
        if left.len() == count {
            break;
        }
    }
    cells
}

fn is_digits(cells: Cells, cell: Cell) -> bool {
    cells.text_of(cell).is_some_and(|text| text.parse::<f64>().is_ok())
}

/// The numbers of one row, in columns that may or may not be read as numbers.
struct NotedNumbers<'a> {
    cells: Cells<'a>,
    notes: &'a [(usize, Note)],
}

impl Notation for NotedNumbers<'_> {
    /// A cell is known by its address, since the same text may mean another number in another column.
    fn normalise<'a>(&self, text: &'a str, is_whole: bool) -> Option<Cow<'a, str>> {
        let is_asked = |cell: Cell| self.cells.text_of(cell).is_some_and(|cell| core::ptr::eq(cell, text));
        let digits = self.notes.iter().find_map(|(_, note)| match *note {
            Note::Number { written, float, whole } if is_asked(written) => Some(if is_whole { whole } else { float }),
            _ => None,
        });
        digits.map_or(Some(text.trim().into()), |digits| Some(self.cells.text_of(digits?)?.to_owned().into()))
    }
}

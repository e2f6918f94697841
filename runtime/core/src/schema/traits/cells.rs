//! Builds a struct straight from a table's cells, with no reader, and then cleans it as any other value.
//!
//! It gives up on anything unusual before any of the user's code has run, and the row is then read the long way.

use super::{Parse, read_coerced};
use crate::schema::{
    input::{Cell, Cells, Input, Part, Row},
    limits::{Caps, Limits},
};

/// A row's cells by the index of their fields.
pub struct FieldCells<'de> {
    pub(crate) cells: &'de Cells<'de>,
    /// The slot of each field's cell, or one past the last if it has no column.
    pub(crate) slots: &'de [usize],
    pub(crate) caps: &'de Caps,
}

impl<'de> FieldCells<'de> {
    /// The value of a field. One that `has_default` is left to the reader if its cell is blank.
    #[inline(always)]
    pub(crate) fn read<T: Parse<'de, C>, C: ?Sized>(&self, field: usize, has_default: bool, context: &C) -> Option<T> {
        let cell = self.cells.cells.get(*self.slots.get(field)?).unwrap_or(&Cell::Blank);
        if has_default && matches!(cell, Cell::Blank) {
            return None;
        }
        T::__from_cell(cell, self.cells).or_else(|| self.parse(cell, context))
    }

    /// Reads a date, a variant or the like from its text.
    #[inline(never)]
    fn parse<T: Parse<'de, C>, C: ?Sized>(&self, cell: &'de Cell, context: &C) -> Option<T> {
        static ONE_CELL: [Part; 1] = [Part::Cell(0)];
        self.cells.text_of(*cell)?;
        let row = Row::new(&ONE_CELL, &[], Cells { cells: core::slice::from_ref(cell), ..*self.cells });
        read_coerced(Limits { caps: Caps { errors: 0, ..*self.caps }, context }, Input::Row(row)).ok()
    }
}

//! Tells the rows that stand above the header from its titles.

use super::{header::CountKnown, sample::Line, widths::Widths};
use crate::schema::error::Errors;

/// What a row of the table looks like.
pub struct RowShape<'a> {
    pub widths: Widths,
    /// The table is a sheet, whose rows have no width of their own.
    pub is_sheet: bool,
    /// How many cells of the header name a field.
    pub known: usize,
    pub numeric: &'a [usize],
    pub count_known: CountKnown<'a>,
    pub errors_of: &'a dyn Fn(&Line) -> Option<Errors>,
}

impl RowShape<'_> {
    /// The lines that are data. If one is surely a row, so are all from the first that has a row's width.
    pub fn rows_above_header<'l, 't>(&self, above: &'l [Line<'t>]) -> Vec<&'l Line<'t>> {
        let has_cells =
            |line: &&Line| line.record.filled_width() > 1 || self.widths.names == 1 && !self.numeric.is_empty();
        let lines: Vec<_> = above.iter().filter(has_cells).collect();
        if let Some(first) = lines.iter().position(|line| self.is_header(line)) {
            // Two tables were joined, and the later header names more fields.
            let (titles, rows) = (&lines[..first], &lines[first + 1..]);
            return titles.iter().filter(|line| self.is_row(line)).chain(rows).copied().collect();
        }
        if !lines.iter().any(|line| self.is_row(line)) {
            return Vec::new();
        }
        let is_alike = |line: &Line| if self.widths.names > 1 { self.has_row_width(line) } else { self.is_row(line) };
        lines.into_iter().skip_while(|line| !is_alike(line)).collect()
    }

    fn has_row_width(&self, line: &Line) -> bool {
        self.is_sheet || [self.widths.header, self.widths.row].contains(&line.width())
    }

    fn is_header(&self, line: &Line) -> bool {
        let (_, known) = (self.count_known)(&line.cells());
        known > 1 && known * 2 > self.known.max(line.record.filled_width())
    }

    /// A title parses as text fields too, so a line that breaks a rule is a row only if it has numbers where rows do.
    fn is_row(&self, line: &Line) -> bool {
        let has_number = || self.numeric.iter().any(|column| !line.record.cell(*column, line.text).is_empty());
        self.has_row_width(line)
            && (self.errors_of)(line).is_none_or(|errors| {
                let parses = errors.iter().all(|error| !error.is_parse_failure());
                parses && errors.len() * 2 < line.record.filled_width() && has_number()
            })
    }
}

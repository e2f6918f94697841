//! How many cells a row has, where a separator closes the header and not the rows, or the reverse.

use super::sample::{Line, most_common};
use crate::files::table::records::Record;

#[derive(Clone, Copy, PartialEq)]
pub struct Widths {
    /// The header's cells up to the last that is not empty.
    pub names: usize,
    pub header: usize,
    /// What most rows have.
    pub row: usize,
}

impl Widths {
    pub fn of_header(names: &[&str]) -> Self {
        let filled = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        Self { names: filled, header: names.len(), row: names.len() }
    }

    /// Takes the width that more of `rows` have than the header's.
    ///
    /// An unquoted `1,5` before an empty last cell also gives a cell too many, so rows that may have one count only
    /// if no row shows that the last column can be empty.
    pub fn with_rows(self, rows: &[Line], separator: u8) -> Self {
        let is_closed =
            |row: &&Line| row.width() != self.header && (row.record.filled_width()..=row.width()).contains(&self.names);
        let Some(width) = most_common(rows.iter().filter(is_closed).map(Line::width)) else { return self };
        let ends_empty = |row: &Line| row.record.filled_width() < row.width();
        let may_be_shifted = separator == b','
            && width > self.header
            && rows.iter().any(|row| row.width() == self.header && ends_empty(row));
        let is_for = |row: &&Line| is_closed(row) && row.width() == width && !(may_be_shifted && may_be_split(row));
        // The last line may be a footer.
        let against = rows[..rows.len() - 1].iter().filter(|row| row.width() == self.header).count();
        if rows.iter().filter(is_for).count() > against { Self { row: width, ..self } } else { self }
    }

    /// The widths under a later header, whose rows are closed as these are.
    pub fn under(self, names: &[&str]) -> Self {
        let new = Self::of_header(names);
        Self { row: (new.header + self.row).saturating_sub(self.header).max(new.names), ..new }
    }

    pub fn fit(&self, record: &Record) -> bool {
        let (width, filled) = (record.cells.len(), record.filled_width());
        match width {
            _ if self.row == self.header => width == self.header,
            _ if width == self.row => filled <= self.names,
            // Among closed rows, this one has lost a cell if it is closed too, or gained one if it is not.
            _ => {
                width == self.header && if self.row > self.header { filled >= self.names } else { filled <= self.names }
            }
        }
    }
}

/// Whether a comma in a number or a phrase may have split one cell in two.
fn may_be_split(row: &Line) -> bool {
    let is_digits = |cell: &str| {
        !cell.is_empty() && cell.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
    };
    row.cells().windows(2).any(|pair| is_digits(pair[0]) && is_digits(pair[1]))
        || row.text[..row.record.length].contains(", ")
}

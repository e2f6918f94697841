//! The header's names, by which it is known when it comes again, as it does in files that were joined.

use super::records::Record;

pub struct Names {
    /// The header's cells, up to the last that is not empty, as [`folded`] gives them, sorted.
    folded: Vec<String>,
    /// A bit for each [`initial`] among them, so that nearly every row is cleared by a byte or two.
    initials: u64,
}

impl Names {
    pub fn new(cells: &[&str]) -> Self {
        let initials = cells.iter().fold(0, |all, cell| all | initial(cell) | initial(&folded(cell)));
        let mut folded: Vec<_> = cells.iter().map(|cell| folded(cell)).collect();
        folded.sort_unstable();
        Self { folded, initials }
    }

    pub fn len(&self) -> usize {
        self.folded.len()
    }

    /// Whether `record` has just these names, in any order, case and spacing. A single name may well be data.
    #[inline]
    pub fn are_in(&self, record: &Record, text: &str) -> bool {
        let mut cells = (0..self.len()).map(|column| record.cell(column, text));
        self.len() > 1 && cells.clone().all(|cell| initial(cell) & self.initials != 0) && self.are(&mut cells)
    }

    #[cold]
    fn are(&self, cells: &mut dyn Iterator<Item = &str>) -> bool {
        let known = |cell| Some(folded(cell)).filter(|name| self.folded.binary_search(name).is_ok());
        cells.map(known).collect::<Option<Vec<_>>>().is_some_and(|mut names| {
            names.sort_unstable();
            names == self.folded
        })
    }
}

/// A bit for the first byte, the same in either case.
#[inline]
fn initial(cell: &str) -> u64 {
    match cell.as_bytes().first() {
        Some(letter) if letter.is_ascii_alphabetic() => 1 << (letter & 31),
        Some(digit @ b'0'..=b'9') => 1 << (digit & 63),
        _ => 1,
    }
}

fn folded(name: &str) -> String {
    name.chars().filter(|c| !c.is_whitespace() && !matches!(c, '_' | '-' | '.')).flat_map(char::to_lowercase).collect()
}

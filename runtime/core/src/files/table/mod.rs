//! Rows of cells under a header.
//!
//! `open` finds the header and holds it against the type once. `scan` then turns text into a `batch` of cells, by
//! `index` and `clean` where it can, and by `records` and `cells` where it must. Each row of the batch is read as the
//! type when it is asked for.

mod batch;
#[cfg(feature = "par")]
mod blocks;
mod cells;
mod clean;
mod dates;
mod guess;
mod header;
mod index;
mod numbers;
mod open;
mod records;
mod scan;

#[cfg(feature = "par")]
pub use blocks::{Block, Blocks};
pub use records::Dialect;

use super::{lines::Position, text::Source};
use crate::schema::{error::Errors, limits::Limits, sources::columns::TryRow, traits::Parse};
use batch::Batch;
use scan::{Scanner, Scratch};

pub struct Table {
    scanner: Scanner,
    scratch: Scratch,
    /// Rows in the source's window, of which `taken` have been read.
    batch: Batch,
    taken: usize,
    /// At or before the next row.
    position: Position,
}

impl Table {
    /// Finds the header and moves past it. `sheet` is the dialect of a text that stands for a workbook's sheet.
    pub fn open<T: for<'de> Parse<'de, C>, C: ?Sized>(
        source: &mut Source,
        sheet: Option<Dialect>,
        limits: Limits<C>,
    ) -> Result<Self, Errors> {
        let try_line: open::TryLine = &|scanner, line| {
            let (mut batch, mut position) = (scanner.new_batch(), Position::START);
            scanner.clone().push_record(&mut batch, &line.record, line.text, 0);
            batch.read::<T, C>(batch.entries[0], line.text, &mut position, &limits).err()
        };
        let try_row: TryRow = &|columns| columns.errors_of_any_row::<T, C>(limits);
        let (scanner, above_header) = open::open(source, sheet, (T::describe_wire, limits.caps), (try_line, try_row))?;
        let mut batch = scanner.new_batch();
        above_header.into_iter().for_each(|error| batch.push_errors(error));
        Ok(Self { scanner, scratch: Scratch::default(), batch, taken: 0, position: source.position() })
    }

    #[inline]
    pub fn next<T: for<'de> Parse<'de, C>, C: ?Sized>(
        &mut self,
        source: &mut Source,
        limits: &Limits<C>,
    ) -> Option<Result<T, Errors>> {
        if self.taken == self.batch.entries.len() && !self.scan(source) {
            return None;
        }
        self.taken += 1;
        Some(self.batch.read(
            self.batch.entries[self.taken - 1],
            &source.window().decoded.text,
            &mut self.position,
            limits,
        ))
    }

    /// Makes the next batch, small enough to stay in the cache. False if there are no more rows.
    fn scan(&mut self, source: &mut Source) -> bool {
        self.taken = 0;
        loop {
            self.position = source.position();
            let (window, start) = (source.window(), self.position.offset);
            let (bytes, limit) = (window.decoded.text.as_bytes(), start + index::STRETCH);
            let last_line_end = bytes.get(start..limit).and_then(|stretch| memchr::memrchr2(b'\n', b'\r', stretch));
            let stop = last_line_end.map_or(limit.min(bytes.len()), |end| start + end + 1);
            let end = self.scanner.scan(window, self.position, stop, &mut self.batch, &mut self.scratch);
            source.consume(end - start);
            if !self.batch.entries.is_empty() {
                return true;
            } else if end == start && !source.fill() {
                return false;
            }
        }
    }
}

//! Scans text into a batch of rows, learning about the columns on the way.
//!
//! What comes of a record depends only on the scanner's state and on the text, never on where a window ends.

mod stretch;

use super::{
    batch::Batch,
    cells::{ColumnState, Converter, is_marker},
    guess::FileEvidence,
    header::{CellLocator, Header},
    records::{Dialect, Record, Split},
};
use crate::{
    files::{
        lines::{Position, count_line_ends, find_line_end},
        settings::Settings,
        text::{CHUNK, Window},
    },
    schema::{
        description::Describe,
        error::{Error, Errors, Location, kinds},
        input::Cell,
        limits::Caps,
    },
};
use alloc::sync::Arc;
use stretch::Stretch;

/// All that is known of a table at some record.
#[derive(Clone)]
pub struct Scanner {
    settings: Arc<Settings>,
    describe: Describe,
    caps: Caps,
    pub dialect: Dialect,
    pub header: Arc<Header>,
    columns: Vec<ColumnState>,
    file: FileEvidence,
    /// The rest of the line belongs to a comment, or to a record that has been reported.
    is_skipping_line: bool,
    /// A column has shown a mark, so the cells that were converted ahead may not be clean after all.
    has_new_mark: bool,
}

/// Buffers that one scan leaves for the next.
#[derive(Default)]
pub struct Scratch {
    stretch: Stretch,
    record: Record,
}

/// One scan's text and results.
struct Pass<'a> {
    window: Window<'a>,
    text: &'a str,
    /// At or before the record in hand.
    position: Position,
    batch: &'a mut Batch,
    record: &'a mut Record,
}

impl Pass<'_> {
    fn report(&mut self, error: Error, offset: usize) {
        self.batch.push_errors(error.located(self.position.advanced_to(offset, self.text).location));
    }

    fn move_to(&mut self, offset: usize) -> Location {
        self.position.locate(offset, self.text)
    }
}

impl Scanner {
    pub fn new(settings: &Settings, dialect: Dialect, header: Header, describe: Describe, caps: Caps) -> Self {
        let columns = header.read().iter().map(|column| ColumnState::new(column, <_>::default(), settings)).collect();
        let file = FileEvidence::new(dialect.separator == b';' && header.widths.header > 1);
        let (settings, header) = (Arc::new(*settings), Arc::new(header));
        Self { settings, describe, caps, dialect, header, columns, file, is_skipping_line: false, has_new_mark: false }
    }

    pub fn new_batch(&self) -> Batch {
        Batch::new(self.header.clone(), self.dialect)
    }

    /// Whether both are at the start of a line, and would make the same of any text.
    #[cfg(feature = "par")]
    pub fn is_in_state_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.header, &other.header)
            && (&self.columns, self.file) == (&other.columns, other.file)
            && !self.is_skipping_line
            && !other.is_skipping_line
    }

    /// Takes over what `other` has learnt about the columns of the same names.
    pub fn learn_from(&mut self, other: &Self) {
        let state = |(slot, column)| {
            let evidence = other.header.slot_like(&self.header, slot).map(|slot| other.columns[slot].evidence.clone());
            ColumnState::new(column, evidence.unwrap_or_default(), &self.settings)
        };
        (self.columns, self.file) = (self.header.read().iter().enumerate().map(state).collect(), other.file);
    }

    /// Fills `batch` with the records that start from `from` to before `stop`, and gives the offset after them.
    ///
    /// It stops early at a record that the window holds only a part of, and after a header that changes the columns.
    pub fn scan(
        &mut self,
        window: Window,
        from: Position,
        stop: usize,
        batch: &mut Batch,
        scratch: &mut Scratch,
    ) -> usize {
        batch.reset(&self.header);
        let (text, Scratch { stretch, record }) = (&*window.decoded.text, scratch);
        let mut pass = Pass { window, text, position: from, batch, record };
        let mut at = from.offset;
        while at < stop && Arc::ptr_eq(&self.header, &pass.batch.header) {
            let start = at;
            if !self.is_skipping_line && self.dialect.escape.is_none() {
                at = self.scan_stretch(&mut pass, stretch, at..stop);
            }
            if at == start {
                let Some(next) = self.scan_record(&mut pass, at) else { break };
                at = next;
            }
        }
        at
    }

    fn convert(&mut self, batch: &mut Batch, slot: usize, text: &str, written: Cell, is_typed: bool) -> Cell {
        let (settings, column, state) = (&*self.settings, &self.header.read()[slot], &mut self.columns[slot]);
        let before = state.clean;
        let cell =
            Converter { settings, column, state, file: &mut self.file, batch, slot, is_typed }.convert(text, written);
        self.has_new_mark |= self.columns[slot].clean != before;
        cell
    }

    /// Scans the record at `start`, whatever it is, and gives the offset after it. `None` if more text is needed.
    #[inline(never)]
    fn scan_record(&mut self, pass: &mut Pass, start: usize) -> Option<usize> {
        let (rest, max) = (&pass.text[start..], self.settings.max_record_bytes);
        if self.is_skipping_line || self.dialect.is_comment(rest) || rest.starts_with(['\r', '\n']) {
            let end = find_line_end(rest.as_bytes());
            self.is_skipping_line = end.is_none();
            return Some(start + end.map_or(rest.len(), |end| end + 1));
        }
        // Looking no further than this gives the same result in any window.
        let horizon = max.max(CHUNK) + 1;
        let text = &rest[..rest.ceil_char_boundary(horizon)];
        let is_complete = pass.window.is_complete && rest.len() < horizon;
        // After a broken quote, reading goes on with the next line, so that the quote swallows no rows.
        let (error, offset, skipped) = match self.dialect.split(text, is_complete, pass.record) {
            Split::Record if pass.record.length <= max => {
                self.take_record(pass, start);
                return Some(pass.text.len().min(start + pass.record.length + 1));
            }
            Split::Unfinished { .. } if rest.len() < horizon => return None,
            Split::Record => (kinds::RECORD_TOO_LONG.with("max", max), 0, pass.record.length),
            Split::Unfinished { quote: None } => (kinds::RECORD_TOO_LONG.with("max", max), 0, text.len()),
            Split::Unfinished { quote: Some(quote) } => (kinds::QUOTE_TOO_LONG.with("max", max), quote, quote),
            Split::BadQuote(quote) => (kinds::UNCLOSED_QUOTE.error(), quote, quote),
        };
        pass.move_to(start);
        pass.report(error, start + offset);
        self.is_skipping_line = true;
        Some(start + skipped)
    }

    /// Adds the record that has been split at `start` as a row or an error, or follows it as a header.
    fn take_record(&mut self, pass: &mut Pass, start: usize) {
        let text = &pass.text[start..start + pass.record.length];
        if pass.record.filled_width() == 0 {
            return;
        }
        if let Some((offset, error)) = pass.window.decoded.error_in(start..start + text.len()) {
            pass.move_to(start);
            return pass.report(error, offset);
        }
        let is_word = |cell: &str| {
            cell.starts_with(char::is_alphabetic) && !is_marker(cell) && !cell.contains(|c: char| c.is_ascii_digit())
        };
        let is_no_row = || self.header.numeric().any(|column| is_word(pass.record.cell(column, text)));
        if self.header.names.are_in(pass.record.trimmed(text), is_no_row) {
            let location = pass.move_to(start);
            let errors = self.follow_header(pass.record, text, location);
            return pass.batch.push_errors(errors);
        }
        let (widths, cells) = (self.header.widths, pass.record.cells.len());
        let is_short = self.settings.allows_short_rows
            && cells <= widths.header.max(widths.row)
            && pass.record.filled_width() <= widths.names;
        let more_lines = count_line_ends(text.as_bytes());
        let error = if !widths.fit(pass.record) && !is_short && !self.dialect.is_sheet {
            let kind = if more_lines == 0 { &kinds::CELL_COUNT } else { &kinds::CELL_COUNT_ON_LINES };
            let columns = if cells == widths.header { widths.row } else { widths.header };
            kind.error().with_param("cells", cells).with_param("columns", columns)
        } else if more_lines > 0 && self.has_quoted_rows(text, cells) {
            kinds::QUOTED_ROWS.error()
        } else {
            return self.push_record(pass.batch, pass.record, text, start);
        };
        let line = pass.move_to(start).line;
        pass.report(if more_lines > 0 { error.with_param("last_line", line + more_lines) } else { error }, start);
    }

    /// Whether each line of a record has a row's width, as happens when two stray quotes meet in a file that has none.
    fn has_quoted_rows(&self, text: &str, width: usize) -> bool {
        let has_width = |line: &str| line.bytes().filter(|byte| *byte == self.dialect.separator).count() + 1 == width;
        !self.settings.is_quote_stated
            && width > 1
            && text.split(['\r', '\n']).filter(|line| !line.is_empty()).all(has_width)
    }

    /// Reads the rows below by a later header, since its columns may be others, and gives the error that reports it.
    fn follow_header(&mut self, record: &Record, text: &str, location: Location) -> Errors {
        let cells: Vec<_> = record.trimmed(text).collect();
        if cells != self.header.cells {
            let earlier = self.clone();
            self.header =
                Arc::new(Header::new(&cells, earlier.header.widths.under(&cells), self.describe, self.caps, None));
            self.learn_from(&earlier);
        }
        match &self.header.columns {
            Ok(_) => kinds::REPEATED_HEADER.error().located(location).into(),
            Err(errors) => CellLocator::new(text, record, location, self.dialect.is_sheet).locate_all(errors),
        }
    }

    /// Adds a row whose `text` is at `start`.
    pub fn push_record(&mut self, batch: &mut Batch, record: &Record, text: &str, start: usize) {
        let (cells, notes) = (batch.cells.len(), batch.notes.len());
        for slot in 0..self.columns.len() {
            let index = self.columns[slot].index;
            let content = record.cell(index, text);
            let cell = record.cells.get(index).filter(|_| !content.is_empty()).map_or(Cell::Blank, |span| {
                let written = match span.is_copied {
                    true => batch.copy(|out| out.push_str(content)),
                    false => Cell::Text { start: start + span.content.start, length: content.len() as u32 },
                };
                let is_typed = self.dialect.is_sheet && !text[span.written.clone()].starts_with('"');
                self.convert(batch, slot, content, written, is_typed)
            });
            batch.cells.push(cell);
        }
        batch.push_row(start, cells, notes);
    }
}

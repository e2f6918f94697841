//! The short way through regular lines: index a stretch of them, and convert its clean cells a column at a time.

use super::{Pass, Scanner};
use crate::{
    files::settings::Mark,
    files::table::{
        batch::{Batch, Entry},
        clean::Clean,
        index::{Index, Spans},
        records::trim,
    },
    schema::input::Cell,
};
use alloc::sync::Arc;
use core::ops::Range;

/// What a row's cells have shown.
const HAS_NUMBER: u8 = 1;
const IS_DIRTY: u8 = 2;

/// The buffers for one stretch.
#[derive(Default)]
pub struct Stretch {
    index: Index,
    /// For each line that looks like a row, the number of its first cell.
    rows: Vec<u16>,
    flags: Vec<u8>,
    /// The other lines, each after how many rows it stands.
    others: Vec<(usize, Range<usize>)>,
}

/// One column of a stretch's rows, and where its cells go: to every `width`-th of `cells`.
struct Targets<'a> {
    rows: &'a [u16],
    column: usize,
    cells: &'a mut [Cell],
    width: usize,
    flags: &'a mut [u8],
}

/// The text of a stretch, which is at `base` in the window.
#[derive(Clone, Copy)]
struct Lines<'a> {
    text: &'a str,
    base: usize,
    spans: Spans<'a>,
    quote: Option<u8>,
}

impl Scanner {
    /// Scans regular lines from the start of `range` on, and gives the offset after the last that it took.
    pub(super) fn scan_stretch(&mut self, pass: &mut Pass, stretch: &mut Stretch, range: Range<usize>) -> usize {
        let (base, width) = (range.start, self.columns.len());
        stretch.index.build(&pass.text.as_bytes()[range], &self.dialect);
        let end = base + self.sort_lines(pass, stretch, base);
        let Stretch { index, rows, flags, others } = stretch;
        let lines = Lines { text: &pass.text[base..], base, spans: index.spans(), quote: self.dialect.quote };

        let first = pass.batch.cells.len();
        pass.batch.cells.resize(first + rows.len() * width, Cell::Invalid);
        flags.clear();
        flags.resize(rows.len(), 0);
        for (slot, column) in self.columns.iter().enumerate() {
            let cells = pass.batch.cells.get_mut(first + slot..).unwrap_or_default();
            let targets = Targets { rows, column: column.index, cells, width, flags };
            // Each call is compiled for its own kind of cell.
            match if self.settings.missing.is_empty() { column.clean } else { Clean::Nothing } {
                Clean::Text => lines.convert(|| Clean::Text, targets),
                Clean::Integer => lines.convert(|| Clean::Integer, targets),
                Clean::Float(Some(Mark::Point)) => lines.convert(|| Clean::Float(Some(Mark::Point)), targets),
                other => lines.convert(|| other, targets),
            }
        }

        // A line with a number is not blank, and is no header unless the names are numbers.
        let is_sure = if self.header.names.has_numbers { u8::MAX } else { HAS_NUMBER };
        let mut number = 0;
        for (before, line) in others.iter().map(|(before, line)| (*before, Some(line))).chain([(rows.len(), None)]) {
            loop {
                let count = flags[number..before].iter().take_while(|flags| **flags == is_sure).count();
                lines.push_rows(&rows[number..number + count], first + number * width, width, pass.batch);
                number += count;
                if number == before {
                    break;
                } else if let Some(next) =
                    self.finish_row(pass, lines, rows[number].into(), first + number * width, flags[number])
                {
                    return next;
                }
                number += 1;
            }
            if let Some(next) = line.and_then(|line| self.scan_line(pass, base + line.start..base + line.end)) {
                return next;
            }
        }
        end
    }

    /// Tells the indexed lines that have a row's shape from the others, and gives the length of them all.
    #[inline(never)]
    fn sort_lines(&self, pass: &Pass, Stretch { index, rows, others, .. }: &mut Stretch, base: usize) -> usize {
        let (widths, max, decoded) = (self.header.widths, self.settings.max_record_bytes, pass.window.decoded);
        let spans = index.spans();
        let needs_checks =
            !decoded.undecodable.is_empty() || self.dialect.comment.is_some() || widths.row != widths.header;
        let passes_checks = |first: usize, line: Range<usize>| {
            let closing = widths.row - widths.names;
            (widths.row == widths.header
                || closing == 0
                || spans.of(first + widths.names, first + widths.row).len() < closing)
                && !self.dialect.is_comment(&pass.text[base + line.start..])
                && decoded.error_in(base + line.start..base + line.end).is_none()
        };
        rows.clear();
        others.clear();
        let (mut first, mut length) = (0, 0);
        for end in index.lines.iter().map(|end| usize::from(*end)) {
            let line = spans.of(first, end);
            length = line.end + 1;
            if line.end > line.start {
                let is_row = end - first == widths.row
                    && line.end - line.start <= max
                    && (!needs_checks || passes_checks(first, line.clone()));
                if is_row { rows.push(first as u16) } else { others.push((rows.len(), line)) }
            }
            first = end;
        }
        length
    }

    /// Takes a line the long way. If that makes the rest of the stretch unusable, it gives the offset to go on from.
    #[inline(never)]
    fn scan_line(&mut self, pass: &mut Pass, line: Range<usize>) -> Option<usize> {
        let next = self.scan_record(pass, line.start).unwrap_or(line.start);
        let has_changed = core::mem::take(&mut self.has_new_mark) || !Arc::ptr_eq(&self.header, &pass.batch.header);
        (next != line.end + 1 || has_changed).then_some(next)
    }

    /// Adds a row that may be none, or whose cells from index `cells` on are not all clean. As [`Self::scan_line`].
    #[inline(never)]
    fn finish_row(&mut self, pass: &mut Pass, lines: Lines, row: usize, cells: usize, flags: u8) -> Option<usize> {
        let (header, width) = (&self.header, self.columns.len());
        let line = lines.spans.of(row, row + header.widths.row);
        let line = lines.base + line.start..lines.base + line.end;
        let converted = &pass.batch.cells[cells..cells + width];
        let is_blank = || converted.iter().all(|cell| matches!(cell, Cell::Blank));
        let texts =
            (row..row + header.widths.row).map(|cell| lines.content(cell).map_or("", |range| lines.text[range].trim()));
        let is_escaped = |(cell, column): (&Cell, &super::ColumnState)| {
            matches!(cell, Cell::Invalid) && lines.content(row + column.index).is_none()
        };
        if (flags & HAS_NUMBER == 0 || header.names.has_numbers) && (is_blank() || header.names.may_be_in(texts))
            || flags & IS_DIRTY != 0 && converted.iter().zip(&self.columns).any(is_escaped)
        {
            return self.scan_line(pass, line);
        }
        let notes = pass.batch.notes.len();
        for slot in 0..if flags & IS_DIRTY == 0 { 0 } else { width } {
            if matches!(pass.batch.cells[cells + slot], Cell::Invalid)
                && let Some(range) = lines.content(row + self.columns[slot].index)
            {
                let written = Cell::Text { start: lines.base + range.start, length: range.len() as u32 };
                pass.batch.cells[cells + slot] = self.convert(pass.batch, slot, &lines.text[range], written, false);
            }
        }
        pass.batch.push_row(line.start, cells, notes);
        core::mem::take(&mut self.has_new_mark).then_some(line.end + 1)
    }
}

impl Lines<'_> {
    /// Adds rows whose cells are all clean, and start at index `cells`.
    #[inline(never)]
    fn push_rows(self, rows: &[u16], cells: usize, width: usize, batch: &mut Batch) {
        batch.entries.extend(rows.iter().enumerate().map(|(number, row)| {
            let start = self.base + self.spans.of(usize::from(*row), usize::from(*row) + 1).start;
            Entry::Row { start, cells: (cells + number * width) as u32, notes: (0, 0) }
        }));
    }

    /// Converts a column. A cell that is not clean is left as it is, and its row is flagged.
    #[inline(never)]
    fn convert(self, clean: impl Fn() -> Clean, Targets { rows, column, cells, width, flags }: Targets) {
        let (clean, bytes, quote) = (clean(), self.text.as_bytes(), self.quote.unwrap_or(b' '));
        let (flag, mut at) = (if clean.is_number() { HAS_NUMBER } else { 0 }, 0);
        for (row, flags) in rows.iter().zip(flags) {
            let (number, cell) = (usize::from(*row) + column, &mut cells[at]);
            at += width;
            let range = self.spans.of(number, number + 1);
            // No clean number has quotes or spaces, so it needs no test for them.
            let is_bare = range.start < range.end
                && (clean.is_number() || bytes[range.start] != quote && !may_be_padded(bytes, range.clone()));
            if is_bare && let Some(value) = clean.read(bytes, self.base, range) {
                *cell = value;
                *flags |= flag;
            } else {
                *flags |= self.convert_padded(clean, number, cell);
            }
        }
    }

    /// Converts a cell that may be empty, quoted or padded, and gives the flags for its row.
    #[inline(never)]
    fn convert_padded(self, clean: Clean, number: usize, cell: &mut Cell) -> u8 {
        let Some(range) = self.content(number) else { return IS_DIRTY };
        if range.is_empty() {
            *cell = Cell::Blank;
            return 0;
        }
        let Some(value) = clean.read(self.text.as_bytes(), self.base, range) else { return IS_DIRTY };
        *cell = value;
        if clean.is_number() { HAS_NUMBER } else { 0 }
    }

    /// Where the content of a cell is, unless it has to be unescaped.
    #[inline]
    fn content(&self, number: usize) -> Option<Range<usize>> {
        let written = self.spans.of(number, number + 1);
        match &self.text.as_bytes()[written.clone()] {
            [first, inside @ .., _] if Some(*first) == self.quote => {
                (!inside.contains(first)).then_some(written.start + 1..written.end - 1)
            }
            _ => Some(trim(written, self.text)),
        }
    }
}

/// False if the cell surely has no white space at either end. Accented Latin letters and Cyrillic pass too.
#[inline(always)]
fn may_be_padded(bytes: &[u8], range: Range<usize>) -> bool {
    let is_letter = |lead: u8| (0xC3..0xE1).contains(&lead);
    let (first, last) = (bytes[range.start], bytes[range.end - 1]);
    let starts_visible = (first as i8 > 0x20) | is_letter(first);
    !starts_visible || last as i8 <= 0x20 && !(last >= 0x80 && is_letter(bytes[range.end - 2]))
}

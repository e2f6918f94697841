//! Splits text into records of cells.
//!
//! `csv_core` unescapes quoted cells. It forgives any quoting, even a quote that swallows the rest of the file, and
//! does not say where a cell was, so it is given one cell at a time and its result is checked.

use core::ops::Range;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// The cells of one row. Offsets count from the start of the text that it was split from.
#[derive(Clone, Default)]
pub struct Record {
    pub cells: Vec<Cell>,
    /// The content of the cells that had to be unescaped.
    copies: String,
    /// Without the line end.
    pub length: usize,
}

#[derive(Clone)]
pub struct Cell {
    /// With its quotes, and without the spaces around it.
    pub written: Range<usize>,
    content: Range<usize>,
    /// The content is in the record's copies, not in the text.
    is_copied: bool,
}

impl Record {
    /// The text of a cell, given the text that the record was split from.
    #[inline(always)]
    pub fn cell<'a>(&'a self, column: usize, text: &'a str) -> &'a str {
        self.cells
            .get(column)
            .map_or("", |cell| &(if cell.is_copied { &self.copies } else { text })[cell.content.clone()])
    }

    /// How many cells there are up to the last that is not empty.
    #[inline]
    pub fn filled_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.content.is_empty()).map_or(0, |last| last + 1)
    }

    #[inline]
    fn push_bare(&mut self, written: Range<usize>, text: &str) {
        let is_visible = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
        let bytes = &text.as_bytes()[written.clone()];
        let written =
            if is_visible(bytes.first()) && is_visible(bytes.last()) { written } else { trimmed(written, text) };
        self.cells.push(Cell { content: written.clone(), written, is_copied: false });
    }
}

/// How many bytes come before the first of `stops`. Cells are too short for `memchr`, so eight are tested at a time.
#[inline(always)]
fn length_before<const N: usize>(bytes: &[u8], stops: [u8; N]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let mut length = 0;
    while let Some(chunk) = bytes[length..].first_chunk() {
        let differences = stops.map(|stop| u64::from_le_bytes(*chunk) ^ (ONES * u64::from(stop)));
        let zeros = differences.iter().fold(0, |zeros, word| zeros | word.wrapping_sub(ONES) & !word) & (ONES << 7);
        if zeros != 0 {
            return length + zeros.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + bytes[length..].iter().take_while(|byte| !stops.contains(byte)).count()
}

/// Joining files leaves byte order marks at the start of lines.
fn trimmed(range: Range<usize>, text: &str) -> Range<usize> {
    let cell = text[range.clone()].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    range.end - cell.len()..range.end - cell.len() + cell.trim_end().len()
}

pub enum Split {
    Record,
    /// The text ends inside the record, in a cell whose opening quote, if it has one, is at this offset.
    Unfinished {
        quote: Option<usize>,
    },
    /// The cell that opens with a quote at this offset does not end with one.
    BadQuote(usize),
}

pub struct Splitter {
    pub separator: u8,
    /// The file's own line end, which inside a cell is read as a line feed.
    pub line_end: &'static str,
    reader: Reader,
    /// Where the reader writes a cell. It only grows.
    content: Vec<u8>,
}

impl Splitter {
    pub fn new(separator: u8) -> Self {
        Self {
            separator,
            line_end: "\n",
            reader: ReaderBuilder::new().delimiter(separator).build(),
            content: vec![0; 256],
        }
    }

    /// Splits the record at the start of `text`. `is_complete` says that no more text will follow.
    pub fn split(&mut self, text: &str, is_complete: bool, record: &mut Record) -> Split {
        record.cells.clear();
        record.copies.clear();
        let (bytes, mut start) = (text.as_bytes(), 0);
        loop {
            let padding = match bytes.get(start) {
                Some(..=b' ') => bytes[start..].iter().take_while(|byte| self.is_padding(**byte)).count(),
                _ => 0,
            };
            let end = if bytes.get(start + padding) != Some(&b'"') {
                let end = start + length_before(&bytes[start..], [self.separator, b'\n', b'\r']);
                record.push_bare(start..end, text);
                end
            } else if let Some(end) = self.simply_quoted(bytes, start + padding, record) {
                end
            } else {
                match self.quoted(text, start + padding, is_complete, record) {
                    Ok(end) => end,
                    Err(split) => return split,
                }
            };
            if bytes.get(end) != Some(&self.separator) {
                record.length = end;
                return if end < bytes.len() || is_complete {
                    Split::Record
                } else {
                    Split::Unfinished { quote: None }
                };
            }
            start = end + 1;
        }
    }

    /// As [`quoted`](Self::quoted), for a cell whose content can be used where it stands.
    #[inline]
    fn simply_quoted(&self, bytes: &[u8], quote: usize, record: &mut Record) -> Option<usize> {
        let end = quote + 2 + length_before(&bytes[quote + 1..], [b'"', b'\r']);
        let is_closed =
            matches!(bytes.get(end - 1..=end)?, [b'"', next] if [self.separator, b'\n', b'\r'].contains(next));
        is_closed.then(|| {
            record.cells.push(Cell { written: quote..end, content: quote + 1..end - 1, is_copied: false });
            end
        })
    }

    #[inline]
    fn is_padding(&self, byte: u8) -> bool {
        matches!(byte, b' ' | b'\t') && byte != self.separator
    }

    /// Adds the cell whose opening quote is at `quote`, and gives the offset of the separator or line end after it.
    fn quoted(&mut self, text: &str, quote: usize, is_complete: bool, record: &mut Record) -> Result<usize, Split> {
        let (bytes, mut end) = (text.as_bytes(), quote);
        let mut length = 0;
        self.reader.reset();
        loop {
            let (result, read, written) = self.reader.read_field(&bytes[end..], &mut self.content[length..]);
            (end, length) = (end + read, length + written);
            match result {
                ReadFieldResult::Field { .. } => break end -= 1,
                _ if end < bytes.len() => self.content.resize(2 * length, 0),
                _ if is_complete => break,
                _ => return Err(Split::Unfinished { quote: Some(quote) }),
            }
        }
        let padding = bytes[quote..end].iter().rev().take_while(|byte| self.is_padding(**byte)).count();
        let written = quote..end - padding;
        let content = str::from_utf8(&self.content[..length.saturating_sub(padding)]).unwrap_or_default();
        // A well-formed cell is its content with each quote doubled, and a quote at either end.
        let expected_length = content.len() + content.bytes().filter(|byte| *byte == b'"').count() + 2;
        if written.len() != expected_length || bytes[written.end - 1] != b'"' {
            return Err(Split::BadQuote(quote));
        }
        let start = record.copies.len();
        match self.line_end {
            line_end if line_end != "\n" && content.contains('\r') => {
                record.copies.push_str(&content.replace("\r\n", "\n").replace(line_end, "\n"));
            }
            _ => record.copies.push_str(content),
        }
        record.cells.push(Cell { written, content: start..record.copies.len(), is_copied: true });
        Ok(end)
    }
}

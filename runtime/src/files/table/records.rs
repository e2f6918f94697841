//! Splits text into records of cells. `csv_core` does the splitting; it forgives any quoting, so that is checked here.

use crate::{files::text::find_line_end, schema::owned::*};
use core::ops::Range;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// The cells of one row. Offsets count from the start of the text that it was split from.
#[derive(Clone, Default)]
pub struct Record {
    pub cells: Vec<Cell>,
    /// The content of the quoted cells.
    unquoted: String,
    /// Without the line end.
    pub length: usize,
}

#[derive(Clone)]
pub struct Cell {
    /// With its quotes, and without the spaces around it.
    pub written: Range<usize>,
    unquoted: Option<Range<usize>>,
}

impl Record {
    /// The text of a cell, given the text that the record was split from.
    #[inline]
    pub fn cell<'a>(&'a self, column: usize, text: &'a str) -> &'a str {
        match self.cells.get(column) {
            Some(Cell { unquoted: Some(range), .. }) => &self.unquoted[range.clone()],
            Some(cell) => &text[cell.written.clone()],
            None => "",
        }
    }

    /// How many cells there are up to the last that is not empty.
    #[inline]
    pub fn reach(&self) -> usize {
        let is_filled = |cell: &Cell| !cell.unquoted.as_ref().unwrap_or(&cell.written).is_empty();
        self.cells.iter().rposition(is_filled).map_or(0, |last| last + 1)
    }

    #[inline]
    fn push_bare(&mut self, written: Range<usize>, text: &str) {
        let is_plain = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
        let bytes = &text.as_bytes()[written.clone()];
        let written = if is_plain(bytes.first()) && is_plain(bytes.last()) { written } else { trimmed(written, text) };
        self.cells.push(Cell { written, unquoted: None });
    }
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
}

impl Splitter {
    pub fn new(separator: u8) -> Self {
        Self { separator, line_end: "\n", reader: ReaderBuilder::new().delimiter(separator).build() }
    }

    /// Splits the record at the start of `text`. `is_complete` says that no more text will follow.
    pub fn split(&mut self, text: &str, is_complete: bool, record: &mut Record) -> Split {
        record.cells.clear();
        record.unquoted.clear();
        let (bytes, mut start) = (text.as_bytes(), 0);
        let mut line_end = find_line_end(bytes).unwrap_or(bytes.len());
        loop {
            let line = &bytes[start..line_end];
            let padding = line.iter().take_while(|byte| self.is_padding(**byte)).count();
            let end = if line.get(padding) == Some(&b'"') {
                match self.quoted(text, start + padding, is_complete, record) {
                    Ok(end) => end,
                    Err(split) => return split,
                }
            } else {
                let end = start + line.iter().position(|byte| *byte == self.separator).unwrap_or(line.len());
                record.push_bare(start..end, text);
                end
            };
            if end > line_end {
                line_end = find_line_end(&bytes[end..]).map_or(bytes.len(), |length| end + length);
            }
            if end == line_end {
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

    #[inline]
    fn is_padding(&self, byte: u8) -> bool {
        matches!(byte, b' ' | b'\t') && byte != self.separator
    }

    /// Adds the cell whose opening quote is at `quote`, and gives the offset of the separator or line end after it.
    fn quoted(&mut self, text: &str, quote: usize, is_complete: bool, record: &mut Record) -> Result<usize, Split> {
        let (bytes, mut end) = (text.as_bytes(), quote);
        let (mut content, mut buffer) = (Vec::new(), [0; 256]);
        self.reader.reset();
        loop {
            let (result, read, written) = self.reader.read_field(&bytes[end..], &mut buffer);
            content.extend_from_slice(&buffer[..written]);
            end += read;
            match result {
                ReadFieldResult::Field { .. } => break end -= 1,
                _ if end < bytes.len() => {}
                _ if is_complete => break,
                _ => return Err(Split::Unfinished { quote: Some(quote) }),
            }
        }
        let padding = bytes[quote..end].iter().rev().take_while(|byte| self.is_padding(**byte)).count();
        let written = quote..end - padding;
        let content = str::from_utf8(&content[..content.len().saturating_sub(padding)]).unwrap_or_default();
        // A sound cell is its content with each quote doubled, and a quote at either end.
        let sound_length = content.len() + content.matches('"').count() + 2;
        if written.len() != sound_length || bytes[written.end - 1] != b'"' {
            return Err(Split::BadQuote(quote));
        }
        let start = record.unquoted.len();
        match self.line_end {
            line_end if line_end != "\n" && content.contains('\r') => {
                record.unquoted.push_str(&content.replace("\r\n", "\n").replace(line_end, "\n"));
            }
            _ => record.unquoted.push_str(content),
        }
        record.cells.push(Cell { written, unquoted: Some(start..record.unquoted.len()) });
        Ok(end)
    }
}

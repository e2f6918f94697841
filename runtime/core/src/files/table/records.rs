//! Splits text into records of cells, however they are quoted, escaped and padded.

use core::ops::Range;

/// The cells of one row. Offsets count from the start of the text that it was split from.
#[derive(Clone, Default)]
pub struct Record {
    pub cells: Vec<Span>,
    /// The content of the cells that had to be unescaped.
    copies: String,
    /// Without the line end.
    pub length: usize,
}

/// Where a cell is.
#[derive(Clone)]
pub struct Span {
    /// With its quotes, and without the spaces around it.
    pub written: Range<usize>,
    pub content: Range<usize>,
    /// The content is in the record's copies, not in the text.
    pub is_copied: bool,
}

impl Record {
    /// The text of a cell, given the text that the record was split from.
    #[inline]
    pub fn cell<'a>(&'a self, column: usize, text: &'a str) -> &'a str {
        self.cells
            .get(column)
            .map_or("", |cell| &(if cell.is_copied { &self.copies } else { text })[cell.content.clone()])
    }

    /// The text of every cell, trimmed even inside quotes.
    pub fn trimmed<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.cells.len()).map(|column| self.cell(column, text).trim())
    }

    /// How many cells there are up to the last that is not empty.
    #[inline]
    pub fn filled_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.content.is_empty()).map_or(0, |last| last + 1)
    }

    /// `="007"` is how a cell is kept from losing its zeros in a spreadsheet.
    fn unwrap_text_formula(&mut self, text: &str) {
        let content = self.cell(self.cells.len() - 1, text);
        let inside = content.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        if inside.is_some_and(|inside| !inside.contains('"'))
            && let Some(Span { content, .. }) = self.cells.last_mut()
        {
            *content = content.start + 2..content.end - 1;
        }
    }
}

/// A bare cell without the white space around it, or the byte order mark that joining files leaves.
#[inline]
pub fn trim(range: Range<usize>, text: &str) -> Range<usize> {
    let is_visible = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
    let bytes = &text.as_bytes()[range.clone()];
    if is_visible(bytes.first()) && is_visible(bytes.last()) { range } else { trim_unicode(range, text) }
}

#[inline(never)]
fn trim_unicode(range: Range<usize>, text: &str) -> Range<usize> {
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

/// How a table is written. The bytes are all ASCII.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub separator: u8,
    pub quote: Option<u8>,
    pub escape: Option<u8>,
    pub comment: Option<u8>,
    /// The file's own line end, which inside a cell is read as a line feed.
    pub line_end: &'static str,
    /// The text stands for a workbook's sheet. Its rows have any width, and only cells of text are quoted.
    pub is_sheet: bool,
}

impl Dialect {
    pub fn is_comment(&self, line: &str) -> bool {
        self.comment.is_some_and(|comment| line.as_bytes().first() == Some(&comment))
    }

    /// Splits the record at the start of `text`. `is_complete` says that no more text will follow.
    pub fn split(&self, text: &str, is_complete: bool, record: &mut Record) -> Split {
        record.cells.clear();
        record.copies.clear();
        let (bytes, mut start) = (text.as_bytes(), 0);
        loop {
            let first = start + self.padding(&bytes[start..]);
            let end = match self.quote.filter(|quote| bytes.get(first) == Some(quote)) {
                None => self.bare(text, start, record),
                Some(quote) => match self.quoted(text, first, quote, record) {
                    Some(end) if bytes.get(end).is_none_or(|byte| self.ends_cell(*byte)) => end,
                    None if !is_complete => return Split::Unfinished { quote: Some(first) },
                    _ => return Split::BadQuote(first),
                },
            };
            if self.quote == Some(b'"') && !self.is_sheet {
                record.unwrap_text_formula(text);
            }
            if bytes.get(end) != Some(&self.separator) {
                record.length = end;
                let is_whole = end < bytes.len() || is_complete;
                return if is_whole { Split::Record } else { Split::Unfinished { quote: None } };
            }
            start = end + 1;
        }
    }

    fn padding(&self, bytes: &[u8]) -> usize {
        bytes.iter().take_while(|byte| matches!(byte, b' ' | b'\t') && **byte != self.separator).count()
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator || matches!(byte, b'\n' | b'\r')
    }

    /// Adds the unquoted cell at `start`, and gives the offset of the separator or line end after it.
    fn bare(&self, text: &str, start: usize, record: &mut Record) -> usize {
        let (bytes, mut end, mut escaped_end) = (text.as_bytes(), start, None);
        while let Some(byte) = bytes.get(end).filter(|byte| !self.ends_cell(**byte)) {
            end += 1;
            if Some(*byte) == self.escape {
                end = text.ceil_char_boundary(end + 1 + usize::from(bytes[end..].starts_with(b"\r\n")));
                escaped_end = Some(end);
            }
        }
        let mut written = trim(start..end, text);
        written.end = written.end.max(escaped_end.unwrap_or(0));
        // Databases write `\N` for null.
        let needs_copy = escaped_end.is_some() && &text[written.clone()] != "\\N";
        self.push(text, written.clone(), written, needs_copy.then_some(None), record);
        end
    }

    /// Adds the cell whose opening quote is at `start`, if it closes, and gives the offset after it and its padding.
    fn quoted(&self, text: &str, start: usize, quote: u8, record: &mut Record) -> Option<usize> {
        let (bytes, mut end, mut needs_copy) = (text.as_bytes(), start + 1, false);
        loop {
            end += memchr::memchr3(quote, self.escape.unwrap_or(quote), b'\r', bytes.get(end..)?)? + 1;
            if bytes[end - 1] == quote && bytes.get(end) != Some(&quote) {
                break;
            }
            end += usize::from(bytes[end - 1] != b'\r');
            needs_copy = true;
        }
        self.push(text, start..end, start + 1..end - 1, needs_copy.then_some(Some(quote)), record);
        Some(end + self.padding(&bytes[end..]))
    }

    /// `unescape` holds the quote that is doubled in the cell, if the cell needs unescaping at all.
    fn push(
        &self,
        text: &str,
        written: Range<usize>,
        content: Range<usize>,
        unescape: Option<Option<u8>>,
        record: &mut Record,
    ) {
        let Some(quote) = unescape else { return record.cells.push(Span { written, content, is_copied: false }) };
        let (start, mut chars) = (record.copies.len(), text[content].chars().peekable());
        while let Some(c) = chars.next() {
            let is = |byte: Option<u8>| byte.map(char::from) == Some(c);
            record.copies.push(match c {
                _ if is(quote) => chars.next().unwrap_or(c),
                _ if is(self.escape) => match chars.next() {
                    Some('n') => '\n',
                    Some('r') => '\r',
                    Some('t') => '\t',
                    Some('0') => '\0',
                    other => other.unwrap_or(c),
                },
                '\r' if self.line_end != "\n" && (chars.next_if_eq(&'\n').is_some() || self.line_end == "\r") => '\n',
                _ => c,
            });
        }
        record.cells.push(Span { written, content: start..record.copies.len(), is_copied: true });
    }
}

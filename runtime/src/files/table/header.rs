//! Finds a table's separator and its header, from the start of the file and the names of the type's fields.

use super::records::{Record, Split, Splitter};
use crate::files::text::find_line_end;
use alloc::collections::BTreeMap;

const SEPARATORS: [u8; 4] = *b",;\t|";
/// How many records, empty ones aside, may stand above the header.
const TITLE_RECORDS: usize = 100;

/// A record in the start of the file.
pub struct Line<'a> {
    pub offset: usize,
    /// The text from `offset` on.
    pub text: &'a str,
    pub record: Record,
}

impl Line<'_> {
    pub fn cells(&self) -> Vec<&str> {
        (0..self.record.cells.len()).map(|column| self.record.cell(column, self.text).trim()).collect()
    }
}

/// The start of the file as one separator splits it.
pub struct Sample<'a> {
    pub splitter: Splitter,
    /// Without empty and broken records.
    pub lines: Vec<Line<'a>>,
    /// An index into `lines`.
    pub header: usize,
    /// How many cells of the header name a field.
    pub known: usize,
    /// The offset of the first quote that is not closed.
    pub bad_quote: Option<usize>,
}

/// How many of a record's cells name a field.
pub type CountKnown<'a> = &'a dyn Fn(&[&str]) -> usize;

/// The separator that a first line such as `sep=;` declares, and the length of that line.
pub fn declared_separator(text: &str) -> Option<(u8, usize)> {
    let start = text.trim_ascii_start();
    let length = find_line_end(start.as_bytes()).unwrap_or(start.len());
    let line = &start.as_bytes()[..length];
    let (word, rest) = line.strip_prefix(b"\"").unwrap_or(line).split_at_checked(4)?;
    let (separator, padding) = rest.split_first()?;
    let is_declaration = word.eq_ignore_ascii_case(b"sep=")
        && is_separator(*separator)
        && padding.iter().all(|byte| byte == separator || b"\" ".contains(byte));
    is_declaration.then_some((*separator, text.len() - start.len() + length))
}

pub fn is_separator(byte: u8) -> bool {
    byte.is_ascii() && !matches!(byte, b'"' | b'\r' | b'\n')
}

impl<'a> Sample<'a> {
    /// The reading whose header names the most fields, and then the one whose rows agree best with their header.
    pub fn best(text: &'a str, is_complete: bool, separator: Option<u8>, count_known: CountKnown) -> Self {
        let read = |separator| Self::new(text, is_complete, separator, count_known);
        let first = read(separator.unwrap_or(SEPARATORS[0]));
        let others = SEPARATORS[1..].iter().copied().filter(|_| separator.is_none());
        others.fold(first, |best, other| {
            // A separator that is not in the text gives one column, which cannot beat two named fields.
            if best.known > 1 && !text.contains(char::from(other)) {
                return best;
            }
            let next = read(other);
            if next.score() > best.score() { next } else { best }
        })
    }

    fn score(&self) -> Option<(usize, bool, usize, usize)> {
        let width = self.lines.get(self.header)?.record.cells.len();
        let agreeing = self.lines[self.header..].iter().filter(|line| line.record.cells.len() == width).count();
        // When no field is named, most rows must split too, or the separator may be text in a single column.
        let is_split = width > 1 && (self.known > 0 || agreeing * 2 > self.lines.len() - self.header);
        Some((self.known, is_split || width > 1 && self.header == 0, agreeing, width))
    }

    fn new(text: &'a str, is_complete: bool, separator: u8, count_known: CountKnown) -> Self {
        let mut sample =
            Self { splitter: Splitter::new(separator), lines: Vec::new(), header: 0, known: 0, bad_quote: None };
        sample.split(text, is_complete);
        let usual_width = most_common(sample.lines.iter().map(|line| line.record.filled_width()));
        let mut best = None;
        for (index, line) in sample.lines.iter().take(TITLE_RECORDS + 1).enumerate() {
            let rank = (count_known(&line.cells()), line.record.filled_width() >= usual_width);
            if Some(rank) > best {
                (best, sample.known, sample.header) = (Some(rank), rank.0, index);
            }
        }
        sample
    }

    fn split(&mut self, text: &'a str, is_complete: bool) {
        let (mut offset, mut record) = (0, Record::default());
        while offset < text.len() {
            let rest = &text[offset..];
            let length = match self.splitter.split(rest, is_complete, &mut record) {
                Split::Record => {
                    if record.filled_width() > 0 {
                        self.lines.push(Line { offset, text: rest, record: record.clone() });
                    }
                    record.length
                }
                Split::Unfinished { quote: Some(quote) } | Split::BadQuote(quote)
                    if self.lines.len() <= TITLE_RECORDS || is_complete =>
                {
                    self.bad_quote.get_or_insert(offset + quote);
                    find_line_end(&rest.as_bytes()[quote..]).map_or(rest.len(), |length| quote + length)
                }
                _ => return,
            };
            offset += length + 1;
        }
    }
}

/// The largest of the most frequent numbers.
fn most_common(numbers: impl Iterator<Item = usize>) -> usize {
    let mut counts = BTreeMap::new();
    numbers.for_each(|number| *counts.entry(number).or_insert(0_usize) += 1);
    counts.into_iter().max_by_key(|(_, count)| *count).map_or(0, |(number, _)| number)
}

//! The start of a file, as one separator splits it.

use crate::files::{
    lines::find_line_end,
    table::records::{Dialect, Record, Split},
};

/// How many records, empty ones aside, may stand above the header.
pub const TITLE_RECORDS: usize = 100;

/// A record in the start of the file.
pub struct Line<'a> {
    pub offset: usize,
    /// The text from `offset` on.
    pub text: &'a str,
    pub record: Record,
    /// An empty row stands right above it.
    pub follows_gap: bool,
}

impl Line<'_> {
    pub fn cells(&self) -> Vec<&str> {
        self.record.trimmed(self.text).collect()
    }

    pub fn width(&self) -> usize {
        self.record.cells.len()
    }
}

pub struct Sample<'a> {
    pub dialect: Dialect,
    /// Without comments, and empty and broken records.
    pub lines: Vec<Line<'a>>,
    /// The offset of the first quote that is not closed.
    pub bad_quote: Option<usize>,
}

impl<'a> Sample<'a> {
    pub fn new(text: &'a str, is_complete: bool, dialect: Dialect) -> Self {
        let mut sample = Self { dialect, lines: Vec::new(), bad_quote: None };
        let (mut offset, mut record, mut follows_gap) = (0, Record::default(), false);
        while offset < text.len() {
            let rest = &text[offset..];
            let line_end =
                |from: usize| find_line_end(&rest.as_bytes()[from..]).map_or(rest.len(), |length| from + length);
            let length = match (!dialect.is_comment(rest)).then(|| dialect.split(rest, is_complete, &mut record)) {
                None => line_end(0),
                Some(Split::Record) => {
                    if record.filled_width() > 0 {
                        sample.lines.push(Line { offset, text: rest, record: record.clone(), follows_gap });
                    }
                    follows_gap = record.filled_width() == 0;
                    record.length
                }
                Some(Split::Unfinished { quote: Some(quote) } | Split::BadQuote(quote))
                    if sample.lines.len() <= TITLE_RECORDS || is_complete =>
                {
                    sample.bad_quote.get_or_insert(offset + quote);
                    line_end(quote)
                }
                _ => break,
            };
            offset += length + if rest[length..].starts_with("\r\n") { 2 } else { 1 };
        }
        sample
    }
}

/// The largest of the most frequent numbers.
pub fn most_common(numbers: impl Iterator<Item = usize>) -> Option<usize> {
    let mut counts = alloc::collections::BTreeMap::new();
    numbers.for_each(|number| *counts.entry(number).or_insert(0_usize) += 1);
    counts.into_iter().max_by_key(|(_, count)| *count).map(|(number, _)| number)
}

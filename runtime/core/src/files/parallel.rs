//! Rows as the source of a parallel chain: the calling thread reads the file, and the pool parses and validates.

use super::{
    json_rows,
    lines::{Position, find_line_end},
    rows::{Rows, Splitter},
    table::{Block, Blocks},
    text::Source,
};
use crate::{
    chain::{Costly, Split, Waits},
    schema::{
        error::{Errors, Location},
        limits::Limits,
        traits::{Parse, of_type},
    },
};
use alloc::{sync::Arc, vec};
use core::{marker::PhantomData, ops::Range};
use std::io::Read;

/// A piece of JSON ends once it has this many bytes, or this many records.
const JSON_BYTES: usize = 512 << 10;
const JSON_RECORDS: usize = 1 << 14;

/// How far a parallel chain has cut the rows.
#[derive(Default)]
pub struct Cuts {
    blocks: Blocks,
    /// What is left of a table's latest block.
    rest: Option<TableRows>,
    has_ended: bool,
}

#[derive(Clone)]
struct TableRows {
    block: Arc<Block>,
    entries: Range<usize>,
    /// At or before the first of them.
    position: Position,
}

/// Where a record is in its piece's text and, unless that is the file's text unbroken, in the file.
type Record = (Range<usize>, Option<Location>);

/// Records of JSON, or the errors of those that could not be found.
struct JsonRows {
    text: String,
    records: vec::IntoIter<Result<Record, Errors>>,
    /// At or before the next record.
    position: Position,
}

enum Unread {
    Table(TableRows),
    Json(JsonRows),
}

/// Rows that have been found, and are parsed and validated by the thread that asks for them.
pub struct Piece<'c, T, C: ?Sized> {
    rows: Unread,
    limits: Limits<'c, C>,
    row: PhantomData<fn() -> T>,
}

impl<T: for<'de> Parse<'de, C>, C: ?Sized> Iterator for Piece<'_, T, C> {
    type Item = Result<T, Errors>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let row = match &mut self.rows {
            Unread::Table(TableRows { block, entries, position }) => {
                block.batch.read(block.batch.entries[entries.next()?], &block.text.text, position, &self.limits)
            }
            Unread::Json(JsonRows { text, records, position }) => records.next()?.and_then(|(range, location)| {
                let start = || location.unwrap_or_else(|| position.locate(range.start, text));
                json_rows::parse(&text[range.clone()], start, self.limits)
            }),
        };
        Some(row.map_err(of_type::<T, C>))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.rows {
            Unread::Table(rows) => rows.entries.size_hint(),
            Unread::Json(rows) => rows.records.size_hint(),
        }
    }
}

/// With a context that is not `Sync`, rows are read on the calling thread, as any other iterator is.
impl<'c, T: for<'de> Parse<'de, C>, R: Read, C: Sync + ?Sized> Split for Rows<'c, T, R, C> {
    type Piece = Piece<'c, T, C>;
    const IS_FREE: bool = false;
    const WAITS: Waits = Waits::Maybe;
    const HAS_BLOCKS: bool = true;

    fn left(&self) -> Option<usize> {
        self.cuts.has_ended.then_some(0)
    }

    fn cut(&mut self, count: usize) -> (Self::Piece, usize) {
        let rows = self.cuts.cut(&mut self.splitter, &mut self.text, count);
        let piece = Piece { rows, limits: self.limits, row: PhantomData };
        let count = piece.size_hint().0;
        (piece, count)
    }
}

impl<T: for<'de> Parse<'de, C>, R: Read, C: Sync + ?Sized> Costly for Rows<'_, T, R, C> {}

impl Cuts {
    /// Up to `count` rows, and none only at the end.
    fn cut(&mut self, splitter: &mut Splitter, source: &mut Source, count: usize) -> Unread {
        if let Splitter::Table(table) = splitter
            && count > 0
        {
            let next_block = || {
                let (block, taken) = self.blocks.next(table, source)?;
                Some(TableRows { entries: taken..block.batch.entries.len(), position: block.start, block })
            };
            if let Some(rows) = self.rest.take().or_else(next_block) {
                return Unread::Table(self.front_of(rows, count));
            }
        }
        let (count, position) = (count.min(JSON_RECORDS), source.position().as_start());
        let (mut text, mut records) = (String::new(), Vec::new());
        if matches!(splitter, Splitter::Lines) {
            take_lines(source, count, &mut text, &mut records);
        }
        let count = if records.is_empty() { count } else { 0 };
        while records.len() < count
            && text.len() < JSON_BYTES
            && let Some(length) = splitter.next_json(source)
        {
            records.push(length.and_then(|length| {
                let (start, location) =
                    (text.len(), json_rows::check_encoding(source, length).map(|()| source.locate(0)));
                text.push_str(&source.rest()[..length]);
                source.consume(length);
                Ok((start..text.len(), Some(location?)))
            }));
        }
        if records.is_empty() && count > 0 {
            records.extend(source.take_failure().map(|error| Err(error.into())));
            self.has_ended = true;
        }
        Unread::Json(JsonRows { text, records: records.into_iter(), position })
    }

    fn front_of(&mut self, mut rows: TableRows, count: usize) -> TableRows {
        if count < rows.entries.len() {
            let mut rest = TableRows { entries: rows.entries.start + count..rows.entries.end, ..rows.clone() };
            rows.block.batch.entries[rest.entries.start].move_to(&mut rest.position, &rows.block.text.text);
            (rows.entries.end, self.rest) = (rest.entries.start, Some(rest));
        }
        rows
    }
}

/// Takes up to `count` lines a window at a time, and stops before one that needs a closer look.
fn take_lines(source: &mut Source, count: usize, text: &mut String, records: &mut Vec<Result<Record, Errors>>) {
    while source.window().decoded.undecodable.is_empty() {
        let (bytes, max, mut at) = (source.rest().as_bytes(), source.settings.max_record_bytes, 0);
        let is_window_used = loop {
            at += bytes[at..].iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')).count();
            match find_line_end(&bytes[at..]) {
                // A line that starts beyond ASCII may start with a byte order mark.
                Some(length) if records.len() < count && length <= max && bytes[at].is_ascii() => {
                    records.push(Ok((text.len() + at..text.len() + at + length, None)));
                    at += length;
                }
                end => break end.is_none() && bytes.len() - at <= max,
            }
        };
        text.push_str(&source.rest()[..at]);
        source.consume(at);
        if !is_window_used || records.len() == count || text.len() >= JSON_BYTES || !source.fill() {
            return;
        }
    }
}

//! Rows as the source of a parallel chain: the calling thread reads the file, and the pool parses and validates.

use super::{
    json_rows,
    lines::Position,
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

/// The length and location of each record in `text`, or the errors of one that could not be found.
#[derive(Default)]
struct JsonRows {
    text: String,
    records: vec::IntoIter<Result<(usize, Location), Errors>>,
    start: usize,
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
            Unread::Json(JsonRows { text, records, start }) => records.next()?.and_then(|(length, location)| {
                *start += length;
                json_rows::parse(&text[*start - length..*start], || location, self.limits)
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
        if count == 0 {
            return Unread::Json(JsonRows::default());
        }
        let (mut text, mut records) = (String::new(), Vec::new());
        if let Splitter::Table(table) = splitter {
            let next_block = || {
                let (block, taken) = self.blocks.next(table, source)?;
                Some(TableRows { entries: taken..block.batch.entries.len(), position: block.start, block })
            };
            if let Some(rows) = self.rest.take().or_else(next_block) {
                return Unread::Table(self.front_of(rows, count));
            }
        }
        while records.len() < count.min(JSON_RECORDS)
            && text.len() < JSON_BYTES
            && let Some(length) = splitter.next_json(source)
        {
            records.push(length.and_then(|length| {
                let location = json_rows::check_encoding(source, length).map(|()| source.locate(0));
                text.push_str(if location.is_ok() { &source.rest()[..length] } else { "" });
                source.consume(length);
                Ok((length, location?))
            }));
        }
        if records.is_empty() {
            records.extend(source.take_failure().map(|error| Err(error.into())));
            self.has_ended = true;
        }
        Unread::Json(JsonRows { text, records: records.into_iter(), start: 0 })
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

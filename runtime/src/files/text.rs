//! A window of decoded text that slides over a reader, and knows its lines.

use super::{
    decoder::{Decoded, Decoder},
    settings::Settings,
};
use crate::schema::error::{Error, Errors, Location, Param, kinds};
use core::{cell::Cell, ops::Range};
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// Always read in full, so that what is found from the start of a file does not depend on how a reader delivers it.
const CHUNK: usize = 64 << 10;

/// The window over any reader, so that the code on top of it is compiled once.
pub type Source<'a> = Text<dyn Read + 'a>;

pub struct Text<R: ?Sized> {
    pub settings: Settings,
    name: String,
    decoder: Decoder,
    /// Read and not yet decoded.
    bytes: Vec<u8>,
    decoded: Decoded,
    /// What comes before this offset has been consumed.
    cursor: usize,
    /// The positions of the window's start and of the last offset asked for.
    first: Position,
    latest: Cell<Position>,
    state: State,
    reader: R,
}

enum State {
    Reading,
    Ended,
    /// With the error, until it is handed out.
    Failed(Option<Error>),
}

#[derive(Clone, Copy)]
struct Position {
    offset: usize,
    location: Location,
    /// A line feed here would belong to the line end before it.
    follows_return: bool,
}

impl Position {
    /// Counts whole stretches rather than each byte in turn, since every byte of a file passes through here.
    fn advanced_to(self, offset: usize, text: &str) -> Self {
        let passed = &text[self.offset..offset];
        let Some(last) = passed.as_bytes().last() else { return self };
        let Location { mut line, mut column } = self.location;
        line += count_line_ends(passed.as_bytes()) - usize::from(self.follows_return && passed.starts_with('\n'));
        column = match passed.rfind(['\r', '\n']) {
            Some(end) => passed[end..].chars().count(),
            None => column + passed.chars().count(),
        };
        Self { offset, location: Location { line, column }, follows_return: *last == b'\r' }
    }
}

/// LF, CRLF and CR each count once.
pub fn count_line_ends(bytes: &[u8]) -> usize {
    let returns = memchr::memchr_iter(b'\r', bytes).count();
    let pairs = if returns == 0 { 0 } else { memchr::memmem::find_iter(bytes, b"\r\n").count() };
    memchr::memchr_iter(b'\n', bytes).count() + returns - pairs
}

pub fn find_line_end(bytes: &[u8]) -> Option<usize> {
    memchr::memchr2(b'\n', b'\r', bytes)
}

pub fn syntax(reason: &'static str) -> Error {
    kinds::SYNTAX.with("reason", Param::text(reason))
}

fn io_error(name: &str, error: &io::Error) -> Error {
    let printable = |text: &str| text.replace(char::is_control, " ");
    kinds::IO.error().with_param("file", printable(name)).with_param("reason", printable(&error.to_string()))
}

impl Text<File> {
    pub fn open(path: &Path, settings: Settings) -> Result<Self, Errors> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| io_error(&name, &error))?;
        Ok(Self { name, ..Self::new(file, settings) })
    }
}

impl<R> Text<R> {
    pub fn new(reader: R, settings: Settings) -> Self {
        let first = Position { offset: 0, location: Location { line: 1, column: 1 }, follows_return: false };
        Self {
            settings,
            name: "the input".to_owned(),
            decoder: Decoder::default(),
            bytes: Vec::new(),
            decoded: Decoded::default(),
            cursor: 0,
            first,
            latest: Cell::new(first),
            state: State::Reading,
            reader,
        }
    }
}

impl Source<'_> {
    /// Reads the first chunk, and settles the encoding as far as that tells it.
    pub fn start(&mut self) -> Result<(), Error> {
        if self.settings.has_unknown_encoding {
            return Err(kinds::UNKNOWN_ENCODING.error());
        }
        self.read(CHUNK);
        self.decoder = Decoder::for_start(&mut self.bytes, self.settings.encoding)?;
        self.decode();
        Ok(())
    }

    /// Reads on until the window has a whole line that is not blank, or a record's worth. False if all is blank.
    pub fn fill_first_line(&mut self) -> bool {
        loop {
            let text = self.rest().trim_ascii_start();
            let (blank, has_line) = (self.rest().len() - text.len(), find_line_end(text.as_bytes()).is_some());
            if has_line || text.len() > self.settings.max_record_bytes {
                return true;
            }
            if text.is_empty() {
                self.consume(blank);
            }
            if !self.fill() {
                return !self.rest().is_empty();
            }
        }
    }

    /// The text from the cursor on.
    #[inline]
    pub fn rest(&self) -> &str {
        &self.decoded.text[self.cursor..]
    }

    #[inline]
    pub fn consume(&mut self, length: usize) {
        self.cursor += length;
    }

    /// Whether [`rest`](Self::rest) runs to the true end of the input.
    #[inline]
    pub fn is_complete(&self) -> bool {
        matches!(self.state, State::Ended)
    }

    /// Drops what has been consumed and reads more. False if reading had ended already, or failed.
    pub fn fill(&mut self) -> bool {
        if !matches!(self.state, State::Reading) {
            return false;
        }
        let (cursor, Decoded { text, undecodable }) = (core::mem::take(&mut self.cursor), &mut self.decoded);
        self.first = Position { offset: 0, ..self.first.advanced_to(cursor, text) };
        self.latest.set(self.first);
        text.drain(..cursor);
        undecodable.retain(|offset| *offset >= cursor);
        undecodable.iter_mut().for_each(|offset| *offset -= cursor);
        // A long record is scanned again after each fill, so the window doubles to keep that linear.
        self.read(CHUNK.max(self.decoded.text.len()));
        self.decode();
        true
    }

    fn read(&mut self, amount: usize) {
        self.bytes.reserve(amount);
        match (&mut self.reader).take(amount as u64).read_to_end(&mut self.bytes) {
            Ok(count) if count == amount => {}
            Ok(_) => self.state = State::Ended,
            Err(error) => self.state = State::Failed(Some(io_error(&self.name, &error))),
        }
    }

    fn decode(&mut self) {
        let used = self.decoder.decode(&self.bytes, !matches!(self.state, State::Reading), &mut self.decoded);
        self.bytes.drain(..used);
    }

    /// The error that ended the reading, once.
    pub fn take_failure(&mut self) -> Option<Error> {
        if let State::Failed(error) = &mut self.state { error.take() } else { None }
    }

    /// Moves to the end of the line, however far that is.
    pub fn skip_line(&mut self) {
        loop {
            let end = find_line_end(self.rest().as_bytes());
            self.consume(end.unwrap_or(self.rest().len()));
            if end.is_some() || !self.fill() {
                return;
            }
        }
    }

    /// The line and column of an offset into [`rest`](Self::rest).
    pub fn locate(&self, offset: usize) -> Location {
        let (offset, text) = (self.cursor + offset, &self.decoded.text);
        // Only the cursor's position is remembered, since the offsets asked for beyond it come in any order.
        self.latest.set(self.latest.get().advanced_to(self.cursor, text));
        self.latest.get().advanced_to(offset, text).location
    }

    /// The error for the first bytes that could not be decoded, in a part of [`rest`](Self::rest).
    #[inline]
    pub fn encoding_error_in(&self, part: Range<usize>) -> Option<Error> {
        let undecodable = &self.decoded.undecodable;
        let offset =
            undecodable.get(undecodable.partition_point(|offset| *offset < self.cursor + part.start))? - self.cursor;
        (offset < part.end).then(|| self.decoder.error().located(self.locate(offset)))
    }

    /// The error for a record that starts at the cursor and is too long.
    pub fn too_long(&self) -> Error {
        kinds::RECORD_TOO_LONG.with("max", self.settings.max_record_bytes).located(self.locate(0))
    }
}

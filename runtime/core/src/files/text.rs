//! A window of decoded text that slides over a reader, and knows its lines.

use super::{
    decoder::{Decoded, Decoder},
    lines::{Position, find_line_end},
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
pub const CHUNK: usize = 64 << 10;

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
    /// Where the cursor was when it was last asked for.
    latest: Cell<Position>,
    state: State,
    /// Text that is read in place of the reader: a workbook's sheet.
    substitute: Option<io::Cursor<String>>,
    reader: R,
}

/// The text that has been read and not yet dropped.
#[derive(Clone, Copy)]
pub struct Window<'a> {
    pub decoded: &'a Decoded,
    /// No more text will follow.
    pub is_complete: bool,
}

enum State {
    Reading,
    Ended,
    /// With the error, until it is handed out.
    Failed(Option<Error>),
}

pub fn syntax(reason: &'static str) -> Error {
    kinds::SYNTAX.with("reason", Param::text(reason))
}

pub fn io_error(name: &str, error: &io::Error) -> Error {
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
        Self {
            settings,
            name: "the input".to_owned(),
            decoder: Decoder::default(),
            bytes: Vec::new(),
            decoded: Decoded::default(),
            cursor: 0,
            latest: Cell::new(Position::START),
            state: State::Reading,
            substitute: None,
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
        self.read_start();
        self.decoder = Decoder::for_start(&mut self.bytes, self.settings.encoding)?;
        self.decode();
        Ok(())
    }

    /// The first chunk as it is, before [`start`](Self::start) decodes it.
    pub fn read_start(&mut self) -> &[u8] {
        if self.bytes.is_empty() && matches!(self.state, State::Reading) {
            self.read(CHUNK);
        }
        &self.bytes
    }

    /// Reads up to `limit` more bytes without decoding them, and goes on with the text that `convert` makes of all.
    #[cfg(feature = "xlsx")]
    pub fn convert(&mut self, limit: usize, convert: impl FnOnce(&[u8]) -> Result<String, Error>) -> Result<(), Error> {
        if matches!(self.state, State::Reading) {
            self.read(limit);
        }
        self.take_failure().map_or(Ok(()), Err)?;
        self.substitute = Some(io::Cursor::new(convert(&core::mem::take(&mut self.bytes))?));
        (self.state, self.decoder) = (State::Reading, Decoder::Utf8);
        self.fill();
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

    /// All of the window, in which [`position`](Self::position) is the cursor.
    #[inline]
    pub fn window(&self) -> Window<'_> {
        Window { decoded: &self.decoded, is_complete: self.is_complete() }
    }

    pub fn position(&self) -> Position {
        self.latest.set(self.latest.get().advanced_to(self.cursor, &self.decoded.text));
        self.latest.get()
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
        let position = self.position();
        self.decoded.text.drain(..position.offset);
        self.start_at(position);
        // A long record is scanned again after each fill, so the window doubles to keep that linear.
        self.extend_by(self.decoded.text.len().max(1));
        true
    }

    /// Hands the window over, for other threads to read. [`resume`](Self::resume) follows.
    #[cfg(feature = "par")]
    pub fn take_window(&mut self) -> Decoded {
        core::mem::take(&mut self.decoded)
    }

    /// Goes on from `position` in the window that was `taken`, using the memory of `spare`.
    #[cfg(feature = "par")]
    pub fn resume(&mut self, taken: &Decoded, position: Position, spare: Decoded) {
        self.decoded = spare;
        self.decoded.text.clear();
        self.decoded.text.push_str(&taken.text[position.offset..]);
        self.decoded.undecodable.clone_from(&taken.undecodable);
        self.start_at(position);
    }

    /// Makes all offsets count from `position`, once the text before it has been dropped.
    fn start_at(&mut self, position: Position) {
        self.cursor = 0;
        self.latest.set(position.as_start());
        let shift = |offset: &mut usize| offset.checked_sub(position.offset).map(|new| *offset = new);
        self.decoded.undecodable.retain_mut(|(offset, _)| shift(offset).is_some());
    }

    /// Reads at least `amount` more bytes into the window, if there are that many. False if there is no more to read.
    pub fn extend_by(&mut self, amount: usize) -> bool {
        let is_reading = matches!(self.state, State::Reading);
        for _ in 0..amount.div_ceil(CHUNK) {
            if matches!(self.state, State::Reading) {
                self.read(CHUNK);
                self.decode();
            }
        }
        is_reading
    }

    /// Reads to the end, and gives all the text from the cursor on.
    pub fn whole(&mut self) -> Result<&str, Error> {
        while self.fill() {}
        self.take_failure().or_else(|| self.encoding_error_in(0..self.rest().len())).map_or(Ok(self.rest()), Err)
    }

    /// Reads to the end, and puts other text in its place. That must have the same lines and columns.
    pub fn rewrite_whole(&mut self, rewrite: fn(&str) -> String) -> Result<(), Error> {
        let text = rewrite(self.whole()?);
        self.decoded.text.replace_range(self.cursor.., &text);
        Ok(())
    }

    fn read(&mut self, amount: usize) {
        self.bytes.reserve(CHUNK);
        let read = match &mut self.substitute {
            Some(text) => text.take(amount as u64).read_to_end(&mut self.bytes),
            None => (&mut self.reader).take(amount as u64).read_to_end(&mut self.bytes),
        };
        match read {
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
        self.position().locate(self.cursor + offset, &self.decoded.text)
    }

    /// The error for the first bytes that could not be decoded, in a part of [`rest`](Self::rest).
    #[inline]
    pub fn encoding_error_in(&self, part: Range<usize>) -> Option<Error> {
        let (offset, error) = self.decoded.error_in(self.cursor + part.start..self.cursor + part.end)?;
        Some(error.located(self.locate(offset - self.cursor)))
    }

    /// The error for a record that starts at the cursor and is too long.
    pub fn too_long(&self) -> Error {
        kinds::RECORD_TOO_LONG.with("max", self.settings.max_record_bytes).located(self.locate(0))
    }
}

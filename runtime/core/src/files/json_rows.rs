//! Finds the records of JSON Lines and of a JSON array. Each search leaves the cursor at one and gives its length.

use super::{
    lines::find_line_end,
    text::{Source, syntax},
};
use crate::schema::{
    error::{Error, Errors, Location},
    limits::Limits,
    traits::Parse,
};

/// Reads and consumes the record at the cursor.
pub fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(
    source: &mut Source,
    length: usize,
    limits: Limits<C>,
) -> Result<T, Errors> {
    let row =
        check_encoding(source, length).and_then(|()| parse(&source.rest()[..length], || source.locate(0), limits));
    source.consume(length);
    row
}

#[inline]
pub fn check_encoding(source: &Source, length: usize) -> Result<(), Errors> {
    source.encoding_error_in(0..length).map_or(Ok(()), |error| Err(error.into()))
}

/// Reads a record that is at `start` in its file.
#[inline]
pub fn parse<T: for<'de> Parse<'de, C>, C: ?Sized>(
    text: &str,
    start: impl FnOnce() -> Location,
    limits: Limits<C>,
) -> Result<T, Errors> {
    limits.from_json(text).map_err(|errors| in_file(errors, start()))
}

/// Moves locations that count from a record's `start` to where they are in the file.
fn in_file(errors: Errors, start: Location) -> Errors {
    errors.map(|error| match error.location() {
        Some(Location { line: 1, column }) => error.located(Location { column: start.column + column - 1, ..start }),
        Some(Location { line, column }) => error.located(Location { line: start.line + line - 1, column }),
        None => error.located(start),
    })
}

/// Moves to the next character that is not white space, or a byte order mark left by joining files.
fn skip_space(source: &mut Source) -> Option<u8> {
    loop {
        let rest = source.rest();
        let text = rest.trim_start_matches([' ', '\t', '\r', '\n', '\u{feff}']);
        let next = text.as_bytes().first().copied();
        source.consume(rest.len() - text.len());
        if next.is_some() || !source.fill() {
            return next;
        }
    }
}

pub fn next_line(source: &mut Source) -> Option<Result<usize, Errors>> {
    skip_space(source)?;
    loop {
        let end = find_line_end(source.rest().as_bytes());
        let length = end.unwrap_or(source.rest().len());
        if length > source.settings.max_record_bytes {
            let error = source.too_long();
            source.skip_line();
            return Some(Err(error.into()));
        }
        if end.is_some() || source.is_complete() {
            return Some(Ok(length));
        }
        source.fill().then_some(())?;
    }
}

/// The items of an array, or objects that simply follow one another.
#[derive(Clone, Copy, PartialEq)]
pub enum Items {
    First,
    AfterItem,
    Unbracketed,
    Ended,
}

impl Items {
    pub fn open(source: &mut Source) -> Result<Self, Errors> {
        match skip_space(source) {
            Some(b'[') => {
                source.consume(1);
                Ok(Self::First)
            }
            Some(b'{') => Ok(Self::Unbracketed),
            _ => Err(syntax("expected a JSON array, or objects").located(source.locate(0)).into()),
        }
    }

    pub fn next(&mut self, source: &mut Source) -> Option<Result<usize, Errors>> {
        let found = self.seek_item(source).and_then(|is_there| is_there.then(|| measure(source)).transpose());
        match found {
            Ok(Some(Measured::Fits(length))) => Some(Ok(length)),
            Ok(Some(Measured::Skipped(error))) => Some(Err(error.into())),
            // There is no telling where a later item starts.
            ended => {
                *self = Self::Ended;
                ended.err().flatten().map(|error| Err(error.into()))
            }
        }
    }

    /// Moves to the next item, if there is one.
    fn seek_item(&mut self, source: &mut Source) -> Result<bool, Broken> {
        if *self == Self::Ended {
            return Ok(false);
        }
        let mut next = skip_space(source);
        let follows_comma = *self == Self::AfterItem && next == Some(b',');
        if follows_comma {
            source.consume(1);
            next = skip_space(source);
        }
        let reason = match (*self, next) {
            (Self::Unbracketed, None) => return Ok(false),
            (_, None) if !source.is_complete() => return Err(None),
            (_, None) => "the file ends before the array is closed",
            (Self::First | Self::AfterItem, Some(b']')) if follows_comma => "there is a comma after the last item",
            (Self::First | Self::AfterItem, Some(b']')) => {
                source.consume(1);
                if skip_space(source).is_none() {
                    return Ok(false);
                }
                "there is more text after the array, which is not read"
            }
            (Self::AfterItem, _) if !follows_comma => "expected `,` or `]`, so the rest of the file is not read",
            (_, Some(b',' | b']' | b'}')) => "expected a value, so the rest of the file is not read",
            (Self::Unbracketed, _) => return Ok(true),
            _ => {
                *self = Self::AfterItem;
                return Ok(true);
            }
        };
        Err(Some(syntax(reason).located(source.locate(0))))
    }
}

/// Why no more items can be found. `None` if the reader failed, which has an error of its own.
type Broken = Option<Error>;

enum Measured {
    Fits(usize),
    Skipped(Error),
}

/// Finds the end of the value at the cursor by its brackets and quotes. Its syntax is checked when it is read.
fn measure(source: &mut Source) -> Result<Measured, Broken> {
    let (mut scan, mut length, mut too_long) = (Scan::default(), 0, None::<Error>);
    let is_object = source.rest().starts_with('{');
    loop {
        let end = scan.end_in(&source.rest().as_bytes()[length..]);
        length = end.map_or(source.rest().len(), |end| length + end);
        // An object that lacks its brace runs on through the later items, up to the array's own bracket.
        let has_overrun = end.is_some() && is_object && source.rest()[..length].ends_with(']');
        if too_long.is_some() || length > source.settings.max_record_bytes {
            too_long.get_or_insert_with(|| source.too_long());
            source.consume(core::mem::take(&mut length));
        }
        if !has_overrun && (end.is_some() || source.is_complete() && scan.depth == 0) {
            return Ok(too_long.map_or(Measured::Fits(length), Measured::Skipped));
        }
        if has_overrun || !source.fill() {
            let start = too_long.and_then(|error| error.location()).unwrap_or_else(|| source.locate(0));
            let error = syntax("this item is never closed, so the rest of the file is not read").located(start);
            return Err((has_overrun || source.is_complete()).then_some(error));
        }
    }
}

#[derive(Default)]
struct Scan {
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
}

impl Scan {
    /// Scans on through `bytes`, and gives the offset after the value if it ends in them.
    fn end_in(&mut self, bytes: &[u8]) -> Option<usize> {
        for (offset, byte) in bytes.iter().enumerate() {
            match (self.is_in_string, byte) {
                (true, _) if self.is_escaped => self.is_escaped = false,
                (true, b'\\') => self.is_escaped = true,
                // No string holds a line end, so one that lost its quote spoils only its own line.
                (true, b'"' | b'\n' | b'\r') => self.is_in_string = false,
                (false, b'"') => self.is_in_string = true,
                (false, b'[' | b'{') => self.depth += 1,
                (false, b']' | b'}' | b',' | b'\n' | b'\r') if self.depth == 0 => return Some(offset),
                (false, b']' | b'}') => {
                    self.depth -= 1;
                    if self.depth == 0 {
                        return Some(offset + 1);
                    }
                }
                _ => {}
            }
        }
        None
    }
}

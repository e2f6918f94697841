//! Lines and columns.

use core::fmt;

/// A place in a text. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns byte offsets into locations. Offsets in rising order take one pass in all.
pub struct Locator<'a> {
    text: &'a [u8],
    offset: usize,
    location: Location,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, offset: 0, location: Location { line: 1, column: 1 } }
    }

    pub fn locate(&mut self, offset: usize) -> Location {
        if offset < self.offset {
            *self = Self::new(self.text);
        }
        let Location { line, column } = &mut self.location;
        for index in self.offset..offset.min(self.text.len()) {
            match self.text[index] {
                b'\r' if self.text.get(index + 1) == Some(&b'\n') => {}
                b'\n' | b'\r' => (*line, *column) = (*line + 1, 1),
                0x80..0xC0 => {}
                _ => *column += 1,
            }
        }
        self.offset = offset;
        self.location
    }
}

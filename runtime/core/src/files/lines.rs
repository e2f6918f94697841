//! Line ends, and the lines and columns of offsets.

use crate::schema::error::Location;

/// An offset into a text, with its line and column.
#[derive(Clone, Copy)]
pub struct Position {
    pub offset: usize,
    pub location: Location,
    /// A line feed here would belong to the line end before it.
    follows_return: bool,
}

impl Position {
    pub const START: Self = Self { offset: 0, location: Location { line: 1, column: 1 }, follows_return: false };

    /// The same line and column, in a text that starts there.
    pub fn as_start(self) -> Self {
        Self { offset: 0, ..self }
    }

    /// Counts whole stretches rather than each byte in turn, since every byte of a file passes through here.
    pub fn advanced_to(self, offset: usize, text: &str) -> Self {
        let passed = &text[self.offset..offset];
        let Some(last) = passed.as_bytes().last() else { return self };
        let Location { mut line, mut column } = self.location;
        line += count_line_ends(passed.as_bytes()) - usize::from(self.follows_return && passed.starts_with('\n'));
        column = match memchr::memrchr2(b'\r', b'\n', passed.as_bytes()) {
            Some(end) => passed[end..].chars().count(),
            None => column + passed.chars().count(),
        };
        Self { offset, location: Location { line, column }, follows_return: *last == b'\r' }
    }

    /// Moves on to `offset`, and gives its line and column.
    pub fn locate(&mut self, offset: usize, text: &str) -> Location {
        *self = self.advanced_to(offset, text);
        self.location
    }
}

/// LF, CRLF and CR each count once.
pub fn count_line_ends(bytes: &[u8]) -> usize {
    let feeds = memchr::memchr_iter(b'\n', bytes).count();
    let Some(first) = memchr::memchr(b'\r', bytes) else { return feeds };
    // Sums of at most 255 fit a byte, which lets the compiler test a whole vector at a time.
    let lone_returns = bytes[first..].chunks(224).zip(bytes[first + 1..].chunks(224)).map(|(these, next)| {
        usize::from(
            these
                .iter()
                .zip(next)
                .map(|(this, next)| u8::from((*this == b'\r') & (*next != b'\n')))
                .fold(0, u8::wrapping_add),
        )
    });
    feeds + lone_returns.sum::<usize>() + usize::from(bytes.ends_with(b"\r"))
}

pub fn find_line_end(bytes: &[u8]) -> Option<usize> {
    memchr::memchr2(b'\n', b'\r', bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_ends_are_counted_as_by_replacing_them() {
        for padding in [0, 1, 218, 222, 445] {
            for code in 0..3_usize.pow(6) {
                let end = (0..6).map(|at| ['a', '\r', '\n'][code / 3_usize.pow(at) % 3]);
                let text: String = "\r".repeat(padding).chars().chain(end).collect();
                let expected = text.replace("\r\n", "\n").matches(['\r', '\n']).count();
                assert_eq!(count_line_ends(text.as_bytes()), expected, "{text:?}");
            }
        }
    }
}

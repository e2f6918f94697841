//! Assertions such as `^` and `\b`, which look at the bytes on both sides of a position.

use regex_syntax::hir::{Look, LookSet};

/// What an assertion can see in a byte.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    /// No byte: the text starts or ends here.
    Edge,
    LineFeed,
    Return,
    Word,
    /// A byte of a character, after its first.
    Continuation,
    Other,
}

impl Side {
    /// It tells apart only what `looks` can, since each difference multiplies the states of the DFA.
    pub fn of(byte: u8, looks: LookSet) -> Self {
        match byte {
            b'\n' if looks.contains_anchor_line() => Self::LineFeed,
            b'\r' if looks.contains_anchor_crlf() => Self::Return,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' if looks.contains_word() => Self::Word,
            0x80..0xC0 if looks.contains_word() => Self::Continuation,
            _ => Self::Other,
        }
    }
}

/// Words are ASCII here. The dialect writes no other kind of boundary.
pub fn holds(look: Look, before: Side, after: Side) -> bool {
    use Side::{Continuation, Edge, LineFeed, Return, Word};
    let splits_line_end = before == Return && after == LineFeed;
    match look {
        _ if after == Continuation => false,
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | Return) && !splits_line_end,
        Look::EndCRLF => matches!(after, Edge | LineFeed | Return) && !splits_line_end,
        Look::WordAscii | Look::WordUnicode => (before == Word) != (after == Word),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => (before == Word) == (after == Word),
        Look::WordStartAscii | Look::WordStartUnicode => before != Word && after == Word,
        Look::WordEndAscii | Look::WordEndUnicode => before == Word && after != Word,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => before != Word,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => after != Word,
    }
}

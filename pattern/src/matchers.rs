//! The three ways to match, fastest first. All take time linear in the text.

use crate::shared_dfa::SharedDfa;
use std::{borrow::Cow, sync::OnceLock};

/// A compiled pattern.
pub trait Matcher {
    /// Whether the pattern matches anywhere in `text`.
    fn is_match(&self, text: &str) -> bool;
}

/// A pattern of `N` ASCII characters, anchored at both ends, such as `^[A-Z]{3}-\d{4}$`.
///
/// No byte's test waits for the one before, as it would in a DFA.
pub struct Shape<const N: usize> {
    /// For each byte, the bits of the classes that reject it.
    pub rejects: &'static [u8; 256],
    /// For each position, the bit of its class.
    pub classes: &'static [u8; N],
}

impl<const N: usize> Matcher for Shape<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(&self, text: &str) -> bool {
        let Ok(bytes) = <&[u8; N]>::try_from(text.as_bytes()) else { return false };
        fits_shape(bytes, self.rejects, self.classes)
    }
}

/// Whether each byte is in the class of its position.
#[inline(always)]
fn fits_shape(bytes: &[u8], rejects: &[u8; 256], classes: &[u8]) -> bool {
    let mut rejected = 0;
    for (byte, class) in bytes.iter().zip(classes) {
        rejected |= rejects[usize::from(*byte)] & class;
    }
    rejected == 0
}

/// A table of states. A state is the index of its row; the first two rows are the verdicts.
pub struct Dfa<'a> {
    /// For each byte, its column.
    pub columns: &'a [u8; 256],
    /// The next states, as little-endian `u16`s. A row's last column is for the end of the text.
    pub table: &'a [u8],
    /// The number of columns.
    pub width: usize,
}

impl Matcher for Dfa<'_> {
    #[inline]
    fn is_match(&self, text: &str) -> bool {
        let (cells, _) = self.table.as_chunks();
        let next = |cell: usize| usize::from(u16::from_le_bytes(cells[cell]));
        let (matched, start) = (self.width, 2 * self.width);
        let mut state = start;
        for byte in text.bytes() {
            state = next(state + usize::from(self.columns[usize::from(byte)]));
            if state < start {
                return state == matched;
            }
        }
        next(state + self.width - 1) == matched
    }
}

/// A pattern whose table would be large. It is compiled on first use.
pub struct LazyRegex {
    source: Cow<'static, str>,
    automaton: OnceLock<Box<SharedDfa>>,
}

impl LazyRegex {
    /// `source` is in the regex crate's syntax, and the derive has checked it.
    pub const fn new(source: &'static str) -> Self {
        Self { source: Cow::Borrowed(source), automaton: OnceLock::new() }
    }

    /// The pattern in the regex crate's syntax.
    pub fn source(&self) -> &str {
        &self.source
    }

    pub(crate) fn owning(source: String) -> Self {
        Self { source: source.into(), automaton: OnceLock::new() }
    }
}

impl Matcher for LazyRegex {
    fn is_match(&self, text: &str) -> bool {
        self.automaton.get_or_init(|| Box::new(SharedDfa::new(&self.source))).is_match(text)
    }
}

/// The data of one of the three matchers, for the derive to write out or a run-time schema to keep.
#[allow(missing_docs, reason = "the fields are those of the matchers")]
pub enum Compiled {
    Shape { rejects: [u8; 256], classes: Vec<u8> },
    Dfa { columns: [u8; 256], table: Vec<u8>, width: usize },
    LazyRegex(LazyRegex),
}

impl Matcher for Compiled {
    #[inline]
    fn is_match(&self, text: &str) -> bool {
        match self {
            Self::Shape { rejects, classes } => {
                text.len() == classes.len() && fits_shape(text.as_bytes(), rejects, classes)
            }
            Self::Dfa { columns, table, width } => Dfa { columns, table, width: *width }.is_match(text),
            Self::LazyRegex(regex) => regex.is_match(text),
        }
    }
}

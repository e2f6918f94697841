//! The matchers that the derive builds from a pattern, fastest first. All take time linear in the text.

use super::{seen::Seen, text::Text};
use crate::schema::{
    error::{Param, kinds},
    faults::Faults,
    owned::*,
};
use regex_automata::meta::Regex;
use std::sync::OnceLock;

pub trait Matcher {
    fn is_match(&self, text: &str) -> bool;
}

/// `pattern = "regex"`: matches somewhere in the text, with JSON Schema's meaning: `\d` and `\w` are ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pattern<T: Text + ?Sized>(value: Seen<T>, faults: &mut Faults, matcher: &impl Matcher, written: &'static str) {
    let error = move || kinds::PATTERN.with("pattern", Param::text(written));
    value.demand(faults, |value| matcher.is_match(value.text()), error);
}

/// A pattern of `N` ASCII characters, anchored at both ends, such as `^[A-Z]{3}-\d{4}$`.
///
/// No byte's test waits for the one before, as it would in a DFA.
pub struct Shape<const N: usize> {
    /// For each byte, the bits of the classes that refuse it.
    pub refusals: &'static [u8; 256],
    /// For each position, the bit of its class.
    pub classes: &'static [u8; N],
}

impl<const N: usize> Matcher for Shape<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_match(&self, text: &str) -> bool {
        let Ok(bytes) = <&[u8; N]>::try_from(text.as_bytes()) else { return false };
        fits_shape(bytes, self.refusals, self.classes)
    }
}

/// Whether each of `bytes` is in its class, of which there are as many.
#[inline(always)]
pub fn fits_shape(bytes: &[u8], refusals: &[u8; 256], classes: &[u8]) -> bool {
    let mut refused = 0;
    for (byte, class) in bytes.iter().zip(classes) {
        refused |= refusals[usize::from(*byte)] & class;
    }
    refused == 0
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
    regex: OnceLock<Box<Regex>>,
}

impl LazyRegex {
    /// `source` is in the regex crate's syntax, and the derive has checked it.
    pub const fn new(source: &'static str) -> Self {
        Self { source: Cow::Borrowed(source), regex: OnceLock::new() }
    }

    #[cfg(feature = "dynamic")]
    pub(in crate::schema) fn owning(source: String) -> Self {
        Self { source: source.into(), regex: OnceLock::new() }
    }
}

impl Matcher for LazyRegex {
    fn is_match(&self, text: &str) -> bool {
        let build = || {
            let built = Regex::builder().configure(Regex::config().nfa_size_limit(None)).build(&self.source);
            Box::new(built.expect("the pattern has been checked"))
        };
        self.regex.get_or_init(build).is_match(text)
    }
}

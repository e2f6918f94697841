//! The structure of JSON text.
//!
//! serde_json's reader cannot go on after a value of the wrong type, go back for a tag or a `flatten` field, or say
//! where a value starts. Every error at once, with its location and no tree in between, takes all three.

use super::{Container, Scalar, SyntaxError, Token, json_mistakes::diagnose, json_skim, runs};
use alloc::{borrow::Cow, collections::BTreeMap};
use core::ops::Range;

/// Skipping a shorter container again costs less than remembering its end.
const WORTH_REMEMBERING: usize = 256;

/// A cursor over JSON text.
pub struct Scanner<'de> {
    pub(crate) text: Cow<'de, str>,
    pub(super) position: usize,
    pub(super) remembers_ends: bool,
    /// Where skipped containers end, so that nested look-aheads stay linear.
    ends: BTreeMap<usize, usize>,
    /// The bytes that have been passed over in search of a tag, and then left to be read again.
    pub(super) looked_ahead: usize,
    pub(super) unescaped: String,
}

impl<'de> Scanner<'de> {
    #[inline]
    pub fn new(text: Cow<'de, str>) -> Self {
        let position = if text.starts_with(|first| first > ' ') { 0 } else { runs::space_end(text.as_bytes(), 0) };
        Self { text, position, remembers_ends: false, ends: BTreeMap::new(), looked_ahead: 0, unescaped: String::new() }
    }

    pub fn size(&self) -> usize {
        self.text.len()
    }

    #[inline]
    pub(super) fn rest(&self) -> &[u8] {
        self.text.as_bytes().get(self.position..).unwrap_or_default()
    }

    #[inline]
    pub(super) fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    /// Moves past white space.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_byte(&mut self) -> Option<u8> {
        match self.byte()? {
            byte if byte > b' ' => Some(byte),
            _ => {
                self.position = runs::space_end(self.text.as_bytes(), self.position);
                self.byte()
            }
        }
    }

    /// A part of the text, borrowed if the text is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slice(&self, range: Range<usize>) -> Cow<'de, str> {
        match &self.text {
            Cow::Borrowed(text) => Cow::Borrowed(&text[range]),
            Cow::Owned(text) => Cow::Owned(text[range].to_owned()),
        }
    }

    /// `error`, unless the text at the cursor shows a more telling cause.
    #[cold]
    pub(super) fn syntax_error(&self, error: SyntaxError) -> SyntaxError {
        let (before, rest) = self.text.as_bytes().split_at(self.position.min(self.text.len()));
        diagnose(before, rest).unwrap_or(error)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self) -> Token {
        match self.byte() {
            Some(b'n') => Token::Null,
            Some(b'"') => Token::Text,
            Some(b'[') => Token::List,
            Some(b'{') => Token::Object,
            _ => Token::Other,
        }
    }

    pub fn is_at_empty_text(&self) -> bool {
        self.rest().starts_with(b"\"\"")
    }

    pub fn scalar(&mut self) -> Result<Scalar<'de>, SyntaxError> {
        let start = self.position;
        match self.byte() {
            Some(b'"') => self.string().map(Scalar::Text),
            Some(b'-' | b'0'..=b'9') => self.skip_number().map(|()| Scalar::Digits(self.slice(start..self.position))),
            _ => self.word(),
        }
    }

    /// Moves past `word` if it is at the cursor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_word(&mut self, word: &str) -> bool {
        let is_there = self.rest().starts_with(word.as_bytes());
        if is_there {
            self.position += word.len();
        }
        is_there
    }

    pub(super) fn word(&mut self) -> Result<Scalar<'de>, SyntaxError> {
        let (length, scalar) = match self.rest() {
            [b't', b'r', b'u', b'e', ..] => (4, Scalar::Bool(true)),
            [b'f', b'a', b'l', b's', b'e', ..] => (5, Scalar::Bool(false)),
            [b'n', b'u', b'l', b'l', ..] => (4, Scalar::Null),
            _ => return Err(self.syntax_error(SyntaxError::ExpectedValue)),
        };
        self.position += length;
        Ok(scalar)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self, container: Container, is_first: bool) -> Result<bool, SyntaxError> {
        let (closer, unclosed) = match container {
            Container::List => (b']', SyntaxError::ExpectedListEnd),
            Container::Object => (b'}', SyntaxError::ExpectedObjectEnd),
        };
        match self.next_byte() {
            Some(byte) if byte == closer => {
                self.position += 1;
                Ok(false)
            }
            Some(_) if is_first => Ok(true),
            Some(b',') => {
                self.position += 1;
                self.next_byte();
                Ok(true)
            }
            _ => Err(self.syntax_error(unclosed)),
        }
    }

    /// Checks the syntax of one value that nests no deeper than `depth`, and moves past it.
    pub fn skip(&mut self, depth: usize) -> Result<(), SyntaxError> {
        match json_skim::value_end(self.text.as_bytes(), self.position, self.depth_to_skim(depth)) {
            Some(end) => self.position = end,
            None => self.skip_in_steps(depth)?,
        }
        Ok(())
    }

    /// Skimming remembers no ends, so once parts of the text are read twice it stays shallow, to keep that linear.
    #[inline]
    pub(super) fn depth_to_skim(&self, depth: usize) -> usize {
        if self.remembers_ends { depth.min(3) } else { depth }
    }

    fn skip_in_steps(&mut self, depth: usize) -> Result<(), SyntaxError> {
        match self.byte() {
            Some(b'"') => self.skip_string(),
            Some(b'-' | b'0'..=b'9') => self.skip_number(),
            Some(b'[') => self.skip_container(Container::List, depth),
            Some(b'{') => self.skip_container(Container::Object, depth),
            _ => self.word().map(drop),
        }
    }

    fn skip_container(&mut self, container: Container, depth: usize) -> Result<(), SyntaxError> {
        let start = self.position;
        if let Some(end) = self.ends.get(&start) {
            self.position = *end;
            return Ok(());
        }
        let depth = depth.checked_sub(1).ok_or(SyntaxError::TooDeep)?;
        self.position += 1;
        while self.advance(container, self.position == start + 1)? {
            if container == Container::Object {
                self.expect_key()?;
                self.skip_string()?;
                self.colon()?;
            }
            self.skip_in_steps(depth)?;
        }
        if self.remembers_ends && self.position - start >= WORTH_REMEMBERING {
            self.ends.insert(start, self.position);
        }
        Ok(())
    }

    #[inline]
    pub fn expect_end(&mut self) -> Result<(), SyntaxError> {
        self.next_byte().map_or(Ok(()), |_| Err(self.syntax_error(SyntaxError::TrailingText)))
    }
}

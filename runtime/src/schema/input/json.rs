//! The structure of JSON text.

use super::{Container, Flaw, Scalar, Token};
use crate::schema::owned::*;
use alloc::collections::BTreeMap;
use core::ops::Range;

/// Skipping a shorter container again costs less than remembering its end.
const WORTH_REMEMBERING: usize = 256;

/// A cursor over JSON text.
pub struct Scanner<'de> {
    pub(in crate::schema) text: Cow<'de, str>,
    pub(super) position: usize,
    pub(super) remembers_ends: bool,
    /// Where skipped containers end, so that nested look-aheads stay linear.
    ends: BTreeMap<usize, usize>,
}

impl<'de> Scanner<'de> {
    #[inline]
    pub fn new(text: Cow<'de, str>) -> Self {
        let mut scanner = Self { text, position: 0, remembers_ends: false, ends: BTreeMap::new() };
        scanner.next_byte();
        scanner
    }

    pub fn size(&self) -> usize {
        self.text.len()
    }

    #[inline(always)]
    pub(super) fn rest(&self) -> &[u8] {
        self.text.as_bytes().get(self.position..).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    /// Moves past white space.
    #[inline(always)]
    fn next_byte(&mut self) -> Option<u8> {
        loop {
            match self.byte() {
                Some(byte) if byte > b' ' => return Some(byte),
                Some(b' ' | b'\n' | b'\r' | b'\t') => self.position += 1,
                other => return other,
            }
        }
    }

    /// A part of the text, borrowed if the text is.
    #[inline(always)]
    pub fn slice(&self, range: Range<usize>) -> Cow<'de, str> {
        match &self.text {
            Cow::Borrowed(text) => Cow::Borrowed(&text[range]),
            Cow::Owned(text) => Cow::Owned(text[range].to_owned()),
        }
    }

    /// `flaw`, unless the real trouble is that the text has ended.
    #[cold]
    pub(super) fn flaw(&self, flaw: Flaw) -> Flaw {
        match self.rest() {
            [] => Flaw::End,
            [0xEF, 0xBB, 0xBF, ..] if self.position == 0 => Flaw::ByteOrderMark,
            _ => flaw,
        }
    }

    #[inline(always)]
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

    pub fn scalar(&mut self) -> Result<Scalar<'de>, Flaw> {
        let start = self.position;
        match self.byte() {
            Some(b'"') => self.string().map(Scalar::Text),
            Some(b'-' | b'0'..=b'9') => self.skip_number().map(|()| Scalar::Digits(self.slice(start..self.position))),
            _ => self.word(),
        }
    }

    fn word(&mut self) -> Result<Scalar<'de>, Flaw> {
        let (length, scalar) = match self.rest() {
            [b't', b'r', b'u', b'e', ..] => (4, Scalar::Bool(true)),
            [b'f', b'a', b'l', b's', b'e', ..] => (5, Scalar::Bool(false)),
            [b'n', b'u', b'l', b'l', ..] => (4, Scalar::Null),
            _ => return Err(self.flaw(Flaw::ExpectedValue)),
        };
        self.position += length;
        Ok(scalar)
    }

    #[inline(always)]
    pub fn advance(&mut self, container: Container, is_first: bool) -> Result<bool, Flaw> {
        let (closer, unclosed) = match container {
            Container::List => (b']', Flaw::ExpectedListEnd),
            Container::Object => (b'}', Flaw::ExpectedObjectEnd),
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
            _ => Err(self.flaw(unclosed)),
        }
    }

    pub fn key(&mut self) -> Result<Cow<'de, str>, Flaw> {
        self.expect_key()?;
        let key = self.string()?;
        self.colon().map(|()| key)
    }

    /// Moves to the value if the key at the cursor is spelled `quoted`, which ends with the colon.
    #[inline(always)]
    pub fn take_key(&mut self, quoted: &str) -> bool {
        let is_there = self.rest().starts_with(quoted.as_bytes());
        if is_there {
            self.position += quoted.len();
            self.next_byte();
        }
        is_there
    }

    pub fn expect_key(&self) -> Result<(), Flaw> {
        if self.byte() == Some(b'"') { Ok(()) } else { Err(self.flaw(Flaw::ExpectedKey)) }
    }

    pub fn colon(&mut self) -> Result<(), Flaw> {
        if self.next_byte() != Some(b':') {
            return Err(self.flaw(Flaw::ExpectedColon));
        }
        self.position += 1;
        self.next_byte();
        Ok(())
    }

    /// Checks the syntax of one value and moves past it, without recursion.
    pub fn skip(&mut self, depth: usize) -> Result<(), Flaw> {
        let mut open = Vec::new();
        loop {
            let mut is_first = false;
            match self.byte() {
                Some(b'"') => self.skip_string()?,
                Some(b'-' | b'0'..=b'9') => self.skip_number()?,
                Some(bracket @ (b'[' | b'{')) => match self.ends.get(&self.position) {
                    Some(end) => self.position = *end,
                    None if open.len() == depth => return Err(Flaw::TooDeep),
                    None => {
                        open.push((self.position, if bracket == b'[' { Container::List } else { Container::Object }));
                        self.position += 1;
                        is_first = true;
                    }
                },
                _ => drop(self.word()?),
            }
            loop {
                let Some(&(start, container)) = open.last() else { return Ok(()) };
                if self.advance(container, is_first)? {
                    if container == Container::Object {
                        self.expect_key()?;
                        self.skip_string()?;
                        self.colon()?;
                    }
                    break;
                }
                if self.remembers_ends && self.position - start >= WORTH_REMEMBERING {
                    self.ends.insert(start, self.position);
                }
                open.pop();
                is_first = false;
            }
        }
    }

    #[inline]
    pub fn expect_end(&mut self) -> Result<(), Flaw> {
        self.next_byte().map_or(Ok(()), |_| Err(Flaw::TrailingText))
    }
}

//! JSON strings.

use super::{Scanner, SyntaxError};
use alloc::borrow::Cow;

impl<'de> Scanner<'de> {
    /// Reads the string at the cursor. It is borrowed unless it has escapes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn string(&mut self) -> Result<Cow<'de, str>, SyntaxError> {
        self.position += 1;
        let start = self.position;
        self.position += unescaped_length(self.rest());
        if self.byte() != Some(b'"') {
            return self.escaped_string(start).map(Cow::Owned);
        }
        self.position += 1;
        Ok(self.slice(start..self.position - 1))
    }

    #[inline(never)]
    fn escaped_string(&mut self, mut start: usize) -> Result<String, SyntaxError> {
        let mut text = String::new();
        loop {
            text.push_str(&self.text[start..self.position]);
            let Some(unit) = self.escape_or_end()? else { return Ok(text) };
            text.push(self.character(unit)?);
            start = self.position;
            self.position += unescaped_length(self.rest());
        }
    }

    /// Like serde_json, this does not pair up the surrogates of a string that nobody reads.
    pub(super) fn skip_string(&mut self) -> Result<(), SyntaxError> {
        self.position += 1;
        loop {
            self.position += unescaped_length(self.rest());
            if self.escape_or_end()?.is_none() {
                return Ok(());
            }
        }
    }

    /// Reads one escape as a UTF-16 unit, or the closing quote.
    #[inline]
    fn escape_or_end(&mut self) -> Result<Option<u16>, SyntaxError> {
        let (length, unit) = match self.rest() {
            [b'"', ..] => (1, None),
            [b'\\', b'u', rest @ ..] => (6, Some(rest.first_chunk().and_then(hex_unit).ok_or(SyntaxError::Escape)?)),
            [b'\\', letter, ..] => (2, Some(short_escape(*letter).ok_or(SyntaxError::Escape)?.into())),
            [b'\\'] | [] => return Err(SyntaxError::End),
            _ => return Err(SyntaxError::Control),
        };
        self.position += length;
        Ok(unit)
    }

    /// The character that `unit` starts; a high surrogate takes the next escape with it.
    fn character(&mut self, unit: u16) -> Result<char, SyntaxError> {
        if let Some(whole) = char::from_u32(unit.into()) {
            return Ok(whole);
        }
        let low = if self.rest().starts_with(b"\\u") { self.escape_or_end()? } else { None };
        char::decode_utf16([unit, low.unwrap_or(0)]).next().and_then(Result::ok).ok_or(SyntaxError::Surrogate)
    }
}

fn short_escape(letter: u8) -> Option<u8> {
    Some(match letter {
        b'"' | b'\\' | b'/' => letter,
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        _ => return None,
    })
}

fn hex_unit(digits: &[u8; 4]) -> Option<u16> {
    digits.iter().try_fold(0, |unit, digit| Some(unit << 4 | char::from(*digit).to_digit(16)? as u16))
}

/// How many bytes come before a quote, a backslash or a control character. Eight are tested at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
fn unescaped_length(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let below = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word;
    let mut length = 0;
    while let Some(chunk) = bytes[length..].first_chunk() {
        let word = u64::from_le_bytes(*chunk);
        let equal = |byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
        let stops = (below(word, b' ') | equal(b'"') | equal(b'\\')) & (ONES << 7);
        if stops != 0 {
            return length + stops.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + bytes[length..].iter().take_while(|byte| !matches!(byte, b'"' | b'\\' | ..b' ')).count()
}

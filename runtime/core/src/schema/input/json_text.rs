//! JSON strings.

use super::{Scanner, SyntaxError, runs};
use alloc::borrow::Cow;

impl<'de> Scanner<'de> {
    /// Reads the string at the cursor. It is borrowed unless it has escapes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn string(&mut self) -> Result<Cow<'de, str>, SyntaxError> {
        self.position += 1;
        let start = self.position;
        self.pass_plain_text();
        if self.byte() != Some(b'"') {
            return self.escaped_string(start).map(|text| Cow::Owned(text.to_owned()));
        }
        self.position += 1;
        Ok(self.slice(start..self.position - 1))
    }

    /// As [`string`](Self::string), for a caller that keeps a copy.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn string_to_copy(&mut self) -> Result<&str, SyntaxError> {
        self.position += 1;
        let start = self.position;
        self.pass_plain_text();
        if self.byte() != Some(b'"') {
            return self.escaped_string(start);
        }
        self.position += 1;
        Ok(&self.text[start..self.position - 1])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_plain_text(&mut self) {
        self.position = runs::plain_end(self.text.as_bytes(), self.position);
    }

    /// It is built in a buffer that is used again, so that each string is allocated once.
    #[inline(never)]
    fn escaped_string(&mut self, start: usize) -> Result<&str, SyntaxError> {
        self.unescaped.clear();
        self.unescaped.push_str(&self.text[start..self.position]);
        while let Some(unit) = self.escape_or_end()? {
            let character = self.character(unit)?;
            self.unescaped.push(character);
            if self.byte() != Some(b'\\') {
                let start = self.position;
                self.pass_plain_text();
                self.unescaped.push_str(&self.text[start..self.position]);
            }
        }
        Ok(&self.unescaped)
    }

    /// Like serde_json, this does not pair up the surrogates of a string that nobody reads.
    pub(super) fn skip_string(&mut self) -> Result<(), SyntaxError> {
        self.position += 1;
        loop {
            self.pass_plain_text();
            if self.escape_or_end()?.is_none() {
                return Ok(());
            }
        }
    }

    /// Reads one escape as a UTF-16 unit, or the closing quote.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn escape_or_end(&mut self) -> Result<Option<u16>, SyntaxError> {
        if self.take_word("\"") {
            return Ok(None);
        }
        let (length, unit) = escape_at(self.text.as_bytes(), self.position)?;
        self.position += length;
        Ok(Some(unit))
    }

    /// The character that `unit` starts; a high surrogate takes the next escape with it.
    #[inline]
    fn character(&mut self, unit: u16) -> Result<char, SyntaxError> {
        if let Some(whole) = char::from_u32(unit.into()) {
            return Ok(whole);
        }
        let low = if self.rest().starts_with(b"\\u") { self.escape_or_end()? } else { None };
        char::decode_utf16([unit, low.unwrap_or(0)]).next().and_then(Result::ok).ok_or(SyntaxError::Surrogate)
    }
}

/// The length of the escape at `at`, and its UTF-16 unit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn escape_at(bytes: &[u8], at: usize) -> Result<(usize, u16), SyntaxError> {
    match bytes.get(at..).unwrap_or_default() {
        [b'\\', b'u', rest @ ..] => Ok((6, rest.first_chunk().and_then(hex_unit).ok_or(SyntaxError::Escape)?)),
        [b'\\', letter, ..] => Ok((2, short_escape(*letter).ok_or(SyntaxError::Escape)?.into())),
        [b'\\'] | [] => Err(SyntaxError::End),
        _ => Err(SyntaxError::Control),
    }
}

#[inline]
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

#[inline]
fn hex_unit(digits: &[u8; 4]) -> Option<u16> {
    /// Too large for any byte that is no digit.
    const VALUES: [u8; 256] = {
        let (mut values, mut byte) = ([u8::MAX; 256], 0_u8);
        while byte < 128 {
            if let Some(value) = (byte as char).to_digit(16) {
                values[byte as usize] = value as u8;
            }
            byte += 1;
        }
        values
    };
    let [a, b, c, d] = digits.map(|digit| u16::from(VALUES[usize::from(digit)]));
    (a | b | c | d < 16).then_some(a << 12 | b << 8 | c << 4 | d)
}

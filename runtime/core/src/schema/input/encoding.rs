//! Turns the bytes of a JSON document into text.

use crate::schema::error::{Errors, Locator, Param, kinds};
use alloc::borrow::Cow;

/// JSON starts with an ASCII character, so a zero byte beside it gives UTF-16 away even without a byte order mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Errors> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Err(encoding_error("UTF-8 or UTF-16", b"")),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Errors> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| encoding_error("UTF-8", &bytes[..error.valid_up_to()]))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, Errors> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    let decoded = char::decode_utf16(pairs.iter().copied().map(unit)).try_for_each(|c| c.map(|c| text.push(c)));
    if decoded.is_ok() && odd_byte.is_empty() {
        Ok(text.into())
    } else {
        Err(encoding_error("UTF-16", text.as_bytes()))
    }
}

fn encoding_error(encoding: &'static str, text_before: &[u8]) -> Errors {
    let mut error = kinds::ENCODING.with("encoding", Param::text(encoding)).at_position(text_before.len());
    error.locate(&mut Locator::new(text_before));
    error.into()
}

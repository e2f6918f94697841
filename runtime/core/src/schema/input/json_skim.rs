//! Passes over JSON that nobody reads, with the position in a register.
//!
//! Each function gives an offset, or `None` for anything wrong. The scanner then goes over it again, to say what.

use super::{
    json_number::number_end,
    json_text::escape_at,
    runs::{chunk_at, plain_end, space_end},
};

/// The next byte that is not white space, and its offset.
#[cfg_attr(not(debug_assertions), inline(always))]
fn next_byte(bytes: &[u8], at: usize) -> Option<(u8, usize)> {
    match *bytes.get(at)? {
        byte if byte > b' ' => Some((byte, at)),
        _ => {
            let at = space_end(bytes, at);
            Some((*bytes.get(at)?, at))
        }
    }
}

/// The end of the value after `at`, which may nest `depth` levels.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn value_end(bytes: &[u8], mut at: usize, depth: usize) -> Option<usize> {
    let word = |at: usize, word: &[u8; 4]| (chunk_at(bytes, at)? == word).then_some(at + 4);
    loop {
        return match *bytes.get(at)? {
            b'"' => string_end(bytes, at),
            b' ' | b'\n' | b'\r' | b'\t' => {
                at += 1;
                continue;
            }
            b'n' => word(at, b"null"),
            b't' => word(at, b"true"),
            b'f' => word(at + 1, b"alse"),
            b'[' => list_end(bytes, at, depth),
            b'{' => object_end(bytes, at, depth),
            _ => number_end(bytes, at),
        };
    }
}

/// What follows an item or an entry.
pub enum After {
    /// Another one starts here.
    Next(usize),
    /// The container ends just before here.
    End(usize),
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_value(bytes: &[u8], at: usize, closer: u8) -> Option<After> {
    match next_byte(bytes, at)? {
        (b',', at) => Some(After::Next(next_byte(bytes, at + 1)?.1)),
        (byte, at) => (byte == closer).then_some(After::End(at + 1)),
    }
}

/// The key that starts at `at`, and the offset after its colon. `None` too if it has an escape, or a space after it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn plain_key(bytes: &[u8], at: usize) -> Option<(&[u8], usize)> {
    let end = (*bytes.get(at)? == b'"').then(|| plain_end(bytes, at + 1))?;
    (chunk_at(bytes, end)? == b"\":").then_some((bytes.get(at + 1..end)?, end + 2))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn string_end(bytes: &[u8], at: usize) -> Option<usize> {
    let end = plain_end(bytes, at + 1);
    if *bytes.get(end)? == b'"' { Some(end + 1) } else { escaped_string_end(bytes, end) }
}

#[inline(never)]
fn escaped_string_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    loop {
        match *bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += escape_at(bytes, at).ok()?.0,
            ..b' ' => return None,
            _ => at = plain_end(bytes, at),
        }
    }
}

fn list_end(bytes: &[u8], start: usize, depth: usize) -> Option<usize> {
    container_end(bytes, start, b']', depth, Some)
}

fn object_end(bytes: &[u8], start: usize, depth: usize) -> Option<usize> {
    container_end(bytes, start, b'}', depth, |at| {
        let end = (*bytes.get(at)? == b'"').then(|| string_end(bytes, at))??;
        let (byte, at) = next_byte(bytes, end)?;
        (byte == b':').then_some(at + 1)
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn container_end(
    bytes: &[u8],
    start: usize,
    closer: u8,
    depth: usize,
    key_end: impl Fn(usize) -> Option<usize>,
) -> Option<usize> {
    let (depth, (first, mut at)) = (depth.checked_sub(1)?, next_byte(bytes, start + 1)?);
    if first == closer {
        return Some(at + 1);
    }
    loop {
        match after_value(bytes, value_end(bytes, key_end(at)?, depth)?, closer)? {
            After::Next(next) => at = next,
            After::End(end) => return Some(end),
        }
    }
}

//! The keys of JSON objects.

use super::{
    Container, Scanner, SyntaxError,
    json_skim::{After, after_value, plain_key, value_end},
    runs::chunk_at,
};
use alloc::borrow::Cow;

/// A field's name, laid out to be compared with JSON text by the word.
pub struct PlainKey {
    /// As a key has it, without quotes or escapes.
    pub name: &'static str,
    /// The first 16 bytes of `"name":`. For a name that needs an escape they are all ones, which no text is.
    pub start: [u64; 2],
    /// Ones for as many bytes as there are.
    pub mask: [u64; 2],
}

/// Where [`Scanner::find_key`] has stopped.
pub enum Found<T> {
    /// At the value of a key that was chosen.
    Key(T),
    /// After the object.
    End,
    /// At an entry that needs a closer look.
    Other,
}

impl<'de> Scanner<'de> {
    /// Reads the key at the cursor, and moves to its value.
    #[inline]
    pub fn key(&mut self) -> Result<Cow<'de, str>, SyntaxError> {
        self.expect_key()?;
        let key = self.string()?;
        self.colon().map(|()| key)
    }

    /// Moves to the value if `key` is at the cursor. It may miss one with an escape, or near the end of the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_key(&mut self, PlainKey { name, start, mask }: &PlainKey) -> bool {
        let Some(chunk) = chunk_at::<16>(self.text.as_bytes(), self.position) else { return false };
        let (length, words) = (name.len() + 3, chunk.as_chunks().0);
        let is_same = |half: usize| (u64::from_le_bytes(words[half]) ^ start[half]) & mask[half] == 0;
        let is_there = is_same(0) && is_same(1) && (length <= 16 || is_at_key(self.rest(), name));
        if is_there {
            self.position += length;
            self.move_to_value();
        }
        is_there
    }

    /// From the key at the cursor on, passes over entries until `choose` takes a key. Values may nest `depth` levels.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_key<T>(&mut self, depth: usize, mut choose: impl FnMut(&[u8]) -> Option<Found<T>>) -> Found<T> {
        let (bytes, depth, mut at) = (self.text.as_bytes(), self.depth_to_skim(depth), self.position);
        let (found, position) = loop {
            let Some((key, after_colon)) = plain_key(bytes, at) else { break (Found::Other, at) };
            match choose(key) {
                Some(found @ Found::Key(_)) => break (found, after_colon),
                Some(found) => break (found, at),
                None => {}
            }
            match value_end(bytes, after_colon, depth).and_then(|end| after_value(bytes, end, b'}')) {
                Some(After::Next(next)) => at = next,
                Some(After::End(end)) => break (Found::End, end),
                None => break (Found::Other, at),
            }
        };
        self.position = position;
        if let Found::Key(_) = found {
            self.move_to_value();
        }
        found
    }

    /// Looks ahead in the object at the cursor for the text under `key`. Also gives the number of its entry, and its end.
    pub fn peek_entry(&mut self, key: &str, depth: usize) -> Option<(Cow<'de, str>, usize, usize)> {
        let start = self.position;
        let mut read = || {
            let (depth, mut entry) = (depth.checked_sub(1)?, 0);
            self.take_word("{").then_some(())?;
            while self.advance(Container::Object, entry == 0).ok()? {
                let (found, after_colon) = plain_key(self.text.as_bytes(), self.position)?;
                let is_wanted = found == key.as_bytes();
                self.position = after_colon;
                self.move_to_value();
                if is_wanted {
                    return (self.byte()? == b'"').then(|| Some((self.string().ok()?, entry, self.position)))?;
                }
                self.remembers_ends = true;
                self.skip(depth).ok()?;
                entry += 1;
            }
            None
        };
        let entry = read();
        self.looked_ahead += self.position - start;
        self.position = start;
        entry
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn move_to_value(&mut self) {
        if self.byte() == Some(b' ') {
            self.position += 1;
        }
        self.next_byte();
    }

    #[inline]
    pub fn expect_key(&self) -> Result<(), SyntaxError> {
        if self.byte() == Some(b'"') { Ok(()) } else { Err(self.syntax_error(SyntaxError::ExpectedKey)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn colon(&mut self) -> Result<(), SyntaxError> {
        if self.next_byte() != Some(b':') {
            return Err(self.syntax_error(SyntaxError::ExpectedColon));
        }
        self.position += 1;
        self.move_to_value();
        Ok(())
    }
}

#[inline(never)]
fn is_at_key(rest: &[u8], name: &str) -> bool {
    rest[1..].strip_prefix(name.as_bytes()).is_some_and(|after| after.starts_with(b"\":"))
}

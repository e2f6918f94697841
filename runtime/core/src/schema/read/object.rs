//! The fields of a struct.

use super::{
    Fields, Reader, Slot,
    containers::{Claim, Entries},
};
use crate::schema::{
    error::{Segment, kinds},
    input::{Found, Input},
};

/// A struct being read. Each field's errors go under its name.
pub struct Object {
    fields: &'static Fields,
    entries: Entries,
    /// The field after the last one read, which most documents give next.
    expected: usize,
    mark: usize,
    seen: u64,
    seen_past_64: Vec<usize>,
    /// This is a `flatten` field, so it ignores keys that are not its own.
    is_flattened: bool,
    is_valid: bool,
    /// The tag of the enum that this is a variant of, if that has left it to this to pass over.
    tag: Option<&'static str>,
    /// Too high if anything, which makes the enum look again.
    tags_met: usize,
}

impl Reader<'_> {
    /// Steps into a struct.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn object(&mut self, fields: &'static Fields) -> Option<Object> {
        let (entries, is_flattened, tag) = if fields.has_flatten || self.share().is_some() {
            self.shared_object(fields)?
        } else {
            (self.entries()?, false, None)
        };
        let (mark, tags_met) = (self.errors.mark(), entries.count);
        Some(Object {
            fields,
            entries,
            expected: 0,
            mark,
            seen: 0,
            seen_past_64: Vec::new(),
            is_flattened,
            is_valid: true,
            tag,
            tags_met,
        })
    }

    /// The entries of an object that others read too, whether this is a `flatten` field, and a tag to pass over.
    #[inline(never)]
    fn shared_object(&mut self, fields: &Fields) -> Option<(Entries, bool, Option<&'static str>)> {
        if fields.has_flatten {
            self.begin_share();
        } else if let Some(tag) = self.share().and_then(|share| share.tag)
            && fields.index_of(tag.key.as_bytes()).is_none()
        {
            return Some((self.entries_beside(tag)?, false, Some(tag.key)));
        }
        let is_flattened = self.is_flattened();
        let Some(entries) = self.entries() else {
            if fields.has_flatten {
                self.end_share();
            }
            return None;
        };
        if let Some(share) = self.shares.last_mut() {
            share.names.extend(fields.names());
        }
        Some((entries, is_flattened, None))
    }

    #[cold]
    pub(super) fn unknown_field<'a>(&mut self, position: usize, key: &str, known: impl IntoIterator<Item = &'a str>) {
        self.errors.add(|| kinds::unknown_field(key, known).under(Segment::key(key)).at_position(position));
    }

    #[cold]
    pub(super) fn duplicate_field(&mut self, position: usize, name: &'static str) {
        self.errors.add(|| kinds::DUPLICATE_FIELD.error().under(Segment::Name(name)).at_position(position));
    }
}

impl Object {
    /// Moves to the value of the next known field and gives its index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, reader: &mut Reader) -> Option<usize> {
        if reader.errors.mark() != self.mark {
            self.mark = name_errors(reader, self.mark, self.fields, self.expected - 1);
        }
        #[cfg(feature = "files")]
        if let Input::Row(row) = &mut reader.input
            && !reader.errors.is_halted()
            && let Some(index) = row.take_field()
        {
            self.expected = index + 1;
            return Some(index);
        }
        if !self.entries.next(reader) {
            return None;
        }
        let index = self.expected;
        if !self.entries.is_shared
            && index < 64
            && self.seen & (1 << index) == 0
            && let (Input::Json(scanner), Some(key)) = (&mut reader.input, self.fields.keys.get(index))
            && scanner.take_key(key)
        {
            self.seen |= 1 << index;
            self.expected += 1;
            return Some(index);
        }
        self.search(reader)
    }

    /// From the key at the cursor on, finds one that is a field's and has not come before.
    #[inline(never)]
    fn search(&mut self, reader: &mut Reader) -> Option<usize> {
        if let Input::Json(scanner) = &mut reader.input
            && !self.entries.is_shared
        {
            let found = scanner.find_key(reader.errors.depth_left, |key| match self.fields.index_of(key) {
                Some(index @ ..64) if self.seen & (1 << index) == 0 => Some(Found::Key(index)),
                None if self.tag.is_some_and(|tag| tag.as_bytes() == key) => {
                    self.tags_met += 1;
                    None
                }
                None if !self.fields.denies_unknown => None,
                _ => Some(Found::Other),
            });
            match found {
                Found::Key(index) => {
                    self.seen |= 1 << index;
                    self.expected = index + 1;
                    return Some(index);
                }
                Found::End => {
                    reader.errors.leave();
                    return None;
                }
                Found::Other => {}
            }
        }
        self.search_any_keys(reader)
    }

    #[inline(never)]
    fn search_any_keys(&mut self, reader: &mut Reader) -> Option<usize> {
        loop {
            // On a syntax error the reader halts, and `entries` ends below.
            if let Some(key) = reader.key()
                && let Some(index) = self.admit(reader, &key)
            {
                self.mark = reader.errors.mark();
                self.expected = index + 1;
                return Some(index);
            }
            if !self.entries.next(reader) {
                return None;
            }
        }
    }

    /// The field to read for `key`. Otherwise its value is skipped.
    fn admit(&mut self, reader: &mut Reader, key: &str) -> Option<usize> {
        let position = reader.position();

        if let Some(index) = self.fields.find(key, reader) {
            let takes = self.is_flattened || self.fields.has_flatten;
            self.entries.claim(reader, if takes { Claim::Taken } else { Claim::Known });
            if self.see(index) {
                return Some(index);
            }
            self.is_valid = false;
            reader.duplicate_field(position, self.fields.name(index));
        } else if self.tag == Some(key) {
            self.tags_met += 1;
        } else if self.fields.denies_unknown && !self.is_flattened && !self.fields.has_flatten {
            self.is_valid = false;
            self.entries.acknowledge(reader);
            reader.unknown_field(position, key, self.fields.names());
        }
        if !reader.errors.is_halted() {
            reader.skip();
        }
        None
    }

    /// Whether this is the field's first time.
    fn see(&mut self, index: usize) -> bool {
        if index >= 64 {
            let is_first = !self.seen_past_64.contains(&index);
            self.seen_past_64.extend(is_first.then_some(index));
            return is_first;
        }
        let is_first = self.seen & (1 << index) == 0;
        self.seen |= 1 << index;
        is_first
    }

    /// Reads a `flatten` field from the entries that are left.
    pub fn flatten<'de, T>(&self, reader: &mut Reader<'de>, read: impl FnOnce(&mut Reader<'de>) -> Slot<T>) -> Slot<T> {
        if let Some(share) = reader.shares.last_mut() {
            share.is_flattened = true;
        }
        let position = self.entries.position;
        reader.reread(position, |reader| Some(read(reader))).unwrap_or_else(|| Slot::of(position, None))
    }

    /// Ends the struct. `None` if it had a key too many, or the reading has halted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(mut self, reader: &mut Reader) -> Option<()> {
        if self.fields.has_flatten {
            if self.fields.denies_unknown && !reader.errors.is_halted() {
                self.is_valid &= reader.reread(self.entries.position, deny_unclaimed).is_some();
            }
            reader.end_share();
        } else if self.tags_met == 1
            && let Some(share) = reader.shares.last_mut()
        {
            share.has_one_tag = true;
        }
        (self.is_valid && !reader.errors.is_halted()).then_some(())
    }
}

/// Puts the errors since `mark` under a field's name, and gives the new mark.
#[cold]
fn name_errors(reader: &mut Reader, mark: usize, fields: &Fields, index: usize) -> usize {
    reader.errors.under(mark, fields.name(index));
    reader.errors.mark()
}

fn deny_unclaimed(reader: &mut Reader) -> Option<()> {
    let names = reader.share()?.names.clone();
    let mut entries = reader.entries()?;
    let mut is_valid = true;
    while entries.next(reader) {
        let Some(key) = reader.key() else { continue };
        if entries.claimed(reader) == Claim::Unknown {
            is_valid = false;
            entries.acknowledge(reader);
            reader.unknown_field(reader.position(), &key, names.iter().copied());
        }
        reader.skip();
    }
    is_valid.then_some(())
}

//! Walks the items of a list and the entries of an object.

use super::Reader;
use crate::schema::{
    description::is_alike,
    error::{Expected, Segment, kinds},
    input::{Container, SyntaxError, Token},
};
use alloc::borrow::Cow;
use core::mem::replace;

/// The items of a list. Each one's errors go under its index.
pub struct List {
    pub(super) position: usize,
    count: usize,
    mark: usize,
    /// Coercion made this list of one value.
    is_lone: bool,
}

impl<'de> Reader<'de> {
    #[inline]
    fn open(&mut self) -> Option<()> {
        let Some(depth_left) = self.errors.depth_left.checked_sub(1) else { return self.ok(Err(SyntaxError::TooDeep)) };
        self.errors.depth_left = depth_left;
        Some(())
    }

    /// Moves to the next item or key, if there is one and reading goes on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, container: Container, is_first: bool) -> bool {
        let has_more = !self.errors.is_halted() && {
            let advanced = self.input.advance(container, is_first);
            self.ok(advanced) == Some(true)
        };
        if !has_more {
            self.errors.leave();
        }
        has_more
    }

    /// Steps into a list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn list(&mut self) -> Option<List> {
        let position = self.position();
        if self.input.peek() != Token::List {
            return self.other_list();
        }
        self.open()?;
        self.input.open();
        Some(List { position, count: 0, mark: self.errors.mark(), is_lone: false })
    }

    /// Steps into what stands for a list.
    #[inline(never)]
    fn other_list(&mut self) -> Option<List> {
        let (position, token) = (self.position(), self.input.peek());
        let is_lone = !self.input.is_at_numbered_items() && !self.input.is_at_nothing();
        if is_lone && (!self.coerces || token == Token::Null) {
            return self.mismatch(Expected::List);
        }
        self.open()?;
        if !is_lone {
            self.input.open();
        }
        Some(List { position, count: 0, mark: self.errors.mark(), is_lone })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn entries(&mut self) -> Option<Entries> {
        if self.input.tag().is_some() { self.mismatch(Expected::Object) } else { self.entries_or_tag() }
    }

    /// Steps into an object. A value with a tag is one too, with that tag as its only key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn entries_or_tag(&mut self) -> Option<Entries> {
        if self.input.peek() != Token::Object && !self.input.is_at_nothing() {
            return self.mismatch(Expected::Object);
        }
        let (position, is_shared) = (self.position(), self.share().is_some());
        if is_shared {
            self.claim_tag();
        }
        self.open()?;
        self.input.open();
        Some(Entries { position, count: 0, is_shared })
    }

    /// Steps into a JSON object of which nobody else takes anything but `tag`, and past that if it comes first.
    pub(super) fn entries_beside(&mut self, tag: FoundTag) -> Option<Entries> {
        let position = self.position();
        self.open()?;
        self.input.seek(if tag.entry == 0 { tag.end } else { position + 1 });
        Some(Entries { position, count: usize::from(tag.entry == 0), is_shared: false })
    }

    /// This is left until someone needs the claims, which a plain struct does not.
    #[inline(never)]
    fn claim_tag(&mut self) {
        if let Some(share) = self.shares.last_mut()
            && let Some(tag) = share.tag
        {
            share.claim(tag.entry, Claim::Taken);
        }
    }

    pub(super) fn key(&mut self) -> Option<Cow<'de, str>> {
        let key = self.input.key();
        self.follow_layer();
        self.ok(key)
    }

    /// The one of `names` that `key` stands for, if the source spells names loosely.
    pub(super) fn loose_match(
        &self,
        key: &str,
        names: impl Iterator<Item = &'static str> + Clone,
    ) -> Option<&'static str> {
        if !self.input.dialect().has_loose_names {
            return None;
        }
        let alike = names.clone().find(|name| is_alike(name, key))?;
        Some(names.into_iter().find(|name| *name == key).unwrap_or(alike))
    }

    /// Reads a key, spelled as in `names` if it stands for one of them.
    pub(super) fn key_among(&mut self, names: impl Iterator<Item = &'static str> + Clone) -> Option<Cow<'de, str>> {
        let key = self.key()?;
        Some(self.loose_match(&key, names).map_or(key, Cow::Borrowed))
    }

    /// Reads the key at the cursor as a value, and moves to the entry's own value.
    #[inline]
    pub(crate) fn typed_key<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let begun = self.input.begin_key();
        self.ok(begun)?;
        let before = replace(&mut self.is_in_key, true);
        let key = read(self);
        self.is_in_key = before;
        if self.errors.is_halted() {
            return Some(key);
        }
        let ended = self.input.end_key();
        self.follow_layer();
        self.ok(ended).map(|()| key)
    }

    /// The path segment of the entry whose key is at `position`.
    #[cold]
    pub(crate) fn key_segment(&mut self, position: usize) -> Segment {
        let end = self.position();
        self.input.seek(position);
        let key = self.input.key().unwrap_or_default();
        self.input.seek(end);
        Segment::key(&key)
    }

    /// The share of the object at the cursor.
    #[inline]
    pub(super) fn share(&self) -> Option<&Share> {
        self.shares.last().filter(|share| share.position == self.position())
    }

    /// Whether the next value is a `flatten` field.
    #[inline]
    pub(crate) fn is_flattened(&self) -> bool {
        self.share().is_some_and(|share| share.is_flattened)
    }

    /// Lets several types read the object at the cursor. The entries that they take are hidden until `end_share`.
    pub(super) fn begin_share(&mut self) {
        self.claim_tag();
        let claims = self.share().map(|outer| outer.claims.clone()).unwrap_or_default();
        self.input.expect_rereading();
        self.shares.push(Share { claims, ..Share::new(self.position(), None) });
    }

    /// Ends a share, and tells the one around it which entries turned out to be known.
    pub(super) fn end_share(&mut self) {
        let Some(inner) = self.shares.pop() else { return };
        if let Some(outer) = self.shares.last_mut().filter(|outer| outer.position == inner.position) {
            inner.claims.iter().enumerate().for_each(|(entry, claim)| outer.claim(entry, Claim::Known.min(*claim)));
            outer.names.extend(inner.names);
        }
    }
}

impl List {
    /// Moves to the next item and gives its index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, reader: &mut Reader) -> Option<usize> {
        reader.errors.under(self.mark, self.count.wrapping_sub(1));
        self.mark = reader.errors.mark();
        let is_first = self.count == 0;
        let has_more = if self.is_lone { is_first } else { reader.advance(Container::List, is_first) };
        if !has_more {
            if self.is_lone {
                reader.errors.leave();
            }
            return None;
        }
        self.count += 1;
        Some(self.count - 1)
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// Skips an item that a tuple has no member for.
    pub fn skip(&self, reader: &mut Reader) {
        reader.skip();
    }

    /// Ends a tuple or an array, which needs from `least` to `most` items.
    #[inline]
    pub fn close(&self, reader: &mut Reader, least: usize, most: usize) -> Option<()> {
        match self.count {
            _ if reader.errors.is_halted() => None,
            count if (least..=most).contains(&count) => Some(()),
            _ if least == most => reader.fail(self.position, || kinds::LEN_ITEMS.with("len", most)),
            count if count < least => reader.fail(self.position, || kinds::MIN_ITEMS.with("min", least)),
            _ => reader.fail(self.position, || kinds::MAX_ITEMS.with("max", most)),
        }
    }
}

/// An object that several types read in turn: a struct and its `flatten` fields, or a tag and its variant.
pub struct Share {
    position: usize,
    /// By the entry's place in the object.
    pub(super) claims: Vec<Claim>,
    /// The fields of the readers so far, to suggest for an unknown one.
    pub(super) names: Vec<&'static str>,
    /// The reader is a `flatten` field, which takes its entries and leaves the others alone.
    pub(super) is_flattened: bool,
    pub(super) tag: Option<FoundTag>,
    /// A struct has read all of the object, and met the tag only once.
    pub(super) has_one_tag: bool,
}

/// An enum's tag that was found by looking ahead in JSON text.
#[derive(Clone, Copy)]
pub struct FoundTag {
    pub key: &'static str,
    /// Its place in the object.
    pub entry: usize,
    /// The position after its value.
    pub end: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    Unknown,
    /// Read, yet still shown to later readers, as serde does with the entries of a flattened map or tagged enum.
    Known,
    Taken,
}

impl Share {
    #[inline]
    pub(super) fn new(position: usize, tag: Option<FoundTag>) -> Self {
        Self { position, claims: Vec::new(), names: Vec::new(), is_flattened: false, tag, has_one_tag: false }
    }

    pub(super) fn claim(&mut self, entry: usize, claim: Claim) {
        if self.claims.len() <= entry {
            self.claims.resize(entry + 1, Claim::Unknown);
        }
        self.claims[entry] = claim.max(self.claims[entry]);
    }
}

/// The entries of an object, less those that another reader has taken.
#[derive(Clone, Copy)]
pub struct Entries {
    pub(super) position: usize,
    pub(super) count: usize,
    pub(super) is_shared: bool,
}

impl Entries {
    /// Moves to the next key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, reader: &mut Reader) -> bool {
        while reader.advance(Container::Object, self.count == 0) {
            self.count += 1;
            if !self.is_shared || self.claimed(reader) != Claim::Taken {
                return true;
            }
            reader.key().and_then(|_| reader.skip());
        }
        false
    }

    pub(super) fn claimed(&self, reader: &Reader) -> Claim {
        reader.shares.last().and_then(|share| share.claims.get(self.count - 1)).copied().unwrap_or(Claim::Unknown)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn claim(&self, reader: &mut Reader, claim: Claim) {
        if self.is_shared
            && let Some(share) = reader.shares.last_mut()
        {
            share.claim(self.count - 1, claim);
        }
    }

    /// Says that the present entry has a reader.
    #[inline]
    pub fn acknowledge(&self, reader: &mut Reader) {
        self.claim(reader, Claim::Known);
    }
}

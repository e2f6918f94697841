//! Hands a list's items, an object's entries or an enum's variant to a serde visitor.

use super::{
    DeError, Reader,
    containers::{Claim, Entries, List},
};
use crate::schema::error::{Expected, Segment, kinds};
use serde::{
    Deserialize, Deserializer,
    de::{DeserializeSeed, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor},
};

pub type Outcome<T> = Result<T, DeError>;

/// For a failure that has been recorded already.
pub fn halted() -> DeError {
    kinds::INVALID.error().into()
}

pub struct Items<'a, 'de> {
    pub reader: &'a mut Reader<'de>,
    /// `None` once it has ended.
    pub list: Option<List>,
}

impl Items<'_, '_> {
    pub fn advance(&mut self) -> Option<usize> {
        let index = self.list.as_mut()?.next(self.reader);
        self.list.take_if(|_| index.is_none());
        index
    }
}

impl<'de> SeqAccess<'de> for Items<'_, 'de> {
    type Error = DeError;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
        let Some(index) = self.advance() else { return Ok(None) };
        let item = self.reader.whole_value(|reader| seed.deserialize(reader));
        item.map(Some).map_err(|error| error.under(Segment::Index(index)))
    }
}

impl DeError {
    fn under(mut self, segment: Segment) -> Self {
        self.error.put_under(segment);
        self
    }
}

pub struct Pairs<'a, 'de> {
    reader: &'a mut Reader<'de>,
    /// `None` once it has ended.
    entries: Option<Entries>,
    pub only: Option<&'a [&'a str]>,
    key_position: usize,
}

impl<'a, 'de> Pairs<'a, 'de> {
    pub fn open(reader: &'a mut Reader<'de>, only: Option<&'a [&'a str]>) -> Self {
        Self { entries: reader.entries_or_tag(), reader, only, key_position: 0 }
    }

    /// Moves to the next key that is ours.
    pub fn advance(&mut self) -> bool {
        while let Some(entries) = &mut self.entries
            && entries.next(self.reader)
        {
            self.key_position = self.reader.position();
            let Some(only) = self.only else {
                entries.acknowledge(self.reader);
                return true;
            };
            if self.reader.key().is_some_and(|key| only.contains(&&*key)) {
                entries.claim(self.reader, Claim::Taken);
                self.reader.input.seek(self.key_position);
                return true;
            }
            self.reader.skip();
        }
        self.entries = None;
        false
    }

    fn key<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<S::Value> {
        self.reader.typed_key(|reader| reader.whole_value(|reader| seed.deserialize(reader))).ok_or_else(halted)?
    }

    fn value<T>(&mut self, read: impl FnOnce(&mut Reader<'de>) -> Outcome<T>) -> Outcome<T> {
        self.reader.whole_value(read).map_err(|error| error.under(self.reader.key_segment(self.key_position)))
    }
}

impl<'de> MapAccess<'de> for Pairs<'_, 'de> {
    type Error = DeError;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
        let key = self.advance().then(|| self.key(seed)).transpose();
        key.map_err(|error| error.under(self.reader.key_segment(self.key_position)))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<S::Value> {
        self.value(|reader| seed.deserialize(reader))
    }
}

impl<'de> EnumAccess<'de> for &mut Pairs<'_, 'de> {
    type Error = DeError;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Outcome<(S::Value, Self)> {
        if !self.advance() {
            return Err(Expected::Other("an object with a variant's name as a key").error().into());
        }
        Ok((self.key(seed)?, self))
    }
}

impl<'de> VariantAccess<'de> for &mut Pairs<'_, 'de> {
    type Error = DeError;

    fn unit_variant(self) -> Outcome<()> {
        self.value(|reader| <()>::deserialize(reader))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Outcome<S::Value> {
        self.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Outcome<V::Value> {
        self.value(|reader| reader.deserialize_any(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &'static [&'static str], visitor: V) -> Outcome<V::Value> {
        self.tuple_variant(0, visitor)
    }
}

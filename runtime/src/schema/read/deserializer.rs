//! The reader as a serde `Deserializer`, for `opaque`, `with` and other crates' types.

use super::{
    DeError, Reader,
    containers::{Claim, Entries, List},
    scalars::{exact_integer, float_from_text, json_float},
};
use crate::schema::{
    error::{Expected, Segment, kinds},
    input::{Input, Scalar, TOML_DATE, Token},
    num::Num,
};
use alloc::borrow::Cow;
use serde::{
    Deserialize, Deserializer,
    de::{
        self, DeserializeSeed, EnumAccess, IntoDeserializer, MapAccess, SeqAccess, VariantAccess, Visitor,
        value::MapDeserializer,
    },
};

type Outcome<T> = Result<T, DeError>;

/// The prefix of the names by which serde_json recognises its own types, such as `RawValue`.
const SERDE_JSON_TYPES: &str = "$serde_json::private::";

/// What the visitor asked for, which matters where text may stand for something else.
#[derive(Clone, Copy, PartialEq)]
enum Hint {
    Any,
    Bool,
    Integer,
    Float,
    Text,
    List,
    Object,
}

/// For a failure that has been recorded already.
fn halted() -> DeError {
    kinds::INVALID.error().into()
}

impl<'de> Reader<'de> {
    /// Runs foreign code on one value, and leaves the cursor after that value whatever the code did.
    pub(super) fn whole_value<T>(&mut self, read: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let (position, depth_left) = (self.position(), self.errors.depth_left);
        let mut outcome = read(self);
        if let Err(DeError { error, .. }) = &mut outcome {
            error.set_position(error.position().unwrap_or(position));
            self.input.expect_rereading();
        }
        if outcome.is_err() || self.position() == position {
            self.errors.depth_left = depth_left;
            self.input.seek(position);
            if !self.errors.is_halted() {
                self.skip();
            }
        }
        if self.errors.is_halted() { Err(halted()) } else { outcome }
    }

    fn visit<V: Visitor<'de>>(&mut self, hint: Hint, visitor: V) -> Outcome<V::Value> {
        self.whole_value(|reader| match reader.input.peek() {
            token if !reader.may_offer(token, hint) => Err(de::Error::invalid_type(de::Unexpected::Unit, &visitor)),
            Token::List => reader.visit_list(visitor),
            Token::Object => reader.visit_object(None, visitor),
            _ => {
                let scalar = reader.scalar().ok_or_else(halted)?;
                visit_scalar(reader.hinted(scalar, hint)?, visitor)
            }
        })
    }

    /// serde_json shows a visitor only the kind of value that it asked for, even if it would take another.
    fn may_offer(&self, token: Token, hint: Hint) -> bool {
        let wanted = match hint {
            Hint::Any => token,
            Hint::Bool | Hint::Integer | Hint::Float => Token::Other,
            Hint::Text => Token::Text,
            Hint::List => Token::List,
            Hint::Object => Token::Object,
        };
        token == wanted || self.coerces || self.is_in_key || !matches!(self.input, Input::Json(_))
    }

    fn hinted(&self, scalar: Scalar<'de>, hint: Hint) -> Outcome<Scalar<'de>> {
        let number = match (&scalar, hint) {
            (_, Hint::Bool) => return Ok(self.as_bool(&scalar).map_or(scalar, Scalar::Bool)),
            (_, Hint::Text) if self.coerces => return Ok(scalar.into_text().map_or(Scalar::Null, Scalar::Text)),
            (Scalar::Digits(digits), Hint::Integer) => exact_integer(digits).or_else(|| Some(json_float(digits))),
            (Scalar::Digits(digits), _) => Some(json_float(digits)),
            (Scalar::Text(text), Hint::Integer) => self.as_digits(text, true).as_deref().and_then(exact_integer),
            (Scalar::Text(text), Hint::Float) => self.as_digits(text, false).as_deref().and_then(float_from_text),
            _ => None,
        };
        number.map_or(Ok(scalar), |number| {
            number.map(Scalar::Number).map_err(|_| Expected::Other("a number that is not so large").error().into())
        })
    }

    fn visit_list<V: Visitor<'de>>(&mut self, visitor: V) -> Outcome<V::Value> {
        let mut items = Items { list: self.list(), reader: self };
        let value = visitor.visit_seq(&mut items)?;
        if items.advance().is_some() { Err(Expected::Other("a shorter list").error().into()) } else { Ok(value) }
    }

    /// `only` is the keys that a `flatten` field takes.
    fn visit_object<V: Visitor<'de>>(&mut self, only: Option<&[&str]>, visitor: V) -> Outcome<V::Value> {
        let mut pairs = Pairs::open(self, only);
        let value = visitor.visit_map(&mut pairs)?;
        if pairs.advance() { Err(Expected::Other("an object with fewer keys").error().into()) } else { Ok(value) }
    }
}

fn visit_scalar<'de, V: Visitor<'de>>(scalar: Scalar<'de>, visitor: V) -> Outcome<V::Value> {
    match scalar {
        Scalar::Null => visitor.visit_unit(),
        Scalar::Undecodable => Err(Expected::Text.error().into()),
        Scalar::Bool(value) => visitor.visit_bool(value),
        Scalar::Number(Num::Int(whole)) => match (u64::try_from(whole), i64::try_from(whole)) {
            (Ok(whole), _) => visitor.visit_u64(whole),
            (_, Ok(whole)) => visitor.visit_i64(whole),
            _ => visitor.visit_i128(whole),
        },
        Scalar::Number(Num::Big(whole)) => visitor.visit_u128(whole),
        Scalar::Number(Num::Float(value)) => visitor.visit_f64(value),
        Scalar::Number(Num::Single(value)) => visitor.visit_f32(value),
        Scalar::Text(Cow::Borrowed(text)) => visitor.visit_borrowed_str(text),
        Scalar::Text(text) | Scalar::Digits(text) => visitor.visit_string(text.into_owned()),
        Scalar::Bytes(Cow::Borrowed(bytes)) => visitor.visit_borrowed_bytes(bytes),
        Scalar::Bytes(Cow::Owned(bytes)) => visitor.visit_byte_buf(bytes),
    }
}

macro_rules! hints {
    ($($hint:ident: $($method:ident)*;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
            self.visit(Hint::$hint, visitor)
        }
    )*)*};
}

impl<'de> Deserializer<'de> for &mut Reader<'de> {
    type Error = DeError;

    hints! {
        Any: deserialize_any;
        Object: deserialize_map;
        Bool: deserialize_bool;
        Integer: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128;
        Integer: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128;
        Float: deserialize_f32 deserialize_f64;
        Text: deserialize_char deserialize_str deserialize_string deserialize_identifier;
    }

    fn is_human_readable(&self) -> bool {
        !matches!(&self.input, Input::Tape(tape) if !tape.is_human_readable)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.whole_value(|_| visitor.visit_unit())
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.input.peek() != Token::Text {
            return self.deserialize_any(visitor);
        }
        self.whole_value(|reader| match reader.text().ok_or_else(halted)? {
            Cow::Borrowed(text) => visitor.visit_borrowed_bytes(text.as_bytes()),
            Cow::Owned(text) => visitor.visit_byte_buf(text.into_bytes()),
        })
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        self.deserialize_bytes(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.take_null() || self.take_blank() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.share().is_some() { self.deserialize_ignored_any(visitor) } else { self.deserialize_any(visitor) }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Outcome<V::Value> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &'static str, visitor: V) -> Outcome<V::Value> {
        let start = self.position();
        if name.starts_with(SERDE_JSON_TYPES)
            && let Input::Json(scanner) = &self.input
            && let Cow::Borrowed(text) = scanner.text
        {
            self.skip().ok_or_else(halted)?;
            let mut json = serde_json::Deserializer::from_str(&text[start..self.position()]);
            return json.deserialize_newtype_struct(name, visitor).map_err(de::Error::custom);
        }
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.coerces && self.input.peek() != Token::Null {
            return self.whole_value(|reader| reader.visit_list(visitor));
        }
        self.visit(Hint::List, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Outcome<V::Value> {
        self.visit(Hint::List, visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(self, _: &'static str, _: usize, visitor: V) -> Outcome<V::Value> {
        self.visit(Hint::List, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Outcome<V::Value> {
        if fields == [TOML_DATE] && self.input.peek() == Token::Text {
            let date = self.text().ok_or_else(halted)?;
            return visitor.visit_map(MapDeserializer::new([(TOML_DATE, date)].into_iter()));
        }
        if self.is_flattened() {
            return self.whole_value(|reader| reader.visit_object(Some(fields), visitor));
        }
        self.deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Outcome<V::Value> {
        self.whole_value(|reader| match reader.input.peek() {
            Token::Text => visitor.visit_enum(reader.text().ok_or_else(halted)?.into_deserializer()),
            Token::Object => {
                let only = reader.is_flattened().then_some(variants);
                let mut pairs = Pairs::open(reader, only);
                let value = visitor.visit_enum(&mut pairs)?;
                pairs.only = only.and(Some(&[]));
                if pairs.advance() { Err(Expected::Other("an object with one key").error().into()) } else { Ok(value) }
            }
            _ => Err(de::Error::invalid_type(de::Unexpected::Unit, &visitor)),
        })
    }
}

struct Items<'a, 'de> {
    reader: &'a mut Reader<'de>,
    /// `None` once it has ended.
    list: Option<List>,
}

impl Items<'_, '_> {
    fn advance(&mut self) -> Option<usize> {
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

struct Pairs<'a, 'de> {
    reader: &'a mut Reader<'de>,
    /// `None` once it has ended.
    entries: Option<Entries>,
    only: Option<&'a [&'a str]>,
    key_position: usize,
}

impl<'a, 'de> Pairs<'a, 'de> {
    fn open(reader: &'a mut Reader<'de>, only: Option<&'a [&'a str]>) -> Self {
        Self { entries: reader.entries(), reader, only, key_position: 0 }
    }

    /// Moves to the next key that is ours.
    fn advance(&mut self) -> bool {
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

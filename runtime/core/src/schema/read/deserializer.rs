//! The reader as a serde `Deserializer`, for `opaque`, `with` and other crates' types.

use super::{
    DeError, Reader,
    access::{Items, Outcome, Pairs, halted},
    scalars::{exact_integer, float_from_text, json_number, wide_integer},
};
use crate::schema::{
    error::{Expected, kinds},
    input::{Input, JSON_NUMBER, Node, Scalar, TOML_DATE, Token, has_arbitrary_precision},
    num::Num,
};
use alloc::borrow::Cow;
use core::any::type_name;
use serde::{
    Deserialize, Deserializer,
    de::{
        self, IntoDeserializer, Visitor,
        value::{BorrowedStrDeserializer, MapDeserializer},
    },
};
use serde_json::{Number, Value};

/// The prefix of the names by which serde_json recognises its own types, such as `RawValue`.
const SERDE_JSON_TYPES: &str = "$serde_json::private::";

/// What the visitor asked for, which matters where text may stand for something else.
#[derive(Clone, Copy, PartialEq)]
enum Hint {
    Any,
    Bool,
    Integer,
    /// Of 128 bits.
    Wide {
        is_signed: bool,
    },
    Float {
        is_single: bool,
    },
    Text,
    List,
    Object,
}

/// The types that serde's data model cannot give a number or a date to without loss. Each has a way round that.
#[derive(Clone, Copy)]
enum Wanted {
    Json,
    Toml,
    Decimal,
    Other,
}

impl Wanted {
    /// A visitor's type need not be `'static`, so it has no `TypeId`. Nor need its crate be a dependency of ours.
    #[inline]
    fn of(name: &str) -> Self {
        match name {
            _ if name == type_name::<Value>() || name == type_name::<Number>() => Self::Json,
            "toml::value::Value" => Self::Toml,
            "rust_decimal::decimal::Decimal" => Self::Decimal,
            _ => Self::Other,
        }
    }
}

enum Offer<'de> {
    Scalar(Scalar<'de>),
    /// As an object of one entry, whose key the type knows.
    Wrapped(&'static str, Cow<'de, str>),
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
            _ if hint != Hint::Any
                && let Some(tag) = reader.input.tag() =>
            {
                Err(kinds::unread_tag(tag).into())
            }
            Token::List => reader.visit_list(visitor),
            Token::Object => reader.visit_object(None, visitor),
            Token::Null if hint == Hint::List && reader.input.is_at_nothing() => reader.visit_list(visitor),
            Token::Null if hint == Hint::Object && reader.input.is_at_nothing() => reader.visit_object(None, visitor),
            _ => {
                let wanted = Wanted::of(type_name::<V::Value>());
                match reader.offer(hint, wanted)? {
                    Offer::Scalar(scalar) => visit_scalar(scalar, visitor),
                    Offer::Wrapped(key, text) => visitor.visit_map(MapDeserializer::new([(key, text)].into_iter())),
                }
            }
        })
    }

    /// Reads the scalar at the cursor in the form that loses nothing for this visitor.
    fn offer(&mut self, hint: Hint, wanted: Wanted) -> Outcome<Offer<'de>> {
        if (hint == Hint::Text
            || hint == Hint::Any && self.input.node_at(self.position()).is_some_and(Node::is_only_text))
            && let Some(text) = self.take_spelling()
        {
            return Ok(Offer::Scalar(Scalar::Text(text)));
        }
        let is_date = matches!(self.input.node_at(self.position()), Some(Node::Date(_)));
        Ok(match (self.scalar().ok_or_else(halted)?, wanted) {
            (Scalar::Text(date), Wanted::Toml) if is_date => Offer::Wrapped(TOML_DATE, date),
            (Scalar::Digits(digits), Wanted::Json) if has_arbitrary_precision() => Offer::Wrapped(JSON_NUMBER, digits),
            (Scalar::Digits(digits), Wanted::Decimal) => Offer::Scalar(Scalar::Text(digits)),
            // serde_json would make null of it.
            (Scalar::Number(number), Wanted::Json) if !number.to_f64().is_finite() => {
                return Err(kinds::FINITE.error().into());
            }
            (scalar, _) => Offer::Scalar(self.hinted(scalar, hint)?),
        })
    }

    /// serde_json shows a visitor only the kind of value that it asked for, even if it would take another.
    fn may_offer(&self, token: Token, hint: Hint) -> bool {
        let wanted = match hint {
            Hint::Any => token,
            Hint::Bool | Hint::Integer | Hint::Wide { .. } | Hint::Float { .. } => Token::Other,
            Hint::Text => Token::Text,
            Hint::List => Token::List,
            Hint::Object => Token::Object,
        };
        token == wanted || self.coerces || self.is_in_key || !matches!(self.input, Input::Json(_))
    }

    fn hinted(&self, scalar: Scalar<'de>, hint: Hint) -> Outcome<Scalar<'de>> {
        let number = match (&scalar, hint) {
            (_, Hint::Bool) => return Ok(self.as_bool(&scalar).map_or(scalar, Scalar::Bool)),
            (_, Hint::Text) if self.coerces => return Ok(scalar.into_exact_text().map_or(Scalar::Null, Scalar::Text)),
            (Scalar::Digits(digits), Hint::Integer | Hint::Wide { .. }) => {
                exact_integer(digits).or_else(|| json_number(digits))
            }
            (Scalar::Digits(digits), Hint::Float { is_single: true }) => float_from_text(digits, true),
            (Scalar::Digits(digits), _) => json_number(digits),
            (Scalar::Text(text), Hint::Integer | Hint::Wide { .. }) => {
                self.as_digits(text, true).as_deref().and_then(exact_integer)
            }
            (Scalar::Text(text), Hint::Float { is_single }) => {
                self.as_digits(text, false).and_then(|digits| float_from_text(&digits, is_single))
            }
            (Scalar::Bytes(bytes), Hint::Wide { is_signed }) => wide_integer(bytes, is_signed).map(Ok),
            _ => None,
        };
        number.map_or(Ok(scalar), |number| {
            number.map(Scalar::Number).map_err(|_| Expected::Other("a number that is not so large").error().into())
        })
    }

    /// The next value as JSON text: as it was written, if that is JSON.
    #[cfg_attr(debug_assertions, inline)]
    fn json_text(&mut self) -> Outcome<Cow<'de, str>> {
        let start = self.position();
        if !matches!(self.input, Input::Json(_)) {
            return Value::deserialize(self).map(|value| value.to_string().into());
        }
        match (self.skip(), &self.input) {
            (Some(()), Input::Json(scanner)) => Ok(scanner.slice(start..self.position())),
            _ => Err(halted()),
        }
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
    ($($hint:expr => $($method:ident)*;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
            self.visit($hint, visitor)
        }
    )*)*};
}

impl<'de> Deserializer<'de> for &mut Reader<'de> {
    type Error = DeError;

    hints! {
        Hint::Any => deserialize_any;
        Hint::Object => deserialize_map;
        Hint::Bool => deserialize_bool;
        Hint::Integer => deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64;
        Hint::Integer => deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64;
        Hint::Wide { is_signed: true } => deserialize_i128;
        Hint::Wide { is_signed: false } => deserialize_u128;
        Hint::Float { is_single: true } => deserialize_f32;
        Hint::Float { is_single: false } => deserialize_f64;
        Hint::Text => deserialize_char deserialize_str deserialize_string deserialize_identifier;
    }

    fn is_human_readable(&self) -> bool {
        self.input.is_human_readable()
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
        let is_list = !self.input.is_human_readable() && self.input.peek() == Token::List;
        if is_list {
            self.unit().ok_or_else(halted).and_then(|()| visitor.visit_unit())
        } else {
            self.deserialize_unit(visitor)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &'static str, visitor: V) -> Outcome<V::Value> {
        if !name.starts_with(SERDE_JSON_TYPES) {
            return visitor.visit_newtype_struct(self);
        }
        match self.json_text()? {
            Cow::Borrowed(text) => {
                visitor.visit_map(MapDeserializer::new([(name, BorrowedStrDeserializer::new(text))].into_iter()))
            }
            Cow::Owned(text) => visitor.visit_map(MapDeserializer::new([(name, text)].into_iter())),
        }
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
        let is_no_list = self.input.is_at_nothing() || self.input.tag().is_some();
        if is_no_list { self.deserialize_map(visitor) } else { self.deserialize_any(visitor) }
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

//! Fills a tape from a serde format, in one pass.

use super::{
    Dialect, SyntaxError, Token,
    json_number::is_json_number,
    request::Request,
    tape::{Node, Tape},
};
use core::fmt;
use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor};

/// These formats hand over a date or an exact number as an object with one such key.
pub const TOML_DATE: &str = "$__toml_private_datetime";
pub const JSON_NUMBER: &str = "$serde_json::private::Number";

/// ciborium hands over a value with any tag as an enum's variant of this name.
const CBOR_TAG: &str = "@@TAGGED@@";

impl<'de> Tape<'de> {
    /// Records all that `deserializer` gives. If it fails midway, the nodes before the failure are kept.
    pub fn record<D: Deserializer<'de>>(deserializer: D, depth: usize) -> Self {
        Self::recorded(deserializer, |format, tape| Recorder { tape, depth, request: Request::Any }.deserialize(format))
    }

    /// As [`record`](Self::record), asking for a certain kind of value.
    pub fn record_as<D: Deserializer<'de>>(deserializer: D, depth: usize, request: Request) -> Self {
        let mut tape =
            Self::recorded(deserializer, |format, tape| request.send(format, Recorder { tape, depth, request }));
        // The format has met a value of another kind. Its own words would quote that value.
        if tape.nodes.is_empty() && tape.was_asked_what_is_expected.get() {
            tape.nodes.push(Node::Undecodable);
            (tape.syntax_error, tape.message) = (None, None);
        }
        tape
    }

    fn recorded<D: Deserializer<'de>>(
        deserializer: D,
        fill: impl FnOnce(D, &mut Self) -> Result<(), D::Error>,
    ) -> Self {
        let mut tape =
            Self { is_human_readable: deserializer.is_human_readable(), ..Self::of(Vec::new(), Dialect::default()) };
        if let Err(error) = fill(deserializer, &mut tape) {
            tape.syntax_error.get_or_insert(SyntaxError::End);
            tape.message = Some(error.to_string());
        }
        tape
    }

    fn close(&mut self, start: usize, token: Token) {
        if let (Token::Object, [key, value]) = (token, &self.nodes[start + 1..]) {
            let unwrapped = match (key.text(), value.text()) {
                (Some(TOML_DATE), Some(date)) => Some(Node::Date(date.into())),
                (Some(JSON_NUMBER), Some(digits)) if is_json_number(digits) => Some(Node::Digits(digits.into())),
                _ => None,
            };
            if let Some(node) = unwrapped {
                self.nodes.truncate(start);
                return self.nodes.push(node);
            }
        }
        self.nodes.push(Node::Close);
        self.nodes[start] = Node::Open { token, end: Some(self.nodes.len()) };
    }
}

struct Recorder<'a, 'de> {
    tape: &'a mut Tape<'de>,
    /// How many more levels may open.
    depth: usize,
    request: Request,
}

impl<'de> Recorder<'_, 'de> {
    fn push<E>(self, node: Node<'de>) -> Result<(), E> {
        self.tape.bytes_held += node.bytes_held();
        self.tape.nodes.push(node);
        Ok(())
    }

    fn container<E: de::Error>(
        mut self,
        token: Token,
        fill: impl FnOnce(&mut Recorder<'_, 'de>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(depth) = self.depth.checked_sub(1) else {
            self.tape.syntax_error = Some(SyntaxError::TooDeep);
            return Err(E::custom(SyntaxError::TooDeep.reason()));
        };
        let start = self.tape.nodes.len();
        self.tape.nodes.push(Node::Open { token, end: None });
        fill(&mut Recorder { depth, ..self.reborrow() })?;
        self.tape.close(start, token);
        Ok(())
    }

    fn reborrow(&mut self) -> Recorder<'_, 'de> {
        Recorder { tape: self.tape, depth: self.depth, request: self.request }
    }

    fn child(&mut self) -> Recorder<'_, 'de> {
        Recorder { request: Request::Any, ..self.reborrow() }
    }
}

impl<'de> DeserializeSeed<'de> for Recorder<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($visit:ident($($value:ident: $type:ty)?) => $node:expr;)*) => {$(
        fn $visit<E>(self $(, $value: $type)?) -> Result<(), E> {
            self.push($node)
        }
    )*};
}

impl<'de> Visitor<'de> for Recorder<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tape.was_asked_what_is_expected.set(!matches!(self.request, Request::Any));
        f.write_str(self.request.words())
    }

    scalars! {
        visit_unit() => Node::Null;

        visit_bool(value: bool) => Node::Bool(value);
        visit_i64(value: i64) => Node::Signed(value);
        visit_u64(value: u64) => Node::Unsigned(value);
        visit_i128(value: i128) => Node::Digits(value.to_string().into());
        visit_u128(value: u128) => Node::Digits(value.to_string().into());
        visit_f32(value: f32) => Node::Single(value);
        visit_f64(value: f64) => Node::Float(value);
        visit_borrowed_str(text: &'de str) => Node::Text(text);
        visit_str(text: &str) => Node::OwnedText(text.into());
        visit_string(text: String) => Node::OwnedText(text.into());
        visit_borrowed_bytes(bytes: &'de [u8]) => Node::Bytes(bytes);
        visit_bytes(bytes: &[u8]) => Node::OwnedBytes(bytes.into());
        visit_byte_buf(bytes: Vec<u8>) => Node::OwnedBytes(bytes.into());
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        // An empty YAML document comes this way. A written null comes as a unit.
        if self.tape.nodes.is_empty() && self.tape.is_human_readable && self.depth > 0 {
            return self.container(Token::Null, |_| Ok(()));
        }
        self.push(Node::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.deserialize(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.container(Token::List, |recorder| {
            while items.next_element_seed(recorder.child())?.is_some() {}
            Ok(())
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.container(Token::Object, |recorder| {
            let are_names = matches!(recorder.request, Request::Fields) && recorder.tape.is_human_readable;
            while entries.next_key_seed(Key { recorder: recorder.child(), is_name: are_names })?.is_some() {
                entries.next_value_seed(recorder.child())?;
            }
            Ok(())
        })
    }

    /// A tagged value, such as YAML's `!Card {..}`, is recorded as JSON would write it. CBOR's tags are dropped.
    fn visit_enum<A: EnumAccess<'de>>(mut self, tagged: A) -> Result<(), A::Error> {
        let Some(depth) = self.depth.checked_sub(1) else { return self.container(Token::Object, |_| Ok(())) };
        let start = self.tape.nodes.len();
        let ((), content) = tagged.variant_seed(self.child())?;
        let name = self.tape.nodes.drain(start..).next().unwrap_or(Node::Null);
        if name.text() == Some(CBOR_TAG) {
            return content.newtype_variant_seed(Recorder { depth, ..self.child() });
        }
        self.container(Token::Object, |recorder| {
            recorder.tape.nodes.push(name.text().map(|text| Node::Tag(text.into())).unwrap_or(name));
            content.newtype_variant_seed(recorder.child())
        })
    }
}

struct Key<'a, 'de> {
    recorder: Recorder<'a, 'de>,
    is_name: bool,
}

impl<'de> DeserializeSeed<'de> for Key<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        if self.is_name { format.deserialize_identifier(self.recorder) } else { format.deserialize_any(self.recorder) }
    }
}

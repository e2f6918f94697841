//! Applies the derive's sanitisers and coercions to JSON values.

use crate::{
    json_schema::{
        keywords::{exact, written},
        types::Types,
    },
    number,
    schema::{
        input::{Input, Tape},
        limits::Limits,
        num::Num,
        read::Reader,
        rules::{Edit, rule},
        traits::Parse,
    },
};
use alloc::sync::Arc;
use core::cmp::Ordering;
use serde_json::{Number, Value};

pub type MapFn = Arc<dyn Fn(Value) -> Value + Send + Sync>;

type Conversion = fn(&Value) -> Option<Value>;

macro_rules! sanitiser_kinds {
    ($($variant:ident $name:literal),*) => {
        /// A built-in sanitiser, without its arguments.
        #[derive(Clone, Copy)]
        pub enum SanitiserKind { $($variant),* }

        impl SanitiserKind {
            /// Its name in a stored schema.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            pub fn named(name: &str) -> Option<Self> {
                [$(Self::$variant),*].into_iter().find(|kind| kind.name() == name)
            }
        }
    };
}
sanitiser_kinds! {
    Trim "trim", Upper "upper", Lower "lower", Capitalize "capitalize", Title "title", CamelCase "camel_case",
    SnakeCase "snake_case", KebabCase "kebab_case", PadStart "pad_start", PadEnd "pad_end", Truncate "truncate",
    Clamp "clamp", Round "round"
}

pub enum Sanitiser {
    Rewrite(fn(Edit<String>)),
    Truncate(usize, String),
    Pad(fn(Edit<String>, usize, char), usize, char),
    Clamp(Number, Number),
    Round(i32),
    Map(MapFn),
}

/// Orders integers and floats together.
struct Exact<'a>(&'a Number);

impl PartialEq for Exact<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Exact<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        exact(self.0).compare(exact(other.0))
    }
}

impl Sanitiser {
    pub fn apply(&self, value: &mut Value) {
        match (self, value) {
            (Self::Rewrite(rewrite), Value::String(text)) => rewrite(Edit(Some(text))),
            (Self::Truncate(width, ellipsis), Value::String(text)) => {
                rule::truncate(Edit(Some(text)), *width, ellipsis)
            }
            (Self::Pad(pad, width, fill), Value::String(text)) => pad(Edit(Some(text)), *width, *fill),
            (Self::Clamp(low, high), Value::Number(own)) => {
                *own = number::clamp(Exact(own), Exact(low), Exact(high)).0.clone()
            }
            (Self::Round(digits), Value::Number(own)) => {
                if let Some(rounded) = round(own, *digits) {
                    *own = rounded;
                }
            }
            (Self::Map(change), value) => *value = change(value.take()),
            _ => {}
        }
    }
}

fn round(number: &Number, digits: i32) -> Option<Number> {
    use number::Round;
    match written(number) {
        Num::Int(whole) => Number::from_i128(whole.round_to(digits).clamp(i64::MIN.into(), u64::MAX.into())),
        float => Number::from_f64(float.to_f64().round_to(digits)),
    }
}

/// Turns the value into the first of `types` that it can be without loss, unless it has one of them.
pub fn coerce(value: &mut Value, types: Types) {
    if types.has(Types::of(value)) || value.is_null() {
        return;
    }
    let is_scalar = !value.is_array() && !value.is_object();
    let conversions: [(Types, Conversion); 4] = [
        (Types::INTEGER, |value| Some(Number::from_i128(read(value)?)?.into())),
        (Types::NUMBER, |value| read::<f64>(value).map(Value::from)),
        (Types::BOOLEAN, |value| read::<bool>(value).map(Value::from)),
        (Types::STRING, |value| read::<String>(value).map(Value::from)),
    ];
    let mut wanted = conversions.iter().filter(|(target, _)| is_scalar && types.has(*target));
    match wanted.find_map(|(_, convert)| convert(value)) {
        Some(converted) => *value = converted,
        None if types.has(Types::ARRAY) => *value = Value::Array([value.take()].into()),
        None => {}
    }
}

/// What a field of type `T` under `#[rules(coerce)]` makes of the scalar.
fn read<T: for<'de> Parse<'de>>(scalar: &Value) -> Option<T> {
    let mut reader = Reader::new(Input::Tape(Tape::record(scalar, 0)), Limits::new().max_errors(0).caps);
    reader.coerced(|reader| T::read_from(reader, &()))
}

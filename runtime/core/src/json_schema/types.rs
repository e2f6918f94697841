//! The types of JSON Schema.

#![cfg_attr(not(feature = "dynamic"), allow(dead_code))]

use crate::schema::error::Expected;
#[cfg(feature = "dynamic")]
use crate::schema::error::{Error, Param, kinds};
use serde_json::Value;

/// A set of JSON types.
#[derive(Clone, Copy, PartialEq)]
pub struct Types(pub u8);

impl Types {
    pub const NONE: Self = Self(0);
    pub const NULL: Self = Self(1);
    pub const BOOLEAN: Self = Self(2);
    pub const INTEGER: Self = Self(4);
    pub const FRACTION: Self = Self(8);
    pub const NUMBER: Self = Self(4 | 8);
    pub const STRING: Self = Self(16);
    pub const ARRAY: Self = Self(32);
    pub const OBJECT: Self = Self(64);
    pub const ANY: Self = Self(127);

    /// Each with its name in a schema. Integers are among the numbers, so they come after.
    const NAMED: [(Self, &str, Expected); 7] = [
        (Self::NUMBER, "number", Expected::Number),
        (Self::INTEGER, "integer", Expected::Integer),
        (Self::BOOLEAN, "boolean", Expected::Boolean),
        (Self::STRING, "string", Expected::Text),
        (Self::ARRAY, "array", Expected::List),
        (Self::OBJECT, "object", Expected::Object),
        (Self::NULL, "null", Expected::Null),
    ];

    pub fn named(name: &Value) -> Option<Self> {
        Self::NAMED.iter().find(|(_, known, _)| name == known).map(|(types, ..)| *types)
    }

    pub fn is_number(self) -> bool {
        self == Self::NUMBER || self == Self::INTEGER
    }

    #[inline(always)]
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Null => Self::NULL,
            Value::Bool(_) => Self::BOOLEAN,
            Value::Number(number) if number.is_f64() && number.as_f64().is_some_and(|float| float.fract() != 0.0) => {
                Self::FRACTION
            }
            Value::Number(_) => Self::INTEGER,
            Value::String(_) => Self::STRING,
            Value::Array(_) => Self::ARRAY,
            Value::Object(_) => Self::OBJECT,
        }
    }

    /// Whether all of `others` are in the set.
    #[inline(always)]
    pub fn has(self, others: Self) -> bool {
        self.0 & others.0 == others.0
    }

    /// The error for a value of another type. As for an `Option`, null is not mentioned.
    #[cfg(feature = "dynamic")]
    pub fn error(self) -> Error {
        let (mut left, mut all) = (self, Vec::new());
        for (types, _, expected) in Self::NAMED {
            if left.has(types) && (types != Self::NULL || all.is_empty()) {
                left.0 &= !types.0;
                all.push(expected);
            }
        }
        match all[..] {
            [] => kinds::NOT.error(),
            [only] => only.error(),
            _ => kinds::TYPE
                .with("expected", Param::text(all.iter().map(|one| one.words()).collect::<Vec<_>>().join(" or "))),
        }
    }
}

impl Default for Types {
    fn default() -> Self {
        Self::ANY
    }
}

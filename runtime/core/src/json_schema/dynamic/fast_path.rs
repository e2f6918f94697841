//! The values that a node is known to accept from their type or size alone. Any other value gets the full check.

use super::assertions::Assertion;
use crate::{
    json_schema::types::Types,
    schema::{num::Num, rules::Side},
};
use serde_json::Value;

/// The longest encoding of a code point.
const BYTES_PER_CHAR: i64 = 4;

#[derive(Clone, Copy)]
pub struct FastPath {
    /// Every value of these types.
    types: Types,
    /// Every text with so many bytes.
    lengths: Span,
    integers: Span,
}

/// From the first to the second, both included.
#[derive(Clone, Copy)]
struct Span(i64, i64);

impl Span {
    const ALL: Self = Self(i64::MIN, i64::MAX);
    const NONE: Self = Self(i64::MAX, i64::MIN);

    #[inline(always)]
    fn has(self, number: i64) -> bool {
        self.0 <= number && number <= self.1
    }

    fn and(self, other: Self) -> Self {
        Self(self.0.max(other.0), self.1.min(other.1))
    }

    fn wider(self, other: Self) -> Self {
        if other.1.saturating_sub(other.0) > self.1.saturating_sub(self.0) { other } else { self }
    }

    /// The integers that pass a check.
    fn passing(check: &Assertion) -> Self {
        let Assertion::Bound(side, Num::Int(bound)) = *check else { return Self::NONE };
        let (low, high) = match side {
            Side::Min => (bound, i128::MAX),
            Side::Max => (i128::MIN, bound),
            Side::Len => (bound, bound),
            Side::Gt => (bound.saturating_add(1), i128::MAX),
            Side::Lt => (i128::MIN, bound.saturating_sub(1)),
        };
        let ends = low.max(i64::MIN.into()).try_into().ok().zip(high.min(i64::MAX.into()).try_into().ok());
        ends.map_or(Self::NONE, |(low, high)| Self(low, high))
    }
}

impl Default for FastPath {
    fn default() -> Self {
        Self::every(Types::NONE)
    }
}

impl FastPath {
    #[inline(always)]
    pub fn accepts(&self, value: &Value, kind: Types) -> bool {
        self.types.has(kind)
            || match value {
                Value::String(text) => self.accepts_text(text),
                Value::Number(number) => number.as_i64().is_some_and(|whole| self.integers.has(whole)),
                _ => false,
            }
    }

    #[inline(always)]
    pub fn accepts_text(&self, text: &str) -> bool {
        self.lengths.has(text.len() as i64)
    }

    pub fn every(types: Types) -> Self {
        let span = |kind| if types.has(kind) { Span::ALL } else { Span::NONE };
        Self { types, lengths: span(Types::STRING), integers: span(Types::INTEGER) }
    }

    /// What passes a check that applies to `types`.
    pub fn passing(types: Types, check: &Assertion) -> Self {
        let (mut accepted, span) = (Self::every(Types(!types.0)), Span::passing(check));
        if types.has(Types::INTEGER) {
            accepted.integers = span;
        }
        if types.has(Types::STRING) {
            // A char is at most 4 bytes, so this many bytes hold at least `min` chars.
            accepted.lengths = Span(span.0.saturating_sub(1).saturating_mul(BYTES_PER_CHAR).saturating_add(1), span.1);
        }
        accepted
    }

    pub fn and(self, other: Self) -> Self {
        let types = Types(self.types.0 & other.types.0);
        Self { types, lengths: self.lengths.and(other.lengths), integers: self.integers.and(other.integers) }
    }

    pub fn or(self, other: Self) -> Self {
        let types = Types(self.types.0 | other.types.0);
        Self { types, lengths: self.lengths.wider(other.lengths), integers: self.integers.wider(other.integers) }
    }
}

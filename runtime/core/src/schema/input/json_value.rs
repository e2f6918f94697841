//! Builds a `Value` straight from JSON text.

use super::{Container, Scalar, Scanner};
use serde_json::{Map, Number, Value};

impl Scanner<'_> {
    /// Reads the value at the cursor. `None` if anything is wrong with it; the cursor is then somewhere inside it.
    pub fn value(&mut self, depth: usize) -> Option<Value> {
        let start = self.position;
        Some(match self.byte()? {
            b'"' => Value::String(self.string_to_copy().ok()?.to_owned()),
            b'-' | b'0'..=b'9' => Value::Number(self.json_number()?),
            b'[' => {
                let (depth, mut items) = (depth.checked_sub(1)?, Vec::new());
                self.position += 1;
                while self.advance(Container::List, self.position == start + 1).ok()? {
                    items.push(self.value(depth)?);
                }
                Value::Array(items)
            }
            b'{' => {
                let (depth, mut entries) = (depth.checked_sub(1)?, Map::new());
                self.position += 1;
                while self.advance(Container::Object, self.position == start + 1).ok()? {
                    self.expect_key().ok()?;
                    let key = self.string_to_copy().ok()?.to_owned();
                    self.colon().ok()?;
                    entries.insert(key, self.value(depth)?);
                }
                Value::Object(entries)
            }
            _ => match self.word().ok()? {
                Scalar::Bool(value) => Value::Bool(value),
                _ => Value::Null,
            },
        })
    }

    /// An integer if it is written as one and fits 64 bits, and else a float.
    #[inline]
    fn json_number(&mut self) -> Option<Number> {
        let start = self.position;
        match self.short_integer::<i64>() {
            Some(0) if self.text.as_bytes()[start] == b'-' => self.position = start,
            Some(whole) => return Some(whole.into()),
            None if has_arbitrary_precision() => {}
            None => match self.float() {
                Some(number) if self.text.as_bytes()[start..self.position].contains(&b'.') => {
                    return Number::from_f64(number);
                }
                _ => self.position = start,
            },
        }
        self.skip_number().ok()?;
        let digits = &self.text[start..self.position];
        if has_arbitrary_precision() {
            return digits.parse().ok();
        }
        let whole =
            || digits.parse::<u64>().map(Number::from).or_else(|_| digits.parse::<i64>().map(Number::from)).ok();
        (digits != "-0").then(whole).flatten().or_else(|| Number::from_f64(digits.parse().ok()?))
    }
}

/// Whether some crate has turned on serde_json's feature of that name.
#[inline]
pub fn has_arbitrary_precision() -> bool {
    Number::from_u128(u128::MAX).is_some()
}

//! JSON values as JSON Schema compares them, and their size.

use crate::{
    json_schema::keywords::exact,
    schema::{
        num::Num,
        rules::{Fingerprint, fingerprint_unordered},
    },
};
use core::{cmp::Ordering, hash::Hash, mem::discriminant};
use serde_json::Value;

/// Text of this many bytes weighs as much as one value.
const BYTES_PER_UNIT: usize = 16;

/// Equality in which 1 is 1.0. It goes no deeper than the shallower value.
pub fn are_equal(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => exact(a).compare(exact(b)).is_some_and(Ordering::is_eq),
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| are_equal(a, b)),
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| are_equal(a, b)))
        }
        _ => a == b,
    }
}

/// A value that compares as [`are_equal`] does.
#[derive(Clone, Copy)]
pub struct Alike<'a>(pub &'a Value);

impl PartialEq for Alike<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        discriminant(self.0) == discriminant(other.0) && are_equal(self.0, other.0)
    }
}

/// Hashes equal values alike.
pub fn fingerprint(value: &Value, hasher: &mut Fingerprint) {
    discriminant(value).hash(hasher);
    match value {
        Value::Number(number) => match exact(number) {
            Num::Int(whole) => whole.hash(hasher),
            other if other.to_f64().fract() == 0.0 && other.to_f64().abs() < 1e38 => {
                (other.to_f64() as i128).hash(hasher)
            }
            other => other.to_f64().to_bits().hash(hasher),
        },
        Value::Array(items) => {
            items.len().hash(hasher);
            items.iter().for_each(|item| fingerprint(item, hasher));
        }
        Value::Object(entries) => fingerprint_unordered(entries.iter(), hasher, |(key, item), hasher| {
            key.hash(hasher);
            fingerprint(item, hasher);
        }),
        _ => value.hash(hasher),
    }
}

/// The number of values inside, with more for long texts. `None` if it nests more than `depth` levels.
pub fn weight(value: &Value, depth: usize) -> Option<usize> {
    let mut total = 1;
    match value {
        Value::String(text) => total += text.len() / BYTES_PER_UNIT,
        Value::Array(items) => {
            let depth = depth.checked_sub(1)?;
            for item in items {
                total += weight(item, depth)?;
            }
        }
        Value::Object(entries) => {
            let depth = depth.checked_sub(1)?;
            for (key, item) in entries {
                total += key.len() / BYTES_PER_UNIT + weight(item, depth)?;
            }
        }
        _ => {}
    }
    Some(total)
}

/// Drops a value of any depth. Its own `Drop` would recurse.
pub fn dismantle(value: Value) {
    let mut pending = Vec::from([value]);
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items),
            Value::Object(entries) => pending.extend(entries.into_values()),
            _ => {}
        }
    }
}

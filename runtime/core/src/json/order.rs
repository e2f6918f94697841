//! One order for all values.

use crate::shared_sort;
use alloc::{string::String, vec::Vec};
use core::cmp::Ordering;
use serde_json::{Map, Number, Value};

/// A total order: null, booleans, numbers, strings, arrays, objects.
///
/// Numbers compare exactly by value, so `1` ties with `1.0`. Strings go by code point, arrays item by item, and objects
/// entry by entry in the order of their keys.
///
/// ```
/// # use {pipewright::{chain, json}, serde_json::json};
/// let sorted = chain!([json!("a"), json!(10), json!(null), json!(9.5)], sort_with(json::compare));
/// assert_eq!(json!(sorted), json!([null, 9.5, 10, "a"]));
/// ```
pub fn compare(a: &Value, b: &Value) -> Ordering {
    match (a, b) {
        (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
        (Value::Number(a), Value::Number(b)) => numbers(a, b),
        (Value::String(a), Value::String(b)) => a.cmp(b),
        (Value::Array(a), Value::Array(b)) => {
            first_difference(a.iter().zip(b).map(|(a, b)| compare(a, b))).then(a.len().cmp(&b.len()))
        }
        (Value::Object(a), Value::Object(b)) => {
            let entries = by_key(a).into_iter().zip(by_key(b));
            first_difference(entries.map(|(a, b)| a.0.cmp(b.0).then_with(|| compare(a.1, b.1))))
                .then(a.len().cmp(&b.len()))
        }
        _ => rank(a).cmp(&rank(b)),
    }
}

fn rank(value: &Value) -> u8 {
    match value {
        Value::Null => 0,
        Value::Bool(_) => 1,
        Value::Number(_) => 2,
        Value::String(_) => 3,
        Value::Array(_) => 4,
        Value::Object(_) => 5,
    }
}

fn first_difference(mut orders: impl Iterator<Item = Ordering>) -> Ordering {
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// A map is in the order of insertion under serde_json's `preserve_order`.
fn by_key(fields: &Map<String, Value>) -> Vec<(&String, &Value)> {
    let mut entries: Vec<_> = fields.iter().collect();
    shared_sort::sort_by(&mut entries, |a, b| a.0.cmp(b.0));
    entries
}

fn numbers(a: &Number, b: &Number) -> Ordering {
    let (a, b) = (approximations(a), approximations(b));
    a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))
}

/// The nearest float, and the whole part, which parts the large integers that share one.
fn approximations(number: &Number) -> (f64, i128) {
    // Only serde_json's `arbitrary_precision` has numbers beyond `f64`, and those parse as infinite.
    let float = number.as_f64().or_else(|| alloc::format!("{number}").parse().ok()).unwrap_or_default();
    // Adding zero turns -0.0 into 0.0.
    (float + 0.0, number.as_i128().unwrap_or(float as i128))
}

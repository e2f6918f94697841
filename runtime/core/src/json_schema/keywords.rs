//! Each rule in JSON Schema's words, for the exports of types and of `Spec`s.

use super::types::Types;
use crate::{
    collect::Collect,
    json_object::json_object,
    schema::{
        num::Num,
        rules::{Check, Format, Side},
    },
};
use core::cmp::Ordering;
use serde_json::{Map, Number, Value, json};

/// The `$schema` of every export.
pub const DIALECT: &str = "https://json-schema.org/draft/2020-12/schema";

/// The keywords of one schema. None at all take any value.
pub type Keywords = Map<String, Value>;

/// The keywords for the least and the most, by the type whose parts they count.
pub const COUNTS: [(Types, &str, &str); 3] = [
    (Types::STRING, "minLength", "maxLength"),
    (Types::ARRAY, "minItems", "maxItems"),
    (Types::OBJECT, "minProperties", "maxProperties"),
];

pub fn keywords(schema: Value) -> Keywords {
    if let Value::Object(keywords) = schema { keywords } else { Keywords::new() }
}

/// The schema that no value passes.
pub fn never() -> Keywords {
    keywords(json!({"not": {}}))
}

/// Adds a schema that has to hold as well.
pub fn add_condition(schema: &mut Keywords, condition: Value) {
    if let Value::Array(conditions) = schema.entry("allOf").or_insert_with(|| json!([])) {
        conditions.push(condition);
    }
}

/// Adds a keyword, beside any that has the same name.
pub fn add(schema: &mut Keywords, keyword: &str, value: Value) {
    match schema.get(keyword) {
        None => drop(schema.insert(keyword.into(), value)),
        Some(present) if *present == value => {}
        Some(_) => add_condition(schema, json!({keyword: value})),
    }
}

/// Lets the schema take null too.
pub fn nullable(mut schema: Keywords) -> Keywords {
    let only_null = json!({"type": "null"});
    let branches = schema.get("anyOf").and_then(Value::as_array);
    let may_reject_null =
        ["$ref", "allOf", "anyOf", "oneOf", "not", "const"].iter().any(|key| schema.contains_key(*key));
    if branches.is_some_and(|branches| branches.contains(&only_null)) && !schema.contains_key("type") {
        return schema;
    }
    if may_reject_null {
        let notes = schema.remove_entry("description");
        return json_object(notes.into_iter().chain([("anyOf".into(), json!([schema, only_null]))]));
    }
    for (keyword, extra) in [("type", json!("null")), ("enum", Value::Null)] {
        match schema.get_mut(keyword) {
            Some(Value::Array(choices)) if !choices.contains(&extra) => choices.push(extra),
            Some(name @ Value::String(_)) if *name != extra => *name = json!([name.take(), extra]),
            _ => {}
        }
    }
    schema
}

/// Writes a check on values of the JSON type `kind`. False if JSON Schema cannot say it.
pub fn constrain(schema: &mut Keywords, kind: Types, check: Check, argument: &Value) -> bool {
    match (check, argument) {
        (Check::Bound(side), Value::Number(bound)) => match COUNTS.iter().find(|(counted, ..)| *counted == kind) {
            Some((_, least, most)) => bound_count(schema, [least, most], side, bound),
            None if kind.is_number() => bound_number(schema, side, bound),
            None => return false,
        },
        (Check::MultipleOf, Value::Number(step)) if kind.is_number() && step.as_f64() != Some(0.0) => {
            add(
                schema,
                "multipleOf",
                match step.as_i128() {
                    Some(whole) => Number::from_u128(whole.unsigned_abs()).into(),
                    None => step.as_f64().map(f64::abs).into(),
                },
            );
        }
        (Check::Finite, _) => {}
        (Check::Unique, _) if kind == Types::ARRAY => add(schema, "uniqueItems", true.into()),
        (Check::OneOf, Value::Array(choices)) => add(schema, "enum", choices.clone().into()),
        _ if kind != Types::STRING => return false,
        (Check::Pattern, Value::String(_)) => add(schema, "pattern", argument.clone()),
        (Check::StartsWith, Value::String(part)) => add(schema, "pattern", format!("^{}", escape(part)).into()),
        (Check::EndsWith, Value::String(part)) => add(schema, "pattern", format!("{}$", escape(part)).into()),
        (Check::Contains, Value::String(part)) => add(schema, "pattern", escape(part).into()),
        (Check::Format(format), _) => return add_format(schema, format),
        (Check::Bound(_) | Check::MultipleOf | Check::Unique | Check::OneOf | Check::Pattern, _)
        | (Check::StartsWith | Check::EndsWith | Check::Contains, _) => return false,
    }
    true
}

fn add_format(schema: &mut Keywords, format: Format) -> bool {
    let (formats, pattern) = format.in_json_schema();
    match formats {
        [] => {}
        [format] => add(schema, "format", (*format).into()),
        several => {
            let branches = several.iter().map(|format| json!({"format": format})).collect_vec();
            add_condition(schema, json!({"anyOf": branches}));
        }
    }
    pattern.into_iter().for_each(|pattern| add(schema, "pattern", pattern.into()));
    pattern.is_some() || !formats.is_empty()
}

/// The pattern that matches just this text.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        if r"\^$.*+?()[]{}|".contains(letter) {
            escaped.push('\\');
        }
        escaped.push(letter);
    }
    escaped
}

/// The number as one that compares exactly with any other: a float too large to have a fraction is an integer.
#[inline]
pub fn exact(number: &Number) -> Num {
    match written(number) {
        Num::Float(float) if (9e15..1e38).contains(&float.abs()) => Num::Int(float as i128),
        number => number,
    }
}

/// The number as it is written. Under serde_json's `arbitrary_precision` it may be too large for `f64`, and is infinite.
#[inline]
pub fn written(number: &Number) -> Num {
    let float = || number.as_f64().or_else(|| number.to_string().parse().ok()).unwrap_or(f64::NAN);
    number.as_i128().map_or_else(|| Num::Float(float()), Num::Int)
}

fn bound_count(schema: &mut Keywords, [least, most]: [&str; 2], side: Side, bound: &Number) {
    let bound = bound.as_f64().unwrap_or_default();
    let (low, high) = match side {
        Side::Min => (Some(bound.ceil()), None),
        Side::Gt => (Some(bound.floor() + 1.0), None),
        Side::Max => (None, Some(bound.floor())),
        Side::Lt => (None, Some(bound.ceil() - 1.0)),
        Side::Len => (Some(bound.ceil()), Some(bound.floor())),
    };
    // A count cannot be negative, so bounds that cross say that nothing passes.
    let low = if high.is_some_and(|high| high < 0.0) { Some(1.0) } else { low };
    for (keyword, count, tighter) in [(least, low, Ordering::Greater), (most, high, Ordering::Less)] {
        count.into_iter().for_each(|count| tighten(schema, [keyword; 2], false, &(count as u64).into(), tighter));
    }
}

fn bound_number(schema: &mut Keywords, side: Side, bound: &Number) {
    if side.is_lower() {
        tighten(schema, ["minimum", "exclusiveMinimum"], side == Side::Gt, bound, Ordering::Greater);
    }
    if side.is_upper() {
        tighten(schema, ["maximum", "exclusiveMaximum"], side == Side::Lt, bound, Ordering::Less);
    }
}

/// Of the bounds on one side, keeps the tightest. `side` has the inclusive keyword, then the exclusive one.
fn tighten(schema: &mut Keywords, side: [&str; 2], is_exclusive: bool, bound: &Number, tighter: Ordering) {
    let present = side.iter().find_map(|keyword| schema.get(*keyword)?.as_number());
    let order = present.and_then(|present| exact(bound).compare(exact(present))).unwrap_or(tighter);
    if order == tighter || order.is_eq() && is_exclusive {
        side.iter().for_each(|keyword| drop(schema.remove(*keyword)));
        schema.insert(side[usize::from(is_exclusive)].into(), bound.clone().into());
    }
}

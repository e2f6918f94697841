//! Each rule in JSON Schema's words, for both exporters.

use crate::schema::{
    faults::Faults,
    num::Num,
    owned::*,
    rules::{Seen, rule},
};
use core::cmp::Ordering;
use serde_json::{Map, Number, Value, json};

/// The keywords of one schema. None at all take any value.
pub type Keywords = Map<String, Value>;

/// A rule that takes no argument and judges a whole text. A text passes it when it has the format and the pattern.
pub struct TextRule {
    pub name: &'static str,
    pub check: fn(Seen<str>, &mut Faults),
    /// Any one of these.
    pub formats: &'static [&'static str],
    pub pattern: Option<&'static str>,
}

macro_rules! text_rules {
    ($($name:ident: $formats:expr, $pattern:expr;)*) => {
        pub static TEXT_RULES: &[TextRule] =
            &[$(TextRule { name: stringify!($name), check: rule::$name, formats: &$formats, pattern: $pattern }),*];
    };
}

text_rules! {
    email: ["email"], None;
    uri: ["uri"], None;
    uuid: ["uuid"], None;
    ipv4: ["ipv4"], None;
    ipv6: ["ipv6"], None;
    hostname: ["hostname"], None;
    date: ["date"], None;
    time: ["time"], None;
    date_time: ["date-time"], None;
    duration: ["duration"], None;
    ip: ["ipv4", "ipv6"], None;
    strict_email: ["email"], Some(r#"^[^"@]+@[^\[@]*\.[^@]*$"#);
    url: ["uri"], Some(r"^[Hh][Tt][Tt][Pp][Ss]?://(?:[^/?#@]*@)?[^/?#@:][^/?#@]*(?:[/?#]|$)");
    ascii: [], Some(r"^[\x00-\x7F]*$");
    alphanumeric: [], Some(r"^[\p{Alphabetic}\p{N}]*$");
    phone: [], Some(r"^\+[1-9][0-9]{1,14}$");
    credit_card: [], None;
}

pub fn text_rule(name: &str) -> Option<&'static TextRule> {
    TEXT_RULES.iter().find(|rule| rule.name == name)
}

/// The keywords for the least and the most, by the type whose parts they count.
pub const COUNTS: [(&str, &str, &str); 3] = [
    ("string", "minLength", "maxLength"),
    ("array", "minItems", "maxItems"),
    ("object", "minProperties", "maxProperties"),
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
    let judges_null = ["$ref", "allOf", "anyOf", "oneOf", "not", "const"].iter().any(|key| schema.contains_key(*key));
    if branches.is_some_and(|branches| branches.contains(&only_null)) && !schema.contains_key("type") {
        return schema;
    }
    if judges_null {
        let notes: Keywords = schema.remove_entry("description").into_iter().collect();
        return notes.into_iter().chain([("anyOf".into(), json!([schema, only_null]))]).collect();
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
pub fn constrain(schema: &mut Keywords, kind: &str, rule: &str, argument: &Value) -> bool {
    let is_number = matches!(kind, "number" | "integer");
    match (rule, argument) {
        ("min" | "max" | "len" | "gt" | "lt", Value::Number(bound)) => {
            match COUNTS.iter().find(|(counted, ..)| *counted == kind) {
                Some((_, least, most)) => bound_count(schema, [least, most], rule, bound),
                None if is_number => bound_number(schema, rule, bound),
                None => return false,
            }
        }
        ("multiple_of", Value::Number(step)) if is_number && step.as_f64() != Some(0.0) => {
            add(schema, "multipleOf", step.to_string().trim_start_matches('-').parse().unwrap_or_default());
        }
        ("finite", _) => {}
        ("unique", _) if kind == "array" => add(schema, "uniqueItems", true.into()),
        ("one_of", Value::Array(choices)) => add(schema, "enum", choices.clone().into()),
        _ if kind != "string" => return false,
        ("pattern", Value::String(_)) => add(schema, "pattern", argument.clone()),
        ("starts_with", Value::String(part)) => add(schema, "pattern", format!("^{}", escape(part)).into()),
        ("ends_with", Value::String(part)) => add(schema, "pattern", format!("{}$", escape(part)).into()),
        ("contains", Value::String(part)) => add(schema, "pattern", escape(part).into()),
        _ => return text_rule(rule).is_some_and(|rule| rule.write(schema)),
    }
    true
}

impl TextRule {
    fn write(&self, schema: &mut Keywords) -> bool {
        match self.formats {
            [] => {}
            [format] => add(schema, "format", (*format).into()),
            several => {
                let branches: Value = several.iter().map(|format| json!({"format": format})).collect();
                add_condition(schema, json!({"anyOf": branches}));
            }
        }
        self.pattern.into_iter().for_each(|pattern| add(schema, "pattern", pattern.into()));
        self.pattern.is_some() || !self.formats.is_empty()
    }
}

/// The pattern that matches just this text.
pub fn escape(text: &str) -> String {
    let escaped = |letter: char| r"\^$.*+?()[]{}|".contains(letter).then_some('\\').into_iter().chain([letter]);
    text.chars().flat_map(escaped).collect()
}

/// The number as one that compares exactly with any other: a float too large to have a fraction is an integer.
#[inline]
pub fn exact(number: &Number) -> Num {
    if let Some(whole) = number.as_i128() {
        return Num::Int(whole);
    }
    match number.as_f64().unwrap_or(f64::NAN) {
        float if (9e15..1e38).contains(&float.abs()) => Num::Int(float as i128),
        float => Num::Float(float),
    }
}

fn bound_count(schema: &mut Keywords, [least, most]: [&str; 2], rule: &str, bound: &Number) {
    let bound = bound.as_f64().unwrap_or_default();
    let (low, high) = match rule {
        "min" => (Some(bound.ceil()), None),
        "gt" => (Some(bound.floor() + 1.0), None),
        "max" => (None, Some(bound.floor())),
        "lt" => (None, Some(bound.ceil() - 1.0)),
        _ => (Some(bound.ceil()), Some(bound.floor())),
    };
    // A count cannot be negative, so bounds that cross say that nothing passes.
    let low = if high.is_some_and(|high| high < 0.0) { Some(1.0) } else { low };
    for (keyword, count, tighter) in [(least, low, Ordering::Greater), (most, high, Ordering::Less)] {
        count.into_iter().for_each(|count| tighten(schema, [keyword; 2], false, &(count as u64).into(), tighter));
    }
}

fn bound_number(schema: &mut Keywords, rule: &str, bound: &Number) {
    if matches!(rule, "min" | "gt" | "len") {
        tighten(schema, ["minimum", "exclusiveMinimum"], rule == "gt", bound, Ordering::Greater);
    }
    if matches!(rule, "max" | "lt" | "len") {
        tighten(schema, ["maximum", "exclusiveMaximum"], rule == "lt", bound, Ordering::Less);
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

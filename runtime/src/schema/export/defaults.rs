//! A field's default. One that breaks the field's own rules leaves the field required after all.

use super::{keywords::text_rule, outline::Rule};
use crate::schema::{
    faults::Faults,
    limits::Limits,
    owned::*,
    rules::{Matcher, Seen, rule},
};
use serde_json::Value;

#[derive(Clone)]
pub struct Fallback {
    /// Null where it is not known.
    pub value: Value,
    pub covers_null: bool,
    /// It is not known to break a rule.
    pub is_sound: bool,
}

/// The part of an outline that holds a default's JSON text, if that is known, and whether it matches `patterns`.
pub fn fallback(value: Option<String>, patterns: &[&dyn Matcher]) -> String {
    let Some(value) = value else { return "null".into() };
    let text = serde_json::from_str::<String>(&value);
    let matches = text.map_or(true, |text| patterns.iter().all(|pattern| pattern.is_match(&text)));
    format!("[{value},{matches}]")
}

impl Fallback {
    pub fn read(outline: &Value, rules: &[Rule]) -> Self {
        let (known, value) = (&outline["value"], outline["value"][0].clone());
        let is_judged = known.is_array() && outline["sanitised"] != true;
        let is_sound = !is_judged || known[1] == true && !rules.iter().any(|rule| breaks(&value, rule));
        Self { value, covers_null: outline["null"] == true, is_sound }
    }
}

fn breaks(value: &Value, Rule { name, argument, .. }: &Rule) -> bool {
    let size = match value {
        Value::Null => return name == "required",
        Value::Bool(_) => None,
        Value::Number(number) => number.as_f64(),
        Value::String(text) => Some(text.chars().count() as f64),
        Value::Array(items) => Some(items.len() as f64),
        Value::Object(entries) => Some(entries.len() as f64),
    };
    let mut faults = Faults::new(Limits::new().caps);
    let (size, text) = (Seen::partly(size.as_ref(), None), Seen::partly(value.as_str(), None));
    match (name.as_str(), argument.as_f64(), argument) {
        ("min", Some(bound), _) => rule::min(size, &mut faults, bound),
        ("max", Some(bound), _) => rule::max(size, &mut faults, bound),
        ("len", Some(bound), _) => rule::len(size, &mut faults, bound),
        ("gt", Some(bound), _) => rule::gt(size, &mut faults, bound),
        ("lt", Some(bound), _) => rule::lt(size, &mut faults, bound),
        ("multiple_of", Some(step), _) => rule::multiple_of(size, &mut faults, step),
        ("starts_with", _, Value::String(part)) => rule::starts_with(text, &mut faults, part),
        ("ends_with", _, Value::String(part)) => rule::ends_with(text, &mut faults, part),
        ("contains", _, Value::String(part)) => rule::contains(text, &mut faults, part),
        ("one_of", _, Value::Array(choices)) => {
            let is_value = |choice: &Value| choice == value || value.is_number() && choice.as_f64() == value.as_f64();
            return !choices.iter().any(|choice| choice.is_null() || is_value(choice));
        }
        _ => text_rule(name).into_iter().for_each(|rule| (rule.check)(text, &mut faults)),
    }
    faults.finish().is_err()
}

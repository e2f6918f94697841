//! Whether a field's default passes the field's own rules. One that does not leaves the field required after all.

use super::model::{Argument, Field, Rule};
use crate::schema::{
    error::Collector,
    limits::Limits,
    rules::{Check, Seen, rule},
};
use serde_json::Value;

impl Field {
    /// Whether it has a default that is not known to break a rule.
    pub(crate) fn has_valid_default(&self, applies_rules: bool) -> bool {
        self.default.is_some_and(|default| {
            let value = (applies_rules && !default.is_sanitised).then(default.value).flatten();
            value.is_none_or(|value| !self.rules.iter().any(|rule| breaks(&value, rule)))
        })
    }

    /// Whether it has a default that stands in for null too.
    pub(crate) fn has_null_default(&self) -> bool {
        self.default.is_some_and(|default| default.covers_null)
    }
}

#[cfg(feature = "html")]
impl Rule {
    /// Whether `value` is known to fail it.
    pub(crate) fn is_broken_by(&self, value: &Value) -> bool {
        breaks(value, self)
    }
}

fn breaks(value: &Value, rule: &Rule) -> bool {
    let size = match value {
        Value::Null => return matches!(rule, Rule::Required),
        Value::Bool(_) => None,
        Value::Number(number) => number.as_f64(),
        Value::String(text) => Some(text.chars().count() as f64),
        Value::Array(items) => Some(items.len() as f64),
        Value::Object(entries) => Some(entries.len() as f64),
    };
    let Rule::Check(check, argument) = rule else { return false };
    if let (Argument::Pattern(_, matcher), Value::String(text)) = (argument, value) {
        return !matcher.is_match(text);
    }
    let (mut errors, text, argument) =
        (Collector::new(Limits::new().caps), Seen::partly(value.as_str(), None), argument.to_json());
    match (check, size.zip(argument.as_f64()), &argument) {
        (Check::Bound(side), Some((size, bound)), _) => side.check(&size, &mut errors, bound),
        (Check::MultipleOf, Some((size, step)), _) => rule::multiple_of(Seen::of(&size), &mut errors, step),
        (Check::StartsWith, _, Value::String(part)) => rule::starts_with(text, &mut errors, part),
        (Check::EndsWith, _, Value::String(part)) => rule::ends_with(text, &mut errors, part),
        (Check::Contains, _, Value::String(part)) => rule::contains(text, &mut errors, part),
        (Check::Format(format), ..) => format.rule()(text, &mut errors),
        (Check::OneOf, _, Value::Array(choices)) => {
            let is_value = |choice: &Value| choice == value || value.is_number() && choice.as_f64() == value.as_f64();
            return !choices.iter().any(|choice| choice.is_null() || is_value(choice));
        }
        _ => {}
    }
    errors.finish().is_err()
}

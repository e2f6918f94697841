//! Reads `x-pipewright`. Whatever it does not know there is refused, since a later release may have written it.

use super::{
    Builder, Loaded,
    keywords::{flag, text},
    must_be,
};
use crate::{
    json_schema::{
        dynamic::{
            EXTENSION,
            assertions::{Assertion, CheckFn, Rule},
            error::{SchemaError, excerpt},
            node::{Conditional, Node},
            sanitisers::{MapFn, Sanitiser, SanitiserKind},
        },
        keywords::exact,
    },
    schema::rules::{Check, rule},
};
use serde_json::Value;

/// Padding is the one way in which a short schema could fill the memory.
const WIDEST_PADDING: usize = 1000;
const CONDITIONALS: &str = "a list of objects with just an `if` and a `then`";

/// The user's code in a `Spec`. The schema that is loaded for it names each by its index.
#[derive(Clone)]
pub enum Closure {
    Check(CheckFn),
    Map(MapFn),
}

fn unknown(what: &str, name: &str) -> SchemaError {
    SchemaError::new(format!("the {what} {} of `{EXTENSION}` is not supported", excerpt(name)))
}

/// Reads a list of objects that each have a `rule` and no key but `keys`.
fn entries<T>(
    name: &str,
    list: &Value,
    keys: &[&str],
    mut read: impl FnMut(&str, &Value) -> Loaded<T>,
) -> Loaded<Vec<T>> {
    let mut read = |entry: &Value| {
        let written = entry.as_object().ok_or_else(|| must_be(name, "a list of objects"))?;
        match written.keys().find(|key| *key != "rule" && !keys.contains(&key.as_str())) {
            Some(key) => Err(unknown("key", key)),
            None => read(text("rule", &entry["rule"])?, entry),
        }
    };
    let list = list.as_array().ok_or_else(|| must_be(name, "a list of objects"))?;
    list.iter().enumerate().map(|(index, entry)| read(entry).map_err(|error| error.under(&index.to_string()))).collect()
}

impl<'a> Builder<'a> {
    pub(super) fn extension(&mut self, node: &mut Node, source: &Value, extension: &'a Value) -> Loaded<()> {
        for (key, value) in extension.as_object().ok_or_else(|| must_be(EXTENSION, "an object"))? {
            self.setting(node, source, key, value).map_err(|error| error.under(key))?;
        }
        Ok(())
    }

    fn setting(&mut self, node: &mut Node, source: &Value, key: &str, value: &'a Value) -> Loaded<()> {
        match key {
            "coerce" => node.coerces = flag(key, value)?,
            "default_on_null" if source.get("default").is_none() => return Err(must_be(key, "beside a `default`")),
            "default_on_null" => node.defaults_null = flag(key, value)?,
            "repeat" if source.get("prefixItems").is_none() || source.get("items").is_some() => {
                return Err(must_be(key, "beside `prefixItems`, and not beside `items`"));
            }
            "repeat" => node.items.get_or_insert_default().repeats = flag(key, value)?,
            "rules" => {
                let keys = ["value", "field", "code", "message"];
                node.rules =
                    entries(key, value, &keys, |name, entry| self.rule(name, entry))?.into_iter().flatten().collect();
            }
            "sanitisers" => {
                node.sanitisers = entries(key, value, &["value"], |name, entry| self.sanitiser(name, &entry["value"]))?;
            }
            "when" => {
                for (index, entry) in value.as_array().ok_or_else(|| must_be(key, CONDITIONALS))?.iter().enumerate() {
                    node.conditionals.push(self.conditional(entry).map_err(|error| error.under(&index.to_string()))?);
                }
            }
            _ => return Err(unknown("key", key)),
        }
        Ok(())
    }

    fn conditional(&mut self, entry: &'a Value) -> Loaded<Conditional> {
        let entry = entry.as_object().filter(|entry| entry.len() == 2);
        let mut part = |key: &str| {
            let schema = entry.and_then(|entry| entry.get(key)).ok_or_else(|| must_be("when", CONDITIONALS))?;
            self.subschema(schema).map_err(|error| error.under(key))
        };
        Ok(Conditional { condition: part("if")?, then: Some(part("then")?), otherwise: None, is_rule: true })
    }

    fn rule(&mut self, name: &str, entry: &Value) -> Loaded<Option<Rule>> {
        let value = &entry["value"];
        let check = match (Check::named(name), name, self.closure(value)) {
            (Some(check), ..) => self.assertion(check, name, value)?,
            (_, "same_as", _) => {
                Some(Assertion::SameAs([text("field", &entry["field"])?.into(), text(name, value)?.into()].into()))
            }
            (_, "check", Some(Closure::Check(check))) => Some(Assertion::Custom(check)),
            _ => return Err(unknown("rule", name)),
        };
        let Some(check) = check else { return Ok(None) };
        let label = |key: &str| entry.get(key).map(|label| text(key, label).map(String::from)).transpose();
        Ok(Some(Rule { check, code: label("code")?, message: label("message")? }))
    }

    fn sanitiser(&self, name: &str, value: &Value) -> Loaded<Sanitiser> {
        let pair = value.as_array().filter(|pair| pair.len() == 2);
        let width_and_text = pair.and_then(|pair| Some((usize::try_from(pair[0].as_u64()?).ok()?, pair[1].as_str()?)));
        let pad = |pad| {
            let fitting = width_and_text.and_then(|(width, fill)| Some((width, fill.parse().ok()?)));
            let padding = fitting
                .filter(|(width, _)| *width <= WIDEST_PADDING)
                .map(|(width, fill)| Sanitiser::Pad(pad, width, fill));
            padding
                .ok_or_else(|| must_be(name, &format!("given a width of at most {WIDEST_PADDING} and one character")))
        };
        let kind = match (SanitiserKind::named(name), name, self.closure(value)) {
            (Some(kind), ..) => kind,
            (_, "map", Some(Closure::Map(change))) => return Ok(Sanitiser::Map(change)),
            _ => return Err(unknown("sanitiser", name)),
        };
        Ok(match kind {
            SanitiserKind::Trim => Sanitiser::Rewrite(rule::trim),
            SanitiserKind::Upper => Sanitiser::Rewrite(rule::upper),
            SanitiserKind::Lower => Sanitiser::Rewrite(rule::lower),
            SanitiserKind::Capitalize => Sanitiser::Rewrite(rule::capitalize),
            SanitiserKind::Title => Sanitiser::Rewrite(rule::title),
            SanitiserKind::CamelCase => Sanitiser::Rewrite(rule::camel_case),
            SanitiserKind::SnakeCase => Sanitiser::Rewrite(rule::snake_case),
            SanitiserKind::KebabCase => Sanitiser::Rewrite(rule::kebab_case),
            SanitiserKind::PadStart => pad(rule::pad_start)?,
            SanitiserKind::PadEnd => pad(rule::pad_end)?,
            SanitiserKind::Truncate => {
                let (width, ellipsis) = width_and_text.ok_or_else(|| must_be(name, "given a width and an ellipsis"))?;
                Sanitiser::Truncate(width, ellipsis.into())
            }
            SanitiserKind::Clamp => match pair.and_then(|pair| pair[0].as_number().zip(pair[1].as_number())) {
                Some((low, high)) if exact(low).compare(exact(high)).is_some_and(|order| order.is_le()) => {
                    Sanitiser::Clamp(low.clone(), high.clone())
                }
                _ => return Err(must_be(name, "given two finite numbers, the lower one first")),
            },
            SanitiserKind::Round => {
                let digits = value.as_i64().and_then(|digits| digits.try_into().ok());
                Sanitiser::Round(digits.ok_or_else(|| must_be(name, "given a number of digits"))?)
            }
        })
    }

    fn closure(&self, index: &Value) -> Option<Closure> {
        self.closures.get(usize::try_from(index.as_u64()?).ok()?).cloned()
    }
}

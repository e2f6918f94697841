//! Writes a `Spec` as a JSON Schema.

use super::{Action, Kind, Parts, Rule, Spec};
use crate::{
    json_schema::{
        dynamic::{
            EXTENSION,
            error::{SchemaError, excerpt},
            load::{Closure, read_check},
            patterns::{Patterns, excepting},
            values::are_equal,
        },
        keywords::{DIALECT, Keywords, add_condition, constrain, exact, keywords, nullable},
    },
    schema::rules::{Check, Side},
};
use serde_json::{Value, json};

type Written<T> = Result<T, SchemaError>;

pub struct Writer {
    keeps_closures: bool,
    pub closures: Vec<Closure>,
    pub patterns: Patterns,
}

impl Writer {
    pub fn new(keeps_closures: bool) -> Self {
        Self { keeps_closures, closures: Vec::new(), patterns: Patterns::default() }
    }

    pub fn document(&mut self, spec: &Spec) -> Written<Value> {
        let mut document = keywords(json!({"$schema": DIALECT}));
        document.extend(keywords(self.alone(spec)?));
        Ok(document.into())
    }

    /// A spec that is not a field.
    fn alone(&mut self, spec: &Spec) -> Written<Value> {
        if spec.0.checks.iter().any(Rule::is_same_as) {
            return Err(SchemaError::new("`same_as` goes on the spec of a `field`"));
        }
        self.schema(&spec.0)
    }

    fn schema(&mut self, parts: &Parts) -> Written<Value> {
        parts.error.clone().map_or(Ok(()), Err)?;
        let mut schema = match parts.kind {
            Kind::Any => Keywords::new(),
            Kind::AnyOf => {
                single("anyOf", self.list(&parts.members, &[]).map_err(|error| error.under("anyOf"))?.into())
            }
            Kind::Array | Kind::Tuple => self.array(parts)?,
            Kind::Object => self.object(parts)?,
            Kind::String | Kind::Number | Kind::Integer | Kind::Boolean => {
                single("type", parts.kind.name_and_types().0.into())
            }
        };
        self.add_rules(&mut schema, parts)?;
        self.add_conditionals(&mut schema, parts).map_err(|error| error.under("when").under(EXTENSION))?;
        Ok(finish(schema, parts).into())
    }

    /// The schema of a value that has to pass all of `specs`.
    fn all<'s>(&mut self, specs: impl IntoIterator<Item = &'s Spec>) -> Written<Value> {
        let mut schemas = Vec::new();
        for spec in specs {
            schemas.push(self.alone(spec)?);
        }
        Ok(if schemas.len() == 1 { schemas.remove(0) } else { single("allOf", schemas.into()).into() })
    }

    fn list(&mut self, members: &[Spec], each: &[Spec]) -> Written<Vec<Value>> {
        let mut schemas = Vec::new();
        for (index, member) in members.iter().enumerate() {
            schemas.push(self.all([member].into_iter().chain(each)).map_err(|error| error.under(&index.to_string()))?);
        }
        Ok(schemas)
    }

    fn array(&mut self, parts: &Parts) -> Written<Keywords> {
        let (mut schema, count) = (single("type", "array".into()), parts.members.len());
        if parts.kind == Kind::Array || parts.repeats && count == 1 {
            let item = self.all(parts.members.iter().chain(&parts.each));
            schema.insert("items".into(), item.map_err(|error| error.under("items"))?);
        } else if count > 0 {
            let members = self.list(&parts.members, &parts.each);
            schema.insert("prefixItems".into(), members.map_err(|error| error.under("prefixItems"))?.into());
            extend(&mut schema, "repeat", parts.repeats.into());
        }
        Ok(schema)
    }

    fn object(&mut self, parts: &Parts) -> Written<Keywords> {
        let (mut schema, mut properties) = (single("type", "object".into()), Keywords::new());
        for (name, spec) in &parts.fields {
            let at_field = |error: SchemaError| error.under(name).under("properties");
            if properties.insert(name.clone(), self.schema(&spec.0).map_err(at_field)?).is_some() {
                return Err(at_field(SchemaError::new(format!("the field {} is declared twice", excerpt(name)))));
            }
        }
        self.add_other_fields(&mut schema, parts)?;
        let is_needed = |spec: &Spec| !spec.0.is_optional && spec.0.default.is_none();
        let required: Vec<&str> =
            parts.fields.iter().filter(|(_, spec)| is_needed(spec)).map(|(name, _)| &**name).collect();
        schema.extend((!required.is_empty()).then(|| ("required".into(), required.into())));
        // An object with nothing but rules for its keys is a map, whose entries stay.
        if !properties.is_empty() || parts.keys.is_empty() && parts.each.is_empty() {
            schema.insert("properties".into(), properties.into());
        }
        Ok(schema)
    }

    fn add_other_fields(&mut self, schema: &mut Keywords, parts: &Parts) -> Written<()> {
        let mut patterns = Keywords::new();
        for (pattern, spec) in &parts.pattern_fields {
            let at_pattern = |error: SchemaError| error.under(pattern).under("patternProperties");
            let compiled = self.patterns.get(pattern).map_err(at_pattern)?;
            let named: Vec<&str> =
                parts.fields.iter().map(|(name, _)| &**name).filter(|name| compiled.matches(name)).collect();
            if patterns.insert(excepting(pattern, &named), self.alone(spec).map_err(at_pattern)?).is_some() {
                return Err(at_pattern(SchemaError::new(format!(
                    "the pattern {} is declared twice",
                    excerpt(pattern)
                ))));
            }
        }
        if !parts.each.is_empty() {
            let each = self.all(&parts.each).map_err(|error| error.under("additionalProperties"))?;
            if parts.fields.is_empty() && patterns.is_empty() && !parts.denies_unknown {
                schema.insert("additionalProperties".into(), each);
            } else {
                add_condition(schema, single("additionalProperties", each).into());
            }
        }
        if !parts.keys.is_empty() {
            schema.insert("propertyNames".into(), self.all(&parts.keys).map_err(|error| error.under("propertyNames"))?);
        }
        schema.extend((!patterns.is_empty()).then(|| ("patternProperties".into(), patterns.into())));
        schema.extend(parts.denies_unknown.then(|| ("additionalProperties".into(), false.into())));
        Ok(())
    }

    /// Writes the checks as standard keywords. Where loading those would give other errors, it lists them by name too.
    fn add_rules(&mut self, schema: &mut Keywords, parts: &Parts) -> Written<()> {
        let is_fixed = parts.kind == Kind::Tuple && (!parts.repeats || parts.members.is_empty());
        let length = is_fixed.then(|| Rule::new(Action::Check(Check::Bound(Side::Len)), parts.members.len().into()));
        let keeps_closures = self.keeps_closures;
        let is_kept = |rule: &&Rule| keeps_closures || !rule.is_closure();
        let checks: Vec<&Rule> =
            length.iter().chain(&parts.checks).filter(|check| !check.is_same_as()).filter(is_kept).collect();
        check_arguments(&checks, parts.kind)?;
        let write = |schema: &mut Keywords| {
            for rule in &checks {
                if let Action::Check(check) = rule.action {
                    parts
                        .kind
                        .name_and_types()
                        .1
                        .iter()
                        .for_each(|kind| _ = constrain(schema, *kind, check, &rule.value));
                }
            }
        };
        let mut alone = Keywords::new();
        [&mut alone, schema].into_iter().for_each(write);
        let mut listed: Vec<Value> = checks.iter().map(|check| self.entry(check)).collect();
        let confirmations = confirmations(parts)?;
        if confirmations.is_empty() && loads_as(&alone.into(), &checks) {
            listed.clear();
        }
        listed.extend(confirmations.into_iter().map(|(field, check)| {
            let mut entry = self.entry(check);
            entry["field"] = field.into();
            entry
        }));
        extend(schema, "rules", listed.into());
        extend(schema, "sanitisers", parts.sanitisers.iter().filter(is_kept).map(|rule| self.entry(rule)).collect());
        Ok(())
    }

    fn add_conditionals(&mut self, schema: &mut Keywords, parts: &Parts) -> Written<()> {
        let mut listed = Vec::new();
        for (index, [condition, then]) in parts.conditionals.iter().enumerate() {
            // Without its closure a condition would hold more often, and the export refuse valid values.
            if self.keeps_closures || !condition.checks_in_code() {
                let mut entry = Keywords::new();
                for (key, spec) in [("if", condition), ("then", then)] {
                    entry.insert(
                        key.into(),
                        self.alone(spec).map_err(|error| error.under(key).under(&index.to_string()))?,
                    );
                }
                listed.push(Value::from(entry));
            }
        }
        extend(schema, "when", listed.into());
        Ok(())
    }

    fn entry(&mut self, rule: &Rule) -> Value {
        let mut value = rule.value.clone();
        if let Action::Closure(closure) = &rule.action {
            value = self.closures.len().into();
            self.closures.push(closure.clone());
        }
        let entries = [
            ("rule", rule.name().into()),
            ("value", value),
            ("code", json!(rule.code)),
            ("message", json!(rule.message)),
        ];
        entries.into_iter().filter(|(_, value)| !value.is_null()).collect()
    }
}

/// Adds what holds for null as well.
fn finish(mut schema: Keywords, parts: &Parts) -> Keywords {
    if parts.is_optional {
        // Without a `type`, the rules would see null.
        let needs_wrapping = !schema.contains_key("type") && schema.contains_key(EXTENSION);
        schema = if needs_wrapping {
            single("anyOf", [schema.into(), json!({"type": "null"})].into())
        } else {
            nullable(schema)
        };
    }
    schema.extend(parts.default.clone().map(|default| ("default".into(), default)));
    extend(&mut schema, "default_on_null", parts.default.is_some().into());
    extend(&mut schema, "coerce", parts.coerces.into());
    schema
}

/// Unlike `json!`, this moves the value.
fn single(keyword: &str, value: Value) -> Keywords {
    [(keyword.into(), value)].into_iter().collect()
}

/// Sets a key of the extension, unless to false or to an empty list.
fn extend(schema: &mut Keywords, key: &str, value: Value) {
    if value != false && value != json!([]) {
        schema.entry(EXTENSION).or_insert(Value::Null)[key] = value;
    }
}

/// Each `same_as` of an object's fields, with its field.
fn confirmations(parts: &Parts) -> Written<Vec<(&str, &Rule)>> {
    let mut all = Vec::new();
    for (name, spec) in &parts.fields {
        for check in spec.0.checks.iter().filter(|check| check.is_same_as()) {
            if !parts.fields.iter().any(|(other, _)| check.value == *other) {
                let message =
                    format!("`same_as` names no field: {}", excerpt(check.value.as_str().unwrap_or_default()));
                return Err(SchemaError::new(message).under(name).under("properties"));
            }
            all.push((name.as_str(), check));
        }
    }
    Ok(all)
}

fn check_arguments(rules: &[&Rule], kind: Kind) -> Written<()> {
    let those = |wanted: fn(Check) -> bool| {
        rules.iter().copied().filter(move |rule| matches!(rule.action, Action::Check(check) if wanted(check)))
    };
    let must = |rule: &Rule, what: &str| Err(SchemaError::new(format!("`{}` {what}", rule.name())));
    if let Some(bad) =
        those(|check| matches!(check, Check::Bound(_) | Check::MultipleOf)).find(|rule| !rule.value.is_number())
    {
        return must(bad, "must be a finite number");
    }
    if let Some(bad) = those(|check| check == Check::MultipleOf).find(|rule| rule.value.as_f64() <= Some(0.0)) {
        return must(bad, "must be a number above 0");
    }
    let counts = matches!(kind, Kind::String | Kind::Array | Kind::Tuple | Kind::Object);
    let is_count = |rule: &Rule| rule.value.as_f64().is_some_and(|count| count >= 0.0 && count.fract() == 0.0);
    if let Some(bad) = those(|check| matches!(check, Check::Bound(_))).find(|rule| counts && !is_count(rule)) {
        return must(bad, "counts here, so it must be an integer that is not negative");
    }
    let order = |a: &&Rule, b: &&Rule| {
        let numbers = a.value.as_number().zip(b.value.as_number());
        numbers.and_then(|(a, b)| exact(a).compare(exact(b))).unwrap_or(core::cmp::Ordering::Equal)
    };
    let low = those(|check| matches!(check, Check::Bound(side) if side.is_lower())).max_by(order);
    match low.zip(those(|check| matches!(check, Check::Bound(side) if side.is_upper())).min_by(order)) {
        Some((low, high)) if order(&low, &high).is_gt() => {
            must(low, &format!("of {} is above `{}` of {}, so no value can pass", low.value, high.name(), high.value))
        }
        _ => Ok(()),
    }
}

/// Whether the loader reads the standard keywords of `schema` back as just these rules.
fn loads_as(schema: &Value, rules: &[&Rule]) -> bool {
    let keywords = schema.as_object().into_iter().flatten();
    let loaded: Vec<_> = keywords.filter_map(|(keyword, value)| read_check(schema, keyword, value).ok()?).collect();
    let is = |rule: &Rule, check: Check, argument: &Value| {
        matches!(rule.action, Action::Check(own) if own == check)
            && (rule.value.is_null() || are_equal(&rule.value, argument))
    };
    let is_loaded = |rule: &Rule| {
        is(rule, Check::Finite, &Value::Null) || loaded.iter().any(|(_, check, argument)| is(rule, *check, argument))
    };
    rules.iter().all(|rule| rule.code.is_none() && rule.message.is_none() && is_loaded(rule))
        && loaded.iter().all(|(_, check, argument)| rules.iter().any(|rule| is(rule, *check, argument)))
}

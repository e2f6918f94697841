//! Turns wires into schemas.

use super::{
    DIALECT, Wire, keys,
    keywords::{Keywords, constrain, keywords, nullable},
    outline::{Definition, Field, Missing, Rule},
};
use crate::schema::owned::*;
use alloc::collections::BTreeMap;
use core::mem::replace;
use serde_json::{Value, json};

/// A type with a longer schema, in bytes, is written out once and then referred to. Else nesting could double a schema's
/// size at every level.
const LONGEST_TO_REPEAT: usize = 4096;

pub struct Renderer<'a> {
    pub definitions: &'a [Definition],
    /// By a definition's index, and whether its rules apply.
    named: BTreeMap<(usize, bool), Named>,
    defs: Keywords,
    pub applies_rules: bool,
    /// Counts the places where the schema takes more than the type does.
    pub omissions: usize,
    /// The definitions that are being merged into the present object.
    pub merging: Vec<usize>,
}

#[derive(Default)]
struct Named {
    /// `None` while it is being rendered.
    schema: Option<Keywords>,
    is_exact: bool,
    /// Its name under `$defs`, once it needs one.
    key: Option<String>,
}

pub fn document(root: &Wire, definitions: &[Definition]) -> Value {
    let (named, defs, merging) = Default::default();
    let mut renderer = Renderer { definitions, named, defs, applies_rules: true, omissions: 0, merging };
    let schema = renderer.render(root, &[]);
    let mut document = keywords(json!({"$schema": DIALECT}));
    document.extend(renderer.resolved(schema));
    if let Wire::Named(index) = root {
        document.insert("title".into(), definitions[*index].name.as_str().into());
    }
    if !renderer.defs.is_empty() {
        document.insert("$defs".into(), renderer.defs.into());
    }
    document.into()
}

pub fn described(mut schema: Keywords, docs: &str) -> Keywords {
    if !docs.is_empty() {
        schema.insert("description".into(), docs.into());
    }
    schema
}

/// The rules inside each `each` or each `keys`.
pub fn inside<'r>(rules: &[&'r Rule], group: &str) -> Vec<&'r Rule> {
    rules.iter().filter(|rule| rule.name == group).flat_map(|rule| &rule.inner).collect()
}

pub fn is_required(rules: &[&Rule]) -> bool {
    rules.iter().any(|rule| rule.name == "required")
}

impl Renderer<'_> {
    pub fn render(&mut self, wire: &Wire, rules: &[&Rule]) -> Keywords {
        let schema = match wire {
            Wire::Ruled(inner, own) => return self.render(inner, &self.joined(rules, own)),
            Wire::Switched(inner, applies) => return self.switched(*applies, |this| this.render(inner, rules)),
            Wire::Optional(inner) if is_required(rules) => return self.render(inner, rules),
            Wire::Optional(inner) => return nullable(self.render(inner, rules)),
            Wire::Named(index) => {
                self.omissions += rules.iter().filter(|rule| rule.name != "required").count();
                return self.named(*index);
            }
            Wire::Unknown { .. } => {
                self.omissions += 1;
                return Keywords::new();
            }
            Wire::Leaf { schema, is_exact } => {
                self.omissions += usize::from(!is_exact);
                keywords(schema.clone())
            }
            Wire::Unit => keywords(json!({"type": "null"})),
            Wire::List(item, own) => {
                let mut schema = keywords(json!({"type": "array", "items": self.render(item, &inside(rules, "each"))}));
                schema.extend(keywords(own.clone()));
                schema
            }
            Wire::Tuple(members, least) => {
                let mut schema = keywords(json!({"type": "array", "minItems": least, "maxItems": members.len()}));
                if !members.is_empty() {
                    schema.insert("prefixItems".into(), members.iter().map(|one| self.render(one, &[])).collect());
                }
                schema
            }
            Wire::Map(_) | Wire::Struct(_) => self.object(wire, rules),
            Wire::Enum(choice) => self.enumeration(choice),
        };
        self.constrained(schema, rules)
    }

    pub fn joined<'r>(&self, outer: &[&'r Rule], own: &'r [Rule]) -> Vec<&'r Rule> {
        outer.iter().copied().chain(own.iter().filter(|_| self.applies_rules)).collect()
    }

    pub fn switched<T>(&mut self, applies_rules: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = replace(&mut self.applies_rules, applies_rules);
        let result = work(self);
        self.applies_rules = before;
        result
    }

    fn constrained(&mut self, mut schema: Keywords, rules: &[&Rule]) -> Keywords {
        // A decimal may be a number or text, and bounds are on its value.
        let types = schema.get("type").cloned().unwrap_or_default();
        let kind = types.as_str().or(types[0].as_str()).unwrap_or_default();
        for Rule { name, argument, .. } in rules {
            let is_said = match name.as_str() {
                "each" | "keys" | "required" => true,
                "one_of" if !argument.as_array().is_some_and(|all| all.iter().all(|one| is_scalar_of(&types, one))) => {
                    false
                }
                _ => constrain(&mut schema, kind, name, argument),
            };
            self.omissions += usize::from(!is_said);
        }
        schema
    }

    pub fn field(&mut self, field: &Field) -> Keywords {
        let mut schema = self.render(&field.wire, &[]);
        if let Missing::Defaulted(fallback) = &field.missing
            && (fallback.is_sound || !self.applies_rules)
        {
            if fallback.covers_null {
                schema = nullable(schema);
            }
            if !fallback.value.is_null() {
                schema.insert("default".into(), fallback.value.clone());
            }
        }
        described(schema, &field.docs)
    }

    pub fn may_be_missing(&mut self, wire: &Wire, missing: &Missing) -> bool {
        match (missing, wire) {
            (Missing::Never, _) => false,
            (Missing::Defaulted(fallback), _) => fallback.is_sound || !self.applies_rules,
            (_, Wire::Unknown { may_be_missing }) => *may_be_missing,
            (_, Wire::Optional(_)) => true,
            (_, Wire::Ruled(inner, own)) => !is_required(&self.joined(&[], own)) && self.may_be_missing(inner, missing),
            (_, Wire::Switched(inner, false)) => self.switched(false, |this| this.may_be_missing(inner, missing)),
            (_, Wire::Named(index)) if !self.merging.contains(index) => {
                let definition = &self.definitions[*index];
                self.merging.push(*index);
                let may = self.may_be_missing(&definition.wire, &definition.missing);
                self.merging.pop();
                may
            }
            _ => false,
        }
    }

    pub fn key(&mut self, wire: &Wire, rules: &[&Rule]) -> Keywords {
        let schema = self.render(wire, rules);
        let (schema, is_exact) = keys::spelled(self.resolved(schema));
        self.omissions += usize::from(!is_exact);
        schema
    }

    /// What the schema refers to, if it does nothing else.
    fn resolved(&self, schema: Keywords) -> Keywords {
        let key = schema.get("$ref").and_then(|path| path.as_str()?.strip_prefix("#/$defs/"));
        let target = key.filter(|_| schema.len() == 1).and_then(|key| self.defs.get(key)?.as_object());
        target.cloned().unwrap_or(schema)
    }

    fn named(&mut self, index: usize) -> Keywords {
        let (id, definition) = ((index, self.applies_rules), &self.definitions[index]);
        let (schema, needs_key) = match self.named.get(&id) {
            Some(Named { schema, is_exact, .. }) => {
                self.omissions += usize::from(!is_exact);
                let is_long = |schema: &Keywords| Value::from(schema.clone()).to_string().len() > LONGEST_TO_REPEAT;
                (schema.clone(), schema.as_ref().is_none_or(is_long))
            }
            None => {
                self.named.insert(id, Named::default());
                let (before, merging) = (self.omissions, core::mem::take(&mut self.merging));
                let schema = described(self.render(&definition.wire, &[]), &definition.docs);
                let named = self.named.entry(id).or_default();
                (named.schema, named.is_exact) = (Some(schema.clone()), self.omissions == before);
                self.merging = merging;
                (Some(schema), false)
            }
        };
        let named = self.named.entry(id).or_default();
        if needs_key && named.key.is_none() {
            let name = definition.name.replace(|letter: char| !letter.is_ascii(), "_");
            let numbered = (2..).map(|number: usize| format!("{name}{number}"));
            named.key = [name.clone()].into_iter().chain(numbered).find(|key| !self.defs.contains_key(key));
        }
        let Some(key) = &named.key else { return schema.unwrap_or_default() };
        self.defs.insert(key.clone(), schema.unwrap_or_default().into());
        keywords(json!({"$ref": format!("#/$defs/{key}")}))
    }
}

/// Only then is a choice sure to be written as it serialises.
fn is_scalar_of(types: &Value, choice: &Value) -> bool {
    match types.as_str() {
        Some("string") => choice.is_string(),
        Some("integer" | "number") => choice.is_number(),
        Some("boolean") => choice.is_boolean(),
        _ => false,
    }
}

//! Objects that are put together from several types.
//!
//! `allOf` cannot do that alone: `additionalProperties` sees only the fields that are named beside it.

use crate::{
    collect::Collect,
    json_object::json_object,
    json_schema::keywords::{Keywords, add, add_condition, keywords, never},
};
use serde_json::{Value, json};

/// The most ways of combining flattened enums and options that are written out.
const MOST_COMBINATIONS: usize = 256;

/// One form that an object, or a part of one, can have.
#[derive(Clone, Default)]
pub struct Record {
    pub properties: Vec<Property>,
    pub required: Vec<&'static str>,
    /// Schemas that the whole object has to pass.
    pub conditions: Vec<Value>,
    /// The schema of all other fields, except those that an earlier type has taken.
    pub rest: Option<Value>,
    /// The schema of those fields' keys.
    pub keys: Keywords,
    /// It may take fields that we do not know of, so later types cannot constrain the other fields.
    pub takes_unknown: bool,
    pub docs: &'static [&'static str],
}

#[derive(Clone)]
pub struct Property {
    pub name: &'static str,
    pub schema: Value,
    /// Hidden from the types that read the object later.
    pub is_taken: bool,
}

/// The alternative forms of one type. An object has a part for each type that reads it, in the order of reading.
pub type Part = Vec<Record>;

impl Record {
    /// Adds a field that is given under one of `names`, and never under two.
    pub fn with(mut self, names: &[&'static str], schema: &Keywords, is_required: bool) -> Self {
        let property = |&name| Property { name, schema: schema.clone().into(), is_taken: true };
        self.properties.extend(names.iter().map(property));
        if names.len() > 1 {
            let mut ways = names.iter().map(|name| json!({"required": [name]})).collect_vec();
            if !is_required {
                ways.push(json!({"not": {"anyOf": ways}}));
            }
            self.conditions.push(json!({"oneOf": ways}));
        } else if is_required {
            self.required.extend_from_slice(names);
        }
        self
    }

    pub fn closed(mut self, denies_unknown: bool) -> Self {
        if denies_unknown && !self.takes_unknown {
            self.rest.get_or_insert(false.into());
        }
        self
    }

    pub fn unknown() -> Self {
        Self { takes_unknown: true, ..Self::default() }
    }

    pub fn property(&self, name: &str) -> Option<&Property> {
        self.properties.iter().find(|property| property.name == name)
    }

    /// This record followed by one that reads the same object.
    fn then(mut self, later: &Self) -> Self {
        for own in self.properties.iter_mut().filter(|own| !own.is_taken) {
            let other = later.property(own.name);
            own.schema = both(Some(&own.schema), other.map(|other| &other.schema).or(later.rest.as_ref()));
            own.is_taken = other.is_some_and(|other| other.is_taken);
        }
        for property in &later.properties {
            if self.property(property.name).is_none() {
                let schema = both(self.rest.as_ref(), Some(&property.schema));
                self.properties.push(Property { schema, ..property.clone() });
            }
        }
        let required = later.required.iter().filter(|name| !self.required.contains(name)).cloned().collect_vec();
        self.required.extend(required);
        self.conditions.extend_from_slice(&later.conditions);
        if !self.takes_unknown {
            self.rest = later.rest.as_ref().map(|rest| both(self.rest.as_ref(), Some(rest))).or(self.rest);
            later.keys.iter().for_each(|(keyword, value)| add(&mut self.keys, keyword, value.clone()));
        }
        self.takes_unknown |= later.takes_unknown;
        Self { docs: if self.docs.is_empty() { later.docs } else { self.docs }, ..self }
    }

    pub fn schema(self) -> Keywords {
        let mut schema = keywords(json!({"type": "object"}));
        let names = self.properties.iter().map(|property| property.name).collect_vec();
        if !self.keys.is_empty() {
            let keys = if self.properties.is_empty() {
                self.keys.into()
            } else {
                json!({"anyOf": [{"enum": names}, self.keys]})
            };
            schema.insert("propertyNames".into(), keys);
        }
        let rest = self.rest.or(self.takes_unknown.then(|| true.into()));
        if !self.properties.is_empty() || rest.is_none() {
            let properties = self.properties.into_iter().map(|property| (property.name, property.schema));
            schema.insert("properties".into(), json_object(properties).into());
        }
        schema.extend(
            Some(self.required).filter(|names| !names.is_empty()).map(|names| ("required".into(), names.into())),
        );
        schema.extend(rest.map(|rest| ("additionalProperties".into(), rest)));
        self.conditions.into_iter().for_each(|condition| add_condition(&mut schema, condition));
        described(schema, self.docs)
    }
}

fn both(a: Option<&Value>, b: Option<&Value>) -> Value {
    let says_something = |schema: &&Value| **schema != true && **schema != json!({});
    match (a.filter(says_something), b.filter(says_something)) {
        (Some(a), Some(b)) if *a == false || *b == false => false.into(),
        (Some(a), Some(b)) if a != b => json!({"allOf": [a, b]}),
        (a, b) => a.or(b).cloned().unwrap_or_else(|| json!({})),
    }
}

pub fn has_rest(parts: &[Part]) -> bool {
    parts.iter().flatten().any(|record| record.rest.is_some())
}

/// Every way of taking one record from each part. If those are too many, some parts say less, which is an omission.
pub fn combinations(parts: Vec<Part>, omissions: &mut usize) -> Part {
    parts.into_iter().fold([Record::default()].into(), |records: Part, mut part| {
        if records.len() > 1 && part.len() > 1 && records.len() * part.len() > MOST_COMBINATIONS {
            *omissions += 1;
            let opened = |record| Record { rest: None, keys: Keywords::new(), ..record };
            let condition = choice(part.into_iter().map(opened).collect_vec());
            part = [Record { conditions: [condition.into()].into(), ..Record::unknown() }].into();
        }
        records.iter().flat_map(|record| part.iter().map(|later| record.clone().then(later))).collect_vec()
    })
}

/// The schema of the object that has all these parts.
pub fn object(parts: Vec<Part>, omissions: &mut usize) -> Keywords {
    if has_rest(&parts) || parts.len() == 1 {
        return choice(combinations(parts, omissions));
    }
    // Where no part constrains the others' fields, each choice can stand alone.
    let alone = |part: Part| match <[Record; 1]>::try_from(part) {
        Ok([record]) => record,
        Err(part) => Record { conditions: [choice(part).into()].into(), ..Record::default() },
    };
    parts.into_iter().map(alone).fold(Record::default(), |whole, record| whole.then(&record)).schema()
}

pub fn choice(records: Part) -> Keywords {
    let are_exclusive = records.first().is_some_and(|first| first.required.iter().any(|name| is_tag(name, &records)));
    alternatives(records.into_iter().map(Record::schema).collect_vec(), are_exclusive)
}

/// Whether every record needs the field, and no two take the same text for it.
fn is_tag(name: &str, records: &[Record]) -> bool {
    let mut seen = Vec::new();
    records.iter().all(|record| {
        let Some(Property { schema, .. }) = record.property(name) else { return false };
        let own = schema["enum"].as_array().map_or(core::slice::from_ref(&schema["const"]), Vec::as_slice);
        let is_distinct = own.iter().all(|text| text.is_string() && !seen.contains(&text));
        seen.extend(own);
        is_distinct && record.required.contains(&name)
    })
}

pub fn alternatives(mut branches: Vec<Keywords>, are_exclusive: bool) -> Keywords {
    if branches.len() < 2 {
        return branches.pop().unwrap_or_else(never);
    }
    keywords(json!({if are_exclusive { "oneOf" } else { "anyOf" }: branches}))
}

/// Adds doc comments as rustdoc reads them: joined, less the indent that all lines have.
pub fn described(mut schema: Keywords, docs: &[&str]) -> Keywords {
    let text = docs.join("\n");
    let indent_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    if let Some(indent) = text.lines().filter(|line| !line.trim().is_empty()).map(indent_of).min() {
        let lines = text.lines().map(|line| line[indent.min(indent_of(line))..].trim_end()).collect_vec();
        schema.insert("description".into(), lines.join("\n").trim_matches('\n').into());
    }
    schema
}

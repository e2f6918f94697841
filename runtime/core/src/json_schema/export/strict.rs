//! The subset of JSON Schema that language models' tool calls take in strict mode.

use super::render::{DEFS, Renderer};
use crate::{
    collect::Collect,
    json_object::json_object,
    json_schema::keywords::{Keywords, keywords},
    schema::{
        description::Type,
        error::{Error, Errors, Segment},
    },
};
use serde_json::{Value, json};

/// The keywords that are copied as they are.
const KEPT: [&str; 13] = [
    "type",
    "description",
    "enum",
    "pattern",
    "minLength",
    "maxLength",
    "minimum",
    "maximum",
    "exclusiveMinimum",
    "exclusiveMaximum",
    "multipleOf",
    "minItems",
    "maxItems",
];
const FORMATS: [&str; 9] = ["date-time", "time", "date", "duration", "email", "hostname", "ipv4", "ipv6", "uuid"];

struct Narrower {
    defs: Keywords,
    /// Those of `defs` that have been referred to.
    narrowed: Keywords,
    path: Vec<Segment>,
    errors: Vec<Error>,
}

#[cfg_attr(debug_assertions, inline)]
pub fn strict_tool(root: Type) -> Result<Value, Errors> {
    let mut renderer = Renderer::new(DEFS, false);
    renderer.is_strict = true;
    let schema = renderer.render(root, &[]);
    let schema = renderer.resolved(schema);
    let mut narrower =
        Narrower { defs: renderer.defs, narrowed: Keywords::new(), path: Vec::new(), errors: Vec::new() };
    let mut schema = match schema.get("type").and_then(Value::as_str) {
        // A tool with no arguments.
        Some("null") => narrower.narrow(keywords(json!({"type": "object", "properties": {}}))),
        Some("object") => narrower.narrow(schema),
        _ => narrower.refuse("is not one struct, as the arguments of a tool are; put it in a field"),
    };
    if !narrower.narrowed.is_empty() {
        schema.insert("$defs".into(), narrower.narrowed.into());
    }
    if narrower.errors.is_empty() { Ok(schema.into()) } else { Err(Errors(narrower.errors)) }
}

impl Narrower {
    fn refuse(&mut self, message: &'static str) -> Keywords {
        let error = Error::new("strict").with_message(message).with_segments(self.path.clone());
        if !self.errors.contains(&error) {
            self.errors.push(error);
        }
        Keywords::new()
    }

    #[cfg_attr(debug_assertions, inline)]
    fn narrow(&mut self, mut schema: Keywords) -> Keywords {
        if let Some(reference) = schema.remove("$ref") {
            return self.refer(reference);
        }
        let has_type = |name: &str| {
            schema
                .get("type")
                .is_some_and(|ty| ty == name || ty.as_array().is_some_and(|all| all.contains(&name.into())))
        };
        let (is_object, is_list, is_typed) = (has_type("object"), has_type("array"), schema.contains_key("type"));
        let mut narrow = json_object(KEPT.iter().filter_map(|keyword| schema.remove_entry(*keyword)));
        narrow.extend(schema.remove("const").map(|value| ("enum".into(), json!([value]))));
        narrow.extend(schema.remove_entry("format").filter(|(_, format)| FORMATS.iter().any(|known| format == known)));
        // Branches with no type of their own only add conditions, which are left out.
        let are_choices =
            |branches: &Vec<Value>| !is_typed || branches.iter().all(|branch| branch.get("type").is_some());
        match schema.remove("oneOf").or_else(|| schema.remove("anyOf")) {
            Some(Value::Array(branches)) if are_choices(&branches) => {
                narrow.remove("type");
                let branches = branches.into_iter().map(|branch| self.narrow(keywords(branch)).into()).collect_vec();
                narrow.insert("anyOf".into(), Value::Array(branches));
            }
            _ if is_object => narrow.extend(self.object(schema)),
            _ if is_list => drop(narrow.insert("items".into(), self.items(schema).into())),
            _ if is_typed => {}
            _ => {
                return self.refuse(
                    "has no one form that is known, and a strict tool needs one; give it a type with a schema",
                );
            }
        }
        narrow
    }

    /// A `$ref` may have no other keyword beside it.
    #[cfg_attr(debug_assertions, inline)]
    fn refer(&mut self, reference: Value) -> Keywords {
        let key = reference.as_str().and_then(|path| path.strip_prefix(DEFS)).unwrap_or_default();
        if let Some(target) = self.defs.remove(key) {
            let target = self.narrow(keywords(target));
            self.narrowed.insert(key.into(), target.into());
        }
        keywords(json!({"$ref": reference}))
    }

    #[cfg_attr(debug_assertions, inline)]
    fn object(&mut self, mut schema: Keywords) -> Keywords {
        let is_closed = schema.get("additionalProperties").is_none_or(|others| *others == false);
        let properties =
            schema.remove("properties").or_else(|| schema.contains_key("additionalProperties").then(|| json!({})));
        let Some(Value::Object(properties)) = properties.filter(|_| is_closed) else {
            return self.refuse(
                "takes keys of any name, and a strict tool names them all; use a list of key and value structs",
            );
        };
        let required = properties.keys().cloned().collect_vec();
        let narrow = |(name, property): (String, Value)| {
            self.path.push(Segment::key(&name));
            let property = self.narrow(keywords(property));
            self.path.pop();
            (name, property)
        };
        let properties = Value::Object(json_object(properties.into_iter().map(narrow)));
        keywords(json!({"properties": properties, "required": required, "additionalProperties": false}))
    }

    #[cfg_attr(debug_assertions, inline)]
    fn items(&mut self, mut schema: Keywords) -> Keywords {
        let mut members = match schema.remove("prefixItems") {
            Some(Value::Array(members)) => members,
            _ => schema.remove("items").into_iter().collect_vec(),
        };
        members.dedup();
        match <[Value; 1]>::try_from(members) {
            Ok([item]) => self.narrow(keywords(item)),
            Err(_) => self.refuse("is a tuple of different types, and a strict tool has only lists; use a struct"),
        }
    }
}

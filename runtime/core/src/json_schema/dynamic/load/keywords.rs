//! Reads the keywords that apply other schemas. This is where the drafts come to mean the same nodes.

use super::{Builder, Loaded, must_be, scopes::Dialect};
use crate::{
    json_schema::{
        dynamic::{
            EXTENSION,
            assertions::Assertion,
            node::{Choice, Conditional, Contains, Dependent, Id, Node},
        },
        types::Types,
    },
    schema::rules::Side,
};
use referencing::Draft;
use serde_json::Value;

impl<'a> Builder<'a> {
    pub(super) fn keyword(&mut self, node: &mut Node, dialect: Dialect, keyword: &str, value: &'a Value) -> Loaded<()> {
        let source = self.source.schema;
        match keyword {
            "default" => node.default = Some(value.clone().into()),
            EXTENSION => self.extension(node, source, value)?,
            _ if !dialect.draft.is_known_keyword(keyword) => {}
            // What is in it is loaded when a reference reaches it.
            "$defs" if !value.is_object() => return Err(must_be(keyword, "an object of schemas")),
            "$recursiveRef" if dialect.draft != Draft::Draft201909 => {}
            "$ref" | "$dynamicRef" | "$recursiveRef" => node.all.push(self.reference(keyword, value)?),
            "unevaluatedItems" | "unevaluatedProperties" if !dialect.has_unevaluated => {}
            "unevaluatedItems" => node.unevaluated_items = Some(self.subschema(value)?),
            "unevaluatedProperties" => node.unevaluated_fields = Some(self.subschema(value)?),
            "required" | "dependentRequired" if !dialect.has_validation => {}
            "required" => self.object_keyword(node, keyword, value)?,
            "dependentRequired" => self.dependents(node, keyword, value)?,
            _ if dialect.has_applicators && self.applicator(node, dialect, keyword, value)? => {}
            _ if dialect.has_validation || keyword == "format" => self.check(node, dialect, keyword, value)?,
            _ => {}
        }
        Ok(())
    }

    /// False if `keyword` is not one.
    fn applicator(&mut self, node: &mut Node, dialect: Dialect, keyword: &str, value: &'a Value) -> Loaded<bool> {
        let (source, is_latest) = (self.source.schema, dialect.draft == Draft::Draft202012);
        match keyword {
            "allOf" => node.all.extend(self.schemas(keyword, value)?),
            "anyOf" | "oneOf" => {
                let branches = self.schemas(keyword, value)?;
                node.choices.push(Choice { branches, is_exclusive: keyword == "oneOf", shortcut: None });
            }
            "not" => node.not = Some(self.subschema(value)?),
            "if" | "then" | "else" if source.get("if").is_some() => {
                let id = self.subschema(value)?;
                let index = node.conditionals.iter().position(|known| !known.is_rule).unwrap_or_else(|| {
                    node.conditionals.push(Conditional { condition: id, then: None, otherwise: None, is_rule: false });
                    node.conditionals.len() - 1
                });
                match (keyword, &mut node.conditionals[index]) {
                    ("then", conditional) => conditional.then = Some(id),
                    ("else", conditional) => conditional.otherwise = Some(id),
                    (_, conditional) => conditional.condition = id,
                }
            }
            "items" if value.is_array() && is_latest => {
                return Err(must_be(keyword, "one schema; a list of them is `prefixItems`, or needs an earlier draft"));
            }
            "items" if value.as_array().is_some_and(Vec::is_empty) => {}
            "prefixItems" => node.items.get_or_insert_default().prefix = self.schemas(keyword, value)?,
            "items" if value.is_array() => node.items.get_or_insert_default().prefix = self.schemas(keyword, value)?,
            "items" => self.other_items(node, if is_latest { &source["prefixItems"] } else { &Value::Null }, value)?,
            "additionalItems" if source["items"].is_array() => self.other_items(node, &source["items"], value)?,
            "contains" => {
                let has_counts = dialect.has_validation && dialect.draft >= Draft::Draft201909;
                let count =
                    |name| source.get(name).filter(|_| has_counts).map(|count| natural(name, count)).transpose();
                let (least, most) = (count("minContains")?.unwrap_or(1), count("maxContains")?);
                node.contains = Some(Contains { node: self.subschema(value)?, least, most, evaluates: is_latest });
            }
            // Later drafts have split `dependencies` in two, but whoever writes it there still means it.
            "dependencies" | "dependentSchemas" => self.dependents(node, keyword, value)?,
            "properties" | "patternProperties" | "additionalProperties" | "propertyNames" => {
                self.object_keyword(node, keyword, value)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Reads the schema for the items after those that `prefix` lists.
    fn other_items(&mut self, node: &mut Node, prefix: &Value, value: &'a Value) -> Loaded<()> {
        let most = prefix.as_array().map_or(0, Vec::len);
        if value != false {
            node.items.get_or_insert_default().rest = Some(self.subschema(value)?);
        } else if self.source.schema["maxItems"].as_u64().is_none_or(|own| own > most as u64) {
            node.checks.push((Types::ARRAY, Assertion::Bound(Side::Max, most.into())));
        }
        Ok(())
    }

    fn dependents(&mut self, node: &mut Node, keyword: &str, value: &'a Value) -> Loaded<()> {
        for (key, needed) in value.as_object().ok_or_else(|| must_be(keyword, "an object"))? {
            let mut dependent = Dependent { key: key.clone(), required: Vec::new(), schema: None };
            if keyword == "dependentRequired" || keyword == "dependencies" && needed.is_array() {
                let names = names(keyword, needed).map_err(|error| error.under(key))?;
                dependent.required = names.into_iter().map(String::from).collect();
            } else {
                dependent.schema = Some(self.subschema(needed).map_err(|error| error.under(key))?);
            }
            node.dependents.push(dependent);
        }
        Ok(())
    }

    fn object_keyword(&mut self, node: &mut Node, keyword: &str, value: &'a Value) -> Loaded<()> {
        let fields = node.fields.get_or_insert_default();
        match keyword {
            "additionalProperties" => fields.rest = Some(self.subschema(value)?),
            "propertyNames" => fields.keys = Some(self.subschema(value)?),
            "required" => {
                for name in names(keyword, value)? {
                    fields.field(name).is_required = true;
                }
                fields.required = fields.list.iter().filter(|field| field.is_required).count();
            }
            _ => {
                fields.lists_fields = true;
                for (key, id) in self.schemas_by_key(keyword, value)? {
                    if keyword == "properties" {
                        fields.field(key).node = Some(id);
                    } else {
                        fields.patterns.push((self.patterns.for_keys(key).map_err(|error| error.under(key))?, id));
                    }
                }
            }
        }
        Ok(())
    }

    fn schemas(&mut self, keyword: &str, value: &'a Value) -> Loaded<Vec<Id>> {
        let list = value.as_array().filter(|list| !list.is_empty());
        let list = list.ok_or_else(|| must_be(keyword, "a list of at least one schema"))?;
        let id_of =
            |(index, schema): (usize, _)| self.subschema(schema).map_err(|error| error.under(&index.to_string()));
        list.iter().enumerate().map(id_of).collect()
    }

    fn schemas_by_key(&mut self, keyword: &str, value: &'a Value) -> Loaded<Vec<(&'a str, Id)>> {
        let entries = value.as_object().ok_or_else(|| must_be(keyword, "an object of schemas"))?;
        let id_of = |(key, schema): (&'a String, _)| {
            Ok((key.as_str(), self.subschema(schema).map_err(|error| error.under(key))?))
        };
        entries.iter().map(id_of).collect()
    }
}

fn names<'v>(keyword: &str, value: &'v Value) -> Loaded<Vec<&'v str>> {
    let names = value.as_array().and_then(|names| names.iter().map(Value::as_str).collect());
    names.ok_or_else(|| must_be(keyword, "a list of names"))
}

pub fn natural(keyword: &str, value: &Value) -> Loaded<u64> {
    let float = || value.as_f64().filter(|count| *count >= 0.0 && count.fract() == 0.0).map(|count| count as u64);
    value.as_u64().or_else(float).ok_or_else(|| must_be(keyword, "an integer that is not negative"))
}

pub fn text<'v>(keyword: &str, value: &'v Value) -> Loaded<&'v str> {
    value.as_str().ok_or_else(|| must_be(keyword, "text"))
}

pub fn flag(keyword: &str, value: &Value) -> Loaded<bool> {
    value.as_bool().ok_or_else(|| must_be(keyword, "true or false"))
}

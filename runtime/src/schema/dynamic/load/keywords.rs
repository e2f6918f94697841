//! Reads the keywords of draft 2020-12.

use super::{Loaded, Loader, must_be};
use crate::schema::{
    dynamic::{
        EXTENSION,
        checks::{Check, Choices, Side},
        error::{SchemaError, excerpt},
        node::{Choice, Id, Node, Types},
        values::written,
    },
    export::{
        DIALECT,
        keywords::{COUNTS, TEXT_RULES},
    },
    num::Num,
    owned::*,
};
use core::{ptr, slice};
use serde_json::Value;

/// These affect validity, in this draft or in the earlier one that the schema's author must have meant.
const UNSUPPORTED: &str = "$dynamicAnchor $dynamicRef $recursiveAnchor $recursiveRef $vocabulary additionalItems \
    contains dependencies dependentRequired dependentSchemas else if maxContains minContains then unevaluatedItems \
    unevaluatedProperties";

impl<'a> Loader<'a> {
    pub(super) fn keyword(
        &mut self,
        node: &mut Node,
        source: &'a Value,
        keyword: &str,
        value: &'a Value,
    ) -> Loaded<()> {
        match keyword {
            "$schema" if value.as_str().map(|uri| uri.strip_suffix('#').unwrap_or(uri)) != Some(DIALECT) => {
                return Err(must_be(keyword, &format!("{DIALECT:?}; no other draft is supported")));
            }
            "$id" if !ptr::eq(source, self.document) => {
                return Err(SchemaError::new("`$id` is supported only at the root"));
            }
            "$defs" => drop(self.schemas_by_key(keyword, value)?),
            "$ref" => node.all.push(self.reference(value)?),
            "allOf" => node.all.extend(self.schemas(keyword, value)?),
            "anyOf" | "oneOf" => {
                let branches = self.schemas(keyword, value)?;
                node.choices.push(Choice { branches, is_exclusive: keyword == "oneOf", shortcut: None });
            }
            "not" => node.not = Some(self.subschema(value)?),
            "type" => node.types = types(value).ok_or_else(|| must_be(keyword, TYPE_NAMES))?,
            "default" => node.default = Some(value.clone().into()),
            "prefixItems" => node.items.get_or_insert_default().prefix = self.schemas(keyword, value)?,
            "items" if value.is_array() => return Err(must_be(keyword, "one schema; a list of them is `prefixItems`")),
            "items" if value == false => {
                let most = source["prefixItems"].as_array().map_or(0, Vec::len);
                if source["maxItems"].as_u64().is_none_or(|own| own > most as u64) {
                    node.checks.push((Types::ARRAY, Check::Bound(Side::Max, most.into())));
                }
            }
            "items" => node.items.get_or_insert_default().rest = Some(self.subschema(value)?),
            "properties" | "patternProperties" | "additionalProperties" | "propertyNames" | "required" => {
                self.object_keyword(node, keyword, value)?;
            }
            EXTENSION => self.extension(node, source, value)?,
            _ if UNSUPPORTED.split(' ').any(|name| name == keyword) => {
                return Err(SchemaError::new(format!("the keyword `{keyword}` is not supported")));
            }
            _ => node.checks.extend(self.check(source, keyword, value)?),
        }
        Ok(())
    }

    fn object_keyword(&mut self, node: &mut Node, keyword: &str, value: &'a Value) -> Loaded<()> {
        let fields = node.fields.get_or_insert_default();
        match keyword {
            "additionalProperties" => fields.rest = Some(self.subschema(value)?),
            "propertyNames" => fields.keys = Some(self.subschema(value)?),
            "required" => {
                let names =
                    value.as_array().and_then(|names| names.iter().map(Value::as_str).collect::<Option<Vec<_>>>());
                for name in names.ok_or_else(|| must_be(keyword, "a list of names"))? {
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

    /// `None` for a keyword that says nothing of validity.
    fn check(&mut self, source: &Value, keyword: &str, value: &Value) -> Loaded<Option<(Types, Check)>> {
        let bound = |side: Side| Ok::<_, SchemaError>((Types::NUMBER, Check::Bound(side, number(keyword, value)?)));
        Ok(Some(match keyword {
            "minimum" => bound(Side::Min)?,
            "maximum" => bound(Side::Max)?,
            "exclusiveMinimum" => bound(Side::Gt)?,
            "exclusiveMaximum" => bound(Side::Lt)?,
            "multipleOf" => (Types::NUMBER, multiple_of(keyword, value)?),
            "enum" => (Types::ANY, one_of(keyword, value)?),
            "const" => (Types::ANY, Check::OneOf(Choices::new(slice::from_ref(value)).into())),
            "pattern" => (Types::STRING, Check::Pattern(self.patterns.get(text(keyword, value)?)?)),
            "format" => (Types::STRING, format(text(keyword, value)?)?),
            "uniqueItems" => return Ok(flag(keyword, value)?.then_some((Types::ARRAY, Check::Unique))),
            _ => return count(source, keyword, value),
        }))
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

const TYPE_NAMES: &str = "null, boolean, integer, number, string, array or object, or a list of some of those";

fn types(value: &Value) -> Option<Types> {
    let names = value.as_array().map_or(slice::from_ref(value), Vec::as_slice);
    let add = |all: u8, name: &Value| Some(all | Types::NAMED.iter().find(|(_, known, _)| name == known)?.0.0);
    names.iter().try_fold(0, add).filter(|all| *all != 0).map(Types)
}

/// A least and a most that are equal make one `len`, as the derive reports for a tuple or an array.
fn count(source: &Value, keyword: &str, value: &Value) -> Loaded<Option<(Types, Check)>> {
    let Some((kind, least, most)) = COUNTS.iter().find(|(_, least, most)| keyword == *least || keyword == *most) else {
        return Ok(None);
    };
    let count = value.as_f64().filter(|count| *count >= 0.0 && count.fract() == 0.0);
    let count = count.ok_or_else(|| must_be(keyword, "an integer that is not negative"))?;
    let side = match (source[least] == source[most], keyword == *least) {
        (true, false) => return Ok(None),
        (true, true) => Side::Len,
        (false, true) => Side::Min,
        (false, false) => Side::Max,
    };
    Ok(types(&(*kind).into()).map(|types| (types, Check::Bound(side, value.as_u64().unwrap_or(count as u64).into()))))
}

fn format(name: &str) -> Loaded<Check> {
    let formats = || TEXT_RULES.iter().filter(|rule| rule.formats.len() == 1 && rule.pattern.is_none());
    formats().find(|rule| rule.formats == [name]).map(|rule| Check::Text(rule.check)).ok_or_else(|| {
        let known: Vec<&str> = formats().map(|rule| rule.formats[0]).collect();
        SchemaError::new(format!("the `format` {} is not supported; these are: {}", excerpt(name), known.join(", ")))
    })
}

pub fn multiple_of(keyword: &str, value: &Value) -> Loaded<Check> {
    let step = value.as_number().map(written).filter(|step| step.to_f64() > 0.0);
    step.map(Check::MultipleOf).ok_or_else(|| must_be(keyword, "a number above 0"))
}

pub fn one_of(keyword: &str, value: &Value) -> Loaded<Check> {
    Ok(Check::OneOf(Choices::new(value.as_array().ok_or_else(|| must_be(keyword, "a list"))?).into()))
}

pub fn number(keyword: &str, value: &Value) -> Loaded<Num> {
    value.as_number().map(written).ok_or_else(|| must_be(keyword, "a finite number"))
}

pub fn text<'v>(keyword: &str, value: &'v Value) -> Loaded<&'v str> {
    value.as_str().ok_or_else(|| must_be(keyword, "text"))
}

pub fn flag(keyword: &str, value: &Value) -> Loaded<bool> {
    value.as_bool().ok_or_else(|| must_be(keyword, "true or false"))
}

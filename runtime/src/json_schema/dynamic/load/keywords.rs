//! Reads the keywords of draft 2020-12.

use super::{Loaded, Loader, must_be};
use crate::{
    json_schema::{
        dynamic::{
            EXTENSION,
            assertions::{Assertion, Choices},
            error::{SchemaError, excerpt},
            node::{Choice, Id, Node},
        },
        keywords::{COUNTS, DIALECT, written},
        types::Types,
    },
    schema::rules::{Check, Format, Side, rule},
};
use alloc::borrow::Cow;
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
                    node.checks.push((Types::ARRAY, Assertion::Bound(Side::Max, most.into())));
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
            _ => {
                if let Some((types, check, argument)) = read_check(source, keyword, value)? {
                    node.checks.extend(self.assertion(check, keyword, &argument)?.map(|assertion| (types, assertion)));
                }
            }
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

    /// Compiles a check, which errors call `name`. `None` for one that every JSON value passes.
    pub(super) fn assertion(&mut self, check: Check, name: &str, argument: &Value) -> Loaded<Option<Assertion>> {
        let number = argument.as_number().map(written);
        let search = |search| text(name, argument).map(|part| Assertion::Search(search, part.into()));
        Ok(Some(match check {
            Check::Bound(side) => Assertion::Bound(side, number.ok_or_else(|| must_be(name, "a finite number"))?),
            Check::MultipleOf => {
                let step = number.filter(|step| step.to_f64() > 0.0);
                Assertion::MultipleOf(step.ok_or_else(|| must_be(name, "a number above 0"))?)
            }
            Check::Finite => return Ok(None),
            Check::Pattern => Assertion::Pattern(self.patterns.get(text(name, argument)?)?),
            Check::StartsWith => search(|text, errors, part| rule::starts_with(text, errors, part))?,
            Check::EndsWith => search(|text, errors, part| rule::ends_with(text, errors, part))?,
            Check::Contains => search(|text, errors, part| rule::contains(text, errors, part))?,
            Check::OneOf => {
                Assertion::OneOf(Choices::new(argument.as_array().ok_or_else(|| must_be(name, "a list"))?).into())
            }
            Check::Unique => Assertion::Unique,
            Check::Format(format) => Assertion::Text(format.rule()),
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
    let add = |all: u8, name: &Value| Some(all | Types::named(name)?.0);
    names.iter().try_fold(0, add).filter(|all| *all != 0).map(Types)
}

/// A check as a standard keyword gives it: the types that it applies to, and its argument.
type Standard<'v> = (Types, Check, Cow<'v, Value>);

/// The check that a keyword of the schema `source` stands for. `None` if it is no check.
pub fn read_check<'v>(source: &Value, keyword: &str, value: &'v Value) -> Loaded<Option<Standard<'v>>> {
    let (types, check) = match keyword {
        "minimum" => (Types::NUMBER, Check::Bound(Side::Min)),
        "maximum" => (Types::NUMBER, Check::Bound(Side::Max)),
        "exclusiveMinimum" => (Types::NUMBER, Check::Bound(Side::Gt)),
        "exclusiveMaximum" => (Types::NUMBER, Check::Bound(Side::Lt)),
        "multipleOf" => (Types::NUMBER, Check::MultipleOf),
        "enum" => (Types::ANY, Check::OneOf),
        "const" => return Ok(Some((Types::ANY, Check::OneOf, Cow::Owned([value.clone()].into())))),
        "pattern" => (Types::STRING, Check::Pattern),
        "format" => (Types::STRING, Check::Format(format(text(keyword, value)?)?)),
        "uniqueItems" if flag(keyword, value)? => (Types::ARRAY, Check::Unique),
        _ => return count(source, keyword, value),
    };
    Ok(Some((types, check, Cow::Borrowed(value))))
}

/// A least and a most that are equal make one `len`, as the derive reports for a tuple or an array.
fn count(source: &Value, keyword: &str, value: &Value) -> Loaded<Option<Standard<'static>>> {
    let Some((types, least, most)) = COUNTS.iter().find(|(_, least, most)| keyword == *least || keyword == *most)
    else {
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
    Ok(Some((*types, Check::Bound(side), Cow::Owned(value.as_u64().unwrap_or(count as u64).into()))))
}

fn format(name: &str) -> Loaded<Format> {
    let standard = Format::ALL.iter().filter_map(|format| match format.in_json_schema() {
        ([name], None) => Some((*name, *format)),
        _ => None,
    });
    standard.clone().find(|(known, _)| *known == name).map(|(_, format)| format).ok_or_else(|| {
        let known: Vec<&str> = standard.map(|(name, _)| name).collect();
        SchemaError::new(format!("the `format` {} is not supported; these are: {}", excerpt(name), known.join(", ")))
    })
}

pub fn text<'v>(keyword: &str, value: &'v Value) -> Loaded<&'v str> {
    value.as_str().ok_or_else(|| must_be(keyword, "text"))
}

pub fn flag(keyword: &str, value: &Value) -> Loaded<bool> {
    value.as_bool().ok_or_else(|| must_be(keyword, "true or false"))
}

//! Reads the keywords that check a value as a whole.

use super::{
    Builder, Loaded,
    keywords::{flag, natural, text},
    must_be,
    scopes::Dialect,
};
use crate::{
    json_schema::{
        dynamic::{
            assertions::{Assertion, Choices},
            node::Node,
        },
        keywords::{COUNTS, written},
        types::Types,
    },
    schema::rules::{Check, Format, Side, rule},
};
use alloc::borrow::Cow;
use core::slice;
use referencing::Draft;
use serde_json::Value;

impl<'a> Builder<'a> {
    pub(super) fn check(&mut self, node: &mut Node, dialect: Dialect, keyword: &str, value: &'a Value) -> Loaded<()> {
        let (source, is_draft_4) = (self.source.schema, dialect.draft == Draft::Draft4);
        let keyword = match keyword {
            "type" => {
                node.types = types(value).ok_or_else(|| must_be(keyword, TYPE_NAMES))?;
                if is_draft_4 && node.types.has(Types::INTEGER) && !node.types.has(Types::FRACTION) {
                    node.checks.push((Types::INTEGER, Assertion::NoFraction));
                }
                return Ok(());
            }
            "format" if format(text(keyword, value)?).is_none() => {
                self.ignored_formats.extend(value.as_str());
                return Ok(());
            }
            "format" if !dialect.asserts_formats => return Ok(()),
            // There these are flags on the bound beside them.
            "exclusiveMinimum" | "exclusiveMaximum" if is_draft_4 => return flag(keyword, value).map(drop),
            "minimum" if is_draft_4 && source["exclusiveMinimum"] == true => "exclusiveMinimum",
            "maximum" if is_draft_4 && source["exclusiveMaximum"] == true => "exclusiveMaximum",
            _ => keyword,
        };
        if let Some((types, check, argument)) = read_check(source, keyword, value)? {
            node.checks.extend(self.assertion(check, keyword, &argument)?.map(|assertion| (types, assertion)));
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
        "format" => match format(text(keyword, value)?) {
            Some(format) => (Types::STRING, Check::Format(format)),
            None => return Ok(None),
        },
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
    let count = natural(keyword, value)?;
    let side = match (source[least] == source[most], keyword == *least) {
        (true, false) => return Ok(None),
        (true, true) => Side::Len,
        (false, true) => Side::Min,
        (false, false) => Side::Max,
    };
    Ok(Some((*types, Check::Bound(side), Cow::Owned(count.into()))))
}

fn format(name: &str) -> Option<Format> {
    Format::ALL.iter().copied().find(|format| matches!(format.in_json_schema(), ([known], None) if *known == name))
}

//! Reads the outline of a type, which the derive writes as one JSON string so that it costs no time to compile.

use super::{Wire, defaults::Fallback};
use crate::schema::owned::*;
use serde_json::Value;

/// A derived type.
pub struct Definition {
    pub name: String,
    pub docs: String,
    pub wire: Wire,
    /// A newtype's field decides whether it can be left out.
    pub missing: Missing,
}

/// Whether a value can be left out.
#[derive(Clone)]
pub enum Missing {
    Never,
    AsItsType,
    Defaulted(Fallback),
}

#[derive(Clone)]
pub struct Struct {
    pub fields: Vec<Field>,
    pub denies_unknown: bool,
}

#[derive(Clone)]
pub struct Field {
    /// The name, then the aliases.
    pub names: Vec<String>,
    pub docs: String,
    pub wire: Wire,
    pub missing: Missing,
    pub is_flattened: bool,
}

#[derive(Clone)]
pub struct Enum {
    pub tag: Option<String>,
    pub content: Option<String>,
    pub denies_unknown: bool,
    pub variants: Vec<Variant>,
}

#[derive(Clone)]
pub struct Variant {
    /// Its content, which is missing only under an adjacent tag.
    pub field: Field,
    pub is_unit: bool,
    pub is_untagged: bool,
    pub is_other: bool,
}

/// A check. One that the derive could not outline has no name.
#[derive(Clone, Default)]
pub struct Rule {
    pub name: String,
    pub argument: Value,
    /// The rules inside `each` or `keys`.
    pub inner: Vec<Rule>,
}

impl Default for Definition {
    fn default() -> Self {
        let wire = Wire::Unknown { may_be_missing: false };
        Self { name: String::new(), docs: String::new(), wire, missing: Missing::Never }
    }
}

impl Definition {
    pub fn read(outline: &Value, types: &[Wire]) -> Self {
        let (wire, missing) = match &outline["variants"] {
            Value::Array(variants) => {
                let variants = variants.iter().map(|variant| read_variant(variant, types)).collect();
                let [tag, content] = ["tag", "content"].map(|key| outline[key].as_str().map(String::from));
                let choice = Enum { tag, content, denies_unknown: outline["closed"] == true, variants };
                (ruled(Wire::Enum(choice.into()), outline), Missing::Never)
            }
            _ => read_body(outline, types, false),
        };
        Self { name: texts(&outline["names"]).concat(), docs: read_docs(outline), wire, missing }
    }
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn texts(list: &Value) -> Vec<String> {
    items(list).iter().filter_map(Value::as_str).map(String::from).collect()
}

fn read_variant(outline: &Value, types: &[Wire]) -> Variant {
    let (wire, missing) = read_body(outline, types, true);
    Variant {
        field: Field { names: texts(&outline["names"]), docs: read_docs(outline), wire, missing, is_flattened: false },
        is_unit: outline["style"] == "unit",
        is_untagged: outline["untagged"] == true,
        is_other: outline["other"] == true,
    }
}

fn read_body(outline: &Value, types: &[Wire], is_variant: bool) -> (Wire, Missing) {
    let mut fields: Vec<Field> = items(&outline["fields"]).iter().map(|field| read_field(field, types)).collect();
    let (wire, missing) = match outline["style"].as_str() {
        Some("named") => {
            (Wire::Struct(Struct { fields, denies_unknown: outline["closed"] == true }.into()), Missing::Never)
        }
        Some("tuple") => {
            let last_needed = fields.iter().rposition(|field| !field.missing.has_sound_default());
            let members = fields.into_iter().map(Field::with_null_default).collect();
            (Wire::Tuple(members, last_needed.map_or(0, |last| last + 1)), Missing::Never)
        }
        Some(style @ ("newtype" | "transparent")) if !fields.is_empty() => {
            let field = fields.swap_remove(0);
            let missing = match &field.missing {
                Missing::Defaulted(fallback) if fallback.covers_null || is_variant => field.missing.clone(),
                Missing::Never => Missing::Never,
                _ if is_variant || style == "transparent" => Missing::AsItsType,
                _ => Missing::Never,
            };
            (field.with_null_default(), missing)
        }
        Some("unit") => (Wire::Unit, Missing::Never),
        _ => (Wire::Unknown { may_be_missing: true }, Missing::AsItsType),
    };
    (ruled(wire, outline), missing)
}

fn read_field(outline: &Value, types: &[Wire]) -> Field {
    let known = outline["type"].as_u64().and_then(|index| types.get(index as usize));
    let mut wire = ruled(known.cloned().unwrap_or(Wire::Unknown { may_be_missing: false }), outline);
    let missing = match &outline["default"] {
        Value::Null => Missing::AsItsType,
        default => Missing::Defaulted(Fallback::read(default, &read_rules(&outline["rules"]))),
    };
    if outline["skip"] == true {
        wire = Wire::Switched(wire.into(), false);
    }
    let (names, is_flattened) = (texts(&outline["names"]), outline["flatten"] == true);
    Field { names, docs: read_docs(outline), wire, missing, is_flattened }
}

impl Field {
    /// The field's type, which takes null as well if a default stands in for that.
    pub fn with_null_default(self) -> Wire {
        match &self.missing {
            Missing::Defaulted(Fallback { covers_null: true, is_sound: true, .. }) => Wire::Optional(self.wire.into()),
            _ => self.wire,
        }
    }
}

impl Missing {
    pub fn has_sound_default(&self) -> bool {
        matches!(self, Self::Defaulted(fallback) if fallback.is_sound)
    }
}

fn ruled(wire: Wire, outline: &Value) -> Wire {
    let rules = read_rules(&outline["rules"]);
    if rules.is_empty() { wire } else { Wire::Ruled(wire.into(), rules) }
}

fn read_rules(list: &Value) -> Vec<Rule> {
    let read = |rule: &Value| match rule[0].as_str().unwrap_or_default() {
        name @ ("each" | "keys") => Rule { name: name.into(), argument: Value::Null, inner: read_rules(&rule[1]) },
        name => Rule { name: name.into(), argument: rule[1].clone(), inner: Vec::new() },
    };
    items(list).iter().map(read).collect()
}

/// Doc comments as rustdoc reads them: joined, less the indent that all lines have.
fn read_docs(outline: &Value) -> String {
    let text = texts(&outline["docs"]).join("\n");
    let indent_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let indent = text.lines().filter(|line| !line.trim().is_empty()).map(indent_of).min().unwrap_or(0);
    let lines: Vec<&str> = text.lines().map(|line| line[indent.min(indent_of(line))..].trim_end()).collect();
    lines.join("\n").trim_matches('\n').into()
}

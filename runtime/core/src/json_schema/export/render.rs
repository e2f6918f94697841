//! Turns types into schemas.

use super::{keys, records::described, scalars};
use crate::{
    collect::Collect,
    json_schema::{
        keywords::{DIALECT, Keywords, constrain, keywords, nullable},
        types::Types,
    },
    schema::{
        description::{Body, Definition, Field, Identity, Rule, Style, Type},
        rules::Check,
    },
};
use core::mem::replace;
use serde_json::{Value, json};
use std::collections::HashMap;

/// A type with a longer schema, in bytes, is written out once and then referred to. Otherwise nesting could double a
/// schema's size at every level.
const LONGEST_TO_REPEAT: usize = 4096;

pub const DEFS: &str = "#/$defs/";

#[derive(Default)]
pub struct Renderer {
    /// By the type, whether its rules apply, and whether it is a patch.
    named: HashMap<(Option<Identity>, bool, bool), Named>,
    pub defs: Keywords,
    /// What stands before a key of `defs` in a `$ref`.
    pub prefix: String,
    /// Every derived type goes into `defs`, under a name that has its type arguments.
    refers_always: bool,
    /// For a tool call, in which a field has one name and an object is written out whole.
    pub is_strict: bool,
    pub applies_rules: bool,
    /// The value is a merge patch of its type.
    pub is_patch: bool,
    /// Counts the places where the schema takes more than the type does.
    pub omissions: usize,
    /// The derived types that are being merged into the present object.
    pub merging: Vec<Option<Identity>>,
}

#[derive(Default)]
struct Named {
    /// `None` while it is being rendered.
    schema: Option<Keywords>,
    is_exact: bool,
    /// Its name under `$defs`, once it needs one.
    key: Option<String>,
}

pub fn document(root: Type, is_patch: bool) -> Value {
    let mut renderer = Renderer::new(DEFS, is_patch);
    let schema = renderer.render(root, &[]);
    let mut document = keywords(json!({"$schema": DIALECT}));
    document.extend(renderer.resolved(schema));
    if let Type::Derived { definition, .. } = root {
        document.insert("title".into(), definition.name.into());
    }
    if !renderer.defs.is_empty() {
        document.insert("$defs".into(), renderer.defs.into());
    }
    document.into()
}

/// The schema of each derived type in `roots`, by its name.
pub fn gathered(roots: &[Type], prefix: &str) -> Value {
    let mut renderer = Renderer { refers_always: true, ..Renderer::new(prefix, false) };
    roots.iter().for_each(|root| drop(renderer.render(*root, &[])));
    renderer.defs.into()
}

/// `Page_Order` for `app::Page<app::Order>`. OpenAPI allows a component's name little more than that.
pub fn short_name(type_name: &str) -> String {
    let paths = type_name.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | ':' | '{' | '}' | '#'));
    let names = paths.filter_map(|path| path.rsplit(':').next().filter(|name| !name.is_empty()));
    names.collect_vec().join("_").replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

/// The rules inside each `each`.
pub fn on_items<'r>(rules: &[&'r Rule]) -> Vec<&'r Rule> {
    rules.iter().flat_map(|rule| if let Rule::Each(inner) = rule { *inner } else { &[] }).collect_vec()
}

/// The rules inside each `keys`.
pub fn on_keys<'r>(rules: &[&'r Rule]) -> Vec<&'r Rule> {
    rules.iter().flat_map(|rule| if let Rule::Keys(inner) = rule { *inner } else { &[] }).collect_vec()
}

pub fn is_required(rules: &[&Rule]) -> bool {
    rules.iter().any(|rule| matches!(rule, Rule::Required))
}

impl Renderer {
    pub fn new(prefix: &str, is_patch: bool) -> Self {
        Self { applies_rules: true, is_patch, prefix: prefix.into(), ..Self::default() }
    }

    pub fn render(&mut self, ty: Type, rules: &[&Rule]) -> Keywords {
        if self.is_patch && ty.merged().is_none() {
            return self.replacement(ty, rules);
        }
        let schema = match ty {
            Type::Valid(inner) => return self.with_rules(true, |this| this.render(inner(), rules)),
            Type::Optional(inner) if is_required(rules) => return self.render(inner(), rules),
            Type::Optional(inner) => return nullable(self.render(inner(), rules)),
            Type::Derived { definition, .. } => {
                self.omissions += rules.iter().filter(|rule| !matches!(rule, Rule::Required)).count();
                return self.named(ty.identity(), definition);
            }
            Type::Opaque { .. } => {
                self.omissions += 1;
                return Keywords::new();
            }
            Type::Any => Keywords::new(),
            Type::AnyObject => keywords(json!({"type": "object"})),
            Type::Unit => keywords(json!({"type": "null"})),
            Type::Scalar(scalar) => {
                let (schema, is_exact) = scalars::schema_of(scalar);
                self.omissions += usize::from(!is_exact);
                schema
            }
            Type::List { item, length, is_set } => {
                let mut schema = keywords(json!({"type": "array", "items": self.render(item(), &on_items(rules))}));
                schema.extend(length.into_iter().flat_map(|n| keywords(json!({"minItems": n, "maxItems": n}))));
                schema.extend(is_set.then(|| ("uniqueItems".into(), true.into())));
                schema
            }
            Type::Tuple(members) => {
                tuple(members.iter().map(|one| self.render(one(), &[])).collect_vec(), members.len())
            }
            // What a map must hold depends on the entries that a patch does not show.
            Type::Map { .. } if self.is_patch => return self.object(ty, rules),
            Type::Map { .. } => self.object(ty, rules),
            Type::Struct(body) => self.body(body),
            Type::Enum(choice) => self.enumeration(choice),
        };
        self.constrained(schema, rules)
    }

    fn body(&mut self, body: &'static Body) -> Keywords {
        self.omit_custom_rules(body.has_custom_rules);
        match (body.style, body.fields) {
            (Style::Named, _) => self.object(Type::Struct(body), &[]),
            (Style::Tuple, fields) => {
                let last_needed = fields.iter().rposition(|field| !field.has_valid_default(true));
                tuple(
                    fields.iter().map(|field| self.member(field)).collect_vec(),
                    last_needed.map_or(0, |last| last + 1),
                )
            }
            (Style::Newtype | Style::Transparent, [field]) => self.member(field),
            _ => self.render(Type::Unit, &[]),
        }
    }

    pub fn omit_custom_rules(&mut self, has_any: bool) {
        self.omissions += usize::from(has_any && self.applies_rules);
    }

    pub fn with_rules<T>(&mut self, applies_rules: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = replace(&mut self.applies_rules, applies_rules);
        let result = work(self);
        self.applies_rules = before;
        result
    }

    /// Does `work` on a field's type, with those of its rules that apply.
    pub fn in_field<T>(&mut self, field: &Field, work: impl FnOnce(&mut Self, Type, &[&Rule]) -> T) -> T {
        let applies_rules = self.applies_rules && !field.skips_rules;
        let rules = field.rules.iter().filter(|_| applies_rules).collect_vec();
        self.with_rules(applies_rules, |this| work(this, (field.ty)(), &rules))
    }

    fn constrained(&mut self, mut schema: Keywords, rules: &[&Rule]) -> Keywords {
        // A decimal may be a number or text, and bounds are on its value.
        let types = schema.get("type").cloned().unwrap_or_default();
        let only = Types::named(&types);
        let kind = only.or(Types::named(&types[0])).unwrap_or(Types::NONE);
        for rule in rules {
            let is_written = match rule {
                Rule::Each(_) | Rule::Keys(_) | Rule::Required => true,
                Rule::Custom => false,
                Rule::Check(check, argument) => {
                    let argument = argument.to_json();
                    (*check != Check::OneOf || are_scalars_of(only, &argument))
                        && constrain(&mut schema, kind, *check, &argument)
                }
            };
            self.omissions += usize::from(!is_written);
        }
        schema
    }

    /// The schema of a field with no name, which takes null as well if a default stands in for that.
    fn member(&mut self, field: &Field) -> Keywords {
        let schema = marked(self.in_field(field, Self::render), field);
        if field.has_null_default() && field.has_valid_default(true) { nullable(schema) } else { schema }
    }

    pub fn field(&mut self, field: &Field) -> Keywords {
        let schema = self.in_field(field, Self::render);
        described(marked(self.with_default(schema, field), field), field.docs)
    }

    pub fn with_default(&self, mut schema: Keywords, field: &Field) -> Keywords {
        if let Some(default) = field.default.filter(|_| field.has_valid_default(self.applies_rules)) {
            if default.covers_null {
                schema = nullable(schema);
            }
            schema.extend(
                (default.value)()
                    .filter(|value| !value.is_null() && !field.has_secret())
                    .map(|value| ("default".into(), value)),
            );
        }
        schema
    }

    pub fn key(&mut self, ty: Type, rules: &[&Rule]) -> Keywords {
        let schema = self.render(ty, rules);
        let (schema, is_exact) = keys::spelled(self.resolved(schema));
        self.omissions += usize::from(!is_exact);
        schema
    }

    /// What the schema refers to, if it does nothing else.
    pub fn resolved(&self, schema: Keywords) -> Keywords {
        let key = schema.get("$ref").and_then(|path| path.as_str()?.strip_prefix(&self.prefix));
        let target = key.filter(|_| schema.len() == 1).and_then(|key| self.defs.get(key)?.as_object());
        target.cloned().unwrap_or(schema)
    }

    fn named(&mut self, identity: Option<Identity>, definition: &Definition) -> Keywords {
        let id = (identity, self.applies_rules, self.is_patch);
        let (schema, needs_key) = match self.named.get(&id) {
            Some(Named { schema, is_exact, .. }) => {
                self.omissions += usize::from(!is_exact);
                let is_long = |schema: &Keywords| Value::from(schema.clone()).to_string().len() > LONGEST_TO_REPEAT;
                (schema.clone(), schema.as_ref().is_none_or(is_long))
            }
            None => {
                self.named.insert(id, Named::default());
                let (before, merging) = (self.omissions, core::mem::take(&mut self.merging));
                let schema = described(self.render(definition.ty, &[]), definition.docs);
                let named = self.named.entry(id).or_default();
                (named.schema, named.is_exact) = (Some(schema.clone()), self.omissions == before);
                self.merging = merging;
                (Some(schema), false)
            }
        };
        let named = self.named.entry(id).or_default();
        if (needs_key || self.refers_always) && named.key.is_none() {
            let name = match identity.filter(|_| self.refers_always) {
                Some((type_name, _)) => short_name(type_name),
                None => definition.name.replace(|letter: char| !letter.is_ascii(), "_"),
            };
            let numbered = (2..).map(|number: usize| format!("{name}{number}"));
            named.key = [name.clone()].into_iter().chain(numbered).find(|key| !self.defs.contains_key(key));
        }
        let Some(key) = &named.key else { return schema.unwrap_or_default() };
        self.defs.insert(key.clone(), schema.unwrap_or_default().into());
        keywords(json!({"$ref": format!("{}{key}", self.prefix)}))
    }
}

pub fn marked(mut schema: Keywords, field: &Field) -> Keywords {
    let marks = [("readOnly", field.is_read_only), ("writeOnly", field.is_secret)];
    schema.extend(marks.into_iter().filter(|(_, is_set)| *is_set).map(|(keyword, _)| (keyword.into(), true.into())));
    schema
}

fn tuple(members: Vec<Keywords>, least: usize) -> Keywords {
    let mut schema = keywords(json!({"type": "array", "minItems": least, "maxItems": members.len()}));
    schema.extend((!members.is_empty()).then(|| ("prefixItems".into(), members.into())));
    schema
}

/// Whether all `choices` are scalars of the schema's one type. Only then are they sure to be read as they serialise.
fn are_scalars_of(types: Option<Types>, choices: &Value) -> bool {
    let fits = |choice: &Value| match types {
        Some(Types::STRING) => choice.is_string(),
        Some(Types::INTEGER | Types::NUMBER) => choice.is_number(),
        Some(Types::BOOLEAN) => choice.is_boolean(),
        _ => false,
    };
    choices.as_array().is_some_and(|all| all.iter().all(fits))
}

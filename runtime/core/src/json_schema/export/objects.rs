//! Structs, maps and enums, as the reader takes them from an object.

use super::{
    records::{Part, Record, alternatives, choice, combinations, described, has_rest, object},
    render::{Renderer, is_required, on_items, on_keys},
};
use crate::{
    collect::Collect,
    json_schema::keywords::{Keywords, keywords, nullable},
    schema::description::{Body, Enum, Field, Rule, Style, Tagging, Type, Variant},
};
use core::mem::take;
use serde_json::json;

impl Renderer {
    pub fn object(&mut self, ty: Type, rules: &[&Rule]) -> Keywords {
        let parts = self.apart(|this| this.parts(ty, rules, false));
        if self.is_strict {
            choice(combinations(parts, &mut self.omissions))
        } else {
            object(parts, &mut self.omissions)
        }
    }

    /// Does `work` on a value that is not merged into the present object.
    fn apart<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let merging = take(&mut self.merging);
        let result = work(self);
        self.merging = merging;
        result
    }

    pub fn enumeration(&mut self, all: &'static Enum) -> Keywords {
        self.omit_custom_rules(all.has_custom_rules);
        let (untagged, tagged): (Vec<_>, Vec<_>) = all.variants.iter().partition(|one| one.is_untagged);
        self.apart(|this| {
            let first = (!tagged.is_empty()).then(|| match all.tagging {
                Tagging::External => this.external(all, &tagged),
                _ => choice(tagged.iter().flat_map(|variant| this.tagged(all, variant, false)).collect_vec()),
            });
            let others = untagged.into_iter().map(|variant| {
                let schema = this.render(Type::Struct(&variant.body), &[]);
                let schema =
                    only_field(variant).into_iter().fold(schema, |schema, field| this.with_default(schema, field));
                described(schema, variant.docs)
            });
            alternatives(first.into_iter().chain(others).collect_vec(), false)
        })
    }

    /// A unit variant is its name, and any other an object with its name as the only key.
    fn external(&mut self, all: &Enum, variants: &[&'static Variant]) -> Keywords {
        let (units, others): (Vec<&Variant>, Vec<&Variant>) = variants.iter().partition(|variant| variant.is_unit());
        let mut branches: Vec<Keywords> = Vec::new();
        if units.iter().any(|unit| unit.is_other || unit.docs.iter().any(|line| !line.trim().is_empty())) {
            branches = units.iter().map(|unit| described(tag_of(all, unit), unit.docs)).collect_vec();
        } else if !units.is_empty() {
            let names = units.iter().flat_map(|unit| unit.names()).collect_vec();
            branches.push(keywords(json!({"type": "string", "enum": names})));
        }
        branches.extend(others.iter().flat_map(|variant| self.tagged(all, variant, false)).map(Record::schema));
        let mut schema = alternatives(branches, true);
        schema.extend(others.is_empty().then(|| ("type".into(), "string".into())));
        schema
    }

    /// What a type asks of an object. A flattened one leaves other fields alone.
    fn parts(&mut self, ty: Type, rules: &[&Rule], is_flattened: bool) -> Vec<Part> {
        let only = |record: Record| vec![vec![record]];
        if self.is_patch && ty.merged().is_none() {
            // A patch may leave out all keys of a `flatten` field that it would replace.
            let parts = self.as_whole(|this| this.parts(ty, rules, is_flattened));
            return vec![[combinations(parts, &mut self.omissions), vec![Record::default()]].concat()];
        }
        match ty {
            Type::Valid(inner) => self.with_rules(true, |this| this.parts(inner(), rules, is_flattened)),
            Type::Optional(inner) if is_flattened && !is_required(rules) && !self.is_patch => {
                vec![self.optional(inner(), rules)]
            }
            Type::Optional(inner) => self.parts(inner(), rules, is_flattened),
            Type::Derived { definition, .. } if !self.merging.contains(&ty.identity()) => {
                self.merging.push(ty.identity());
                let parts = self.parts(definition.ty, &[], is_flattened);
                self.merging.pop();
                parts
            }
            Type::Opaque { .. } | Type::Derived { .. } => {
                self.omissions += 1;
                only(Record::unknown())
            }
            Type::Unit => Vec::new(),
            Type::Any | Type::AnyObject => only(Record { rest: Some(json!({})), ..Record::default() }),
            Type::Scalar(_) | Type::List { .. } | Type::Tuple(_) => vec![Vec::new()],
            Type::Map { key, value } => {
                let keys = self.as_whole(|this| this.key(key(), &on_keys(rules)));
                let values = self.render(value(), &on_items(rules));
                let values = if self.is_patch && !value().holds_read_only() { nullable(values) } else { values };
                only(Record { rest: Some(values.into()), keys, ..Record::default() })
            }
            Type::Struct(body) => self.body_parts(body, is_flattened),
            Type::Enum(all) => vec![self.variants(all, is_flattened)],
        }
    }

    fn body_parts(&mut self, body: &Body, is_flattened: bool) -> Vec<Part> {
        self.omit_custom_rules(body.has_custom_rules);
        match (body.style, body.fields) {
            (Style::Named, _) => self.structure(body, is_flattened),
            (Style::Tuple, _) => vec![Vec::new()],
            (Style::Newtype | Style::Transparent, [field]) => {
                let is_optional = is_flattened && field.has_null_default() && field.has_valid_default(true);
                self.field_parts(field, is_flattened, is_optional)
            }
            _ => Vec::new(),
        }
    }

    fn field_parts(&mut self, field: &Field, is_flattened: bool, is_optional: bool) -> Vec<Part> {
        self.in_field(field, |this, ty, rules| {
            this.omissions += rules.iter().filter(|rule| matches!(rule, Rule::Check(..) | Rule::Custom)).count();
            if is_optional { vec![this.optional(ty, rules)] } else { this.parts(ty, rules, is_flattened) }
        })
    }

    fn structure(&mut self, body @ Body { fields, denies_unknown, .. }: &Body, is_flattened: bool) -> Vec<Part> {
        let own = self.apart(|this| {
            if this.is_patch {
                return this.patch_fields(body);
            }
            fields.iter().filter(|field| !field.is_flattened).fold(Record::default(), |own, field| {
                let names = if this.is_strict { vec![field.name] } else { field.names() };
                own.with(&names, &this.field(field), !field.may_be_missing(this.applies_rules))
            })
        });
        if !fields.iter().any(|field| field.is_flattened) {
            return vec![vec![own.closed(*denies_unknown && !is_flattened)]];
        }
        let mut parts = vec![vec![own]];
        for field in fields.iter().filter(|field| field.is_flattened) {
            parts.extend(self.field_parts(field, true, false));
        }
        if *denies_unknown || has_rest(&parts) {
            let records = combinations(parts, &mut self.omissions);
            parts = vec![records.into_iter().map(|record| record.closed(*denies_unknown)).collect_vec()];
        }
        parts.into_iter().map(shown_again).collect_vec()
    }

    /// A flattened `Option` is `None` unless its type parses. If that parses, its rules count.
    fn optional(&mut self, inner: Type, rules: &[&Rule]) -> Part {
        let parts = self.parts(inner, rules, true);
        let mut records = combinations(parts, &mut self.omissions);
        let before = self.omissions;
        let parts = self.with_rules(false, |this| this.parts(inner, &[], true));
        let parses = object(parts, &mut self.omissions);
        let conditions = (self.omissions == before).then(|| json!({"not": parses})).into_iter().collect_vec();
        // As in serde, the fields that a failed attempt has read are not put back. Which those are depends on their order.
        let mut none = Record { conditions, ..Record::default() };
        let taken = records.iter().flat_map(|record| &record.properties).filter(|property| property.is_taken);
        for property in taken {
            if none.property(property.name).is_none() && !self.is_strict {
                none = none.with(&[property.name], &Keywords::new(), false);
            }
        }
        self.omissions += 1;
        records.push(none);
        records
    }

    fn variants(&mut self, all: &'static Enum, is_flattened: bool) -> Part {
        self.omit_custom_rules(all.has_custom_rules);
        let (mut records, mut earlier) = (Vec::new(), Vec::new());
        for variant in all.variants {
            if !variant.is_untagged {
                records.extend(self.tagged(all, variant, is_flattened));
            } else if !variant.is_unit() {
                let before = self.omissions;
                let parts = self.body_parts(&variant.body, false);
                let own = shown_again(combinations(parts, &mut self.omissions));
                // The first variant that fits is the one whose fields are known.
                records.extend(own.iter().cloned().map(|mut record| {
                    record.conditions.extend((!earlier.is_empty()).then(|| json!({"not": {"anyOf": earlier}})));
                    record
                }));
                earlier.extend((self.omissions == before).then(|| choice(own)));
            }
        }
        records
    }

    fn tagged(&mut self, all: &Enum, variant: &'static Variant, is_flattened: bool) -> Part {
        let start = || Record { docs: variant.docs, ..Record::default() };
        let tagged = |tag| start().with(&[tag], &tag_of(all, variant), true);
        let content = |this: &mut Self| this.apart(|this| this.render(Type::Struct(&variant.body), &[]));
        match all.tagging {
            Tagging::Internal(tag) => {
                let mut parts = vec![vec![tagged(tag)]];
                parts.extend(self.body_parts(&variant.body, false));
                shown_again(combinations(parts, &mut self.omissions))
            }
            Tagging::Adjacent(tag, key) => {
                let may_be_missing = only_field(variant).is_some_and(|field| field.may_be_missing(self.applies_rules));
                let record = tagged(tag).with(&[key], &content(self), !may_be_missing && !variant.is_unit());
                vec![record.closed(all.denies_unknown && !is_flattened)]
            }
            Tagging::External => {
                let content = content(self);
                // Among other fields, the first key that names a variant is taken, and a schema knows no order.
                self.omissions += usize::from(is_flattened);
                variant
                    .names()
                    .iter()
                    .map(|name| start().with(&[name], &content, true).closed(!is_flattened))
                    .collect_vec()
            }
        }
    }
}

fn only_field(variant: &Variant) -> Option<&'static Field> {
    variant.body.fields.first().filter(|_| variant.body.style == Style::Newtype)
}

/// The texts that name the variant.
fn tag_of(all: &Enum, variant: &Variant) -> Keywords {
    let others = all.variants.iter().filter(|other| !other.is_other && !other.is_untagged);
    keywords(match &variant.names()[..] {
        _ if variant.is_other => {
            json!({"type": "string", "not": {"enum": others.flat_map(Variant::names).collect_vec()}})
        }
        [name] => json!({"type": "string", "const": name}),
        names => json!({"type": "string", "enum": names}),
    })
}

/// As in serde, what a tagged enum or a struct with `flatten` has read is still shown to the types after it.
fn shown_again(mut records: Part) -> Part {
    records.iter_mut().flat_map(|record| &mut record.properties).for_each(|property| property.is_taken = false);
    records
}

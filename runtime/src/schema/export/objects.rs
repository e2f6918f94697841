//! Structs, maps and enums, as the reader takes them from an object.

use super::{
    Wire,
    keywords::{Keywords, keywords},
    outline::{Enum, Rule, Struct, Variant},
    records::{Part, Record, alternatives, choice, combinations, has_rest, object},
    render::{Renderer, described, inside, is_required},
};
use crate::schema::owned::*;
use alloc::{collections::BTreeSet, vec};
use core::{mem::take, slice};
use serde_json::{Value, json};

impl Renderer<'_> {
    pub fn object(&mut self, wire: &Wire, rules: &[&Rule]) -> Keywords {
        let merging = take(&mut self.merging);
        let parts = self.parts(wire, rules, false);
        self.merging = merging;
        object(parts, &mut self.omissions)
    }

    pub fn enumeration(&mut self, all: &Enum) -> Keywords {
        let merging = take(&mut self.merging);
        let (untagged, tagged): (Vec<&Variant>, Vec<&Variant>) = all.variants.iter().partition(|one| one.is_untagged);
        let mut branches = Vec::new();
        if !tagged.is_empty() && all.tag.is_some() {
            branches.push(choice(tagged.iter().flat_map(|variant| self.tagged(all, variant, false)).collect()));
        } else if !tagged.is_empty() {
            branches.push(self.external(all, &tagged));
        }
        branches.extend(untagged.iter().map(|variant| self.field(&variant.field)));
        self.merging = merging;
        alternatives(branches, false)
    }

    /// A unit variant is its name, and any other an object with its name as the only key.
    fn external(&mut self, all: &Enum, variants: &[&Variant]) -> Keywords {
        let (units, others): (Vec<&Variant>, Vec<&Variant>) = variants.iter().partition(|variant| variant.is_unit);
        let mut branches: Vec<Keywords> = Vec::new();
        if units.iter().any(|unit| unit.is_other || !unit.field.docs.is_empty()) {
            branches.extend(units.iter().map(|unit| described(tag_of(all, unit), &unit.field.docs)));
        } else if !units.is_empty() {
            let names: Value = units.iter().flat_map(|unit| unit.field.names.clone()).collect();
            branches.push(keywords(json!({"type": "string", "enum": names})));
        }
        branches.extend(others.iter().flat_map(|variant| self.tagged(all, variant, false)).map(Record::schema));
        let mut schema = alternatives(branches, true);
        schema.extend(others.is_empty().then(|| ("type".into(), "string".into())));
        schema
    }

    /// What a type asks of an object. A guest is a `flatten` field, which leaves other fields alone.
    fn parts(&mut self, wire: &Wire, rules: &[&Rule], is_guest: bool) -> Vec<Part> {
        let is_said = |rule: &&&Rule| matches!(rule.name.as_str(), "each" | "keys" | "required");
        self.omissions += rules.iter().filter(|rule| is_guest && !is_said(rule)).count();
        let only = |record: Record| vec![vec![record]];
        match wire {
            Wire::Ruled(inner, own) => {
                self.omissions += self.joined(&[], own).iter().filter(|rule| !is_said(rule)).count();
                self.parts(inner, &self.joined(rules, own), is_guest)
            }
            Wire::Switched(inner, applies) => self.switched(*applies, |this| this.parts(inner, rules, is_guest)),
            Wire::Optional(inner) if is_guest && !is_required(rules) => vec![self.optional(inner, rules)],
            Wire::Optional(inner) => self.parts(inner, rules, is_guest),
            Wire::Named(index) if !self.merging.contains(index) => {
                self.merging.push(*index);
                let parts = self.parts(&self.definitions[*index].wire, &[], is_guest);
                self.merging.pop();
                parts
            }
            Wire::Unknown { .. } | Wire::Named(_) => {
                self.omissions += 1;
                only(Record::unknown())
            }
            Wire::Unit => Vec::new(),
            Wire::Leaf { schema, .. } if schema["type"].is_null() || schema["type"] == "object" => {
                only(Record { rest: Some(json!({})), ..Record::default() })
            }
            Wire::Leaf { .. } | Wire::List(..) | Wire::Tuple(..) => vec![Vec::new()],
            Wire::Map(entry) => {
                let keys = self.key(&entry[0], &inside(rules, "keys"));
                let rest = Some(self.render(&entry[1], &inside(rules, "each")).into());
                only(Record { rest, keys, ..Record::default() })
            }
            Wire::Struct(fields) => self.structure(fields, is_guest),
            Wire::Enum(all) => vec![self.variants(all, is_guest)],
        }
    }

    fn structure(&mut self, Struct { fields, denies_unknown }: &Struct, is_guest: bool) -> Vec<Part> {
        let mut own = Record::default();
        let merging = take(&mut self.merging);
        for field in fields.iter().filter(|field| !field.is_flattened) {
            own = own.with(&field.names, &self.field(field), !self.may_be_missing(&field.wire, &field.missing));
        }
        self.merging = merging;
        if !fields.iter().any(|field| field.is_flattened) {
            return vec![vec![own.closed(*denies_unknown && !is_guest)]];
        }
        let mut parts = vec![vec![own]];
        for field in fields.iter().filter(|field| field.is_flattened) {
            parts.extend(self.parts(&field.wire, &[], true));
        }
        if *denies_unknown || has_rest(&parts) {
            let records = combinations(parts, &mut self.omissions);
            parts = vec![records.into_iter().map(|record| record.closed(*denies_unknown)).collect()];
        }
        parts.into_iter().map(shown_again).collect()
    }

    /// A flattened `Option` is `None` unless its type parses. If that parses, its rules count.
    fn optional(&mut self, inner: &Wire, rules: &[&Rule]) -> Part {
        let parts = self.parts(inner, rules, true);
        let mut records = combinations(parts, &mut self.omissions);
        let before = self.omissions;
        let parts = self.switched(false, |this| this.parts(inner, &[], true));
        let parses = object(parts, &mut self.omissions);
        let conditions = (self.omissions == before).then(|| json!({"not": parses})).into_iter().collect();
        // As in serde, the fields that a failed attempt has read are not put back. Which those are depends on their order.
        let mut none = Record { conditions, ..Record::default() };
        let taken = records.iter().flat_map(|record| &record.properties).filter(|property| property.is_taken);
        for name in taken.map(|property| &property.name).collect::<BTreeSet<_>>() {
            none = none.with(slice::from_ref(name), &Keywords::new(), false);
        }
        self.omissions += 1;
        records.push(none);
        records
    }

    fn variants(&mut self, all: &Enum, is_guest: bool) -> Part {
        let (mut records, mut earlier) = (Vec::new(), Vec::new());
        for variant in &all.variants {
            if !variant.is_untagged {
                records.extend(self.tagged(all, variant, is_guest));
            } else if !variant.is_unit {
                let before = self.omissions;
                let parts = self.parts(&variant.field.wire, &[], false);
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

    fn tagged(&mut self, all: &Enum, variant: &Variant, is_guest: bool) -> Part {
        let field = &variant.field;
        let start = || Record { docs: field.docs.clone(), ..Record::default() };
        let tagged = |tag: &String| start().with(slice::from_ref(tag), &tag_of(all, variant), true);
        if let (Some(tag), None) = (&all.tag, &all.content) {
            let mut parts = vec![vec![tagged(tag)]];
            parts.extend(self.parts(&field.wire, &[], false));
            return shown_again(combinations(parts, &mut self.omissions));
        }
        let merging = take(&mut self.merging);
        let (content, is_needed) = (self.render(&field.wire, &[]), !self.may_be_missing(&field.wire, &field.missing));
        self.merging = merging;
        match all.tag.as_ref().zip(all.content.as_ref()) {
            Some((tag, key)) => {
                let record = tagged(tag).with(slice::from_ref(key), &content, is_needed && !variant.is_unit);
                vec![record.closed(all.denies_unknown && !is_guest)]
            }
            None => {
                let keyed = |name: &String| start().with(slice::from_ref(name), &content, true).closed(!is_guest);
                // Among other fields, the first key that names a variant is taken, and a schema knows no order.
                self.omissions += usize::from(is_guest);
                field.names.iter().map(keyed).collect()
            }
        }
    }
}

/// The texts that name the variant.
fn tag_of(all: &Enum, variant: &Variant) -> Keywords {
    let others = all.variants.iter().filter(|other| !other.is_other && !other.is_untagged);
    keywords(match &variant.field.names[..] {
        _ if variant.is_other => {
            json!({"type": "string", "not": {"enum": others.flat_map(|other| other.field.names.clone()).collect::<Value>()}})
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

//! Where the schema of a merge patch differs from that of its type.

use super::{
    records::{Record, described},
    render::{Renderer, marked},
};
use crate::{
    collect::Collect,
    json_schema::keywords::{Keywords, never, nullable},
    schema::description::{Body, Field, Rule, Type},
};
use core::mem::replace;

impl Renderer {
    /// Does `work` on a value that a patch gives as a whole.
    pub fn as_whole<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = replace(&mut self.is_patch, false);
        let result = work(self);
        self.is_patch = before;
        result
    }

    /// The schema of a value that takes the place of the old one.
    pub fn replacement(&mut self, ty: Type, rules: &[&Rule]) -> Keywords {
        if ty.holds_read_only() { never() } else { self.as_whole(|this| this.render(ty, rules)) }
    }

    /// The fields that have keys of their own, none of which is required.
    pub fn patch_fields(&mut self, body: &Body) -> Record {
        let is_refused = |field: &&Field| field.is_read_only || (field.ty)().holds_read_only();
        let refused = body.hidden.iter().filter(is_refused).collect_vec();
        let shown = body.fields.iter().filter(|field| !refused.iter().any(|other| other.name == field.name));
        let mut record = Record::default();
        for (field, is_refused) in
            shown.map(|field| (field, field.is_read_only)).chain(refused.iter().map(|field| (*field, true)))
        {
            if !field.is_flattened {
                let schema = if is_refused { never() } else { self.patch_field(field) };
                record = record.with(&field.names(), &described(marked(schema, field), field.docs), false);
            }
        }
        record
    }

    fn patch_field(&mut self, field: &Field) -> Keywords {
        let (mut ty, can_clear) = ((field.ty)(), field.may_be_missing(self.applies_rules));
        let can_clear = can_clear && !ty.holds_read_only();
        while let Type::Optional(inner) = ty {
            ty = inner();
        }
        let schema = self.in_field(field, |this, _, rules| this.render(ty, rules));
        if can_clear { nullable(schema) } else { schema }
    }
}

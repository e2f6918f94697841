//! Builds a struct straight from a table's cells.

use super::emitter::Emitter;
use crate::schema::model::{Body, Source, Style};
use proc_macro2::TokenStream;

impl Emitter<'_> {
    /// Only for a struct whose fields are each read by their own parser, under a key of their own.
    pub fn read_cells(&self, body: &Body) -> Option<TokenStream> {
        let is_direct = body.fields.iter().all(|field| matches!(field.source, Source::Parse) && !field.is_flattened);
        if body.style != Style::Named || body.fields.is_empty() || !is_direct {
            return None;
        }
        let members = body.fields.iter().enumerate().map(|(index, field)| {
            let (member, specialiser) = (&field.member, self.specialise(&field.ty));
            let has_default = field.default.is_some() || body.default.is_some();
            code!(#member: #specialiser.read_cell(__cells, #index, #has_default, __context)?)
        });
        let Self { context, de, .. } = self;
        Some(code!(__pipewright::with_files! {
            #[inline(always)]
            fn __from_cells(__cells: &__pipewright::FieldCells<#de>, __context: &#context) -> __pipewright::Option<Self> {
                __pipewright::Some(Self { #(#members),* })
            }
        }))
    }
}

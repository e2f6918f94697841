//! The values of fields that the input leaves out.

use super::{
    emitter::Emitter,
    expressions::{bind, declared_context, fitted},
};
use crate::schema::{
    mentions::Mentions,
    model::{Fallback, Field},
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::spanned::Spanned;

impl Emitter<'_> {
    /// A private method for each `default = value`, so that a mistake in it is reported once however many use it.
    pub fn default_methods(&self) -> impl Iterator<Item = TokenStream> {
        self.container.fields().filter_map(|field| {
            let (name, ty, value) = (self.default_method(field)?, &field.ty, field.default.as_ref()?.to_value());
            Some(code!(fn #name() -> #ty #value))
        })
    }

    fn default_method(&self, field: &Field) -> Option<Ident> {
        field
            .default
            .as_ref()
            .filter(|default| default.covers_null && default.value.is_some() && !default.uses_context())?;
        let index = self.container.fields().position(|other| std::ptr::eq(other, field))?;
        Some(format_ident!("__default{index}", span = Span::mixed_site()))
    }

    /// The field's own default, or else its type's.
    pub fn default_of(&self, field: &Field) -> TokenStream {
        match (self.default_method(field), &field.default) {
            (Some(name), _) => code!(Self::#name()),
            (_, Some(default)) if default.value.is_some() => default.to_value(),
            _ => code_at!(field.ty.span() => __pipewright::Default::default()),
        }
    }
}

impl Fallback {
    fn mentions(&self) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.note_in(self.value.to_token_stream());
        mentions
    }

    pub fn uses_context(&self) -> bool {
        !self.mentions().ctx.is_empty()
    }

    /// A block that gives the value.
    pub fn to_value(&self) -> TokenStream {
        let Some(value) = &self.value else { return code!({ __pipewright::Default::default() }) };
        let (ctx, value) = (bind("ctx", &self.mentions().ctx, &declared_context()), fitted(value));
        code!({ #ctx __pipewright::identity(#value) })
    }
}

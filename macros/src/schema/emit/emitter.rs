//! The state of one expansion, and the names that its parts agree on.

use super::items::Items;
use crate::{
    collect::Collect,
    schema::model::{Body, Container, Data, Style},
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use std::cell::{Cell, RefCell};
use syn::{Type, spanned::Spanned};

/// What every part of one expansion shares.
pub struct Emitter<'a> {
    pub container: &'a Container,
    /// The declared context, or the impl's parameter for any.
    pub declared_context: TokenStream,
    /// What the impls take: that context, or in an `async` type the runtime's wrapper around it.
    pub context: TokenStream,
    /// The fields that are being emitted are read from a merge patch.
    pub reads_patch: Cell<bool>,
    /// The input's lifetime.
    pub de: syn::Lifetime,
    pub items: Items,
    /// The private methods that hold the rules.
    pub routines: RefCell<Vec<TokenStream>>,
}

impl<'a> Emitter<'a> {
    pub fn new(container: &'a Container) -> Self {
        let declared_context =
            container.options.context.as_ref().map_or_else(|| code!(ContextOfTheCall), ToTokens::to_token_stream);
        let context = match container.options.is_async {
            Some(_) => code!(__pipewright::Asking<'__q, #declared_context>),
            None => declared_context.clone(),
        };
        // `#[serde(bound)]` speaks of `'de`, so that is the name unless the type has taken it.
        let is_taken = container.generics.lifetimes().any(|parameter| parameter.lifetime.ident == "de");
        let de = syn::Lifetime::new(if is_taken { "'__de" } else { "'de" }, Span::call_site());
        Self {
            container,
            declared_context,
            context,
            reads_patch: Cell::new(false),
            de,
            items: Items::new(&container.generics),
            routines: RefCell::default(),
        }
    }

    /// Each body with the path that builds or matches it.
    pub fn cases(&self) -> Vec<(TokenStream, &'a Body)> {
        match &self.container.data {
            Data::Struct(body) => vec![(code!(Self), body)],
            Data::Enum(choice) => {
                choice.variants.iter().map(|variant| (variant_path(&variant.ident), &variant.body)).collect_vec()
            }
        }
    }

    /// A match arm for `value` that runs `work` with each field's local referring to that field.
    pub fn arm(
        &self,
        path: &TokenStream,
        body: &Body,
        value: &TokenStream,
        edits: bool,
        work: &TokenStream,
    ) -> TokenStream {
        let members = body.fields.iter().map(|field| &field.member).collect_vec();
        let locals = (0..members.len()).map(local).collect_vec();
        // A packed field cannot be borrowed, so the work is done on a copy.
        match (self.container.is_packed, edits) {
            (false, _) => code!(#path { #(#members: #locals),* } => { #work }),
            (true, false) => code!(_ => { #(let #locals = &{ #value.#members };)* #work }),
            (true, true) => {
                code!(_ => { #(let #locals = &mut { #value.#members };)* #work #(#value.#members = *#locals;)* })
            }
        }
    }

    /// The autoderef specialiser that picks what to do with a field of this type.
    pub fn specialise(&self, ty: &Type) -> TokenStream {
        let (context, narrowed) = (&self.context, self.narrowed());
        code_at!(ty.span() => __pipewright::field::<#ty, #context>() #narrowed)
    }

    /// Follows a specialiser in an `async` type, where a field's type may take the declared context instead.
    pub fn narrowed(&self) -> Option<TokenStream> {
        self.container.options.is_async.map(|_| code!(.narrowed()))
    }
}

pub fn variant_path(ident: &Ident) -> TokenStream {
    code!(Self::#ident)
}

/// The local that holds a field: a reference in a finished value, a slot while it is read.
pub fn local(index: usize) -> Ident {
    format_ident!("__field{index}", span = Span::mixed_site())
}

/// What a field's errors go under: its name, its position, or nothing.
pub fn segment(body: &Body, index: usize) -> TokenStream {
    let field = &body.fields[index];
    match body.style {
        Style::Named if !field.is_flattened => field.name.to_token_stream(),
        Style::Tuple => body.read_fields().position(|(read, _)| read == index).unwrap_or(index).to_token_stream(),
        _ => code!(()),
    }
}

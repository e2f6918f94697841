//! Writes the impls of `Validate` and `Parse`.

/// `quote!` with the macro's own hygiene, so that generated names agree wherever the user's tokens came from.
macro_rules! code {
    ($($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

/// As `code!`, and errors in the tokens point at `$span`.
macro_rules! code_at {
    ($span:expr => $($tokens:tt)*) => {{
        let span = proc_macro2::Span::mixed_site().located_at($span);
        quote::quote_spanned!(span=> $($tokens)*)
    }};
}

mod defaults;
mod expressions;
mod generics;
mod items;
mod outline;
mod read;
mod read_body;
mod read_field;
mod routines;
mod rules;
mod schedule;
mod validate;

use super::model::{Body, Container, Data, Style};
use items::Items;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use std::cell::RefCell;
use syn::{Type, spanned::Spanned};

/// What every part of one expansion shares.
struct Emitter<'a> {
    container: &'a Container,
    /// The declared context, or the impl's parameter for any.
    context: TokenStream,
    /// The input's lifetime.
    de: syn::Lifetime,
    items: Items,
    /// The private methods that hold the rules.
    routines: RefCell<Vec<TokenStream>>,
}

pub fn impls(container: &Container) -> TokenStream {
    let emitter = Emitter::new(container);
    let schedule = emitter.schedule();
    emitter.routines.borrow_mut().extend(emitter.default_methods());
    let parse = container.options.validate_only.is_none().then(|| emitter.parse_methods(&schedule));
    emitter.wrap(&emitter.validate_methods(&schedule), parse.as_ref(), true)
}

pub fn stub(container: &Container) -> TokenStream {
    let emitter = Emitter::new(container);
    let Emitter { context, de, .. } = &emitter;
    let validate = code!(fn fingerprint(&self, _: &#context, _: &mut __pipewright::Fingerprint) {});
    let parse = code! {
        fn read_from(_: &mut __pipewright::Reader<#de>, _: &#context) -> __pipewright::Option<Self> {
            __pipewright::None
        }
    };
    emitter.wrap(&validate, Some(&parse), false)
}

impl<'a> Emitter<'a> {
    fn new(container: &'a Container) -> Self {
        let context = container.options.context.as_ref().map_or_else(|| code!(__Context), ToTokens::to_token_stream);
        // `#[serde(bound)]` speaks of `'de`, so that is the name unless the type has taken it.
        let is_taken = container.generics.lifetimes().any(|parameter| parameter.lifetime.ident == "de");
        let de = syn::Lifetime::new(if is_taken { "'__de" } else { "'de" }, Span::call_site());
        Self { container, context, de, items: Items::new(&container.generics), routines: RefCell::default() }
    }

    fn wrap(&self, validate: &TokenStream, parse: Option<&TokenStream>, has_bounds: bool) -> TokenStream {
        let Self { container: Container { ident, generics, options, .. }, context, de, items, routines } = self;
        let (_, arguments, _) = generics.split_for_impl();
        let export = self.export_with_context(has_bounds);
        let krate = options.krate.as_ref().map_or_else(|| quote::quote!(::pipewright), ToTokens::to_token_stream);
        let header = |generics: syn::Generics, name: TokenStream| {
            let (parameters, _, bounds) = generics.split_for_impl();
            code! {
                #[automatically_derived]
                impl #parameters __pipewright::#name for #ident #arguments #bounds
            }
        };
        let validate_header = header(self.validate_generics(has_bounds), code!(Validate<#context>));
        let parse = parse.map(|methods| {
            let header = header(self.parse_generics(has_bounds), code!(Parse<#de, #context>));
            code!(#header { #methods })
        });
        let deserialize = options.deserialize.filter(|_| options.context.is_none()).map(|_| {
            let header = header(self.deserialize_generics(), code!(Deserialize<#de>));
            code!(#header {
                fn deserialize<__D: __pipewright::Deserializer<#de>>(__input: __D) -> __pipewright::Result<Self, __D::Error> {
                    __pipewright::deserialize(__input)
                }
            })
        });
        let routines = Some(routines.take()).filter(|routines| !routines.is_empty()).map(|routines| {
            let generics = self.rule_generics();
            let (parameters, _, bounds) = generics.split_for_impl();
            code!(impl #parameters #ident #arguments #bounds { #(#routines)* })
        });
        code! {
            #[allow(deprecated, unused_variables, unused_mut, unused_parens, unreachable_code, unreachable_patterns)]
            #[allow(irrefutable_let_patterns, unused_imports, unused_qualifications, single_use_lifetimes)]
            const _: () = {
                use #krate::__private::schema as __pipewright;
                use __pipewright::{NoItems as _, NotOptional as _};
                #items
                #routines
                #validate_header { #validate }
                #parse
                #deserialize
                #export
            };
        }
    }

    /// Each body with the path that builds or matches it.
    fn cases(&self) -> Vec<(TokenStream, &'a Body)> {
        match &self.container.data {
            Data::Struct(body) => vec![(code!(Self), body)],
            Data::Enum(choice) => {
                choice.variants.iter().map(|variant| (variant_path(&variant.ident), &variant.body)).collect()
            }
        }
    }

    /// A match arm for `value` that runs `work` with each field's local referring to that field.
    fn arm(
        &self,
        path: &TokenStream,
        body: &Body,
        value: &TokenStream,
        edits: bool,
        work: &TokenStream,
    ) -> TokenStream {
        let members: Vec<_> = body.fields.iter().map(|field| &field.member).collect();
        let locals: Vec<_> = (0..members.len()).map(local).collect();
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
    fn specialise(&self, ty: &Type) -> TokenStream {
        let context = &self.context;
        code_at!(ty.span() => __pipewright::field::<#ty, #context>())
    }
}

fn variant_path(ident: &Ident) -> TokenStream {
    code!(Self::#ident)
}

/// The local that holds a field: a reference in a finished value, a slot while it is read.
fn local(index: usize) -> Ident {
    format_ident!("__field{index}", span = Span::mixed_site())
}

/// What a field's faults go under: its name, its position, or nothing.
fn place(body: &Body, index: usize) -> TokenStream {
    let field = &body.fields[index];
    match body.style {
        Style::Named if !field.is_flattened => field.name.to_token_stream(),
        Style::Tuple => body.read_fields().position(|(read, _)| read == index).unwrap_or(index).to_token_stream(),
        _ => code!(()),
    }
}

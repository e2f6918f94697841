//! Writes the impls of `Validate` and `Parse`.

/// `quote!` with the macro's own hygiene, so that generated names agree wherever the user's tokens came from.
macro_rules! code {
    ($($tokens:tt)*) => {
        template!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

/// As `code!`, and errors in the tokens point at `$span`.
macro_rules! code_at {
    ($span:expr => $($tokens:tt)*) => {{
        let span = proc_macro2::Span::mixed_site().located_at($span);
        template!(span=> $($tokens)*)
    }};
}

mod asynchronous;
mod calls;
mod cells;
mod constructor;
mod defaults;
mod describe;
mod emitter;
mod expressions;
mod generics;
mod integrations;
mod items;
mod patch;
mod read;
mod read_body;
mod read_field;
mod routines;
mod rules;
mod schedule;
mod validate;

use super::{Words, model::Container};
use crate::{diagnostics::Diagnostics, editor};
use emitter::Emitter;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

/// Either way the type gets its impls, so that its uses add no errors of their own.
pub fn container(container: &Container, diagnostics: &Diagnostics) -> TokenStream {
    let krate = container.options.krate.as_ref().map_or_else(|| quote::quote!(::pipewright), ToTokens::to_token_stream);
    let lists = code!(#krate::__private::schema_words);
    let import = editor::import(&lists, Words::Siblings as usize, Span::mixed_site(), diagnostics);
    let (impls, errors) =
        (if container.can_emit { impls(container) } else { stub(container) }, diagnostics.to_compile_errors());
    code! {
        #[allow(deprecated, unused_variables, unused_mut, unused_parens, unreachable_code, unreachable_patterns)]
        #[allow(irrefutable_let_patterns, unused_imports, unused_qualifications, single_use_lifetimes)]
        const _: () = {
            #import
            use __pipewright::{NoItems as _, NotOptional as _};
            #impls
            #errors
        };
    }
}

fn impls(container: &Container) -> TokenStream {
    let emitter = Emitter::new(container);
    let schedule = emitter.schedule();
    emitter.routines.borrow_mut().extend(emitter.default_methods());
    let parse = container.options.validate_only.is_none().then(|| emitter.parse_methods(&schedule));
    emitter.wrap(&emitter.validate_methods(&schedule), parse.as_ref(), true)
}

fn stub(container: &Container) -> TokenStream {
    let emitter = Emitter::new(container);
    let Emitter { context, de, .. } = &emitter;
    let validate = code! {
        fn fingerprint(&self, _: &#context, _: &mut __pipewright::Fingerprint) {}
        fn describe_wire() -> __pipewright::Type { __pipewright::Type::Unit }
    };
    let parse = code! {
        fn read_from(_: &mut __pipewright::Reader<#de>, _: &#context) -> __pipewright::Option<Self> {
            __pipewright::None
        }
    };
    emitter.wrap(&validate, Some(&parse), false)
}

impl Emitter<'_> {
    fn wrap(&self, validate: &TokenStream, parse: Option<&TokenStream>, has_bounds: bool) -> TokenStream {
        let Self { container: Container { ident, generics, options, .. }, context, de, items, routines, .. } = self;
        let (_, arguments, _) = generics.split_for_impl();
        let export = self.export_with_context(has_bounds);
        let assertions = has_bounds.then(|| self.assert_patchable());
        let optional =
            [assertions, self.async_impls(), Some(self.calls()), self.constructor(), Some(self.integrations())];
        let header = |generics: syn::Generics, name: TokenStream| {
            let (parameters, _, bounds) = generics.split_for_impl();
            // Its context is not for users to supply.
            let hidden = options.is_async.map(|_| code!(#[diagnostic::do_not_recommend]));
            code! {
                #[automatically_derived]
                #hidden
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
            #items
            #routines
            #validate_header { #validate }
            #parse
            #deserialize
            #export
            #(#optional)*
        }
    }
}

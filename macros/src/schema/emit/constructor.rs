//! What `constructor` gives a newtype.

use super::{emitter::Emitter, generics::require};
use crate::schema::model::Data;
use proc_macro2::TokenStream;
use quote::ToTokens;

impl Emitter<'_> {
    pub fn constructor(&self) -> Option<TokenStream> {
        let container = self.container;
        let Data::Struct(body) = container.options.constructor.map(|_| &container.data)? else { return None };
        let ((only, field), ident, de) = (body.only_field()?, &container.ident, &self.de);
        let (ty, member) = (&field.ty, &field.member);
        let header = |name: TokenStream, subject: TokenStream, bound: TokenStream| {
            let mut generics = self.own_generics();
            require(&mut generics, [subject], &bound);
            let (parameters, arguments, bounds) = generics.split_for_impl();
            code!(impl #parameters #name #ident #arguments #bounds)
        };
        let checked = |name| header(name, code!(Self), code!(__pipewright::Validate));
        let members = body.fields.iter().enumerate().map(|(index, field)| {
            let (member, value) = (&field.member, if index == only { code!(inner) } else { self.default_of(field) });
            code!(#member: #value)
        });
        let (inherent, deref) = (checked(code!()), checked(code!(__pipewright::Deref for)));
        // The binder puts off the bound until `Display` is used, so that the field need not have it.
        let display =
            header(code!(__pipewright::fmt::Display for), code!(for<'__any> #ty), code!(__pipewright::fmt::Display));
        // For a bare parameter, the impl would overlap with the standard library's.
        let is_parameter =
            container.generics.type_params().any(|parameter| parameter.ident == ty.to_token_stream().to_string());
        let try_from = (!is_parameter).then(|| checked(code!(__pipewright::TryFrom<#ty> for))).map(|header| {
            code! {
                #[automatically_derived]
                #header {
                    type Error = __pipewright::Errors;
                    fn try_from(inner: #ty) -> __pipewright::Result<Self, __pipewright::Errors> { Self::new(inner) }
                }
            }
        });
        let from_str = header(code!(__pipewright::FromStr for), code!(Self), code!(for<#de> __pipewright::Parse<#de>));
        let from_str = container.options.validate_only.is_none().then(|| code! {
            #[automatically_derived]
            #from_str {
                type Err = __pipewright::Errors;
                fn from_str(text: &__pipewright::str) -> __pipewright::Result<Self, __pipewright::Errors> { __pipewright::from_str(text) }
            }
        });
        Some(code! {
            #[allow(dead_code)]
            #inherent {
                /// Wraps `inner`, then cleans and validates it.
                ///
                /// # Errors
                /// Every rule that the cleaned value fails.
                pub fn new(inner: #ty) -> __pipewright::Result<Self, __pipewright::Errors> {
                    __pipewright::constructed(Self { #(#members),* })
                }

                /// The value inside.
                #[must_use]
                pub fn into_inner(self) -> #ty { self.#member }
            }

            #[automatically_derived]
            #deref {
                type Target = #ty;
                fn deref(&self) -> &#ty { &self.#member }
            }

            #[automatically_derived]
            #display {
                fn fmt(&self, f: &mut __pipewright::fmt::Formatter<'_>) -> __pipewright::fmt::Result {
                    __pipewright::fmt::Display::fmt(&self.#member, f)
                }
            }

            #try_from
            #from_str
        })
    }
}

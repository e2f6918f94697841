//! The inherent methods of a type that says `async` or `patch`, or has a context.

use super::{emitter::Emitter, generics::require};
use crate::collect::Collect;
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::Generics;

impl Emitter<'_> {
    pub fn calls(&self) -> TokenStream {
        let (options, ident) = (&self.container.options, &self.container.ident);
        let methods = [options.is_async.map(|_| self.async_calls()), options.patch.map(|span| self.patch_calls(span))];
        let methods = methods.into_iter().flatten().collect_tokens();
        let generics = self.own_generics();
        let (parameters, arguments, bounds) = generics.split_for_impl();
        let calls = (!methods.is_empty()).then(|| {
            code! {
                #[allow(dead_code, private_interfaces, private_bounds)]
                impl #parameters #ident #arguments #bounds { #methods }
            }
        });
        let described = self.described();
        let marker =
            options.patch.map(|_| code!(impl #parameters __pipewright::SaysPatch for #ident #arguments #bounds {}));
        code!(#calls #described #marker)
    }

    /// The type's generics with the bounds that its rules need.
    pub fn own_generics(&self) -> Generics {
        if self.container.can_emit { self.rule_generics() } else { self.container.generics.clone() }
    }

    /// The declared context, or `()`.
    pub fn given_context(&self) -> TokenStream {
        self.container.options.context.as_ref().map_or_else(|| code!(()), ToTokens::to_token_stream)
    }

    /// The context that a call checks the type with.
    pub fn called_context(&self, lifetime: &TokenStream) -> TokenStream {
        let context = self.given_context();
        if self.container.options.is_async.is_some() {
            code!(__pipewright::Asking<#lifetime, #context>)
        } else {
            context
        }
    }

    /// The bound under which an `async` type can be described with a context for `'static`.
    pub fn context_is_static(&self) -> Option<TokenStream> {
        let options = &self.container.options;
        options.is_async.and(options.context.as_ref()).map(|context| code!(#context: 'static))
    }

    /// The argument that keeps an impl for a type with a context from overlapping with the runtime's for all others.
    /// `None` if the type needs no such impl, or the context cannot be named in one.
    pub fn is_redundant(&self) -> Option<TokenStream> {
        let context = self.given_context();
        if context.to_string().replace("'static", "").contains(['\'', '&']) {
            return None;
        }
        match (self.container.options.is_async, &self.container.options.context) {
            (Some(_), _) => Some(code!(false)),
            (None, Some(_)) if !self.items.depends_on_the_impl(context.clone()) => {
                Some(code!({ use __pipewright::NotUnit as _; <__pipewright::IsUnit<#context>>::IS_UNIT }))
            }
            _ => None,
        }
    }

    pub fn require_static_context(&self, generics: &mut Generics) {
        let bound = self.context_is_static().and_then(|bound| syn::parse2::<syn::WherePredicate>(bound).ok());
        generics.make_where_clause().predicates.extend(bound);
    }

    fn described(&self) -> Option<TokenStream> {
        let (is_redundant, context) = (self.is_redundant()?, self.called_context(&code!('static)));
        let (mut generics, ident) = (self.own_generics(), &self.container.ident);
        require(&mut generics, [code!(Self)], &code!(__pipewright::Validate<#context>));
        self.require_static_context(&mut generics);
        let (parameters, arguments, bounds) = generics.split_for_impl();
        Some(code! {
            #[automatically_derived]
            impl #parameters __pipewright::Described<#is_redundant> for #ident #arguments #bounds {
                fn __describe() -> __pipewright::Type { <Self as __pipewright::Validate<#context>>::describe_wire() }
            }
        })
    }

    /// An async method, whose `body` gives an `Outcome` from `__asking`.
    fn async_call(
        &self,
        name: &str,
        generics: TokenStream,
        inputs: TokenStream,
        output: TokenStream,
        bounds: TokenStream,
        body: TokenStream,
    ) -> TokenStream {
        let doc = format!(
            "As `{name}`, and runs the rules that await.\n\n# Errors\nThose of that call, or one `unavailable` error if a `?` in a rule fails."
        );
        let name = Ident::new(&format!("{name}_async"), Span::call_site());
        let (parameter, context) = match &self.container.options.context {
            Some(context) => (code!(context: &'__q #context), code!(context)),
            None => (code!(), code!(&())),
        };
        code! {
            #[doc = #doc]
            pub async fn #name<'__q, #generics>(#inputs, #parameter) -> __pipewright::Result<#output, __pipewright::Errors> where #bounds {
                Self::__settle(#context, |__asking| #body).await
            }
        }
    }

    fn async_calls(&self) -> TokenStream {
        let (context, asking, de) = (self.given_context(), self.called_context(&code!('__q)), &self.de);
        let checks = [("validate", code!(&self), code!(validate)), ("clean", code!(&mut self), code!(clean))].map(
            |(name, input, call)| {
                let body = code!(__pipewright::checked(__asking, |__limits| __limits.#call(self)));
                self.async_call(name, code!(), input, code!(()), code!(Self: __pipewright::Validate<#asking>), body)
            },
        );
        let (text, bytes) = (code!(&#de __pipewright::str), code!(&#de [__pipewright::u8]));
        let inputs = [
            ("from_json", text.clone(), true),
            ("from_json_bytes", bytes, true),
            ("from_value", code!(&#de __pipewright::Value), true),
            ("from_deserializer", code!(impl __pipewright::Deserializer<#de>), true),
            ("from_form", text, true),
            ("from_pairs", code!(impl __pipewright::IntoIterator<Item: __pipewright::Pair>), false),
            ("from_env", code!(&__pipewright::str), false),
        ];
        let parses = inputs.into_iter().filter(|_| self.container.options.validate_only.is_none()).map(
            |(name, input, borrows)| {
                let (generics, binder) = if borrows { (code!(#de), code!()) } else { (code!(), code!(for<#de>)) };
                let call = Ident::new(name, Span::mixed_site());
                let body = code!(__pipewright::caught::<Self, _>(__asking, |__limits| __limits.#call(input)));
                self.async_call(
                    name,
                    generics,
                    code!(input: #input),
                    code!(Self),
                    code!(Self: #binder __pipewright::Parse<#de, #asking>),
                    body,
                )
            },
        );
        let (described, outlives) = (self.called_context(&code!('static)), self.context_is_static());
        code! {
            async fn __settle<'__q, __Value>(
                __context: &'__q #context,
                __call: impl __pipewright::FnOnce(&#asking) -> __pipewright::Outcome<__Value>,
            ) -> __pipewright::Result<__Value, __pipewright::Errors> {
                let __settle = __pipewright::specialise(&<Self as __pipewright::AsyncRules>::__await_all()).start(__context, __call);
                __settle.await
            }

            #(#checks)*
            #(#parses)*

            /// The JSON Schema of this type, less the rules that await or need its context.
            #[must_use]
            pub fn json_schema() -> __pipewright::Value where Self: __pipewright::Validate<#described>, #outlives {
                __pipewright::json_schema::<Self, #described>()
            }
        }
    }

    fn patch_calls(&self, span: Span) -> TokenStream {
        let (context, de, described) =
            (self.called_context(&code!('__q)), &self.de, self.called_context(&code!('static)));
        let outlives = self.context_is_static();
        // Only a generic type's bound can wait for the caller.
        let clone = self.container.generics.type_params().next().map(|_| code!(Self: __pipewright::Clone));
        let bounds = code!(Self: __pipewright::Parse<#de, #context>, #clone);
        let (input, old) = (
            code!(&self, json: &#de __pipewright::str),
            code_at!(span => <Self as __pipewright::Patchable>::__copy(self)),
        );
        let (name, parameter, argument) = match &self.container.options.context {
            Some(_) => ("patched_with", code!(context: &#context), code!(context)),
            None => ("patched", code!(), code!(&())),
        };
        let call = if self.container.options.is_async.is_some() {
            self.async_call(
                "patched",
                code!(#de),
                input,
                code!(Self),
                bounds,
                code!(__pipewright::patch(#old, json, __asking)),
            )
        } else {
            let name = Ident::new(name, Span::call_site());
            code! {
                /// A copy with a JSON merge patch (RFC 7396) applied, cleaned and validated.
                ///
                /// # Errors
                /// Every fault of the patch and of the merged value, and `read_only` for what may not change.
                pub fn #name<#de>(#input, #parameter) -> __pipewright::Result<Self, __pipewright::Errors> where #bounds {
                    __pipewright::patched(#old, json, #argument)
                }
            }
        };
        code! {
            #call

            /// The JSON Schema of a merge patch of this type.
            #[must_use]
            pub fn patch_json_schema() -> __pipewright::Value where Self: __pipewright::Validate<#described>, #outlives {
                __pipewright::patch_json_schema(<Self as __pipewright::Validate<#described>>::describe_wire())
            }
        }
    }
}

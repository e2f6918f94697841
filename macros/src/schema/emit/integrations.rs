//! The impls for utoipa, schemars and axum.

use super::{emitter::Emitter, generics::require};
use crate::collect::Collect;
use proc_macro2::TokenStream;
use syn::parse_quote;

impl Emitter<'_> {
    pub fn integrations(&self) -> TokenStream {
        let options = &self.container.options;
        let impls =
            [options.utoipa.map(|_| self.utoipa()), options.schemars.map(|_| self.schemars()), self.with_state()];
        impls.into_iter().flatten().collect_tokens()
    }

    /// The start of an impl of `name`, and an expression for the type's description in it.
    fn describing(&self, name: TokenStream) -> (TokenStream, TokenStream) {
        let (mut generics, ident, context) =
            (self.own_generics(), &self.container.ident, self.called_context(&code!('static)));
        let subject = (!generics.params.is_empty()).then(|| code!(Self));
        require(&mut generics, subject, &code!(__pipewright::Validate<#context>));
        self.require_static_context(&mut generics);
        let (parameters, arguments, bounds) = generics.split_for_impl();
        let header = code!(#[automatically_derived] impl #parameters __pipewright::#name for #ident #arguments #bounds);
        (header, code!(<Self as __pipewright::Validate<#context>>::describe_wire()))
    }

    fn utoipa(&self) -> TokenStream {
        let (compose, ty) = self.describing(code!(open_api::ComposeSchema));
        let [to_schema, into_params] =
            [code!(open_api::ToSchema), code!(open_api::IntoParams)].map(|name| self.describing(name).0);
        let (api, schema) =
            (code!(__pipewright::open_api), code!(__pipewright::open_api::RefOr<__pipewright::open_api::Schema>));
        code! {
            #compose {
                fn compose(_: __pipewright::Vec<#schema>) -> #schema { #api::schema(#ty, false) }
            }
            #to_schema {
                fn schemas(schemas: &mut __pipewright::Vec<(__pipewright::String, #schema)>) {
                    schemas.append(&mut #api::components(#ty, false));
                }
            }
            #into_params {
                fn into_params(place: impl __pipewright::Fn() -> __pipewright::Option<#api::ParameterIn>) -> __pipewright::Vec<#api::Parameter> {
                    #api::parameters(#ty, place())
                }
            }
        }
    }

    fn schemars(&self) -> TokenStream {
        let ((header, ty), module) = (self.describing(code!(schemars::JsonSchema)), code!(__pipewright::schemars));
        code!(#header {
            fn schema_name() -> __pipewright::Cow<'static, __pipewright::str> { #module::name(#ty) }
            fn schema_id() -> __pipewright::Cow<'static, __pipewright::str> { #module::id(#ty) }
            fn json_schema(generator: &mut #module::SchemaGenerator) -> #module::Schema { #module::schema(#ty, generator) }
        })
    }

    /// What `WithState` needs of a type with a context or async rules.
    fn with_state(&self) -> Option<TokenStream> {
        let (container, de, state) = (self.container, &self.de, code!(__pipewright::state));
        let options = &container.options;
        let is_wanted = cfg!(feature = "axum")
            && options.validate_only.is_none()
            && container.generics.lifetimes().next().is_none();
        let is_redundant = self.is_redundant().filter(|_| is_wanted)?;
        let (context, described, mut generics) =
            (self.given_context(), self.called_context(&code!('static)), self.own_generics());
        generics.params.push(parse_quote!(__State));
        // Each bound has a binder or the state, so that one that fails only leaves the impl unused.
        let take = match options.context {
            Some(_) => {
                require(&mut generics, [context.clone()], &code!(#state::InState<__State>));
                code!(<#context as #state::InState<__State>>::take(__state))
            }
            None => code!(&&()),
        };
        let read = if options.is_async.is_some() {
            let asking = self.called_context(&code!('__q));
            require(
                &mut generics,
                [code!(for<#de, '__q> Self)],
                &code!(__pipewright::Parse<#de, #asking> + #state::Send),
            );
            require(&mut generics, [code!(Self)], &code!('static));
            self.require_static_context(&mut generics);
            code!(async move {
                let __is_send = __pipewright::specialise(&<Self as __pipewright::AsyncRules>::__await_all()).is_send();
                let __call = #state::start::<Self, #context, _>(&__received, &**__context, __is_send);
                __call.await
            })
        } else {
            require(&mut generics, [code!(for<#de> Self)], &code!(__pipewright::Parse<#de, #context>));
            code!(#state::read_with::<Self, #context>(__received, __context))
        };
        let ((parameters, _, bounds), (_, arguments, _), ident) =
            (generics.split_for_impl(), container.generics.split_for_impl(), &container.ident);
        Some(code! {
            #[automatically_derived]
            impl #parameters #state::FromState<__State, #is_redundant> for #ident #arguments #bounds {
                fn __describe() -> __pipewright::Type { <Self as __pipewright::Validate<#described>>::describe_wire() }

                fn __read(__received: #state::Received, __state: &__State)
                    -> impl #state::Future<Output = __pipewright::Result<Self, __pipewright::Errors>> + #state::Send
                {
                    let __context = #take;
                    #read
                }
            }
        })
    }
}

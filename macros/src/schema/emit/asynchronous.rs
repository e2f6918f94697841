//! The rules that await. `runtime/core/src/calls/asynchronous` says how they run.

use super::{
    emitter::Emitter,
    expressions::{bind, prepared, sibling},
    routines::siblings,
    rules::{Scope, labels, with_value},
};
use crate::{
    collect::Collect,
    schema::model::{Rule, Style, member_name},
    walk::{self, Visitor},
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;
use syn::Type;

impl Scope<'_> {
    /// Defines an async method for `rule`, and gives the code that leaves its future with the context.
    pub fn ask(self, rule: &Rule) -> TokenStream {
        let (emitter, mentions, span, subject) = (self.emitter, &rule.mentions, rule.span, self.subject);
        let named = siblings(std::slice::from_ref(rule), self.body);
        let named = named.into_iter().filter_map(|index| self.body?.fields.get(index)).collect_vec();
        // Each parameter with its type, and the reference that it is a copy of.
        let mut copies = named
            .iter()
            .map(|field| (sibling(&member_name(&field.member)), &field.ty))
            .map(|(name, ty)| (code!(#name), code!(#ty)))
            .collect_vec();
        copies.extend((!mentions.this.is_empty()).then(|| (code!(__this), code!(Self))));
        copies.extend((!mentions.it.is_empty()).then(|| (code!(__subject), subject.clone())));
        let (names, types): (Vec<_>, Vec<_>) = copies.into_iter().unzip();

        let holds = prepared(&rule.arguments[0]);
        let mut answer = code_at!(span => return __pipewright::Ok(#holds););
        if !mentions.it.is_empty() {
            let value = with_value(rule, answer);
            answer = code!(let __value = __pipewright::Seen::of(__subject).inside().inside(); #value);
        }
        let (ctx, this) = (bind("ctx", &mentions.ctx, &code!(__context)), bind("this", &mentions.this, &code!(__this)));
        let context = (!mentions.ctx.is_empty()).then_some(&emitter.declared_context).into_iter();
        let (parameter, argument): (TokenStream, TokenStream) =
            context.map(|context| (code!(__context: &#context), code!(__context.context()))).unzip();

        let mut asks = emitter.items.asks.borrow_mut();
        let method = format_ident!("__ask{}", asks.len(), span = Span::mixed_site());
        let unreached = (0..names.len() + usize::from(!argument.is_empty())).map(|_| code!(__pipewright::unreached()));
        asks.push(code!(Self::#method(#(#unreached),*)));
        emitter.routines.borrow_mut().push(code! {
            async fn #method(#(#names: #types,)* #parameter) -> __pipewright::Answer {
                #(let #names = &#names;)*
                #ctx #this #answer
                __pipewright::Ok(true)
            }
        });

        let is_on_fields = self.is_on_whole && mentions.it.is_empty() && mentions.this.is_empty();
        let has_keys =
            self.body.is_some_and(|body| body.style == Style::Named) && named.iter().all(|field| !field.is_flattened);
        let fields = named.iter().filter(|_| is_on_fields && has_keys).map(|field| &field.name);
        let [code, message] = labels(rule);
        let copies = names.iter().map(|name| {
            let name = Ident::new(&name.to_string(), Span::mixed_site().located_at(span));
            code_at!(span => __pipewright::Copied::copy_of(#name))
        });
        code! {
            if let (__pipewright::Some(__subject), __pipewright::Some(_)) = (__whole.get(), __value.get()) {
                let __rule = Self::#method(#(#copies,)* #argument);
                let __labels = __pipewright::Labels { code: #code, message: #message, fields: &[#(#fields),*] };
                __pipewright::specialise(&__rule).ask(__rule, __context, __errors, __labels);
            }
        }
    }
}

impl Emitter<'_> {
    /// The impls that only an `async` type has.
    pub fn async_impls(&self) -> Option<TokenStream> {
        self.container.options.is_async?;
        let (ident, generics, mut inner) = (&self.container.ident, self.rule_generics(), InnerTypes(Vec::new()));
        let generics = if self.container.can_emit { &generics } else { &self.container.generics };
        let ((parameters, arguments, bounds), asks) = (generics.split_for_impl(), self.items.asks.borrow());
        self.container.fields().for_each(|field| inner.ty(&mut field.ty.clone()));
        let (inner, de, mut parsing) = (inner.0, &self.de, generics.clone());
        parsing.params.insert(0, syn::parse_quote!(#de));
        let (parsing, _, _) = parsing.split_for_impl();
        Some(code! {
            #[automatically_derived]
            impl #parameters __pipewright::AsyncRules for #ident #arguments #bounds {
                async fn __await_all() {
                    #({ let __rule = #asks; let _ = __rule.await; })*
                    #({ let __inner = __pipewright::field::<#inner, ()>().await_all(); __inner.await; })*
                }
            }

            #[automatically_derived]
            #[diagnostic::do_not_recommend]
            impl #parameters __pipewright::Validate<__pipewright::NotAsync> for #ident #arguments #bounds {
                fn fingerprint(&self, _: &__pipewright::NotAsync, _: &mut __pipewright::Fingerprint) {}
                fn describe_wire() -> __pipewright::Type { __pipewright::Type::Unit }
            }

            #[automatically_derived]
            #[diagnostic::do_not_recommend]
            impl #parsing __pipewright::Parse<#de, __pipewright::NotAsync> for #ident #arguments #bounds {
                fn read_from(_: &mut __pipewright::Reader<#de>, __context: &__pipewright::NotAsync) -> __pipewright::Option<Self> {
                    match *__context {}
                }
            }
        })
    }
}

/// The named types that the fields' types are made of.
struct InnerTypes(Vec<Type>);

impl Visitor for InnerTypes {
    fn expr(&mut self, _: &mut syn::Expr) {}

    fn ty(&mut self, ty: &mut Type) {
        // Any other type may bind lifetimes of its own, and holds no type with a schema.
        if matches!(
            ty,
            Type::Path(_)
                | Type::Tuple(_)
                | Type::Array(_)
                | Type::Slice(_)
                | Type::Reference(_)
                | Type::Group(_)
                | Type::Paren(_)
        ) {
            self.0.extend(matches!(ty, Type::Path(_)).then(|| ty.clone()));
            walk::into_type(self, ty);
        }
    }
}

//! Checks the options that give a type more calls, and finds the rules that await.

use super::{
    model::{Container, Data, Rule, Source},
    table::Form,
};
use crate::{collect::Collect, diagnostics::Diagnostics, walk::bottom_up};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;

/// An option that is at fault is taken out, so that the rest can still be emitted.
pub fn check(container: &mut Container, diagnostics: &mut Diagnostics) {
    let inner = match &container.data {
        Data::Struct(body) => body.only_field().map(|(_, field)| field.ty.to_token_stream().to_string()),
        Data::Enum(_) => None,
    };
    let Container { options, conversion, .. } = container;
    // serde's way through the constructor is what reading the newtype does anyway.
    conversion.take_if(|conversion| {
        options.constructor.is_some()
            && conversion.can_fail
            && Some(conversion.source.to_token_stream().to_string()) == inner
    });
    let (is_async, has_no_parser) = (options.is_async.is_some(), options.validate_only.is_some());
    let is_foreign = conversion.is_some() || options.use_deserialize.is_some();
    let mut refuse = |option: &mut Option<Span>, is_wrong: bool, message: &str| {
        option.take_if(|_| is_wrong).into_iter().for_each(|span| diagnostics.at(span, message));
    };
    let (constructor, patch, has_context) = (&mut options.constructor, &mut options.patch, options.context.is_some());
    refuse(
        constructor,
        inner.is_none(),
        "`constructor` is for a newtype, such as `struct Email(String)`; for any other type, build it and call `clean`",
    );
    refuse(
        constructor,
        has_context || is_async,
        "`new` and `FromStr` cannot take a context or await; remove `constructor`, build the value and call `clean_with` or `clean_async`",
    );
    refuse(patch, has_no_parser, "`patch` needs the parser that `validate_only` leaves out; remove one of them");
    refuse(
        patch,
        is_foreign,
        "a patch cannot merge into a type that other code reads; remove `patch`, and a patch of the outer type replaces this one whole",
    );
    refuse(
        &mut options.use_deserialize,
        options.deserialize.is_some(),
        "`deserialize` writes the impl that `use_deserialize` calls; remove one of them",
    );
    refuse(
        &mut options.deserialize,
        is_async,
        "`Deserialize` cannot await; remove `deserialize`, and call `from_deserializer_async`",
    );
    refuse(
        &mut options.use_deserialize,
        has_no_parser,
        "`validate_only` leaves out the parser, so there is nothing for `use_deserialize` to do; remove one of them",
    );

    refuse(
        &mut options.utoipa,
        !cfg!(feature = "utoipa"),
        "this needs pipewright's feature `utoipa`; add it in Cargo.toml",
    );
    refuse(
        &mut options.schemars,
        !cfg!(feature = "schemars"),
        "this needs pipewright's feature `schemars`; add it in Cargo.toml",
    );

    let (bodies, whole) = match &mut container.data {
        Data::Struct(body) => (vec![body], None),
        Data::Enum(choice) => {
            (choice.variants.iter_mut().map(|variant| &mut variant.body).collect_vec(), Some(&mut choice.rules))
        }
    };
    whole.into_iter().for_each(|rules| mark_awaits(rules, is_async, diagnostics));
    for body in bodies {
        mark_awaits(&mut body.rules, is_async, diagnostics);
        for field in &mut body.fields {
            mark_awaits(&mut field.rules, is_async, diagnostics);
            let is_read_otherwise = matches!(field.source, Source::With(_)) || field.is_flattened;
            if let Some(span) = field.keeps_null.take_if(|_| is_read_otherwise) {
                diagnostics
                    .at(span, "`keep_null` has no null to see on a field with `flatten` or `with`; remove one of them");
            }
            let Some(value) = field.default.as_mut().and_then(|default| default.value.as_mut()) else { continue };
            if let Some(span) = awaited(value, false) {
                diagnostics.at(
                    span,
                    "a default cannot use `.await` or `?`; give the field an `Option` type, and fill it in afterwards",
                );
                *value = syn::parse_quote!(::core::unreachable!());
            }
        }
    }
}

fn mark_awaits(rules: &mut Vec<Rule>, is_async: bool, diagnostics: &mut Diagnostics) {
    rules.retain_mut(|rule| {
        mark_awaits(&mut rule.inner, is_async, diagnostics);
        let is_assert = rule.form() == Form::Assert;
        // The body of a `check` is a closure, in which `?` hands on an `Error`.
        let takes_try = rule.form() == Form::Custom;
        let mut spans = rule.arguments.iter().filter_map(|argument| {
            if takes_try { first(argument, false, false) } else { awaited(argument, is_async && is_assert) }
        });
        let Some(span) = spans.next() else { return true };
        rule.awaits = is_assert && is_async;
        match (is_assert, is_async) {
            (true, true) => {}
            (true, false) => {
                diagnostics.at(span, "a rule with `.await` or `?` needs `#[rules(async)]` on the struct or enum")
            }
            (false, _) => diagnostics.at(
                span,
                format!(
                    "`{}` cannot use this; only `assert(..)` can, in a type that says `#[rules(async)]`",
                    rule.spec.name
                ),
            ),
        }
        rule.awaits
    });
}

fn awaited(expression: &Expr, looks_into_macros: bool) -> Option<Span> {
    first(expression, true, looks_into_macros)
}

/// The first `.await`, or `?` if that counts, that belongs to no closure or async block inside the expression.
fn first(expression: &Expr, counts_try: bool, looks_into_macros: bool) -> Option<Span> {
    let (mut own, mut found) = (expression.clone(), None);
    bottom_up(&mut own, &mut |inner| {
        if matches!(inner, Expr::Closure(_) | Expr::Async(_)) {
            *inner = Expr::Verbatim(TokenStream::new());
        }
    });
    bottom_up(&mut own, &mut |inner| {
        found = found.or(match inner {
            Expr::Await(inner) => Some(inner.await_token.span),
            Expr::Try(inner) if counts_try => Some(inner.question_token.span),
            Expr::Macro(call) if looks_into_macros => in_tokens(call.mac.tokens.clone()),
            _ => None,
        });
    });
    found
}

fn in_tokens(tokens: TokenStream) -> Option<Span> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Group(group) => in_tokens(group.stream()),
        TokenTree::Ident(word) => (word == "await").then(|| word.span()),
        TokenTree::Punct(mark) => (mark.as_char() == '?').then(|| mark.span()),
        TokenTree::Literal(_) => None,
    })
}

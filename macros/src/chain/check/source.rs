//! Tells the kinds of source apart.

use super::messages::feature_is_off;
use crate::{
    chain::{
        command::Shape,
        model::{Origin, Source},
        parse::Code,
    },
    diagnostics::Diagnostics,
};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Lit, UnOp};

pub fn check(code: Code, diagnostics: &mut Diagnostics) -> Option<Source> {
    let span = code.span;
    match (called_name(&code).as_deref(), &code.expr) {
        (Some("one"), Some(Expr::Call(call))) if call.args.len() == 1 => {
            Some(Source { origin: origin(Code::new(call_argument(&code.tokens))), shape: Shape::One, span })
        }
        (Some("one"), _) => {
            diagnostics.on(code.tokens, "`one` takes exactly one value: `one(x)`");
            None
        }
        (Some(name @ ("stream" | "live")), Some(Expr::Call(call))) => {
            let (feature, is_on) = match name {
                "stream" => ("async", cfg!(feature = "async")),
                _ => ("reactive", cfg!(feature = "reactive")),
            };
            let problem = match call.args.len() {
                1 if is_on => return special(name, Code::new(call_argument(&code.tokens)), diagnostics),
                1 => feature_is_off(&format!("{name}(..)"), feature),
                _ => format!("`{name}` takes exactly one value"),
            };
            diagnostics.at(span, format!("{problem}; for a function of your own, write `({name}(..))`"));
            None
        }
        (_, expr) => {
            let shape = if expr.as_ref().is_some_and(is_single_literal) { Shape::One } else { Shape::Many };
            Some(Source { origin: origin(code), shape, span })
        }
    }
}

fn special(name: &str, argument: Code, diagnostics: &mut Diagnostics) -> Option<Source> {
    let span = argument.span;
    if name == "stream" {
        return Some(Source { origin: Origin::Stream(argument.tokens), shape: Shape::Many, span });
    }
    let source = check(argument, diagnostics)?;
    let Origin::Expression(signal) = source.origin else {
        diagnostics.at(span, "`live` takes a signal: `live(&signal)`, or `live(one(&signal))` for a single value");
        return None;
    };
    Some(Source { origin: Origin::Live(signal), ..source })
}

/// The `f` of `f(..)`.
pub fn called_name(code: &Code) -> Option<String> {
    let Some(Expr::Call(call)) = &code.expr else { return None };
    let Expr::Path(function) = &*call.func else { return None };
    function.path.get_ident().map(ToString::to_string)
}

/// The raw `x` of `f(x)` or `f(x,)`.
pub fn call_argument(call: &TokenStream) -> TokenStream {
    let Some(TokenTree::Group(group)) = call.clone().into_iter().last() else { return TokenStream::new() };
    crate::chain::parse::arguments(group.stream()).into_iter().next().map(|code| code.tokens).unwrap_or_default()
}

fn origin(code: Code) -> Origin {
    match code.expr {
        Some(Expr::Infer(_)) => Origin::Parameter(None),
        Some(Expr::Cast(cast)) if matches!(*cast.expr, Expr::Infer(_)) => {
            Origin::Parameter(Some(cast.ty.to_token_stream()))
        }
        _ => Origin::Expression(code.tokens),
    }
}

fn is_single_literal(expr: &Expr) -> bool {
    match expr {
        Expr::Lit(literal) => !matches!(literal.lit, Lit::ByteStr(_)),
        Expr::Unary(unary) => matches!(unary.op, UnOp::Neg(_)) && is_single_literal(&unary.expr),
        Expr::Group(group) => is_single_literal(&group.expr),
        _ => false,
    }
}

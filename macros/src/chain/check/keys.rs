//! Finds the parts of a key that are fields, which must be borrowed rather than moved.

use super::{
    checker::Checker,
    escapes,
    source::{call_argument, called_name},
};
use crate::{
    chain::{
        model::{Function, Key, KeyPart, Step},
        parse::Code,
    },
    collect::Collect,
};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Block, Expr, ExprClosure, Pat, ReturnType, Stmt, UnOp};

impl Checker<'_> {
    pub(super) fn key(&mut self, step: &mut Step, code: Code, may_descend: bool) -> Key {
        let span = code.span;
        if called_name(&code).is_some_and(|name| name == "desc") {
            if !may_descend {
                self.diagnostics.at(span, "`desc` goes around a whole key of `sort_by`, and nowhere else");
            } else if !matches!(&code.expr, Some(Expr::Call(call)) if call.args.len() == 1) {
                self.diagnostics.at(span, "`desc` takes one key: `sort_by(desc(a), desc(b))`");
            }
            return Key { descending: Some(span), ..self.key(step, Code::new(call_argument(&code.tokens)), false) };
        }
        let inlined =
            if let Some(Expr::Closure(closure)) = code.expr.as_ref().map(bare) { inline(closure) } else { None };
        let was_observable = step.effects.is_observable;
        let (binding, part) = match (self.function(step, code), inlined) {
            (_, Some((binding, part))) => (Some(binding), part),
            (Function::Expression(over), _) => {
                let part = match syn::parse2(over.code.clone()) {
                    Ok(expr) => part(&expr, over.it.as_ref()),
                    Err(_) => KeyPart::Value { value: over.code, is_literal: false, is_pure: false },
                };
                (over.it.map(ToTokens::into_token_stream), part)
            }
            (function, _) => (None, KeyPart::Call(function)),
        };
        step.effects.is_observable = was_observable || !part.is_pure();
        Key { binding, part, descending: None, span }
    }
}

/// Reads `|user| user.name` as it would `it.name`.
fn inline(closure: &ExprClosure) -> Option<(TokenStream, KeyPart)> {
    let body = Code::new(closure.body.to_token_stream());
    let found = escapes::find(&body);
    let is_simple =
        closure.inputs.len() == 1 && closure.asyncness.is_none() && matches!(closure.output, ReturnType::Default);
    if !is_simple || found.escapes.any() || !found.jumps.is_empty() {
        return None;
    }
    let pattern = closure.inputs.first()?;
    let untyped = if let Pat::Type(typed) = pattern { &*typed.pat } else { pattern };
    let name = if let Pat::Ident(name) = untyped { Some(&name.ident) } else { None };
    Some((pattern.to_token_stream(), part(&closure.body, name)))
}

/// Looks through parentheses, visible or not.
pub fn bare(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => bare(&inner.expr),
        Expr::Group(inner) => bare(&inner.expr),
        _ => expr,
    }
}

fn part(expr: &Expr, item: Option<&Ident>) -> KeyPart {
    let expr = bare(expr);
    let is_item =
        |expr: &Expr| matches!(bare(expr), Expr::Path(path) if item.is_some() && path.path.get_ident() == item);
    match expr {
        Expr::Tuple(tuple) if (1..=12).contains(&tuple.elems.len()) => {
            KeyPart::Tuple(tuple.elems.iter().map(|element| part(element, item)).collect_vec())
        }
        Expr::Block(block) if let (None, [Stmt::Expr(only, None)]) = (&block.label, &block.block.stmts[..]) => {
            part(only, item)
        }
        Expr::Reference(reference) if is_place(&reference.expr) => part(&reference.expr, item),
        // The item is already a plain value or a reference.
        _ if is_item(expr) => KeyPart::Item(expr.to_token_stream()),
        _ if is_place(expr) => KeyPart::Place { place: expr.to_token_stream(), is_pure: is_pure(expr) },
        Expr::Field(_) | Expr::Index(_) => {
            let (root, path) = split_projection(expr);
            KeyPart::Projection { root: root.to_token_stream(), path }
        }
        _ => KeyPart::Value {
            value: expr.to_token_stream(),
            is_literal: gives_only_literals(expr),
            is_pure: only_wraps(expr),
        },
    }
}

pub fn is_place(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::Path(_) => true,
        Expr::Field(field) => is_place(&field.base),
        Expr::Index(index) => is_place(&index.expr),
        Expr::Unary(unary) => matches!(unary.op, UnOp::Deref(_)) && is_place(&unary.expr),
        _ => false,
    }
}

fn is_pure(place: &Expr) -> bool {
    match bare(place) {
        Expr::Field(field) => is_pure(&field.base),
        Expr::Index(index) => matches!(*index.index, Expr::Lit(_)) && is_pure(&index.expr),
        Expr::Unary(unary) => is_pure(&unary.expr),
        _ => true,
    }
}

/// Whether it only puts fields, or references to them, into std's wrappers.
fn only_wraps(expr: &Expr) -> bool {
    let is_wrapper = |function: &Expr| match function {
        Expr::Path(path) => {
            path.path.segments.last().is_some_and(|name| name.ident == "Reverse" || name.ident == "Some")
        }
        _ => false,
    };
    match bare(expr) {
        Expr::Call(call) => is_wrapper(&call.func) && call.args.iter().all(only_wraps),
        Expr::Array(array) => array.elems.iter().all(only_wraps),
        Expr::Tuple(tuple) => tuple.elems.iter().all(only_wraps),
        Expr::Reference(reference) => only_wraps(&reference.expr),
        other => is_place(other) && is_pure(other),
    }
}

/// `f().a[0]` as `f()` and `.a[0]`.
fn split_projection(expr: &Expr) -> (&Expr, TokenStream) {
    let (base, last) = match bare(expr) {
        Expr::Field(syn::ExprField { base, dot_token, member, .. }) => (base, quote!(#dot_token #member)),
        Expr::Index(syn::ExprIndex { expr, index, .. }) => (expr, quote!([#index])),
        root => return (root, TokenStream::new()),
    };
    let (root, path) = split_projection(base);
    (root, quote!(#path #last))
}

fn gives_only_literals(expr: &Expr) -> bool {
    let of_block =
        |block: &Block| matches!(block.stmts.last(), Some(Stmt::Expr(last, None)) if gives_only_literals(last));
    match bare(expr) {
        Expr::Lit(_) => true,
        Expr::Block(block) => block.label.is_none() && of_block(&block.block),
        Expr::If(choice) => {
            of_block(&choice.then_branch)
                && choice.else_branch.as_ref().is_some_and(|(_, other)| gives_only_literals(other))
        }
        Expr::Match(choice) => choice.arms.iter().all(|arm| gives_only_literals(&arm.body)),
        _ => false,
    }
}

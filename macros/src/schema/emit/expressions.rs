//! The user's expressions, made ready to stand in generated code.

use crate::schema::mentions::Mentions;
use crate::walk::bottom_up;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::{BinOp, Expr, ExprLit, Lit, spanned::Spanned};

/// The standard macros that expand to a string literal.
const TEXT_MACROS: [&str; 4] = ["concat", "env", "include_str", "stringify"];

/// The local that refers to the sibling `this.name`.
pub fn sibling(name: &str) -> Ident {
    format_ident!("__this_{name}", span = Span::mixed_site())
}

/// The expression with each `this.x` replaced by the place of that field.
pub fn prepared(expression: &Expr) -> TokenStream {
    let mut expression = expression.clone();
    bottom_up(&mut expression, &mut compare_alike);
    Mentions::default().scan(expression.into_token_stream(), &|name, span| {
        let mut sibling = sibling(name);
        sibling.set_span(Span::mixed_site().located_at(span));
        let mut place = Group::new(Delimiter::Parenthesis, code_at!(span => *#sibling));
        place.set_span(Span::mixed_site().located_at(span));
        place.into()
    })
}

/// Binds `name` to `value` under each of the spans that the user wrote it with.
pub fn bind(name: &str, spans: &[Span], value: &TokenStream) -> TokenStream {
    let names = spans.iter().map(|span| Ident::new(name, *span));
    code!(#(let #names = #value;)*)
}

/// The context as the user declared it.
pub fn declared_context() -> TokenStream {
    code!(__pipewright::field_of(&(), __context).declared(__context))
}

/// The value behind `reference` as `it` is in `chain!`: a copy of a primitive, and otherwise the reference.
pub fn looked_at(reference: &TokenStream) -> TokenStream {
    code_at!(reference.span() => (match #reference { __looked_at => __pipewright::known(__looked_at).look(__looked_at) }))
}

/// Makes `it > this.start` compile for any type, by looking at the other side as `it` is looked at.
fn compare_alike(expression: &mut Expr) {
    let Expr::Binary(pair) = expression else { return };
    if !matches!(pair.op, BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_)) {
        return;
    }
    let other = match (is_named(&pair.left, "it"), is_named(&pair.right, "it")) {
        (true, false) => &mut *pair.right,
        (false, true) => &mut *pair.left,
        _ => return,
    };
    if is_field_of_this_or_ctx(other) {
        *other = Expr::Verbatim(looked_at(&code_at!(other.span() => &#other)));
    }
}

fn is_named(expression: &Expr, name: &str) -> bool {
    matches!(expression, Expr::Path(path) if path.path.is_ident(name))
}

fn is_field_of_this_or_ctx(expression: &Expr) -> bool {
    let Expr::Field(field) = expression else { return false };
    is_named(&field.base, "this") || is_named(&field.base, "ctx") || is_field_of_this_or_ctx(&field.base)
}

/// Whether a function argument is called, as opposed to evaluated with `it`.
pub fn is_callable(expression: &Expr) -> bool {
    matches!(expression, Expr::Closure(_) | Expr::Path(_)) && !is_named(expression, "it")
}

/// The literals of an expression that has nothing else but operators.
fn literals(expression: &Expr) -> Option<Vec<&Lit>> {
    match expression {
        Expr::Lit(ExprLit { lit, .. }) => Some(vec![lit]),
        Expr::Paren(inner) => literals(&inner.expr),
        Expr::Unary(unary) => literals(&unary.expr),
        Expr::Binary(pair) => Some([literals(&pair.left)?, literals(&pair.right)?].concat()),
        _ => None,
    }
}

pub fn is_arithmetic(expression: &Expr) -> bool {
    literals(expression).is_some_and(|all| all.iter().all(|literal| matches!(literal, Lit::Int(_) | Lit::Float(_))))
}

/// Gives `tokens`, which stand for `expression`, the widest type if its literals leave the type open.
pub fn number(expression: &Expr, tokens: &TokenStream) -> TokenStream {
    let Some(literals) = literals(expression) else { return tokens.clone() };
    let all =
        |is_open: fn(&Lit) -> bool| literals.iter().all(|literal| literal.suffix().is_empty() && is_open(literal));
    let ty = if all(|literal| matches!(literal, Lit::Int(_))) {
        let fits = all(|literal| matches!(literal, Lit::Int(whole) if whole.base10_parse::<i128>().is_ok()));
        if fits || matches!(expression, Expr::Unary(_)) { code!(i128) } else { code!(u128) }
    } else if all(|literal| matches!(literal, Lit::Float(_))) {
        code!(f64)
    } else {
        return tokens.clone();
    };
    code_at!(expression.span() => __pipewright::identity::<__pipewright::#ty>(#tokens))
}

/// Lets a literal or a constant stand for a value of the field's type. Anything else has to have that type, which
/// keeps `.into()` and `vec![]` inferable.
pub fn fitted(expression: &Expr) -> TokenStream {
    let tokens = prepared(expression);
    let is_named = matches!(expression, Expr::Path(name) if !name.path.is_ident("None"));
    let gives_text = |name: &Ident| TEXT_MACROS.iter().any(|known| name == known);
    let is_text = matches!(expression, Expr::Macro(call) if call.mac.path.get_ident().is_some_and(gives_text));
    if is_named || is_text || literals(expression).is_some() {
        code_at!(expression.span() => __pipewright::fit(#tokens))
    } else {
        tokens
    }
}

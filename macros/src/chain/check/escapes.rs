//! Finds the `?`, `.await`, `return`, `break` and `continue` that would leave an expression.

use crate::chain::{
    model::Escapes,
    nested,
    parse::{self, Code},
    tokens::{any_token, is_punct},
};
use crate::walk::{self, Visitor};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{Expr, Label, Lifetime, Macro};

/// The macros of tokio and futures that hold an `.await`.
const AWAITING_MACROS: [&str; 4] = ["join", "select", "select_biased", "try_join"];

#[derive(Default)]
pub struct Found {
    pub escapes: Escapes,
    pub jumps: Vec<(Span, &'static str)>,
    /// The loops and labelled blocks around the expression being visited.
    loops: usize,
    labels: Vec<Lifetime>,
}

pub fn find(code: &Code) -> Found {
    let mut found = Found::default();
    let is_suspect = &mut |token: &TokenTree| match token {
        TokenTree::Ident(word) => {
            matches!(word.to_string().as_str(), "await" | "return" | "break" | "continue" | "chain")
                || AWAITING_MACROS.iter().any(|name| word == name)
        }
        other => is_punct(other, '?'),
    };
    if any_token(code.tokens.clone(), is_suspect) {
        found.visit_code(code);
    }
    found
}

impl Found {
    fn visit_code(&mut self, code: &Code) {
        match code.expr.clone() {
            Some(mut expr) => self.expr(&mut expr),
            None => self.guess(code.tokens.clone()),
        }
    }

    /// For tokens that are not an expression. A `?` counts if it follows something that could be a value.
    fn guess(&mut self, tokens: TokenStream) {
        let mut follows_value = false;
        for token in tokens {
            match &token {
                TokenTree::Group(group) => self.guess(group.stream()),
                TokenTree::Ident(word) if word == "await" => self.escapes.awaits = Some(word.span()),
                _ if follows_value && is_punct(&token, '?') => self.escapes.tries = Some(token.span()),
                _ => {}
            }
            follows_value = !matches!(token, TokenTree::Punct(_));
        }
    }

    fn jump(&mut self, span: Span, keyword: &'static str, label: Option<&Lifetime>) {
        if label.map_or(self.loops == 0, |label| !self.labels.contains(label)) {
            self.jumps.push((span, keyword));
        }
    }

    fn inside(&mut self, label: Option<Label>, is_loop: bool, expr: &mut Expr) {
        let outer_labels = self.labels.len();
        self.labels.extend(label.map(|label| label.name));
        self.loops += usize::from(is_loop);
        walk::into_expr(self, expr);
        self.loops -= usize::from(is_loop);
        self.labels.truncate(outer_labels);
    }
}

impl Visitor for Found {
    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => return,
            Expr::Loop(inner) => return self.inside(inner.label.clone(), true, expr),
            Expr::While(inner) => return self.inside(inner.label.clone(), true, expr),
            Expr::ForLoop(inner) => return self.inside(inner.label.clone(), true, expr),
            Expr::Block(inner) => return self.inside(inner.label.clone(), false, expr),
            Expr::Try(inner) => self.escapes.tries = Some(inner.question_token.span),
            Expr::Await(inner) => self.escapes.awaits = Some(inner.await_token.span),
            Expr::Return(inner) => self.jumps.push((inner.return_token.span, "return")),
            Expr::Break(inner) => self.jump(inner.break_token.span, "break", inner.label.as_ref()),
            Expr::Continue(inner) => self.jump(inner.continue_token.span, "continue", inner.label.as_ref()),
            _ => {}
        }
        walk::into_expr(self, expr);
    }

    fn macro_call(&mut self, call: &Macro) {
        // A macro may catch a jump in its input, and a nested chain reports its own jumps.
        let (jumps, awaits) = (self.jumps.len(), self.escapes.awaits);
        let Some(name) = call.path.segments.last().map(|segment| &segment.ident) else { return };
        let parts = parse::arguments(call.tokens.clone());
        parts.iter().for_each(|argument| self.visit_code(argument));
        self.jumps.truncate(jumps);
        self.escapes.awaits = match name.to_string().as_str() {
            // Only its source is evaluated here; its stream does the rest.
            "chain" if nested::ends_in_iter(call.tokens.clone()) => awaits.or(find(&parts[0]).escapes.awaits),
            "chain" => self.escapes.awaits.or(nested::hidden_await(call.tokens.clone())),
            other if AWAITING_MACROS.contains(&other) => Some(name.span()),
            _ => self.escapes.awaits,
        };
    }
}

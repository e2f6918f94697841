//! Finds the variables that a `move` closure takes over.

use crate::chain::tokens::{count_mentions, is_assignment};
use crate::walk::{self, Visitor};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Expr, ExprClosure, Item, PatIdent};

/// The variables that can be moved to the start of the chain: the closure surely takes them whole, and no other step
/// mentions them. The rest stay borrowed.
///
/// A reusable chain already owns its variables and must keep them for its next call, so it only copies the ones
/// that the closure assigns to.
pub fn taken_variables(closure: &ExprClosure, whole_chain: &TokenStream, only_assigned: bool) -> Vec<Ident> {
    let mut names = Names::default();
    names.expr(&mut Expr::Closure(closure.clone()));
    let mut taken = if only_assigned { names.assigned } else { names.used };
    taken.sort();
    taken.dedup();
    taken.retain(|name| {
        let is_variable = name != "self" && !name.to_string().starts_with(char::is_uppercase);
        let is_only_here = count_mentions(closure.to_token_stream(), name) == count_mentions(whole_chain.clone(), name);
        is_variable && is_only_here && !names.bound.contains(name)
    });
    taken
}

#[derive(Default)]
struct Names {
    used: Vec<Ident>,
    assigned: Vec<Ident>,
    bound: Vec<Ident>,
}

fn name_of(expr: &Expr) -> Option<Ident> {
    if let Expr::Path(path) = expr { path.path.get_ident().cloned() } else { None }
}

impl Visitor for Names {
    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            // Only the field is captured.
            Expr::Field(field) if name_of(&field.base).is_some() => return,
            // The name may be that of a generic function, which a variable cannot hold.
            Expr::Call(call) if name_of(&call.func).is_some() => {
                return call.args.iter_mut().for_each(|argument| self.expr(argument));
            }
            Expr::Assign(assignment) => self.assigned.extend(name_of(&assignment.left)),
            Expr::Binary(binary) if is_assignment(&binary.op.to_token_stream().to_string()) => {
                self.assigned.extend(name_of(&binary.left))
            }
            _ => self.used.extend(name_of(expr)),
        }
        walk::into_expr(self, expr);
    }

    fn binding(&mut self, pattern: &PatIdent) {
        self.bound.push(pattern.ident.clone());
    }

    fn item(&mut self, item: &mut Item) {
        if let Item::Fn(function) = item {
            self.bound.push(function.sig.ident.clone());
        }
    }
}

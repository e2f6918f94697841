//! The statements written so far, and the names that they declare.

use super::snippets::code;
use crate::{chain::tokens::generated_at, collect::Collect};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;
use syn::Lifetime;

#[derive(Default)]
pub struct Names(usize);

impl Names {
    pub fn fresh(&mut self, name: &str, span: Span) -> Ident {
        self.0 += 1;
        format_ident!("{name}{}", self.0, span = generated_at(span))
    }

    pub fn label(&mut self, name: &str, span: Span) -> Lifetime {
        Lifetime { apostrophe: generated_at(span), ident: self.fresh(name, span) }
    }
}

/// A variable that lives across items.
pub struct State {
    pub name: Ident,
    pub start: TokenStream,
}

pub fn declare(states: &[State]) -> TokenStream {
    states.iter().map(|State { name, start }| code!(name.span()=> let mut #name = #start;)).collect_tokens()
}

pub struct Block<'a> {
    pub names: &'a mut Names,
    pub code: TokenStream,
    /// Whether `code` does more than set up an iterator, so that a lazy chain must put it off.
    pub does_work: bool,
}

impl Block<'_> {
    pub fn run(&mut self, statements: TokenStream) {
        self.code.extend(statements);
        self.does_work = true;
    }
}

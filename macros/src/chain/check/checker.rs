//! What checking one chain keeps track of.

use crate::{
    chain::model::{Escapes, Record},
    diagnostics::Diagnostics,
};
use proc_macro2::{Ident, TokenStream};

pub struct Checker<'a> {
    pub diagnostics: &'a mut Diagnostics,
    pub all_tokens: TokenStream,
    pub is_reusable: bool,
    /// Whether the chain being checked ends in `iter`, and so must own its arguments.
    pub is_lazy: bool,
    pub moved: Vec<Ident>,
    pub records: Vec<Record>,
    pub arguments_named: usize,
}

impl Checker<'_> {
    /// Reports each `?` and `.await` in code that runs where the enclosing function cannot be left or suspended.
    pub fn forbid_escapes(&mut self, all: impl Iterator<Item = Escapes>, place: &str) {
        for escapes in all {
            if let Some(span) = escapes.tries {
                let remedy = "keep the `Result` as the item and end the chain with `try_collect`";
                self.diagnostics.at(span, format!("`?` cannot leave the function from {place}; {remedy}"));
            }
            if let Some(span) = escapes.awaits {
                let remedy = "do the waiting in a chain of its own, in an async function or block";
                self.diagnostics.at(span, format!("this needs `.await`, which cannot be used in {place}; {remedy}"));
            }
        }
    }
}

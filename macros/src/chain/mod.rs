//! `chain!` and `explain!`: parse, check, plan, then emit or describe.

mod check;
mod command;
mod emit;
mod explain;
mod foreign_names;
mod model;
mod nested;
mod parse;
mod plan;
mod table;
#[cfg(test)]
mod tests;
mod tokens;

use crate::diagnostics::Diagnostics;
use proc_macro2::TokenStream;
use quote::quote;

/// The first token of `input` is the path of the runtime crate.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let runtime = input.next().into_iter().collect();
    let mut diagnostics = Diagnostics::default();
    let chain = check::chain(parse::chain(input.collect(), &mut diagnostics), &mut diagnostics);
    let code = chain.map(|chain| emit::chain(&runtime, &chain, &plan::chain(&chain)));
    if diagnostics.is_empty() {
        return quote!(#code);
    }
    // The steps before the first mistake still expand, which keeps an editor's completion alive in them.
    let code = code.map(|code| quote!(let _ = #code;));
    let errors = diagnostics.into_compile_errors();
    quote!({ #code #errors })
}

pub fn explain(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    match check::chain(parse::chain(input, &mut diagnostics), &mut diagnostics) {
        Some(chain) if diagnostics.is_empty() => {
            let text = explain::describe(&plan::chain(&chain));
            quote!(#text)
        }
        _ => {
            let errors = diagnostics.into_compile_errors();
            quote!({ #errors })
        }
    }
}

//! `chain!` and `explain!`: parse, check, plan, then emit or describe.

mod check;
mod command;
mod emit;
mod explain;
mod model;
mod nested;
mod parse;
mod plan;
mod table;
#[cfg(test)]
mod tests;
mod tokens;

use crate::mistakes::Mistakes;
use proc_macro2::TokenStream;
use quote::quote;

/// The first token of `input` is the path of the runtime crate.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let runtime = input.next().into_iter().collect();
    let mut mistakes = Mistakes::default();
    let chain = check::chain(parse::chain(input.collect(), &mut mistakes), &mut mistakes);
    let code = chain.map(|chain| emit::chain(&runtime, &chain, &plan::chain(&chain)));
    if mistakes.is_empty() {
        return quote!(#code);
    }
    // The steps before the first mistake still expand, which keeps an editor's completion alive in them.
    let code = code.map(|code| quote!(let _ = #code;));
    let errors = mistakes.into_compile_errors();
    quote!({ #code #errors })
}

pub fn explain(input: TokenStream) -> TokenStream {
    let mut mistakes = Mistakes::default();
    match check::chain(parse::chain(input, &mut mistakes), &mut mistakes) {
        Some(chain) if mistakes.is_empty() => {
            let text = explain::describe(&plan::chain(&chain));
            quote!(#text)
        }
        _ => {
            let errors = mistakes.into_compile_errors();
            quote!({ #errors })
        }
    }
}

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

use crate::{collect::Collect, diagnostics::Diagnostics, editor};
use emit::Frame;
use model::Chain;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

/// What an editor can offer, in the order of the runtime's lists.
enum Words {
    Commands,
    SortKey,
    Function,
}

/// The first token of `input` is the path of the runtime crate.
pub fn expand(input: TokenStream) -> TokenStream {
    editor::expand(&|diagnostics| match checked(&input, diagnostics) {
        // The steps before the first mistake still expand, which keeps an editor's completion alive in them.
        (Some(chain), frame) => emit::chain(&frame, &chain, &plan::chain(&chain)),
        (None, Frame { import, errors, .. }) => quote!({ #import #errors }),
    })
}

/// As [`expand`].
pub fn explain(input: TokenStream) -> TokenStream {
    editor::expand(&|diagnostics| match checked(&input, diagnostics) {
        (Some(chain), Frame { errors: None, .. }) => {
            let text = explain::describe(&plan::chain(&chain));
            quote!(#text)
        }
        (_, Frame { import, errors, .. }) => quote!({ #import #errors }),
    })
}

fn checked(input: &TokenStream, diagnostics: &mut Diagnostics) -> (Option<Chain>, Frame) {
    let mut input = input.clone().into_iter();
    let runtime = input.next().into_iter().collect_tokens();
    let input = editor::prepared(input.collect_tokens(), diagnostics);
    let chain = check::chain(parse::chain(input, diagnostics), diagnostics);
    let span = tokens::generated_at(chain.as_ref().map_or_else(Span::call_site, |chain| chain.source.span));
    let lists = quote_spanned!(span=> #runtime::__private::chain_words);
    let import = editor::import(&lists, Words::Function as usize + 1, span, diagnostics);
    // The block must end in something of any type. An error is that, but with only holes there is none.
    let last = diagnostics.is_empty().then(|| quote!(loop {}));
    (chain, Frame { runtime, import, errors: diagnostics.to_compile_errors().map(|errors| quote!(#errors #last)) })
}

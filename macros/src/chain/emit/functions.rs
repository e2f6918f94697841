//! Applies the user's functions.

use super::snippets::code;
use crate::chain::model::{Function, OverIt};
use proc_macro2::{Span, TokenStream};

/// What a looking step sees, given a reference to the item.
pub fn look_at(item: &TokenStream, span: Span) -> TokenStream {
    code!(span=> __pipewright::specialise(#item).look(#item))
}

pub fn apply(function: &Function, input: &TokenStream, span: Span) -> TokenStream {
    match function {
        Function::Expression(over) => {
            let expression = &over.code;
            with_it(over, input, code!(span=> (#expression)), span)
        }
        Function::Closure(closure) => code!(span=> __pipewright::call(#input, #closure)),
        Function::Path(path) => code!(span=> #path(#input)),
    }
}

/// `body`, with `input` as its `it`.
pub fn with_it(over: &OverIt, input: &TokenStream, body: TokenStream, span: Span) -> TokenStream {
    match &over.it {
        // The borrow silences `unused_variables` and `unused_mut`.
        Some(it) => code!(span=> { let mut #it = #input; let _ = &mut #it; #body }),
        None => code!(span=> { let _it = #input; #body }),
    }
}

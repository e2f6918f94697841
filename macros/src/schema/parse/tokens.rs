//! What both kinds of attribute need of a token stream.

use proc_macro2::TokenTree;
use syn::{Token, parse::ParseStream};

pub fn skip_to_comma(input: ParseStream) -> syn::Result<()> {
    while !input.is_empty() && !input.peek(Token![,]) {
        input.parse::<TokenTree>()?;
    }
    Ok(())
}

//! `#[derive(Schema)]`: parse the attributes into a model, check it, emit two impls.

mod check;
mod emit;
mod mentions;
mod model;
mod parse;
mod pattern;
mod table;

use crate::mistakes::Mistakes;
use proc_macro2::TokenStream;

pub fn expand(input: TokenStream) -> TokenStream {
    let input: syn::DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut mistakes = Mistakes::default();
    let container = parse::container(&input, &mut mistakes);
    check::container(&container, &mut mistakes);
    if mistakes.is_empty() {
        return emit::impls(&container);
    }
    // The stub keeps every use of the type from adding an error of its own.
    let mut output = emit::stub(&container);
    output.extend(mistakes.into_compile_errors());
    output
}

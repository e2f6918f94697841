//! `#[derive(Schema)]`: parse the attributes into a model, check it, emit two impls.

mod check;
mod emit;
mod mentions;
mod model;
mod options;
mod parse;
mod table;
#[cfg(test)]
mod tests;

use crate::diagnostics::Diagnostics;
use proc_macro2::TokenStream;

pub fn expand(input: TokenStream) -> TokenStream {
    let input: syn::DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut diagnostics = Diagnostics::default();
    let mut container = parse::container(&input, &mut diagnostics);
    options::check(&mut container, &mut diagnostics);
    check::container(&mut container, &mut diagnostics);
    // Either way the type gets its impls, so that its uses add no errors of their own.
    let mut output = if container.can_emit { emit::impls(&container) } else { emit::stub(&container) };
    output.extend(diagnostics.into_compile_errors());
    output
}

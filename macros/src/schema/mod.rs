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

use crate::editor;
use proc_macro2::TokenStream;
use quote::ToTokens;

/// What an editor can offer, in the order of the runtime's lists.
#[derive(Clone, Copy)]
enum Words {
    OnField,
    InGroup,
    OnType,
    OnNewtype,
    Labels,
    EmailLabels,
    Operands,
    /// The type's own fields, for which the runtime has no list.
    Siblings,
}

pub fn expand(input: TokenStream) -> TokenStream {
    let input: syn::DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    editor::expand(&|diagnostics| {
        let mut container = parse::container(&input, diagnostics);
        options::check(&mut container, diagnostics);
        check::container(&mut container, diagnostics);
        container.has_errors = !diagnostics.is_empty();
        container.cursor = diagnostics.cursor.clone().map(|cursor| (cursor, case_at_cursor(&input.data)));
        emit::container(&container, diagnostics)
    })
}

fn case_at_cursor(data: &syn::Data) -> usize {
    let syn::Data::Enum(choice) = data else { return 0 };
    choice.variants.iter().position(|variant| editor::typed(&variant.to_token_stream()).is_some()).unwrap_or_default()
}

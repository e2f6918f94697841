//! `#[derive(Schema)]`: parse the attributes into a model, check it, emit two impls.

mod check;
mod emit;
mod mentions;
mod model;
mod parse;
mod pattern;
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
    check::container(&mut container, &mut diagnostics);
    // Either way the type gets its impls, so that its uses add no errors of their own.
    let mut output = if container.is_sound { emit::impls(&container) } else { emit::stub(&container) };
    output.extend(diagnostics.into_compile_errors());
    output
}

/// The source of `pattern` as a module named `compiler`, with `imports` in it and in each module inside.
pub fn pattern_compiler(imports: &TokenStream) -> TokenStream {
    let inner = [
        ("dialect", include_str!("pattern/dialect.rs")),
        ("shape", include_str!("pattern/shape.rs")),
        ("spelling", include_str!("pattern/spelling.rs")),
        ("table", include_str!("pattern/table.rs")),
    ];
    let module = |name: &str, source: &str| format!("mod {name} {{\n{source}\n{imports}\n}}");
    let whole = inner.iter().fold(include_str!("pattern/mod.rs").to_owned(), |whole, (name, source)| {
        whole.replace(&format!("mod {name};"), &module(name, source))
    });
    module("compiler", &whole).parse().unwrap_or_else(|error| syn::Error::from(error).into_compile_error())
}

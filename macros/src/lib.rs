//! The procedural macros behind `pipewright`. Depend on that crate, which re-exports and documents them.

#[macro_use]
mod template;

mod chain;
mod collect;
mod diagnostics;
mod editor;
#[cfg(feature = "derive")]
mod schema;
mod walk;

use proc_macro::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn expand_chain(input: TokenStream) -> TokenStream {
    chain::expand(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn expand_explain(input: TokenStream) -> TokenStream {
    chain::explain(input.into()).into()
}

#[allow(missing_docs, reason = "documented at its re-export, where the examples can run")]
#[cfg(feature = "derive")]
#[proc_macro_derive(Schema, attributes(rules, serde))]
pub fn derive_schema(input: TokenStream) -> TokenStream {
    schema::expand(input.into()).into()
}

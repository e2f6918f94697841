//! Defines and fills the structs of `record` and of a named `fork`.

use super::snippets::code;
use crate::{chain::model::Record, collect::Collect};
use proc_macro2::TokenStream;
use quote::format_ident;
use syn::ext::IdentExt;

/// Each field's type is a parameter, since a macro cannot know it. A step's code may be written more than once, so the
/// struct is defined at the start of the chain.
pub fn definition(runtime: &TokenStream, Record { module, fields }: &Record) -> TokenStream {
    let span = module.span();
    let types = (0..fields.len()).map(|at| format_ident!("T{at}", span = span)).collect_vec();
    let serialize = cfg!(feature = "derive").then(|| {
        let (count, names) = (fields.len(), fields.iter().map(|field| field.unraw().to_string()));
        code!(span=>
            use #runtime::__private::chain::serde::ser;

            impl<#(#types: ser::Serialize),*> ser::Serialize for Record<#(#types),*> {
                fn serialize<S: ser::Serializer>(&self, serializer: S) -> ::core::result::Result<S::Ok, S::Error> {
                    let mut fields = ser::Serializer::serialize_struct(serializer, "Record", #count)?;
                    #(ser::SerializeStruct::serialize_field(&mut fields, #names, &self.#fields)?;)*
                    ser::SerializeStruct::end(fields)
                }
            }
        )
    });
    // With the macro's span, a field that is never read, or is not in snake case, raises no lint.
    let fields = fields.iter().map(|field| {
        let mut field = field.clone();
        field.set_span(span.located_at(field.span()));
        field
    });
    code!(span=> mod #module {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub struct Record<#(#types),*> { #(pub #fields: #types,)* }
        #serialize
    })
}

/// The struct, from a tuple of its fields' values. `convert` gets the variable that holds each.
pub fn from_tuple(record: &Record, tuple: &TokenStream, convert: impl Fn(&TokenStream) -> TokenStream) -> TokenStream {
    let (Record { module, fields }, span) = (record, record.module.span());
    let names = (0..fields.len()).map(|at| format_ident!("field{at}", span = span)).collect_vec();
    let values = names.iter().map(|name| convert(&code!(span=> #name)));
    code!(span=> { let (#(#names,)*) = #tuple; #module::Record { #(#fields: #values,)* } })
}

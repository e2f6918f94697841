//! Evaluates a chain's source, and the arguments that are not functions, once each and in written order.

use super::snippets::{code, settled_items};
use crate::chain::{
    command::{Kind, Special},
    model::{Once, Step},
};
use proc_macro2::{Ident, Span, TokenStream};

pub struct Arguments<'a> {
    /// The name and the value of the source.
    source: Option<(TokenStream, TokenStream)>,
    all: Vec<&'a Once>,
}

impl<'a> Arguments<'a> {
    pub fn of(steps: &'a [Step]) -> Arguments<'a> {
        let mut all = Vec::new();
        for step in steps {
            all.extend(step.once_arguments());
            let branches = step.inner.iter().filter(|_| step.command.is(Special::Fork));
            all.extend(branches.flat_map(|branch| Arguments::of(branch).all));
        }
        Arguments { source: None, all }
    }

    pub fn after(self, name: TokenStream, source: TokenStream) -> Arguments<'a> {
        Arguments { source: Some((name, source)), ..self }
    }

    pub fn names(&self) -> impl Iterator<Item = &'a Ident> {
        self.all.iter().map(|once| &once.name)
    }

    /// A bare `match`, in no block, so that temporaries last as long as those of a method chain would.
    pub fn around(&self, prologue: TokenStream, result: TokenStream, span: Span) -> TokenStream {
        let (source_name, source) = self.source.iter().cloned().unzip::<_, _, Vec<_>, Vec<_>>();
        let (names, values) = (self.names(), self.all.iter().map(|once| value(once)));
        let conversions = self.all.iter().map(|once| conversion(once));
        code!(span=> match (#(#source,)* #(#values,)*) {
            (#(#source_name,)* #(#names,)*) => { #prologue #(#conversions)* #result }
        })
    }
}

fn value(once: &Once) -> TokenStream {
    let (span, value) = (once.name.span(), &once.value);
    match once.kind {
        // A reborrow leaves a `&mut` variable usable after the chain.
        Kind::Target => code!(span=> ::core::convert::identity::<&mut _>(#value)),
        Kind::TupleSize => code!(span=> [(); #value]),
        _ if once.is_borrowed => code!(span=> &#value),
        _ => value.clone(),
    }
}

fn conversion(once: &Once) -> Option<TokenStream> {
    let (span, name) = (once.name.span(), &once.name);
    match once.kind {
        Kind::Sequence => {
            let items = settled_items(&code!(span=> #name), span);
            Some(code!(span=> let #name = #items;))
        }
        // So that a wrong type is reported at the argument, and once.
        Kind::Count | Kind::Size => Some(code!(span=> let #name: ::core::primitive::usize = #name;)),
        Kind::Fraction => Some(code!(span=> let #name: ::core::primitive::f64 = #name;)),
        _ => None,
    }
}

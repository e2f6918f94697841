//! Writes a planned chain as loops in the caller's own function, so `?` and `.await` act as they do in a `for`.
//!
//! The current item is always `item`, and the current sequence `source`.

mod arguments;
mod functions;
mod inputs;
mod keys;
mod loops;
mod nested;
mod ordering;
mod pipeline;
mod steps;

use super::{
    command::Shape,
    model::{Chain, Origin, Step},
    plan::Stage,
    tokens::generated_at,
};
use arguments::Arguments;
use pipeline::{Names, Pipeline};
use proc_macro2::{Ident, Span, TokenStream};

/// Generated code that shows at the user's token `$span`.
macro_rules! code {
    ($span:expr => $($tokens:tt)*) => {
        quote::quote_spanned!($crate::chain::tokens::generated_at($span)=> $($tokens)*)
    };
}
use code;

/// `runtime` is the path of the runtime crate.
pub fn chain(runtime: &TokenStream, chain: &Chain, stages: &[Stage]) -> TokenStream {
    let (span, shape, moved) = (chain.source.span, chain.source.shape, &chain.moved);
    let run = |source: &TokenStream| {
        let (name, open) = match shape {
            Shape::Many => {
                (code!(span=> source), code!(span=> let source = __pipewright::sequence(source).source().0;))
            }
            _ => (code!(span=> item), TokenStream::new()),
        };
        let prologue = code!(span=>
            use #runtime::__private::chain as __pipewright;
            #open
            #(let mut #moved = #moved; let _ = &mut #moved;)*
        );
        let result = Pipeline::new(&mut Names::default(), span).start(shape).run(stages);
        Arguments::of(&chain.steps).after(name, source.clone()).around(prologue, result, span)
    };
    match &chain.source.origin {
        Origin::Expression(source) => run(source),
        Origin::Parameter(written_type) => {
            let (written_type, body) = (written_type.iter(), run(&code!(span=> input)));
            code!(span=> move |input #(: #written_type)*| #body)
        }
    }
}

fn items_of(sequence: &TokenStream, span: Span) -> TokenStream {
    code!(span=> __pipewright::sequence(#sequence).items().0)
}

fn settled_items(sequence: &TokenStream, span: Span) -> TokenStream {
    let (items, item) = (items_of(sequence, span), settled(&code!(span=> item), span));
    code!(span=> __pipewright::mapped(#items, |item| #item))
}

/// The variable `name`, or its value if it is a reference to a plain one.
fn settled(name: &TokenStream, span: Span) -> TokenStream {
    code!(span=> __pipewright::probe(&#name).settle(#name))
}

/// The runtime function of a command, placed on the step's name so that hovering there shows its docs.
fn command(name: &str, span: Span) -> TokenStream {
    let name = Ident::new(name, generated_at(span));
    code!(span=> __pipewright::commands::#name)
}

fn command_of(step: &Step) -> TokenStream {
    command(step.command.name, step.span)
}

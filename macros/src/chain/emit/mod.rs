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
mod parallel;
mod pipeline;
mod steps;
mod waiting;

use super::{
    command::Shape,
    model::{Chain, Origin, Step},
    plan::Stage,
    tokens::generated_at,
};
use arguments::Arguments;
use pipeline::{Feed, Names, Pipeline};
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
    let is_stream = matches!(chain.source.origin, Origin::Stream(_));
    let run = |source: &TokenStream| {
        let (name, opened) = match shape {
            _ if is_stream => (code!(span=> source), code!(span=> __pipewright::candidate(source).stream().0)),
            Shape::Many => (code!(span=> source), code!(span=> __pipewright::candidate(source).source().0)),
            _ => (code!(span=> item), code!(span=> item)),
        };
        let known = matches!(chain.source.origin, Origin::Parameter(None)).then(|| typed(&name, span)).into_iter();
        let prologue = code!(span=>
            use #runtime::__private::chain as __pipewright;
            #(let #name = #known;)*
            let #name = #opened;
            #(let mut #moved = #moved; let _ = &mut #moved;)*
        );
        let mut names = Names::default();
        let mut pipeline = Pipeline::new(&mut names, span);
        if shape == Shape::Many {
            pipeline.replace(typed(&code!(span=> item), span));
        }
        pipeline.start(shape);
        if is_stream {
            (pipeline.feed, pipeline.escapes, pipeline.awaits) = (Feed::Stream, true, true);
        }
        Arguments::of(&chain.steps).after(name, source.clone()).around(prologue, pipeline.run(stages), span)
    };
    match &chain.source.origin {
        Origin::Expression(source) | Origin::Stream(source) => run(source),
        Origin::Parameter(written_type) => {
            let (written_type, body) = (written_type.iter(), run(&code!(span=> input)));
            code!(span=> move |input #(: #written_type)*| #body)
        }
        Origin::Live(signal) => {
            let body = run(&code!(span=> input));
            code!(span=> match (#signal,) { (signal,) => {
                use #runtime::__private::chain as __pipewright;
                __pipewright::live(__pipewright::candidate(signal).signal().0, move |input| #body)
            } })
        }
    }
}

/// The variable `name`, whose type the compiler must know by now, or else give up on.
fn typed(name: &TokenStream, span: Span) -> TokenStream {
    code!(span=> { use __pipewright::Typed as _; #name.__pipewright_typed() })
}

fn items_of(sequence: &TokenStream, span: Span) -> TokenStream {
    code!(span=> __pipewright::candidate(#sequence).items().0)
}

fn settled_items(sequence: &TokenStream, span: Span) -> TokenStream {
    let (items, item) = (items_of(sequence, span), settled(&code!(span=> item), span));
    code!(span=> __pipewright::mapped(#items, |item| #item))
}

/// The variable `name`, or its value if it is a reference to a plain one.
fn settled(name: &TokenStream, span: Span) -> TokenStream {
    code!(span=> __pipewright::specialise(&#name).settle(#name))
}

/// The runtime function of a command, placed on the step's name so that hovering there shows its docs.
fn command(name: &str, span: Span) -> TokenStream {
    let name = Ident::new(name, generated_at(span));
    code!(span=> __pipewright::commands::#name)
}

fn command_of(step: &Step) -> TokenStream {
    command(step.command.name, step.span)
}

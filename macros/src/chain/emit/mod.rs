//! Writes a planned chain as loops in the caller's own function, so `?` and `.await` act as they do in a `for`.
//!
//! The current item is always `item`, and the current sequence `source`.

mod arguments;
mod block;
mod functions;
mod groups;
mod inputs;
mod joins;
mod keys;
mod loops;
mod nested;
mod open_loop;
mod ordering;
mod parallel;
mod pipeline;
mod records;
mod snippets;
mod steps;
mod waiting;

use super::{
    command::Shape,
    model::{Chain, Origin},
    plan::stage::Stage,
};
use arguments::Arguments;
use block::Names;
use open_loop::Mode;
use pipeline::Pipeline;
use proc_macro2::TokenStream;
use snippets::{code, typed};

/// What an expansion has besides its chain.
pub struct Frame {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// Brings in the runtime's names.
    pub import: TokenStream,
    /// They take the place of the result, and come last so that they move no other code.
    pub errors: Option<TokenStream>,
}

pub fn chain(Frame { runtime, import, errors }: &Frame, chain: &Chain, stages: &[Stage]) -> TokenStream {
    let (span, shape, moved) = (chain.source.span, chain.source.shape, &chain.moved);
    let is_stream = matches!(chain.source.origin, Origin::Stream(_));
    let run = |source: &TokenStream| {
        let (name, opened) = match shape {
            _ if is_stream => (code!(span=> source), code!(span=> __pipewright::candidate(source).stream().0)),
            Shape::Many => (code!(span=> source), code!(span=> __pipewright::candidate(source).source().0)),
            _ => (code!(span=> item), code!(span=> item)),
        };
        let known = matches!(chain.source.origin, Origin::Parameter(None)).then(|| typed(&name, span)).into_iter();
        let records = chain.records.iter().map(|record| records::definition(runtime, record));
        let prologue = code!(span=>
            #import
            #(#records)*
            #(let #name = #known;)*
            let #name = #opened;
            #(let mut #moved = #moved; let _ = &mut #moved;)*
        );
        let mut names = Names::default();
        let mut pipeline = Pipeline::new(&mut names, span, if is_stream { Mode::Async } else { Mode::Sequential });
        if shape == Shape::Many {
            pipeline.replace(typed(&code!(span=> item), span));
        }
        pipeline.start(shape);
        let (result, errors) = (pipeline.run(stages), errors.iter());
        Arguments::of(&chain.steps).after(name, source.clone()).around(
            prologue,
            code!(span=> #result #(; #errors)*),
            span,
        )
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
                #import
                __pipewright::live(__pipewright::candidate(signal).signal().0, move |input| #body)
            } })
        }
    }
}

//! Writes a planned chain as loops in the caller's own function, so `?` and `.await` act as they do in a `for`.
//!
//! The current item is always `item`, and the current sequence `source`.

mod functions;
mod inputs;
mod keys;
mod loops;
mod nested;
mod ordering;
mod pipeline;
mod steps;

use super::{
    command::{Kind, Shape, Special},
    model::{Chain, Once, Origin, Step},
    plan::Stage,
    tokens::generated_at,
};
use pipeline::{Names, Pipeline};
use proc_macro2::{Ident, Span, TokenStream};

/// Generated code that shows at the user's token `$span`.
macro_rules! code {
    ($span:expr => $($tokens:tt)*) => {
        quote::quote_spanned!($crate::chain::tokens::generated_at($span)=> $($tokens)*)
    };
}
use code;

pub fn chain(chain: &Chain, stages: &[Stage]) -> TokenStream {
    let span = chain.source.span;
    let run = |source: &TokenStream| {
        let moved = &chain.moved;
        let prologue = code!(span=> #(let mut #moved = #moved; let _ = &mut #moved;)*);
        let source = match chain.source.shape {
            Shape::Many => code!(span=> __pipewright::sequence(#source).source().0),
            _ => source.clone(),
        };
        run(&mut Names::default(), Start { source, shape: chain.source.shape, prologue, span }, &chain.steps, stages)
    };
    match &chain.source.origin {
        Origin::Expression(source) => run(source),
        Origin::Parameter(written_type) => {
            let (written_type, body) = (written_type.iter(), run(&code!(span=> input)));
            code!(span=> move |input #(: #written_type)*| #body)
        }
    }
}

struct Start {
    /// An iterator, or the one value.
    source: TokenStream,
    shape: Shape,
    prologue: TokenStream,
    span: Span,
}

/// Evaluates the source and then every argument, in a `match` so that their temporaries outlive the chain.
fn run(names: &mut Names, start: Start, steps: &[Step], stages: &[Stage]) -> TokenStream {
    let Start { source, shape, prologue, span } = start;
    let mut pipeline = Pipeline::new(names, span);
    pipeline.start(shape);
    let result = pipeline.run(stages);
    let (argument_names, values) = hoisted(steps);
    let first = if shape == Shape::Many { code!(span=> source) } else { code!(span=> item) };
    code!(span=> match (#source, #(#values),*) { (#first, #(#argument_names),*) => { #prologue #result } })
}

/// The arguments that are evaluated once, in written order.
fn hoisted(steps: &[Step]) -> (Vec<&Ident>, Vec<TokenStream>) {
    let (mut names, mut values) = (Vec::new(), Vec::new());
    for step in steps {
        names.extend(step.once_arguments().map(|once| &once.name));
        values.extend(step.once_arguments().map(hoisted_value));
        for branch in step.inner.iter().filter(|_| step.command.is(Special::Fork)) {
            let (inner_names, inner_values) = hoisted(branch);
            names.extend(inner_names);
            values.extend(inner_values);
        }
    }
    (names, values)
}

fn hoisted_value(once: &Once) -> TokenStream {
    let (span, value) = (once.name.span(), &once.value);
    match once.kind {
        Kind::Sequence => settled_items(value, span),
        Kind::Count | Kind::Size => code!(span=> __pipewright::count(#value)),
        Kind::Target => code!(span=> __pipewright::target(#value)),
        _ if once.is_borrowed => code!(span=> &#value),
        _ => value.clone(),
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

//! Small pieces of code that every part of the emitter writes.

use crate::chain::{model::Step, plan::stage::Window, tokens::generated_at};
use proc_macro2::{Ident, Span, TokenStream};

/// Generated code that shows at the user's token `$span`.
macro_rules! code {
    ($span:expr => $($tokens:tt)*) => {
        template!($crate::chain::tokens::generated_at($span)=> $($tokens)*)
    };
}
pub(super) use code;

/// The variable `name`, with an error here and now if its type is not known yet.
pub fn typed(name: &TokenStream, span: Span) -> TokenStream {
    code!(span=> { use __pipewright::Typed as _; #name.__pipewright_typed() })
}

pub fn items_of(sequence: &TokenStream, span: Span) -> TokenStream {
    code!(span=> __pipewright::candidate(#sequence).items().0)
}

pub fn settled_items(sequence: &TokenStream, span: Span) -> TokenStream {
    let (items, item) = (items_of(sequence, span), settled_inner(span));
    code!(span=> __pipewright::silent_map(#items, |item| #item))
}

/// The variable `name`, or its value if it is a reference to a plain one.
pub fn settled(name: &TokenStream, span: Span) -> TokenStream {
    code!(span=> __pipewright::known(&#name).settle(#name))
}

/// As [`settled`], for an `item` of a step's own sequence. A later step may give that its type.
pub fn settled_inner(span: Span) -> TokenStream {
    code!(span=> __pipewright::specialise(&item).settle_inner(item))
}

/// The variable `item`, with the type that it shares with the items that `extra` stands for.
pub fn fitted(extra: &TokenStream, span: Span) -> TokenStream {
    code!(span=> #extra.specialise(&item).like_the_others(item))
}

/// The runtime function of a command, placed on the step's name so that hovering there shows its docs.
pub fn command(name: &str, span: Span) -> TokenStream {
    let name = Ident::new(name, generated_at(span));
    code!(span=> __pipewright::commands::#name)
}

pub fn command_of(step: &Step) -> TokenStream {
    command(step.command.name, step.span)
}

/// A command that the user did not write, and should not be shown on hover.
pub fn unwritten(name: &str) -> TokenStream {
    command(name, Span::call_site())
}

pub fn window_size(window: &Window, span: Span) -> TokenStream {
    let counts = window.counted.iter().flat_map(|step| step.once_arguments()).map(|once| &once.name);
    let extra = window.extra;
    code!(span=> #extra #(.saturating_add(#counts))*)
}

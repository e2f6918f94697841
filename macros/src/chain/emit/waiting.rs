//! Keeps the futures of `concurrent` running while the loop waits for anything else.

use super::{
    loops::{Flow, Op},
    snippets::code,
};
use crate::{
    chain::{
        nested,
        tokens::{is_punct, is_word, regrouped},
    },
    collect::Collect,
};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

/// The states of the `concurrent` steps.
pub fn running(ops: &[Op]) -> Vec<Ident> {
    let state = |op: &Op| match &op.flow {
        Flow::Paced { state, runs_futures: true } => Some(state.clone()),
        _ => None,
    };
    ops.iter().filter_map(state).collect_vec()
}

/// Waits for a wake-up. This polls every `concurrent`, as a later one that is full does not poll those before it.
pub fn suspension(ops: &[Op], span: Span) -> TokenStream {
    with_progress(&code!(span=> __pipewright::suspend().await), &running(ops))
}

/// Makes each `.await` in `tokens` also run the futures of the `concurrent` steps `states`.
pub fn with_progress(tokens: &TokenStream, states: &[Ident]) -> TokenStream {
    let tokens = tokens.clone().into_iter().collect_vec();
    let mut rewritten = TokenStream::new();
    // From `async` to its block, any `.await` belongs to another future.
    let mut is_in_other_future = false;
    for (at, token) in tokens.iter().enumerate() {
        is_in_other_future |= is_word(Some(token), "async");
        match token {
            TokenTree::Group(group) if is_in_other_future => {
                is_in_other_future = group.delimiter() != Delimiter::Brace;
            }
            TokenTree::Group(group) if !nested::is_lazy_chain(&tokens[..at], group) => {
                rewritten.extend([regrouped(group.delimiter(), with_progress(&group.stream(), states), group.span())]);
                continue;
            }
            _ if is_punct(token, '.') && is_word(tokens.get(at + 1), "await") && !is_in_other_future => {
                rewritten.extend(code!(token.span()=> #(.__pipewright_alongside(&mut #states))*));
            }
            _ => {}
        }
        rewritten.extend([token.clone()]);
    }
    rewritten
}

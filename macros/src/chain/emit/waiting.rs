//! Writes the steps that wait: `concurrent`, `throttle` and `debounce`, and an `iter` that gives a `Stream`.

use super::{
    code,
    loops::{Flow, Loops, Op, Sink},
    pipeline::{Feed, Pipeline},
};
use crate::chain::{
    command::{Input, Shape},
    model::Step,
    nested,
    tokens::{is_punct, regrouped},
};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

impl Pipeline<'_> {
    pub fn paced(&mut self, step: &Step, input: Input) {
        if self.feed == Feed::Outer {
            self.gather();
            self.escapes = true;
        }
        let (span, state, value) = (step.span, self.state_of(step), self.input(step, input));
        let runs_futures = input == Input::Mapped;
        let value = if runs_futures { code!(span=> __pipewright::candidate(#value).future().0) } else { value };
        self.op(Op::new(code!(span=> let item = #value;), Flow::Paced { state, runs_futures }, span));
    }

    /// Closes a loop that polls. It suspends only when no stage has an item, and cancels its futures as it ends.
    pub fn drain_waiting(&mut self, loops: &Loops, ops: Vec<Op>, sink: Sink) {
        let span = self.span;
        let running = running(&ops);
        let rewrite =
            |tokens: &TokenStream| if running.is_empty() { tokens.clone() } else { with_progress(tokens, &running) };
        let ops: Vec<Op> = ops.into_iter().map(|op| op.rewritten(rewrite)).collect();
        let sink = Sink { statements: rewrite(&sink.statements), ..sink };
        let (pulled, pushed) = ops.split_at(ops.iter().rposition(Op::must_be_pulled).map_or(0, |last| last + 1));
        let next = self.pull(loops, pulled);
        let source = if loops.is_stream { code!(span=> __pipewright::pin!(source)) } else { code!(span=> source) };
        let body = loops.push_each(&next, pushed, &sink);
        self.declare_states();
        self.statement(code!(span=> {
            use __pipewright::Alongside as _;
            let mut source = #source;
            #body
            #(__pipewright::drop(#running);)*
        }));
    }

    /// The whole chain moves into an `async` block, which pauses at each item.
    pub fn stream(&mut self, command: &TokenStream) {
        let span = self.span;
        self.escapes = true;
        self.drain(Sink::new(code!(span=> outlet.send(item).await;)));
        let run = self.take_code();
        self.hold(Shape::One, code!(span=> #command(__pipewright::generate(move |outlet| async move { #run }))));
    }
}

/// The states of the `concurrent` steps.
fn running(ops: &[Op]) -> Vec<Ident> {
    let state = |op: &Op| match &op.flow {
        Flow::Paced { state, runs_futures: true } => Some(state.clone()),
        _ => None,
    };
    ops.iter().filter_map(state).collect()
}

/// Waits for a wake-up. A `concurrent` that a full one after it has not polled runs on all the same.
pub fn suspension(ops: &[Op], span: Span) -> TokenStream {
    with_progress(&code!(span=> __pipewright::suspend().await), &running(ops))
}

/// Makes each `.await` in `tokens` also run the futures of the `concurrent` steps `states`.
fn with_progress(tokens: &TokenStream, states: &[Ident]) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let is_word =
        |token: Option<&TokenTree>, word: &str| matches!(token, Some(TokenTree::Ident(ident)) if ident == word);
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

//! The loop that steps are still being added to. Each way to close it consumes it.

use super::{
    block::{Block, State, declare},
    loops::{Flow, Loops, Merge, Op, Sink, merger},
    snippets::{code, unwritten},
    waiting::{running, suspension, with_progress},
};
use crate::collect::Collect;
use proc_macro2::{Span, TokenStream};

/// Where a loop gets its items, and where it runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// `source` is an iterator.
    Sequential,
    /// `source` is a `Vec`, which a step can take whole.
    Gathered,
    /// `source` is a `Stream`.
    Async,
    /// `source` is cut into pieces, and the body is a closure that the pool runs on each.
    Parallel { may_round: bool },
    /// A branch of a `fork`. The outer loop hands in the items.
    Branch { on_pool: bool },
    /// The same inside a fused group, whose variables it reaches through `&mut`.
    Group { on_pool: bool },
}

impl Mode {
    pub fn is_fed(self) -> bool {
        matches!(self, Mode::Branch { .. } | Mode::Group { .. })
    }

    pub fn is_on_pool(self) -> bool {
        matches!(self, Mode::Parallel { .. } | Mode::Branch { on_pool: true } | Mode::Group { on_pool: true })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ownership {
    Owned,
    /// A later branch of a `fork` still needs `item`.
    Shared,
    /// `item` is a reference to the buffer of `windows` or `chunks`, where it would otherwise be a `Vec`.
    Lent,
}

/// The first loop of a `fork` branch or a fused group, to be spliced into the outer one.
#[derive(Default)]
pub struct Splice {
    pub states: Vec<State>,
    pub statements: TokenStream,
    pub done: Option<TokenStream>,
    pub merges: Vec<Merge>,
}

pub struct OpenLoop {
    pub mode: Mode,
    pub item: Ownership,
    /// Whether the body has a `?` or `.await`, and so cannot be a closure.
    pub escapes: bool,
    pub states: Vec<State>,
    pub ops: Vec<Op>,
    /// How many of `ops` come from the source rather than from a step.
    pub source_ops: Option<usize>,
}

impl OpenLoop {
    pub fn new(mode: Mode) -> OpenLoop {
        let escapes = mode == Mode::Async;
        OpenLoop { mode, item: Ownership::Owned, escapes, states: Vec::new(), ops: Vec::new(), source_ops: None }
    }

    /// Whether no step has changed or dropped an item of `source`.
    pub fn is_untouched(&self) -> bool {
        self.source_ops == Some(self.ops.len())
    }

    fn loops(&self, span: Span) -> Loops {
        Loops { escapes: self.escapes, is_stream: self.mode == Mode::Async, span }
    }

    /// The body of a closure from `item` to its replacement, if the loop gives one item for each of `source`.
    pub fn as_mapping(&self, span: Span) -> Option<TokenStream> {
        self.loops(span).one_to_one(&self.ops).filter(|_| !self.mode.is_fed())
    }

    /// Runs all of the items into `sink`. A fed loop gives back the part that belongs in the outer one.
    pub fn drain(mut self, sink: Sink, block: &mut Block, span: Span) -> Option<Splice> {
        let loops = self.loops(span);
        let statements = match (self.mode, self.ops.iter().rposition(Op::must_be_pulled)) {
            (Mode::Branch { .. } | Mode::Group { .. }, _) => return Some(self.splice(sink, block, span)),
            (Mode::Parallel { may_round }, _) => self.fold_pieces(&sink, may_round, span),
            _ if loops.polls(&self.ops) => self.poll(sink, block, span),
            (_, Some(last)) => {
                let next = self.pull(last + 1, block, span);
                let body = loops.push_each(&next, &self.ops[last + 1..], &sink);
                code!(span=> let mut source = source; #body)
            }
            (_, None) => loops.push_all(&code!(span=> source), &self.ops, &sink),
        };
        block.code.extend(declare(&self.states));
        block.run(statements);
        None
    }

    /// The items as an iterator. `capture` is `move`, or nothing.
    pub fn into_iterator(mut self, capture: Option<TokenStream>, block: &mut Block, span: Span) -> TokenStream {
        let iterator = match self.as_mapping(span) {
            Some(body) => code!(span=> __pipewright::mapped(source, #capture |item| #body)),
            None => {
                let next = self.pull(self.ops.len(), block, span);
                block.code.extend(code!(span=> let mut source = source;));
                code!(span=> __pipewright::from_fn(#capture || #next))
            }
        };
        block.code.extend(declare(&self.states));
        iterator
    }

    /// The code that runs `push` on each item of one piece of a parallel loop.
    pub fn into_piece_loop(self, push: TokenStream, block: &mut Block, span: Span) -> TokenStream {
        block.code.extend(declare(&self.states));
        self.piece_loop(&Sink::new(push), span)
    }

    /// The loop over one piece. A filter that comes first may run ahead of the rest.
    fn piece_loop(&self, sink: &Sink, span: Span) -> TokenStream {
        let loops = self.loops(span);
        match self.ops.split_at(self.source_ops.unwrap_or(0)) {
            (settling, [Op { flow: Flow::Filter(test), .. }, rest @ ..]) if loops.done(rest, Some(sink)).is_none() => {
                let (settling, body) = (settling.iter().map(|op| &op.statements), loops.push(rest, sink));
                let test = code!(span=> |item| { #(#settling)* (#test, item) });
                code!(span=> __pipewright::specialise(&source).for_each_kept(source, #test, |item| { #body });)
            }
            _ => loops.push_all(&code!(span=> source), &self.ops, sink),
        }
    }

    /// The body of a closure from `item` to an `Option`, for a loop whose steps keep no state and may drop an item.
    pub fn into_filter_map(self, block: &mut Block, span: Span) -> TokenStream {
        block.code.extend(declare(&self.states));
        let body = self.loops(span).push(&self.ops, &Sink::new(code!(span=> return __pipewright::Some(item);)));
        code!(span=> { #body __pipewright::None })
    }

    /// An expression for the next item out of the first `count` operations.
    fn pull(&mut self, count: usize, block: &mut Block, span: Span) -> TokenStream {
        let (loops, ops, pending) = (self.loops(span), &self.ops[..count], block.names.label("pending", span));
        let next = loops.pull(ops, &pending, block.names, &mut self.states);
        if !loops.polls(ops) {
            return next;
        }
        let (ready, suspend) = (block.names.label("ready", span), suspension(ops, span));
        code!(span=> #ready: loop { #pending: { break #ready (#next); } #suspend; })
    }

    /// A loop that suspends only when no stage has an item, and cancels its futures as it ends.
    fn poll(&mut self, sink: Sink, block: &mut Block, span: Span) -> TokenStream {
        let (loops, running) = (self.loops(span), running(&self.ops));
        let rewrite =
            |tokens: &TokenStream| if running.is_empty() { tokens.clone() } else { with_progress(tokens, &running) };
        self.ops = self.ops.drain(..).map(|op| op.rewritten(rewrite)).collect_vec();
        let sink = Sink { statements: rewrite(&sink.statements), ..sink };
        let pulled = self.ops.iter().rposition(Op::must_be_pulled).map_or(0, |last| last + 1);
        let next = self.pull(pulled, block, span);
        let source = if loops.is_stream { code!(span=> __pipewright::pin!(source)) } else { code!(span=> source) };
        let body = loops.push_each(&next, &self.ops[pulled..], &sink);
        code!(span=> {
            use __pipewright::Alongside as _;
            let mut source = #source;
            #body
            #(__pipewright::drop(#running);)*
        })
    }

    /// Each piece gets its own copy of the sink's states. The others are only read, so they are shared.
    fn fold_pieces(&mut self, sink: &Sink, may_round: bool, span: Span) -> TokenStream {
        let is_merged = |state: &mut State| sink.merges.iter().any(|merge| merge.state == state.name);
        let own = self.states.extract_if(.., is_merged).collect_vec();
        let names = own.iter().map(|state| &state.name).collect_vec();
        let (job, start, merge) = (job(span), declare(&own), merger(&names, &sink.merges, span));
        let body = self.piece_loop(sink, span);
        let (may_stop, done) = (sink.done.is_some(), sink.done.clone().unwrap_or_else(|| code!(span=> false)));
        code!(span=> let (#(#names,)*) = #job.fold(
            __pipewright::SinkTraits { may_stop: #may_stop, may_round: #may_round },
            || { #start (#(#names,)*) },
            |(#(mut #names,)*), source| { #body (#(#names,)*) },
            #merge,
            |(#(#names,)*)| #done,
        );)
    }

    /// Nothing can be pulled from an outer loop, so a step's own items get a copy of the steps after it.
    fn splice(self, sink: Sink, block: &mut Block, span: Span) -> Splice {
        let (loops, ops) = (self.loops(span), &self.ops);
        let own_items = |at: usize, next: TokenStream| loops.push_each(&next, &ops[at + 1..], &sink);
        let head = |(at, op): (usize, &Op)| op.head.as_ref().map(|head| own_items(at, code!(span=> #head.head())));
        let tail = |(at, op): (usize, &Op)| op.tail.as_ref().map(|tail| own_items(at, code!(span=> #tail.tail())));
        let heads = ops.iter().enumerate().rev().filter_map(head).collect_tokens();
        let tails = ops.iter().enumerate().filter_map(tail).collect_tokens();
        let (done, body) = (loops.done(ops, Some(&sink)), loops.push(ops, &sink));
        let test = done.iter();
        let statements = code!(span=> #heads #(if !#test)* { #body });
        block.run(code!(span=> #heads #tails));
        Splice { states: self.states, statements, done, merges: sink.merges }
    }
}

/// The runtime's parallel loop over `source`.
pub fn job(span: Span) -> TokenStream {
    let par = unwritten("par");
    code!(span=> #par(source, { static HISTORY: __pipewright::History = __pipewright::History::new(); &HISTORY }))
}

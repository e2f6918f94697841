//! The code of one chain so far, and the loop that is still open.

use super::{
    code,
    loops::{Flow, Loops, Merge, Op, Sink, State, declare},
    settled,
    waiting::suspension,
};
use crate::chain::{
    command::{Shape, Special},
    plan::Stage,
    tokens::generated_at,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;
use std::mem;
use syn::Lifetime;

#[derive(Default)]
pub struct Names(usize);

impl Names {
    pub fn fresh(&mut self, name: &str, span: Span) -> Ident {
        self.0 += 1;
        format_ident!("{name}{}", self.0, span = generated_at(span))
    }

    pub fn label(&mut self, name: &str, span: Span) -> Lifetime {
        Lifetime { apostrophe: generated_at(span), ident: self.fresh(name, span) }
    }
}

/// Where the open loop gets its items.
#[derive(Clone, Copy, PartialEq)]
pub enum Feed {
    /// `source` is an iterator.
    Iterator,
    /// `source` is a `Vec`.
    List,
    /// `source` is a `Stream`.
    Stream,
    /// Another chain's loop hands them in.
    Outer,
}

/// The first loop of a `fork` branch or a fused group, to be spliced into the outer one.
#[derive(Default)]
pub struct Inlet {
    pub states: Vec<State>,
    pub statements: TokenStream,
    pub done: Option<TokenStream>,
    pub merges: Vec<Merge>,
}

pub struct Pipeline<'a> {
    pub names: &'a mut Names,
    /// The step being written.
    pub span: Span,
    pub shape: Shape,
    pub feed: Feed,
    /// Whether no step has changed or dropped an item of `source`.
    pub is_untouched: bool,
    /// Whether `item` belongs to an outer loop that still needs it.
    pub is_lent: bool,
    /// Whether the open loop reaches its variables through `&mut`, as it does for a fused group.
    pub is_in_group: bool,
    pub escapes: bool,
    /// Whether any step so far awaits.
    pub awaits: bool,
    /// Whether the chain ends in `iter`.
    pub is_lazy: bool,
    /// Whether the open loop runs on the pool, and whether its sink may hold float sums.
    pub is_spread: bool,
    pub may_round: bool,
    /// Whether the outer loop that feeds this one runs on the pool.
    pub is_in_piece: bool,
    pub inlet: Inlet,
    /// The label that `return_if` breaks to.
    pub exit: Option<Lifetime>,
    /// Statements that run before the open loop.
    code: TokenStream,
    /// Whether `code` does more than set up an iterator.
    has_run: bool,
    states: Vec<State>,
    ops: Vec<Op>,
}

impl<'a> Pipeline<'a> {
    pub fn new(names: &'a mut Names, span: Span) -> Pipeline<'a> {
        Pipeline {
            names,
            span,
            shape: Shape::Many,
            feed: Feed::Outer,
            is_untouched: false,
            is_lent: false,
            is_in_group: false,
            escapes: false,
            awaits: false,
            is_lazy: false,
            is_spread: false,
            may_round: false,
            is_in_piece: false,
            inlet: Inlet::default(),
            exit: None,
            code: TokenStream::new(),
            has_run: false,
            states: Vec::new(),
            ops: Vec::new(),
        }
    }

    /// Starts from the iterator `source`, or the one value `item`.
    pub fn start(&mut self, shape: Shape) -> &mut Self {
        (self.shape, self.feed) = (shape, Feed::Iterator);
        self.settle();
        self.is_untouched = true;
        self
    }

    /// Writes `stages`, and gives the expression for their result.
    pub fn run(&mut self, stages: &[Stage]) -> TokenStream {
        self.is_lazy = stages.last().is_some_and(|stage| stage.step.command.is(Special::Iter));
        for stage in stages {
            self.span = stage.step.span;
            self.move_to(stage);
            self.awaits |= stage.step.effects.escapes.awaits.is_some();
            self.escapes |= stage.step.effects.escapes.any();
            self.stage(stage);
        }
        let result = self.everything();
        let (code, label) = (mem::take(&mut self.code), self.exit.iter());
        code!(self.span=> #(#label:)* { #code #result })
    }

    pub fn state(&mut self, name: &str, start: TokenStream) -> Ident {
        let name = self.names.fresh(name, self.span);
        self.adopt([State { name: name.clone(), start }]);
        name
    }

    pub fn adopt(&mut self, states: impl IntoIterator<Item = State>) {
        self.states.extend(states);
    }

    /// Adds an operation to the open loop or, where there is one value at most, applies it now.
    pub fn op(&mut self, op: Op) {
        self.is_untouched = false;
        if self.shape == Shape::Many {
            return self.ops.push(op);
        }
        let Op { statements, flow, span, .. } = op;
        let kept = match flow {
            Flow::If(test) => code!(span=> if #test { __pipewright::Some(item) } else { __pipewright::None }),
            _ => code!(span=> __pipewright::Some(item)),
        };
        self.declare_states();
        self.statement(match self.shape {
            Shape::Maybe => code!(span=> let item = match item {
                __pipewright::Some(item) => { #statements #kept }
                __pipewright::None => __pipewright::None,
            };),
            _ => statements,
        });
    }

    pub fn keep_if(&mut self, test: TokenStream) {
        self.op(Op::new(TokenStream::new(), Flow::If(test), self.span));
    }

    /// Replaces each item with `value`.
    pub fn replace(&mut self, value: TokenStream) {
        self.op(Op::new(code!(self.span=> let item = #value;), Flow::Always, self.span));
        self.is_lent = false;
    }

    pub fn settle(&mut self) {
        let item = self.owned_item();
        let value = settled(&code!(self.span=> item), self.span);
        self.replace(if self.is_lent { code!(self.span=> { let item = #item; #value }) } else { value });
    }

    /// The item, for a step that keeps or consumes it.
    pub fn owned_item(&self) -> TokenStream {
        if self.is_lent {
            code!(self.span=> __pipewright::specialise(&item).share(&item))
        } else {
            code!(self.span=> item)
        }
    }

    pub fn statement(&mut self, statement: TokenStream) {
        self.code.extend(statement);
        self.has_run = true;
    }

    /// Keeps the hover docs of a step whose function a rewrite does not call.
    pub fn mention(&mut self, command: &TokenStream) {
        self.code.extend(code!(self.span=> use #command as _;));
    }

    /// Replaces the source with an iterator made from it. The open loop's operations stay.
    pub fn adapt_source(&mut self, adapted: TokenStream) {
        self.open_source();
        self.code.extend(code!(self.span=> let source = #adapted;));
    }

    /// After the loop is closed: the next one reads the iterator `items`.
    pub fn source_is(&mut self, items: TokenStream) {
        self.feed = Feed::Iterator;
        self.adapt_source(items);
    }

    pub fn take_code(&mut self) -> TokenStream {
        mem::take(&mut self.code)
    }

    pub fn take_states(&mut self, is_wanted: impl Fn(&Ident) -> bool) -> Vec<State> {
        self.states.extract_if(.., |state| is_wanted(&state.name)).collect()
    }

    pub fn open_source(&mut self) {
        if self.feed == Feed::List {
            self.code.extend(code!(self.span=> let source = __pipewright::IntoIterator::into_iter(source);));
            self.feed = Feed::Iterator;
        }
    }

    /// After the loop is closed: the chain now holds `value`, which is a `Vec` if it is many.
    pub fn hold(&mut self, shape: Shape, value: TokenStream) {
        let name = if shape == Shape::Many { code!(self.span=> source) } else { code!(self.span=> item) };
        self.statement(code!(self.span=> let #name = #value;));
        (self.shape, self.feed) = (shape, Feed::List);
    }

    /// Closes the open loop by running all of its items into `sink`.
    pub fn drain(&mut self, sink: Sink) {
        self.open_source();
        let is_spread = self.is_spread;
        let (loops, ops) = self.close();
        if self.feed == Feed::Outer {
            return self.drain_inlet(&loops, &ops, sink);
        }
        if is_spread {
            return self.drain_pieces(&loops, &ops, &sink);
        }
        if loops.polls(&ops) {
            return self.drain_waiting(&loops, ops, sink);
        }
        let statements = match ops.iter().rposition(Op::must_be_pulled) {
            Some(last) => {
                let next = self.pull(&loops, &ops[..=last]);
                let body = loops.push_each(&next, &ops[last + 1..], &sink);
                code!(self.span=> let mut source = source; #body)
            }
            None => loops.push_all(&code!(self.span=> source), &ops, &sink),
        };
        self.declare_states();
        self.statement(statements);
    }

    pub fn pull(&mut self, loops: &Loops, ops: &[Op]) -> TokenStream {
        let (span, pending) = (self.span, self.names.label("pending", self.span));
        let next = loops.pull(ops, &pending, self.names, &mut self.states);
        if !loops.polls(ops) {
            return next;
        }
        let (ready, suspend) = (self.names.label("ready", span), suspension(ops, span));
        code!(span=> #ready: loop { #pending: { break #ready (#next); } #suspend; })
    }

    /// Nothing can be pulled from an outer loop, so a step's own items get a copy of the steps after it.
    fn drain_inlet(&mut self, loops: &Loops, ops: &[Op], sink: Sink) {
        let span = self.span;
        let own_items = |at: usize, next: TokenStream| loops.push_each(&next, &ops[at + 1..], &sink);
        let heads = ops.iter().enumerate().rev();
        let heads: TokenStream = heads
            .filter_map(|(at, op)| op.head.as_ref().map(|head| own_items(at, code!(span=> #head.head()))))
            .collect();
        let tails = ops.iter().enumerate();
        let tails: TokenStream = tails
            .filter_map(|(at, op)| op.tail.as_ref().map(|tail| own_items(at, code!(span=> #tail.tail()))))
            .collect();
        let (done, body) = (loops.done(ops, Some(&sink)), loops.push(ops, &sink));
        let test = done.iter();
        let statements = code!(span=> #heads #(if !#test)* { #body });
        self.inlet = Inlet { states: mem::take(&mut self.states), statements, done, merges: sink.merges };
        self.statement(code!(span=> #heads #tails));
    }

    /// Closes the open loop, and gives everything that the chain holds: a `Vec`, an `Option` or a value.
    pub fn everything(&mut self) -> TokenStream {
        let span = self.span;
        if self.shape != Shape::Many {
            return code!(span=> item);
        }
        if self.is_spread {
            return self.collect_pieces();
        }
        if self.feed == Feed::List && self.ops.is_empty() {
            return code!(span=> source);
        }
        if let Some(body) = self.close_as_mapping() {
            return code!(span=> __pipewright::collect_mapped(source, |item| #body));
        }
        let (list, item) = (self.state("list", code!(span=> __pipewright::Vec::new())), self.owned_item());
        self.drain(Sink::new(code!(span=> #list.push(#item);)));
        code!(span=> #list)
    }

    /// Closes the open loop if it turns each item of `source` into one other, and gives the code that does so.
    pub fn close_as_mapping(&mut self) -> Option<TokenStream> {
        let body = self.loops().one_to_one(&self.ops).filter(|_| self.feed != Feed::Outer)?;
        self.open_source();
        self.close();
        self.declare_states();
        Some(body)
    }

    /// Closes the open loop with all of its items in the `Vec` named `source`.
    pub fn gather(&mut self) {
        let everything = self.everything();
        self.hold(Shape::Many, everything);
    }

    /// Closes the open loop as an iterator. One that `outlives` the chain owns what it needs, and starts nothing early.
    pub fn iterator(&mut self, outlives: bool) -> TokenStream {
        let span = self.span;
        if self.escapes || self.feed == Feed::Outer {
            self.gather();
        }
        self.open_source();
        let capture = outlives.then(|| code!(span=> move));
        let (loops, ops) = self.close();
        let iterator = match loops.one_to_one(&ops) {
            Some(body) => code!(span=> __pipewright::mapped(source, #capture |item| #body)),
            None => {
                let next = self.pull(&loops, &ops);
                self.code.extend(code!(span=> let mut source = source;));
                code!(span=> __pipewright::from_fn(#capture || #next))
            }
        };
        self.declare_states();
        if !(outlives && self.has_run) {
            return iterator;
        }
        // One closure owns what the earlier loops mention, and hands it on once they have run.
        let earlier = self.take_code();
        code!(span=> __pipewright::deferred(move || { #earlier #iterator }))
    }

    fn loops(&self) -> Loops {
        Loops { escapes: self.escapes, is_stream: self.feed == Feed::Stream, span: self.span }
    }

    pub fn close(&mut self) -> (Loops, Vec<Op>) {
        let loops = self.loops();
        (self.escapes, self.is_lent, self.is_in_group) = (false, false, false);
        (self.is_spread, self.is_in_piece, self.is_untouched) = (false, false, false);
        (loops, mem::take(&mut self.ops))
    }

    pub fn declare_states(&mut self) {
        self.code.extend(declare(&mem::take(&mut self.states)));
    }
}

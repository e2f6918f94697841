//! One chain as it is being written: the statements so far, what the chain holds, and the loop that is still open.

use super::{
    block::{Block, Names, State, declare},
    loops::{Flow, Merge, Op, Sink},
    open_loop::{Mode, OpenLoop, Ownership, Splice, job},
    snippets::{code, settled},
};
use crate::chain::command::Shape;
use proc_macro2::{Ident, Span, TokenStream};
use std::mem;
use syn::Lifetime;

/// What a chain gives.
#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    Value,
    /// It ends in `iter`.
    Iterator,
    /// It ends in `iter`, and awaits.
    Stream,
}

pub struct Pipeline<'a> {
    pub block: Block<'a>,
    pub open: OpenLoop,
    /// The step being written.
    pub span: Span,
    pub shape: Shape,
    pub output: Output,
    /// Set once a fed loop is closed.
    pub splice: Option<Splice>,
    /// The label that `return_if` breaks to.
    pub exit: Option<Lifetime>,
}

impl<'a> Pipeline<'a> {
    pub fn new(names: &'a mut Names, span: Span, mode: Mode) -> Pipeline<'a> {
        let (block, open) = (Block { names, code: TokenStream::new(), does_work: false }, OpenLoop::new(mode));
        Pipeline { block, open, span, shape: Shape::Many, output: Output::Value, splice: None, exit: None }
    }

    /// Starts from the items of `source`, or the one value `item`.
    pub fn start(&mut self, shape: Shape) -> &mut Self {
        self.shape = shape;
        self.settle();
        self.open.source_ops = Some(self.open.ops.len());
        self
    }

    pub fn state(&mut self, name: &str, start: TokenStream) -> Ident {
        let name = self.block.names.fresh(name, self.span);
        self.open.states.push(State { name: name.clone(), start });
        name
    }

    /// Adds an operation to the open loop or, where there is one value at most, applies it now.
    pub fn op(&mut self, op: Op) {
        if self.shape == Shape::Many {
            return self.open.ops.push(op);
        }
        let Op { statements, flow, span, .. } = op;
        let kept = match flow {
            Flow::Filter(test) | Flow::If(test) => {
                code!(span=> if #test { __pipewright::Some(item) } else { __pipewright::None })
            }
            _ => code!(span=> __pipewright::Some(item)),
        };
        self.block.code.extend(declare(&mem::take(&mut self.open.states)));
        self.block.run(match self.shape {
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
        self.open.item = Ownership::Owned;
    }

    /// Replaces a reference to a plain value with the value.
    pub fn settle(&mut self) {
        self.own_item();
        self.replace(settled(&code!(self.span=> item), self.span));
    }

    /// The item, for a step that keeps or consumes it.
    pub fn owned_item(&self) -> TokenStream {
        match self.open.item {
            Ownership::Owned | Ownership::Lent => code!(self.span=> item),
            Ownership::Shared => code!(self.span=> __pipewright::specialise(&item).share(&item)),
        }
    }

    /// Clones a shared item now, for a step that needs its own in a variable.
    pub fn own_item(&mut self) {
        if self.open.item == Ownership::Shared {
            self.replace(self.owned_item());
        }
    }

    /// Keeps the hover docs of a step whose function a rewrite does not call.
    pub fn mention(&mut self, command: &TokenStream) {
        self.block.code.extend(code!(self.span=> use #command as _;));
    }

    /// Replaces the source with an iterator made from it. The open loop's operations stay.
    pub fn adapt_source(&mut self, adapted: TokenStream) {
        self.iterate_source();
        self.block.code.extend(code!(self.span=> let source = #adapted;));
    }

    fn iterate_source(&mut self) {
        if self.open.mode == Mode::Gathered {
            self.open.mode = Mode::Sequential;
            self.adapt_source(code!(self.span=> __pipewright::IntoIterator::into_iter(source)));
        }
    }

    /// After the loop is closed: the chain now holds `value`, which is a `Vec` if it is many.
    pub fn hold(&mut self, shape: Shape, value: TokenStream) {
        let name = if shape == Shape::Many { code!(self.span=> source) } else { code!(self.span=> item) };
        self.block.run(code!(self.span=> let #name = #value;));
        (self.shape, self.open.mode, self.open.source_ops) = (shape, Mode::Gathered, None);
    }

    /// Hands over the open loop, and starts an empty one that reads whichever iterator is `source` next.
    pub fn close(&mut self) -> OpenLoop {
        self.iterate_source();
        mem::replace(&mut self.open, OpenLoop::new(Mode::Sequential))
    }

    pub fn drain(&mut self, sink: Sink) {
        self.splice = self.close().drain(sink, &mut self.block, self.span).or(self.splice.take());
    }

    /// Closes the loop with `push`, and holds what the state of `merge` makes of the items.
    pub fn reduce(&mut self, merge: Merge, push: TokenStream, shape: Shape) {
        let (span, state) = (self.span, merge.state.clone());
        let done = merge.stops.then(|| code!(span=> #state.is_done()));
        self.drain(Sink { statements: push, done, merges: vec![merge] });
        self.hold(shape, code!(span=> #state.finish()));
    }

    /// Closes the open loop, and gives everything that the chain holds: a `Vec`, an `Option` or a value.
    pub fn everything(&mut self) -> TokenStream {
        let span = self.span;
        match self.open.mode {
            _ if self.shape != Shape::Many => code!(span=> item),
            Mode::Gathered if self.open.ops.is_empty() => code!(span=> source),
            Mode::Parallel { .. } => match (job(span), self.close_as_mapping()) {
                (job, Some(body)) => code!(span=> #job.collect_mapped(|item| #body)),
                (job, None) => {
                    let fill = self.close().into_piece_loop(code!(span=> list.push(item);), &mut self.block, span);
                    code!(span=> #job.collect(|mut list, source| { #fill list }))
                }
            },
            _ => {
                if let Some(body) = self.close_as_mapping() {
                    return code!(span=> __pipewright::collect_mapped(source, |item| #body));
                }
                self.iterate_source();
                let keeps_all = self.open.mode == Mode::Sequential
                    && !self.open.escapes
                    && self.open.ops.iter().all(Op::drops_no_item);
                let empty = match keeps_all {
                    true => {
                        code!(span=> __pipewright::Vec::with_capacity(__pipewright::Iterator::size_hint(&source).0))
                    }
                    false => code!(span=> __pipewright::Vec::new()),
                };
                let (list, item) = (self.state("list", empty), self.owned_item());
                self.drain(Sink::new(code!(span=> #list.push(#item);)));
                code!(span=> #list)
            }
        }
    }

    /// Closes the open loop if it turns each item of `source` into one other, and gives the code that does so.
    pub fn close_as_mapping(&mut self) -> Option<TokenStream> {
        let body = self.open.as_mapping(self.span)?;
        let states = self.close().states;
        self.block.code.extend(declare(&states));
        Some(body)
    }

    /// Closes the open loop with all of its items in the `Vec` named `source`.
    pub fn gather(&mut self) {
        let everything = self.everything();
        self.hold(Shape::Many, everything);
    }

    /// `move`, if closures must outlive the chain.
    pub fn capture(&self) -> Option<TokenStream> {
        (self.output != Output::Value).then(|| code!(self.span=> move))
    }

    /// Closes the open loop as an iterator. With a `capture`, it owns what it needs and starts nothing early.
    pub fn iterator(&mut self, capture: Option<TokenStream>) -> TokenStream {
        if self.open.escapes || self.open.mode.is_fed() {
            self.gather();
        }
        let is_deferred = capture.is_some() && self.block.does_work;
        let iterator = self.close().into_iterator(capture, &mut self.block, self.span);
        if !is_deferred {
            return iterator;
        }
        // One closure owns what the earlier loops mention, and hands it on once they have run.
        let earlier = mem::take(&mut self.block.code);
        code!(self.span=> __pipewright::deferred(move || { #earlier #iterator }))
    }
}

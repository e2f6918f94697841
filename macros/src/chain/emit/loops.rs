//! Strings per-item operations into a loop: nested blocks that push, or an expression that pulls one item.

use super::{
    block::{Names, State},
    snippets::code,
};
use crate::collect::Collect;
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;
use syn::Lifetime;

/// One step's work on `item`.
pub struct Op {
    pub statements: TokenStream,
    pub flow: Flow,
    /// True once it wants no more items.
    pub done: Option<TokenStream>,
    /// A state with items of its own for the start, or the end.
    pub head: Option<Ident>,
    pub tail: Option<Ident>,
    /// Whether its `Flow::Open` always has an item.
    pub is_never_empty: bool,
    pub span: Span,
}

pub enum Flow {
    Always,
    /// The item goes on if this `bool` holds, which depends on no other item.
    Filter(TokenStream),
    /// The item goes on if this condition, or `let`, holds.
    If(TokenStream),
    /// The items of this iterator go on in its place.
    Open(TokenStream),
    /// The items that this state gives for it go on in its place.
    Through(Ident),
    /// The item goes into this state, and items are polled from it.
    Paced {
        state: Ident,
        runs_futures: bool,
    },
}

impl Op {
    pub fn new(statements: TokenStream, flow: Flow, span: Span) -> Op {
        Op { statements, flow, done: None, head: None, tail: None, is_never_empty: false, span }
    }

    fn is_always(&self) -> bool {
        matches!(self.flow, Flow::Always) && self.done.is_none()
    }

    pub fn drops_no_item(&self) -> bool {
        self.is_always() || self.is_never_empty
    }

    pub fn adds_items(&self) -> bool {
        self.head.is_some() || self.tail.is_some()
    }

    /// Whether it can only be pulled from, since it may have items when none arrives.
    pub fn must_be_pulled(&self) -> bool {
        self.adds_items() || matches!(self.flow, Flow::Paced { .. })
    }

    /// The same operation with `rewrite` applied to all of the user's code in it.
    pub fn rewritten(self, rewrite: impl Fn(&TokenStream) -> TokenStream) -> Op {
        let flow = match self.flow {
            Flow::Filter(test) => Flow::Filter(rewrite(&test)),
            Flow::If(test) => Flow::If(rewrite(&test)),
            Flow::Open(items) => Flow::Open(rewrite(&items)),
            other => other,
        };
        Op { statements: rewrite(&self.statements), flow, ..self }
    }

    fn keeps_items_for_later(&self) -> bool {
        self.must_be_pulled() || matches!(self.flow, Flow::Open(_) | Flow::Through(_))
    }
}

/// Where the items of a loop end up.
pub struct Sink {
    pub statements: TokenStream,
    pub done: Option<TokenStream>,
    pub merges: Vec<Merge>,
}

impl Sink {
    pub fn new(statements: TokenStream) -> Sink {
        Sink { statements, done: None, merges: Vec::new() }
    }
}

/// How a parallel loop joins two pieces' copies of a state.
pub struct Merge {
    pub state: Ident,
    /// A closure that its `merge` needs.
    pub by: Option<TokenStream>,
    /// Whether to skip the merge once the earlier state `is_done`.
    pub stops: bool,
}

impl Merge {
    pub fn of(state: &Ident) -> Merge {
        Merge { state: state.clone(), by: None, stops: false }
    }

    pub fn by(state: &Ident, closure: TokenStream) -> Merge {
        Merge { by: Some(closure), ..Merge::of(state) }
    }
}

/// A closure that merges a later tuple of the variables `names` into an earlier one.
pub fn merger(names: &[&Ident], merges: &[Merge], span: Span) -> TokenStream {
    let later = |name: &Ident| format_ident!("{name}_later", span = name.span());
    let statements = merges.iter().map(|Merge { state, by, stops }| {
        let (later, test, by) = (later(state), stops.then_some(state).into_iter(), by.iter());
        code!(span=> #(if !#test.is_done())* { #state.merge(#later, #(#by)*); })
    });
    let laters = names.iter().map(|name| later(name));
    code!(span=> |(#(#names,)*), (#(#laters,)*)| { #(#statements)* })
}

pub struct Loops {
    /// Whether the body has a `?` or `.await`, and so cannot be a closure.
    pub escapes: bool,
    pub is_stream: bool,
    pub span: Span,
}

impl Loops {
    /// True once no item that enters `ops` could make a difference.
    pub fn done(&self, ops: &[Op], sink: Option<&Sink>) -> Option<TokenStream> {
        let tests =
            ops.iter().filter_map(|op| op.done.as_ref()).chain(sink.and_then(|sink| sink.done.as_ref())).collect_vec();
        (!tests.is_empty()).then(|| code!(self.span=> (#(#tests)||*)))
    }

    pub fn polls(&self, ops: &[Op]) -> bool {
        self.is_stream || ops.iter().any(|op| matches!(op.flow, Flow::Paced { .. }))
    }

    /// Sends `item` through `ops` into `sink`.
    pub fn push(&self, ops: &[Op], sink: &Sink) -> TokenStream {
        let [Op { statements, flow, span, .. }, rest @ ..] = ops else { return sink.statements.clone() };
        let onward = match flow {
            // A paced operation is always pulled from, so it never gets here.
            Flow::Always | Flow::Paced { .. } => self.push(rest, sink),
            Flow::Filter(test) | Flow::If(test) => {
                let body = self.push(rest, sink);
                code!(*span=> if #test { #body })
            }
            Flow::Open(items) => self.push_all(items, rest, sink),
            Flow::Through(state) => {
                let items = self.push_each(&code!(*span=> #state.pull()), rest, sink);
                code!(*span=> #state.open(item); #items)
            }
        };
        code!(*span=> #statements #onward)
    }

    /// Sends the items of an iterator. The test comes before each pull, so that no item too many is pulled.
    pub fn push_all(&self, items: &TokenStream, ops: &[Op], sink: &Sink) -> TokenStream {
        let body = self.push(ops, sink);
        match self.done(ops, Some(sink)) {
            Some(done) => {
                code!(self.span=> let items = #items; if !#done { for item in items { #body if #done { break; } } })
            }
            None if self.escapes => code!(self.span=> for item in (#items) { #body }),
            None => {
                code!(self.span=> let items = #items; __pipewright::specialise(&items).for_each(items, |item| { #body });)
            }
        }
    }

    /// Sends what `next` gives until it gives `None`.
    pub fn push_each(&self, next: &TokenStream, ops: &[Op], sink: &Sink) -> TokenStream {
        let (done, body) = (self.done(ops, Some(sink)).into_iter(), self.push(ops, sink));
        code!(self.span=> loop {
            #(if #done { break; })*
            let __pipewright::Some(item) = (#next) else { break };
            #body
        })
    }

    /// The body of a closure from `item` to its replacement, if `ops` give one item for each.
    pub fn one_to_one(&self, ops: &[Op]) -> Option<TokenStream> {
        let statements = ops.iter().map(|op| &op.statements);
        (!self.escapes && ops.iter().all(Op::is_always)).then(|| code!(self.span=> { #(#statements)* item }))
    }

    /// The next item out of `ops`, as an `Option`. Each operation is written once, whatever it adds or holds back.
    /// Where a stream or a paced step has no item yet, it breaks to `pending`.
    pub fn pull(&self, ops: &[Op], pending: &Lifetime, names: &mut Names, states: &mut Vec<State>) -> TokenStream {
        let span = self.span;
        let Some(last) = ops.last() else {
            return match self.is_stream {
                true => polled(&code!(span=> source), pending, span),
                false => code!(span=> __pipewright::Iterator::next(&mut source)),
            };
        };
        let run_start = ops.iter().rposition(Op::keeps_items_for_later).map_or(0, |at| (at + 1).min(ops.len() - 1));
        let (earlier, run) = ops.split_at(run_start);
        let filling = matches!(last.flow, Flow::Paced { .. }).then(|| names.label("filling", span));
        let next = self.pull(earlier, filling.as_ref().unwrap_or(pending), names, states);
        let take_next = code!(span=> let __pipewright::Some(item) = (#next) else { break __pipewright::None };);
        let give = Sink::new(code!(span=> break __pipewright::Some(item);));
        let statements = &last.statements;
        let mut state = |name: &str, start: TokenStream| {
            states.push(State { name: names.fresh(name, last.span), start });
            states[states.len() - 1].name.clone()
        };
        let through = |state: &Ident, opened: &TokenStream| {
            code!(span=> loop {
                if #state.is_idle() { #take_next #statements #state.open(#opened); }
                if let __pipewright::Some(item) = #state.pull() { break __pipewright::Some(item); }
            })
        };
        match (&last.flow, &last.tail) {
            (Flow::Open(items), _) => through(&state("cursor", code!(span=> __pipewright::Cursor::idle())), items),
            (Flow::Through(state), _) => through(state, &code!(span=> item)),
            (Flow::Paced { state, .. }, _) => {
                let polled = polled(&code!(span=> #state), pending, span);
                code!(last.span=> {
                    #filling: while #state.wants() {
                        let __pipewright::Some(item) = (#next) else { #state.end(); break };
                        #statements
                        #state.push(item);
                    }
                    #polled
                })
            }
            (_, Some(tail)) => {
                let (ended, body) = (state("ended", code!(span=> false)), self.push(run, &give));
                code!(span=> loop {
                    if !#ended {
                        let __pipewright::Some(item) = (#next) else { #ended = true; continue };
                        #body
                    } else {
                        break #tail.tail();
                    }
                })
            }
            _ => {
                let (head, done, body) = (last.head.iter(), self.done(run, None).into_iter(), self.push(run, &give));
                code!(span=> loop {
                    #(if let __pipewright::Some(item) = #head.head() { break __pipewright::Some(item); })*
                    #(if #done { break __pipewright::None; })*
                    #take_next
                    #body
                })
            }
        }
    }
}

fn polled(stream: &TokenStream, pending: &Lifetime, span: Span) -> TokenStream {
    code!(span=> match __pipewright::now(&mut #stream).await {
        __pipewright::Ready(next) => next,
        __pipewright::Pending => break #pending,
    })
}

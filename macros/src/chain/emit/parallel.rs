//! Writes the loops that run on the pool: the body becomes a closure over one piece of the source.

use super::{
    code,
    loops::{Loops, Merge, Op, Sink, State, declare},
    ordering::size_of,
    pipeline::{Feed, Pipeline},
    steps::unwritten,
};
use crate::chain::plan::{Place, Stage, may_round};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

impl Pipeline<'_> {
    /// Moves the open loop to where `stage` runs.
    pub fn move_to(&mut self, stage: &Stage) {
        let gathers = stage.step.command.gathers() && stage.rewrite.is_none() && stage.step.type_argument.is_none();
        match (stage.place, self.is_spread) {
            (Place::Pool, false) => self.spread(stage),
            (Place::Caller, true) if !gathers => {
                let items = self.pull_pieces();
                self.source_is(items);
            }
            _ => {}
        }
        self.may_round = may_round(stage);
    }

    /// Silent steps go along to the pool, so that the source stays one that can be cut.
    fn spread(&mut self, stage: &Stage) {
        if !stage.is_on_source || self.feed == Feed::Outer {
            let items = self.iterator(self.is_lazy);
            self.source_is(items);
        }
        let span = self.span;
        let limit = stage.reach.iter().map(|window| size_of(window, span));
        self.adapt_source(code!(span=> __pipewright::specialise(&source).splittable(source)));
        limit.for_each(|limit| self.adapt_source(code!(span=> __pipewright::at_most(#limit, source))));
        self.is_spread = true;
    }

    fn job(&self) -> TokenStream {
        let par = unwritten("par");
        code!(self.span=> #par(source, {
            static PACE: __pipewright::Pace = __pipewright::Pace::new();
            &PACE
        }))
    }

    /// Closes the loop with all of its items in one `Vec`.
    pub fn collect_pieces(&mut self) -> TokenStream {
        let (span, job) = (self.span, self.job());
        match self.close_as_mapping() {
            Some(body) => code!(span=> #job.collect_mapped(|item| #body)),
            None => {
                let fill = self.close_into_list();
                code!(span=> #job.collect(|mut list, source| { #fill list }))
            }
        }
    }

    /// Closes the loop as an iterator that runs pieces as its items are pulled.
    fn pull_pieces(&mut self) -> TokenStream {
        let (span, job) = (self.span, self.job());
        let fill = match self.close_as_mapping() {
            Some(body) => code!(span=> list.extend(__pipewright::mapped(source, |item| #body));),
            None => self.close_into_list(),
        };
        let capture = self.is_lazy.then(|| code!(span=> move));
        code!(span=> #job.items(#capture |mut list, source| { #fill list }))
    }

    /// Closes the loop, and gives the code that pushes one piece's items onto `list`.
    fn close_into_list(&mut self) -> TokenStream {
        let (span, (loops, ops)) = (self.span, self.close());
        self.declare_states();
        loops.push_all(&code!(span=> source), &ops, &Sink::new(code!(span=> list.push(item);)))
    }

    /// Each piece gets its own copy of the sink's states. The others are only read, so they are shared.
    pub fn drain_pieces(&mut self, loops: &Loops, ops: &[Op], sink: &Sink) {
        let (span, job, may_round) = (self.span, self.job(), self.may_round);
        let own: Vec<State> = self.take_states(|name| sink.merges.iter().any(|merge| merge.state == *name));
        self.declare_states();
        let names: Vec<&Ident> = own.iter().map(|state| &state.name).collect();
        let (start, merge) = (declare(&own), merger(&names, &sink.merges, span));
        let body = loops.push_all(&code!(span=> source), ops, sink);
        let (may_stop, done) = (sink.done.is_some(), sink.done.clone().unwrap_or_else(|| code!(span=> false)));
        self.statement(code!(span=> let (#(#names,)*) = #job.fold(
            __pipewright::Results { may_stop: #may_stop, may_round: #may_round },
            || { #start (#(#names,)*) },
            |(#(mut #names,)*), source| { #body (#(#names,)*) },
            #merge,
            |(#(#names,)*)| #done,
        );));
    }
}

/// A closure that merges a later tuple of the variables `names` into an earlier one.
pub fn merger(names: &[&Ident], merges: &[Merge], span: Span) -> TokenStream {
    let later = |name: &Ident| format_ident!("{name}_later", span = name.span());
    let statements = merges.iter().map(|Merge { state, method, by, stops }| {
        let (later, test, by) = (later(state), stops.then_some(state).into_iter(), by.iter());
        let method = Ident::new(method, Span::call_site());
        code!(span=> #(if !#test.is_done())* { #state.#method(#later, #(#by)*); })
    });
    let laters = names.iter().map(|name| later(name));
    code!(span=> |(#(#names,)*), (#(#laters,)*)| { #(#statements)* })
}

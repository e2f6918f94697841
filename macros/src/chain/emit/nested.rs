//! Writes the steps that hold chains of their own.

use super::{
    arguments::Arguments,
    loops::Sink,
    open_loop::{Mode, Ownership, Splice},
    pipeline::Pipeline,
    records,
    snippets::{code, command_of, items_of},
};
use crate::chain::{command::Shape, model::Step, plan::stage::Stage};
use proc_macro2::TokenStream;

impl Pipeline<'_> {
    pub fn each(&mut self, stage: &Stage) {
        let source = match self.open.item {
            Ownership::Lent => code!(self.span=> __pipewright::Lent::items(item)),
            _ => self.owned_item(),
        };
        let (command, result) = (command_of(stage.step), self.inner_chain(stage.step, &stage.inner[0], &source));
        self.replace(code!(self.span=> #command(#result)));
    }

    pub fn each_value(&mut self, stage: &Stage) {
        let result = self.inner_chain(stage.step, &stage.inner[0], &code!(self.span=> value));
        self.on_pair(stage.step, code!(self.span=> let value = #result;));
    }

    pub fn inner_chain(&mut self, step: &Step, stages: &[Stage], source: &TokenStream) -> TokenStream {
        let span = self.span;
        let items = items_of(&code!(span=> source), span);
        let result = Pipeline::new(self.block.names, span, Mode::Sequential).start(Shape::Many).run(stages);
        let arguments = Arguments::of(&step.inner[0]).after(code!(span=> source), source.clone());
        arguments.around(code!(span=> let source = #items;), result, span)
    }

    /// Writes `stages` to be fed by this loop, and gives what goes in the loop and the expression for the result.
    pub fn branch(&mut self, stages: &[Stage], item: Ownership, mode: Mode) -> (Splice, TokenStream) {
        let mut branch = Pipeline::new(self.block.names, self.span, mode);
        branch.open.item = item;
        let result = branch.run(stages);
        (branch.splice.unwrap_or_default(), result)
    }

    pub fn fork(&mut self, stage: &Stage) {
        let (span, command) = (self.span, command_of(stage.step));
        let (mut statements, mut dones, mut results) = (TokenStream::new(), Vec::new(), Vec::new());
        let mut merges = Vec::new();
        let mode = if self.open.mode.is_fed() {
            self.open.mode
        } else {
            Mode::Branch { on_pool: self.open.mode.is_on_pool() }
        };
        for (number, stages) in (1..).zip(&stage.inner) {
            let item = if number < stage.inner.len() { Ownership::Shared } else { self.open.item };
            let (splice, result) = self.branch(stages, item, mode);
            self.open.states.extend(splice.states);
            statements.extend(splice.statements);
            dones.push(splice.done);
            merges.extend(splice.merges);
            results.push(result);
        }
        let dones: Option<Vec<TokenStream>> = dones.into_iter().collect();
        self.drain(Sink { statements, done: dones.map(|dones| code!(span=> (#(#dones)&&*))), merges });
        let results = code!(span=> #command((#(#results,)*)));
        let record = stage.step.record.as_ref().map(|record| records::from_tuple(record, &results, Clone::clone));
        self.hold(Shape::One, record.unwrap_or(results));
    }
}

//! Writes the steps that hold chains of their own.

use super::{
    arguments::Arguments,
    block::declare,
    loops::{Merge, Sink, merger},
    open_loop::{Mode, Ownership, Splice},
    pipeline::Pipeline,
    snippets::{code, command_of, items_of},
};
use crate::chain::{
    command::{Input, Shape},
    model::Step,
    plan::stage::Stage,
    tokens::count_mentions,
};
use proc_macro2::{Ident, TokenStream};

impl Pipeline<'_> {
    pub fn each(&mut self, stage: &Stage) {
        let (command, result) = (command_of(stage.step), self.inner_chain(stage, &self.owned_item()));
        self.replace(code!(self.span=> #command(#result)));
    }

    pub fn each_value(&mut self, stage: &Stage) {
        let result = self.inner_chain(stage, &code!(self.span=> value));
        self.on_pair(stage.step, code!(self.span=> let value = #result;));
    }

    fn inner_chain(&mut self, stage: &Stage, source: &TokenStream) -> TokenStream {
        let span = self.span;
        let items = items_of(&code!(span=> source), span);
        let result = Pipeline::new(self.block.names, span, Mode::Sequential).start(Shape::Many).run(&stage.inner[0]);
        let arguments = Arguments::of(&stage.step.inner[0]).after(code!(span=> source), source.clone());
        arguments.around(code!(span=> let source = #items;), result, span)
    }

    /// Writes `stages` to be fed by this loop, and gives what goes in the loop and the expression for the result.
    fn branch(&mut self, stages: &[Stage], item: Ownership, mode: Mode) -> (Splice, TokenStream) {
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
        self.hold(Shape::One, code!(span=> #command((#(#results,)*))));
    }

    /// Each group holds the variables of the inner chain's first loop. The rest of that chain runs when the group
    /// is pulled.
    pub fn fused_groups(&mut self, group_by: &Step, each_value: &Step, stages: &[Stage]) {
        let (span, groups, key) = (self.span, self.state_of(group_by), self.input(group_by, Input::Key));
        let mode = Mode::Group { on_pool: self.open.mode.is_on_pool() };
        let (Splice { states, statements, merges, .. }, result) = self.branch(stages, self.open.item, mode);
        // Unfused, the inner chain would settle its items at its source.
        let settle = (self.open.item == Ownership::Owned)
            .then(|| code!(span=> let item = __pipewright::specialise(&item).settle(item);));
        let arguments = Arguments::of(&each_value.inner[0]);
        let is_still_needed = |name: &&Ident| count_mentions(code!(span=> #statements #result), name) > 0;
        let kept: Vec<&Ident> =
            arguments.names().filter(is_still_needed).chain(states.iter().map(|state| &state.name)).collect();
        let states = declare(&states);
        let start = arguments.around(TokenStream::new(), code!(span=> #states (#(#kept,)*)), span);
        let push = code!(span=> let (#(#kept,)*) = #groups.entry(#key, || #start); #settle #statements);
        self.reduce(Merge::by(&groups, merger(&kept, &merges, span)), push, Shape::Many);
        let command = command_of(each_value);
        self.replace(code!(span=> { let (key, (#(mut #kept,)*)) = #command(item); (key, #result) }));
    }
}

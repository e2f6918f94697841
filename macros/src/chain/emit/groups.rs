//! Writes `group_by`, `count_by` and `chunk_by`, which all keep one value for each key.

use super::{
    arguments::Arguments,
    block::declare,
    keys,
    loops::{Flow, Merge, Op, merger},
    open_loop::{Mode, Ownership, Splice, job},
    pipeline::Pipeline,
    snippets::{code, command_of},
};
use crate::{
    chain::{
        command::{Input, Shape, Special},
        model::Step,
        plan::stage::{Rewrite, Stage, Threads},
        tokens::count_mentions,
    },
    collect::Collect,
};
use proc_macro2::{Ident, TokenStream};

/// What a group does with its items.
struct Aggregate {
    /// An expression for the value of a new group.
    start: TokenStream,
    /// What the group needs of `item`, if not all of it.
    part: Option<TokenStream>,
    /// Statements that add that, as `item`, to the `&mut` named `group`.
    add: TokenStream,
    /// A closure that merges a later value into an earlier one.
    merge: TokenStream,
    /// What takes the place of each `(key, value)` item, if anything.
    result: Option<TokenStream>,
}

impl Pipeline<'_> {
    pub fn group(&mut self, stage: &Stage) {
        let (step, span) = (stage.step, stage.step.span);
        let Aggregate { start, part, add, merge, result } = self.aggregate(stage);
        let inline = step.keys().next().filter(|_| step.command.ends_the_loop()).map(keys::held_inline);
        let (key, restored) = inline.unzip();
        let key = key.unwrap_or_else(|| self.input(step, Input::Key));
        let item = part.clone().unwrap_or_else(|| code!(span=> item));
        if let Mode::Parallel { may_round } = self.open.mode {
            let (job, can_merge) = (job(span), stage.threads == Threads::Pool);
            let merge = if can_merge { merge } else { code!(span=> |_, _| ()) };
            let push = code!(span=> let target = intake.target(#key); intake.push(target, #item););
            let feed = self.close().into_piece_loop(push, &mut self.block, span);
            self.block.run(code!(span=> let source = #job.groups(
                __pipewright::SinkTraits { may_stop: false, may_round: #may_round },
                #can_merge,
                |intake, source| { #feed },
                || #start,
                #[inline(always)] |group, item| { #add },
                #merge,
            );));
            self.mention(&command_of(step));
        } else {
            let (groups, part) = (self.state_of(step), part.iter());
            let push = code!(span=> { let group = #groups.entry(#key, || #start); #(let item = #part;)* #add });
            if step.command.is(Special::CountBy) {
                self.reduce(Merge::of(&groups), code!(span=> #groups.push(#key);), Shape::Many);
            } else if step.command.is(Special::ChunkBy) {
                let ended = Flow::If(code!(span=> let __pipewright::Some(item) = #groups.ended()));
                self.op(Op { tail: Some(groups), ..Op::new(push, ended, span) });
                self.open.item = Ownership::Owned;
            } else {
                self.reduce(Merge::by(&groups, merge), push, Shape::Many);
            }
        }
        let restored = restored.map(|key| code!(span=> { let (key, value) = item; (#key, value) }));
        restored.into_iter().chain(result).for_each(|item| self.replace(item));
    }

    fn aggregate(&mut self, stage: &Stage) -> Aggregate {
        let span = self.span;
        if let Some(Rewrite::FusedGroups(each_value)) = stage.rewrite {
            return self.fused(each_value, &stage.inner[0]);
        }
        if stage.step.command.is(Special::CountBy) {
            let merge = code!(span=> |count, more| *count += more);
            let (start, add) = (code!(span=> 0usize), code!(span=> *group += 1;));
            return Aggregate { start, part: Some(code!(span=> ())), add, merge, result: None };
        }
        self.own_item();
        let (start, add) = (code!(span=> __pipewright::Vec::new()), code!(span=> group.push(item);));
        Aggregate { start, part: None, add, merge: code!(span=> __pipewright::Extend::extend), result: None }
    }

    /// Each group holds the variables of the inner chain's first loop. The rest of that chain runs when the group
    /// is pulled.
    fn fused(&mut self, each_value: &Step, stages: &[Stage]) -> Aggregate {
        let (span, command, mode) =
            (self.span, command_of(each_value), Mode::Group { on_pool: self.open.mode.is_on_pool() });
        let plucks = early_plucks(stages).into_iter().map(|step| self.input(step, Input::Fields)).collect_vec();
        let part = (!plucks.is_empty()).then(|| code!(span=> (#(#plucks,)*)));
        let (Splice { states, statements, merges, .. }, result) = self.branch(stages, self.open.item, mode);
        // Unfused, the inner chain would settle its items at its source.
        let settle = (self.open.item == Ownership::Owned)
            .then(|| code!(span=> let item = __pipewright::known(&item).settle(item);));
        let arguments = Arguments::of(&each_value.inner[0]);
        let is_still_needed = |name: &&Ident| count_mentions(code!(span=> #statements #result), name) > 0;
        let kept =
            arguments.names().filter(is_still_needed).chain(states.iter().map(|state| &state.name)).collect_vec();
        let states = declare(&states);
        Aggregate {
            start: arguments.around(TokenStream::new(), code!(span=> #states (#(#kept,)*)), span),
            part,
            add: code!(span=> let (#(#kept,)*) = group; #settle #statements),
            merge: merger(&kept, &merges, span),
            result: Some(code!(span=> { let (key, (#(mut #kept,)*)) = #command(item); (key, #result) })),
        }
    }
}

/// The steps that have a `plucked_at`, in its order.
fn early_plucks<'a>(stages: &[Stage<'a>]) -> Vec<&'a Step> {
    match stages.first() {
        Some(stage) if stage.plucked_at.is_some() => vec![stage.step],
        Some(stage) if stage.step.command.is(Special::Fork) => {
            stage.inner.iter().flat_map(|branch| early_plucks(branch)).collect_vec()
        }
        _ => Vec::new(),
    }
}

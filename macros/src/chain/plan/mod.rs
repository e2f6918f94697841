//! Chooses how each step runs. Every rewrite keeps the result, and the items that each user expression sees.

mod groups;
mod lending;
mod parallel;
pub mod stage;
#[cfg(test)]
mod tests;
mod window;

use super::{
    command::{Form, Input, Shape, Special, Trait},
    model::{Chain, Origin, Step},
};
use crate::collect::Collect;
use stage::{Attempt, Entry, Obstacle, Rewrite, Stage, Threads};
use window::{front_window, is_silent, leads_to_the_end, select};

/// What has happened in the current loop before a step.
#[derive(Clone, Copy)]
struct Upstream {
    /// The loop reads an iterator, and only silent steps have come since, so the iterator itself may be adapted.
    is_source: bool,
    may_fail: bool,
    /// Its items cannot be had as an iterator: it awaits, may fail, or is fed by an outer loop.
    is_pushed: bool,
}

const FRESH: Upstream = Upstream { is_source: true, may_fail: false, is_pushed: false };

pub fn chain(chain: &Chain) -> Vec<Stage<'_>> {
    let is_stream = matches!(chain.source.origin, Origin::Stream(_));
    plan(&chain.steps, Upstream { is_source: !is_stream, is_pushed: is_stream, ..FRESH })
}

fn plan(mut steps: &[Step], mut upstream: Upstream) -> Vec<Stage<'_>> {
    let (all_steps, mut stages) = (steps, Vec::new());
    while let [step, rest @ ..] = steps {
        let (attempt, before) = (attempt(steps, &stages, upstream).transpose(), upstream);
        let (obstacle, rewrite) = (attempt.as_ref().err().copied(), attempt.ok().flatten());
        let partner = match rewrite {
            Some(Rewrite::FusedGroups(partner) | Rewrite::OneBuffer(partner)) => Some(partner),
            _ => None,
        };
        let escapes = step.effects.escapes.or(partner.unwrap_or(step).effects.escapes);
        upstream.may_fail |= escapes.tries.is_some();
        upstream.is_pushed |= escapes.any();
        let is_fed = partner.is_some() && !matches!(step.command.form, Form::Join(_)) || step.command.is(Special::Fork);
        let inner_upstream = if is_fed { Upstream { is_source: false, is_pushed: true, ..upstream } } else { FRESH };
        let mut inner = partner.unwrap_or(step).inner.iter().map(|steps| plan(steps, inner_upstream)).collect_vec();
        if step.command.is(Special::GroupBy) {
            inner.iter_mut().for_each(|stages| groups::pluck_early(stages));
        }
        upstream = match rewrite {
            Some(Rewrite::FusedGroups(_)) if step.command.ends_the_loop() => Upstream { is_source: false, ..FRESH },
            Some(Rewrite::OnSource | Rewrite::Reversibly | Rewrite::Backwards { on_source: true, .. }) => upstream,
            Some(Rewrite::BranchFree) => FRESH,
            _ if step.command.ends_the_loop() => FRESH,
            _ => Upstream { is_source: upstream.is_source && (is_silent(step) || leads_to_the_end(steps)), ..upstream },
        };
        steps = &rest[usize::from(partner.is_some())..];
        stages.push(Stage {
            step,
            rewrite,
            obstacle,
            inner,
            is_on_source: before.is_source,
            is_pushed: before.is_pushed,
            threads: Threads::Caller,
            entry: Entry::Direct,
            reach: None,
            plucked_at: None,
        });
    }
    parallel::assign_threads(&mut stages, all_steps);
    stages
}

fn attempt<'a>(steps: &'a [Step], earlier: &[Stage], upstream: Upstream) -> Attempt<'a> {
    let (step, rest) = steps.split_first().filter(|(step, _)| step.input == Shape::Many)?;
    let always =
        || on_source(steps, earlier, upstream).or_else(|| share_buffer(step, rest)).or_else(|| reread(step, upstream));
    (always().or_else(|| branch_free(step, rest)).map(Ok))
        .or_else(|| select(step, rest))
        .or_else(|| backwards(step, rest, upstream))
        .or_else(|| groups::fuse(step, earlier, rest, upstream.may_fail))
        .or_else(|| lending::lend(step, earlier, rest))
}

fn on_source<'a>(steps: &[Step], earlier: &[Stage], upstream: Upstream) -> Option<Rewrite<'a>> {
    // Few items may be left, and finding the end of those could take longer than reading them.
    let has_selected = |stage: &Stage| {
        matches!(stage.rewrite, Some(Rewrite::OneScan { .. } | Rewrite::TopK(_)))
            || stage.step.command.has(Trait::Front)
    };
    match steps[0].command {
        _ if !upstream.is_source => None,
        command if command.has(Trait::Adapts) => Some(Rewrite::OnSource),
        command if command.has(Trait::Back) => (!earlier.iter().any(has_selected)).then_some(Rewrite::FromTheEnd),
        command => (command.has(Trait::Reverses) && leads_to_the_end(steps)).then_some(Rewrite::Reversibly),
    }
}

fn backwards<'a>(step: &Step, rest: &'a [Step], upstream: Upstream) -> Attempt<'a> {
    let outcome = match step.command {
        command if command.is(Special::Reverse) => "a buffer of every item",
        command if command.has(Trait::Back) && !upstream.is_source => "reads every item",
        _ => return None,
    };
    let window = front_window(rest).filter(|_| step.command.is(Special::Reverse));
    Some(match upstream.is_source || window.is_some() {
        true => Ok(Rewrite::Backwards { on_source: upstream.is_source, window }),
        false => Err(Obstacle { outcome, reason: "the steps before it must see the items first to last" }),
    })
}

fn share_buffer<'a>(step: &Step, rest: &'a [Step]) -> Option<Rewrite<'a>> {
    let writes_text = matches!(step.command.form, Form::Text | Form::Format);
    rest.first().filter(|next| writes_text && next.command.is(Special::Join)).map(Rewrite::OneBuffer)
}

fn reread<'a>(step: &Step, upstream: Upstream) -> Option<Rewrite<'a>> {
    (upstream.is_source && step.command.has(Trait::Rereads)).then_some(Rewrite::Reread)
}

fn branch_free<'a>(step: &Step, rest: &[Step]) -> Option<Rewrite<'a>> {
    let fills_a_vec = match rest {
        [] => true,
        [next, after @ ..] => {
            let keeps_few = matches!(select(next, after), Some(Ok(_)))
                || next.command.is(Special::Reverse) && front_window(after).is_some();
            next.command.gathers() && next.type_argument.is_none() && !keeps_few
        }
    };
    (step.command.form == Form::Test(Input::Predicate) && fills_a_vec).then_some(Rewrite::BranchFree)
}

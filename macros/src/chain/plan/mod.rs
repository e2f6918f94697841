//! Chooses how each step runs. Every rewrite keeps the result, and the items that each user expression sees.

mod parallel;
pub mod stage;
#[cfg(test)]
mod tests;
mod window;

use super::{
    command::{Form, Input, Shape, Special, Trait},
    model::{Chain, Origin, Step},
};
use stage::{Rewrite, Stage, Threads};
use window::{back_window, front_window, is_silent};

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
        let (rewrite, before) = (rewrite(step, &stages, rest, upstream), upstream);
        let partner = match rewrite {
            Some(Rewrite::FusedGroups(partner) | Rewrite::OneBuffer(partner)) => Some(partner),
            _ => None,
        };
        upstream.may_fail |= step.effects.escapes.tries.is_some();
        upstream.is_pushed |= step.effects.escapes.any();
        let is_fed = partner.is_some() || step.command.is(Special::Fork);
        let inner_upstream = if is_fed { Upstream { is_source: false, is_pushed: true, ..upstream } } else { FRESH };
        let inner = partner.unwrap_or(step).inner.iter().map(|steps| plan(steps, inner_upstream)).collect();
        upstream = match rewrite {
            Some(Rewrite::FusedGroups(_)) => Upstream { is_source: false, ..FRESH },
            Some(Rewrite::OnSource | Rewrite::Backwards { on_source: true, .. }) => upstream,
            Some(Rewrite::BranchFree) => FRESH,
            _ if step.command.ends_the_loop() => FRESH,
            _ => Upstream { is_source: upstream.is_source && is_silent(step), ..upstream },
        };
        steps = &rest[usize::from(partner.is_some())..];
        stages.push(Stage {
            step,
            rewrite,
            inner,
            is_on_source: before.is_source,
            is_pushed: before.is_pushed,
            threads: Threads::Caller,
            reach: None,
        });
    }
    parallel::assign_threads(&mut stages, all_steps);
    stages
}

fn rewrite<'a>(step: &'a Step, earlier: &[Stage], rest: &'a [Step], upstream: Upstream) -> Option<Rewrite<'a>> {
    if step.input != Shape::Many {
        return None;
    }
    on_source(step, upstream)
        .or_else(|| select(step, rest))
        .or_else(|| backwards(step, rest, upstream))
        .or_else(|| fuse_groups(step, earlier, rest, upstream))
        .or_else(|| share_buffer(step, rest))
        .or_else(|| reread(step, upstream))
        .or_else(|| branch_free(step, rest))
}

fn on_source(step: &Step, upstream: Upstream) -> Option<Rewrite<'_>> {
    (upstream.is_source && step.command.has(Trait::Adapts)).then_some(Rewrite::OnSource)
}

/// Selection compares in a closure, which a `?` or `.await` in a key could not leave.
fn select<'a>(step: &Step, rest: &'a [Step]) -> Option<Rewrite<'a>> {
    if !step.command.is_sort() || step.effects.escapes.any() {
        return None;
    }
    let window = front_window(rest).or_else(|| back_window(rest))?;
    Some(if window.counted.is_empty() { Rewrite::OneScan { from_end: window.from_end } } else { Rewrite::TopK(window) })
}

fn backwards<'a>(step: &Step, rest: &'a [Step], upstream: Upstream) -> Option<Rewrite<'a>> {
    let window = step.command.is(Special::Reverse).then(|| front_window(rest))?;
    (upstream.is_source || window.is_some()).then_some(Rewrite::Backwards { on_source: upstream.is_source, window })
}

fn fuse_groups<'a>(step: &Step, earlier: &[Stage], rest: &'a [Step], upstream: Upstream) -> Option<Rewrite<'a>> {
    let each_value =
        rest.first().filter(|next| step.command.is(Special::GroupBy) && next.command.is(Special::EachValue))?;
    let inner = each_value.inner.first()?;
    // Fused steps run before the input is known to be whole, and their errors would come in another order.
    let may_fail = upstream.may_fail || step.effects.escapes.tries.is_some();
    let shows_partial_data = may_fail && each_value.effects.is_observable;
    let is_tied = inner.iter().any(|step| step.effects.has_tied_arguments);
    let can_fuse = reduces_as_it_goes(inner) && !is_tied && !each_value.effects.escapes.any() && !shows_partial_data;
    let mut same_loop = earlier.iter().rev().map(|stage| stage.step).take_while(|step| !step.command.ends_the_loop());
    let is_entangled = interfere(step, each_value) || same_loop.any(|step| interfere(step, each_value));
    (can_fuse && !is_entangled).then_some(Rewrite::FusedGroups(each_value))
}

/// Whether one step may change a variable that the other mentions.
fn interfere(a: &Step, b: &Step) -> bool {
    a.variables.iter().any(|a| b.variables.iter().any(|b| a.name == b.name && (a.may_change || b.may_change)))
}

/// Whether the first loop of `steps` ends in a reducer that keeps no list of the items.
fn reduces_as_it_goes(steps: &[Step]) -> bool {
    let Some(end) = steps.iter().position(|step| step.command.ends_the_loop()) else { return false };
    let reducer = &steps[end];
    let adds_items = |step: &Step| step.command.has(Trait::Head) || step.command.has(Trait::Tail);
    let is_lazy = steps.last().is_some_and(|last| last.command.is(Special::Iter));
    // A median needs its numbers, but not the whole items that `group_by` would keep.
    let is_reducer =
        reducer.output() != Shape::Many && (!reducer.command.gathers() || reducer.command.has(Trait::Numeric));
    is_reducer
        && !is_lazy
        && !steps[..end].iter().any(adds_items)
        && reducer.inner.iter().all(|branch| reduces_as_it_goes(branch))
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
            let keeps_few =
                select(next, after).is_some() || next.command.is(Special::Reverse) && front_window(after).is_some();
            next.command.gathers() && next.type_argument.is_none() && !keeps_few
        }
    };
    (step.command.form == Form::Test(Input::Predicate) && fills_a_vec).then_some(Rewrite::BranchFree)
}

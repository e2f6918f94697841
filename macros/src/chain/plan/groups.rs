//! Decides whether an `each_value` can run without a list for each group.

use super::{
    stage::{Attempt, Obstacle, Rewrite, Stage},
    window::select,
};
use crate::chain::{
    command::{Form, Input, Joined, Shape, Special, Trait},
    model::Step,
};

/// `may_fail` says whether an earlier step of the same loop has a `?`.
pub fn fuse<'a>(step: &Step, earlier: &[Stage], rest: &'a [Step], may_fail: bool) -> Attempt<'a> {
    if !matches!(step.command.form, Form::Special(Special::GroupBy | Special::ChunkBy) | Form::Join(Joined::Group)) {
        return None;
    }
    let at = rest.iter().position(|later| later.command.is(Special::EachValue))?;
    let (each_value, inner) = (&rest[at], rest[at].inner.first()?);
    let reason = if at > 0 {
        Some("`each_value` is not the next step")
    } else if inner.last().is_some_and(|last| last.command.is(Special::Iter)) {
        Some("the inner chain ends in `iter`")
    } else if each_value.effects.escapes.any() {
        Some("the inner chain has a `?` or an `.await`")
    } else if matches!(step.command.form, Form::Join(_)) {
        // A join's rows are all there already, so the inner chain runs just when it otherwise would.
        None
    } else if !reduces_as_it_goes(inner) {
        Some("the inner chain needs all of a group's items at once")
    } else if sorts_first(inner) && each_value.effects.is_observable && may_show_early_work(each_value, &rest[1..]) {
        Some(
            "the inner chain runs your code before a sort, and it may change a variable or a later step may stop early",
        )
    } else if inner.iter().any(|step| step.effects.has_tied_arguments) {
        Some("an argument of the inner chain is a sequence, or may borrow mutably or from a temporary")
    } else if each_value.effects.is_observable && (may_fail || step.effects.escapes.tries.is_some()) {
        Some("the inner chain would run your code on input that a `?` may yet reject")
    } else if same_loop(step, earlier, &rest[1..]).any(|other| interfere(other, each_value)) {
        Some("the inner chain shares a variable with another step, and one of them may change it")
    } else {
        None
    };
    let obstacle = |reason| Err(Obstacle { outcome: "a list for each group", reason });
    Some(reason.map_or(Ok(Rewrite::FusedGroups(each_value)), obstacle))
}

/// Where a fused group needs only some fields of each item, marks the steps that pluck them. An item that waits for its
/// group then waits as those fields, and is not read a second time.
pub fn pluck_early(stages: &mut [Stage]) {
    let mut plucks = Vec::new();
    if find_plucks(stages, &mut plucks) {
        plucks.into_iter().zip(0..).for_each(|(place, at)| *place = Some(at));
    }
}

/// False if some branch needs the whole item, or may stop and so spare its `pluck` a clone.
fn find_plucks<'s>(stages: &'s mut [Stage], plucks: &mut Vec<&'s mut Option<usize>>) -> bool {
    let may_stop = may_stop(stages);
    let Some(Stage { step, inner, plucked_at, .. }) = stages.first_mut().filter(|_| !may_stop) else { return false };
    match step.command.form {
        Form::Each(Input::Fields) if !step.feeds_a_write => {
            plucks.push(plucked_at);
            true
        }
        Form::Special(Special::Fork) => inner.iter_mut().all(|branch| find_plucks(branch, plucks)),
        form => form == Form::Reduce(Input::Nothing),
    }
}

fn may_stop(stages: &[Stage]) -> bool {
    let first_loop = stages.split_inclusive(Stage::closes_its_loop).next().unwrap_or_default();
    first_loop.iter().any(|stage| match stage.step.command.is(Special::Fork) {
        true => stage.inner.iter().all(|branch| may_stop(branch)),
        false => stage.step.may_stop(),
    })
}

/// Whether the first loop of `steps`, or of one of its branches, ends in a sort.
fn sorts_first(steps: &[Step]) -> bool {
    let end = steps.iter().find(|step| step.command.ends_the_loop());
    end.is_some_and(|step| step.command.is_sort() || step.inner.iter().any(|branch| sorts_first(branch)))
}

/// Whether it could matter that the groups interleave, or that all of them run.
fn may_show_early_work(each_value: &Step, later: &[Step]) -> bool {
    let same_loop = later.split_inclusive(|step| step.command.ends_the_loop()).next().unwrap_or_default();
    each_value.variables.iter().any(|variable| variable.may_change)
        || same_loop.iter().any(|step| step.may_stop() || step.effects.escapes.tries.is_some())
}

/// The steps whose work would interleave with that of the inner chain.
fn same_loop<'a>(step: &'a Step, earlier: &'a [Stage], later: &'a [Step]) -> impl Iterator<Item = &'a Step> {
    let before = earlier.iter().rev().map(|stage| stage.step).take_while(|step| !step.command.ends_the_loop());
    before.chain([step]).chain(if step.command.ends_the_loop() { &[] } else { later })
}

/// Whether one step may change a variable that the other mentions.
fn interfere(a: &Step, b: &Step) -> bool {
    a.variables.iter().any(|a| b.variables.iter().any(|b| a.name == b.name && (a.may_change || b.may_change)))
}

/// Whether the first loop of `steps` ends in a reducer that keeps no list of all the items.
fn reduces_as_it_goes(steps: &[Step]) -> bool {
    let Some(end) = steps.iter().position(|step| step.command.ends_the_loop()) else { return false };
    let reducer = &steps[end];
    let adds_items = |step: &Step| step.command.has(Trait::Head) || step.command.has(Trait::Tail);
    // A median needs its numbers, but not the whole items that `group_by` would keep.
    let is_reducer =
        reducer.output() != Shape::Many && (!reducer.command.gathers() || reducer.command.has(Trait::Numeric));
    (is_reducer || matches!(select(reducer, &steps[end + 1..]), Some(Ok(_))))
        && !steps[..end].iter().any(adds_items)
        && reducer.inner.iter().all(|branch| reduces_as_it_goes(branch))
}

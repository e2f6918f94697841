//! Chooses the stages after `par` that run on the pool. The others run in order on the calling thread.

use super::{Place, Rewrite, Stage, front_window};
use crate::chain::{
    command::{Form, Shape, Special, Trait},
    model::Step,
};
use std::ptr;

/// The loop that is being spread.
#[derive(Clone, Copy, Default)]
struct Open {
    is_spread: bool,
    /// Whether one item of its source may have become several.
    multiplies: bool,
}

pub fn spread<'a>(stages: &mut [Stage<'a>], steps: &'a [Step]) {
    let Some(par) = stages.iter().position(|stage| stage.step.command.is(Special::Par)) else { return };
    let mut open = Open::default();
    for at in par..stages.len() {
        let (stage, step) = (&stages[at], stages[at].step);
        // Gathering pushed items for the pool would run past the place where the chain stops.
        let must_stay = step.input != Shape::Many || stage.is_pushed && may_stop(&stages[at..]);
        let place = if must_stay { Place::Caller } else { place(stage, &stages[at + 1..], open) };
        let from_here = steps.iter().position(|other| ptr::eq(other, step)).map_or(&[][..], |first| &steps[first..]);
        let reach = front_window(from_here).filter(|_| place == Place::Pool);
        open = match place {
            Place::Pool if !closes_its_loop(stage) => {
                Open { is_spread: true, multiplies: open.multiplies || step.command.is(Special::Flatten) }
            }
            _ => Open::default(),
        };
        (stages[at].place, stages[at].reach) = (place, reach);
    }
}

fn place(stage: &Stage, rest: &[Stage], open: Open) -> Place {
    let command = stage.step.command;
    if command.is_sort() && stage.rewrite.is_none() {
        return Place::Sorter;
    }
    let is_possible = if closes_its_loop(stage) {
        merges(stage) && !(open.multiplies && may_round(stage))
    } else if command.is(Special::Flatten) {
        // An inner sequence may be endless, and a piece is read whole.
        !may_stop(rest)
    } else {
        works_alone(stage.step)
    };
    let is_worthwhile = match command.form {
        _ if open.is_spread || stage.step.effects.is_observable => true,
        // With no step to share the trip, the pool only pays where it can read the source by itself.
        _ if closes_its_loop(stage) => {
            stage.is_on_source && !matches!(command.name, "count" | "first" | "last" | "join")
        }
        form => matches!(form, Form::Text) || !stage.inner.is_empty() || command.name == "validate",
    };
    if is_possible && is_worthwhile { Place::Pool } else { Place::Caller }
}

fn closes_its_loop(stage: &Stage) -> bool {
    stage.step.command.ends_the_loop() || matches!(stage.rewrite, Some(Rewrite::OneBuffer(_) | Rewrite::BranchFree))
}

/// Whether its work on an item depends on no other item.
fn works_alone(step: &Step) -> bool {
    let is_free_of_state = match step.command.form {
        Form::Track(_) => step.command.has(Trait::Numeric),
        Form::Test(_) | Form::Unwrap(_) => true,
        _ => step.command.is_one_to_one(),
    };
    is_free_of_state && !writes(step)
}

fn writes(step: &Step) -> bool {
    step.command.has(Trait::Writes) || step.inner.iter().flatten().any(writes)
}

/// Whether the results for two pieces give the result for both.
fn merges(stage: &Stage) -> bool {
    match stage.rewrite {
        Some(Rewrite::TopK(_) | Rewrite::OneScan { .. } | Rewrite::OneBuffer(_) | Rewrite::BranchFree) => true,
        Some(Rewrite::Backwards { .. } | Rewrite::Reread | Rewrite::OnSource) => false,
        Some(Rewrite::FusedGroups(_)) | None => {
            stage.step.command.has(Trait::Merges) && stage.inner.iter().all(|inner| first_loop_merges(inner))
        }
    }
}

fn first_loop_merges(stages: &[Stage]) -> bool {
    stages.iter().find(|stage| closes_its_loop(stage) || !works_alone(stage.step)).is_some_and(merges)
}

/// Whether it may hold a float sum.
pub fn may_round(stage: &Stage) -> bool {
    stage.step.command.has(Trait::Rounds) || stage.inner.iter().flatten().any(may_round)
}

fn may_stop(stages: &[Stage]) -> bool {
    let end = stages.iter().position(closes_its_loop).map_or(stages.len(), |at| at + 1);
    stages[..end].iter().any(|Stage { step, .. }| {
        use Special::{Find, Fork, Iter, Nth};
        step.command.has(Trait::Stops)
            || step.type_argument.is_some()
            || matches!(step.command.form, Form::Special(Find | Fork | Iter | Nth))
    })
}

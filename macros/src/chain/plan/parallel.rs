//! Chooses the stages after `par` that run on the pool. The others run in order on the calling thread.

use super::{
    stage::{Rewrite, Stage, Threads},
    window::front_window,
};
use crate::chain::{
    command::{Form, Shape, Special, Trait},
    model::Step,
};
use std::ptr;

/// The loop that a stage would join.
#[derive(Clone, Copy, Default)]
struct Open {
    is_on_pool: bool,
    /// Whether one item of its source may have become several.
    multiplies: bool,
}

pub fn assign_threads<'a>(stages: &mut [Stage<'a>], steps: &'a [Step]) {
    let Some(par) = stages.iter().position(|stage| stage.step.command.is(Special::Par)) else { return };
    let mut open = Open::default();
    for at in par..stages.len() {
        let (stage, step) = (&stages[at], stages[at].step);
        // Gathering pushed items for the pool would run past the point where the chain stops.
        let must_stay = step.input != Shape::Many || stage.is_pushed && may_stop(&stages[at..]);
        let threads = if must_stay { Threads::Caller } else { threads(stage, &stages[at + 1..], open) };
        let from_here = steps.iter().position(|other| ptr::eq(other, step)).map_or(&[][..], |first| &steps[first..]);
        let reach = front_window(from_here).filter(|_| threads == Threads::Pool);
        open = match threads {
            Threads::Pool if !stage.closes_its_loop() => {
                Open { is_on_pool: true, multiplies: open.multiplies || step.command.is(Special::Flatten) }
            }
            _ => Open::default(),
        };
        (stages[at].threads, stages[at].reach) = (threads, reach);
    }
}

fn threads(stage: &Stage, rest: &[Stage], open: Open) -> Threads {
    let command = stage.step.command;
    if command.is_sort() && stage.rewrite.is_none() {
        return Threads::Sorter;
    }
    let is_possible = if stage.closes_its_loop() {
        merges(stage) && !(open.multiplies && stage.may_round())
    } else if command.is(Special::Flatten) {
        // An inner sequence may be endless, and a piece is read whole.
        !may_stop(rest)
    } else {
        works_alone(stage.step)
    };
    let is_worthwhile = match command.form {
        _ if open.is_on_pool || stage.step.effects.is_observable => true,
        // A reducer alone is worth the pool only where the pool can read the source directly.
        _ if stage.closes_its_loop() => stage.is_on_source && !command.has(Trait::Cheap),
        form => matches!(form, Form::Text) || !stage.inner.is_empty() || command.has(Trait::Costly),
    };
    if is_possible && is_worthwhile { Threads::Pool } else { Threads::Caller }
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
    stages.iter().find(|stage| stage.closes_its_loop() || !works_alone(stage.step)).is_some_and(merges)
}

fn may_stop(stages: &[Stage]) -> bool {
    let end = stages.iter().position(Stage::closes_its_loop).map_or(stages.len(), |at| at + 1);
    stages[..end].iter().any(|Stage { step, .. }| {
        use Special::{Find, Fork, Iter, Nth};
        step.command.has(Trait::Stops)
            || step.type_argument.is_some()
            || matches!(step.command.form, Form::Special(Find | Fork | Iter | Nth))
    })
}

//! Chooses the stages after `par` that run on the pool. The others run in order on the calling thread.

use super::{
    stage::{Entry, Obstacle, Rewrite, Stage, Threads},
    window::front_window,
};
use crate::chain::{
    command::{Form, Input, Shape, Special, Trait},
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
        let chosen = match must_stay {
            true if step.input != Shape::Many || !step.effects.is_observable => Ok(Threads::Caller),
            true => Err("its items come from a stream or past a `?`, and a later step may stop early"),
            false => threads(stage, &stages[at + 1..], open),
        };
        let threads = chosen.unwrap_or(Threads::Caller);
        let obstacle = chosen.err().map(|reason| Obstacle { outcome: "on the calling thread", reason });
        let from_here = steps.iter().position(|other| ptr::eq(other, step)).map_or(&[][..], |first| &steps[first..]);
        let reach = front_window(from_here).filter(|_| threads == Threads::Pool);
        open = match threads {
            Threads::Pool if !stage.closes_its_loop() => {
                Open { is_on_pool: true, multiplies: open.multiplies || step.command.multiplies() }
            }
            _ => Open::default(),
        };
        let stage = &mut stages[at];
        (stage.threads, stage.reach, stage.obstacle) = (threads, reach, stage.obstacle.or(obstacle));
    }
    assign_entry(&mut stages[par..]);
}

/// Finds the first stage that a source of results, which may be a file's rows, could take to the pool.
///
/// What goes to the pool only for rows must name no variable, since that need not be `Sync` for any other source.
fn assign_entry(stages: &mut [Stage]) {
    let is_cheap = |stage: &Stage| {
        stage.threads == Threads::Caller
            && stage.rewrite.is_none()
            && works_alone(stage.step)
            && !names_a_variable(stage.step)
    };
    let at = stages.iter().position(|stage| !is_cheap(stage) || stage.is_pushed).unwrap_or(0);
    if at < 2 || !stages[0].is_on_source || !matches!(stages[1].step.command.form, Form::Unwrap(Input::Item)) {
        return;
    }
    let stage = &stages[at];
    let partner = if let Some(Rewrite::FusedGroups(each_value)) = stage.rewrite { each_value } else { stage.step };
    let is_free = !names_a_variable(stage.step) && !names_a_variable(partner);
    (stages[at].threads, stages[at].entry) = match stage.threads {
        _ if stage.is_pushed || stage.reach.is_some() || stage.step.input != Shape::Many => return,
        Threads::Pool | Threads::Partitions => (stage.threads, Entry::AfterCheapSteps),
        Threads::Caller if stage.closes_its_loop() && is_free => {
            match threads(stage, &stages[at + 1..], Open { is_on_pool: true, multiplies: false }) {
                Ok(threads @ (Threads::Pool | Threads::Partitions)) => (threads, Entry::OnlyIfCostly),
                _ => return,
            }
        }
        _ => return,
    };
}

fn names_a_variable(step: &Step) -> bool {
    const WORDS: &str = "as if else match true false f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
    let is_local = |name: &str| !name.starts_with(char::is_uppercase) && !WORDS.split(' ').any(|word| word == name);
    step.inner.is_empty() && step.variables.iter().any(|variable| is_local(&variable.name))
        || step.inner.iter().flatten().any(names_a_variable)
}

/// An error says why a stage stays on the calling thread, where that is not in its nature.
fn threads(stage: &Stage, rest: &[Stage], open: Open) -> Result<Threads, &'static str> {
    let command = stage.step.command;
    if command.is_sort() && stage.rewrite.is_none() {
        return Ok(Threads::Sorter);
    }
    let rounds_unevenly = open.multiplies && stage.may_round();
    let on_pool = if !stage.closes_its_loop() {
        let partner = if let Some(Rewrite::FusedGroups(each_value)) = stage.rewrite { each_value } else { stage.step };
        // A piece is read whole.
        if command.is(Special::Flatten) && may_stop(rest) {
            return Err("an inner sequence may be endless, and a later step may stop early");
        }
        (works_alone(stage.step) && !writes(partner) || command.is(Special::Flatten)).then_some(Threads::Pool)
    } else if merges(stage) && !rounds_unevenly {
        Some(Threads::Pool)
    } else if let Some(Rewrite::FusedGroups(each_value)) = stage.rewrite {
        if !(merges(stage) || shares_nothing(stage.step) && shares_nothing(each_value)) {
            return Err("the inner chain cannot be merged, and it folds, writes, or mentions what may not be `Sync`");
        }
        Some(Threads::Partitions)
    } else if merges(stage) {
        return Err("an earlier step gives several items for one, so a float sum would depend on how they are cut");
    } else {
        None
    };
    let is_worthwhile = match command.form {
        _ if open.is_on_pool || stage.step.effects.is_observable => true,
        // A reducer alone is worth the pool only where the pool can read the source directly.
        _ if stage.closes_its_loop() => stage.is_on_source && !command.has(Trait::Cheap),
        form => matches!(form, Form::Text | Form::Join(_)) || !stage.inner.is_empty() || command.has(Trait::Costly),
    };
    Ok(on_pool.filter(|_| is_worthwhile).unwrap_or(Threads::Caller))
}

/// Whether a step is sure to compile on the pool, as it has no state of the user's and mentions no variable.
fn shares_nothing(step: &Step) -> bool {
    const NOT_VARIABLES: &str = "as if else match true false f32 f64 i8 i16 i32 i64 u8 u16 u32 u64 usize desc";
    let is_variable = |name: &str| {
        name.starts_with(|first: char| first.is_lowercase() || first == '_')
            && !NOT_VARIABLES.split(' ').any(|word| word == name)
    };
    let folds = matches!(step.command.form, Form::Track(Input::ItemAndCombiner) | Form::Reduce(Input::ItemAndCombiner));
    !folds
        && !step.command.has(Trait::Writes)
        && !step.variables.iter().any(|variable| is_variable(&variable.name))
        && step.inner.iter().flatten().all(shares_nothing)
}

/// Whether its work on an item depends on no other item.
fn works_alone(step: &Step) -> bool {
    let is_free_of_state = match step.command.form {
        Form::Track(_) => step.command.has(Trait::Numeric),
        Form::Test(_) | Form::Unwrap(_) | Form::Join(_) => true,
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
        Some(Rewrite::Reversibly | Rewrite::FromTheEnd | Rewrite::Lent { .. }) => false,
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
    stages[..end].iter().any(|stage| stage.step.may_stop())
}

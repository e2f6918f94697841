//! Finds out whether the steps ahead need only a few items at one end.

use super::stage::{Attempt, Obstacle, Rewrite, Window};
use crate::chain::{
    command::{Form, Shape, Special, Trait},
    model::Step,
};

/// Whether the loop after it could skip items, or take them in another order, without changing what it does.
pub fn is_silent(step: &Step) -> bool {
    match step.input {
        Shape::Many => step.command.has(Trait::Silent),
        Shape::Maybe => !step.command.is(Special::Flatten),
        Shape::One => true,
    }
}

/// Whether `steps` reach a `reverse`, `last` or `take_last` through steps that run none of the user's code, and that
/// can be applied from either end.
pub fn leads_to_the_end(steps: &[Step]) -> bool {
    let works_from_either_end = |step: &Step| {
        let (command, has_state) = (step.command, matches!(step.command.form, Form::Track(_)));
        let is_stateless = command.is_one_to_one() && (!has_state || command.has(Trait::Numeric));
        // Arithmetic may be overloaded, or may panic.
        let runs_other_code = step.effects.is_observable
            || !step.inner.is_empty()
            || matches!(command.form, Form::Join(_) | Form::Arithmetic(_));
        let is_adaptor = command.has(Trait::Reverses) || command.has(Trait::Adapts);
        step.output() == Shape::Many && (is_adaptor || is_stateless && !runs_other_code && !command.has(Trait::Costly))
    };
    let end = steps.iter().find(|step| !works_from_either_end(step));
    end.is_some_and(|step| step.command.is(Special::Reverse) || step.command.has(Trait::Back))
}

/// A sort that need not order the items which later steps never reach.
pub fn select<'a>(step: &Step, rest: &'a [Step]) -> Attempt<'a> {
    let wants_an_end = |step: &Step| step.command.has(Trait::Front) || step.command.has(Trait::Back);
    if !step.command.is_sort() || !rest.iter().any(wants_an_end) {
        return None;
    }
    let obstacle = |reason| Err(Obstacle { outcome: "in full", reason });
    Some(match front_window(rest).or_else(|| back_window(rest)) {
        // Selection compares in a closure, which neither could leave.
        _ if step.effects.escapes.any() => obstacle("a key has a `?` or an `.await`"),
        None => obstacle("a step before the end is taken may drop items, add some, or must see them all"),
        Some(window) if window.counted.is_empty() => Ok(Rewrite::OneScan { from_end: window.from_end }),
        Some(window) => Ok(Rewrite::TopK(window)),
    })
}

/// The steps stay in the plan, so one-to-one steps on the way still see exactly the items that are pulled.
pub fn front_window(steps: &[Step]) -> Option<Window<'_>> {
    let mut counted: Vec<&Step> = Vec::new();
    let mut steps = steps.iter().filter(|step| !step.command.is_one_to_one()).peekable();
    counted.extend(std::iter::from_fn(|| steps.next_if(|step| step.command.has(Trait::Skips))));
    steps.next().filter(|step| step.command.has(Trait::Front)).map(|step| ending_in(step, counted))
}

/// Steps on the way would see every item, so they must be silent.
fn back_window(steps: &[Step]) -> Option<Window<'_>> {
    let at = steps.iter().position(|step| !is_silent(step))?;
    let window = match &steps[at] {
        step if step.command.has(Trait::Back) => ending_in(step, Vec::new()),
        step if step.command.is(Special::Reverse) => front_window(&steps[at + 1..])?,
        _ => return None,
    };
    Some(Window { from_end: true, ..window })
}

fn ending_in<'a>(step: &'a Step, mut counted: Vec<&'a Step>) -> Window<'a> {
    counted.extend(Some(step).filter(|step| !step.command.parameters.is_empty()));
    Window { from_end: false, counted, extra: usize::from(step.output() == Shape::Maybe) }
}

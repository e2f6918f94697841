//! Finds out whether the steps ahead need only a few items at one end.

use super::stage::Window;
use crate::chain::{
    command::{Shape, Special, Trait},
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

/// The steps stay in the plan, so one-to-one steps on the way still see exactly the items that are pulled.
pub fn front_window(steps: &[Step]) -> Option<Window<'_>> {
    let mut counted: Vec<&Step> = Vec::new();
    let mut steps = steps.iter().filter(|step| !step.command.is_one_to_one()).peekable();
    counted.extend(std::iter::from_fn(|| steps.next_if(|step| step.command.has(Trait::Skips))));
    steps.next().filter(|step| step.command.has(Trait::Front)).map(|step| ending_in(step, counted))
}

/// Steps on the way would see every item, so they must be silent.
pub fn back_window(steps: &[Step]) -> Option<Window<'_>> {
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

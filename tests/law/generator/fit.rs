//! Finds the rows and the types with which a list of commands makes a well-typed chain.

use crate::{
    commands::{Note, ROWS, Row, Shape},
    types::{Bindings, Tokens},
};

#[derive(Clone)]
pub struct Step {
    pub row: &'static Row,
    pub bindings: Bindings,
    /// What the chain holds after this step.
    pub shape: Shape,
    pub item: Tokens,
}

pub struct Chain {
    pub source: Tokens,
    pub steps: Vec<Step>,
}

/// One step of a chain: any row of a command, or one row.
pub type Choices = Vec<&'static Row>;

pub fn rows_of(command: &str) -> Choices {
    ROWS.iter().filter(|row| row.name() == command).collect()
}

impl Chain {
    /// The first chain that fits. `turn` varies the type of its items.
    pub fn fit(choices: &[Choices], turn: usize) -> Option<Chain> {
        let patterns = choices.iter().flatten().map(|row| row.input);
        let filled = |pattern| {
            Bindings::default().completions(pattern, turn).into_iter().map(move |bindings| bindings.fill_type(pattern))
        };
        patterns.flat_map(filled).filter(|source| Bindings::matching("V", source).is_some()).find_map(|source| {
            let steps = continued(Vec::new(), Shape::Many, &source, choices, turn)?;
            Some(Chain { source, steps })
        })
    }

    pub fn has(&self, note: Note) -> bool {
        has(&self.steps, note)
    }

    pub fn last(&self) -> &Step {
        self.steps.last().expect("a chain has steps")
    }
}

impl Step {
    /// The type of a chain that ends here.
    pub fn result(&self) -> Tokens {
        let pattern = match self.shape {
            Shape::Maybe => "Option<T>",
            Shape::One => "T",
            _ => "Vec<T>",
        };
        Bindings::default().with("T", &self.item).fill_type(pattern)
    }
}

fn has(steps: &[Step], note: Note) -> bool {
    steps.iter().any(|step| step.row.notes.contains(&note))
}

fn continued(steps: Vec<Step>, shape: Shape, item: &Tokens, rest: &[Choices], turn: usize) -> Option<Vec<Step>> {
    let Some((choices, rest)) = rest.split_first() else { return is_allowed(&steps).then_some(steps) };
    let takes_shape = |row: &&&Row| shape != Shape::Lazy && [shape, Shape::Any].contains(&row.takes);
    choices.iter().filter(takes_shape).find_map(|row| {
        let shape = if row.gives == Shape::Any { shape } else { row.gives };
        Bindings::matching(row.input, item)?.completions(row.output, turn).into_iter().find_map(|bindings| {
            let item = bindings.fill_type(row.output);
            let step = Step { row, bindings, shape, item: item.clone() };
            continued([&steps[..], &[step]].concat(), shape, &item, rest, turn)
        })
    })
}

/// Leaves out an `.await` after `par`, which `chain!` refuses, and a `return_if` whose value the tests cannot make.
fn is_allowed(steps: &[Step]) -> bool {
    let Some(last) = steps.last() else { return false };
    let has_sample = last.shape != Shape::Lazy && Bindings::matching("V", &last.result()).is_some();
    let awaits_on_the_pool =
        (0..steps.len()).any(|at| has(&steps[..at], Note::Parallel) && has(&steps[at..], Note::Awaits));
    !awaits_on_the_pool && (has_sample || !has(steps, Note::Returns))
}

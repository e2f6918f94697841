//! Writes the tests of some chains as Rust.

use crate::{
    commands::{Note, Shape},
    fit::{Chain, Step},
    types::{Bindings, Tokens},
};
use std::collections::BTreeMap;

const IMPORTS: &str = "use futures_executor::{block_on, block_on_stream};
use itertools::Itertools;
use pipewright::{Tree, prelude::*, text};
use pipewright_law::{model::*, *};
use std::{cmp::Reverse, future::ready, iter, time::Duration};
";

#[derive(Default)]
pub struct File {
    /// The number of each model, by its code. One serves every chain that has the same step on the same type.
    models: BTreeMap<String, usize>,
    tests: String,
}

impl File {
    /// Adds one test of `checks`, which come from `check` and `check_in_groups`.
    pub fn test(&mut self, name: &str, checks: &[String]) {
        self.tests += &format!("mod {name} {{\nuse super::*;\n#[test]\nfn holds() {{\n{}\n}}\n}}\n", checks.join("\n"));
    }

    pub fn finish(self) -> String {
        let models: String = self.models.iter().map(|(code, number)| format!("fn model_{number}{code}\n")).collect();
        format!("#[allow(unused, clippy::all)]\nmod law {{\n{IMPORTS}{models}{}}}\n", self.tests)
    }

    pub fn check(&mut self, chain: &Chain) -> String {
        let mut planned = format!("chain!({}, {})", source(chain), steps(chain));
        planned = match (chain.last().shape == Shape::Lazy, chain.has(Note::Awaits)) {
            (true, true) => format!("all(block_on_stream(Box::pin({planned})))"),
            (true, false) => format!("all({planned})"),
            (false, true) => format!("block_on(async {{ {planned} }})"),
            (false, false) => planned,
        };
        let is_fused = |[a, b]: &[Step; 2]| a.row.notes.contains(&Note::Groups) && b.row.notes.contains(&Note::Fuses);
        let promise = if chain.has(Note::Parallel) {
            "Parallel"
        } else if chain.has(Note::Awaits) || chain.steps.array_windows().any(is_fused) {
            "Result"
        } else {
            "Everything"
        };
        call(chain, promise, &planned, &self.modelled(chain))
    }

    /// The chain as the steps of an `each_value`, alone or after `par`.
    pub fn check_in_groups(&mut self, chain: &Chain, is_parallel: bool) -> String {
        let (par, promise) = if is_parallel { ("par, ", "Parallel") } else { ("", "Result") };
        let planned =
            format!("chain!({}, {par}group_by(rank(&it) as i64), each_value({}))", source(chain), steps(chain));
        let groups = "groups(listed(source), &|item| rank(item) as i64).into_iter()";
        call(chain, promise, &planned, &format!("all({groups}.map(|(key, source)| (key, {})))", self.modelled(chain)))
    }

    fn modelled(&mut self, chain: &Chain) -> String {
        let (mut items, mut input) = ("listed(source)".to_owned(), &chain.source);
        for (index, step) in chain.steps.iter().enumerate() {
            items = format!("model_{}({items}, c[{index}])", self.model(step, input));
            items += if step.row.notes.contains(&Note::Returns) { "?" } else { "" };
            input = &step.item;
        }
        let result = match chain.last().shape {
            Shape::Maybe => format!("{items}.next()"),
            Shape::One => format!("{items}.next().unwrap()"),
            _ => format!("all({items})"),
        };
        if chain.has(Note::Returns) { format!("(|| Some({result}))().unwrap_or(Sample::sample(3))") } else { result }
    }

    fn model(&mut self, step: &Step, input: &Tokens) -> usize {
        let mut body = step.bindings.fill(step.row.model).concat();
        if step.row.gives == Shape::One {
            body = format!("iter::once::<{}>({body})", step.item.concat());
        }
        let (mut body, mut output) =
            (format!("Box::new(IntoIterator::into_iter({body}))"), format!("Items<'a, {}>", step.item.concat()));
        if step.row.notes.contains(&Note::Returns) {
            (body, output) = (format!("Some({body})"), format!("Option<{output}>"));
        }
        let code = format!("<'a>(mut items: Items<'a, {}>, c: &'a Spy) -> {output} {{ {body} }}", input.concat());
        let next = self.models.len();
        *self.models.entry(code).or_insert(next)
    }
}

/// Plain items are borrowed, which lets the planner use the slice.
fn source(chain: &Chain) -> &'static str {
    let is_owned = chain.source.iter().any(|token| matches!(*token, "String" | "Row" | "Vec" | "Result"));
    if is_owned { "source" } else { "&source" }
}

fn steps(chain: &Chain) -> String {
    let result = chain.last().result();
    let written = |(step, spy): (&Step, &'static str)| {
        Bindings::with(step.bindings.clone(), "c", &[spy]).with("RESULT", &result).fill(step.row.step).concat()
    };
    chain.steps.iter().zip(["c[0]", "c[1]", "c[2]", "c[3]", "c[4]"]).map(written).collect::<Vec<_>>().join(", ")
}

fn call(chain: &Chain, promise: &str, planned: &str, modelled: &str) -> String {
    let longest = [(Note::Tiny, 3), (Note::Short, 9)].into_iter().find_map(|(note, n)| chain.has(note).then_some(n));
    let (longest, item) = (longest.unwrap_or(20_000), chain.source.concat());
    let name = format!("{planned} on {item}");
    format!(
        "check::<{item}>({name:?}, Promise::{promise}, {longest},\n|source, c| show(&{planned}),\n|source, c| show(&{modelled}));"
    )
}

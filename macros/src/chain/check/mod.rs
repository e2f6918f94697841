//! Checks the steps against the command table.

mod arguments;
mod checker;
mod escapes;
mod format;
mod functions;
mod keys;
mod messages;
mod moves;
mod records;
mod source;
mod variables;
mod writes;

use super::{
    Words,
    command::{Command, Form, Kind, Shape, Special, Trait},
    model::{Chain, Effects, Escapes, Origin, Step},
    parse::{self, RawChain, RawStep},
    table,
};
use crate::{collect::Collect, diagnostics::Diagnostics};
use checker::Checker;
use messages::{feature_is_off, unknown_command, wrong_shape};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

/// What the chain holds, and which step made it so. After an unknown step the shape is unknown too.
#[derive(Clone, Copy)]
struct Holding {
    shape: Option<Shape>,
    since: Option<&'static str>,
}

const MANY: Holding = Holding { shape: Some(Shape::Many), since: None };

/// With mistakes, this is the chain up to the first of them.
pub fn chain(raw: RawChain, diagnostics: &mut Diagnostics) -> Option<Chain> {
    let source = raw.source.and_then(|source| source::check(source, diagnostics));
    let closure_kind = source.as_ref().and_then(|source| match source.origin {
        Origin::Parameter(_) => Some("a reusable chain"),
        Origin::Live(_) => Some("a live chain"),
        _ => None,
    });
    let is_reusable = closure_kind.is_some();
    let mut checker = Checker {
        diagnostics,
        all_tokens: raw.all_tokens,
        is_reusable,
        is_lazy: false,
        moved: Vec::new(),
        records: Vec::new(),
        arguments_named: 0,
    };
    let steps = checker.chain(raw.steps, Holding { shape: source.as_ref().map(|source| source.shape), since: None });
    if let Some(place) = closure_kind {
        // A chain that ends in `iter` awaits inside the stream that it gives, not in the closure.
        let is_lazy = steps.last().is_some_and(|step| step.command.is(Special::Iter));
        let of_step = |step: &Step| if is_lazy { Escapes::default() } else { step.effects.escapes };
        checker.forbid_escapes(steps.iter().map(|step| of_step(step).or(step.effects.escapes_once)), place);
    }
    let source = source.filter(|_| !is_reusable || checker.diagnostics.is_empty())?;
    Some(Chain { source, steps, moved: checker.moved, records: checker.records })
}

impl Checker<'_> {
    fn chain(&mut self, raw: Vec<Option<RawStep>>, holding: Holding) -> Vec<Step> {
        let is_lazy = matches!(raw.last(), Some(Some(step)) if table::names(&step.name, Special::Iter));
        let outer = std::mem::replace(&mut self.is_lazy, is_lazy);
        let mut steps = self.steps(raw, holding, is_lazy);
        self.is_lazy = outer;
        let before = self.diagnostics.len();
        if is_lazy {
            self.check_lazy(&steps);
        }
        if self.diagnostics.len() > before {
            steps.clear();
        }
        steps
    }

    fn check_lazy(&mut self, steps: &[Step]) {
        let tries = steps.iter().map(|step| Escapes { awaits: None, ..step.effects.escapes });
        self.forbid_escapes(tries, "a chain that ends in `iter`");
        if let Some(span) = steps.iter().find_map(|step| step.effects.escapes.awaits)
            && cfg!(not(feature = "async"))
        {
            self.diagnostics
                .at(span, format!("`iter` after `.await` gives a `Stream`, so {}", feature_is_off("iter", "async")));
        }
        if let Some(step) = steps.iter().find(|step| step.command.is(Special::ReturnIf)) {
            self.diagnostics.at(step.span, "`return_if` cannot end a chain that gives an iterator; remove `iter`");
        }
    }

    fn steps(&mut self, raw: Vec<Option<RawStep>>, mut holding: Holding, may_end_in_iter: bool) -> Vec<Step> {
        let count = raw.len();
        let (mut checked, mut is_parallel) = (Vec::new(), false);
        for (index, raw) in raw.into_iter().enumerate() {
            let before = self.diagnostics.len();
            let step = raw.and_then(|raw| {
                if table::names(&raw.name, Special::Iter) && !(may_end_in_iter && index + 1 == count) {
                    self.diagnostics.at(raw.name.span(), "`iter` can only be the last step of a chain; remove it here");
                    return None;
                }
                self.step(raw, holding)
            });
            if let Some(step) = &step {
                let sees_everything = step.command.is(Special::Then) || step.command.is(Special::ReturnIf);
                if is_parallel && step.input == Shape::Many && !sees_everything {
                    self.forbid_escapes([step.effects.escapes].into_iter(), "a step after `par`");
                }
                is_parallel |= step.command.is(Special::Par);
            }
            holding = match &step {
                Some(step) if self.diagnostics.len() == before && holding.shape.is_some() => {
                    let shape = step.output();
                    Holding {
                        shape: Some(shape),
                        since: if shape == step.input { holding.since } else { Some(step.command.name) },
                    }
                }
                Some(step) => Holding { shape: step.command.gives, since: Some(step.command.name) },
                None => Holding { shape: None, since: None },
            };
            checked.push(step.filter(|_| self.diagnostics.len() == before));
        }
        let mut steps = checked.into_iter().map_while(|step| step).collect_vec();
        writes::mark_lost(&mut steps);
        steps
    }

    fn step(&mut self, raw: RawStep, holding: Holding) -> Option<Step> {
        let span = raw.name.span();
        let command = self.command(&raw.name)?;
        if let Some(shape) = holding.shape.filter(|shape| !command.takes.contains(shape)) {
            self.diagnostics.at(span, wrong_shape(command, shape, holding.since));
        }
        if raw.type_argument.is_some() && !command.is(Special::Collect) {
            let remedy =
                if command.has(Trait::Numeric) { "; for another type, convert the items first with `map`" } else { "" };
            self.diagnostics.at(span, format!("`{}` takes no type: write `{}`{remedy}", command.name, command.usage()));
        }
        let mut step = Step {
            command,
            span,
            input: holding.shape.unwrap_or(command.takes[0]),
            arguments: Vec::new(),
            type_argument: raw.type_argument,
            inner: Vec::new(),
            record: None,
            feeds_a_write: false,
            variables: Vec::new(),
            effects: Effects { is_observable: command.has(Trait::Writes), ..Effects::default() },
        };
        match command.parameters.first().map(|parameter| parameter.kind) {
            Some(Kind::Steps) if !raw.arguments.is_empty() => {
                let raw = parse::steps(raw.arguments, self.diagnostics);
                step.inner.push(self.chain(raw, MANY));
            }
            Some(Kind::Branch) if !raw.arguments.is_empty() => self.branches(&mut step, raw.arguments),
            _ => self.arguments(&mut step, raw.arguments),
        }
        if matches!(command.form, Form::Paced(_)) {
            step.effects.escapes.awaits = Some(span);
        }
        absorb_inner_effects(&mut step);
        Some(step)
    }

    fn command(&mut self, name: &Ident) -> Option<&'static Command> {
        let written = name.to_string();
        let Some(command) = table::find(&written) else {
            self.diagnostics.offer(name, Words::Commands as usize);
            self.diagnostics.at(name.span(), unknown_command(&written));
            return None;
        };
        if let Some((feature, false)) = command.feature {
            self.diagnostics.at(name.span(), feature_is_off(&written, feature));
        }
        Some(command)
    }

    fn branches(&mut self, step: &mut Step, tokens: TokenStream) {
        let branches = self.named_branches(step, &tokens.into_iter().collect_vec());
        let branch = |tokens: Vec<TokenTree>| {
            let raw = match &tokens[..] {
                [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => {
                    parse::steps(group.stream(), self.diagnostics)
                }
                _ => vec![parse::step(tokens, self.diagnostics)],
            };
            self.steps(raw, MANY, false)
        };
        step.inner = branches.into_iter().map(branch).collect_vec();
    }
}

fn absorb_inner_effects(step: &mut Step) {
    let is_fork = step.command.is(Special::Fork);
    let is_lazy = step.inner.iter().flatten().any(|inner| inner.command.is(Special::Iter));
    step.variables.extend(step.inner.iter().flatten().flat_map(|inner| &inner.variables).cloned());
    let effects = &mut step.effects;
    for inner in step.inner.iter().flatten().map(|inner| inner.effects) {
        if !is_lazy {
            effects.escapes = effects.escapes.or(inner.escapes);
        }
        effects.is_observable |= inner.is_observable;
        // A fork's arguments are evaluated with the chain's own; those of an `each` are evaluated for each item.
        if is_fork {
            effects.escapes_once = effects.escapes_once.or(inner.escapes_once);
            effects.has_tied_arguments |= inner.has_tied_arguments;
        } else {
            effects.escapes = effects.escapes.or(inner.escapes_once);
        }
    }
}

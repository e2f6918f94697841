//! Holds the steps against the command table.

mod arguments;
mod escapes;
mod format;
mod functions;
mod keys;
mod moves;
mod source;
mod variables;

use super::{
    command::{Command, Form, Kind, Shape, Special, Trait},
    model::{Chain, Effects, Escapes, Origin, Step, output_shape},
    parse::{self, RawChain, RawStep},
    table::{self, COMMANDS, FOREIGN_NAMES},
};
use crate::diagnostics::{Diagnostics, nearest};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

struct Checker<'a> {
    diagnostics: &'a mut Diagnostics,
    all_tokens: TokenStream,
    is_reusable: bool,
    /// Whether the chain being checked ends in `iter`, and so must own its arguments.
    is_lazy: bool,
    moved: Vec<Ident>,
    arguments_named: usize,
}

/// What the chain holds, and which step made it so. A misspelt step leaves no shape to complain about.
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
        arguments_named: 0,
    };
    let steps = checker.chain(raw.steps, Holding { shape: source.as_ref().map(|source| source.shape), since: None });
    if let Some(place) = closure_kind {
        // The awaits of a chain that ends in `iter` are its stream's.
        let is_lazy = steps.last().is_some_and(|step| step.command.is(Special::Iter));
        let of_step = |step: &Step| if is_lazy { Escapes::default() } else { step.effects.escapes };
        checker.refuse(steps.iter().map(|step| of_step(step).or(step.effects.escapes_once)), place);
    }
    let source = source.filter(|_| !is_reusable || checker.diagnostics.is_empty())?;
    Some(Chain { source, steps, moved: checker.moved })
}

impl Checker<'_> {
    fn chain(&mut self, raw: Vec<Option<RawStep>>, holding: Holding) -> Vec<Step> {
        let is_lazy = matches!(raw.last(), Some(Some(step)) if step.name == "iter");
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
        self.refuse(tries, "a chain that ends in `iter`");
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
                if raw.name == "iter" && !(may_end_in_iter && index + 1 == count) {
                    self.diagnostics.at(raw.name.span(), "`iter` can only be the last step of a chain; remove it here");
                    return None;
                }
                self.step(raw, holding)
            });
            if let Some(step) = &step {
                let sees_everything = step.command.is(Special::Then) || step.command.is(Special::ReturnIf);
                if is_parallel && step.input == Shape::Many && !sees_everything {
                    self.refuse([step.effects.escapes].into_iter(), "a step after `par`");
                }
                is_parallel |= step.command.is(Special::Par);
            }
            holding = match &step {
                Some(step) if self.diagnostics.len() == before && holding.shape.is_some() => {
                    let shape = output_shape(step.command, step.input);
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
        checked.into_iter().map_while(|step| step).collect()
    }

    fn step(&mut self, raw: RawStep, holding: Holding) -> Option<Step> {
        let span = raw.name.span();
        let command = self.command(&raw.name)?;
        if let Some(shape) = holding.shape.filter(|shape| !command.takes.contains(shape)) {
            self.diagnostics.at(span, wrong_shape(command, shape, holding.since));
        }
        if raw.type_argument.is_some() && !command.is(Special::Collect) {
            self.diagnostics.at(span, format!("`{}` takes no type: write `{}`", command.name, command.usage()));
        }
        let mut step = Step {
            command,
            span,
            input: holding.shape.unwrap_or(command.takes[0]),
            arguments: Vec::new(),
            type_argument: raw.type_argument,
            inner: Vec::new(),
            variables: variables::mentioned(raw.arguments.clone()),
            effects: Effects { is_observable: command.has(Trait::Writes), ..Effects::default() },
        };
        match command.parameters.first().map(|parameter| parameter.kind) {
            Some(Kind::Steps) if !raw.arguments.is_empty() => {
                let raw = parse::steps(raw.arguments, self.diagnostics);
                step.inner.push(self.chain(raw, MANY));
            }
            Some(Kind::Branch) if !raw.arguments.is_empty() => step.inner = self.branches(raw.arguments),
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
            self.diagnostics.at(name.span(), unknown_command(&written));
            return None;
        };
        if let Some((feature, false)) = command.feature {
            self.diagnostics.at(name.span(), feature_is_off(&written, feature));
        }
        Some(command)
    }

    fn branches(&mut self, tokens: TokenStream) -> Vec<Vec<Step>> {
        let branch = |tokens: Vec<TokenTree>| {
            let raw = match &tokens[..] {
                [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => {
                    parse::steps(group.stream(), self.diagnostics)
                }
                _ => vec![parse::step(tokens, self.diagnostics)],
            };
            self.steps(raw, MANY, false)
        };
        parse::split_steps(&tokens.into_iter().collect::<Vec<_>>()).into_iter().map(branch).collect()
    }

    /// Reports each `?` and `.await` in code that runs where the enclosing function cannot be left or suspended.
    fn refuse(&mut self, all: impl Iterator<Item = Escapes>, place: &str) {
        for escapes in all {
            if let Some(span) = escapes.tries {
                let remedy = "keep the `Result` as the item and end the chain with `try_collect`";
                self.diagnostics.at(span, format!("`?` cannot leave the function from {place}; {remedy}"));
            }
            if let Some(span) = escapes.awaits {
                let remedy = "do the waiting in a chain of its own, in an async function or block";
                self.diagnostics.at(span, format!("this needs `.await`, which cannot be used in {place}; {remedy}"));
            }
        }
    }
}

fn absorb_inner_effects(step: &mut Step) {
    let is_fork = step.command.is(Special::Fork);
    let is_lazy = step.inner.iter().flatten().any(|inner| inner.command.is(Special::Iter));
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

fn feature_is_off(name: &str, feature: &str) -> String {
    format!("`{name}` needs the `{feature}` feature: add `features = [\"{feature}\"]` to pipewright in Cargo.toml")
}

fn unknown_command(written: &str) -> String {
    let foreign = FOREIGN_NAMES.iter().find(|(foreign, _)| *foreign == written).map(|(_, ours)| *ours);
    let names = || COMMANDS.iter().map(|command| command.name);
    let unfinished = || names().find(|name| name.starts_with(written));
    match foreign.or_else(|| nearest(written, names())).or_else(unfinished).and_then(table::find) {
        Some(command) => format!("there is no command `{written}`; did you mean `{}`?", command.usage()),
        None => format!(
            "there is no command `{written}`; your own function goes in `map({written})` for each item, \
             or in `then({written})` for all of them"
        ),
    }
}

fn wrong_shape(command: &Command, shape: Shape, since: Option<&str>) -> String {
    let needs = match command.takes {
        [Shape::Maybe] => "a maybe, such as `find` and `first` give",
        [Shape::Many, Shape::Maybe] => "many items or a maybe",
        _ => "many items",
    };
    let holds = match shape {
        Shape::Many => "many items",
        Shape::Maybe => "a maybe (an `Option`)",
        Shape::One => "one value",
    };
    let remedy = match (command.takes, shape) {
        ([Shape::Maybe], Shape::Many) => "for items that are `Option`s, write `map(it.unwrap_or(x))`",
        ([Shape::Maybe], _) => "for a value that is an `Option`, write `then(it.unwrap_or(x))`",
        (_, Shape::Maybe) => {
            "`flatten` opens a maybe that holds a sequence, and `then(it), flatten` gives its 0 or 1 items"
        }
        _ => "if that value is a sequence, put `flatten` before this step",
    };
    let since = since.map_or_else(|| "here".to_string(), |step| format!("after `{step}`"));
    format!("`{}` needs {needs}, but {since} the chain holds {holds}; {remedy}", command.name)
}

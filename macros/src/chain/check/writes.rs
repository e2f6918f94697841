//! Finds a write to a plucked field that nothing reads, as in `pluck(count), for_each(it += 1)`.
//!
//! `pluck` copies a plain field, so on `&mut` items the user means to change the original and would not.

use crate::{
    chain::{
        command::{Form, Input, Special, Trait},
        model::{Function, OverIt, Step},
        tokens::{after_place, any_token, is_punct, is_word, method_name, starts_with_assignment},
    },
    collect::Collect,
};
use proc_macro2::{Ident, TokenStream, TokenTree};

/// How the methods start that change a plain value in place.
const CHANGING_METHODS: [&str; 8] =
    ["as_mut", "clone_from", "get_or_insert", "insert", "iter_mut", "make_ascii", "replace", "take"];

pub fn mark_lost(steps: &mut [Step]) {
    for at in 0..steps.len() {
        if steps[at].command.form == Form::Each(Input::Fields) {
            let rest = &steps[at + 1..];
            let seeing =
                &rest[..rest.iter().position(|step| !passes_items_on(step)).map_or(rest.len(), |last| last + 1)];
            let is_lost = seeing.iter().flat_map(Step::functions).any(|function| match function {
                Function::Expression(OverIt { it: Some(it), code }) => ends_in_a_write(code.clone(), it),
                Function::Closure(closure) => match &closure.clone().into_iter().collect_vec()[..] {
                    [_, keyword, TokenTree::Ident(name), body @ ..] if is_word(Some(keyword), "mut") => {
                        ends_in_a_write(body.iter().cloned().collect_tokens(), name)
                    }
                    _ => false,
                },
                _ => false,
            });
            steps[at].feeds_a_write = is_lost;
        }
    }
}

fn passes_items_on(step: &Step) -> bool {
    let command = step.command;
    command.is_sort()
        || command.has(Trait::Back)
        || command.form == Form::Track(Input::Item) && command.has(Trait::Reverses)
        || matches!(command.form, Form::Test(_) | Form::Gate(_) | Form::Look(_))
        || matches!(command.form, Form::Special(Special::Par | Special::Reverse | Special::SkipWhile | Special::Log))
}

/// Whether the last statement that mentions `it` changes it.
fn ends_in_a_write(code: TokenStream, it: &Ident) -> bool {
    let tokens = code.into_iter().collect_vec();
    let mentions = |statement: &&[TokenTree]| {
        any_token(statement.iter().cloned().collect_tokens(), &mut |token| match token {
            TokenTree::Literal(text) => text.to_string().contains(&format!("{{{it}")),
            _ => matches!(token, TokenTree::Ident(name) if name == it),
        })
    };
    let Some(statement) = tokens.rsplit(|token| is_punct(token, ';')).find(mentions) else { return false };
    // A loop may read on its next turn what it wrote on this one.
    if statement.iter().any(|token| ["for", "loop", "while"].iter().any(|word| is_word(Some(token), word))) {
        return false;
    }
    statement.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => ends_in_a_write(group.stream(), it),
        TokenTree::Ident(name) if name == it => {
            let (before, after) = (statement[..at].last(), after_place(&statement[at + 1..]));
            let is_changing = |method: &Ident| {
                let method = method.to_string();
                method.ends_with("_assign") || CHANGING_METHODS.iter().any(|start| method.starts_with(start))
            };
            let is_other =
                is_word(before, "let") || before.is_some_and(|token| is_punct(token, '*') || is_punct(token, '.'));
            !is_other
                && (is_word(before, "mut")
                    || starts_with_assignment(after)
                    || method_name(after).is_some_and(is_changing))
        }
        _ => false,
    })
}

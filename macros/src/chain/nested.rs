//! What one chain must know about another that is written inside one of its steps.

use super::{
    command::{Form, Kind, Special},
    parse, table,
    tokens::is_punct,
};
use crate::collect::Collect;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

/// Whether `group`, after the tokens `before`, is the input of a `chain!` that ends in `iter`.
pub fn is_lazy_chain(before: &[TokenTree], group: &Group) -> bool {
    matches!(before, [.., TokenTree::Ident(name), bang] if name == "chain" && is_punct(bang, '!'))
        && ends_in_iter(group.stream())
}

pub fn ends_in_iter(input: TokenStream) -> bool {
    let parts = parse::arguments(input);
    parts.len() > 1 && parts.last().is_some_and(|last| table::names(&last.tokens, Special::Iter))
}

/// Where a chain awaits with no `.await` in its tokens: at its `stream`, or at a step that waits.
pub fn hidden_await(input: TokenStream) -> Option<Span> {
    parse::arguments(input).into_iter().enumerate().find_map(|(at, part)| {
        let tokens = part.tokens.into_iter().collect_vec();
        let [TokenTree::Ident(name), TokenTree::Group(arguments)] = &tokens[..] else { return None };
        if at == 0 {
            return (name == "stream").then(|| name.span());
        }
        step_await(name, arguments.stream())
    })
}

fn step_await(name: &Ident, arguments: TokenStream) -> Option<Span> {
    let command = table::find(&name.to_string())?;
    match command.parameters.first()?.kind {
        _ if matches!(command.form, Form::Paced(_)) => Some(name.span()),
        Kind::Steps | Kind::Branch => inner_await(arguments),
        _ => None,
    }
}

fn inner_await(steps: TokenStream) -> Option<Span> {
    parse::split_steps(&steps.into_iter().collect_vec()).iter().find_map(|step| {
        match &step[parse::field_name(step).map_or(0, |_| 2)..] {
            [TokenTree::Ident(name), TokenTree::Group(arguments)] => step_await(name, arguments.stream()),
            [TokenTree::Group(branch)] => inner_await(branch.stream()),
            _ => None,
        }
    })
}

//! Guesses, from tokens alone, which of the user's variables a step reads or changes.

use crate::{
    chain::{
        command::Kind,
        model::Variable,
        tokens::{after_place, is_punct, is_word, method_name, starts_with_assignment},
    },
    collect::Collect,
};
use proc_macro2::{TokenStream, TokenTree};

/// A call of any other method may change its receiver.
const READING_METHODS: [&str; 9] =
    ["as_ref", "as_str", "borrow", "clone", "contains", "contains_key", "get", "iter", "len"];

/// The names of fields, in `pluck(name)` and before the `=` of `set` and `record`, are not variables.
pub fn in_argument(tokens: TokenStream, kind: Option<Kind>) -> Vec<Variable> {
    match kind {
        Some(Kind::Field) => Vec::new(),
        Some(Kind::Assignment | Kind::Named) => {
            mentioned(tokens.into_iter().skip_while(|token| !is_punct(token, '=')).collect_tokens())
        }
        _ => mentioned(tokens),
    }
}

fn mentioned(tokens: TokenStream) -> Vec<Variable> {
    let tokens = tokens.into_iter().collect_vec();
    let of_token = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => mentioned(group.stream()),
        TokenTree::Ident(name) if name != "it" && !is_member(&tokens[..at]) && !is_in_path(&tokens, at) => {
            let is_lent_mutably = is_word(tokens[..at].last(), "mut");
            vec![Variable { name: name.to_string(), may_change: is_lent_mutably || changes(&tokens[at + 1..]) }]
        }
        // A format string may name variables.
        TokenTree::Literal(text) => {
            let name = |part: &str| part.split(['}', ':']).next().unwrap_or_default().into();
            text.to_string()
                .split('{')
                .skip(1)
                .map(|part| Variable { name: name(part), may_change: false })
                .collect_vec()
        }
        _ => Vec::new(),
    };
    tokens.iter().enumerate().flat_map(of_token).collect_vec()
}

fn is_member(before: &[TokenTree]) -> bool {
    matches!(before, [.., other, dot] if is_punct(dot, '.') && !is_punct(other, '.'))
}

fn is_in_path(tokens: &[TokenTree], at: usize) -> bool {
    let are_colons = |pair: &[TokenTree]| pair.iter().all(|token| is_punct(token, ':'));
    tokens.get(at + 1..at + 3).is_some_and(are_colons)
        || tokens[..at].last_chunk::<2>().is_some_and(|pair| are_colons(pair))
}

/// Whether what follows a variable assigns to it, or to a part of it, or calls a method that may.
fn changes(after: &[TokenTree]) -> bool {
    let after = after_place(after);
    method_name(after)
        .map_or_else(|| starts_with_assignment(after), |method| !READING_METHODS.iter().any(|name| method == name))
}

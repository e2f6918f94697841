//! Splits the input into a source and steps, without judging them.

use super::{
    Words,
    tokens::{is_punct, unwrapped, with_visible_precedence},
};
use crate::{collect::Collect, diagnostics::Diagnostics};
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::Expr;

pub struct RawChain {
    pub all_tokens: TokenStream,
    pub source: Option<Code>,
    pub steps: Vec<Option<RawStep>>,
}

pub struct RawStep {
    pub name: Ident,
    /// The `C` of `collect::<C>()`.
    pub type_argument: Option<TokenStream>,
    pub arguments: TokenStream,
}

/// One of the user's expressions.
pub struct Code {
    pub tokens: TokenStream,
    /// `None` if it does not parse. It is then passed on as it is, for the compiler to report or complete.
    pub expr: Option<Expr>,
    pub span: Span,
}

impl Code {
    pub fn new(tokens: TokenStream) -> Code {
        Code::of(tokens.into_iter().collect_vec())
    }

    fn of(tokens: Vec<TokenTree>) -> Code {
        let tokens = unwrapped(tokens);
        let span = tokens.first().map_or_else(Span::call_site, TokenTree::span);
        let tokens = tokens.into_iter().collect_tokens();
        Code { expr: syn::parse2(tokens.clone()).ok(), tokens, span }
    }
}

pub fn chain(input: TokenStream, diagnostics: &mut Diagnostics) -> RawChain {
    let all_tokens = with_visible_precedence(input);
    let tokens = all_tokens.clone().into_iter().collect_vec();
    let (source, rest) = first_expression(&tokens);
    let source = Some(source).filter(|source| !source.tokens.is_empty());
    if source.is_none() {
        diagnostics
            .at(Span::call_site(), "a chain starts with its source, as in `chain!(&items, filter(it > 0), sum)`");
    }
    RawChain { source, steps: steps_of(rest, diagnostics), all_tokens }
}

/// A step that is not even shaped like one is `None`.
pub fn steps(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Vec<Option<RawStep>> {
    steps_of(&tokens.into_iter().collect_vec(), diagnostics)
}

fn steps_of(tokens: &[TokenTree], diagnostics: &mut Diagnostics) -> Vec<Option<RawStep>> {
    split_steps(tokens).into_iter().map(|tokens| step(tokens, diagnostics)).collect_vec()
}

/// Splits at the commas that are not inside a `::<...>`. An empty step is given as its comma.
pub fn split_steps(mut tokens: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let mut steps = Vec::new();
    while !tokens.is_empty() {
        let name_end = if field_name(tokens).is_some() { 2 } else { 0 };
        let types_end = name_end + type_argument_end(&tokens[name_end..]).unwrap_or(0);
        let end = next_comma(tokens, types_end);
        steps.push(unwrapped(tokens[..end.max(1)].to_vec()));
        tokens = tokens.get(end + 1..).unwrap_or_default();
    }
    steps
}

/// The `name` of a leading `name = ...`.
pub fn field_name(tokens: &[TokenTree]) -> Option<Ident> {
    let [name, TokenTree::Punct(equals), rest @ ..] = tokens else { return None };
    let is_operator = equals.spacing() == Spacing::Joint
        && rest.first().is_some_and(|next| is_punct(next, '=') || is_punct(next, '>'));
    match &unwrapped(vec![name.clone()])[..] {
        [TokenTree::Ident(name)] if equals.as_char() == '=' && !is_operator => Some(name.clone()),
        _ => None,
    }
}

pub fn step(tokens: Vec<TokenTree>, diagnostics: &mut Diagnostics) -> Option<RawStep> {
    let types_end = type_argument_end(&tokens);
    let type_argument = types_end.map(|end| tokens[4..end - 1].iter().cloned().collect_tokens());
    let arguments = match tokens.get(types_end.unwrap_or(1)..) {
        Some([]) => Some(TokenStream::new()),
        Some([TokenTree::Group(group)]) if group.delimiter() == Delimiter::Parenthesis => Some(group.stream()),
        _ => None,
    };
    if let (Some(arguments), [TokenTree::Ident(name)]) = (arguments, &unwrapped(tokens.get(..1)?.to_vec())[..]) {
        return Some(RawStep { name: name.clone(), type_argument, arguments });
    }
    if let [TokenTree::Ident(name), ..] = &tokens[..] {
        diagnostics.offer(name, Words::Commands as usize);
    }
    let message = match &tokens[..] {
        [comma] if is_punct(comma, ',') => "a step is missing before this comma",
        [TokenTree::Ident(_), TokenTree::Ident(_), ..]
        | [TokenTree::Ident(_), TokenTree::Group(_), TokenTree::Ident(_), ..] => {
            "a comma is missing between these steps"
        }
        [TokenTree::Ident(_), TokenTree::Group(_), dot, ..] | [TokenTree::Ident(_), dot, ..] if is_punct(dot, '.') => {
            "steps are separated by commas, not dots; to call a method on the item, write `map(it.method())`"
        }
        _ => "expected a command, such as `sum` or `take(3)`; your own code goes in `map(f)` or `then(f)`",
    };
    diagnostics.on(tokens.into_iter().collect_tokens(), message);
    None
}

/// Where the `>` of a leading `name::<...>` ends.
fn type_argument_end(tokens: &[TokenTree]) -> Option<usize> {
    let [_, first, second, open, ..] = tokens else { return None };
    if !(is_punct(first, ':') && is_punct(second, ':') && is_punct(open, '<')) {
        return None;
    }
    let mut depth = 0;
    (3..tokens.len()).find_map(|index| {
        depth += i32::from(is_punct(&tokens[index], '<'));
        depth -= i32::from(is_punct(&tokens[index], '>') && !is_punct(&tokens[index - 1], '-'));
        (depth == 0).then_some(index + 1)
    })
}

pub fn arguments(tokens: TokenStream) -> Vec<Code> {
    let tokens = tokens.into_iter().collect_vec();
    let mut rest = &tokens[..];
    let mut arguments = Vec::new();
    while !rest.is_empty() {
        let (argument, after) = first_expression(rest);
        arguments.push(argument);
        rest = after;
    }
    arguments
}

/// A comma may be inside an expression, as in `|a, b| a + b`, so this takes the shortest run that parses.
pub fn first_expression(tokens: &[TokenTree]) -> (Code, &[TokenTree]) {
    let up_to = |end: usize| (Code::of(tokens[..end].to_vec()), tokens.get(end + 1..).unwrap_or_default());
    let first_comma = next_comma(tokens, 0);
    let mut end = first_comma;
    loop {
        let candidate = up_to(end);
        if candidate.0.expr.is_some() {
            return candidate;
        }
        if end == tokens.len() {
            return up_to(next_comma(tokens, closure_head_end(tokens).unwrap_or(first_comma)));
        }
        end = next_comma(tokens, end + 1);
    }
}

/// Where the second `|` of a leading closure is.
fn closure_head_end(tokens: &[TokenTree]) -> Option<usize> {
    is_punct(tokens.first()?, '|').then(|| (1..tokens.len()).find(|index| is_punct(&tokens[*index], '|')))?
}

fn next_comma(tokens: &[TokenTree], from: usize) -> usize {
    (from..tokens.len()).find(|index| is_punct(&tokens[*index], ',')).unwrap_or(tokens.len())
}

//! Work on raw tokens, which keeps half-typed input usable.

use crate::collect::Collect;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::{Expr, LitInt};

/// A span that shows at the user's token but resolves names inside the macro, and raises no lints.
pub fn generated_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// Whether `test` holds for a token at any depth.
pub fn any_token(tokens: TokenStream, test: &mut impl FnMut(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        token => test(&token),
    })
}

pub fn count_mentions(tokens: TokenStream, name: &Ident) -> usize {
    let mut count = 0;
    any_token(tokens, &mut |token| {
        count += usize::from(matches!(token, TokenTree::Ident(ident) if ident == name));
        false
    });
    count
}

/// The value of a literal that can be the size of a tuple.
pub fn tuple_size(tokens: &TokenStream) -> Option<usize> {
    syn::parse2::<LitInt>(tokens.clone()).ok()?.base10_parse().ok().filter(|size| (1..=12).contains(size))
}

/// What follows the fields and indices at the start of `tokens`, such as `.a[0].b`. A method call is not one of them.
pub fn after_place(tokens: &[TokenTree]) -> &[TokenTree] {
    match tokens {
        _ if method_name(tokens).is_some() => tokens,
        [dot, TokenTree::Ident(_) | TokenTree::Literal(_), rest @ ..] if is_punct(dot, '.') => after_place(rest),
        [TokenTree::Group(index), rest @ ..] if index.delimiter() == Delimiter::Bracket => after_place(rest),
        _ => tokens,
    }
}

/// The `name` of a leading `.name(..)` or `.name::<..>`.
pub fn method_name(tokens: &[TokenTree]) -> Option<&Ident> {
    let [dot, TokenTree::Ident(name), next, ..] = tokens else { return None };
    let is_call =
        is_punct(next, ':') || matches!(next, TokenTree::Group(call) if call.delimiter() == Delimiter::Parenthesis);
    (is_punct(dot, '.') && is_call).then_some(name)
}

/// Whether `tokens` start with `=`, `+=` or the like.
pub fn starts_with_assignment(tokens: &[TokenTree]) -> bool {
    let mut operator = String::new();
    for token in tokens {
        let TokenTree::Punct(punct) = token else { break };
        operator.push(punct.as_char());
        if punct.spacing() == Spacing::Alone {
            break;
        }
    }
    is_assignment(&operator)
}

pub fn is_assignment(operator: &str) -> bool {
    operator.ends_with('=') && !matches!(operator, "==" | "!=" | "<=" | ">=" | "..=")
}

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

/// Looks through the invisible group that `macro_rules!` puts around a fragment.
pub fn unwrapped(tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    match &tokens[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            unwrapped(group.stream().into_iter().collect_vec())
        }
        _ => tokens,
    }
}

pub fn regrouped(delimiter: Delimiter, stream: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, stream);
    group.set_span(span);
    group.into()
}

/// Puts parentheses around `macro_rules!` fragments that need them. The compiler forgets their invisible group once
/// they have passed through a procedural macro, and would read `$sum * 2` as `a + b * 2`.
pub fn with_visible_precedence(tokens: TokenStream) -> TokenStream {
    fn visit(tokens: TokenStream) -> Option<TokenStream> {
        let mut tokens = tokens.into_iter().collect_vec();
        let mut has_changed = false;
        for index in 0..tokens.len() {
            let TokenTree::Group(group) = &tokens[index] else { continue };
            let is_edge = |token: Option<&TokenTree>| token.is_none_or(|token| is_punct(token, ','));
            let stands_alone = is_edge(tokens[..index].last()) && is_edge(tokens.get(index + 1));
            let inner = visit(group.stream());
            tokens[index] = if group.delimiter() == Delimiter::None && !stands_alone && binds_loosely(group.stream()) {
                let inner = inner.unwrap_or_else(|| group.stream());
                regrouped(Delimiter::Parenthesis, inner, generated_at(group.span()))
            } else if let Some(inner) = inner {
                regrouped(group.delimiter(), inner, group.span())
            } else {
                continue;
            };
            has_changed = true;
        }
        has_changed.then(|| tokens.into_iter().collect_tokens())
    }
    visit(tokens.clone()).unwrap_or(tokens)
}

fn binds_loosely(tokens: TokenStream) -> bool {
    use Expr::{Assign, Binary, Cast, Closure, Range, Reference, Unary};
    matches!(syn::parse2(tokens), Ok(Assign(_) | Binary(_) | Cast(_) | Closure(_) | Range(_) | Reference(_) | Unary(_)))
}

/// Finds the name to bind the item to, and makes every `it` in `tokens` refer to it.
///
/// Each `macro_rules!` that the tokens came through has an `it` of its own. A format string cannot be changed
/// without changing its other names, so where one mentions `it`, that `it` is the one.
pub fn bind_it(tokens: TokenStream) -> (Option<Ident>, TokenStream) {
    let (mut in_text, mut in_code) = (None, Vec::new());
    any_token(tokens.clone(), &mut |token| {
        match token {
            TokenTree::Ident(ident) if ident == "it" => in_code.push(ident.span()),
            TokenTree::Literal(literal) if in_text.is_none() && formats_it(&literal.to_string()) => {
                in_text = Some(literal.span());
            }
            _ => {}
        }
        false
    });
    let Some(anchor) = in_text.or(in_code.first().copied()) else { return (None, tokens) };
    let is_only_mention = in_code.len() + usize::from(in_text.is_some()) == 1;
    (Some(Ident::new("it", anchor)), if is_only_mention { tokens } else { resolve_it_at(tokens, anchor) })
}

pub fn formats_it(literal: &str) -> bool {
    ["{it}", "{it:", "{it ", "it$"].iter().any(|mention| literal.contains(mention))
}

fn resolve_it_at(tokens: TokenStream, anchor: Span) -> TokenStream {
    let resolve = |token| match token {
        TokenTree::Ident(ident) if ident == "it" => Ident::new("it", ident.span().resolved_at(anchor)).into(),
        TokenTree::Group(group) => regrouped(group.delimiter(), resolve_it_at(group.stream(), anchor), group.span()),
        other => other,
    };
    tokens.into_iter().map(resolve).collect_tokens()
}

//! Finds `it`, `this` and `ctx` in the user's expressions.
//!
//! Inside `macro_rules!` each of those tokens may have its own hygiene, so each is bound under its own span.

use crate::collect::Collect;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

#[derive(Clone, Default)]
pub struct Mentions {
    pub it: Vec<Span>,
    pub ctx: Vec<Span>,
    /// `this` as a whole, or before a method.
    pub this: Vec<Span>,
    /// `self`, which is a mistake.
    pub self_value: Vec<Span>,
    /// The `x` of each `this.x`.
    pub siblings: Vec<(String, Span)>,
}

impl Mentions {
    /// Notes the mentions in `tokens`, and gives them back with each `this.x` replaced by what `sibling` makes of `x`.
    pub fn scan(&mut self, tokens: TokenStream, sibling: &dyn Fn(&str, Span) -> TokenTree) -> TokenStream {
        let tokens = tokens.into_iter().collect_vec();
        let mut output = TokenStream::new();
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            let mut replacement = token.clone();
            match token {
                TokenTree::Group(group) => {
                    let mut scanned = Group::new(group.delimiter(), self.scan(group.stream(), sibling));
                    scanned.set_span(group.span());
                    replacement = scanned.into();
                }
                TokenTree::Ident(ident) if !is_member(&tokens[..index]) => {
                    match field_after(ident, &tokens[index + 1..]) {
                        Some((name, span)) => {
                            replacement = sibling(&name, span);
                            self.siblings.push((name, span));
                            index += 2;
                        }
                        None if ident == "self" && !tokens.get(index + 1).is_some_and(|next| is_punct(next, ':')) => {
                            self.self_value.push(ident.span());
                        }
                        None => self.note(&ident.to_string(), ident.span()),
                    }
                }
                TokenTree::Literal(literal) => {
                    let text = literal.to_string();
                    let captured = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once(['}', ':'])?.0));
                    captured.filter(|name| *name == "it").for_each(|name| self.note(name, literal.span()));
                }
                _ => {}
            }
            output.extend([replacement]);
            index += 1;
        }
        output
    }

    pub fn note_in(&mut self, tokens: TokenStream) {
        self.scan(tokens, &|_, span| Ident::new("_", span).into());
    }

    fn note(&mut self, name: &str, span: Span) {
        match name {
            "it" => self.it.push(span),
            "ctx" => self.ctx.push(span),
            "this" => self.this.push(span),
            _ => {}
        }
    }

    pub fn has_this(&self) -> bool {
        !self.this.is_empty() || !self.siblings.is_empty()
    }
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// Whether the name after `before` is a field or a path's tail, and so no variable.
fn is_member(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Punct(first), second]
            if first.spacing() == Spacing::Joint && is_punct(second, first.as_char()) =>
        {
            first.as_char() == ':'
        }
        [.., last] => is_punct(last, '.'),
        [] => false,
    }
}

fn field_after(ident: &Ident, after: &[TokenTree]) -> Option<(String, Span)> {
    let [dot, member, rest @ ..] = after else { return None };
    let is_call = match rest {
        [TokenTree::Group(arguments), ..] => arguments.delimiter() == Delimiter::Parenthesis,
        [first, second, ..] => is_punct(first, ':') && is_punct(second, ':'),
        _ => false,
    };
    let name = match member {
        TokenTree::Ident(name) => name.unraw().to_string(),
        TokenTree::Literal(index) => index.to_string().parse::<u32>().ok()?.to_string(),
        _ => return None,
    };
    (ident == "this" && is_punct(dot, '.') && !is_call).then(|| (name, member.span()))
}

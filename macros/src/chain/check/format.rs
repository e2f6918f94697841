//! Fills in the item where a format string has placeholders but no arguments for them.

use crate::chain::{model::OverIt, parse::Code, tokens::bind_it};
use quote::{quote, quote_spanned};
use syn::{Expr, Lit};

pub fn arguments(written: Vec<Code>) -> OverIt {
    let has_positional = written.iter().skip(1).any(|code| !matches!(code.expr, Some(Expr::Assign(_))));
    let mut written = written.into_iter();
    let text = written.next();
    let items = match &text {
        Some(Code { expr: Some(Expr::Lit(literal)), span, .. })
            if !has_positional && let Lit::Str(text) = &literal.lit =>
        {
            vec![quote_spanned!(*span=> it); positional_count(&text.value())]
        }
        _ => Vec::new(),
    };
    let all = text.map(|code| code.tokens).into_iter().chain(items).chain(written.map(|code| code.tokens));
    let (it, code) = bind_it(quote!(#(#all),*));
    OverIt { it, code }
}

/// How many positional arguments `text` asks for.
fn positional_count(text: &str) -> usize {
    let (mut next, mut numbered) = (0, 0);
    let mut rest = text;
    while let Some((_, after)) = rest.split_once('{') {
        if let Some(after) = after.strip_prefix('{') {
            rest = after;
            continue;
        }
        let name = after.split([':', '}']).next().unwrap_or_default().trim();
        next += usize::from(name.is_empty());
        numbered = numbered.max(name.parse::<u8>().map_or(0, |index| usize::from(index) + 1));
        rest = after.split_once('}').map_or("", |(_, after)| after);
    }
    next.max(numbered)
}

#[cfg(test)]
#[test]
fn counts_only_positional_placeholders() {
    for (text, count) in
        [("", 0), ("{{}}", 0), ("{{{}}}", 1), ("{it} {x:?}", 0), ("{:>4} {:?}", 2), ("{0} {0}", 1), ("{", 1)]
    {
        assert_eq!(positional_count(text), count, "{text}");
    }
}

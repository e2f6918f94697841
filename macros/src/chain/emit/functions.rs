//! Applies the user's functions.

use super::snippets::code;
use crate::{
    chain::{
        model::{Function, OverIt},
        tokens::{is_punct, is_word, regrouped},
    },
    collect::Collect,
};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// What a looking step sees, given a reference to the item.
pub fn look_at(item: &TokenStream, span: Span) -> TokenStream {
    code!(span=> __pipewright::known(#item).look(#item))
}

pub fn apply(function: &Function, input: &TokenStream, span: Span) -> TokenStream {
    match function {
        Function::Expression(over) => {
            let expression = &over.code;
            with_it(over, input, code!(span=> (#expression)), span)
        }
        Function::Closure(closure) => code!(span=> __pipewright::call(#input, #closure)),
        Function::Path(path) => code!(span=> #path(#input)),
    }
}

/// Applies a predicate to `looked`. A path may also take a reference to that, as `char::is_ascii_digit` does.
pub fn test(function: &Function, looked: &TokenStream, span: Span) -> TokenStream {
    let path = match function {
        Function::Path(path) => path,
        Function::Closure(closure) => {
            return code!(span=> __pipewright::call::<_, ::core::primitive::bool>(#looked, #closure));
        }
        Function::Expression(_) => return apply(function, looked, span),
    };
    let choice = |function: &TokenStream| code!(span=> __pipewright::specialise_pair(&#function, &looked));
    match syn::parse2::<Ident>(path.clone()) {
        // It may be a closure in a variable, which must be called where it is. If it is a generic function instead,
        // the mention that picks the argument needs a call of its own to settle its parameters.
        Ok(name) if !name.to_string().starts_with(char::is_uppercase) => {
            let (choice, call) = (choice(path), code!(span=> #name(choice.argument(&looked))));
            code!(span=> {
                let looked = #looked;
                let choice = #choice;
                if false { let #name = &mut choice.function(); #call } else { #call }
            })
        }
        _ => {
            let choice = choice(&code!(span=> function));
            code!(span=> { let (looked, function) = (#looked, #path); function(#choice.argument(&looked)) })
        }
    }
}

/// The same function for an item that is a reference: `&it` becomes `&*it`.
pub fn reborrowing(OverIt { it, code }: &OverIt) -> Function {
    fn rewrite(tokens: TokenStream) -> TokenStream {
        let tokens = tokens.into_iter().collect_vec();
        let rewritten = tokens.iter().enumerate().map(|(at, token)| match token {
            TokenTree::Group(group) => regrouped(group.delimiter(), rewrite(group.stream()), group.span()).into(),
            _ if is_word(Some(token), "it")
                && tokens[..at].last().is_some_and(|before| is_punct(before, '&'))
                && tokens.get(at + 1).is_none_or(|next| is_punct(next, ',')) =>
            {
                code!(token.span()=> *#token)
            }
            _ => TokenStream::from(token.clone()),
        });
        rewritten.collect_tokens()
    }
    Function::Expression(OverIt { it: it.clone(), code: rewrite(code.clone()) })
}

/// `body`, with `input` as its `it`.
pub fn with_it(over: &OverIt, input: &TokenStream, body: TokenStream, span: Span) -> TokenStream {
    match &over.it {
        // The borrow silences `unused_variables` and `unused_mut`.
        Some(it) => code!(span=> { let mut #it = #input; let _ = &mut #it; #body }),
        None => code!(span=> { let _it = #input; #body }),
    }
}

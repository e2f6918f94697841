//! Lets rust-analyzer complete half-typed input.
//!
//! It expands a macro twice: as written, and with a marker added to the word at the cursor. It finds the marker in the
//! second expansion, and reads the types and paths before it *at the same offsets* in the first. So the two must have
//! the same text up to the cursor:
//!
//! - Where code is missing, as after `it.`, a hole stands in for it. That is planned like any name, and becomes its
//!   error only in the output.
//! - Where the cursor is on one of the language's own words, the input is expanded again without the marker. The word
//!   then goes into the runtime's import, whose path leads through a module for each list of words.

use crate::{collect::Collect, diagnostics::Diagnostics};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

const MARKER: &str = "raCompletionMarker";
const HOLE: &str = "PIPEWRIGHT_HOLE_WHERE_CODE_IS_MISSING_";

const NO_MEMBER: &str = "expected a field or a method after `.`";

/// Longer than any word that it stands for, since the cursor's offset must fall on a name in both expansions.
pub const ANCHOR: &str = "__the_words_that_an_editor_offers_at_this_place";

#[derive(Clone)]
pub struct Cursor {
    pub word: Ident,
    /// Which of the runtime's lists to offer, from 0.
    pub list: usize,
}

/// What has been typed of `word`, if the cursor is in it.
pub fn typed(word: &(impl ToString + ?Sized)) -> Option<String> {
    word.to_string().split_once(MARKER).map(|(before, _)| before.to_owned())
}

/// Whether the cursor is in `word`, and that may become one of `words`.
pub fn begins(word: &Ident, words: &[&str]) -> bool {
    typed(word).is_some_and(|typed| words.iter().any(|word| word.starts_with(&typed)))
}

pub fn hole_name(index: usize, span: Span) -> Ident {
    Ident::new(&format!("{HOLE}{index}"), span)
}

pub fn hole_index(name: &str) -> Option<usize> {
    name.strip_prefix(HOLE)?.parse().ok()
}

pub fn expand(translate: &dyn Fn(&mut Diagnostics) -> TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let mut output = translate(&mut diagnostics);
    if let Some(cursor) = diagnostics.cursor.take() {
        diagnostics = Diagnostics::default();
        diagnostics.cursor = Some(cursor);
        output = translate(&mut diagnostics);
    }
    if diagnostics.has_holes() { holes_as_errors(output, false, &mut Vec::new(), &mut diagnostics) } else { output }
}

/// Imports the runtime's names from `lists`, which has `count` lists. It stops at the list that a cursor asks for.
pub fn import(lists: &TokenStream, count: usize, span: Span, diagnostics: &Diagnostics) -> TokenStream {
    let mut segments = vec![Ident::new(ANCHOR, span); count];
    if let Some(Cursor { word, list }) = diagnostics.cursor.as_ref().filter(|cursor| cursor.list < count) {
        segments.truncate(*list);
        segments.push(word.clone());
    }
    let same = diagnostics.has_dot_after_index.then(|| quote_spanned!(span=> use __pipewright::Same as _;));
    quote_spanned!(span=> use #lists #(::#segments)* as __pipewright; #same)
}

/// The user's tokens with a hole after each dot that lacks a name, and without the marker of a known cursor.
pub fn prepared(tokens: TokenStream, diagnostics: &mut Diagnostics) -> TokenStream {
    let tokens = if diagnostics.cursor.is_some() { unmarked(tokens) } else { tokens };
    with_holes(tokens.clone(), diagnostics).unwrap_or(tokens)
}

fn unmarked(tokens: TokenStream) -> TokenStream {
    let mut output = TokenStream::new();
    for token in tokens {
        output.extend(match &token {
            TokenTree::Group(group) => Some(regrouped(group, unmarked(group.stream()))),
            TokenTree::Ident(word) if typed(word).is_some() => {
                let written = word.to_string().replace(MARKER, "").replace("r#", "");
                written.starts_with(|first: char| !first.is_numeric()).then(|| Ident::new(&written, word.span()).into())
            }
            _ => Some(token),
        });
    }
    output
}

/// `None` if there are none.
fn with_holes(tokens: TokenStream, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    let tokens = tokens.into_iter().collect_vec();
    let (mut output, mut has_changed) = (Vec::new(), false);
    for (index, token) in tokens.iter().enumerate() {
        let (before, next) = (&tokens[..index], tokens.get(index + 1));
        let lacks_name = || {
            next.is_none_or(|next| match next {
                TokenTree::Punct(punct) => !matches!(punct.as_char(), '.' | '$'),
                TokenTree::Group(block) => block.delimiter() == Delimiter::Brace,
                word => word.to_string() == "as",
            })
        };
        let span = token.span();
        match token {
            // Another macro's input need not be Rust.
            TokenTree::Group(group)
                if !matches!(before, [.., TokenTree::Ident(_) | TokenTree::Group(_), TokenTree::Punct(bang)] if bang.as_char() == '!')
                    && let Some(inner) = with_holes(group.stream(), diagnostics) =>
            {
                output.push(regrouped(group, inner));
            }
            TokenTree::Punct(_) if is_dot(Some(token)) && !is_dot(before.last()) && lacks_name() => {
                output.extend([token.clone(), diagnostics.hole(span, NO_MEMBER).into()]);
            }
            // `it.0.` is read as ending in the float `0.`, which rust-analyzer completes only if the expansion has a
            // float at the same offset. So this arm and the next line the dot up with one:
            //     as written:   it.0.__same(0.0).hole
            //     with marker:  it.0.__sam().marker     only parsed, so no such method is needed
            // The `clone()` keeps either from being planned as a field.
            TokenTree::Literal(float)
                if let [.., other, dot] = before
                    && is_dot(Some(dot))
                    && !is_dot(Some(other))
                    && lacks_name()
                    && let Some(Ok(index)) = float.to_string().strip_suffix('.').map(str::parse) =>
            {
                let (index, hole) = (Literal::usize_unsuffixed(index), diagnostics.hole(span, NO_MEMBER));
                output.extend(quote_spanned!(span=> #index.__same(0.0).#hole.clone()));
                diagnostics.has_dot_after_index = true;
            }
            TokenTree::Ident(word)
                if matches!(before, [.., TokenTree::Literal(_), dot] if is_dot(Some(dot))) && word == MARKER =>
            {
                output.extend(quote!(__sam().#word.clone()));
                diagnostics.has_dot_after_index = true;
            }
            _ => {
                output.push(token.clone());
                continue;
            }
        }
        has_changed = true;
    }
    has_changed.then(|| output.into_iter().collect_tokens())
}

/// Turns `const hole` into `const hole: [(); error] = [];`, and `it.hole` into `it[hole]`. So the error is reported once
/// however often the code is written out, and the broken type silences what follows. A chain's source and arguments are
/// outside the constant's block, so they get the error itself.
fn holes_as_errors(
    tokens: TokenStream,
    is_in_scope: bool,
    used: &mut Vec<String>,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let tokens = tokens.into_iter().collect_vec();
    let is_hole =
        |token: &TokenTree| matches!(token, TokenTree::Ident(name) if hole_index(&name.to_string()).is_some());
    let is_const = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "const");
    let is_in_scope = is_in_scope || tokens.windows(2).any(|pair| is_const(&pair[0]) && is_hole(&pair[1]));
    let mut output = Vec::new();
    for token in tokens {
        let has_errors = !diagnostics.is_empty();
        let mut error = || diagnostics.take_hole(&token.to_string()).map(syn::Error::into_compile_error);
        match &token {
            TokenTree::Group(group) => {
                output.push(regrouped(group, holes_as_errors(group.stream(), is_in_scope, used, diagnostics)))
            }
            _ if !is_hole(&token) => output.push(token),
            _ if output.last().is_some_and(is_const) => {
                // Code that was refused for another reason has its error already.
                let is_reported = !has_errors || used.contains(&token.to_string());
                let length = error().filter(|_| is_reported).unwrap_or_else(|| quote!(0));
                output.extend(quote!(#token: [(); #length] = [];));
            }
            _ => {
                let value = if is_in_scope { Some(quote!(#token)) } else { error() };
                used.push(token.to_string());
                let is_member = output.pop_if(|last| is_dot(Some(last))).is_some();
                output.extend(if is_member { quote!([#value]) } else { quote!(#value) });
            }
        }
    }
    output.into_iter().collect_tokens()
}

fn is_dot(token: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Punct(dot)) if dot.as_char() == '.')
}

fn regrouped(old: &Group, tokens: TokenStream) -> TokenTree {
    let mut group = Group::new(old.delimiter(), tokens);
    group.set_span(old.span());
    group.into()
}

//! Decides whether `windows` and `chunks` can lend one buffer instead of making a `Vec` each time.

use super::stage::{Attempt, Obstacle, Rewrite, Stage};
use crate::{
    chain::{
        command::{Form, Input, Special, Trait},
        model::{Function, OverIt, Step},
        tokens::{after_place, any_token, count_mentions, is_punct, is_word, method_name, starts_with_assignment},
    },
    collect::Collect,
};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

/// Methods that only read a `Vec`, and that a slice has too.
const SLICE_METHODS: &str = "binary_search chunks concat contains ends_with first get is_empty is_sorted is_sorted_by \
    iter join last len split_at starts_with to_vec windows";
/// Methods that only read an element. Any other may take `&mut self`.
const ELEMENT_METHODS: &str = "abs abs_diff as_str checked_add checked_sub clone cmp iter len ln max midpoint min \
    partial_cmp pow powi saturating_sub sqrt to_string total_cmp wrapping_add wrapping_sub";

const READING_MACROS: &str = "assert assert_eq eprintln format matches print println vec";

/// What code needs of an item that is a `Vec`, from least to most.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
enum Need {
    Slice,
    Reference,
    Ownership,
}

pub fn lend<'a>(step: &Step, earlier: &[Stage], rest: &[Step]) -> Attempt<'a> {
    if !step.command.has(Trait::Lends) {
        return None;
    }
    let obstacle = |reason| Some(Err(Obstacle { outcome: "a new `Vec` each time", reason }));
    if earlier.iter().any(|stage| stage.step.command.is(Special::Par)) {
        return obstacle("it may go to another thread");
    }
    let mut as_slice = true;
    for later in rest {
        use Input::{Consumed, Mapped, Nothing, Predicate};
        let (only_looks, passes_it_on) = match later.command.form {
            Form::Gate(Nothing | Predicate) | Form::Test(_) | Form::Look(_) => (true, true),
            Form::Special(Special::SkipWhile | Special::Log) => (true, true),
            Form::Reduce(Nothing | Predicate) | Form::Pipe(Predicate) | Form::Format => (true, false),
            Form::Each(Mapped) | Form::Unwrap(Mapped) | Form::Pipe(Mapped) | Form::Reduce(Consumed) => (false, false),
            Form::Special(Special::FindMap) => (false, false),
            Form::Special(Special::Each)
                if !later.inner.iter().flatten().any(|step| step.command.is(Special::Iter)) =>
            {
                (false, false)
            }
            _ => break,
        };
        let need = later.functions().map(need_of).chain(later.formats().map(need_in)).max().unwrap_or(Need::Slice);
        if later.effects.escapes.awaits.is_some() || need == Need::Ownership && !only_looks {
            break;
        }
        as_slice &= need == Need::Slice;
        if !passes_it_on {
            return Some(Ok(Rewrite::Lent { as_slice }));
        }
    }
    obstacle("a later step may keep it or change it")
}

fn need_of(function: &Function) -> Need {
    match function {
        Function::Expression(over) => need_in(over),
        Function::Closure(closure) => match &closure.clone().into_iter().collect_vec()[..] {
            [_, TokenTree::Ident(name), bar, body @ ..] if is_punct(bar, '|') => {
                // Only in an expression is `&it` rewritten for a borrowed item.
                let need = need_for(name, body.iter().cloned().collect_tokens());
                if need == Need::Slice { need } else { Need::Ownership }
            }
            _ => Need::Ownership,
        },
        Function::Path(_) => Need::Ownership,
    }
}

fn need_in(over: &OverIt) -> Need {
    over.it.as_ref().map_or(Need::Slice, |it| need_for(it, over.code.clone()))
}

fn need_for(it: &Ident, code: TokenStream) -> Need {
    // These can take the item, change it or shadow it, and not show that where it is named.
    let hides_a_use =
        &mut |token: &TokenTree| ["move", "async", "ref", "chain"].iter().any(|word| is_word(Some(token), word));
    if any_token(code.clone(), hides_a_use) {
        return Need::Ownership;
    }
    let tokens = code.into_iter().collect_vec();
    let needs = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group)
            if may_write(&tokens[..at], &tokens[at + 1..]) && count_mentions(group.stream(), it) > 0 =>
        {
            Need::Ownership
        }
        TokenTree::Group(group) => need_for(it, group.stream()),
        TokenTree::Ident(name) if name == it => need_at(&tokens[..at], &tokens[at + 1..]),
        _ => Need::Slice,
    });
    needs.max().unwrap_or(Need::Slice)
}

/// Whether the brackets between these tokens are assigned to, as in `(it[0], x) = ..`, or hold the input of a macro
/// that may change it, as `write!` does.
fn may_write(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let only_reads = |name: &Ident| READING_MACROS.split(' ').any(|known| name == known);
    starts_with_assignment(after)
        || matches!(before, [.., TokenTree::Ident(name), bang] if is_punct(bang, '!') && !only_reads(name))
}

/// What one mention of the item needs, from the tokens around it.
fn need_at(before: &[TokenTree], after: &[TokenTree]) -> Need {
    let is_one_of = |methods: &str, method: &Ident| methods.split(' ').any(|name| method == name);
    let reads = match after.first() {
        _ if is_word(before.last(), "mut") => false,
        Some(TokenTree::Group(index)) if index.delimiter() == Delimiter::Bracket => {
            let after = after_place(after);
            let reads = |method| is_one_of(ELEMENT_METHODS, method);
            let is_called =
                matches!(after.first(), Some(TokenTree::Group(call)) if call.delimiter() == Delimiter::Parenthesis);
            method_name(after).map_or(!starts_with_assignment(after) && !is_called, reads)
        }
        next if next.is_none_or(|next| is_punct(next, ','))
            && before.last().is_some_and(|last| is_punct(last, '&')) =>
        {
            return Need::Reference;
        }
        _ => method_name(after).is_some_and(|method| is_one_of(SLICE_METHODS, method)),
    };
    if reads { Need::Slice } else { Need::Ownership }
}

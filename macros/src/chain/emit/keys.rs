//! Evaluates keys: borrowed for a comparison, or held for a table.

use super::{
    functions::{apply, look_at},
    snippets::{code, command, settled},
};
use crate::chain::model::{Key, KeyPart, Step};
use proc_macro2::{Literal, Span, TokenStream};

/// A field of the variable `owner`: copied, borrowed or cloned, as `pluck` does.
pub fn field_of(owner: &TokenStream, path: &TokenStream, span: Span) -> TokenStream {
    code!(span=> { let field = &#owner #path; __pipewright::specialise_pair(&#owner, &field).field(field) })
}

/// The step's keys as one `SortKey`, where `item` is a reference that they may borrow from.
pub fn sort_key(step: &Step, descending: bool) -> TokenStream {
    let item = code!(step.span=> item);
    let keys = step.keys().map(|key| ordered(key, &item, descending, |leaf| borrowed(leaf, &item, key.span)));
    lexicographic(keys, step.span)
}

/// The step's key as a `SortKey` that can outlive the variable `item`.
pub fn stored_sort_key(step: &Step, descending: bool) -> TokenStream {
    let keys = step.keys().map(|key| {
        ordered(key, &code!(key.span=> &item), descending, |leaf| {
            let held = held_part(leaf, key.span);
            code!(key.span=> __pipewright::Hold::store(#held))
        })
    });
    lexicographic(keys, step.span)
}

/// The key's value, where `item` is a reference that it may borrow from.
pub fn value(key: &Key) -> TokenStream {
    let item = code!(key.span=> item);
    bound(key, &item, borrowed(&key.part, &item, key.span))
}

/// The key of the variable `item`, ready to be looked up and, if it is new, stored.
pub fn held(key: &Key) -> TokenStream {
    bound(key, &code!(key.span=> &item), held_part(&key.part, key.span))
}

/// As [`held`], for a table of groups, where a text keeps a copy of its first bytes. Also gives an expression that turns
/// the stored `key` into the one that the user sees.
pub fn held_inline(key: &Key) -> (TokenStream, TokenStream) {
    let span = key.span;
    let convert = |method: TokenStream| {
        let leaf =
            |path: &TokenStream| code!(span=> { let key = key #path; __pipewright::specialise(&key).#method(key) });
        each_leaf(&key.part, &TokenStream::new(), &leaf, span)
    };
    let (held, with) = (held(key), convert(code!(span=> with_inline)));
    (code!(span=> { let key = #held; #with }), convert(code!(span=> without_inline)))
}

/// Tuples in the shape of `part`, of what `leaf` makes of each member's path.
fn each_leaf(
    part: &KeyPart,
    path: &TokenStream,
    leaf: &dyn Fn(&TokenStream) -> TokenStream,
    span: Span,
) -> TokenStream {
    let KeyPart::Tuple(parts) = part else { return leaf(path) };
    let members = parts.iter().zip((0..).map(Literal::usize_unsuffixed));
    let members = members.map(|(part, index)| each_leaf(part, &code!(span=> #path.#index), leaf, span));
    code!(span=> (#(#members,)*))
}

/// `value` as a key that is not cloned, since it does not borrow from the item or does not outlive it.
pub fn detached(value: &TokenStream, span: Span) -> TokenStream {
    code!(span=> { let key = #value; __pipewright::specialise_pair(&(), &key).value_key(key) })
}

pub fn held_item(span: Span) -> TokenStream {
    held_part(&KeyPart::Item(look_at(&code!(span=> &item), span)), span)
}

fn ordered(key: &Key, item: &TokenStream, descending: bool, value: impl Fn(&KeyPart) -> TokenStream) -> TokenStream {
    let span = key.span;
    let leaves = key.part.leaves().into_iter().map(|leaf| {
        let value = value(leaf);
        let ascending =
            code!(span=> { let key = #value; __pipewright::Key::new(__pipewright::specialise(&key).order().0, key) });
        match key.descending.or(descending.then_some(span)) {
            Some(written) => {
                let desc = command("desc", written);
                code!(span=> #desc(#ascending))
            }
            None => ascending,
        }
    });
    bound(key, item, lexicographic(leaves, span))
}

fn lexicographic(keys: impl Iterator<Item = TokenStream>, span: Span) -> TokenStream {
    keys.reduce(|first, next| code!(span=> __pipewright::SortKey::then(#first, #next))).unwrap_or_default()
}

/// `body`, with the item in scope under the name that the key uses.
fn bound(key: &Key, item: &TokenStream, body: TokenStream) -> TokenStream {
    let Some(binding) = &key.binding else { return body };
    let looked = look_at(item, key.span);
    code!(key.span=> { let #binding = #looked; #body })
}

fn borrowed(part: &KeyPart, item: &TokenStream, span: Span) -> TokenStream {
    let value = match part {
        KeyPart::Tuple(parts) => {
            let parts = parts.iter().map(|part| borrowed(part, item, span));
            return code!(span=> (#(#parts,)*));
        }
        KeyPart::Item(value) => return value.clone(),
        KeyPart::Place { place, .. } => code!(span=> &#place),
        KeyPart::Projection { root, path } => {
            let field = field_of(&code!(span=> root), path, span);
            return code!(span=> { let root = #root; #field });
        }
        KeyPart::Value { value, .. } => value.clone(),
        KeyPart::Call(function) => apply(function, &look_at(item, span), span),
    };
    let settled = settled(&code!(span=> key), span);
    code!(span=> { let key = #value; #settled })
}

fn held_part(part: &KeyPart, span: Span) -> TokenStream {
    match part {
        KeyPart::Tuple(parts) => {
            let parts = parts.iter().map(|part| held_part(part, span));
            code!(span=> (#(#parts,)*))
        }
        KeyPart::Place { place, .. } => {
            code!(span=> { let key = &#place; __pipewright::specialise_pair(&item, &key).field_key(key) })
        }
        _ => {
            let value = borrowed(part, &code!(span=> &item), span);
            if matches!(part, KeyPart::Value { is_literal: true, .. }) {
                return detached(&value, span);
            }
            code!(span=> { let key = #value; __pipewright::specialise_pair(&item, &key).value_key(key) })
        }
    }
}

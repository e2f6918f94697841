//! Hides secrets in the source that a report quotes.
//!
//! A report knows the text and not its format. So all text is hidden but what is known to be no secret: punctuation,
//! the names of fields, the value after a field that holds no secret, and a value at fault that is not one.

use super::{Error, ErrorPath, Errors, kinds};
use std::collections::HashMap;

/// Stands for one hidden character, so that every column stays where it was.
pub const HIDDEN: char = '\u{fdd0}';

/// What a report needs to know of a type that has secrets.
pub trait Secrets {
    /// `None` if no field has this name, and otherwise whether the value under it is sure to be no secret.
    fn is_public_name(&self, name: &str) -> Option<bool>;
    /// Whether the value at `path` is no secret, and holds none.
    fn is_public(&self, path: &ErrorPath) -> bool;
}

pub type FindSecrets = fn() -> Option<Box<dyn Secrets>>;

impl Errors {
    pub(crate) fn with_secrets(mut self, find: FindSecrets) -> Self {
        self.0.iter_mut().for_each(|error| error.0.secrets = Some(find));
        self
    }

    pub(super) fn secrets(&self) -> Option<Box<dyn Secrets>> {
        let mut finders: Vec<_> = self.iter().filter_map(|error| error.0.secrets).collect();
        finders.dedup_by_key(|find| *find as usize);
        finders.into_iter().find_map(|find| find())
    }
}

/// `source` with [`HIDDEN`] for each character that may be part of a secret. `faults` has the errors by their offsets.
pub fn masked(source: &str, secrets: &dyn Secrets, faults: &HashMap<usize, Vec<&Error>>) -> String {
    let (mut shown, mut at) = (String::new(), 0);
    // After a key, what `is_public_name` says of it.
    let mut after_key: Option<Option<bool>> = None;
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];

        let is_mark = first.is_whitespace()
            || "{}[],&".contains(first)
            || after_key.is_none() && (":=;|?".contains(first) || rest.starts_with("- "));
        if is_mark {
            after_key.take_if(|_| !matches!(first, ' ' | '\t'));
            shown.push(first);
            at += first.len_utf8();
            continue;
        }
        let token = &rest[..token_length(rest, after_key.is_some())];
        let is_key = after_key.is_none() && rest[token.len()..].trim_start_matches([' ', '\t']).starts_with([':', '=']);
        let starts_line = shown.trim_end_matches('[').chars().next_back().is_none_or(|last| "\r\n".contains(last));
        let errors = faults.get(&at).map_or(&[][..], Vec::as_slice);
        let visible = if is_key || starts_line && shown.ends_with('[') {
            let name = key_name(token, secrets);
            // A table's cell may read `user=..` too. In a form, an `&` stands beside the pair.
            let after = &rest[token.len()..];
            let may_be_cell =
                after.starts_with('=') && !shown.ends_with('&') && !after[token_length(after, true)..].starts_with('&');
            after_key = is_key.then_some(name.filter(|is_public| !is_public || !may_be_cell));
            if name.is_some() { usize::MAX } else { 0 }
        } else {
            match after_key.take() {
                Some(Some(true)) if token.starts_with(['"', '\'']) || !token.contains('=') => usize::MAX,
                // An error of a value that was left out stands at the start of its object or row.
                None if starts_line && errors.iter().any(|error| error.width().is_none()) => 0,
                // In a form, it stands at its object's first value.
                Some(Some(false)) if errors.iter().any(|error| error.width().is_some()) => 0,
                _ if errors.iter().all(|error| is_about_public_value(error, secrets)) => {
                    errors.iter().map(|error| error.width().unwrap_or(usize::MAX)).min().unwrap_or(0)
                }
                _ => 0,
            }
        };
        let hide = |(index, c): (usize, char)| if index < visible || matches!(c, '\r' | '\n') { c } else { HIDDEN };
        shown.extend(token.chars().enumerate().map(hide));
        at += token.len();
        if is_key {
            let sign = source[at..].find([':', '=']).map_or(0, |sign| sign + 1);
            shown.push_str(&source[at..at + sign]);
            at += sign;
        }
    }
    shown
}

fn is_about_public_value(error: &Error, secrets: &dyn Secrets) -> bool {
    !error.is(&kinds::REQUIRED) && secrets.is_public(error.path())
}

/// What is known of a key such as `"port"`, `db.port` or `hosts[0]`, by the names that it is made of.
fn key_name(token: &str, secrets: &dyn Secrets) -> Option<bool> {
    let names = token.split(['.', '[', ']', '"', '\'']).map(str::trim);
    let names = names.filter(|name| !name.bytes().all(|byte| byte.is_ascii_digit()));
    names.map(|name| secrets.is_public_name(name)).collect::<Option<Vec<_>>>()?.pop()
}

/// The length of the quoted string or the bare text that `text` starts with.
fn token_length(text: &str, is_value: bool) -> usize {
    let bytes = text.as_bytes();
    if let quote @ (b'"' | b'\'') = bytes[0] {
        let fence = if bytes.starts_with(&[quote; 3]) { &bytes[..3] } else { &bytes[..1] };
        let mut at = fence.len();
        while at < bytes.len() && !bytes[at..].starts_with(fence) {
            at += 1 + usize::from(bytes[at] == b'\\' && quote == b'"');
        }
        return (at + fence.len()).min(bytes.len());
    }
    let (ends, mut open) = (if is_value { &b",&}\r\n"[..] } else { b",&}\r\n:=;|\t" }, 0_usize);
    let is_end = |byte: &u8| {
        open += usize::from(*byte == b'[');
        ends.contains(byte) || *byte == b']' && open.checked_sub(1).map(|left| open = left).is_none()
    };
    bytes.iter().position(is_end).unwrap_or(bytes.len()).max(1)
}

/// Writes each run of hidden characters alike, so that its length is hidden too.
pub fn with_stars(text: impl Iterator<Item = char>, out: &mut String) {
    let mut previous = ' ';
    for c in text {
        match (core::mem::replace(&mut previous, c), c) {
            (HIDDEN, HIDDEN) => {}
            (_, HIDDEN) => out.push_str("***"),
            _ => out.push(c),
        }
    }
}

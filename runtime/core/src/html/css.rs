//! Keeps text inside its CSS declaration.

use super::escape::is_inert;
use alloc::{format, string::String, vec::Vec};

/// A function whose name holds one of these can load a URL or run code.
const ACTIVE_FUNCTIONS: [&str; 4] = ["url", "src", "image", "expression"];

/// `text` as it is if it is one passive value, and otherwise as words that mean nothing.
pub fn value(text: &str) -> String {
    if is_passive(text) { text.into() } else { escaped(text) }
}

/// A list of `name: value`, in which each value is treated as by [`value`].
pub fn declarations(text: &str) -> String {
    text.split(';').map(value).collect::<Vec<_>>().join(";")
}

pub fn string(text: &str, out: &mut String) {
    out.extend(["\"", &escaped(text), "\""]);
}

fn escaped(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        if is_inert(c) {
            out.push(c);
        } else {
            out.push_str(&format!("\\{:x} ", u32::from(c)));
        }
    }
    out
}

/// Whether every string and bracket is closed, and nothing ends the declaration, hides text or calls out.
fn is_passive(text: &str) -> bool {
    let mut closers = Vec::new();
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        let is_fine = match c {
            '"' | '\'' => {
                let mut rest = chars.by_ref().map(|(_, next)| next);
                rest.find(|next| *next == c || *next == '\\' || next.is_control()) == Some(c)
            }
            '(' | '[' => {
                closers.push(if c == '(' { ')' } else { ']' });
                !ends_in_active_function(&text[..at])
            }
            ')' | ']' => closers.pop() == Some(c),
            '/' => !text[at..].starts_with("/*"),
            ';' | '{' | '}' | '\\' | '@' => false,
            _ => !c.is_control() || c.is_ascii_whitespace(),
        };
        if !is_fine {
            return false;
        }
    }
    closers.is_empty()
}

fn ends_in_active_function(text: &str) -> bool {
    let name = text.trim_end().rsplit(|c: char| !c.is_ascii_alphabetic() && c != '-').next().unwrap_or_default();
    let name = name.to_ascii_lowercase();
    ACTIVE_FUNCTIONS.iter().any(|active| name.contains(active))
}

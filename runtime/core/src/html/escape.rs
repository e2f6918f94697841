//! Writes text so that a parser reads it back as the same text.

use alloc::{format, string::String};

pub fn content(text: &str, out: &mut String) {
    with_references(text, false, out);
}

pub fn attribute(text: &str, out: &mut String) {
    with_references(text, true, out);
}

fn with_references(text: &str, is_quoted: bool, out: &mut String) {
    let mut written = 0;
    for (at, byte) in text.bytes().enumerate() {
        let reference = match byte {
            b'&' => "&amp;",
            // In attributes too, which inside `noscript` or `textarea` could otherwise hold the end tag.
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' if is_quoted => "&quot;",
            b'\'' if is_quoted => "&#39;",
            // A parser turns a bare one into a line feed.
            b'\r' => "&#13;",
            // HTML has no way to write it.
            0 => "\u{fffd}",
            _ => continue,
        };
        out.push_str(&text[written..at]);
        out.push_str(reference);
        written = at + 1;
    }
    out.push_str(&text[written..]);
}

/// A string literal of JavaScript and JSON. With almost no punctuation left, it cannot end whatever it stands in.
pub fn script_string(text: &str, out: &mut String) {
    out.push('"');
    for c in text.chars() {
        if is_inert(c) {
            out.push(c);
        } else {
            out.push_str(&format!("\\u{:04x}", u32::from(c)));
        }
    }
    out.push('"');
}

/// Whether `c` has no power in HTML, JavaScript or CSS. All others are in the basic plane.
pub fn is_inert(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || matches!(c, ' ' | '_' | '.' | ',')
        || (c > '\u{9f}' && !matches!(c, '\u{2028}' | '\u{2029}'))
}

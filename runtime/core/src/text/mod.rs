//! The text commands as ordinary functions.
//!
//! Lengths count graphemes, the characters that a reader sees. Case follows Unicode and no locale.
//!
//! ```
//! use pipewright::text;
//!
//! assert_eq!(text::snake_case("parseHTTPReply"), "parse_http_reply");
//! assert_eq!(text::truncate("a long line", 7, "…"), "a long…");
//! ```

pub(crate) mod case;
pub(crate) mod width;
pub(crate) mod words;

use alloc::string::String;

fn written(text: &str, write: impl FnOnce(&str, &mut String)) -> String {
    let mut out = String::with_capacity(text.len());
    write(text, &mut out);
    out
}

/// `text` without white space at either end.
#[inline]
pub fn trim(text: &str) -> &str {
    text.trim()
}

/// `text` in upper case: `straße` gives `STRASSE`.
pub fn upper(text: &str) -> String {
    written(text, case::upper)
}

/// `text` in lower case: `ΟΔΟΣ` gives `οδος`.
pub fn lower(text: &str) -> String {
    written(text, case::lower)
}

/// `text` with a capital first letter and nothing else changed: `¿qué TAL?` gives `¿Qué TAL?`.
pub fn capitalize(text: &str) -> String {
    written(text, case::capitalize)
}

/// `text` with each word's first letter in upper case and the rest in lower: `it's WELL-known` gives
/// `It's Well-Known`.
pub fn title(text: &str) -> String {
    written(text, case::title)
}

/// The words of `text` as `camelCase`.
pub fn camel_case(text: &str) -> String {
    written(text, words::camel_case)
}

/// The words of `text` as `snake_case`.
pub fn snake_case(text: &str) -> String {
    written(text, words::snake_case)
}

/// The words of `text` as `kebab-case`.
pub fn kebab_case(text: &str) -> String {
    written(text, words::kebab_case)
}

/// At most `width` graphemes of `text`. If it is cut, it ends in `ellipsis`, which counts within `width`.
pub fn truncate(text: &str, width: usize, ellipsis: &str) -> String {
    let mut out = String::new();
    width::truncate(text, width, ellipsis, &mut out);
    out
}

/// `text` after as many `fill`s as bring it to `width` graphemes.
pub fn pad_start(text: &str, width: usize, fill: char) -> String {
    written(text, |text, out| width::pad_start(text, width, fill, out))
}

/// `text` before as many `fill`s as bring it to `width` graphemes.
pub fn pad_end(text: &str, width: usize, fill: char) -> String {
    written(text, |text, out| width::pad_end(text, width, fill, out))
}

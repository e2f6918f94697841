//! Commands on text: anything that is `AsRef<str>`. Each writes to a buffer, which may be that of a `join`.

use crate::{
    chain::strings::Text,
    text::{case, width, words},
};
use alloc::string::String;
use core::fmt::Arguments;

/// `trim`: removes white space from both ends. Borrowed text stays borrowed.
///
/// ```
/// # use pipewright::prelude::*;
/// let parts: Vec<&str> = chain!(" a , b".split(','), trim);
/// assert_eq!(parts, ["a", "b"]);
/// ```
#[inline]
pub fn trim<T>(item: T) -> T {
    item
}

/// `upper`: upper case.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("straße", upper), "STRASSE");
/// ```
#[inline]
pub fn upper(item: &impl Text, out: &mut String) {
    case::upper(item.text(), out);
}

/// `lower`: lower case.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("ΟΔΟΣ", lower), "οδος");
/// ```
#[inline]
pub fn lower(item: &impl Text, out: &mut String) {
    case::lower(item.text(), out);
}

/// `capitalize`: makes the first letter a capital and changes nothing else.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("élan VITAL", capitalize), "Élan VITAL");
/// ```
#[inline]
pub fn capitalize(item: &impl Text, out: &mut String) {
    case::capitalize(item.text(), out);
}

/// `title`: each word's first letter in upper case, and the rest in lower.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("it's WELL-known", title), "It's Well-Known");
/// ```
#[inline]
pub fn title(item: &impl Text, out: &mut String) {
    case::title(item.text(), out);
}

/// `camel_case`: joins the words as `camelCase`. Words are found as [`snake_case`] finds them.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("HTTP status_code", camel_case), "httpStatusCode");
/// ```
#[inline]
pub fn camel_case(item: &impl Text, out: &mut String) {
    words::camel_case(item.text(), out);
}

/// `snake_case`: joins the words as `snake_case`.
///
/// A word ends at a change of case and at anything but a letter, a digit or an apostrophe between letters.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("parseXMLReply", snake_case), "parse_xml_reply");
/// ```
#[inline]
pub fn snake_case(item: &impl Text, out: &mut String) {
    words::snake_case(item.text(), out);
}

/// `kebab_case`: joins the words as `kebab-case`. Words are found as [`snake_case`] finds them.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("Don't Panic!", kebab_case), "dont-panic");
/// ```
#[inline]
pub fn kebab_case(item: &impl Text, out: &mut String) {
    words::kebab_case(item.text(), out);
}

/// `truncate(n)`, `truncate(n, ellipsis)`: keeps at most `n` graphemes. The ellipsis ends a text that was cut, and
/// counts within `n`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(["short", "much longer"], truncate(5, "…")), ["short", "much…"]);
/// ```
#[inline]
pub fn truncate(item: &impl Text, out: &mut String, n: usize, ellipsis: &impl Text) {
    width::truncate(item.text(), n, ellipsis.text(), out);
}

/// `pad_start(n)`, `pad_start(n, fill)`: puts spaces, or the `char` `fill`, before the text until it has `n` graphemes.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("7", pad_start(3, '0')), "007");
/// ```
#[inline]
pub fn pad_start(item: &impl Text, out: &mut String, n: usize, fill: char) {
    width::pad_start(item.text(), n, fill, out);
}

/// `pad_end(n)`, `pad_end(n, fill)`: puts spaces, or the `char` `fill`, after the text until it has `n` graphemes.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!("é", pad_end(3)), "é  ");
/// ```
#[inline]
pub fn pad_end(item: &impl Text, out: &mut String, n: usize, fill: char) {
    width::pad_end(item.text(), n, fill, out);
}

/// `format("...", args)`: `format!` with `it` in scope. With no positional arguments, `{}` is the item.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1.5], format("{:.2} kg")), ["1.50 kg"]);
/// assert_eq!(chain!(["ab"], format("{it} has {}", it.len())), ["ab has 2"]);
/// ```
#[inline]
pub fn format(text: Arguments<'_>) -> Arguments<'_> {
    text
}

//! The rule `pattern`.

use super::{seen::Seen, text::Text};
use crate::schema::error::{Collector, Param, kinds};
use pipewright_pattern::Matcher;

/// `pattern = "regex"`: matches somewhere in the text, with JSON Schema's meaning: `\d` and `\w` are ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pattern<T: Text + ?Sized>(
    value: Seen<T>,
    errors: &mut Collector,
    matcher: &impl Matcher,
    written: &'static str,
) {
    let error = move || kinds::PATTERN.with("pattern", Param::text(written));
    value.demand(errors, |value| matcher.is_match(&value.text()), error);
}

//! Cuts or pads text to a number of graphemes, appended to a buffer.

use alloc::string::String;
use core::iter::repeat_n;
use unicode_segmentation::UnicodeSegmentation;

pub fn truncate(text: &str, width: usize, ellipsis: &str, out: &mut String) {
    if leading(text, width).len() == text.len() {
        return out.push_str(text);
    }
    let ellipsis = leading(ellipsis, width);
    out.push_str(leading(text, missing(ellipsis, width)));
    out.push_str(ellipsis);
}

pub fn pad_start(text: &str, width: usize, fill: char, out: &mut String) {
    out.extend(repeat_n(fill, missing(text, width)));
    out.push_str(text);
}

pub fn pad_end(text: &str, width: usize, fill: char, out: &mut String) {
    out.push_str(text);
    out.extend(repeat_n(fill, missing(text, width)));
}

fn leading(text: &str, width: usize) -> &str {
    text.grapheme_indices(true).nth(width).map_or(text, |(end, _)| &text[..end])
}

/// How many graphemes `text` is short of `width`.
fn missing(text: &str, width: usize) -> usize {
    width - text.graphemes(true).take(width).count()
}

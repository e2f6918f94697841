//! Splits text or an identifier into words, and joins them in another style.

use super::case;
use alloc::string::String;
use unicode_segmentation::UnicodeSegmentation;

const APOSTROPHES: [char; 2] = ['\'', '’'];

pub fn camel_case(text: &str, out: &mut String) {
    for_each_word(text, |index, word| if index == 0 { case::lower(word, out) } else { case::title_word(word, out) });
}

pub fn snake_case(text: &str, out: &mut String) {
    join_lowered(text, '_', out);
}

pub fn kebab_case(text: &str, out: &mut String) {
    join_lowered(text, '-', out);
}

fn join_lowered(text: &str, separator: char, out: &mut String) {
    for_each_word(text, |index, word| {
        if index > 0 {
            out.push(separator);
        }
        case::lower(word, out);
    });
}

/// A word ends at anything but a letter or digit, before a capital that follows a small letter or digit, and before
/// the last capital of a run that a small letter follows (`XML|Http`). An apostrophe inside a word is dropped.
fn for_each_word(text: &str, mut visit: impl FnMut(usize, &str)) {
    let mut count = 0;
    let mut emit = |word: &str| {
        if word.contains(APOSTROPHES) {
            visit(count, &word.replace(APOSTROPHES, ""));
        } else {
            visit(count, word);
        }
        count += 1;
    };
    // By grapheme, so that a combining accent stays with its letter.
    let mut letters =
        text.grapheme_indices(true).filter_map(|(at, grapheme)| Some((at, grapheme.chars().next()?))).peekable();
    let mut start = None;
    let mut previous = ' ';
    while let Some((at, letter)) = letters.next() {
        let next = letters.peek().map_or(' ', |(_, next)| *next);
        let joins = APOSTROPHES.contains(&letter) && previous.is_alphabetic() && next.is_alphabetic();
        if joins {
            continue;
        }
        let is_hump = letter.is_uppercase() && (!previous.is_uppercase() || next.is_lowercase());
        if (is_hump || !letter.is_alphanumeric())
            && let Some(start) = start.take()
        {
            emit(&text[start..at]);
        }
        if letter.is_alphanumeric() {
            start.get_or_insert(at);
        }
        previous = letter;
    }
    if let Some(start) = start {
        emit(&text[start..]);
    }
}

//! Changes of letter case, appended to a buffer.

use alloc::string::String;
use unicode_segmentation::UnicodeSegmentation;

pub fn upper(text: &str, out: &mut String) {
    if text.is_ascii() {
        append(text, out).make_ascii_uppercase();
    } else {
        out.extend(text.chars().flat_map(char::to_uppercase));
    }
}

pub fn lower(text: &str, out: &mut String) {
    if text.is_ascii() {
        append(text, out).make_ascii_lowercase();
    } else if text.contains('Σ') {
        // The one letter whose lower case depends on its neighbours.
        out.push_str(&text.to_lowercase());
    } else {
        out.extend(text.chars().flat_map(char::to_lowercase));
    }
}

pub fn capitalize(text: &str, out: &mut String) {
    let Some((at, first)) = first_letter(text) else { return out.push_str(text) };
    out.push_str(&text[..at]);
    out.extend(title_case(first));
    out.push_str(&text[at + first.len_utf8()..]);
}

pub fn title(text: &str, out: &mut String) {
    text.split_word_bounds().for_each(|word| title_word(word, out));
}

pub fn title_word(word: &str, out: &mut String) {
    let Some((at, first)) = first_letter(word) else { return out.push_str(word) };
    out.push_str(&word[..at]);
    out.extend(title_case(first));
    // The rest is lowered with the first letter still before it, as a final sigma needs.
    let start = out.len();
    lower(&word[at..], out);
    out.drain(start..start + first.to_lowercase().map(char::len_utf8).sum::<usize>());
}

fn append<'a>(text: &str, out: &'a mut String) -> &'a mut str {
    let start = out.len();
    out.push_str(text);
    &mut out[start..]
}

/// A digit counts, so that `1st` keeps its small `s`.
fn first_letter(text: &str) -> Option<(usize, char)> {
    text.char_indices().find(|(_, letter)| letter.is_alphanumeric())
}

/// The form of a letter that starts a word, which is not always its upper case: `ß` gives `Ss`.
fn title_case(letter: char) -> impl Iterator<Item = char> {
    let own_form = match letter {
        'Ǆ'..='ǆ' => Some('ǅ'),
        'Ǉ'..='ǉ' => Some('ǈ'),
        'Ǌ'..='ǌ' => Some('ǋ'),
        'Ǳ'..='ǳ' => Some('ǲ'),
        // Georgian starts no word with a capital.
        '\u{10d0}'..='\u{10ff}' => Some(letter),
        // Greek keeps a subscript iota under the capital.
        '\u{1f80}'..='\u{1faf}' => char::from_u32(u32::from(letter) | 8),
        'ᾳ' | 'ᾼ' => Some('ᾼ'),
        'ῃ' | 'ῌ' => Some('ῌ'),
        'ῳ' | 'ῼ' => Some('ῼ'),
        _ => None,
    };
    let mut capitals = letter.to_uppercase();
    let first = own_form.or_else(|| capitals.next());
    first.into_iter().chain(capitals.filter(move |_| own_form.is_none()).flat_map(char::to_lowercase))
}

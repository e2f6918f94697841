//! Whether a line that names no encoding can be trusted as Windows-1252, in which any bytes at all are text.

/// The accents of German and the Nordic languages, of Spanish, and of French, in lower case. Other scripts have
/// hardly a word that is spelled with the bytes of just one of these.
const ALPHABETS: [&[u8]; 3] =
    [b"\xE4\xF6\xFC\xDF\xE5\xE6\xF8", b"\xE1\xE9\xED\xF3\xFA\xF1\xFC", b"\xE0\xE7\xE8\xE9\xEA\xF9"];

/// Whether the line is UTF-8, or has a part that is: an accented Latin letter or a typographic mark.
pub fn has_utf8(line: &[u8]) -> bool {
    str::from_utf8(line).is_ok() || line.windows(2).any(|pair| matches!(pair, [0xC2 | 0xC3, 0x80..0xC0] | [0xE2, 0x80]))
}

/// Whether the line, read as Windows-1252, could be in a Western language.
///
/// Other code pages give themselves away by long runs of accents, and by symbols inside words.
pub fn is_western(line: &[u8]) -> bool {
    let has_undefined = line.iter().any(|byte| matches!(byte, 0x81 | 0x8D | 0x8F | 0x90 | 0x9D));
    let has_odd_word = line.split(|byte| !is_letter(*byte) && !is_symbol(*byte)).any(is_odd_word);
    !has_undefined && !has_odd_word
}

fn is_odd_word(word: &[u8]) -> bool {
    let longest_run = word.split(u8::is_ascii).map(<[u8]>::len).max().unwrap_or(0);
    let has_inner_symbol = word.windows(2).any(|pair| is_symbol(pair[0]) && is_letter(pair[1]));
    // Icelandic has short words of nothing but accents, such as `þú`; a sign may be doubled, as in `§§`.
    let is_all_accents = word.len() > 1 && longest_run == word.len() && word[0] != word[1];
    let has_odd_run = longest_run > 3 || is_all_accents && !matches!(word[0], 0xDE | 0xFE | 0xC6 | 0xE6);
    has_inner_symbol || has_odd_run && !is_in_one_alphabet(word)
}

fn is_in_one_alphabet(word: &[u8]) -> bool {
    let lower = |byte: u8| if (0xC0..0xDF).contains(&byte) { byte + 0x20 } else { byte };
    // Two bytes are a single East Asian character, of which too many would pass.
    word.len() > 2
        && ALPHABETS.iter().any(|accents| word.iter().all(|byte| byte.is_ascii() || accents.contains(&lower(*byte))))
}

fn is_letter(byte: u8) -> bool {
    matches!(byte, b'A'..=b'Z' | b'a'..=b'z' | 0x8A | 0x8C | 0x8E | 0x9A | 0x9C | 0x9E | 0x9F | 0xB5 | 0xC0..)
        && !matches!(byte, 0xD7 | 0xF7)
}

/// The signs that no Western text puts right before a letter. Quotes, dashes, `°` and the like are not among them.
fn is_symbol(byte: u8) -> bool {
    matches!(byte, 0x83 | 0x86..=0x89 | 0x98 | 0xA2 | 0xA4 | 0xA6 | 0xA8 | 0xAC | 0xAF | 0xB3 | 0xB6 | 0xB8 | 0xB9 | 0xBC..=0xBE)
}

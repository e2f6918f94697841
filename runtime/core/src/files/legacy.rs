//! Tells the encoding of text that names none and is not UTF-8.
//!
//! Any bytes at all are valid Windows-1252, so it is trusted only for text that is spelled as a Western language is.
//! chardetng tells the other encodings apart, given enough text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};
use std::collections::BTreeSet;

/// With fewer bytes beyond ASCII than this, chardetng is too often wrong.
const LEAST_BYTES: usize = 32;
/// No more evidence is gathered once the words beyond ASCII have this many bytes.
const MOST_BYTES: usize = 16 << 10;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Verdict {
    /// Windows-1252.
    Western,
    #[default]
    Unclear,
    Other(&'static Encoding),
}

impl Verdict {
    /// Whether a line beyond ASCII can be read as Windows-1252.
    pub fn trusts(self, line: &[u8]) -> bool {
        self == Self::Western && !has_utf8(line) && is_western(line)
    }
}

/// What a file has shown of its encoding so far.
#[derive(Default)]
pub struct Evidence {
    /// The words beyond ASCII, each once, since a name that is repeated shows no more than it did.
    words: BTreeSet<Vec<u8>>,
    word_bytes: usize,
    /// How many bytes beyond ASCII there were.
    bytes: usize,
    verdict: Verdict,
}

impl Evidence {
    /// Adds lines to the evidence, and says what all of it shows.
    pub fn weigh<'a>(&mut self, lines: impl Iterator<Item = &'a [u8]>) -> Verdict {
        if self.word_bytes >= MOST_BYTES {
            return self.verdict;
        }
        let before = (self.word_bytes, self.bytes.min(LEAST_BYTES));
        // The second byte of an East Asian character may be any ASCII from `@` on, or in GB18030 a digit.
        let lines = lines.filter(|line| !has_utf8(line));
        for word in lines.flat_map(|line| line.split(|byte| *byte < b'@' && !byte.is_ascii_digit())) {
            let count = word.iter().filter(|byte| !byte.is_ascii()).count();
            self.bytes += count;
            if count > 0 && self.word_bytes < MOST_BYTES && self.words.insert(word.to_vec()) {
                self.word_bytes += word.len();
            }
        }
        if before != (self.word_bytes, self.bytes.min(LEAST_BYTES)) {
            self.verdict = self.judge();
        }
        self.verdict
    }

    fn judge(&self) -> Verdict {
        let is_icelandic = self.words.iter().flatten().any(|byte| b"\xE1\xE9\xED\xF3\xFA\xE6".contains(&lower(*byte)));
        let is_turkish = !is_icelandic && self.words.iter().flatten().any(|byte| is_turkish(*byte));
        let odd = self.words.iter().filter(|word| !is_western(word)).count();
        let central = self.words.iter().filter(|word| is_central_european(word)).count();
        if odd + central == 0 && !is_turkish {
            return Verdict::Western;
        }
        let has_few_odd = !is_turkish && odd * 3 < self.words.len() && central * 20 < self.words.len();
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        for word in &self.words {
            detector.feed(word, false);
            detector.feed(b" ", false);
        }
        match detector.guess(None, Utf8Detection::Deny) {
            encoding if encoding == WINDOWS_1252 && has_few_odd => Verdict::Western,
            encoding if encoding != WINDOWS_1252 && self.bytes >= LEAST_BYTES => Verdict::Other(encoding),
            _ => Verdict::Unclear,
        }
    }
}

/// Windows-1254 has `ğ`, `ı`, `İ` and `ş` where Windows-1252 has letters that only Icelandic and Faroese use.
fn is_turkish(byte: u8) -> bool {
    matches!(lower(byte), 0xF0 | 0xFD | 0xFE)
}

/// Whether a word has a letter where no Western language puts it, but where Windows-1250 would make sense of it.
fn is_central_european(word: &[u8]) -> bool {
    let word: Vec<u8> = word.iter().map(|byte| lower(*byte)).collect();
    let is_vowel = |byte: u8| b"aeiouy\xE1\xE9\xED\xF3\xFA\xFD\xE4\xF6\xFC".contains(&byte);
    let has_any = |letters: &[u8]| word.iter().any(|byte| letters.contains(byte));
    let is_among = |byte: Option<u8>, letters: &[u8]| byte.is_some_and(|byte| letters.contains(&byte));
    let is_czech = has_any(b"\xE1\xED\xFD\x9A\x9E");
    (0..word.len()).any(|at| {
        let letter = |at: Option<usize>| at.and_then(|at| word.get(at)).copied().filter(|byte| is_letter(*byte));
        let (before, after) = (letter(at.checked_sub(1)), letter(Some(at + 1)));
        match word[at] {
            // ą ł ľ ż ş Ł Ż Ş, as signs inside a word.
            0xB9 | 0xB3 | 0xBE | 0xBF | 0xBA | 0xAA | 0xAF if before.is_some() && after.is_some() => true,
            0xB9 | 0xB3 | 0xBE => at > 2 && before.is_some_and(is_vowel) || word[at] == 0xB9 && before.is_some(),
            0xBF | 0x9F => before.is_some(),
            0xA3 | 0xAA | 0xBA => word.len() > 3 && (after.is_some() || at > 3 && before.is_some_and(is_vowel)),
            // č as è, ć as æ, ď as ï, ř as ø, ě as ì, ů as ù, ň as ò
            0xE8 => {
                is_czech
                    || after.is_some_and(|next| is_vowel(next) || next == b'k')
                    || is_among(before, b"aeo")
                    || before == Some(b'i') && after.is_none()
            }
            0xE6 => before == Some(b'i') && after.is_none() || before == Some(b'e'),
            0xEF => before.is_none() && after.is_some_and(is_vowel),
            0xF8 => {
                is_czech
                    || is_among(after, b"aeiou")
                        && (is_among(before, b"aeiopu") || is_among(before, b"bdt") && word.len() > 5)
            }
            0xEC | 0xF9 => is_czech || after.is_some(),
            0xF2 => is_czech || is_among(after, b"aeou") || before == Some(b'e') && after.is_none(),
            // ń as ñ, ś as œ, ę as ê
            0xF1 => before.is_some() && !after.is_some_and(is_vowel),
            0x9C => word.len() > 1 && !is_among(after, b"uild"),
            0xEA => {
                has_any(b"kwz") && !has_any(b"v") || after.is_some_and(|next| b"bdp".contains(&next)) && has_any(b"ao")
            }
            // ő as õ, ű as û, ă as ã
            0xF5 => {
                after != Some(b'e')
                    && (after.is_none() || before == Some(b'y') || has_any(b"\xE1\xE9\xED\xF3\xFA\xFC\xF6z"))
            }
            0xFB => has_any(b"g") && after == Some(b's') || has_any(b"\xE1\xED\xF3\xF6zk"),
            0xE3 => after.is_some_and(|next| !b"oesi".contains(&next)),
            _ => false,
        }
    })
}

/// A letter of Windows-1252 in lower case.
fn lower(byte: u8) -> u8 {
    match byte {
        0xC0..=0xD6 | 0xD8..=0xDE => byte + 0x20,
        0x8A | 0x8C | 0x8E => byte + 0x10,
        _ => byte.to_ascii_lowercase(),
    }
}

/// The accents of German and the Nordic languages, of Spanish, and of French, in lower case. Other scripts have
/// hardly a word that is spelled with the bytes of just one of these.
const ALPHABETS: [&[u8]; 3] =
    [b"\xE4\xF6\xFC\xDF\xE5\xE6\xF8", b"\xE1\xE9\xED\xF3\xFA\xF1\xFC", b"\xE0\xE7\xE8\xE9\xEA\xF9"];

/// Whether the line is UTF-8, or has a part that is: an accented Latin letter or a typographic mark.
pub fn has_utf8(line: &[u8]) -> bool {
    // Amid other bytes beyond ASCII, such a pair is as likely a part of an East Asian or Cyrillic word.
    let is_utf8 = |run: &[u8]| matches!(run, [0xC2 | 0xC3, ..] | [0xE2, 0x80, ..]) && str::from_utf8(run).is_ok();
    str::from_utf8(line).is_ok() || line.split(u8::is_ascii).any(is_utf8)
}

/// Whether the line, read as Windows-1252, could be in a Western language.
///
/// Other code pages give themselves away by long runs of accents, and by symbols inside words.
fn is_western(line: &[u8]) -> bool {
    let has_undefined = line.iter().any(|byte| matches!(byte, 0x81 | 0x8D | 0x8F | 0x90 | 0x9D));
    let has_odd_word = line.split(|byte| !is_letter(*byte) && !is_symbol(*byte)).any(is_odd_word);
    // Shift JIS starts many characters with what Windows-1252 has for opening quotes and bullets.
    let opens_twice = |word: &[u8]| word.iter().filter(|byte| matches!(byte, 0x8B | 0x91 | 0x93 | 0x95)).count() > 1;
    let has_odd_marks =
        line.split(|byte| *byte < b'@').any(|word| opens_twice(word) && !word.contains(&0x94) && !word.contains(&0x92));
    // DOS code pages have `é` and `ä` where Windows-1252 has the quotes that open a German phrase.
    let has_low_quote = line.windows(2).any(|pair| pair[0].is_ascii_alphabetic() && matches!(pair[1], 0x82 | 0x84));
    !has_undefined && !has_odd_word && !has_odd_marks && !has_low_quote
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

//! Turns a file's bytes into text, and notes where it could not.

use super::legacy;
use crate::schema::error::{Error, Param, kinds};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How files that are not text begin.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a ZIP archive or a spreadsheet such as .xlsx"),
    (b"\xD0\xCF\x11\xE0", "an .xls spreadsheet or another Office file"),
    (b"\x1F\x8B", "compressed with gzip"),
    (b"\x28\xB5\x2F\xFD", "compressed with Zstandard"),
    (b"%PDF-", "a PDF document"),
];

#[derive(Default)]
pub struct Decoded {
    pub text: String,
    /// The offsets, rising, of bytes that could not be decoded.
    pub undecodable: Vec<usize>,
}

#[derive(Default)]
pub enum Decoder {
    /// Nothing names the encoding, and all so far is ASCII.
    #[default]
    Undecided,
    Guessed(Guess),
    Known(encoding_rs::Decoder),
}

/// What the first chunk with more than ASCII in it looks like. It holds for the whole file.
#[derive(Clone, Copy, PartialEq)]
pub enum Guess {
    Utf8,
    Windows1252,
    Neither,
}

impl Decoder {
    /// The decoder for a file that starts with `bytes`, from which a byte order mark is removed.
    pub fn for_start(bytes: &mut alloc::vec::Vec<u8>, stated: Option<&'static Encoding>) -> Result<Self, Error> {
        if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
            return Err(kinds::NOT_TEXT.with("kind", Param::text(*kind)));
        }
        if matches!(bytes[..], [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [_, 0, 0, 0, ..] | [0, 0, 0, _, ..]) {
            return Err(kinds::ENCODING.with("encoding", Param::text("UTF-8 or UTF-16; UTF-32 is not read")));
        }
        let marked = Encoding::for_bom(bytes).map(|(encoding, length)| {
            bytes.drain(..length);
            encoding
        });
        let encoding = marked.or(stated).or_else(|| unmarked_utf16(bytes));
        Ok(encoding.map_or(Self::Undecided, |encoding| Self::Known(encoding.new_decoder_without_bom_handling())))
    }

    /// Decodes what it can of `bytes`, and says how many that was. With `is_last` it is all of them.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool, out: &mut Decoded) -> usize {
        if let Self::Known(decoder) = self {
            decode_known(decoder, bytes, is_last, out);
            return bytes.len();
        }
        let bytes = if is_last { bytes } else { whole_lines(bytes) };
        if matches!(self, Self::Undecided) && !bytes.is_ascii() {
            *self = Self::Guessed(guess(bytes));
        }
        match self {
            Self::Guessed(guess @ (Guess::Windows1252 | Guess::Neither)) => {
                lines(bytes).for_each(|line| decode_legacy(line, *guess, out));
            }
            _ => match str::from_utf8(bytes) {
                Ok(text) => out.text.push_str(text),
                Err(_) => decode_known(&mut UTF_8.new_decoder_without_bom_handling(), bytes, true, out),
            },
        }
        bytes.len()
    }

    /// The error for bytes that this could not decode.
    pub fn error(&self) -> Error {
        match self {
            Self::Known(decoder) => kinds::BAD_BYTES.with("encoding", Param::text(decoder.encoding().name())),
            Self::Undecided | Self::Guessed(Guess::Utf8) => kinds::BAD_BYTES.with("encoding", Param::text("UTF-8")),
            Self::Guessed(_) => kinds::UNCLEAR_ENCODING.error(),
        }
    }
}

/// Separators, digits and line ends are ASCII in any language, and UTF-16 writes each with a zero byte on one side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
    let count = |is_ascii: fn(&&[u8; 2]) -> bool| units.iter().filter(is_ascii).count();
    let (little, big) = (count(|unit| matches!(unit, [1..0x80, 0])), count(|unit| matches!(unit, [0, 1..0x80])));
    let (encoding, most, least) = if little > big { (UTF_16LE, little, big) } else { (UTF_16BE, big, little) };
    (most * 4 > units.len() && most > least * 4).then_some(encoding)
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'))
}

/// `bytes` up to their last line end, or failing that up to a point that splits no UTF-8 character.
fn whole_lines(bytes: &[u8]) -> &[u8] {
    let last_start = || (bytes.len().saturating_sub(3)..bytes.len()).rfind(|at| bytes[*at] >= 0xC0);
    &bytes[..memchr::memrchr2(b'\n', b'\r', bytes).map(|end| end + 1).or_else(last_start).unwrap_or(bytes.len())]
}

fn guess(bytes: &[u8]) -> Guess {
    let (mut utf8, mut western, mut other) = (0, 0, 0);
    for line in lines(bytes).filter(|line| !line.is_ascii()) {
        match legacy::has_utf8(line) {
            true => utf8 += 1,
            false if legacy::is_western(line) => western += 1,
            false => other += 1,
        }
    }
    match (utf8 >= western + other, western > 2 * other) {
        (true, _) => Guess::Utf8,
        (false, true) => Guess::Windows1252,
        (false, false) => Guess::Neither,
    }
}

fn decode_legacy(line: &[u8], guess: Guess, out: &mut Decoded) {
    if let Some(first) = line.iter().position(|byte| !byte.is_ascii())
        && (guess == Guess::Neither || legacy::has_utf8(line) || !legacy::is_western(line))
    {
        out.undecodable.push(out.text.len() + first);
    }
    out.text.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0);
}

fn decode_known(decoder: &mut encoding_rs::Decoder, mut bytes: &[u8], is_last: bool, out: &mut Decoded) {
    // A small buffer of its own, because decoding into a `String` touches all of its spare capacity on each call.
    let mut buffer = "\0".repeat(4096);
    loop {
        let (result, read, written) = decoder.decode_to_str_without_replacement(bytes, &mut buffer, is_last);
        out.text.push_str(&buffer[..written]);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                out.undecodable.push(out.text.len());
                out.text.push(char::REPLACEMENT_CHARACTER);
            }
        }
    }
}

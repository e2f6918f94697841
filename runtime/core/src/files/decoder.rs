//! Turns a file's bytes into text, and notes where it could not.

use super::legacy::{self, Evidence, Verdict};
use crate::schema::error::{Error, Param, kinds};
use core::ops::Range;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How files that are not text begin.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a ZIP archive, or a workbook such as .xlsx (which `rows` reads with the feature `xlsx`)"),
    (b"\xD0\xCF\x11\xE0", "an Office file such as .xls (which `rows` reads with the feature `xlsx`)"),
    (b"\x1F\x8B", "compressed with gzip"),
    (b"\x28\xB5\x2F\xFD", "compressed with Zstandard"),
    (b"%PDF-", "a PDF document"),
];

#[derive(Clone, Default)]
pub struct Decoded {
    pub text: String,
    /// The offsets, rising, of bytes that could not be decoded, each with the encoding if that is clear.
    pub undecodable: Vec<(usize, Option<&'static Encoding>)>,
}

impl Decoded {
    /// The offset of the first bytes in `part` that could not be decoded, and their error.
    #[inline]
    pub fn error_in(&self, part: Range<usize>) -> Option<(usize, Error)> {
        let first = self.undecodable.partition_point(|(offset, _)| *offset < part.start);
        let (offset, encoding) = self.undecodable.get(first).filter(|(offset, _)| *offset < part.end)?;
        let error = match encoding {
            Some(encoding) => kinds::BAD_BYTES.with("encoding", Param::text(encoding.name())),
            None => kinds::UNCLEAR_ENCODING.error(),
        };
        Some((*offset, error))
    }
}

#[derive(Default)]
pub enum Decoder {
    /// Nothing names the encoding, and all so far is ASCII.
    #[default]
    Undecided,
    Utf8,
    /// The first chunk with more than ASCII in it was not UTF-8. It is Windows-1252 unless the evidence says otherwise.
    Legacy(Evidence),
    /// A legacy encoding that the evidence has shown.
    Detected(encoding_rs::Decoder),
    /// Named by the caller or by a byte order mark, or UTF-16.
    Known(encoding_rs::Decoder),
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
            *self = if is_mostly_utf8(bytes) { Self::Utf8 } else { Self::Legacy(Evidence::default()) };
        }
        if let Self::Legacy(evidence) = self {
            match evidence.weigh(lines(bytes)) {
                Verdict::Other(encoding) => *self = Self::Detected(encoding.new_decoder_without_bom_handling()),
                verdict => {
                    lines(bytes).for_each(|line| decode_western(line, verdict, out));
                    return bytes.len();
                }
            }
        }
        match self {
            Self::Detected(decoder) => decode_detected(decoder, bytes, is_last, out),
            _ => match simdutf8::basic::from_utf8(bytes) {
                Ok(text) => out.text.push_str(text),
                Err(_) => decode_known(&mut UTF_8.new_decoder_without_bom_handling(), bytes, true, out),
            },
        }
        bytes.len()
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

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let votes = lines(bytes).filter(|line| !line.is_ascii()).map(|line| if legacy::has_utf8(line) { 1 } else { -1 });
    votes.sum::<i32>() >= 0
}

fn decode_western(line: &[u8], verdict: Verdict, out: &mut Decoded) {
    if let Some(first) = line.iter().position(|byte| !byte.is_ascii())
        && !verdict.trusts(line)
    {
        out.undecodable.push((out.text.len() + first, None));
    }
    out.text.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0);
}

/// A line of UTF-8 would decode without an error, so it is looked for.
fn decode_detected(decoder: &mut encoding_rs::Decoder, bytes: &[u8], is_last: bool, out: &mut Decoded) {
    // A few East Asian characters are often valid UTF-8 by chance.
    let least = if decoder.encoding().is_single_byte() { 1 } else { 10 };
    let is_utf8 =
        |line: &[u8]| str::from_utf8(line).is_ok() && line.iter().filter(|byte| !byte.is_ascii()).count() >= least;
    let (mut start, mut end) = (0, 0);
    for line in lines(bytes) {
        if let Some(first) = line.iter().position(|byte| !byte.is_ascii()).filter(|_| is_utf8(line)) {
            decode_known(decoder, &bytes[start..end + first], false, out);
            out.undecodable.push((out.text.len(), Some(decoder.encoding())));
            start = end + first;
        }
        end += line.len();
    }
    decode_known(decoder, &bytes[start..], is_last, out);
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
                out.undecodable.push((out.text.len(), Some(decoder.encoding())));
                out.text.push(char::REPLACEMENT_CHARACTER);
            }
        }
    }
}

//! The short way from a cell to its value, for a cell that is written as its column usually is and shows nothing new.

use crate::{
    files::settings::Mark,
    schema::{description::Scalar, input::Cell, sources::plan::Content},
};
use core::ops::Range;

const ONES: u64 = u64::MAX / 255;
/// Any run of this many digits fits an `i64`.
const SAFE_DIGITS: usize = 18;
/// Any run of this many digits is exact as an `f64`, so one division gives the nearest float.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; 16] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// Which cells of a column are clean.
#[derive(Clone, Copy, PartialEq)]
pub enum Clean {
    Text,
    Integer,
    /// With this decimal mark, once it is known.
    Float(Option<Mark>),
    /// A number that its type parses from text.
    Digits(Option<Mark>),
    /// An ISO date of at most this many bytes.
    Iso(u8),
    /// Text that is too long or too unlike a marker to be one.
    Word,
    /// A word with no digit, which is neither a number nor a date.
    Letters,
    Nothing,
}

impl Clean {
    pub fn of(content: Content, mark: Option<Mark>) -> Self {
        match content {
            Content::Text => Self::Text,
            Content::Exactly(Scalar::Integer { .. }) => Self::Integer,
            Content::Exactly(Scalar::F64) => Self::Float(mark),
            Content::Exactly(Scalar::F32 | Scalar::Decimal) => Self::Digits(mark),
            Content::Likely(Scalar::Integer { .. } | Scalar::F32 | Scalar::F64 | Scalar::Decimal) => Self::Digits(None),
            Content::Exactly(scalar) | Content::Likely(scalar) => match scalar {
                Scalar::Date => Self::Iso(10),
                Scalar::LocalDateTime | Scalar::DateTime => Self::Iso(u8::MAX),
                Scalar::Time => Self::Nothing,
                _ => Self::Word,
            },
            Content::Unknown => Self::Letters,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Float(_) | Self::Digits(_))
    }

    /// The value of the cell at `range` of `text`, if it is clean. It is not empty, and `text` is at `base` in the file.
    #[inline(always)]
    pub fn read(self, text: &[u8], base: usize, range: Range<usize>) -> Option<Cell> {
        let as_text = Cell::Text { start: base + range.start, length: (range.end - range.start) as u32 };
        match self {
            Self::Text => Some(as_text),
            Self::Integer => Decimal::parse(text, range, None).map(|number| Cell::Integer(number.whole())),
            Self::Float(mark) => match Decimal::parse(text, range.clone(), mark) {
                Some(number) if number.decimals == 0 && (number.digits != 0 || !number.is_negative) => {
                    Some(Cell::Integer(number.whole()))
                }
                Some(number) if number.decimals > 0 && range.end - range.start <= EXACT_DIGITS + 1 => {
                    Some(Cell::Float(number.float()))
                }
                _ => long_float(&text[range], mark).map(Cell::Float),
            },
            _ => self.keeps_text(text, range).then_some(as_text),
        }
    }

    #[inline]
    fn keeps_text(self, text: &[u8], range: Range<usize>) -> bool {
        let bytes = &text[range.clone()];
        let is_word =
            || bytes.len() > 4 || bytes.len() > 1 && bytes[0].is_ascii_alphanumeric() && bytes[0] | 0x20 != b'n';
        match self {
            Self::Digits(mark) => Decimal::parse(text, range, mark.filter(|mark| *mark == Mark::Point)).is_some(),
            Self::Iso(longest) => is_iso(bytes) && bytes.len() <= usize::from(longest),
            Self::Word => is_word(),
            Self::Letters => is_word() && !bytes.iter().any(u8::is_ascii_digit),
            _ => false,
        }
    }
}

/// Whether the text starts as an ISO date does and has no AM or PM, so that its type can read it as it is.
#[inline]
pub fn is_iso(bytes: &[u8]) -> bool {
    matches!(bytes, [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b'-', b'0'..=b'9', .., last] if !matches!(last, b'm' | b'M' | b'.'))
}

#[inline(never)]
fn long_float(bytes: &[u8], mark: Option<Mark>) -> Option<f64> {
    let digits = bytes.strip_prefix(b"-").unwrap_or(bytes);
    let point = digits.iter().position(|byte| !byte.is_ascii_digit()).filter(|at| *at > 0 && digits[*at] == b'.')?;
    let is_clean =
        mark == Some(Mark::Point) && point + 1 < digits.len() && digits[point + 1..].iter().all(u8::is_ascii_digit);
    str::from_utf8(bytes).ok().filter(|_| is_clean)?.parse().ok().filter(|number: &f64| number.is_finite())
}

/// An optional minus, digits, and perhaps a decimal mark and more digits.
struct Decimal {
    is_negative: bool,
    digits: u64,
    decimals: usize,
}

impl Decimal {
    #[inline(always)]
    fn parse(text: &[u8], range: Range<usize>, mark: Option<Mark>) -> Option<Self> {
        let is_negative = text[range.start] == b'-';
        let length = range.end - range.start - usize::from(is_negative);
        let (digits, decimals) = match text[..range.end].last_chunk() {
            Some(last) if (1..=8).contains(&length) => in_one_word(u64::from_le_bytes(*last), length, mark)?,
            _ => byte_by_byte(&text[range.end - length..range.end], mark)?,
        };
        Some(Self { is_negative, digits, decimals })
    }

    #[inline(always)]
    fn whole(&self) -> i64 {
        if self.is_negative { -(self.digits as i64) } else { self.digits as i64 }
    }

    #[inline(always)]
    fn float(&self) -> f64 {
        let size = self.digits as i64 as f64 / POWERS_OF_TEN[self.decimals % 16];
        f64::from_bits(size.to_bits() | u64::from(self.is_negative) << 63)
    }
}

/// The digits in the last `length` bytes of `word`, and how many follow the mark. No branch depends on the length.
#[inline(always)]
fn in_one_word(word: u64, length: usize, mark: Option<Mark>) -> Option<(u64, usize)> {
    let (mut digits, mut decimals) = ((word ^ (ONES * 0x30)) & u64::MAX << (64 - 8 * length), 0);
    let others = (digits.wrapping_add(ONES * 0x76) | digits) & ONES << 7;
    if others != 0 {
        let at = others.trailing_zeros() as usize / 8;
        decimals = 7 - at;
        let is_inside = decimals > 0 && decimals + 1 < length;
        if others & (others - 1) != 0 || (word >> (8 * at)) as u8 != mark?.byte() || !is_inside {
            return None;
        }
        let before = (1 << (8 * at)) - 1;
        digits = (digits & before) << 8 | digits & !before << 8;
    }
    // Neighbours are joined into numbers of two digits, then four, then eight.
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32, decimals))
}

#[inline(never)]
fn byte_by_byte(bytes: &[u8], mark: Option<Mark>) -> Option<(u64, usize)> {
    let (mut digits, mut decimals) = (0, 0);
    if !(1..=SAFE_DIGITS).contains(&bytes.len()) {
        return None;
    }
    for (at, byte) in bytes.iter().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + u64::from(byte - b'0'),
            _ if *byte == mark?.byte() && decimals == 0 && at > 0 && at + 1 < bytes.len() => {
                decimals = bytes.len() - at - 1
            }
            _ => return None,
        }
    }
    Some((digits, decimals))
}

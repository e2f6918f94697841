//! JSON numbers.

use super::{Scanner, SyntaxError};

/// Any run of this many digits fits an `i64`.
const SAFE_DIGITS: usize = 18;
/// Any run of this many digits is exact as an `f64`, so one division gives the nearest float.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS + 1] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

impl Scanner<'_> {
    pub(super) fn skip_number(&mut self) -> Result<(), SyntaxError> {
        self.position += number_length(self.rest()).ok_or_else(|| self.syntax_error(SyntaxError::Number))?;
        Ok(())
    }

    /// Reads the number at the cursor if it is a short plain integer that fits `T`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short_integer<T: TryFrom<i64>>(&mut self) -> Option<T> {
        let bytes = self.rest();
        let (sign, end, magnitude) = whole_part(bytes)?;
        if end - sign > SAFE_DIGITS || matches!(bytes.get(end), Some(b'.' | b'e' | b'E')) {
            return None;
        }
        let value = T::try_from(if sign == 1 { -(magnitude as i64) } else { magnitude as i64 }).ok()?;
        self.position += end;
        Some(value)
    }

    /// Reads the number at the cursor if it is a short decimal with no exponent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short_float(&mut self) -> Option<f64> {
        let (value, length) = short_decimal(self.rest())?;
        self.position += length;
        Some(value)
    }
}

/// The short decimal with no exponent that `bytes` start with, and its length.
#[inline(always)]
pub fn short_decimal(bytes: &[u8]) -> Option<(f64, usize)> {
    let (sign, point, whole) = whole_part(bytes)?;
    let (end, digits, decimals) = match bytes.get(point) {
        Some(b'.') => match digit_run(bytes, point + 1, whole) {
            (end, _) if end == point + 1 => return None,
            (end, digits) => (end, digits, end - point - 1),
        },
        _ => (point, whole, 0),
    };
    if point - sign + decimals > EXACT_DIGITS || matches!(bytes.get(end), Some(b'e' | b'E')) {
        return None;
    }
    let magnitude = digits as i64 as f64 / POWERS_OF_TEN.get(decimals)?;
    Some((if sign == 1 { -magnitude } else { magnitude }, end))
}

/// The length of the sign, the end of the digits, and their value, which wraps if there are many.
#[inline]
fn whole_part(bytes: &[u8]) -> Option<(usize, usize, u64)> {
    let sign = usize::from(bytes.first() == Some(&b'-'));
    let (end, value) = digit_run(bytes, sign, 0);
    (end == sign + 1 || end > sign && bytes[sign] != b'0').then_some((sign, end, value))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn digit_run(bytes: &[u8], mut at: usize, mut value: u64) -> (usize, u64) {
    while let Some(digit @ b'0'..=b'9') = bytes.get(at) {
        value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        at += 1;
    }
    (at, value)
}

fn number_length(bytes: &[u8]) -> Option<usize> {
    let digits_from = |start: usize| Some(digit_run(bytes, start, 0).0).filter(|end| *end > start);
    let (_, mut end, _) = whole_part(bytes)?;
    if bytes.get(end) == Some(&b'.') {
        end = digits_from(end + 1)?;
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        end = digits_from(end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-'))))?;
    }
    Some(end)
}

pub fn is_json_number(text: &str) -> bool {
    number_length(text.as_bytes()) == Some(text.len())
}

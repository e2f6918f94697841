//! JSON numbers.

use super::{Scanner, SyntaxError, nearest_float::nearest_float, runs};

/// Any run of this many digits fits an `i64`, and of one more a `u64`.
const SAFE_DIGITS: usize = 18;

impl Scanner<'_> {
    pub(super) fn skip_number(&mut self) -> Result<(), SyntaxError> {
        self.position =
            number_end(self.text.as_bytes(), self.position).ok_or_else(|| self.syntax_error(SyntaxError::Number))?;
        Ok(())
    }

    /// Reads the number at the cursor if it is a short plain integer that fits `T`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short_integer<T: TryFrom<i64>>(&mut self) -> Option<T> {
        let bytes = self.text.as_bytes();
        let Whole { is_negative, length, end, value } = whole_part(bytes, self.position, runs::digits)?;
        if length > SAFE_DIGITS || matches!(bytes.get(end), Some(b'.' | b'e' | b'E')) {
            return None;
        }
        let value = T::try_from(if is_negative { -(value as i64) } else { value as i64 }).ok()?;
        self.position = end;
        Some(value)
    }

    /// Reads the number at the cursor if [`decimal_at`] can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn float(&mut self) -> Option<f64> {
        let value;
        (value, self.position) = decimal_at(self.text.as_bytes(), self.position)?;
        Some(value)
    }
}

/// The float nearest to the number at `start`, and its end. `None` for some with many digits or a large exponent.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn decimal_at(bytes: &[u8], start: usize) -> Option<(f64, usize)> {
    let Whole { is_negative, length, end: point, value: whole } = whole_part(bytes, start, runs::few_digits)?;
    let (mut end, digits, decimals) = match bytes.get(point) {
        Some(b'.') => match runs::digits(bytes, point + 1, whole) {
            (end, _) if end == point + 1 => return None,
            (end, digits) => (end, digits, end - point - 1),
        },
        _ => (point, whole, 0),
    };
    let length = length + decimals - usize::from((whole == 0) & (length == 1));
    if length > SAFE_DIGITS + 1 {
        return None;
    }
    let mut exponent = -(decimals as i32);
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        (exponent, end) = exponent_at(bytes, end + 1).map(|(written, end)| (exponent + written, end))?;
    }
    let magnitude = nearest_float(digits, length, exponent)?;
    Some((f64::from_bits(magnitude.to_bits() | u64::from(is_negative) << 63), end))
}

/// An exponent of up to three digits, and its end.
#[inline(never)]
fn exponent_at(bytes: &[u8], at: usize) -> Option<(i32, usize)> {
    let sign = *bytes.get(at)?;
    let start = at + usize::from(matches!(sign, b'+' | b'-'));
    let (end, size) = runs::digits(bytes, start, 0);
    (1..=3).contains(&(end - start)).then(|| (if sign == b'-' { -(size as i32) } else { size as i32 }, end))
}

/// What comes before a number's point.
struct Whole {
    is_negative: bool,
    /// How many digits it has.
    length: usize,
    end: usize,
    /// It wraps if there are many digits.
    value: u64,
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn whole_part(bytes: &[u8], at: usize, digits: impl Fn(&[u8], usize, u64) -> (usize, u64)) -> Option<Whole> {
    let is_negative = bytes.get(at) == Some(&b'-');
    let start = at + usize::from(is_negative);
    let (end, value) = digits(bytes, start, 0);
    let length = end - start;
    (length > 0 && (bytes[start] != b'0') | (length == 1)).then_some(Whole { is_negative, length, end, value })
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn number_end(bytes: &[u8], at: usize) -> Option<usize> {
    let end = whole_part(bytes, at, runs::digits)?.end;
    if matches!(bytes.get(end), Some(b'.' | b'e' | b'E')) { fraction_end(bytes, end) } else { Some(end) }
}

#[inline(never)]
fn fraction_end(bytes: &[u8], mut end: usize) -> Option<usize> {
    let digits_from = |start: usize| Some(runs::digits(bytes, start, 0).0).filter(|end| *end > start);
    if bytes.get(end) == Some(&b'.') {
        end = digits_from(end + 1)?;
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        end = digits_from(end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-'))))?;
    }
    Some(end)
}

pub fn is_json_number(text: &str) -> bool {
    number_end(text.as_bytes(), 0) == Some(text.len())
}

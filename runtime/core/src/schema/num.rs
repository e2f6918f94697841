//! Any primitive number, compared and divided exactly.

use core::{cmp::Ordering, fmt};
use serde_json::{Number, Value};
use std::io::Write;

/// A number of any primitive type. `Single` stays apart because it prints, and so divides, as an `f32`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "public only for the bounds that the derive writes")]
pub enum Num {
    Int(i128),
    /// Above `i128::MAX`.
    Big(u128),
    Float(f64),
    Single(f32),
}

macro_rules! from_integers {
    ($($type:ty)*) => {$(
        impl From<$type> for Num {
            #[inline]
            fn from(value: $type) -> Self {
                let whole = value as i128;
                if whole < 0 && <$type>::MIN == 0 { Self::Big(value as u128) } else { Self::Int(whole) }
            }
        }
    )*};
}
crate::plain::with_integers!(from_integers);

impl From<f64> for Num {
    #[inline]
    fn from(value: f64) -> Self {
        Self::Float(value)
    }
}

impl From<f32> for Num {
    #[inline]
    fn from(value: f32) -> Self {
        Self::Single(value)
    }
}

#[allow(missing_docs, reason = "public only for the bounds that the derive writes")]
impl Num {
    /// How a value stands to a bound. A float's bound is first made that float, as a literal beside it would be.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn compare(self, bound: Self) -> Option<Ordering> {
        match (self, bound) {
            (Self::Int(a), Self::Int(b)) => Some(a.cmp(&b)),
            (Self::Big(a), Self::Big(b)) => Some(a.cmp(&b)),
            (Self::Int(_), Self::Big(_)) => Some(Ordering::Less),
            (Self::Big(_), Self::Int(_)) => Some(Ordering::Greater),
            (Self::Float(a), _) => a.partial_cmp(&bound.to_f64()),
            (Self::Single(a), _) => a.partial_cmp(&bound.to_f32()),
            (_, Self::Float(_) | Self::Single(_)) => self.compare_to_float(bound.to_f64()),
        }
    }

    fn compare_to_float(self, bound: f64) -> Option<Ordering> {
        // Rounding keeps order, so only a tie needs the integer's own digits.
        Some(self.to_f64().partial_cmp(&bound)?.then_with(|| match self {
            Self::Int(whole) if bound < i128::MAX as f64 => whole.cmp(&(bound as i128)),
            Self::Big(whole) if bound < u128::MAX as f64 => whole.cmp(&(bound as u128)),
            _ => Ordering::Less,
        }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Int(value) => value as f64,
            Self::Big(value) => value as f64,
            Self::Float(value) => value,
            Self::Single(value) => value.into(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn to_f32(self) -> f32 {
        match self {
            Self::Int(value) => value as f32,
            Self::Big(value) => value as f32,
            Self::Float(value) => value as f32,
            Self::Single(value) => value,
        }
    }

    /// The number as it prints. `None` for NaN and the infinities.
    #[inline]
    pub fn printed(self) -> Option<Printed> {
        let mut buffer = [0; 32];
        let mut rest = &mut buffer[..];
        match self {
            Self::Int(value) => {
                return Some(Printed { negative: value < 0, digits: value.unsigned_abs(), exponent: 0 });
            }
            Self::Big(digits) => return Some(Printed { negative: false, digits, exponent: 0 }),
            Self::Float(value) => write!(rest, "{value:e}").ok()?,
            Self::Single(value) => write!(rest, "{value:e}").ok()?,
        }
        let unused = rest.len();
        Printed::parse(&buffer[..buffer.len() - unused]).ok()
    }

    /// The JSON number, or the digits as a string where JSON's numbers would lose some.
    pub fn to_json(self) -> Value {
        let number = match self {
            Self::Int(value) => Number::from_i128(value),
            Self::Big(value) => Number::from_u128(value),
            Self::Float(value) => Number::from_f64(value),
            Self::Single(value) => widened(value).and_then(Number::from_f64),
        };
        number.map_or_else(|| self.to_string().into(), Value::Number)
    }
}

/// The `f64` that prints as `single` does: 0.1, and not 0.10000000149. It is sought near an estimate, since `parse`
/// would put its tables, 14 KB gzipped, into every program for the browser that words an error.
fn widened(single: f32) -> Option<f64> {
    let printed = Num::Single(single).printed()?;
    let estimate = (printed.digits as f64 * 10_f64.powi(printed.exponent as i32)).copysign(single.into()).to_bits();
    let near = (0..64).flat_map(|steps| [estimate.wrapping_add(steps), estimate.wrapping_sub(steps)]);
    near.map(f64::from_bits).find(|wide| Num::Float(*wide).printed() == Some(printed))
}

impl fmt::Display for Num {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_long = !(1e-7..1e21).contains(&self.to_f64().abs()) && self.to_f64() != 0.0;
        match self {
            Self::Int(value) => value.fmt(f),
            Self::Big(value) => value.fmt(f),
            Self::Float(value) if is_long => write!(f, "{value:e}"),
            Self::Single(value) if is_long => write!(f, "{value:e}"),
            Self::Float(value) => value.fmt(f),
            Self::Single(value) => value.fmt(f),
        }
    }
}

/// A decimal: `digits` times ten to the `exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Printed {
    pub negative: bool,
    pub digits: u128,
    pub exponent: i64,
}

/// Why a number is not one of some integer type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unfit {
    NotAnInteger,
    TooSmall,
    TooLarge,
}

impl Unfit {
    pub fn beyond(negative: bool) -> Self {
        if negative { Self::TooSmall } else { Self::TooLarge }
    }
}

impl Printed {
    /// Reads a sign, digits, a fraction and an exponent, with no rounding.
    pub fn parse(text: &[u8]) -> Result<Self, Unfit> {
        let (negative, text) = split_sign(text);
        let (mantissa, power) = split_at_byte(text, b"eE");
        let (whole, fraction) = split_at_byte(mantissa, b".");
        let fraction = fraction.unwrap_or_default();
        let (shrinks, power) = split_sign(power.unwrap_or(b"0"));
        let all_digits = [whole, fraction, power].iter().all(|part| part.iter().all(u8::is_ascii_digit));
        if !all_digits || power.is_empty() || whole.len() + fraction.len() == 0 {
            return Err(Unfit::NotAnInteger);
        }
        let power = power.iter().fold(0, |sum: i64, digit| (sum * 10 + i64::from(digit - b'0')).min(1 << 50));
        let written = || whole.iter().chain(fraction);
        let zeros = written().rev().take_while(|digit| **digit == b'0').count();
        let exponent = if shrinks { -power } else { power } + zeros as i64 - fraction.len() as i64;
        let digits = written()
            .take(whole.len() + fraction.len() - zeros)
            .try_fold(0_u128, |sum, digit| sum.checked_mul(10)?.checked_add(u128::from(digit - b'0')))
            .ok_or(if exponent < 0 { Unfit::NotAnInteger } else { Unfit::beyond(negative) })?;
        Ok(Self { negative, digits, exponent: if digits == 0 { 0 } else { exponent } })
    }

    pub fn to_integer(self) -> Result<Num, Unfit> {
        if self.exponent < 0 {
            return Err(Unfit::NotAnInteger);
        }
        let magnitude =
            u32::try_from(self.exponent).ok().and_then(|power| self.digits.checked_mul(10_u128.checked_pow(power)?));
        let whole = if self.negative {
            magnitude.and_then(|m| 0_i128.checked_sub_unsigned(m)).map(Num::Int)
        } else {
            magnitude.map(Num::from)
        };
        whole.ok_or(Unfit::beyond(self.negative))
    }

    #[inline]
    pub fn is_multiple_of(self, step: Self) -> bool {
        if self.digits == 0 || step.digits == 0 {
            return self.digits == 0;
        }
        let shift = self.exponent - step.exponent;
        if shift <= 0 {
            let divisor =
                u32::try_from(-shift).ok().and_then(|power| step.digits.checked_mul(10_u128.checked_pow(power)?));
            return divisor.is_some_and(|divisor| self.digits.is_multiple_of(divisor));
        }
        // Each extra power of ten on the value supplies one of the step's twos and one of its fives.
        let mut divisor = step.digits;
        for factor in [2, 5] {
            for _ in 0..shift {
                if !divisor.is_multiple_of(factor) {
                    break;
                }
                divisor /= factor;
            }
        }
        self.digits.is_multiple_of(divisor)
    }
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn split_at_byte<'a>(text: &'a [u8], separators: &[u8]) -> (&'a [u8], Option<&'a [u8]>) {
    let mut parts = text.splitn(2, |byte| separators.contains(byte));
    (parts.next().unwrap_or_default(), parts.next())
}

#[cfg(test)]
mod tests {
    use super::widened;

    #[test]
    fn widening_agrees_with_parsing() {
        let corners = [0.0, -0.0, 0.1, 1e-45, 1e23, f32::MIN_POSITIVE, f32::MAX, f32::MIN, f32::INFINITY, f32::NAN];
        for single in (0..u32::MAX).step_by(100_003).map(f32::from_bits).chain(corners) {
            let parsed = single.to_string().parse::<f64>().ok().filter(|wide| wide.is_finite());
            assert_eq!(widened(single).map(f64::to_bits), parsed.map(f64::to_bits), "{single:e}");
        }
    }
}

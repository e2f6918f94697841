//! Rounds half away from zero, on the decimal that a number prints as.

use crate::plain::with_integers;
use core::{
    fmt::{self, LowerExp, Write},
    str::FromStr,
};

/// A number that can be rounded to a count of decimals.
#[diagnostic::on_unimplemented(message = "`round` needs a number, but this is `{Self}`", label = "not a number")]
pub trait Round {
    /// Keeps `digits` decimals. A negative count rounds to tens, hundreds and so on.
    fn round_to(self, digits: i32) -> Self;
}

#[diagnostic::do_not_recommend]
impl Round for f64 {
    #[inline]
    fn round_to(self, digits: i32) -> f64 {
        round_far_from_a_tie(self, digits).or_else(|| round_printed(self, digits)).unwrap_or(self)
    }
}

#[diagnostic::do_not_recommend]
impl Round for f32 {
    fn round_to(self, digits: i32) -> f32 {
        round_printed(self, digits).unwrap_or(self)
    }
}

macro_rules! round_integer {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Round for $type {
            /// A result past the type's range stops at its end.
            fn round_to(self, digits: i32) -> Self {
                let Some(magnitude) = round_tens(self.abs_diff(0) as u128, digits.min(0).unsigned_abs()) else {
                    return Self::MAX;
                };
                if self > 0 {
                    Self::try_from(magnitude).unwrap_or(Self::MAX)
                } else {
                    0i128.checked_sub_unsigned(magnitude).and_then(|value| value.try_into().ok()).unwrap_or(Self::MIN)
                }
            }
        }
    )*};
}
with_integers!(round_integer);

/// The nearest multiple of ten to the power `zeros`, or `None` if that overflows.
fn round_tens(value: u128, zeros: u32) -> Option<u128> {
    let Some(unit) = 10u128.checked_pow(zeros) else { return Some(0) };
    let rest = value % unit;
    (value - rest).checked_add(if rest >= unit - rest { unit } else { 0 })
}

/// Float arithmetic, which is exact unless its own rounding error could cross a tie.
#[inline]
fn round_far_from_a_tie(value: f64, digits: i32) -> Option<f64> {
    const SCALES: [f64; 10] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
    let scale = SCALES.get(usize::try_from(digits).ok()?)?;
    let scaled = value.abs() * scale;
    let whole = scaled as i64 as f64;
    let fraction = scaled - whole;
    let is_safe = scaled < 1e11 && (fraction - 0.5).abs() > 1e-3;
    is_safe.then(|| ((whole + f64::from(u8::from(fraction > 0.5))) / scale).copysign(value))
}

/// `None` where there is nothing to round: NaN, infinity, or no more decimals than asked for.
fn round_printed<F: LowerExp + FromStr>(value: F, digits: i32) -> Option<F> {
    let mut printed = ShortText::default();
    write!(printed, "{value:e}").ok()?;
    let (mantissa, exponent) = printed.as_str()?.split_once('e')?;
    let figures = mantissa.bytes().filter(u8::is_ascii_digit);
    let last_place = exponent.parse::<i64>().ok()? + 1 - figures.clone().count() as i64;
    let dropped = u32::try_from(-i64::from(digits) - last_place).ok().filter(|dropped| *dropped > 0)?;
    let rounded = round_tens(figures.fold(0, |all, figure| all * 10 + u128::from(figure - b'0')), dropped)?;
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let mut result = ShortText::default();
    write!(result, "{sign}{rounded}e{last_place}").ok()?;
    result.as_str()?.parse().ok()
}

/// Room for any float in scientific notation, on the stack.
#[derive(Default)]
struct ShortText {
    bytes: [u8; 32],
    len: usize,
}

impl ShortText {
    fn as_str(&self) -> Option<&str> {
        str::from_utf8(&self.bytes[..self.len]).ok()
    }
}

impl Write for ShortText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.len + text.len();
        self.bytes.get_mut(self.len..end).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.len = end;
        Ok(())
    }
}

//! Numbers, text and booleans, with their coercions.

use super::Reader;
use crate::schema::{
    error::{Expected, kinds},
    input::{Input, Scalar, Token, decimal_at, is_json_number},
    num::{Num, Printed, Unfit},
};
use alloc::borrow::Cow;

/// From here on a float may be the rounding of another integer.
const FIRST_INEXACT_F64: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
const FIRST_INEXACT_F32: f64 = (1_u64 << f32::MANTISSA_DIGITS) as f64;

impl<'de> Reader<'de> {
    /// Reads a scalar and converts it. `None` from `convert` means that it is not `expected`.
    pub(crate) fn convert<T>(
        &mut self,
        expected: Expected,
        convert: impl FnOnce(&Self, Scalar<'de>) -> Option<T>,
    ) -> Option<T> {
        let position = self.position();
        if matches!(self.input.peek(), Token::List | Token::Object) {
            return self.mismatch(expected);
        }
        let scalar = self.scalar()?;
        convert(self, scalar).or_else(|| self.fail(position, || expected.error()))
    }

    /// The fast path to a number in a form or a table's cell. Nothing is consumed unless `read` gives one.
    #[inline(always)]
    fn take_coerced<T>(&mut self, read: impl FnOnce(&Self, &'de str) -> Option<T>) -> Option<T> {
        let value = read(self, self.input.borrowed_text().filter(|_| self.coerces)?)?;
        self.input.take_borrowed_text().map(|_| value)
    }

    /// The digits in `text`, where text may stand for a number.
    pub(crate) fn as_digits<'a>(&self, text: &'a str, is_whole: bool) -> Option<Cow<'a, str>> {
        match self.input.notation() {
            Some(notation) => notation.normalise(text, is_whole),
            None if self.coerces => Some(text.trim().into()),
            None => (self.is_in_key && is_json_number(text)).then_some(text.into()),
        }
    }

    /// `scalar` as a boolean, if it can be one.
    pub(super) fn as_bool(&self, scalar: &Scalar) -> Option<bool> {
        match scalar {
            Scalar::Bool(value) => Some(*value),
            Scalar::Text(text) | Scalar::Digits(text) if self.coerces || self.is_lenient => {
                let is_among = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text.trim()));
                let is_true = is_among(["true", "1", "yes", "on"]);
                (is_true || is_among(["false", "0", "no", "off"])).then_some(is_true)
            }
            Scalar::Number(Num::Int(bit @ (0 | 1))) if self.coerces => Some(*bit == 1),
            Scalar::Text(text) if self.is_in_key => text.parse().ok(),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn boolean(&mut self) -> Option<bool> {
        if let Input::Json(scanner) = &mut self.input {
            let is_true = scanner.take_word("true");
            if is_true || scanner.take_word("false") {
                return Some(is_true);
            }
        }
        self.any_boolean()
    }

    fn any_boolean(&mut self) -> Option<bool> {
        if self.take_ticked_checkbox() {
            return Some(true);
        }
        self.convert(Expected::Boolean, |reader, scalar| reader.as_bool(&scalar))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn text(&mut self) -> Option<Cow<'de, str>> {
        if let Input::Json(scanner) = &mut self.input
            && scanner.peek() == Token::Text
        {
            let text = scanner.string();
            return self.ok(text);
        }
        #[cfg(feature = "files")]
        if let Input::Row(row) = &mut self.input
            && let Some(text) = row.take_text()
        {
            return Some(Cow::Borrowed(text));
        }
        self.any_text()
    }

    /// As [`text`](Self::text). Going through a `Cow` would cost as much as scanning a short one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn owned_text(&mut self) -> Option<String> {
        match &mut self.input {
            Input::Json(scanner) if scanner.peek() == Token::Text => {
                let text = scanner.string_to_copy().map(str::to_owned);
                return self.ok(text);
            }
            #[cfg(feature = "files")]
            Input::Row(row) => {
                if let Some(text) = row.take_text() {
                    return Some(text.to_owned());
                }
            }
            _ => {}
        }
        self.any_text().map(Cow::into_owned)
    }

    #[inline(never)]
    fn any_text(&mut self) -> Option<Cow<'de, str>> {
        if let Some(text) = self.input.take_borrowed_text() {
            return Some(Cow::Borrowed(text));
        }
        if let Some(text) = self.take_spelling() {
            return Some(text);
        }
        self.convert(Expected::Text, |reader, scalar| match scalar {
            Scalar::Text(_) | Scalar::Bytes(_) => scalar.into_text(),
            _ if reader.takes_scalars_as_text() => scalar.into_exact_text(),
            _ => None,
        })
    }

    pub(super) fn takes_scalars_as_text(&self) -> bool {
        self.coerces || self.is_in_key || self.is_lenient
    }

    /// Reads a number or a boolean as it was written, where it may stand for text. Null is text only in a key, or
    /// where it stands for a form's blank field.
    pub(super) fn take_spelling(&mut self) -> Option<Cow<'de, str>> {
        let is_wanted = self.takes_scalars_as_text()
            && (self.input.peek() != Token::Null || self.is_in_key || self.input.dialect().is_form);
        if let (Input::Tape(tape), true) = (&mut self.input, is_wanted) { tape.take_spelling() } else { None }
    }

    /// Reads a byte string, if a binary format has one at the cursor.
    pub(crate) fn take_bytes(&mut self) -> Option<Cow<'de, [u8]>> {
        let is_at_bytes = matches!(&self.input, Input::Tape(tape) if tape.is_at_bytes());
        if is_at_bytes && let Scalar::Bytes(bytes) = self.scalar()? { Some(bytes) } else { None }
    }

    #[inline]
    pub(crate) fn short_integer<T: TryFrom<i64>>(&mut self) -> Option<T> {
        match &mut self.input {
            Input::Json(scanner) => scanner.short_integer(),
            Input::Tape(_) => None,
            #[cfg(feature = "files")]
            Input::Row(row) => row.take_integer(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plain_float(&mut self) -> Option<f64> {
        match &mut self.input {
            Input::Json(scanner) => scanner.float(),
            Input::Tape(_) => None,
            #[cfg(feature = "files")]
            Input::Row(row) => row.take_float(),
        }
    }

    /// As [`plain_float`](Self::plain_float), for an `f32`.
    #[inline]
    pub(crate) fn plain_single(&mut self) -> Option<f32> {
        let position = self.position();
        let number = self.plain_float()?;
        if !narrows_exactly(number) {
            self.input.seek(position);
            return None;
        }
        Some(number as f32)
    }

    /// Reads an integer from `min` to `max`, however it is spelled.
    #[inline(never)]
    pub(crate) fn integer(&mut self, min: Num, max: Num) -> Option<Num> {
        if let (Num::Int(min), Num::Int(max)) = (min, max)
            && let Some(whole) =
                self.take_coerced(|_, text| text.parse::<i64>().ok().filter(|n| (min..=max).contains(&i128::from(*n))))
        {
            return Some(Num::Int(whole.into()));
        }
        let position = self.position();
        let number = self.convert(Expected::Integer, |reader, scalar| {
            let (number, exact_below) = match scalar {
                Scalar::Digits(digits) => return exact_integer(&digits),
                Scalar::Text(text) => return exact_integer(&reader.as_digits(&text, true)?),
                Scalar::Number(number @ Num::Float(_)) => (number.to_f64(), FIRST_INEXACT_F64),
                Scalar::Number(number @ Num::Single(_)) => (number.to_f64(), FIRST_INEXACT_F32),
                Scalar::Number(whole) => return Some(Ok(whole)),
                Scalar::Bytes(bytes) if max.to_f64() > u64::MAX as f64 => {
                    return wide_integer(&bytes, min.to_f64() < 0.0).map(Ok);
                }
                _ => return None,
            };
            if number.abs() < exact_below {
                (number.fract() == 0.0).then_some(Ok(Num::Int(number as i128)))
            } else {
                (number < min.to_f64() || number > max.to_f64()).then_some(Err(Unfit::beyond(number < 0.0)))
            }
        })?;
        self.within(position, number, min, max)
    }

    /// Reads a number no larger than `max` in size. A format that has NaN and infinities may give those.
    #[inline(never)]
    pub(crate) fn float(&mut self, max: Num) -> Option<Num> {
        let is_single = matches!(max, Num::Single(_));
        let read = |reader: &Self, text| {
            let digits = reader.as_digits(text, false)?;
            decimal_at(digits.as_bytes(), 0)
                .filter(|(_, length)| *length == digits.len())
                .map(|(number, _)| number)
                .filter(|number| !is_single || narrows_exactly(*number))
        };
        if let Some(number) = self.take_coerced(read) {
            return Some(Num::Float(number));
        }
        let position = self.position();
        let number = self.convert(Expected::Number, |reader, scalar| match scalar {
            Scalar::Number(number) => Some(Ok(number)),
            Scalar::Digits(digits) => float_from_text(&digits, is_single),
            Scalar::Text(text) => float_from_text(&reader.as_digits(&text, false)?, is_single),
            _ => None,
        })?;
        let (min, overflows) = match max {
            Num::Single(max) => {
                (Num::Single(-max), number.is_ok_and(|n| n.to_f64().is_finite() && n.to_f32().is_infinite()))
            }
            _ => (Num::Float(-max.to_f64()), false),
        };
        number.ok().filter(|_| !overflows).or_else(|| self.within(position, number, min, max))
    }

    fn within(&mut self, position: usize, number: Result<Num, Unfit>, min: Num, max: Num) -> Option<Num> {
        let is_too_small = match number {
            Ok(number) if number.compare(min).is_some_and(|order| order.is_lt()) => true,
            Ok(number) if number.compare(max).is_some_and(|order| order.is_gt()) => false,
            Ok(number) => return Some(number),
            Err(unfit) => unfit == Unfit::TooSmall,
        };
        self.fail(position, || {
            if is_too_small { kinds::MIN_NUMBER.with("min", min) } else { kinds::MAX_NUMBER.with("max", max) }
        })
    }
}

/// `None` if `digits` is no integer; an error if it is one that no Rust type holds.
pub(super) fn exact_integer(digits: &str) -> Option<Result<Num, Unfit>> {
    Some(Printed::parse(digits.as_bytes()).and_then(Printed::to_integer))
        .filter(|read| *read != Err(Unfit::NotAnInteger))
}

/// MessagePack writes a 128-bit integer as its 16 bytes.
pub(super) fn wide_integer(bytes: &[u8], is_signed: bool) -> Option<Num> {
    let bits = u128::from_be_bytes(bytes.try_into().ok()?);
    Some(if is_signed { Num::Int(bits.cast_signed()) } else { bits.into() })
}

/// A JSON number as serde_json gives it: an integer if it fits 64 bits, and else a float.
pub(super) fn json_number(digits: &str) -> Option<Result<Num, Unfit>> {
    match digits.parse::<i64>().map(Num::from).or_else(|_| digits.parse::<u64>().map(Num::from)) {
        Ok(whole) if digits != "-0" => Some(Ok(whole)),
        _ => float_from_text(digits, false),
    }
}

/// The nearest `f64`, or the nearest `f32` if `is_single`.
pub(super) fn float_from_text(text: &str, is_single: bool) -> Option<Result<Num, Unfit>> {
    let number = if is_single { Num::Single(text.parse().ok()?) } else { Num::Float(text.parse().ok()?) };
    // Rust also reads `inf` and `NaN`, which have no digit.
    let is_number = text.contains(|c: char| c.is_ascii_digit());
    is_number.then(|| if number.to_f64().is_finite() { Ok(number) } else { Err(Unfit::beyond(number.to_f64() < 0.0)) })
}

/// Whether rounding this `f64` again gives the `f32` that is nearest to the decimal that it was read from. It may not if
/// it lies just halfway between two of them, or outside their normal range.
#[inline]
fn narrows_exactly(number: f64) -> bool {
    const DROPPED_BITS: u32 = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;
    let is_halfway = number.to_bits().trailing_zeros() == DROPPED_BITS - 1;
    !is_halfway && ((f32::MIN_POSITIVE.into()..=f32::MAX.into()).contains(&number.abs()) || number == 0.0)
}

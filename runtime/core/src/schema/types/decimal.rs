//! `Decimal`, which is read from its digits and never through a float.

use super::scalars::leaves;
use crate::schema::{
    description::{self, Type},
    error::Expected,
    input::Scalar,
    num::Printed,
    read::Reader,
    rules::{Fingerprint, exact_decimal},
    traits::{Parse, Validate},
};
use rust_decimal::Decimal;

const TOO_LONG: Expected = Expected::Other("a decimal number of at most 28 digits and 28 places");

leaves!(Decimal: Type::Scalar(description::Scalar::Decimal));

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for Decimal {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        let position = reader.position();
        let exact = reader.convert(Expected::Decimal, |reader, scalar| match scalar {
            Scalar::Number(number) => number.printed().map(exact_decimal),
            Scalar::Digits(digits) => parse(&digits),
            Scalar::Text(text) if reader.input.notation().is_none() => {
                parse(&text).or_else(|| parse(&reader.as_digits(&text, false)?))
            }
            Scalar::Text(text) => parse(&reader.as_digits(&text, false)?),
            _ => None,
        })?;
        exact.or_else(|| reader.fail(position, || TOO_LONG.error()))
    }
}

/// `None` if `text` is no number, and `Some(None)` if a `Decimal` would have to round it.
fn parse(text: &str) -> Option<Option<Decimal>> {
    if let Ok(decimal) = Decimal::from_str_exact(text) {
        return Some(Some(decimal));
    }
    // Any float has the same syntax, but for the words `inf` and `NaN`.
    text.parse::<f64>().ok().filter(|_| text.contains(|c: char| c.is_ascii_digit()))?;
    let exact = Printed::parse(text.as_bytes()).ok().and_then(exact_decimal);
    // rust_decimal's own reading keeps the zeros at the end, as in 1.50e1.
    Some(exact.map(|exact| Decimal::from_scientific(text).ok().filter(|own| *own == exact).unwrap_or(exact)))
}

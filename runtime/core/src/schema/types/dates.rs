//! The dates, times and durations of chrono and jiff.

use super::scalars::leaves;
use crate::schema::{
    description::{Scalar, Type},
    error::Expected,
    input::Token,
    read::{DeError, Reader},
    rules::Fingerprint,
    traits::{Parse, Validate},
};
use serde::de::{DeserializeOwned, value::StrDeserializer};

macro_rules! dates {
    ($($type:ty: $scalar:ident => $expected:literal;)*) => {$(
        leaves!($type: Type::Scalar(Scalar::$scalar));

        #[diagnostic::do_not_recommend]
        impl<'de, C: ?Sized> Parse<'de, C> for $type {
            fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
                read(reader, Scalar::$scalar, Expected::Other($expected))
            }
        }
    )*};
}

#[cfg(feature = "chrono")]
dates! {
    chrono::NaiveDate: Date => "a date in the form YYYY-MM-DD";
    chrono::NaiveTime: Time => "a time in the form hh:mm:ss";
    chrono::NaiveDateTime: LocalDateTime => "a date and time in the form YYYY-MM-DDThh:mm:ss";
    chrono::DateTime<chrono::Utc>: DateTime => "a date and time in the form YYYY-MM-DDThh:mm:ss with Z or an offset";
    chrono::DateTime<chrono::FixedOffset>: DateTime => "a date and time in the form YYYY-MM-DDThh:mm:ss with Z or an offset";
    chrono::Weekday: OtherText => "a day of the week";
}
#[cfg(feature = "chrono")]
leaves!(chrono::TimeDelta: Type::List {
    item: || Type::Scalar(Scalar::Integer { range: None, excludes_zero: false }),
    length: Some(2),
    is_set: false,
});

// chrono's own `Deserialize` reads the same pair, but only from 0.4.39 on.
#[cfg(feature = "chrono")]
#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for chrono::TimeDelta {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        let (position, expected) = (reader.position(), Expected::Other("a list of seconds and nanoseconds"));
        let (seconds, nanoseconds) = reader.described::<(i64, u32)>(expected)?;
        Self::new(seconds, nanoseconds).or_else(|| reader.fail(position, || expected.error()))
    }
}

#[cfg(feature = "jiff")]
dates! {
    jiff::civil::Date: Date => "a date in the form YYYY-MM-DD";
    jiff::civil::Time: Time => "a time in the form hh:mm:ss";
    jiff::civil::DateTime: LocalDateTime => "a date and time in the form YYYY-MM-DDThh:mm:ss";
    jiff::Timestamp: DateTime => "a date and time in the form YYYY-MM-DDThh:mm:ss with Z or an offset";
    jiff::ZonedDateTime: OtherText => "a date and time with a time zone in brackets";
    jiff::SignedDuration: OtherText => "a duration";
}
#[cfg(feature = "jiff")]
leaves!(jiff::Span: Type::Scalar(Scalar::OtherText) => |value| value.fieldwise(), value.to_string());
#[cfg(feature = "jiff")]
#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for jiff::Span {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.described(Expected::Other("a duration"))
    }
}

fn read<T: DeserializeOwned>(reader: &mut Reader, kind: Scalar, expected: Expected) -> Option<T> {
    let has_year = matches!(kind, Scalar::Date | Scalar::LocalDateTime | Scalar::DateTime);
    if !has_year || reader.input.peek() != Token::Text {
        return reader.described(expected);
    }
    let (position, text) = (reader.position(), reader.text()?);
    let parse = |text: &str| T::deserialize(StrDeserializer::<DeError>::new(text)).ok();
    let loosely = || reader.is_lenient.then(|| parse(&in_full(&text)?))?;
    let value = starts_with_whole_year(&text).then(|| parse(&text).or_else(loosely)).flatten();
    value.or_else(|| reader.fail(position, || expected.error()))
}

/// chrono takes any digits for a year, so it would read `05-03-24` as the year 5.
fn starts_with_whole_year(text: &str) -> bool {
    text.trim_start().trim_start_matches(['+', '-']).bytes().take_while(u8::is_ascii_digit).count() >= 4
}

/// A date and time as RFC 3339 writes it, from one with a space for its `T`, no seconds, or an offset in hours.
fn in_full(text: &str) -> Option<String> {
    let (date, rest) = text.trim().split_once(['T', 't', ' '])?;
    let (time, zone) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.').unwrap_or(rest.len()));
    // In a query string an offset's `+` may have become a space.
    let zone = Some(zone.trim_start())
        .filter(|zone| !zone.starts_with(|c: char| c.is_ascii_digit() || c == ':' || c == '.'))?;
    let seconds = if matches!(time.as_bytes(), [_, b':', _, _] | [_, _, b':', _, _]) { ":00" } else { "" };
    let hour = if time.find(':') == Some(1) { "0" } else { "" };
    let minutes = if matches!(zone.as_bytes(), [b'+' | b'-', _, _]) { ":00" } else { "" };
    Some(format!("{date}T{hour}{time}{seconds}{}{minutes}", if zone == "UTC" { "Z" } else { zone }))
}

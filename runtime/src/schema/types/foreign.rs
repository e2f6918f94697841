//! Types that are read by their own `Deserialize`.

use super::scalars::leaves;
use crate::schema::{
    description::{Scalar, Type},
    error::Expected,
    read::Reader,
    rules::Fingerprint,
    traits::{Parse, Validate},
};
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use serde_json::{Map, Number, Value};

macro_rules! described {
    ($($type:ty => $expected:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'de, C: ?Sized> Parse<'de, C> for $type {
            fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
                reader.described($expected)
            }
        }
    )*};
}

macro_rules! foreign {
    ($($type:ty: $scalar:ident => $expected:literal;)*) => {$(
        leaves!($type: Type::Scalar(Scalar::$scalar));
        described!($type => Expected::Other($expected););
    )*};
}

foreign! {
    IpAddr: Ip => "an IP address";
    Ipv4Addr: Ipv4 => "an IPv4 address";
    Ipv6Addr: Ipv6 => "an IPv6 address";
    SocketAddr: OtherText => "an IP address and a port";
    SocketAddrV4: OtherText => "an IPv4 address and a port";
    SocketAddrV6: OtherText => "an IPv6 address and a port";
}

leaves!(Number: Type::Scalar(Scalar::F64));
described!(Number => Expected::Number;);

leaves!(Value: Type::Any);
leaves!(Map<String, Value>: Type::AnyObject => |_value| _value, String::new());
described!(Map<String, Value> => Expected::Object;);

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for Value {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.opaque().take()
    }

    fn takes_empty_text() -> bool {
        true
    }
}

#[cfg(feature = "uuid")]
foreign!(uuid::Uuid: Uuid => "a UUID";);

#[cfg(feature = "url")]
foreign!(url::Url: Url => "an absolute URL";);

#[cfg(feature = "rust_decimal")]
leaves!(rust_decimal::Decimal: Type::Scalar(Scalar::Decimal));
#[cfg(feature = "rust_decimal")]
#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for rust_decimal::Decimal {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.described_number(Expected::Decimal)
    }
}

#[cfg(feature = "chrono")]
foreign! {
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
foreign! {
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
described!(jiff::Span => Expected::Other("a duration"););

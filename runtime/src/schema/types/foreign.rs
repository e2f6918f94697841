//! Types that are read by their own `Deserialize`.

use super::scalars::leaves;
use crate::schema::{
    owned::*,
    read::Reader,
    traits::{Fingerprint, Parse, Validate},
};
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use serde_json::{Map, Number, Value};

macro_rules! described {
    ($($type:ty => $expected:literal;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'de, C: ?Sized> Parse<'de, C> for $type {
            fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
                reader.described($expected)
            }
        }
    )*};
}

macro_rules! foreign {
    ($($type:ty => $expected:literal;)*) => {
        leaves!($($type),*);
        described!($($type => $expected;)*);
    };
}

foreign! {
    IpAddr => "an IP address";
    Ipv4Addr => "an IPv4 address";
    Ipv6Addr => "an IPv6 address";
    SocketAddr => "an IP address and a port";
    SocketAddrV4 => "an IPv4 address and a port";
    SocketAddrV6 => "an IPv6 address and a port";
    Number => "a number";
}

leaves!(Value);
leaves!(Map<String, Value> => |_value| _value, String::new());
described!(Map<String, Value> => "an object";);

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
foreign!(uuid::Uuid => "a UUID";);

#[cfg(feature = "url")]
foreign!(url::Url => "an absolute URL";);

#[cfg(feature = "rust_decimal")]
leaves!(rust_decimal::Decimal);
#[cfg(feature = "rust_decimal")]
#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for rust_decimal::Decimal {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.described_number("a decimal number")
    }
}

#[cfg(feature = "chrono")]
foreign! {
    chrono::NaiveDate => "a date in the form YYYY-MM-DD";
    chrono::NaiveTime => "a time in the form hh:mm:ss";
    chrono::NaiveDateTime => "a date and time in the form YYYY-MM-DDThh:mm:ss";
    chrono::DateTime<chrono::Utc> => "a date and time in the form YYYY-MM-DDThh:mm:ss with Z or an offset";
    chrono::DateTime<chrono::FixedOffset> => "a date and time in the form YYYY-MM-DDThh:mm:ss with Z or an offset";
    chrono::TimeDelta => "a list of seconds and nanoseconds";
    chrono::Weekday => "a day of the week";
}

#[cfg(feature = "jiff")]
foreign! {
    jiff::civil::Date => "a date in the form YYYY-MM-DD";
    jiff::civil::Time => "a time in the form hh:mm:ss";
    jiff::civil::DateTime => "a date and time in the form YYYY-MM-DDThh:mm:ss";
    jiff::Timestamp => "a date and time in the form YYYY-MM-DDThh:mm:ss with Z or an offset";
    jiff::ZonedDateTime => "a date and time with a time zone in brackets";
    jiff::SignedDuration => "a duration";
}
#[cfg(feature = "jiff")]
leaves!(jiff::Span => |value| value.fieldwise(), value.to_string());
#[cfg(feature = "jiff")]
described!(jiff::Span => "a duration";);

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

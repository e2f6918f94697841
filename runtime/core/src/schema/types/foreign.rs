//! Types that are read by their own `Deserialize`.

use super::scalars::leaves;
use crate::schema::{
    description::{Scalar, Type},
    error::Expected,
    read::Reader,
    rules::Fingerprint,
    traits::{Parse, Patching, Validate},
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

macro_rules! documents {
    ($($type:ty: $described:expr, $takes_empty_text:expr, |$value:ident| $spelled:expr, |$reader:ident| $read:expr, $merge:ident;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<C: ?Sized> Validate<C> for $type {
            const SANITISES: bool = false;
            const __PATCHING: Patching = Patching::Cloned;

            fn describe_wire() -> Type {
                $described
            }

            fn fingerprint(&self, _: &C, hasher: &mut Fingerprint) {
                core::hash::Hash::hash(self, hasher);
            }

            fn spell_as_key(&self, _: &C) -> Option<String> {
                let $value = self;
                Some($spelled)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'de, C: ?Sized> Parse<'de, C> for $type {
            fn read_from($reader: &mut Reader<'de>, _: &C) -> Option<Self> {
                $read
            }

            fn __read_patch(old: Option<Self>, reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                Some($merge(old.unwrap_or_default(), Self::read_from(reader, context)?))
            }

            fn __cloned(&self) -> Option<Self> {
                Some(self.clone())
            }

            fn takes_empty_text() -> bool {
                $takes_empty_text
            }
        }
    )*};
}

documents! {
    Value: Type::Any, true, |value| value.to_string(), |reader| reader.plain_value().or_else(|| reader.opaque().take()), merge_values;
    Map<String, Value>: Type::AnyObject, false, |_map| String::new(), |reader| reader.described(Expected::Object), merge_objects;
}

/// The merge of RFC 7396.
fn merge_values(old: Value, patch: Value) -> Value {
    match (old, patch) {
        (Value::Object(old), Value::Object(patch)) => merge_objects(old, patch).into(),
        (_, Value::Object(patch)) => merge_objects(Map::new(), patch).into(),
        (_, patch) => patch,
    }
}

fn merge_objects(mut object: Map<String, Value>, patch: Map<String, Value>) -> Map<String, Value> {
    object.retain(|key, _| patch.get(key) != Some(&Value::Null));
    for (key, patch) in patch.into_iter().filter(|(_, patch)| !patch.is_null()) {
        let value = object.entry(key).or_insert(Value::Null);
        *value = merge_values(value.take(), patch);
    }
    object
}

#[cfg(feature = "uuid")]
foreign!(uuid::Uuid: Uuid => "a UUID";);

#[cfg(feature = "url")]
foreign!(url::Url: Url => "an absolute URL";);

#[cfg(feature = "semver")]
foreign! {
    semver::Version: OtherText => "a version such as 1.2.3";
    semver::VersionReq: OtherText => "a version requirement such as ^1.2";
}

#[cfg(feature = "bytes")]
leaves!(bytes::Bytes, bytes::BytesMut: <[u8] as Validate>::describe_wire() => |value| value, String::from_utf8_lossy(value).into_owned());
#[cfg(feature = "bytes")]
described! {
    bytes::Bytes => Expected::Other("a list of bytes, or text");
    bytes::BytesMut => Expected::Other("a list of bytes, or text");
}

// These have no form of their own in JSON Schema: which one they have depends on a feature of their crate.
#[cfg(feature = "time")]
leaves!(time::Duration, time::UtcOffset, time::Month, time::Weekday: Type::Opaque { may_be_missing: false });
#[cfg(feature = "time")]
described! {
    time::Duration => Expected::Other("a duration");
    time::UtcOffset => Expected::Other("an offset from UTC");
    time::Month => Expected::Other("a month");
    time::Weekday => Expected::Other("a day of the week");
}

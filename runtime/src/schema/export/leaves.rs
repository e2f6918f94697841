//! The schemas of the types that come with the crate.

use super::{Wire, keywords::keywords};
use crate::{
    plain::with_integers,
    schema::{num::Num, owned::*},
};
use alloc::collections::{BTreeSet, VecDeque};
use core::{net, num::NonZero};
use serde_json::{Map, Number, Value, json};
use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

/// A type whose schema needs no other.
pub trait Leaf {
    fn wire() -> Wire;
}

/// Each schema is JSON text, which is the quickest to compile.
macro_rules! leaves {
    ($is_exact:literal: $($($type:ty),* => $schema:literal;)*) => {$($(
        impl Leaf for $type {
            fn wire() -> Wire {
                leaf($schema, $is_exact)
            }
        }
    )*)*};
}

fn leaf(schema: &str, is_exact: bool) -> Wire {
    Wire::Leaf { schema: schema.parse().unwrap_or_default(), is_exact }
}

leaves! { true:
    Value => "{}";
    Map<String, Value> => r#"{"type": "object"}"#;
    bool => r#"{"type": "boolean"}"#;
    str, String, Path, PathBuf => r#"{"type": "string"}"#;
    char => r#"{"type": "string", "minLength": 1, "maxLength": 1}"#;
    f64, Number => r#"{"type": "number"}"#;
    f32 => r#"{"type": "number", "minimum": -3.4028235e38, "maximum": 3.4028235e38}"#;
    net::Ipv4Addr => r#"{"type": "string", "format": "ipv4"}"#;
    net::Ipv6Addr => r#"{"type": "string", "format": "ipv6"}"#;
    net::IpAddr => r#"{"type": "string", "anyOf": [{"format": "ipv4"}, {"format": "ipv6"}]}"#;
}

leaves!(false: net::SocketAddr, net::SocketAddrV4, net::SocketAddrV6 => r#"{"type": "string"}"#;);

#[cfg(feature = "uuid")]
leaves!(false: uuid::Uuid => r#"{"type": "string", "format": "uuid"}"#;);

#[cfg(feature = "url")]
leaves!(false: url::Url => r#"{"type": "string", "format": "uri"}"#;);

#[cfg(feature = "rust_decimal")]
leaves!(false: rust_decimal::Decimal => r#"{"type": ["number", "string"]}"#;);

#[cfg(feature = "chrono")]
leaves! { false:
    chrono::NaiveDate => r#"{"type": "string", "format": "date"}"#;
    chrono::DateTime<chrono::Utc>, chrono::DateTime<chrono::FixedOffset> => r#"{"type": "string", "format": "date-time"}"#;
    chrono::NaiveTime, chrono::NaiveDateTime, chrono::Weekday => r#"{"type": "string"}"#;
    chrono::TimeDelta => r#"{"type": "array", "items": {"type": "integer"}, "minItems": 2, "maxItems": 2}"#;
}

#[cfg(feature = "jiff")]
leaves! { false:
    jiff::civil::Date => r#"{"type": "string", "format": "date"}"#;
    jiff::Timestamp => r#"{"type": "string", "format": "date-time"}"#;
    jiff::civil::Time, jiff::civil::DateTime, jiff::ZonedDateTime, jiff::SignedDuration, jiff::Span => r#"{"type": "string"}"#;
}

impl Leaf for () {
    fn wire() -> Wire {
        Wire::Unit
    }
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Leaf for $type {
            fn wire() -> Wire {
                integer(Self::MIN.into(), Self::MAX.into(), false)
            }
        }

        impl Leaf for NonZero<$type> {
            fn wire() -> Wire {
                integer(Self::MIN.get().into(), Self::MAX.get().into(), <$type>::MIN != 0)
            }
        }
    )*};
}
with_integers!(integers);

fn integer(min: Num, max: Num, skips_zero: bool) -> Wire {
    let mut schema = keywords(json!({"type": "integer"}));
    // The ends of a 128-bit range round to powers of two, of which the lower is in it and the upper is not.
    for (bound, keyword, if_rounded) in [(min, "minimum", "minimum"), (max, "maximum", "exclusiveMaximum")] {
        match bound.to_json() {
            exact @ Value::Number(_) => schema.insert(keyword.into(), exact),
            _ => schema.insert(if_rounded.into(), bound.to_f64().into()),
        };
    }
    if skips_zero {
        schema.insert("not".into(), json!({"const": 0}));
    }
    Wire::Leaf { schema: schema.into(), is_exact: true }
}

/// A type that is written as a list.
pub trait List {
    fn wire(item: Wire) -> Wire;
}

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty => $keywords:tt;)*) => {$(
        impl<$($generics)*> List for $list {
            fn wire(item: Wire) -> Wire {
                Wire::List(item.into(), json!($keywords))
            }
        }
    )*};
}

lists! {
    [T] [T] => {};
    [T] Vec<T> => {};
    [T] VecDeque<T> => {};
    [T, const N: usize] [T; N] => {"minItems": N, "maxItems": N};
    [T] BTreeSet<T> => {"uniqueItems": true};
    [T, S] HashSet<T, S> => {"uniqueItems": true};
}

impl Wire {
    pub(in crate::schema) fn tuple(members: &[Self]) -> Self {
        Self::Tuple(members.to_vec(), members.len())
    }
}

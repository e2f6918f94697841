//! The kind of value that a validating `Deserialize` asks its format for.

use crate::schema::{
    description::{Body, Scalar, Style, Type},
    error::Expected,
};
use serde::de::{Deserializer, Visitor};

/// What to ask a format for. Some, such as a URL's path, hold only text, and have to be told what it stands for.
#[derive(Clone, Copy)]
pub enum Request {
    Any,
    Scalar(Scalar),
    Fields,
    Members,
}

impl Request {
    /// A scalar asks for its own kind. A struct asks for its shape if it coerces, since only then can it read text.
    pub fn of(mut ty: Type) -> Self {
        // A newtype can hold itself.
        for _ in 0..u8::MAX {
            ty = match ty {
                Type::Scalar(scalar) => return Self::Scalar(scalar),
                Type::Valid(inner) => inner(),
                Type::Derived { definition, .. } => definition.ty,
                Type::Struct(Body { style, fields, .. }) => {
                    match (style, fields.iter().any(|field| field.coerces), fields) {
                        (Style::Named, true, _) => return Self::Fields,
                        (Style::Tuple, true, _) => return Self::Members,
                        (Style::Newtype | Style::Transparent, false, [only]) if only.default.is_none() => (only.ty)(),
                        _ => break,
                    }
                }
                _ => break,
            };
        }
        Self::Any
    }

    pub(super) fn words(self) -> &'static str {
        match self {
            Self::Any => "any value of a self-describing format",
            Self::Fields => Expected::Object.words(),
            Self::Members => Expected::List.words(),
            Self::Scalar(Scalar::Bool) => Expected::Boolean.words(),
            Self::Scalar(Scalar::Integer { .. }) => Expected::Integer.words(),
            Self::Scalar(Scalar::F32 | Scalar::F64 | Scalar::Decimal) => Expected::Number.words(),
            Self::Scalar(_) => Expected::Text.words(),
        }
    }

    pub(super) fn send<'de, D: Deserializer<'de>, V: Visitor<'de>>(
        self,
        format: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        let scalar = match self {
            _ if is_buffered::<D>() => return format.deserialize_any(visitor),
            Self::Any => return format.deserialize_any(visitor),
            Self::Fields => return format.deserialize_map(visitor),
            Self::Members => return format.deserialize_seq(visitor),
            Self::Scalar(scalar) => scalar,
        };
        match scalar {
            Scalar::Bool => format.deserialize_bool(visitor),
            Scalar::F32 => format.deserialize_f32(visitor),
            Scalar::F64 => format.deserialize_f64(visitor),
            Scalar::Integer { range: Some((min, max)), .. } => match (min < 0, max.count_ones()) {
                (false, 8) => format.deserialize_u8(visitor),
                (false, 16) => format.deserialize_u16(visitor),
                (false, 32) => format.deserialize_u32(visitor),
                (false, 64) => format.deserialize_u64(visitor),
                (false, _) => format.deserialize_u128(visitor),
                (true, 7) => format.deserialize_i8(visitor),
                (true, 15) => format.deserialize_i16(visitor),
                (true, 31) => format.deserialize_i32(visitor),
                (true, 63) => format.deserialize_i64(visitor),
                (true, _) => format.deserialize_i128(visitor),
            },
            // A decimal may be a number or text, and a binary format has forms of its own for addresses and UUIDs.
            Scalar::Integer { .. } | Scalar::Decimal => format.deserialize_any(visitor),
            _ if !format.is_human_readable() => format.deserialize_any(visitor),
            _ => format.deserialize_str(visitor),
        }
    }
}

/// Whether serde has read the value already, for a tag or `flatten`. Its buffer refuses some requests that it could
/// meet, such as one for a `u128`, and has no public name.
fn is_buffered<D>() -> bool {
    core::any::type_name::<D>()
        .split('<')
        .next()
        .is_some_and(|path| path.starts_with("serde") && path.contains("::content::"))
}

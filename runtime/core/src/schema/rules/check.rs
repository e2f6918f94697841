//! The checks that can be written down as data: in a type's description, a `Spec` or a JSON Schema.

use super::formats::Format;

/// A check, without its argument.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "each is the rule of its name")]
pub enum Check {
    Bound(Side),
    MultipleOf,
    Finite,
    Pattern,
    StartsWith,
    EndsWith,
    Contains,
    OneOf,
    Unique,
    Format(Format),
}

/// Which bound a check sets.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "each is the rule of its name")]
pub enum Side {
    Min,
    Max,
    Len,
    Gt,
    Lt,
}

impl Side {
    pub(crate) fn is_lower(self) -> bool {
        matches!(self, Self::Min | Self::Gt | Self::Len)
    }

    pub(crate) fn is_upper(self) -> bool {
        matches!(self, Self::Max | Self::Lt | Self::Len)
    }
}

/// Defines both directions between a check and its name in a stored schema.
macro_rules! names {
    ($($name:literal: $variant:ident $(($side:path))?,)*) => {
        #[cfg(feature = "dynamic")]
        impl Check {
            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant $(($side))? => $name,)*
                    Self::Format(format) => format.name(),
                }
            }

            pub(crate) fn named(name: &str) -> Option<Self> {
                let formats = Format::ALL.iter().copied().map(Self::Format);
                [$(Self::$variant $(($side))?),*].into_iter().chain(formats).find(|check| check.name() == name)
            }
        }
    };
}

names! {
    "min": Bound(Side::Min),
    "max": Bound(Side::Max),
    "len": Bound(Side::Len),
    "gt": Bound(Side::Gt),
    "lt": Bound(Side::Lt),
    "multiple_of": MultipleOf,
    "finite": Finite,
    "pattern": Pattern,
    "starts_with": StartsWith,
    "ends_with": EndsWith,
    "contains": Contains,
    "one_of": OneOf,
    "unique": Unique,
}

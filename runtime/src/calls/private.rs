//! Named by generated code.

pub use super::valid::deserialize;
pub use crate::{
    json_schema::export::json_schema,
    schema::{
        description::{Argument, Body, Definition, Enum, Fallback, Field, Rule, Style, Tagging, Type, Variant},
        dispatch::{field, field_of},
        error::Collector,
        num::Num,
        read::{Content, Fields, Reader, Slot, Variants},
        rules::{
            Check, Const, Edit, Fingerprint, Format, Measure, NotOptional, Nullable, Numeric, Optional, RoundInPlace,
            Seen, Side, Text, TextMut, Trim, fit,
        },
        traits::{Parse, Validate},
        types::{Borrowed, Collection, Items, ItemsMut, NoItems, Parts},
    },
    specialise::specialise,
};
pub use alloc::string::String;
pub use core::{
    cmp::PartialEq,
    convert::{From, TryFrom, identity},
    default::Default,
    marker::Sized,
    option::Option::{self, None, Some},
    panic,
    primitive::{bool, f64, i128, str, u8, u128},
    result::Result,
};
pub use pipewright_pattern::{Dfa, LazyRegex, Shape};
pub use serde::{Deserialize, Deserializer};
pub use serde_json::Value;

/// The rules by name.
pub mod rule {
    pub use crate::schema::{rules::rule::*, types::unique};
}

//! Named by generated code.

pub use super::{
    asynchronous::{AsyncRules, Copied, NotAsync, Outcome, caught, checked, unreached},
    described::{Described, IsUnit, NotUnit},
    newtype::{constructed, from_str},
    patch::{NoSchema, Patchable, PatchingOf, SaysPatch, patch, patched},
    valid::deserialize,
};
pub use crate::{
    json_schema::export::{json_schema, patch_json_schema},
    schema::{
        asking::{Answer, Asking, Labels},
        description::{
            Argument, Body, Cleaning, Definition, Enum, Fallback, Field, Rule, Style, Tagging, Type, Variant,
        },
        dispatch::{field, field_of},
        error::{Collector, Errors},
        input::PlainKey,
        limits::Limits,
        num::Num,
        read::{Content, Fields, Reader, Slot, Variants},
        rules::{
            Check, Edit, Fingerprint, Format, KeepsNull, Measure, NotOptional, Nullable, Numeric, Optional,
            RoundInPlace, Seen, Side, Text, TextMut, Trim, constant, fit,
        },
        sources::pairs::Pair,
        traits::{Parse, Patching, Validate},
        types::{Borrowed, Collection, Items, ItemsMut, NoItems, Parts},
    },
    specialise::{known, specialise},
};
pub use alloc::{borrow::Cow, string::String, vec::Vec};
pub use core::{
    clone::Clone,
    cmp::PartialEq,
    convert::{From, TryFrom, identity},
    default::Default,
    fmt,
    iter::IntoIterator,
    marker::Sized,
    ops::{Deref, Fn, FnOnce},
    option::Option::{self, None, Some},
    panic,
    primitive::{bool, f64, i128, str, u8, u128},
    result::Result::{self, Ok},
    str::FromStr,
};
pub use pipewright_pattern::{Dfa, LazyRegex, Shape};
pub use serde::{Deserialize, Deserializer};
pub use serde_json::Value;

/// The rules by name.
pub mod rule {
    pub use crate::schema::{rules::rule::*, types::unique};
}

/// What `WithState` needs of a type with a context.
#[cfg(feature = "axum")]
pub mod state {
    pub use crate::calls::state::{FromState, InState, Received, read_with, start};
    pub use core::{future::Future, marker::Send};
}

#[cfg(feature = "utoipa")]
pub use crate::json_schema::export::open_api;
#[cfg(feature = "schemars")]
pub use crate::json_schema::export::schemars;

#[cfg(feature = "files")]
pub use crate::schema::traits::FieldCells;

/// Keeps the items in it only with the feature `files`, which the derive cannot see.
#[cfg(feature = "files")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_files {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "files"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_files {
    ($($items:tt)*) => {};
}
pub use __with_files as with_files;

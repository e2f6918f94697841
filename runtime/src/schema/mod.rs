//! What `#[derive(Schema)]` expands to.
//!
//! A type is [`Validate`](traits::Validate) when a value of it can be cleaned and checked, and
//! [`Parse`](traits::Parse) when it can be read. Reading pulls from one concrete [`Reader`](read::Reader), whatever the
//! format, so each type has one parser.
//!
//! Inlining is forced only in optimised builds. In a debug build it would double the time that a derive takes to compile.

mod calls;
mod dispatch;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod error;
mod export;
mod faults;
mod input;
mod limits;
mod num;
mod read;
mod rules;
mod sources;
mod traits;
mod types;
mod valid;

/// Re-exported at the crate root.
pub mod api {
    pub use super::{
        calls::{Schema, SchemaWith},
        error::{Catalog, Error, ErrorPath, Errors, Location, Translate},
        limits::Limits,
        traits::{Parse, Validate},
        valid::Valid,
    };
    #[doc = include_str!("derive.md")]
    pub use pipewright_macros::Schema;

    #[doc = include_str!("rules/reference.md")]
    pub mod rules {}
}

/// What reading files builds on.
#[cfg(feature = "files")]
pub(crate) mod for_files {
    pub use super::{
        error::{Locator, Param, kinds},
        input::Notation,
        sources::columns::{Columns, HeaderFault, expects_number, headings},
    };
}

/// Re-exported in the prelude.
pub mod prelude {
    pub use super::api::{Error, Errors, Schema, SchemaWith, Valid};
}

/// Named by generated code.
pub mod private {
    pub use super::{
        dispatch::{field, field_of},
        faults::Faults,
        num::Num,
        read::{Content, Fields, Reader, Slot, Tagging, Variants},
        rules::{
            Collection, Const, Dfa, Edit, LazyRegex, Measure, NoItems, NotOptional, Numeric, Optional, Parts,
            RoundInPlace, Seen, Shape, Text, TextMut, Trim, fit, rule,
        },
        traits::{Fingerprint, Parse, Validate},
        types::{BorrowedText, Items, ItemsMut},
        valid::deserialize,
    };
    pub use crate::specialise::specialise;
    pub use alloc::string::String;
    pub use core::{
        cmp::PartialEq,
        convert::{From, TryFrom, identity},
        default::Default,
        marker::Sized,
        option::Option::{self, None, Some},
        panic,
        primitive::{bool, f64, i128, str, u128},
        result::Result,
    };
    pub use serde::{Deserialize, Deserializer};
    pub use {
        super::export::{Export, Wire, fallback, json_schema},
        serde_json::Value,
    };
}

/// What the standard prelude would bring, since the crate is `no_std` without the derive.
pub(crate) mod owned {
    pub use alloc::{
        borrow::{Cow, ToOwned},
        boxed::Box,
        format,
        string::{String, ToString},
        vec::Vec,
    };
}

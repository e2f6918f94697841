//! The code that pipewright's macros call. Depend on `pipewright`, which re-exports it.
//!
//! It is a crate of its own so that Cargo can compile it and the macros at the same time.
//!
//! A large function that many programs never call is `inline` in debug builds, so that only those that do compile it.

#![cfg_attr(not(feature = "std"), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;

#[cfg(feature = "axum")]
pub mod axum;
#[cfg(feature = "derive")]
mod calls;
mod chain;
#[cfg(feature = "derive")]
mod collect;
#[cfg(feature = "dom")]
pub mod dom;
mod editor;
#[cfg(feature = "files")]
pub mod files;
#[cfg(feature = "html")]
pub mod html;
#[cfg(feature = "json")]
pub mod json;
#[cfg(any(feature = "derive", feature = "json"))]
mod json_object;
#[cfg(feature = "derive")]
mod json_schema;
#[cfg(feature = "math")]
pub mod math;
#[cfg(feature = "memoize")]
mod memoize;
mod number;
mod permute;
mod plain;
#[cfg(feature = "reactive")]
pub mod reactive;
#[cfg(feature = "derive")]
mod schema;
#[cfg(any(feature = "derive", feature = "json"))]
mod shared_sort;
mod specialise;
pub mod text;

pub use chain::{Children, Tree};
#[cfg(feature = "dynamic")]
pub use json_schema::dynamic;
#[cfg(feature = "memoize")]
pub use memoize::memoize;
#[cfg(feature = "derive")]
pub use {
    calls::{
        described::Described,
        export::Export,
        schema::{Schema, SchemaWith},
        valid::Valid,
    },
    schema::{
        error::{Catalog, Error, ErrorPath, Errors, Location, PathSegment, Translate},
        limits::Limits,
        traits::{Parse, Validate},
    },
};

/// Everything that generated code names. Not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::specialise::{known, specialise, specialise_pair};
    #[cfg(feature = "derive")]
    pub use crate::{calls::private as schema, editor::schema_words};
    pub use crate::{chain::private as chain, editor::chain_words};
}

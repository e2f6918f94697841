//! Data pipelines planned at compile time, and one derive that parses, cleans and validates.
//!
//! - [`chain!`] explains the pipeline language, and [`commands`] shows every step with an example.
//! - The `Schema` derive explains parsing and validation, and the `rules` module shows every rule.
//!
//! `use pipewright::prelude::*;` brings in both.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | none | `chain!` and [`text`], for `no_std` with `alloc` |
//! | `std` | the `log` command |
//! | `derive` (default) | `Schema`, with JSON, forms, the environment, patterns, export and translation |
//! | `json`, `math`, `memoize` (default) | small helpers, which need no further crate |
//! | `par`, `async`, `rand` | the parallel, async and random commands |
//! | `dynamic` | schemas that are built or loaded at run time |
//! | `files`, `report`, `axum` | reading files, showing faults in their source, and web extractors |
//! | `xlsx` | workbooks (xlsx, xls, ods) as files of rows |
//! | `yaml` | YAML documents, through `files::read` |
//! | `bytes`, `camino`, `chrono`, `indexmap`, `jiff`, `rust_decimal`, `secrecy`, `semver`, `smallvec`, `time`, `url`, `uuid` | those crates' types as fields |
//! | `utoipa`, `schemars` | a type's rules in those crates' schemas |
//! | `locales` | messages in seven more languages |
//! | `reactive`, `html` | signals with live chains, and an HTML builder with forms |
//! | `full` | all of these |

#![cfg_attr(not(feature = "std"), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;

#[cfg(feature = "axum")]
pub mod axum;
#[cfg(feature = "derive")]
mod calls;
mod chain;
#[cfg(feature = "files")]
pub mod files;
#[cfg(feature = "html")]
pub mod html;
#[cfg(feature = "json")]
pub mod json;
#[cfg(feature = "derive")]
mod json_schema;
#[cfg(feature = "math")]
pub mod math;
#[cfg(feature = "memoize")]
mod memoize;
mod number;
mod plain;
#[cfg(feature = "reactive")]
pub mod reactive;
#[cfg(feature = "derive")]
mod schema;
mod specialise;
pub mod text;

#[cfg(doc)]
pub use chain::commands;
pub use chain::{Children, Tree};
#[cfg(feature = "dynamic")]
pub use json_schema::dynamic;
#[cfg(feature = "memoize")]
pub use memoize::memoize;
#[cfg(feature = "derive")]
#[doc = include_str!("calls/derive.md")]
pub use pipewright_macros::Schema;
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

#[cfg(feature = "derive")]
#[doc = include_str!("schema/rules/reference.md")]
pub mod rules {}

/// Both macros and the types that go with them: `use pipewright::prelude::*;`.
pub mod prelude {
    #[cfg(feature = "derive")]
    pub use crate::{Error, Errors, Schema, SchemaWith, Valid};
    pub use crate::{chain, explain};
}

/// Everything that generated code names. Not part of the API.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "derive")]
    pub use crate::calls::private as schema;
    pub use crate::chain::private as chain;
    pub use crate::specialise::{specialise, specialise_pair};
    pub use pipewright_macros::{expand_chain, expand_explain};
}

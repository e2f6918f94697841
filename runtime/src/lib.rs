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

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod macros;

#[cfg(doc)]
#[doc(inline)]
pub use pipewright_core::__private::chain::commands;
pub use pipewright_core::*;
#[cfg(feature = "derive")]
#[doc = include_str!("derive.md")]
pub use pipewright_macros::Schema;

/// Both macros and the types that go with them: `use pipewright::prelude::*;`.
pub mod prelude {
    #[cfg(feature = "derive")]
    pub use crate::{Error, Errors, Schema, SchemaWith, Valid};
    pub use crate::{chain, explain};
}

/// Everything that generated code names. Not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use pipewright_core::__private::*;
    pub use pipewright_macros::{expand_chain, expand_explain};
}

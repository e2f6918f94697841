//! Sources that are not serde formats: forms, the environment, TOML, YAML, a table's rows. Each is laid out as a tape.

#[cfg(feature = "files")]
pub mod columns;
pub mod env;
pub mod form;
pub mod key;
pub mod one_line_lists;
pub mod pairs;
#[cfg(feature = "files")]
pub mod plan;
#[cfg(feature = "files")]
pub mod toml;
mod tree;
#[cfg(feature = "yaml")]
pub mod yaml;

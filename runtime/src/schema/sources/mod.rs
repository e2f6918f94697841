//! Sources that are not serde formats: forms, the environment, a table's rows. Each is laid out as a tape.

#[cfg(feature = "files")]
pub mod columns;
mod env;
mod form;
mod key;
mod pairs;
mod survey;
#[cfg(feature = "files")]
mod toml;
mod tree;

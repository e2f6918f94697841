//! The planner's law: a planned chain gives what std's lazy adaptors give, and its expressions see the same items.
//!
//! `generator/commands.rs` pairs each command with a model made of boxed std iterators, and the build script writes
//! tests from it. This crate is what those tests call.

#![allow(missing_docs, reason = "only the generated tests use this crate")]

mod check;
pub mod model;
mod sample;
mod spy;

pub use check::{Promise, Spies, check, show};
pub use sample::{Borrowed, Record, Row, Sample, Word};
pub use spy::{Spy, digest};

//! Reading, cleaning and checking typed values.
//!
//! The parts form a stack, listed here from the bottom, and each imports only from those before it: `limits`, `num`,
//! `error`, `rules`, `description`, `input`, `read`, `traits`, `types`, `asking`, `dispatch`, `sources`.
//!
//! Inlining is forced only in optimised builds. In a debug build it would double the time that a derive takes to compile.

pub mod asking;
pub mod description;
pub mod dispatch;
pub mod error;
pub mod input;
pub mod limits;
pub mod num;
pub mod read;
pub mod rules;
pub mod sources;
pub mod traits;
pub mod types;

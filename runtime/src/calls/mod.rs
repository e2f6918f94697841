//! The entry points: what users call, and what the derive's expansion names.

mod asynchronous;
pub mod described;
mod limited;
mod newtype;
mod patch;
pub mod private;
pub mod schema;
pub mod valid;

//! The entry points: what users call, and what the derive's expansion names.

mod asynchronous;
pub mod described;
pub mod export;
mod limited;
mod newtype;
pub mod patch;
pub mod private;
pub mod schema;
#[cfg(feature = "axum")]
pub mod state;
pub mod valid;

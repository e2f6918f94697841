//! The entry points: what users call, and what the derive's expansion names.

mod limited;
pub mod private;
pub mod schema;
pub mod valid;

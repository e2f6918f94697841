//! JSON Schema: writing a type's description as one, and loading and running one.

#[cfg(feature = "dynamic")]
pub mod dynamic;
pub mod export;
pub mod keywords;
mod types;

//! Writes a type's description as a JSON Schema.

#[cfg(any(feature = "utoipa", feature = "schemars"))]
mod embedded;
mod keys;
mod objects;
#[cfg(feature = "utoipa")]
pub mod open_api;
mod patches;
mod records;
mod render;
mod scalars;
#[cfg(feature = "schemars")]
pub mod schemars;
mod strict;

pub use render::gathered;
pub use strict::strict_tool;

use crate::schema::{description::Type, traits::Validate};
use serde_json::Value;

/// The schema of `T`.
pub fn json_schema<T: Validate<C> + ?Sized, C: ?Sized>() -> Value {
    render::document(T::describe_wire(), false)
}

/// The schema of a merge patch of a `ty`.
pub fn patch_json_schema(ty: Type) -> Value {
    render::document(ty, true)
}

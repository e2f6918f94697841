//! Writes a type's description as a JSON Schema.

mod keys;
mod objects;
mod records;
mod render;
mod scalars;

use crate::schema::traits::Validate;
use serde_json::Value;

/// The schema of `T`.
pub fn json_schema<T: Validate<C> + ?Sized, C: ?Sized>() -> Value {
    render::document(T::describe_wire())
}

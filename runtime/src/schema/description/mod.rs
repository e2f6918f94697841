//! What a type looks like, as plain data.
//!
//! The derive emits it as a constant. Exports, tables, forms and the environment read it; parsing and validating are
//! generated code, and do not.

mod defaults;
mod keys;
mod model;
mod names;
mod wrappers;

#[cfg(feature = "files")]
pub use keys::Key;
pub use keys::{Keys, OtherKeys};
pub use model::*;
pub use names::is_alike;

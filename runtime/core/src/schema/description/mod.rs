//! What a type looks like, as plain data.
//!
//! The derive emits it as a constant. Exports, tables, forms and the environment read it; parsing and validating are
//! generated code, and do not.

mod defaults;
mod keys;
mod marks;
mod model;
mod names;
#[cfg(feature = "report")]
mod secrets;
mod wrappers;

#[cfg(any(feature = "files", feature = "utoipa"))]
pub use keys::Key;
pub use keys::{Keys, OtherKeys};
pub use model::*;
#[cfg(any(feature = "axum", feature = "utoipa"))]
pub use names::header_name;
pub use names::is_alike;
#[cfg(feature = "report")]
pub use secrets::secrets_of;

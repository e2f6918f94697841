//! What `#[derive(Schema)]` expands to.

/// Re-exported at the crate root.
pub mod api {}

/// Re-exported in the prelude.
pub mod prelude {}

/// Named by generated code.
pub mod private {}

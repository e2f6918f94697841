//! Extractors that give a handler a clean, valid value, or answer with every error (feature `axum`).
//!
//! ```
//! use axum::{Router, routing::post};
//! use pipewright::{axum::Json, prelude::*};
//!
//! #[derive(Schema)]
//! struct Signup {
//!     #[rules(trim, lower, email)]
//!     email: String,
//! }
//!
//! async fn sign_up(Json(signup): Json<Signup>) -> String {
//!     signup.email
//! }
//!
//! let app: Router = Router::new().route("/signup", post(sign_up));
//! ```
//!
//! A refused request is answered with a [`Problem`]. The size of a body is limited by axum's
//! `DefaultBodyLimit`.

mod all;
#[cfg(any(feature = "utoipa", feature = "schemars"))]
mod documented;
mod extractors;
mod headers;
mod languages;
mod media_type;
mod patch;
mod problem;
mod received;
mod submitted;
mod with_state;

pub use all::All;
#[cfg(feature = "utoipa")]
pub use documented::PatchOf;
pub use extractors::{Form, Headers, Json, Path, Query};
pub use languages::{Languages, Translated};
pub use patch::MergePatch;
pub use problem::Problem;
pub use submitted::Submitted;
pub use with_state::WithState;

//! Schemas that are built or loaded at run time (feature `dynamic`).
//!
//! They have the rules, codes and messages of `#[derive(Schema)]`.
//!
//! ```
//! use pipewright::dynamic::{Spec, Validator};
//! use serde_json::json;
//!
//! let validator = Spec::object()
//!     .field("name", Spec::string().trim().min(3))
//!     .field("age", Spec::integer().optional())
//!     .coerce()
//!     .compile()?;
//! assert_eq!(validator.parse(json!({"name": " Ada ", "age": "36"}))?, json!({"name": "Ada", "age": 36}));
//!
//! let stored = Validator::from_json_schema(&validator.json_schema())?;
//! let errors = stored.validate(&json!({"name": "Al"})).unwrap_err();
//! assert_eq!(errors.to_string(), "name: must have at least 3 characters");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// A `Spec` is written out as a schema and then loaded, so a stored schema cannot behave differently.

mod assertions;
mod checked;
mod error;
mod fast_path;
mod load;
mod loader;
mod names;
mod node;
mod patterns;
mod run;
mod sanitisers;
mod spec;
mod validator;
mod values;

#[cfg(feature = "files")]
pub(crate) use checked::Checked;
pub use error::SchemaError;
pub use load::Draft;
pub use loader::Loader;
pub use spec::Spec;
pub use validator::Validator;

/// The keyword that holds what JSON Schema lacks.
const EXTENSION: &str = "x-pipewright";

//! Paths, merging and one order for [`serde_json::Value`] (feature `json`).
//!
//! A path is spelled as a schema error displays it: `users[0].name`, or `prices["a.b"]` with a JSON string for a key
//! that is empty or holds one of `.[]"\`. A key selects only in an object, and an index only in an array. The empty
//! path is the value itself.
//!
//! ```
//! use pipewright::{chain, json};
//! use serde_json::json;
//!
//! let rows = [json!({"pet": {"name": "Rex"}}), json!({"pet": null})];
//! assert_eq!(chain!(&rows, filter_map(json::get(it, "pet.name"))), ["Rex"]);
//! ```

mod access;
mod order;
mod path;
mod reshape;

pub use access::{get, put, remove};
pub use order::compare;
pub use path::{PathError, check_path};
pub use reshape::{map_leaves, merge, omit, pick};

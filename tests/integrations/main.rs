//! The features that plug pipewright into other crates.
#![allow(dead_code, reason = "many types exist only to be parsed")]

// The export's own tests, which here also hold utoipa's and schemars's schemas to the same verdicts.
#[path = "../dynamic/agreement.rs"]
mod agreement;
mod documents;
mod extractors;
mod field_types;
mod forms;
mod languages;
mod requests;
#[path = "../dynamic/support.rs"]
mod support;

use documents::other_judges;

//! Schemas as data: the export, run-time schemas and translation.

#![allow(dead_code, reason = "most fields are only parsed")]

mod agreement;
mod drafts;
mod export;
mod fuzz;
mod limits;
mod loading;
mod recipes;
mod rules;
mod spec;
mod stored;
mod support;
mod translation;

/// `tests/integrations` runs `agreement` too, with the schemas that other crates get.
#[allow(clippy::extra_unused_type_parameters)]
fn other_judges<T>() -> Vec<jsonschema::Validator> {
    Vec::new()
}

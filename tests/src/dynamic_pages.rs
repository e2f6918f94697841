#[doc = include_str!("../../docs/dynamic.md")]
mod dynamic {}

#[doc = include_str!("../../docs/json-schema.md")]
mod json_schema {}

#[doc = include_str!("../../docs/translation.md")]
mod translation {}

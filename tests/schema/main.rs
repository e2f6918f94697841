//! Behaviour of `#[derive(Schema)]`.

#![allow(dead_code, reason = "many types exist only to be parsed")]

mod cleaning;
mod coercion;
mod consistency;
mod differential;
mod documents;
mod enums;
mod errors;
mod exact_numbers;
mod existing_types;
mod field_types;
mod formats;
mod json_fast_paths;
mod json_text;
mod layers;
mod limits;
mod memory;
mod other_derives;
mod other_formats;
mod own_errors;
mod patterns;
mod relations;
mod round_trips;
mod rules;
mod support;

//! The features that plug pipewright into other crates.
#![allow(dead_code, reason = "many types exist only to be parsed")]

mod field_types;

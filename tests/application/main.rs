//! The derive in an application: async rules, patches, newtypes, secrets and layers.
#![allow(dead_code, reason = "many types exist only to be parsed")]

mod async_limits;
mod async_rules;
mod layers;
mod newtypes;
mod patch_law;
mod patches;
mod read_only;
mod secrets;
mod std_types;
mod support;
mod unusual_types;

//! The planner's law: a planned chain gives what std's lazy adaptors give, and its expressions see the same items.
//!
//! Chains run on generated input beside a model that is made of boxed std iterators.

mod commands;
mod model;
mod pairs;
#[path = "../chain/support.rs"]
#[allow(dead_code)]
mod support;

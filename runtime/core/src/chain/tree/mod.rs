//! Trees of any depth: nothing here recurses.

pub mod build;
pub mod node;
pub mod walk;

//! Steps that look items up by key: groups, `unique` and the set commands.

mod equality;
mod groups;
mod hold;
mod others;

pub use groups::{CountBy, Groups, Unique};
pub use hold::Hold;
pub use others::{Lookup, Matching, Others};

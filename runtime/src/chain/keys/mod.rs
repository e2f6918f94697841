//! Steps that look items up by key: groups, `unique` and the set commands.

pub mod equality;
pub mod groups;
pub mod hold;
pub mod others;

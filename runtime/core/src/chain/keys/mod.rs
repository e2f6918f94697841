//! Steps that look items up by key: groups, joins, `unique` and the set commands.

mod bitmap;
pub mod code;
pub mod equality;
pub mod groups;
pub mod hold;
pub mod index;
pub mod join;
pub mod others;
pub mod runs;
pub mod table;
mod text;

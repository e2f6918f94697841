//! This thread's graph: who read whom, without the values.
//!
//! A write pushes marks down to the watchers (`mark`), and each watcher then pulls what it needs (`refresh`).
//! Nodes and links sit in two arenas and name each other by index, so a walk is a loop and touches no reference count.
//! No user code runs while the graph is borrowed.

pub mod handles;
mod lifetime;
mod links;
mod mark;
pub mod node;
pub mod refresh;
pub mod schedule;
mod state;

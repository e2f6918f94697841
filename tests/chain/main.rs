//! Behaviour of `chain!`.

mod arguments;
mod commands;
mod control_flow;
mod fork;
mod hygiene;
mod inference;
mod joins;
mod keys;
mod laziness;
mod memory;
mod neighbours;
mod numbers;
mod order;
mod records;
mod references;
mod rewrites;
mod support;
mod text;
mod trees;

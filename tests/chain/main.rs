//! Behaviour of `chain!`.

mod arguments;
mod commands;
mod control_flow;
mod fork;
mod hygiene;
mod keys;
mod laziness;
mod memory;
mod numbers;
mod order;
mod references;
mod support;
mod text;
mod trees;

//! Chains beside their peers.

fn main() {}

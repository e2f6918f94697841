//! Schemas beside their peers.

fn main() {}

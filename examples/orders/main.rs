//! Imports orders.

fn main() {}

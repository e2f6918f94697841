//! Sums, products and statistics.

pub mod accumulator;
pub mod median;
pub mod primitive;
pub mod statistics;
pub mod totals;

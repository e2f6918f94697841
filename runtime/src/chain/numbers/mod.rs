//! Sums, products and statistics.

mod primitive;
mod statistics;
mod totals;

pub use primitive::{Integer, Number};
pub use statistics::{GeometricMean, Mean, Spread, median};
pub use totals::{Accumulator, CheckedSum, Total};

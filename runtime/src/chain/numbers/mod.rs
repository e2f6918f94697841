//! Sums, products and statistics.

mod median;
mod primitive;
mod statistics;
mod totals;

pub use median::median;
pub use primitive::{Integer, Number};
pub use statistics::{GeometricMean, Mean, Spread};
#[cfg(feature = "par")]
pub use totals::Mergeable;
pub use totals::{Accumulator, CheckedSum, Total};

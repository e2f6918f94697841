//! How keys are ordered, and the steps that order items by them.

pub mod key;
pub mod orders;
mod packing;
#[cfg(feature = "par")]
pub mod parallel;
pub mod permutation;
mod prefixes;
pub mod radix;
pub mod select;
pub mod sort;
mod ties;

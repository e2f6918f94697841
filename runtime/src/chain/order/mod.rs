//! How keys are ordered, and the steps that order items by them.

mod key;
mod orders;
#[cfg(feature = "par")]
pub mod parallel;
mod permutation;
mod select;
mod sort;
mod words;

pub use key::{Key, SortKey, compare_by, compare_items};
pub use orders::{Order, float_word, word_float};
pub use permutation::Permutation;
pub use select::{Best, BestBy, Extreme, TopK};
pub use sort::{insertion_sort, order_of};

//! The schemas of the field types that come with the crate.

mod cells;
#[cfg(any(feature = "chrono", feature = "jiff"))]
mod dates;
#[cfg(feature = "rust_decimal")]
mod decimal;
mod foreign;
mod items;
mod lists;
mod maps;
mod others;
mod records;
mod scalars;
mod unknown;
mod wrappers;

pub use items::{Items, ItemsMut, MergeOne, ReadOne, unique};
pub use scalars::Borrowed;
pub use unknown::{Collection, NoItems, Parts, Unknown};

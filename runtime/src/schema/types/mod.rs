//! The schemas of the field types that come with the crate.

mod foreign;
mod items;
mod lists;
mod maps;
mod scalars;
mod wrappers;

pub use items::{Items, ItemsMut, ReadOne};
pub use scalars::BorrowedText;
#[cfg(feature = "dynamic")]
pub use scalars::fingerprint_unordered;

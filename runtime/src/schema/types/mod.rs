//! The schemas of the field types that come with the crate.

mod foreign;
mod items;
mod lists;
mod maps;
mod scalars;
mod unknown;
mod wrappers;

pub use items::{Items, ItemsMut, ReadOne, unique};
pub use scalars::BorrowedText;
pub use unknown::{Collection, NoItems, Parts, Unknown};

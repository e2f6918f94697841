//! Everything about a table that is guessed: its separator, header and row width, and each column's notation.
//!
//! One rule of evidence holds throughout. What the caller states is so. Otherwise a reading is taken only if the
//! file supports it and no other as well, in its first 64 KiB or in an earlier row. If it does not, there is an
//! error that names the option.

mod above_header;
mod columns;
mod header;
mod names;
mod sample;
mod widths;

pub use above_header::RowShape;
pub use columns::{ColumnEvidence, FileEvidence};
pub use header::{Reading, declared_separator, find_header};
pub use names::{Names, folded};
pub use sample::Line;
pub use widths::Widths;

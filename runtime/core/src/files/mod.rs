//! Reads files as people save them (feature `files`).
//!
//! [`rows()`] streams the rows of CSV, TSV, JSON or, with the feature `xlsx`, a workbook. [`read`] gives one value from
//! JSON, TOML or, with the feature `yaml`, YAML.
//!
//! ```
//! use pipewright::{files, prelude::*};
//!
//! #[derive(Schema)]
//! struct Sale {
//!     city: String,
//!     #[rules(min = 0)]
//!     unit_price: f64,
//! }
//!
//! let export = b"Sales, May;\r\nCity;Unit Price\r\nK\xF6ln;1,5\r\nOslo;-2\r\nK\xF6ln;3\r\n";
//! let totals = chain!(files::rows_from::<Sale>(&export[..])?, oks, group_by(it.city), each_value(map(it.unit_price), sum));
//! assert_eq!(totals, [("Köln".to_owned(), 4.5)]);
//! # Ok::<(), Errors>(())
//! ```
//!
//! The format, encoding, separator, header row, decimal mark and order of dates are found from the file. Where one
//! of them is ambiguous, the error says so and names the one of the [`Options`] that settles it.

#[cfg(feature = "dynamic")]
mod check;
mod decoder;
mod document;
mod format;
mod json_rows;
mod layers;
mod legacy;
mod lines;
mod options;
#[cfg(feature = "par")]
mod parallel;
mod rows;
mod settings;
mod table;
mod text;
#[cfg(feature = "xlsx")]
mod workbook;

pub use format::Format;
pub use layers::Layers;
pub use options::Options;
pub use rows::Rows;

use crate::schema::{error::Errors, traits::Parse};
use std::{io::Read, path::Path};

/// Reads a JSON, JSONC, TOML or YAML file as one value: parsed, defaulted, sanitised and validated.
///
/// The extension says which format it is, or else the content does. YAML needs the feature `yaml`.
///
/// # Errors
/// One `io` or `encoding` error if there is no text to read. Otherwise those of
/// [`from_json`](crate::Schema::from_json), each with its line and column.
pub fn read<T: for<'de> Parse<'de>>(path: impl AsRef<Path>) -> Result<T, Errors> {
    Options::new().read(path)
}

/// As [`read`], from a reader.
///
/// # Errors
/// Those of [`read`].
pub fn read_from<T: for<'de> Parse<'de>>(reader: impl Read) -> Result<T, Errors> {
    Options::new().read_from(reader)
}

/// Streams the rows of a CSV, TSV, JSON Lines or JSON array file, in constant memory.
///
/// With the feature `xlsx` it reads a sheet of an .xlsx, .xls or .ods workbook too, which is held in memory.
///
/// A bad row gives its errors, each with its line and column in the file, and the rest go on.
///
/// # Errors
/// What is wrong with the file as a whole: it cannot be read (`io`), is not text (`encoding`) or is empty (`syntax`),
/// or its header lacks a column (`required`), repeats one (`duplicate_field`) or has one that the type denies
/// (`unknown_field`). A workbook may also be too large (`limit`), or lack the named sheet (`required`).
pub fn rows<T: for<'de> Parse<'de>>(path: impl AsRef<Path>) -> Result<Rows<'static, T>, Errors> {
    Options::new().rows(path)
}

/// As [`rows`], from a reader. It is read 64 KiB at a time, so it needs no buffer of its own.
///
/// # Errors
/// Those of [`rows`].
pub fn rows_from<T: for<'de> Parse<'de>>(reader: impl Read) -> Result<Rows<'static, T, impl Read>, Errors> {
    Options::new().rows_from(reader)
}

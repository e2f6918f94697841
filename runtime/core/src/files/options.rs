//! What a caller can say about a file, where the file does not.

use super::{
    document,
    format::Format,
    rows::Rows,
    settings::{DateOrder, Mark, Percent, Settings, TextList},
    text::Text,
};
use crate::schema::{
    error::Errors,
    limits::Limits,
    traits::{Parse, of_type},
};
use std::{io::Read, path::Path};

/// A cell's length is kept in 32 bits.
const LONGEST_RECORD: usize = u32::MAX as usize - 1;

/// Settles what a file leaves ambiguous, and sets the limits.
///
/// ```
/// use pipewright::{files::Options, prelude::*};
///
/// #[derive(Schema)]
/// struct Stock {
///     count: u32,
/// }
///
/// let file = "Item;Count\nBolt;1,234\n".as_bytes();
/// assert!(Options::new().rows_from::<Stock>(file)?.all(|row| row.is_err()));
/// assert_eq!(Options::new().decimal_point().rows_from::<Stock>(file)?.next().unwrap()?.count, 1234);
/// # Ok::<(), Errors>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Options<'c, C: ?Sized = ()> {
    settings: Settings,
    limits: Limits<'c, C>,
}

impl Options<'static> {
    /// The options of the free functions: all is found from the file, and a record may have 1 MiB.
    pub const fn new() -> Self {
        Self { settings: Settings::DEFAULT, limits: Limits::new() }
    }
}

impl Default for Options<'static> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: ?Sized> Clone for Options<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: ?Sized> Copy for Options<'_, C> {}

impl<'c, C: ?Sized> Options<'c, C> {
    /// The file's format, whatever its extension and content suggest.
    pub const fn format(mut self, format: Format) -> Self {
        self.settings.format = Some(format);
        self
    }

    /// The file's encoding, by a label of the WHATWG Encoding Standard: `"windows-1250"`, `"shift_jis"`, `"gbk"`.
    ///
    /// A byte order mark overrides it. An unknown label is an `encoding` error when the file is read.
    pub fn encoding(mut self, label: &str) -> Self {
        self.settings.encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        self.settings.has_unknown_encoding = self.settings.encoding.is_none();
        self
    }

    /// The byte between a table's cells, such as `b':'`.
    ///
    /// One that is not ASCII, or is a quote or a line end, is a `syntax` error when the file is read.
    pub const fn separator(mut self, separator: u8) -> Self {
        self.settings.separator = Some(separator);
        self
    }

    /// The byte that quotes a table's cells, or `None` if quotes are text like any other. It is `"` by default.
    ///
    /// Once it is set, a quoted cell is trusted to span lines even where each of them looks like a row.
    pub fn quote(mut self, quote: impl Into<Option<u8>>) -> Self {
        (self.settings.quote, self.settings.is_quote_stated) = (quote.into(), true);
        self
    }

    /// The byte that makes the next character text, such as `b'\\'`, in a table's quoted and bare cells.
    ///
    /// As in database dumps, it turns `n`, `r`, `t` and `0` into a line feed, a return, a tab and NUL.
    pub const fn escape(mut self, escape: u8) -> Self {
        self.settings.escape = Some(escape);
        self
    }

    /// A table's lines that start with this byte, such as `b'#'`, are skipped.
    pub const fn comment(mut self, start: u8) -> Self {
        self.settings.comment = Some(start);
        self
    }

    /// A table has no header, and its columns have these names.
    ///
    /// The names may take 4 KiB in all. More is a `syntax` error when the file is read.
    pub fn columns(mut self, names: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.settings.columns = TextList::of(names);
        self
    }

    /// A table's row may end early, and the cells that it lacks are blank.
    pub const fn short_rows(mut self) -> Self {
        self.settings.allows_short_rows = true;
        self
    }

    /// A table's cell that is spelled exactly as one of these is missing, whatever its field: text too.
    ///
    /// The markers may take 512 bytes in all. More is a `syntax` error when the file is read.
    pub fn missing(mut self, markers: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.settings.missing = TextList::of(markers);
        self
    }

    /// The sheet of a workbook to read, in place of the first that is not hidden. Workbooks need the feature `xlsx`.
    pub fn sheet(mut self, name: impl AsRef<str>) -> Self {
        self.settings.sheet = TextList::of([name]);
        self
    }

    /// In a table, `05/03/2024` is the 5th of March.
    pub const fn day_first(mut self) -> Self {
        self.settings.date_order = Some(DateOrder::DayFirst);
        self
    }

    /// In a table, `05/03/2024` is the 3rd of May.
    pub const fn month_first(mut self) -> Self {
        self.settings.date_order = Some(DateOrder::MonthFirst);
        self
    }

    /// In a table, `5%` is 0.05.
    pub const fn percent_as_fraction(mut self) -> Self {
        self.settings.percent = Some(Percent::AsFraction);
        self
    }

    /// In a table, `5%` is 5.
    pub const fn percent_as_number(mut self) -> Self {
        self.settings.percent = Some(Percent::AsNumber);
        self
    }

    /// A table's numbers are written as `1,234.5`.
    pub const fn decimal_point(mut self) -> Self {
        self.settings.decimal_mark = Some(Mark::Point);
        self
    }

    /// A table's numbers are written as `1.234,5`.
    pub const fn decimal_comma(mut self) -> Self {
        self.settings.decimal_mark = Some(Mark::Comma);
        self
    }

    /// How long one row may be, in bytes of UTF-8. A longer one gives a `limit` error, and the rest go on.
    pub const fn max_record_bytes(mut self, bytes: usize) -> Self {
        self.settings.max_record_bytes = if bytes < LONGEST_RECORD { bytes } else { LONGEST_RECORD };
        self
    }

    /// The limits on each value or row, and with them its context: `Limits::new().with(&context)`.
    pub const fn limits<'d, D: ?Sized>(self, limits: Limits<'d, D>) -> Options<'d, D> {
        Options { settings: self.settings, limits }
    }

    /// [`read`](super::read) with these options.
    ///
    /// # Errors
    /// Those of that call.
    pub fn read<T: for<'de> Parse<'de, C>>(self, path: impl AsRef<Path>) -> Result<T, Errors> {
        let path = path.as_ref();
        document::read(&mut Text::open(path, self.settings)?, Format::of_path(path), self.limits)
            .map_err(of_type::<T, C>)
    }

    /// [`read_from`](super::read_from) with these options.
    ///
    /// # Errors
    /// Those of that call.
    pub fn read_from<T: for<'de> Parse<'de, C>>(self, reader: impl Read) -> Result<T, Errors> {
        self.read_as(reader, None)
    }

    /// Reads a document, given the format that its name suggests.
    pub(super) fn read_as<T: for<'de> Parse<'de, C>>(
        self,
        reader: impl Read,
        named: Option<Format>,
    ) -> Result<T, Errors> {
        document::read(&mut Text::new(reader, self.settings), named, self.limits).map_err(of_type::<T, C>)
    }

    /// [`rows`](super::rows) with these options.
    ///
    /// # Errors
    /// Those of that call.
    pub fn rows<T: for<'de> Parse<'de, C>>(
        self,
        path: impl AsRef<Path>,
    ) -> Result<Rows<'c, T, std::fs::File, C>, Errors> {
        let path = path.as_ref();
        Rows::new(Text::open(path, self.settings)?, Format::of_path(path), self.limits)
    }

    /// [`rows_from`](super::rows_from) with these options.
    ///
    /// # Errors
    /// Those of that call.
    pub fn rows_from<T: for<'de> Parse<'de, C>>(self, reader: impl Read) -> Result<Rows<'c, T, impl Read, C>, Errors> {
        Rows::new(Text::new(reader, self.settings), None, self.limits)
    }
}

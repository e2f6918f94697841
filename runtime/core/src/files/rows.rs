//! The iterator over a file's rows.

#[cfg(feature = "par")]
use super::parallel::Cuts;
use super::{
    format::Format,
    json_rows::{self, Items},
    table::{Dialect, Table},
    text::{Source, Text, syntax},
};
use crate::schema::{
    error::{Error, Errors},
    input::without_comments,
    limits::Limits,
    traits::{Parse, of_type},
};
use core::{fmt, iter::FusedIterator, marker::PhantomData};
use std::{fs::File, io::Read};

/// The rows of a file, each a `Result<T, Errors>`. [`rows`](super::rows) gives one.
///
/// If the file stops being readable, the last item is an `io` error.
///
/// In `chain!(rows, par, ...)` the rows are parsed and validated on all threads, with the same results in the same order.
#[must_use = "rows are read only as they are asked for"]
pub struct Rows<'c, T, R = File, C: ?Sized = ()> {
    pub(super) text: Text<R>,
    pub(super) splitter: Splitter,
    pub(super) limits: Limits<'c, C>,
    #[cfg(feature = "par")]
    pub(super) cuts: Cuts,
    row: PhantomData<fn() -> T>,
}

pub enum Splitter {
    Table(Box<Table>),
    Lines,
    Items(Items),
}

impl Splitter {
    /// Moves to the next record of JSON, and gives its length.
    #[inline]
    pub fn next_json(&mut self, source: &mut Source) -> Option<Result<usize, Errors>> {
        match self {
            Self::Table(_) => None,
            Self::Lines => json_rows::next_line(source),
            Self::Items(items) => items.next(source),
        }
    }
}

impl<'c, T: for<'de> Parse<'de, C>, R: Read, C: ?Sized> Rows<'c, T, R, C> {
    pub(super) fn new(mut text: Text<R>, named: Option<Format>, limits: Limits<'c, C>) -> Result<Self, Errors> {
        let source: &mut Source = &mut text;
        let (sheet, hint) = start(source)?;
        let has_comments = sheet.is_none() && source.settings.format.or(named) == Some(Format::Jsonc);
        if has_comments {
            source.rewrite_whole(without_comments)?;
        }
        let named = if has_comments { Some(Format::Json) } else { named };
        let is_empty = !source.fill_first_line();
        let format = match source.settings.format {
            _ if sheet.is_some() => Format::Csv,
            Some(stated) => stated,
            None if !source.settings.columns.is_empty() => Format::Csv,
            None => Format::of_rows(source.rest(), named),
        };
        let splitter = match format {
            _ if is_empty && (format != Format::JsonLines || !source.is_complete()) => {
                Err(syntax("the file is empty").into())
            }
            Format::JsonLines => Ok(Splitter::Lines),
            Format::Json | Format::Jsonc => Items::open(source).map(Splitter::Items),
            Format::Csv => Table::open::<T, C>(source, sheet, limits).map(|table| Splitter::Table(Box::new(table))),
            Format::Toml => Err(syntax("TOML has no rows, and is read with `read`").into()),
            Format::Yaml => Err(syntax("YAML has no rows, and is read with `read`").into()),
        };
        // Whatever else seems wrong with a file that broke off, that is the cause.
        let splitter = splitter.map_err(|errors| source.take_failure().map_or(errors, Errors::from));
        let splitter =
            splitter.map_err(|errors| of_type::<T, C>(Errors::of(errors.into_iter().chain(hint).collect())))?;
        Ok(Self {
            text,
            splitter,
            limits,
            #[cfg(feature = "par")]
            cuts: Cuts::default(),
            row: PhantomData,
        })
    }
}

/// Starts reading. For a workbook it gives the dialect of its sheet, and an error to add if that is the wrong one.
fn start(source: &mut Source) -> Result<(Option<Dialect>, Option<Error>), Error> {
    #[cfg(feature = "xlsx")]
    if let Some(others) = super::workbook::convert(source)? {
        return Ok((Some(super::workbook::DIALECT), super::workbook::other_sheets(others)));
    }
    source.start().map(|()| (None, None))
}

impl<T: for<'de> Parse<'de, C>, R: Read, C: ?Sized> Iterator for Rows<'_, T, R, C> {
    type Item = Result<T, Errors>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (source, limits): (&mut Source, _) = (&mut self.text, &self.limits);
        let row = match &mut self.splitter {
            Splitter::Table(table) => table.next(source, limits),
            json => json.next_json(source).map(|length| json_rows::read(source, length?, *limits)),
        };
        row.map(|row| row.map_err(of_type::<T, C>)).or_else(|| source.take_failure().map(|error| Err(error.into())))
    }
}

impl<T: for<'de> Parse<'de, C>, R: Read, C: ?Sized> FusedIterator for Rows<'_, T, R, C> {}

impl<T, R, C: ?Sized> fmt::Debug for Rows<'_, T, R, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows").finish_non_exhaustive()
    }
}

//! Rows of cells under a header.

mod above_header;
mod header;
mod names;
mod numbers;
mod records;

use super::text::{Source, count_line_ends, syntax};
use crate::schema::{description::Keys, error::Expected, sources::columns};
use crate::schema::{
    error::{Error, Errors, Location, Locator, kinds},
    input::Notation,
    limits::Limits,
    sources::columns::{Columns, HeaderError},
    traits::Parse,
};
use above_header::RowShape;
use alloc::collections::VecDeque;
use header::{Line, Sample, declared_separator, is_separator};
use names::Names;
use numbers::Numbers;
use records::{Record, Split, Splitter};

pub struct Table {
    splitter: Splitter,
    record: Record,
    names: Names,
    /// How many cells a row may have: as many as the header, or as all of the first rows.
    widths: [usize; 2],
    columns: Columns,
    numbers: Numbers,
    /// An error for each row that stands above the header.
    above_header: VecDeque<Error>,
}

impl Table {
    /// Finds the header and moves past it.
    pub fn open<T: for<'de> Parse<'de, C>, C: ?Sized>(source: &mut Source, limits: Limits<C>) -> Result<Self, Errors> {
        let mut separator = source.settings.separator;
        if separator.is_some_and(|byte| !is_separator(byte)) {
            return Err(syntax("the option `separator` must be ASCII, and neither a quote nor a line end").into());
        }
        if let Some((declared, length)) = declared_separator(source.rest()) {
            separator.get_or_insert(declared);
            source.consume(length);
            source.fill_first_line();
        }
        let keys = Keys::of(T::describe_wire(), true);
        let count_known = |cells: &[&str]| columns::count_known(&keys, cells);
        let sample = Sample::best(source.rest(), source.is_complete(), separator, &count_known);
        let header = find_header(&sample, source)?;
        let columns = Columns::fit(T::describe_wire(), &header.cells(), limits.caps)
            .map_err(|errors| header_errors(errors, header, source))?;
        let (header_line, end) = (source.locate(header.offset).line, header.offset + header.record.length);
        let known = sample.known;
        let (mut table, above) = Self::new(sample, columns, source);
        let Self { columns, numbers, names, widths, .. } = &table;
        let errors_of = &|Line { text, record, .. }: &Line| {
            columns.read::<T, C>(limits, numbers, record.length, |column| record.cell(column, text)).err()
        };
        let (numeric, count_known) = (&columns.numeric, &count_known);
        let shape = RowShape { widths: *widths, names: names.len(), known, numeric, count_known, errors_of };
        let error =
            |line: &Line| kinds::ABOVE_HEADER.with("header_line", header_line).located(source.locate(line.offset));
        table.above_header = shape.rows_above_header(&above).into_iter().map(error).collect();
        source.consume(end);
        Ok(table)
    }

    /// The table, and the lines above its header.
    fn new<'a>(sample: Sample<'a>, columns: Columns, source: &Source) -> (Self, Vec<Line<'a>>) {
        let Sample { mut splitter, lines: mut above, header, .. } = sample;
        let lines = above.split_off(header);
        let (header, rows) = (&lines[0], &lines[1..]);
        let names = Names::new(&header.cells()[..header.record.filled_width()]);
        let width = header.record.cells.len();
        // A separator may close the header and not the rows, or the reverse. In only some rows it is a shifted cell.
        let row_width = rows.first().map(|row| row.record.cells.len()).filter(|row_width| {
            *row_width >= names.len()
                && rows
                    .iter()
                    .all(|row| row.record.cells.len() == *row_width && row.record.filled_width() <= names.len())
        });
        let after_header = &header.text[header.record.length..];
        splitter.line_end = ["\r\n", "\r"].into_iter().find(|end| after_header.starts_with(end)).unwrap_or("\n");
        let numbers = Numbers::new(source.settings.decimal_mark, splitter.separator == b';' && width > 1);
        for row in rows {
            columns
                .numeric
                .iter()
                .for_each(|column| drop(numbers.normalise(row.record.cell(*column, row.text), false)));
        }
        let widths = [width, row_width.unwrap_or(width)];
        (
            Self {
                splitter,
                record: Record::default(),
                names,
                widths,
                columns,
                numbers,
                above_header: VecDeque::new(),
            },
            above,
        )
    }

    pub fn next<T: for<'de> Parse<'de, C>, C: ?Sized>(
        &mut self,
        source: &mut Source,
        limits: Limits<C>,
    ) -> Option<Result<T, Errors>> {
        if let Err(error) = self.seek_row(source)? {
            return Some(Err(error.into()));
        }
        let text = source.rest();
        let row = if self.names.are_in(&self.record, text) {
            Err(self.follow_header::<T, C>(source, limits))
        } else {
            let cell = |column| self.record.cell(column, text);
            self.columns
                .read(limits, &self.numbers, self.record.length, cell)
                .map_err(|errors| self.in_cells(errors, source))
        };
        source.consume(self.record.length);
        Some(row)
    }

    /// Reports the header at the cursor, and reads the rows below by it, since its order may be another.
    #[cold]
    fn follow_header<T: for<'de> Parse<'de, C>, C: ?Sized>(&mut self, source: &Source, limits: Limits<C>) -> Errors {
        let header = Line { offset: 0, text: source.rest(), record: self.record.clone() };
        match Columns::fit(T::describe_wire(), &header.cells(), limits.caps) {
            Ok(columns) => self.columns = columns,
            Err(errors) => return header_errors(errors, &header, source),
        }
        kinds::REPEATED_HEADER.error().located(source.locate(0)).into()
    }

    /// Leaves the cursor at the next well-formed record, or past the next broken one.
    fn seek_row(&mut self, source: &mut Source) -> Option<Result<(), Error>> {
        if let Some(error) = self.above_header.pop_front() {
            return Some(Err(error));
        }
        let max = source.settings.max_record_bytes;
        loop {
            source.consume(source.rest().bytes().take_while(|byte| matches!(byte, b'\r' | b'\n')).count());
            let text = source.rest();
            if text.is_empty() {
                source.fill().then_some(())?;
                continue;
            }
            // After a broken quote, reading goes on with the next line, so that the quote swallows no rows.
            let (error, broken_at) = match self.splitter.split(text, source.is_complete(), &mut self.record) {
                Split::Record if self.record.length > max => (source.too_long(), self.record.length),
                Split::Record if self.record.filled_width() == 0 => {
                    source.consume(self.record.length);
                    continue;
                }
                Split::Record => match self.record_error(source) {
                    Some(error) => (error, self.record.length),
                    None => return Some(Ok(())),
                },
                Split::BadQuote(quote) => (kinds::UNCLOSED_QUOTE.error().located(source.locate(quote)), quote),
                Split::Unfinished { .. } if text.len() <= max => {
                    source.fill().then_some(())?;
                    continue;
                }
                Split::Unfinished { quote: None } => (source.too_long(), text.len()),
                Split::Unfinished { quote: Some(quote) } => {
                    (kinds::QUOTE_TOO_LONG.with("max", max).located(source.locate(quote)), quote)
                }
            };
            source.consume(broken_at);
            source.skip_line();
            return Some(Err(error));
        }
    }

    /// What is wrong with the record at the cursor, whatever its type.
    #[inline]
    fn record_error(&self, source: &Source) -> Option<Error> {
        let (record, count) = (&self.record, self.record.cells.len());
        let fits = count == self.widths[0] || count == self.widths[1] && record.filled_width() <= self.names.len();
        source.encoding_error_in(0..record.length).or_else(|| (!fits).then(|| self.wrong_count(source)))
    }

    #[cold]
    fn wrong_count(&self, source: &Source) -> Error {
        let start = source.locate(0);
        let error = match count_line_ends(&source.rest().as_bytes()[..self.record.length]) {
            0 => kinds::CELL_COUNT.error(),
            more => kinds::CELL_COUNT_ON_LINES.with("last_line", start.line + more),
        };
        error.with_param("cells", self.record.cells.len()).with_param("columns", self.widths[0]).located(start)
    }

    /// Puts each error of the record at the cursor at its cell.
    #[cold]
    fn in_cells(&self, errors: Errors, source: &Source) -> Errors {
        let mut cells = CellLocator::new(source.rest(), source.locate(0));
        errors.map(|mut error| {
            let column = self.columns.column_of(&error);
            if let (Some(column), Some(expected @ (Expected::Integer | Expected::Number | Expected::Decimal))) =
                (column, error.expected())
            {
                let is_whole = expected == Expected::Integer;
                if let Some(reason) = self.numbers.error_for(self.record.cell(column, source.rest()), is_whole) {
                    error = error.reworded(reason);
                }
            }
            cells.locate(error, &self.record, column)
        })
    }
}

/// The header, unless it cannot be made out.
fn find_header<'s, 'a>(sample: &'s Sample<'a>, source: &Source) -> Result<&'s Line<'a>, Error> {
    let (header, max) = (sample.lines.get(sample.header), source.settings.max_record_bytes);
    // With no field named below it, a broken quote is likely in the header itself.
    if let Some(quote) = sample.bad_quote
        && sample.known == 0
        && header.is_none_or(|line| quote < line.offset)
    {
        return Err(kinds::UNCLOSED_QUOTE.error().located(source.locate(quote)));
    }
    let line = match header {
        Some(line) if line.record.length <= max => line,
        None if source.is_complete() || source.rest().len() <= max => return Err(kinds::NO_KNOWN_COLUMN.error()),
        _ => return Err(source.too_long()),
    };
    // Bytes that are not text do no harm in a title.
    source.encoding_error_in(line.offset..line.offset + line.record.length).map_or(Ok(line), Err)
}

fn header_errors(errors: Vec<HeaderError>, header: &Line, source: &Source) -> Errors {
    let mut cells = CellLocator::new(header.text, source.locate(header.offset));
    Errors::of(errors.into_iter().map(|(error, column)| cells.locate(error, &header.record, column)).collect())
}

/// Locates the cells of one record, which starts a line.
struct CellLocator<'a> {
    text: &'a str,
    start: Location,
    locator: Locator<'a>,
}

impl<'a> CellLocator<'a> {
    fn new(text: &'a str, start: Location) -> Self {
        Self { text, start, locator: Locator::new(text.as_bytes()) }
    }

    /// Puts `error` at a cell, or at the start of the record.
    fn locate(&mut self, error: Error, record: &Record, column: Option<usize>) -> Error {
        let span = column.and_then(|at| record.cells.get(at)).map_or(0..record.length, |cell| cell.written.clone());
        let inside = self.locator.locate(span.start);
        let location = Location { line: self.start.line + inside.line - 1, column: inside.column };
        error.spanning(location, self.text[span].chars().count())
    }
}

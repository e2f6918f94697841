//! Finds a table's dialect and header, and what its first rows show.

use super::{
    guess::{Line, Reading, RowShape, Widths, declared_separator, find_header},
    header::{CellLocator, Header},
    records::Dialect,
    scan::{Scanner, Scratch},
};
use crate::{
    files::{
        settings::Settings,
        text::{Source, syntax},
    },
    schema::{
        description::{Describe, Keys},
        error::{Error, Errors, kinds},
        limits::Caps,
        sources::columns::{self, TryRow},
    },
};

/// The errors of a line, if it is read as a row.
pub type TryLine<'a> = &'a dyn Fn(&Scanner, &Line) -> Option<Errors>;

/// Moves past the header, and gives the scanner for the rows and an error for each row above the header.
pub fn open(
    source: &mut Source,
    sheet: Option<Dialect>,
    (describe, caps): (Describe, Caps),
    (try_line, try_row): (TryLine, TryRow),
) -> Result<(Scanner, Vec<Error>), Errors> {
    let dialect = match sheet {
        Some(dialect) => (dialect, true),
        None => stated_dialect(source)?,
    };
    let (settings, keys) = (&source.settings, Keys::of(describe(), true));
    if settings.columns.has_overflowed || settings.missing.has_overflowed {
        return Err(syntax("the option `columns` may take 4096 bytes, and `missing` 512").into());
    }
    let stated: Vec<_> = settings.columns.iter().map(str::trim).collect();
    let count_known = |cells: &[&str]| columns::count_known(&keys, cells);
    let width = Some(stated.len()).filter(|width| *width > 0);
    let reading = find_header((source.rest(), source.is_complete()), dialect, width, &count_known)
        .map_err(|error| error.located(source.locate(0)))?;
    let (lines, mut dialect) = (&reading.sample.lines, reading.sample.dialect);
    let line = if width.is_some() { None } else { Some(header_line(&reading, source)?) };
    let after_first = line.or(lines.first()).map_or("", |line| &line.text[line.record.length..]);
    dialect.line_end = ["\r\n", "\r"].into_iter().find(|end| after_first.starts_with(end)).unwrap_or("\n");

    let cells = line.map_or(stated, Line::cells);
    let rows = &lines[reading.header + usize::from(line.is_some())..];
    let header = Header::new(
        &cells,
        Widths::of_header(&cells).with_rows(rows, dialect.separator),
        describe,
        caps,
        Some(try_row),
    );
    if let Err(errors) = &header.columns {
        return Err(match line {
            Some(line) => CellLocator::new(line.text, &line.record, source.locate(line.offset), dialect.is_sheet)
                .locate_all(errors),
            None => Errors::of(errors.iter().map(|(error, _)| error.clone()).collect()),
        });
    }
    let mut scanner = Scanner::new(settings, dialect, header, describe, caps);
    let end = line.map_or(0, |line| line.offset + line.record.length);
    scanner.learn_from(&after_sample(scanner.clone(), source, end));

    let (widths, known, numeric) =
        (scanner.header.widths, reading.known, &scanner.header.numeric().collect::<Vec<_>>());
    let errors_of = &|line: &Line| try_line(&scanner, line);
    let shape = RowShape { widths, is_sheet: dialect.is_sheet, known, numeric, count_known: &count_known, errors_of };
    let above =
        if known > 0 { shape.rows_above_header(&lines[..reading.header]) } else { reading.lines_above().collect() };
    let header_line = source.locate(line.map_or(0, |line| line.offset)).line;
    let errors = above
        .iter()
        .map(|line| kinds::ABOVE_HEADER.with("header_line", header_line).located(source.locate(line.offset)))
        .collect();
    source.consume(end);
    Ok((scanner, errors))
}

/// The dialect that the options and a `sep=` line give, and whether its separator is among what they state.
fn stated_dialect(source: &mut Source) -> Result<(Dialect, bool), Error> {
    let Settings { mut separator, quote, escape, comment, .. } = source.settings;
    // A quote is escaped by doubling anyway.
    let escape = escape.filter(|escape| Some(*escape) != quote);
    let bytes: Vec<_> = [separator, quote, escape, comment].into_iter().flatten().collect();
    let is_usable =
        |(at, byte): (usize, &u8)| byte.is_ascii() && !matches!(byte, b'\r' | b'\n') && !bytes[..at].contains(byte);
    if !bytes.iter().enumerate().all(is_usable) {
        return Err(syntax(
            "the options `separator`, `quote`, `escape` and `comment` must be different bytes of ASCII, and no line end",
        ));
    }
    if let Some((declared, length)) =
        declared_separator(source.rest()).filter(|(declared, _)| ![quote, escape, comment].contains(&Some(*declared)))
    {
        separator.get_or_insert(declared);
        source.consume(length);
        source.fill_first_line();
    }
    let dialect =
        Dialect { separator: separator.unwrap_or(b','), quote, escape, comment, line_end: "\n", is_sheet: false };
    Ok((dialect, separator.is_some()))
}

/// The header, unless it cannot be made out.
fn header_line<'s, 'a>(reading: &'s Reading<'a>, source: &Source) -> Result<&'s Line<'a>, Error> {
    let (header, max) = (reading.sample.lines.get(reading.header), source.settings.max_record_bytes);
    // With no field named below it, a broken quote is likely in the header itself.
    if let Some(quote) = reading.sample.bad_quote
        && reading.known == 0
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

/// The scanner once it has seen the window, from `start` bytes after the cursor on.
fn after_sample(mut scanner: Scanner, source: &Source, start: usize) -> Scanner {
    let (window, mut position) = (source.window(), source.position());
    let (text, mut batch, mut scratch) = (&window.decoded.text, scanner.new_batch(), Scratch::default());
    let mut next = position.offset + start;
    loop {
        position = position.advanced_to(next, text);
        next = scanner.scan(window, position, text.len(), &mut batch, &mut scratch);
        if next == position.offset {
            return scanner;
        }
    }
}

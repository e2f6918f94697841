//! Finds a table's separator and its header, from the start of the file and the names of the type's fields.

use super::sample::{Line, Sample, TITLE_RECORDS, most_common};
use crate::{
    files::{
        lines::find_line_end,
        table::{cells::is_marker, dates::Date, numbers::Number, records::Dialect},
    },
    schema::error::{Error, kinds},
};
use core::cmp::Reverse;

const SEPARATORS: [u8; 4] = *b",;\t|";
/// How many lines as wide as the table may stand above a gap and its header.
const PREAMBLE: usize = 10;

/// How many of a record's cells name a required field, and how many name any field.
pub type CountKnown<'a> = &'a dyn Fn(&[&str]) -> (usize, usize);

/// One way to read the start of the file.
pub struct Reading<'a> {
    pub sample: Sample<'a>,
    /// An index into the sample's lines.
    pub header: usize,
    /// How many cells of the header name a field.
    pub known: usize,
}

/// The separator that a first line such as `sep=;` declares, and the length of that line.
pub fn declared_separator(text: &str) -> Option<(u8, usize)> {
    let start = text.trim_ascii_start();
    let length = find_line_end(start.as_bytes()).unwrap_or(start.len());
    let line = &start.as_bytes()[..length];
    let (word, rest) = line.strip_prefix(b"\"").unwrap_or(line).split_at_checked(4)?;
    let (separator, padding) = rest.split_first()?;
    let is_declaration = word.eq_ignore_ascii_case(b"sep=")
        && separator.is_ascii()
        && *separator != b'"'
        && padding.iter().all(|byte| byte == separator || b"\" ".contains(byte));
    is_declaration.then_some((*separator, text.len() - start.len() + length))
}

/// The best reading of `text`, with the separator of `dialect` if that `is_stated`.
///
/// `width` is the number of columns in a table that has no header.
///
/// # Errors
/// No field is named, and the rows do not tell which separator it is.
pub fn find_header<'a>(
    (text, is_complete): (&'a str, bool),
    (dialect, is_stated): (Dialect, bool),
    width: Option<usize>,
    count_known: CountKnown,
) -> Result<Reading<'a>, Error> {
    let is_possible = |separator: &u8| ![dialect.quote, dialect.escape, dialect.comment].contains(&Some(*separator));
    let (mut separators, absent): (Vec<_>, Vec<_>) =
        SEPARATORS.into_iter().filter(is_possible).partition(|separator| text.contains(char::from(*separator)));
    // A separator that is not in the text gives the reading as a single column.
    separators.extend(absent.first());
    if is_stated {
        separators = vec![dialect.separator];
    }
    let samples =
        separators.into_iter().map(|separator| Sample::new(text, is_complete, Dialect { separator, ..dialect }));
    if let Some(width) = width {
        return best(samples.map(|sample| Reading { sample, header: 0, known: 0 }).collect(), |reading| {
            reading.fit_to(width)
        });
    }
    let mut readings: Vec<_> = samples.map(|sample| Reading::new(sample, count_known)).collect();
    if readings.iter().any(|reading| reading.known > 0) {
        let first_best = (0..readings.len()).rev().max_by_key(|index| readings[*index].score_by_names());
        return Ok(readings.swap_remove(first_best.unwrap_or(0)));
    }
    let reading = best(readings, Reading::score_by_shape)?;
    if !is_stated && reading.may_be_one_column() { Err(kinds::AMBIGUOUS_SEPARATOR.error()) } else { Ok(reading) }
}

/// The reading with the highest score. Readings that give no columns to tell apart may share it, and score `None`.
fn best<'a, S: Ord>(
    mut readings: Vec<Reading<'a>>,
    score: impl Fn(&Reading<'a>) -> Option<S>,
) -> Result<Reading<'a>, Error> {
    let scores: Vec<_> = readings.iter().map(score).collect();
    let Some(highest) = scores.iter().flatten().max() else {
        let splits = |reading: &Reading| reading.sample.lines.iter().filter(|line| line.width() > 1).count();
        let least_split = (0..readings.len()).min_by_key(|index| splits(&readings[*index]));
        return Ok(readings.swap_remove(least_split.unwrap_or(0)));
    };
    match (0..scores.len()).filter(|index| scores[*index].as_ref() == Some(highest)).collect::<Vec<_>>()[..] {
        [only] => Ok(readings.swap_remove(only)),
        _ => Err(kinds::AMBIGUOUS_SEPARATOR.error()),
    }
}

impl<'a> Reading<'a> {
    /// The header is the first line that names the most fields, if possible one that is as wide as the usual row or
    /// has hardly a cell but names.
    fn new(sample: Sample<'a>, count_known: CountKnown) -> Self {
        let usual_width = most_common(sample.lines.iter().map(|line| line.record.filled_width())).unwrap_or(0);
        let ranks = sample.lines.iter().take(TITLE_RECORDS + 1).enumerate().map(|(index, line)| {
            let (known, width) = (count_known(&line.cells()), line.record.filled_width());
            (known, width >= usual_width || known.1 > 1 && known.1 + 1 >= width, Reverse(index))
        });
        let ((_, known), _, Reverse(header)) = ranks.max().unwrap_or_default();
        let mut reading = Self { sample, header, known };
        if known == 0 && !reading.sample.lines.is_empty() {
            reading.header = reading.header_by_shape();
        }
        reading
    }

    /// With no name to go by, the first line as wide as the usual row is the header, unless it is a title or a row.
    fn header_by_shape(&self) -> usize {
        let lines = &self.sample.lines;
        let has_spaces = lines.iter().filter(|line| is_prose(line)).count() * 2 > lines.len();
        let is_below_title = |index: &usize| has_spaces || !is_prose(&lines[*index]);
        let is_wide = |index: &usize| lines[*index].record.filled_width() >= lines[self.header].record.filled_width();
        // `Sales, May` is as wide as `id,name`. Only a header of mere names can take its place.
        let is_names = |index: &usize| {
            *index == self.header || !has_value(&lines[*index]) && mostly_has_values(&lines[index + 1..])
        };
        let next = (self.header..lines.len().min(TITLE_RECORDS)).filter(is_wide).find(is_below_title);
        // A bank puts pairs such as `Account,Checking` above a gap and the table.
        let starts_table = |index: &usize| {
            let is_all_names = lines[*index].cells().into_iter().all(|cell| !cell.is_empty() && !is_marker(cell));
            lines[*index].follows_gap && is_all_names && *index > self.header && is_names(index)
        };
        let after_gap = (self.header..lines.len().min(PREAMBLE)).filter(is_wide).find(starts_table);
        let mut header = after_gap.or(next.filter(is_names)).unwrap_or(self.header);
        // Rows can grow wider than their header.
        let starts_with_value = lines[header].cells().into_iter().find(|cell| !cell.is_empty()).is_some_and(is_value);
        if has_value(&lines[header]) {
            let is_in_table = |index: usize| starts_with_value || !is_title(&lines[index], has_spaces);
            while header > 0 && !lines[header].follows_gap && is_in_table(header - 1) {
                header -= 1;
                if is_title(&lines[header], has_spaces) {
                    break;
                }
            }
        }
        header
    }

    fn rows(&self) -> &[Line<'a>] {
        self.sample.lines.get(self.header + 1..).unwrap_or_default()
    }

    fn score_by_names(&self) -> Option<(usize, bool, usize, usize)> {
        let width = self.sample.lines.get(self.header)?.width();
        Some((self.known, width > 1, self.rows().iter().filter(|row| row.width() == width).count(), width))
    }

    /// `None` unless the separator splits the header, and most rows or at least the first lines alike.
    fn score_by_shape(&self) -> Option<impl Ord + use<>> {
        let (header, rows) = (self.sample.lines.get(self.header)?, self.rows());
        let widths = header.record.filled_width()..=header.width() + 1;
        let agrees = |row: &&Line| {
            row.width() == header.width()
                || widths.contains(&row.width()) && row.record.filled_width() <= *widths.start()
        };
        let agreeing = rows.iter().filter(agrees).count();
        let is_consistent = (agreeing + 1) * 2 > rows.len() + 1 && (agreeing > 0 || self.header == 0);
        let is_split = is_consistent || self.header == 0 && rows.iter().any(|row| row.width() > 1);
        let numbers = count_numbers(rows);
        let is_plausible = self.header == 0 || !has_value(header);
        let width = if rows.is_empty() { header.width() } else { 0 };
        let score = (
            is_consistent,
            is_plausible,
            !is_prose(header),
            numbers,
            agreeing == rows.len(),
            Reverse(self.header),
            width,
        );
        (header.width() > 1 && is_split).then_some(score)
    }

    /// The score for a table with no header and `width` columns.
    fn fit_to(&self, width: usize) -> Option<impl Ord + use<>> {
        let lines = &self.sample.lines;
        let fitting = lines.iter().filter(|line| (line.record.filled_width()..=line.width()).contains(&width)).count();
        let split = lines.iter().filter(|line| line.width() > 1).count();
        let without_spaces = lines.iter().filter(|line| !is_prose(line)).count();
        (width > 1 && split > 0).then(|| (fitting, split, without_spaces, count_numbers(lines)))
    }

    /// Whether the line right above the header may as well be the name of a column, and the header a row.
    fn may_be_below_header(&self) -> bool {
        let Some([above, header]) = self.sample.lines.get(..=self.header).and_then(<[Line]>::last_chunk) else {
            return false;
        };
        let is_one_word = self.header == 1 && above.record.filled_width() == 1 && !above.cells()[0].contains(' ');
        let is_like_a_row = if has_value(header) {
            is_prose(header) || header.width() == 2
        } else {
            !self.rows().iter().any(has_value)
        };
        !header.follows_gap && is_like_a_row && (is_one_word || is_prose(header))
    }

    /// Whether the lines may as well be `name`, then `Smith, John` and others like it.
    fn may_be_one_column(&self) -> bool {
        self.may_be_below_header() && self.sample.lines[self.header - 1].width() == 1
    }

    /// The lines above a header that names no field, less those that are plainly titles.
    pub fn lines_above(&self) -> impl Iterator<Item = &Line<'a>> {
        let has_spaces = self.sample.lines.get(self.header).is_some_and(is_prose);
        let is_doubtful =
            self.header == 1 && !has_spaces && !self.sample.dialect.is_sheet && self.may_be_below_header();
        self.sample.lines[..self.header].iter().filter(move |line| is_doubtful || !is_title(line, has_spaces))
    }
}

/// A title is one piece of text. Commas may split it, unless the table too `has_spaces` after its separators.
fn is_title(line: &Line, has_spaces: bool) -> bool {
    match line.cells().into_iter().filter(|cell| !cell.is_empty()).collect::<Vec<_>>()[..] {
        [only] => Number::parse(only).is_none(),
        _ => !has_spaces && is_prose(line),
    }
}

/// Whether the line is split only at punctuation that a space follows, as a sentence would be.
fn is_prose(line: &Line) -> bool {
    let later = line.record.cells.get(1..line.record.filled_width()).unwrap_or_default();
    let follows_punctuation = |start: usize| [", ", "; "].iter().any(|mark| line.text[..start].ends_with(mark));
    !later.is_empty() && later.iter().all(|cell| follows_punctuation(cell.written.start))
}

fn is_value(cell: &str) -> bool {
    Number::parse(cell).is_some() || Date::parse(cell).is_some()
}

fn has_value(line: &Line) -> bool {
    line.record.trimmed(line.text).any(is_value)
}

fn mostly_has_values(lines: &[Line]) -> bool {
    let first = &lines[..lines.len().min(TITLE_RECORDS)];
    first.iter().filter(|line| has_value(line)).count() * 2 > first.len()
}

fn count_numbers(lines: &[Line]) -> usize {
    let cells = lines.iter().take(TITLE_RECORDS).flat_map(|line| line.record.trimmed(line.text));
    cells.filter(|cell| Number::parse(cell).is_some()).count()
}

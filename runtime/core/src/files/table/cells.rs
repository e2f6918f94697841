//! The tolerant way from a cell to its value: markers, money, dates and the rest, by what the column has shown.

use super::{
    batch::{Batch, Note},
    clean::{Clean, is_iso},
    dates::{Date, Time},
    guess::{ColumnEvidence, FileEvidence},
    header::is_number,
    numbers::Number,
};
use crate::{
    files::settings::{Mark, Percent, Settings},
    schema::{
        description::Scalar,
        error::{Error, kinds},
        input::Cell,
        sources::plan::{Column, Content},
    },
};

const MISSING: [&str; 8] = ["NA", "N/A", "#N/A", "NULL", "\\N", "-", "–", "—"];
/// From here on, a sheet's number may be the rounding of another integer.
const FIRST_INEXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

pub fn is_marker(text: &str) -> bool {
    MISSING.iter().any(|marker| marker.eq_ignore_ascii_case(text))
}

/// What is known of a column that is read.
#[derive(Clone, PartialEq)]
pub struct ColumnState {
    /// Its place in the header.
    pub index: usize,
    pub clean: Clean,
    pub evidence: ColumnEvidence,
}

impl ColumnState {
    pub fn new(column: &Column, evidence: ColumnEvidence, settings: &Settings) -> Self {
        Self {
            index: column.index,
            clean: Clean::of(column.content, settings.decimal_mark.or(evidence.mark())),
            evidence,
        }
    }
}

/// Converts one cell, which is not empty.
pub struct Converter<'a> {
    pub settings: &'a Settings,
    pub column: &'a Column,
    pub state: &'a mut ColumnState,
    pub file: &'a mut FileEvidence,
    pub batch: &'a mut Batch,
    pub slot: usize,
    /// It is a sheet's number, date, boolean or error, which has one spelling and is evidence of nothing.
    pub is_typed: bool,
}

/// A cell's value, if it is not its text as it stands, or why it has none.
type Respelled = Option<Result<Cell, Error>>;

impl Converter<'_> {
    /// `written` is the cell that refers to `text`.
    pub fn convert(mut self, text: &str, written: Cell) -> Cell {
        let content = self.column.content;
        if self.settings.missing.iter().any(|marker| marker == text) {
            return if matches!(content, Content::Exactly(_)) || self.column.has_default {
                Cell::Blank
            } else {
                Cell::Null
            };
        }
        if self.is_typed && text.starts_with('#') && !is_marker(text) {
            return self.refuse(kinds::FORMULA_ERROR.error());
        }
        if let Some(shown) = (self.is_typed
            && matches!(content, Content::Text | Content::Exactly(Scalar::Integer { .. } | Scalar::Decimal)))
        .then(|| as_shown(text))
        .flatten()
        {
            let written = self.batch.copy(|out| out.push_str(&shown));
            return self.convert(&shown, written);
        }
        let respelled = match content {
            Content::Text => return written,
            _ if is_marker(text) => Some(Ok(Cell::Blank)),
            // Accounting formats pad their dash.
            Content::Exactly(scalar) if is_number(scalar) && is_marker(text.trim()) => Some(Ok(Cell::Blank)),
            Content::Exactly(scalar) | Content::Likely(scalar) => self.respell(text, scalar, written),
            Content::Unknown => {
                self.number(text, None, written).or_else(|| self.date(text, Scalar::DateTime)).or_else(|| letter(text))
            }
        };
        self.state.clean = Clean::of(content, self.settings.decimal_mark.or(self.state.evidence.mark()));
        match (respelled, content) {
            (Some(Ok(cell)), Content::Exactly(_)) => cell,
            (Some(Err(error)), Content::Exactly(_)) => self.refuse(error),
            (None, Content::Exactly(scalar)) if is_number(scalar) => Cell::Invalid,
            (None, _) => written,
            (Some(fallback), _) => {
                self.note(fallback.map_or_else(Note::Reason, Note::Fallback));
                written
            }
        }
    }

    fn note(&mut self, note: Note) {
        self.batch.notes.push((self.slot, note));
    }

    fn refuse(&mut self, reason: Error) -> Cell {
        self.note(Note::Reason(reason));
        Cell::Invalid
    }

    fn respell(&mut self, text: &str, scalar: Scalar, written: Cell) -> Respelled {
        match scalar {
            Scalar::Bool => letter(text),
            Scalar::Date | Scalar::LocalDateTime | Scalar::DateTime => self.date(text, scalar),
            Scalar::Time => Time::parse(text.trim()).map(|time| Ok(self.batch.copy(|out| time.write(out)))),
            _ if is_number(scalar) => self.number(text, Some(scalar), written),
            _ => None,
        }
    }

    fn date(&mut self, text: &str, scalar: Scalar) -> Respelled {
        if is_iso(text.as_bytes()) {
            // A sheet does not tell a date from its midnight.
            if self.is_typed && scalar != Scalar::Date && text.len() == 10 {
                return Some(Ok(self.batch.copy(|out| out.extend([text, "T00:00:00"]))));
            } else if scalar != Scalar::Date || text.len() <= 10 {
                return None;
            }
        }
        let mut date = Date::parse(text.trim())?;
        if scalar == Scalar::Date {
            date.drop_midnight();
        }
        let order = self.state.evidence.order_of(&date, self.settings.date_order);
        Some(order.map(|order| self.batch.copy(|out| date.write(order, out))))
    }

    /// `scalar` is `None` where the type may want any kind of number.
    fn number(&mut self, text: &str, scalar: Option<Scalar>, written: Cell) -> Respelled {
        let number = Number::parse(text.trim())?;
        let is_whole = matches!(scalar, None | Some(Scalar::Integer { .. }));
        if matches!(self.column.content, Content::Exactly(_)) {
            return Some(self.digits(&number, text, is_whole).map(|digits| self.typed(digits, scalar)));
        }
        // A bare number is a number from the start, so an untagged enum does not take `1,5` for text.
        let is_ambiguous = !self.is_typed
            && self.settings.decimal_mark.is_none()
            && number.fits(Mark::Point)
            && number.fits(Mark::Comma);
        let [float, whole] = [false, true].map(|is_whole| {
            let digits = self.digits(&number, text, is_whole);
            let is_clear = !is_ambiguous
                || !number.has(Mark::Comma) && (!number.has(Mark::Point) || self.file.trusts_point(is_whole));
            (digits.as_ref().ok().copied().filter(|_| number.is_bare && is_clear), digits)
        });
        self.note(Note::Number { written, float: float.0, whole: whole.0 });
        let (first, fallback) = if is_whole { whole } else { float };
        first.is_none().then_some(fallback)
    }

    /// The number as Rust writes it.
    fn digits(&mut self, number: &Number, text: &str, is_whole: bool) -> Result<Cell, Error> {
        let stated = if self.is_typed { Some(Mark::Point) } else { self.settings.decimal_mark };
        // A column that may well be read as text is no evidence for the others.
        let file = if self.column.content == Content::Unknown { &mut { *self.file } } else { &mut *self.file };
        let mark = self.state.evidence.mark_of(number, stated, file, is_whole);
        self.state.evidence.check_currency(number)?;
        if number.is_percentage && self.settings.percent.is_none() {
            return Err(kinds::PERCENTAGE.error());
        }
        let mark = mark?;
        if is_whole
            && (number.is_rounded(mark)
                || self.is_typed && text.parse().is_ok_and(|size: f64| size.abs() >= FIRST_INEXACT))
        {
            return Err(kinds::ROUNDED_INTEGER.error());
        }
        let as_hundredths = number.is_percentage && self.settings.percent == Some(Percent::AsFraction);
        Ok(self.batch.copy(|out| number.write(mark, as_hundredths, out)))
    }

    /// The cell that the short way gives for the same digits.
    fn typed(&self, digits: Cell, scalar: Option<Scalar>) -> Cell {
        let text = self.batch.cells_in("", &[]).text_of(digits).unwrap_or_default();
        let is_whole = !text.contains(['.', 'e', 'E']);
        match (scalar, text.parse()) {
            (Some(Scalar::F64), Ok(0)) if text.starts_with('-') => Cell::Float(-0.0),
            (Some(Scalar::F64 | Scalar::Integer { .. }), Ok(whole)) => Cell::Integer(whole),
            (Some(Scalar::F64), _) if !is_whole => {
                text.parse().ok().filter(|number: &f64| number.is_finite()).map_or(digits, Cell::Float)
            }
            _ => digits,
        }
    }
}

/// A sheet's number to the 15 digits that a spreadsheet shows, if it has more: `=1.1*100` is saved as 110.00000000000001.
fn as_shown(text: &str) -> Option<String> {
    let number: f64 = text.parse().ok().filter(|_| text.len() > 16 && text.contains('.') && !text.contains('E'))?;
    Some(format!("{number:.14e}").parse::<f64>().ok()?.to_string()).filter(|shown| shown != text)
}

/// A boolean of one letter, as PostgreSQL and questionnaires write it.
fn letter(text: &str) -> Respelled {
    match text {
        "t" | "T" | "y" | "Y" => Some(Ok(Cell::Bool(true))),
        "f" | "F" | "n" | "N" => Some(Ok(Cell::Bool(false))),
        _ => None,
    }
}

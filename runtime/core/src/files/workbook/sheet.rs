//! A sheet as text: a line for each row, with text quoted and every other value bare, in its one spelling.

use super::size::{LIMIT, bad_workbook, too_large};
use crate::{files::table::Dialect, schema::error::Error};
use calamine::{CellErrorType, Data, ExcelDateTime};
use core::{fmt::Write, iter};

pub const DIALECT: Dialect =
    Dialect { separator: b'\t', quote: Some(b'"'), escape: Some(b'\\'), comment: None, line_end: "\n", is_sheet: true };

/// Spreadsheets keep 15 digits, so a longer number is written as they show it: with an exponent.
const FIRST_ROUNDED: f64 = 1e15;
/// The number of the day after 9999-12-31.
const LAST_DAY: f64 = 2_958_466.0;
const ERROR: &str = "#VALUE!";

#[derive(Default)]
pub struct Sheet {
    text: String,
    /// The row and column of the last cell, from 0.
    last: Option<(u32, u32)>,
}

impl Sheet {
    /// Adds a cell, which comes after all earlier ones.
    pub fn push(&mut self, (row, column): (u32, u32), value: &Data) -> Result<(), Error> {
        if *value == Data::Empty {
            return Ok(());
        } else if self.last >= Some((row, column)) {
            return Err(bad_workbook("its cells are out of order"));
        }
        let (last_row, last_column) = self.last.replace((row, column)).unwrap_or_default();
        let (lines, cells) =
            ((row - last_row) as usize, (column - if row == last_row { last_column } else { 0 }) as usize);
        if self.text.len().saturating_add(lines).saturating_add(cells) > LIMIT {
            return Err(too_large());
        }
        self.text.extend(iter::repeat_n('\n', lines).chain(iter::repeat_n('\t', cells)));
        let _ = write_value(value, &mut self.text);
        Ok(())
    }

    pub fn into_text(self) -> String {
        self.text
    }
}

fn write_value(value: &Data, out: &mut String) -> core::fmt::Result {
    match value {
        Data::Int(whole) => write!(out, "{whole}"),
        Data::Float(number) if !number.is_finite() => out.write_str(ERROR),
        Data::Float(number) if number.abs() >= FIRST_ROUNDED => {
            out.write_str(&format!("{number:E}").replace('E', "E+"))
        }
        Data::Float(number) => write!(out, "{number}"),
        Data::Bool(truth) => write!(out, "{truth}"),
        Data::DateTime(time) => write_serial(time, out),
        Data::DateTimeIso(text) if text.bytes().all(|byte| b"0123456789-:.+TZ".contains(&byte)) => {
            out.write_str(text.strip_suffix("T00:00:00").unwrap_or(text))
        }
        Data::DurationIso(text) if let Some(seconds) = seconds_of(text) => write_clock(seconds, out),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => write_text(text.trim(), out),
        Data::Error(CellErrorType::NA) => out.write_str("#N/A"),
        Data::Error(_) => out.write_str(ERROR),
        Data::Empty => Ok(()),
    }
}

fn write_text(text: &str, out: &mut String) -> core::fmt::Result {
    out.push('"');
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '"' | '\\' => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out.write_char('"')
}

/// A count of days: under one it is a time of day, and a whole one is a date.
fn write_serial(time: &ExcelDateTime, out: &mut String) -> core::fmt::Result {
    let days = time.as_f64();
    if time.is_duration() && days.abs() < LAST_DAY || (0.0..1.0).contains(&days) {
        return write_clock(days * 86_400.0, out);
    } else if !(0.0..LAST_DAY).contains(&days) {
        return out.write_str(ERROR);
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    write!(out, "{year:04}-{month:02}-{day:02}")?;
    let seconds = f64::from(hour) * 3600.0 + f64::from(minute) * 60.0 + f64::from(second) + f64::from(milli) / 1000.0;
    if seconds > 0.0 { out.write_char('T').and(write_clock(seconds, out)) } else { Ok(()) }
}

fn write_clock(seconds: f64, out: &mut String) -> core::fmt::Result {
    let (sign, millis) = (if seconds < 0.0 { "-" } else { "" }, (seconds.abs() * 1000.0).round() as u64);
    write!(out, "{sign}{:02}:{:02}:{:02}", millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60)?;
    if millis % 1000 > 0 { write!(out, ".{:03}", millis % 1000) } else { Ok(()) }
}

/// OpenDocument writes a time of day as `PT14H30M00S`.
fn seconds_of(duration: &str) -> Option<f64> {
    let (hours, rest) = duration.strip_prefix("PT")?.strip_suffix('S')?.split_once('H')?;
    let (minutes, seconds) = rest.split_once('M')?;
    [hours, minutes, seconds].iter().try_fold(0.0, |sum, part| Some(sum * 60.0 + part.parse::<f64>().ok()?))
}

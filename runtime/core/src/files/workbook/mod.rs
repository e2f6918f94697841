//! Reads a workbook's sheet with calamine, and writes it as text so that every rule for tables holds for it too.

mod sheet;
mod size;

pub use sheet::DIALECT;

use super::{settings::Settings, text::Source};
use crate::schema::error::{Error, Param, kinds};
use calamine::{CellErrorType, Data, Ods, Range, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};
use sheet::Sheet;
use size::{LIMIT, bad_workbook, too_large};
use std::{io::Cursor, panic};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

type ChooseSheet<'a> = &'a mut dyn FnMut(&[calamine::Sheet]) -> Result<String, Error>;

/// If `source` is a workbook, makes it the text of its sheet, and gives the names of the others if none was named.
pub fn convert(source: &mut Source) -> Result<Option<Vec<String>>, Error> {
    let start = source.read_start();
    if !start.starts_with(ZIP) && !start.starts_with(COMPOUND_FILE) {
        return Ok(None);
    }
    let (settings, mut others) = (source.settings, Vec::new());
    // calamine indexes by what a file says, and a damaged one must give an error like any other.
    let read = |bytes: &[u8]| {
        panic::catch_unwind(panic::AssertUnwindSafe(|| {
            read(bytes, &mut |sheets| choose_sheet(sheets, &settings, &mut others))
        }))
        .unwrap_or_else(|_| Err(bad_workbook("it is damaged")))
    };
    source.convert(LIMIT, read).map(|()| Some(others))
}

pub fn other_sheets(names: Vec<String>) -> Option<Error> {
    (!names.is_empty()).then(|| kinds::OTHER_SHEETS.with("sheets", Param::json(names)))
}

fn read(bytes: &[u8], choose: ChooseSheet) -> Result<String, Error> {
    if bytes.len() > LIMIT {
        return Err(too_large());
    }
    if bytes.starts_with(COMPOUND_FILE) {
        size::check_xls(bytes)?;
        let mut options = XlsOptions::default();
        options.max_cells = LIMIT / size::CELL;
        let book = Xls::new_with_options(Cursor::new(bytes), options);
        let book = book.map_err(|error| {
            if matches!(error, XlsError::CellLimitExceeded { .. }) { too_large() } else { bad_workbook(error) }
        })?;
        return read_whole(book, choose);
    }
    if size::check_zip(bytes)? == size::Archive::OpenDocument {
        return read_whole(Ods::new(Cursor::new(bytes)).map_err(bad_workbook)?, choose);
    }
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(bad_workbook)?;
    let name = choose(book.sheets_metadata())?;
    // Cell by cell, since calamine would fill the whole rectangle of a sparse sheet.
    let (mut cells, mut sheet) = (book.worksheet_cells_reader(&name).map_err(bad_workbook)?, Sheet::default());
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(bad_workbook)? {
        let value = match Data::from(cell.value) {
            Data::Empty if cell.formula.is_some() => Data::Error(CellErrorType::GettingData),
            value => value,
        };
        sheet.push(cell.pos, &value)?;
    }
    Ok(sheet.into_text())
}

fn read_whole<'a, B: Reader<Cursor<&'a [u8]>, Error: ToString>>(
    mut book: B,
    choose: ChooseSheet,
) -> Result<String, Error> {
    let range: Range<Data> = book.worksheet_range(&choose(book.sheets_metadata())?).map_err(bad_workbook)?;
    let ((top, left), mut sheet) = (range.start().unwrap_or_default(), Sheet::default());
    range
        .used_cells()
        .try_for_each(|(row, column, value)| sheet.push((top + row as u32, left + column as u32), value))?;
    Ok(sheet.into_text())
}

/// The sheet that the options name, or else the first that a person who opens the workbook sees.
fn choose_sheet(sheets: &[calamine::Sheet], settings: &Settings, others: &mut Vec<String>) -> Result<String, Error> {
    let mut sheets = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    *others = sheets.clone().map(|sheet| sheet.name.replace(char::is_control, " ")).collect();
    let chosen = if settings.sheet.is_empty() {
        let first = sheets.clone().find(|sheet| sheet.visible == SheetVisible::Visible).or(sheets.next());
        first.ok_or_else(|| bad_workbook("it has no sheet"))?
    } else {
        // Spreadsheets do not tell names apart by their case.
        let named =
            sheets.find(|sheet| settings.sheet.iter().any(|name| name.to_lowercase() == sheet.name.to_lowercase()));
        named.ok_or_else(|| kinds::NO_SUCH_SHEET.with("sheets", Param::json(others.clone())))?
    };
    others.retain(|name| *name != chosen.name && settings.sheet.is_empty());
    Ok(chosen.name.clone())
}

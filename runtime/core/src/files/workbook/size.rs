//! Measures a workbook before calamine unpacks it, since a small file can describe a huge sheet.
//!
//! calamine holds all of an .xls or .ods file as a rectangle of cells for each sheet, and copies a repeated string
//! into every cell that has it.

use crate::schema::error::{Error, Param, kinds};
use quick_xml::events::{BytesStart, Event};
use std::io::{self, BufRead, BufReader, Cursor, Read};
use zip::ZipArchive;

/// The most bytes that a workbook may take when it is unpacked.
pub const LIMIT: usize = 256 << 20;
/// What a cell of a rectangle counts as: its value and its formula, in memory.
pub const CELL: usize = 64;

pub fn too_large() -> Error {
    kinds::WORKBOOK_TOO_LARGE.with("max", LIMIT)
}

pub fn bad_workbook(reason: impl ToString) -> Error {
    let reason: String = reason.to_string().chars().take(200).collect();
    kinds::BAD_WORKBOOK.with("reason", Param::text(reason.replace(char::is_control, " ")))
}

/// How many more bytes a workbook may take.
struct Budget(usize);

impl Budget {
    fn spend(&mut self, count: usize, bytes: usize) -> Result<(), Error> {
        self.0 = self.0.checked_sub(count.saturating_mul(bytes)).ok_or_else(too_large)?;
        Ok(())
    }
}

#[derive(PartialEq)]
pub enum Archive {
    Excel,
    OpenDocument,
}

/// Unpacks every entry without keeping it, since the sizes that an archive declares may be false.
pub fn check_zip(bytes: &[u8]) -> Result<Archive, Error> {
    let (mut archive, mut budget) = (ZipArchive::new(Cursor::new(bytes)).map_err(bad_workbook)?, Budget(LIMIT));
    if archive.decompressed_size().is_some_and(|size| size > LIMIT as u128) {
        return Err(too_large());
    }
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).map_err(bad_workbook)?.take(budget.0 as u64 + 1);
        budget.spend(1, io::copy(&mut entry, &mut io::sink()).map_err(bad_workbook)? as usize)?;
    }
    match archive.by_name("content.xml") {
        Ok(content) => check_open_document(BufReader::new(content)).map(|()| Archive::OpenDocument),
        Err(_) => Ok(Archive::Excel),
    }
}

/// Rows, cells and spaces can each be repeated any number of times.
fn check_open_document(content: impl BufRead) -> Result<(), Error> {
    const MOST_COLUMNS: usize = 16_384;
    let (mut reader, mut buffer, mut budget) = (quick_xml::Reader::from_reader(content), Vec::new(), Budget(LIMIT));
    reader.config_mut().expand_empty_elements = true;
    // How far the sheet has come, how far its filled cells reach, and how often the row and the cell are repeated.
    let (mut row, mut column, mut filled, mut repeats) = (0_usize, 0_usize, (0, 0), (1, 1));
    let mut is_in_value = false;
    loop {
        buffer.clear();
        let bytes = match reader.read_event_into(&mut buffer).map_err(bad_workbook)? {
            Event::Start(tag) => match tag.name().as_ref() {
                "table:table-row" => {
                    repeats.0 = count(&tag, "table:number-rows-repeated");
                    (row, column) = (row.saturating_add(repeats.0), 0);
                    0
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    repeats.1 = count(&tag, "table:number-columns-repeated").min(MOST_COLUMNS);
                    column += repeats.1;
                    is_in_value = ["value", "formula"].iter().any(|name| tag.attributes_raw().contains(name));
                    // Empty cells count only where a filled one follows them.
                    let reach = if is_in_value { (row, filled.1.max(column)) } else { filled };
                    let area = |(rows, columns): (usize, usize)| rows.saturating_mul(columns);
                    budget.spend(area(reach) - area(core::mem::replace(&mut filled, reach)), CELL)?;
                    let texts = tag.attributes().flatten().filter(|attribute| {
                        ["string-value", "date-value", "time-value", "formula"]
                            .iter()
                            .any(|name| attribute.key.as_ref().ends_with(name))
                    });
                    texts.map(|attribute| attribute.value.len()).sum()
                }
                "text:s" => count(&tag, "text:c"),
                _ => 1,
            },
            Event::End(tag) if tag.name().as_ref() == "table:table" && column == 0 => {
                (row, filled) = (0, (0, 0));
                0
            }
            Event::End(tag) if tag.name().as_ref() == "table:table-row" => {
                (column, is_in_value) = (0, false);
                0
            }
            Event::Text(text) => text.len(),
            Event::GeneralRef(_) => 4,
            Event::Eof => return Ok(()),
            _ => 0,
        };
        if is_in_value {
            budget.spend(repeats.0.max(1).saturating_mul(repeats.1), bytes)?;
        }
    }
}

/// The largest number under `name` in the tag, and at least 1.
fn count(tag: &BytesStart, name: &str) -> usize {
    let mut attributes = tag.attributes();
    let named = attributes.with_checks(false).flatten().filter(|attribute| attribute.key.as_ref() == name);
    named.map(|attribute| attribute.value.parse().unwrap_or(usize::MAX)).fold(1, usize::max)
}

/// Walks each sheet's records, and counts the strings and formulas that they refer to.
pub fn check_xls(bytes: &[u8]) -> Result<(), Error> {
    const FORMULA: u16 = 0x06;
    const END: u16 = 0x0A;
    const SHEET: u16 = 0x85;
    const STRINGS: u16 = 0xFC;
    const STRING_CELL: u16 = 0xFD;
    const ARRAY_FORMULA: u16 = 0x221;
    const SHARED_FORMULA: u16 = 0x4BC;
    const START: u16 = 0x809;

    let (mut file, mut stream) = (cfb::CompoundFile::open(Cursor::new(bytes)).map_err(bad_workbook)?, Vec::new());
    if file.exists("EncryptedPackage") {
        return Err(bad_workbook("it is protected by a password"));
    }
    let book = file.open_stream("Workbook").or_else(|_| file.open_stream("Book")).map_err(bad_workbook)?;
    book.take(LIMIT as u64).read_to_end(&mut stream).map_err(bad_workbook)?;
    let (mut budget, mut sheets, mut lengths) = (Budget(LIMIT), Vec::new(), Vec::new());
    let mut globals = records(&stream).take_while(|(kind, _)| *kind != END).peekable();
    while let Some((kind, data)) = globals.next() {
        match kind {
            SHEET => sheets.push(number::<4>(data)),
            STRINGS => {
                let continued =
                    core::iter::from_fn(|| globals.next_if(|(kind, _)| *kind == 0x3C)).map(|(_, data)| data);
                lengths = string_lengths(data.get(8..).unwrap_or_default(), continued);
            }
            _ => {}
        }
    }
    for start in sheets {
        // A chart in a sheet has a start and an end of its own.
        let (mut depth, mut formulas, mut longest_shared) = (0, 0, 0);
        for (kind, data) in records(stream.get(start..).unwrap_or_default()) {
            budget.spend(4 + data.len(), 4)?;
            match kind {
                START => depth += 1,
                END if depth <= 1 => break,
                END => depth -= 1,
                STRING_CELL => budget
                    .spend(lengths.get(number::<4>(data.get(6..).unwrap_or_default())).copied().unwrap_or(0), 3)?,
                FORMULA => formulas += 1,
                SHARED_FORMULA | ARRAY_FORMULA => longest_shared = data.len().max(longest_shared),
                _ => {}
            }
        }
        budget.spend(formulas, 4 * longest_shared)?;
    }
    Ok(())
}

/// The kind and the data of each record.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    core::iter::from_fn(move || {
        let (head, rest) = stream.split_first_chunk::<4>()?;
        let data;
        (data, stream) = rest.split_at_checked(number::<2>(&head[2..]))?;
        Some((number::<2>(head) as u16, data))
    })
}

/// The little-endian number in the first `N` bytes.
fn number<const N: usize>(bytes: &[u8]) -> usize {
    bytes.iter().take(N).rev().fold(0, |number, byte| number << 8 | usize::from(*byte))
}

/// The length in characters of each shared string. One that runs into the next record says its width again there.
fn string_lengths<'a>(mut data: &'a [u8], mut continued: impl Iterator<Item = &'a [u8]>) -> Vec<usize> {
    let mut next_length = || {
        while data.is_empty() {
            data = continued.next()?;
        }
        let (length, mut flags) = (number::<2>(data), *data.get(2)?);
        let (runs, phonetic) = (if flags & 8 != 0 { 2 } else { 0 }, if flags & 4 != 0 { 4 } else { 0 });
        let head;
        (head, data) = data.split_at_checked(3 + runs + phonetic)?;
        let (mut characters, mut extra) =
            (length, 4 * number::<2>(&head[3..3 + runs]) + number::<4>(&head[3 + runs..]));
        loop {
            let width = 1 + usize::from(flags & 1);
            let here = characters.min(data.len() / width);
            (characters, data) = (characters - here, &data[here * width..]);
            if characters == 0 {
                break;
            }
            (flags, data) = continued.next()?.split_first().map(|(flags, rest)| (*flags, rest))?;
        }
        while extra > data.len() {
            (extra, data) = (extra - data.len(), continued.next()?);
        }
        data = &data[extra..];
        Some(length)
    };
    core::iter::from_fn(&mut next_length).collect()
}

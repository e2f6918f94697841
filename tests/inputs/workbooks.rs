//! Workbooks, written here part by part so that they can be as odd or as hostile as a test needs.

use crate::{fuzz::config, support::*};
use chrono::{NaiveDate, NaiveDateTime, NaiveTime};
use pipewright::files::Options;
use proptest::{collection::vec, prelude::*, sample::Index};
use serde_json::{Value, json};
use std::io::{Cursor, Write};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Deflated)).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Each sheet is its attributes and its rows. Style 1 is a date, and the one shared string has 30,000 letters.
fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |write: &dyn Fn(usize, &str) -> String| {
        sheets.iter().enumerate().map(|(at, sheet)| write(at, sheet.0)).collect::<String>()
    };
    let listed = each(&|at, attributes| format!(r#"<sheet {attributes} sheetId="{at}" r:id="s{at}"/>"#));
    let related = each(&|at, _| {
        format!(r#"<Relationship Id="s{at}" Type="{RELATION}/worksheet" Target="worksheets/{at}.xml"/>"#)
    });
    let root = format!(
        r#"<Relationships><Relationship Id="w" Type="{RELATION}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#
    );
    let mut parts = vec![
        ("_rels/.rels".into(), root),
        ("xl/workbook.xml".into(), format!(r#"<workbook xmlns:r="{RELATION}"><sheets>{listed}</sheets></workbook>"#)),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{related}</Relationships>")),
        (
            "xl/styles.xml".into(),
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#.into(),
        ),
        (
            "xl/sharedStrings.xml".into(),
            format!(r#"<sst uniqueCount="4000000000"><si><t>{}</t></si></sst>"#, "x".repeat(30_000)),
        ),
    ];
    // Every sheet claims to fill the whole grid.
    let sheet =
        |rows| format!(r#"<worksheet><dimension ref="A1:XFD1048576"/><sheetData>{rows}</sheetData></worksheet>"#);
    parts.extend(sheets.iter().enumerate().map(|(at, (_, rows))| (format!("xl/worksheets/{at}.xml"), sheet(rows))));
    archive(&parts)
}

/// Rows of cells. One that starts with `<` is XML, one with `=` a number, one with `@` a date, and any other text.
fn sheet(rows: &[&[&str]]) -> String {
    let cell = |cell: &&str| match cell.split_at_checked(1) {
        None => "<c/>".to_owned(),
        Some(("<", _)) => cell.to_string(),
        Some(("=", number)) => format!("<c><v>{number}</v></c>"),
        Some(("@", days)) => format!(r#"<c s="1"><v>{days}</v></c>"#),
        _ => format!(r#"<c t="inlineStr"><is><t xml:space="preserve">{cell}</t></is></c>"#),
    };
    rows.iter().map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>())).collect()
}

fn one_sheet(rows: &str) -> Vec<u8> {
    xlsx(&[(r#"name="Sales""#, rows)])
}

fn cells<T: for<'de> pipewright::Parse<'de> + std::fmt::Debug>(cells: &[&str]) -> Vec<String> {
    let lines: String = cells.iter().map(|cell| sheet(&[&["a", cell]])).collect();
    shown(rows::<Named<T>>(one_sheet(&(sheet(&[&["name", "v"]]) + &lines))))
}

fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="Sales">{rows}</table:table></office:document-content>"#
    );
    let mimetype = "application/vnd.oasis.opendocument.spreadsheet";
    archive(&[
        ("mimetype".into(), mimetype.into()),
        ("META-INF/manifest.xml".into(), "<m/>".into()),
        ("content.xml".into(), content),
    ])
}

fn ods_row(repeats: usize, cells: &[(usize, &str)]) -> String {
    let cell = |(repeats, text): &(usize, &str)| {
        let start = format!(r#"<table:table-cell table:number-columns-repeated="{repeats}""#);
        match text.strip_prefix('=') {
            Some(attributes) => format!("{start} {attributes}/>"),
            None if text.is_empty() => format!("{start}/>"),
            None => format!(r#"{start} office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#),
        }
    };
    format!(
        r#"<table:table-row table:number-rows-repeated="{repeats}">{}</table:table-row>"#,
        cells.iter().map(cell).collect::<String>()
    )
}

/// Each cell is its row, its column, and a number or the index of one of `strings`.
fn xls(strings: &[&str], cells: &[(u16, u16, Result<f64, u32>)]) -> Vec<u8> {
    let record = |kind: u16, data: &[u8]| [&kind.to_le_bytes()[..], &(data.len() as u16).to_le_bytes(), data].concat();
    let start = |kind: u8| record(0x809, &[0, 6, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    let texts =
        strings.iter().flat_map(|text| [&(text.len() as u16).to_le_bytes()[..], &[0], text.as_bytes()].concat());
    let table: Vec<_> = (strings.len() as u32).to_le_bytes().repeat(2).into_iter().chain(texts).collect();
    let globals = |at: u32| {
        [
            start(5),
            record(0x85, &[&at.to_le_bytes()[..], &[0, 0, 1, 0, b'S']].concat()),
            record(0xFC, &table),
            record(10, &[]),
        ]
        .concat()
    };
    let cell = |(row, column, value): &(u16, u16, Result<f64, u32>)| {
        let at = [row.to_le_bytes(), column.to_le_bytes(), [0, 0]].concat();
        match value {
            Ok(number) => record(0x203, &[&at[..], &number.to_le_bytes()].concat()),
            Err(index) => record(0xFD, &[&at[..], &index.to_le_bytes()].concat()),
        }
    };
    let stream =
        [globals(globals(0).len() as u32), start(0x10), cells.iter().flat_map(cell).collect(), record(10, &[])];
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream.concat()).unwrap();
    file.into_inner().into_inner()
}

fn samples() -> [Vec<u8>; 3] {
    let number = |value: &str| format!(r#"=office:value-type="float" office:value="{value}""#);
    let open = [
        ods_row(2, &[(1024, "")]),
        ods_row(1, &[(1, "name"), (1, "v"), (1022, "")]),
        ods_row(1, &[(1, "a"), (1, &number("1.234"))]),
        ods_row(1, &[(1, "b"), (1, "x")]),
        ods_row(1_048_000, &[(1024, "")]),
    ];
    let binary = [(2, 0, Err(0)), (2, 1, Err(1)), (3, 0, Err(2)), (3, 1, Ok(1.234)), (4, 0, Err(2)), (4, 1, Err(2))];
    [
        one_sheet(&sheet(&[&["Sales"], &[], &["name", "v"], &["a", "=1.234"], &["b", "x"]])),
        ods(&open.concat()),
        xls(&["name", "v", "a"], &binary),
    ]
}

#[test]
fn every_kind_of_workbook_gives_rows_with_their_row_and_column() {
    for file in samples() {
        let read = rows_with::<Named<f64>>(Options::new().decimal_comma(), file);
        assert_eq!(read[0], Ok(Named { name: "a".into(), v: 1.234 }));
        assert_eq!((placed(read[1].as_ref().unwrap_err()), read.len()), ("5:2 v:type".into(), 2));
    }
}

#[test]
fn the_rules_for_headers_and_text_are_those_of_any_table() {
    let rows_text = sheet(&[
        &["Sales, May"],
        &["", "Shop Name", "ZIP", "Price"],
        &["", " A\t\"B\"\\\nC ", "=7", "1,5", "", "a note"],
        &["", "D"],
    ]);
    let read = rows::<Sale>(one_sheet(&rows_text));
    assert_eq!(read[0], Ok(sale("A\t\"B\"\\\nC", "7", 1.5)));
    assert_eq!(placed(read[1].as_ref().unwrap_err()), "4:4 price:required");
    assert_eq!(placed(&refusal::<Named<u8>>(one_sheet(&sheet(&[&[], &["name", "v", "V"]])))), "2:3 v:duplicate_field");
    assert_eq!(
        rows(one_sheet(&sheet(&[&["Title"], &["a", "b"], &["=1"], &["=2", "x"]]))),
        [Ok(json!({"a": "1", "b": ""})), Ok(json!({"a": "2", "b": "x"}))]
    );
}

#[test]
fn typed_cells() {
    assert_read(
        cells::<NaiveDate>(&["@45356", "25/03/2024", "@45356.5", "@-1"]),
        &["2024-03-05", "2024-03-25", "!date", "!error value"],
    );
    assert_eq!(
        cells::<NaiveDateTime>(&["@45356", "@45356.604166666664"]),
        ["2024-03-05T00:00:00", "2024-03-05T14:30:00"]
    );
    assert_eq!(cells::<NaiveTime>(&["@0.604166666664"]), ["14:30:00"]);
    assert_read(
        cells::<u64>(&["=4006381333931", "=4.11111111111111E+15", "=1.5"]),
        &["4006381333931", "!rounded", "!integer"],
    );
    assert_read(cells::<f64>(&["=2.5", "1,234", "=1E+21"]), &["2.5", "!ambiguous", "1e21"]);
    assert_eq!(cells::<u8>(&["=110.00000000000001"]), ["110"]);
    assert_eq!(cells::<f64>(&["=110.00000000000001"]), ["110.00000000000001"]);
    assert_eq!(cells::<bool>(&[r#"<c t="b"><v>1</v></c>"#, "=0"]), ["true", "false"]);
    let formulas = ["<c><f>1+1</f><v>2</v></c>", "<c><f>1+1</f><v/></c>", r#"<c t="e"><v>#DIV/0!</v></c>"#];
    assert_read(cells::<Option<String>>(&formulas), &["Some(\"2\")", "!never calculated", "!error value"]);
    assert_eq!(cells::<Option<u8>>(&[r#"<c t="e"><v>#N/A</v></c>"#]), ["None"]);
    let time =
        ods_row(1, &[(1, "name"), (1, "v")]) + &ods_row(1, &[(1, "a"), (1, r#"=office:time-value="PT14H30M00S""#)]);
    assert_eq!(shown(rows::<Named<NaiveTime>>(ods(&time))), ["14:30:00"]);
}

#[test]
fn the_first_visible_sheet_or_the_named_one() {
    let [hidden, first, second] = ["=1", "=2", "=3"].map(|cell| sheet(&[&["name", "v"], &["a", cell]]));
    let file =
        xlsx(&[(r#"name="Lists" state="hidden""#, &hidden), (r#"name="May""#, &first), (r#"name="June""#, &second)]);
    assert_eq!(shown(rows::<Named<u8>>(&file)), ["2"]);
    assert_eq!(shown(rows_with::<Named<u8>>(Options::new().sheet("june"), &file)), ["3"]);
    let errors = Options::new().sheet("July").rows_from::<Value>(&file[..]).unwrap_err();
    assert!(errors.to_string().ends_with("its sheets are: Lists, May, June"), "{errors}");
    assert!(refusal::<Sale>(&file).to_string().ends_with("`sheet` picks one of the others: Lists, June"));
    assert!(refusal::<Sale>(one_sheet("")).to_string().contains("empty"));
}

/// The codes of all errors, having asserted that reading took under `megabytes` of memory.
#[track_caller]
fn codes_within(megabytes: u64, file: &[u8]) -> Vec<String> {
    let mut codes = Vec::new();
    let memory = allocation_counter::measure(|| match Options::new().rows_from::<Value>(file) {
        Ok(rows) => codes = rows.flat_map(faults).collect(),
        refused => codes = faults(refused),
    });
    assert!(memory.bytes_max < megabytes << 20, "{} bytes", memory.bytes_max);
    codes
}

#[test]
fn a_small_file_cannot_take_much_memory() {
    let far_corner = sheet(&[&["name", "v"]])
        + r#"<row r="1048576"><c r="A1048576"><v>1</v></c><c r="XFD1048576"><v>1</v></c></row>"#;
    assert_eq!(codes_within(16, &one_sheet(&far_corner)), [""; 0]);
    let long = "x".repeat(30_000);
    let hostile = [
        ods(&ods_row(1_000_000, &[(90, "x")])),
        ods(&ods_row(1000, &[(100, &long)])),
        ods(&ods_row(1000, &[(100, r#"<text:s text:c="30000"/>"#)])),
        ods(&(ods_row(1, &[(1, "x")]) + &ods_row(90_000, &[(1, "")]) + &ods_row(1, &[(1000, ""), (1, "x")]))),
        xls(&[], &[(0, 0, Ok(1.0)), (65_535, 255, Ok(1.0))]),
        xls(&[&long], &(0..20_000).map(|row| (row, 0, Err(0))).collect::<Vec<_>>()),
    ];
    hostile.iter().for_each(|file| assert_eq!(codes_within(16, file), [":limit"]));
}

#[test]
fn an_archive_that_unpacks_to_more_than_the_limit_is_refused() {
    let mut file = archive(&[("xl/sharedStrings.xml".into(), "x".repeat(1000))]);
    let entry = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    file[entry + 24..entry + 28].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    assert_eq!(codes_within(1, &file), [":limit"]);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_damaged_workbook_gives_rows_or_errors(kind in 0..3_usize, changes in vec(any::<(Index, u8)>(), 1..6)) {
        static SAMPLES: std::sync::LazyLock<[Vec<u8>; 3]> = std::sync::LazyLock::new(samples);
        let mut file = SAMPLES[kind].clone();
        let used: Vec<_> = (4..file.len()).filter(|at| !matches!(file[*at], 0 | 0xFF)).collect();
        changes.iter().for_each(|(at, byte)| file[*at.get(&used)] = *byte);
        prop_assert!(codes_within(300, &file).len() < 10);
    }

    #[test]
    fn any_cells_give_rows_or_errors(cells in vec(proptest::sample::select(&["", "name", "v", "=1e308", "=NaN", "@1e30", "@60", "\\", "\"", "é\n", "<c r=\"B1\"><v>1</v></c>", "<c t=\"d\"><v>\t</v></c>", "<c t=\"s\"><v>9</v></c>"][..]), 0..12)) {
        let file = one_sheet(&sheet(&cells.chunks(3).collect::<Vec<_>>()));
        prop_assert!(codes_within(16, &file).len() < 12);
    }
}

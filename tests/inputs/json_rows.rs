//! JSON Lines and JSON arrays.

use crate::support::*;
use pipewright::files::{self, Format, Options};

const FIRST: &str = r#"{"shop_name":"Café 1","zip":"007","price":1.5}"#;
const SECOND: &str = r#"{"price":20,"shop_name":"Shop 2","zip":"010"}"#;
const BAD: &str = r#"{"price":-1,"shop_name":"]\"}","zip":""}"#;

#[test]
fn lines_arrays_and_indented_objects() {
    let indented = |object: &str| object.replace('{', "{\n  ").replace(',', ",\n  ").replace('}', "\n}\n");
    assert_clean(format!("\u{feff}{FIRST}\r\n\r\n \r\u{feff}{SECOND}"));
    assert_clean(format!("[{FIRST},{SECOND}]"));
    assert_clean(utf16(&format!("\n[\n{},{}]\n", indented(FIRST), indented(SECOND)), u16::to_le_bytes));
    assert_clean(indented(FIRST) + &indented(SECOND));
    assert_clean([&b"{\"shop_name\":\"Caf\xE9 1\",\"zip\":\"007\",\"price\":1.5}\n"[..], SECOND.as_bytes()].concat());
    assert_clean(FIRST.replace(',', ",\n") + &SECOND.replace(',', ",\n"));
    assert_clean(format!("[\n{FIRST}\n,\n{SECOND}\n]"));
    assert_eq!(rows::<Sale>("[ ]"), []);
}

#[test]
fn a_bad_first_line_spoils_no_other() {
    for bad in ["{", "[", "[]", "[{}]", "[oops", "oops", "// orders", "{\"zip\":"] {
        let named = Saved::new("bad-first.jsonl", format!("{bad}\n{FIRST}\n"));
        let named: Vec<_> = files::rows::<Sale>(&named).unwrap().map(|row| row.is_ok()).collect();
        assert_eq!(named, [false, true], "{bad}");
        assert_eq!(outline(rows(format!("{bad}\r\n{FIRST}\r\n\r\n{SECOND}")))[1..], ["Café 1", "Shop 2"], "{bad}");
    }
}

#[test]
fn a_bad_row_has_its_place_in_the_file() {
    let lines = format!("{FIRST}\r\n\r\n  {BAD}\n{{\"zip\":\n{SECOND}");
    assert_eq!(outline(rows(lines)), ["Café 1", "3:12 price:min", "4:8 :syntax", "Shop 2"]);
    let array = format!("[{FIRST},{BAD},\n7, {{\"zip\":\"\",\"shop_name\":\"\",\n \"price\":x}},{SECOND}]");
    assert_eq!(outline(rows(array)), ["Café 1", "1:58 price:min", "2:1 :type", "3:10 :syntax", "Shop 2"]);
}

#[test]
fn a_broken_array_says_where_it_stops() {
    for (rest, reason) in [
        ("", "before the array is closed"),
        (",", "before the array is closed"),
        (",]", "comma after the last item"),
        ("] x", "more text after the array"),
        (" {}]", "rest of the file is not read"),
        (",,{}]", "rest of the file is not read"),
        (",{\"a\":[{},{}]", "never closed"),
        (",{\"a\":1,{},{}]", "never closed"),
        (",{\"a\":\"x},\n{}]", "never closed"),
    ] {
        let read = rows::<Sale>(format!("[{FIRST}{rest}"));
        assert!(read.len() == 2 && read[0].is_ok(), "{rest}");
        assert!(read[1].as_ref().unwrap_err().to_string().contains(reason), "{rest}: {:?}", read[1]);
    }
}

#[test]
fn a_record_over_the_limit_is_reported_and_the_rest_go_on() {
    let (limited, long) = (Options::new().max_record_bytes(100), BAD.replace(']', &"x".repeat(200_000)));
    for file in [format!("{FIRST}\n{long}\n{BAD}"), format!("[{FIRST},\n{long},\n{BAD}]")] {
        assert_eq!(outline(rows_with(limited, file)), ["Café 1", "2:1 :limit", "3:10 price:min"]);
    }
}

#[test]
fn rows_that_are_not_objects() {
    assert_eq!(rows::<u8>("[1, 2\n]"), [Ok(1), Ok(2)]);
    assert_eq!(rows::<Vec<u8>>("[1, 2]\n[3]\n"), [Ok(vec![1, 2]), Ok(vec![3])]);
    assert_eq!(rows::<Vec<u8>>("[[1, 2],\n[3]]\n"), [Ok(vec![1, 2]), Ok(vec![3])]);
    assert_eq!(rows_with::<u8>(Options::new().format(Format::JsonLines), "1\n2\n"), [Ok(1), Ok(2)]);
}

#[test]
fn content_counts_for_more_than_the_extension() {
    let saved = [
        ("a.JSONL", format!("[{FIRST}]")),
        ("a.json", format!("{FIRST}\n")),
        ("a.csv", FIRST.into()),
        ("a.txt", CLEAN.into()),
    ];
    for (name, content) in saved {
        assert_eq!(files::rows::<Sale>(Saved::new(name, content)).unwrap().next().unwrap().unwrap().zip, "007");
    }
    assert_eq!(files::rows::<Sale>(Saved::new("empty.jsonl", "")).unwrap().count(), 0);
    assert_eq!(faults(files::rows::<Sale>(Saved::new("empty.json", ""))), [":syntax"]);
    assert_eq!(faults(files::rows::<Sale>(Saved::new("rows.toml", "a = 1"))), [":syntax"]);
}

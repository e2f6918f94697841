//! A file's bytes.

use crate::support::*;
use pipewright::files::Options;

fn file_with(names: &[&[u8]]) -> Vec<u8> {
    [HEADER.as_bytes().to_vec(), names.iter().flat_map(|name| [name, &b",1,1\n"[..]].concat()).collect()].concat()
}

#[test]
fn unicode_with_and_without_a_byte_order_mark() {
    assert_clean(CLEAN);
    assert_clean(format!("\u{feff}{CLEAN}"));
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_clean(utf16(CLEAN, unit));
        assert_clean(utf16(&format!("\u{feff}{CLEAN}"), unit));
    }
}

#[test]
fn windows_1252() {
    let names: [&[u8]; 6] = [
        b"Caf\xE9",
        b"\x84Fu\xDF\x93 \x80 5",
        b"Esta\xE7\xE3o",
        b"\xAB\xA0\xE9t\xE9\xA0\xBB",
        b"L\x92\xCEle m\xB3",
        b"\xFE\xFA",
    ];
    let expected = ["Café", "„Fuß“ € 5", "Estação", "«\u{a0}été\u{a0}»", "L’Île m³", "þú"];
    assert_eq!(outline(rows(file_with(&names))), expected);
}

#[test]
fn a_run_of_one_language_s_accents_is_windows_1252() {
    let names: [&[u8]; 4] = [b"\xE4\xF6\xFC\xDF", b"\xC5\xC4\xD6", b"\xE1\xE9\xED\xF3\xFA", b"\xE9\xE8\xEA"];
    assert_eq!(outline(rows(file_with(&names))), ["äöüß", "ÅÄÖ", "áéíóú", "éèê"]);
}

#[test]
fn the_first_accent_may_come_late() {
    for name in [&b"Caf\xE9"[..], "Café".as_bytes()] {
        let names = [vec![&b"Shop"[..]; 10_000], vec![name]].concat();
        assert_eq!(outline(rows(file_with(&names))).last().unwrap(), "Café");
    }
}

#[test]
fn other_code_pages_are_refused_until_named() {
    let names: [(&str, &[u8], &str); 5] = [
        ("gbk", b"\xC9\xCC\xB5\xEA", "商店"),
        ("shift_jis", b"\x83X\x83g\x83A", "ストア"),
        ("windows-1251", b"\xC4\xEE\xEC", "Дом"),
        ("euc-kr", b"\xBB\xF3\xC1\xA1", "상점"),
        ("windows-1250", b"M\xB3yn", "Młyn"),
    ];
    for (label, bytes, name) in names {
        let file = file_with(&[bytes, b"Shop"]);
        let unnamed = rows::<Sale>(&file);
        assert!(unnamed[0].as_ref().unwrap_err().to_string().contains("option `encoding`"), "{label}");
        assert!(unnamed[1].is_ok());
        assert_eq!(outline(rows_with(Options::new().encoding(label), &file)), [name, "Shop"]);
    }
    assert_eq!(faults(Options::new().encoding("utf-9").rows_from::<Sale>(CLEAN.as_bytes())), [":encoding"]);
}

#[test]
fn a_row_in_another_encoding_than_the_rest_is_reported() {
    let (unicode, legacy) = ("Café".as_bytes(), &b"Caf\xE9"[..]);
    assert_eq!(outline(rows(file_with(&[legacy, unicode, unicode]))), ["2:4 :encoding", "Café", "Café"]);
    assert_eq!(outline(rows(file_with(&[legacy, unicode, legacy]))), ["Café", "3:4 :encoding", "Café"]);
    assert_eq!(outline(rows(file_with(&[&[unicode, legacy].concat()]))), ["2:8 :encoding"]);
    assert_eq!(outline(rows([b"\xEF\xBB\xBF", &file_with(&[legacy])[..]].concat())), ["2:4 :encoding"]);
}

#[test]
fn broken_utf16_is_reported_and_a_real_replacement_character_is_kept() {
    let [before, after] =
        [&format!("\u{feff}{HEADER}A"), ",1,1\n\u{fffd},1,1\n"].map(|text| utf16(text, u16::to_le_bytes));
    assert_eq!(
        outline(rows([before, vec![0x00, 0xD8], after, vec![b'x']].concat())),
        ["2:2 :encoding", "\u{fffd}", "4:1 :encoding"]
    );
}

#[test]
fn bad_bytes_matter_in_a_header_and_not_in_a_title() {
    assert_clean([b"\xEF\xBB\xBFM\xE4rz\n", CLEAN.as_bytes()].concat());
    assert_eq!(placed(&refusal::<Sale>(b"\xEF\xBB\xBFshop_name,zip,price,M\xE4rz\n")), "1:22 :encoding");
}

#[test]
fn files_that_are_not_text_say_what_they_are() {
    assert!(refusal::<Sale>(b"PK\x03\x04\x14\0").to_string().contains(".xlsx"));
    assert!(refusal::<Sale>(b"\x1F\x8B\x08\0").to_string().contains("gzip"));
    assert!(refusal::<Sale>(b"\xFF\xFE\0\0a\0\0\0").to_string().contains("UTF-32"));
}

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

fn encoded(label: &str, names: &[&str]) -> Vec<u8> {
    let lines: String = names.iter().map(|name| format!("{name},1,1\n")).collect();
    encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&format!("{HEADER}{lines}")).0.into()
}

#[test]
fn a_legacy_encoding_is_detected_from_enough_text() {
    let files = [
        ("windows-1250", "Łódź Wrocław Gdańsk Białystok Częstochowa Świętochłowice Żółkiewka Dąbrowa Poznań"),
        ("windows-1250", "Plzeň Přerov Děčín Třebíč Kroměříž Břeclav Příbram Havířov Litoměřice Žďár"),
        ("windows-1251", "Москва Новосибирск Екатеринбург Казань Самара"),
        ("windows-1253", "Αθήνα Θεσσαλονίκη Πάτρα Ηράκλειο Λάρισα"),
        ("windows-1254", "İzmir Diyarbakır Eskişehir Şanlıurfa Muğla Aydın Balıkesir Tekirdağ Elazığ Çanakkale"),
        ("windows-1252", "Zürich Málaga Besançon København Malmö Guimarães Genève Forlì Logroño Ísafjörður"),
        ("gbk", "北京市 上海市 广州市 深圳市 天津市 重庆市 商店"),
        ("shift_jis", "東京都 大阪府 さいたま市 ストア 北海道 名古屋市"),
        ("euc-kr", "서울특별시 부산광역시 인천 대구 상점"),
    ];
    for (label, names) in files {
        let names = names.split(' ').collect::<Vec<_>>().repeat(3);
        assert_eq!(outline(rows(encoded(label, &names))), names, "{label}");
    }
}

#[test]
fn a_little_turkish_or_central_european_is_not_taken_for_western() {
    let turkish = ["Ayşe", "Yılmaz", "İzmir", "Muğla"].map(|name| ("windows-1254", name));
    let central =
        ["Přerov", "Gdańsk", "Plzeň", "Děčín", "Győr", "Petrović", "Bucureşti"].map(|name| ("windows-1250", name));
    for (label, name) in turkish.into_iter().chain(central) {
        let read = rows::<Sale>(encoded(label, &[name]));
        assert!(read[0].as_ref().unwrap_err().to_string().contains("option `encoding`"), "{name}");
    }
    for name in ["Søren", "crème", "España", "São João", "Niccolò", "cœur", "forêt", "Guðrún", "£5", "¿Qué?"]
    {
        assert_eq!(outline(rows(encoded("windows-1252", &[name; 40]))), [name; 40]);
    }
}

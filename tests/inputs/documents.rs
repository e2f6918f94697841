//! Whole files of JSON and TOML.

use crate::support::*;
use pipewright::{
    Limits,
    files::{self, Options},
    prelude::*,
};
use serde_json::{Value, json};

#[derive(Debug, PartialEq, Schema)]
#[serde(deny_unknown_fields)]
struct Settings {
    #[rules(min = 1)]
    port: u16,
    #[rules(default)]
    sales: Vec<Sale>,
}

const TOML: &str = "port = 0x50\n\n[[sales]]\nshop_name = 'Café'\nzip = \"007\"\nprice = 1_000\n";

fn read(text: &str) -> String {
    placed(&files::read_from::<Settings>(text.as_bytes()).unwrap_err())
}

#[test]
fn both_formats_as_people_save_them() {
    let json = r#"{"port": 80, "sales": [{"shop_name": "Café", "zip": "007", "price": 1000}]}"#;
    for (name, text) in [("settings.TOML", TOML), ("settings.json", json)] {
        let legacy = text.chars().map(|c| c as u8).collect();
        let ends = ["\r\n", "\r"].map(|end| text.replace('\n', end).into_bytes());
        for bytes in [format!("\u{feff}{text}").into(), utf16(text, u16::to_le_bytes), legacy].into_iter().chain(ends) {
            let expected = Ok(Settings { port: 80, sales: vec![sale("Café", "007", 1000.0)] });
            assert_eq!(files::read(Saved::new(name, &bytes)), expected);
            assert_eq!(files::read_from(&bytes[..]), expected);
        }
    }
}

#[test]
fn every_toml_fault_has_its_place_in_the_order_of_the_file() {
    let text = "prot = 1\n[[sales]]\nzip = 7\nshop_name = 'é'\nprice = -1\n[[sales]]\nzip = ''\nprice = 1e999\n";
    let expected = "1:1 port:required, 1:8 prot:unknown_field, 3:7 sales[0].zip:type, 5:9 sales[0].price:min, \
                    6:1 sales[1].shop_name:required, 8:9 sales[1].price:max";
    assert_eq!(read(text), expected);
}

#[test]
fn faults_before_a_toml_syntax_error_are_kept_and_nothing_is_guessed_after_it() {
    assert_eq!(
        read("port = 0\n[[sales]]\nzip = = 1\nprice = -1\n").split(", ").collect::<Vec<_>>(),
        ["1:8 port:min", "3:7 :syntax"]
    );
    assert_eq!(read("port = 1\nport = 2\n"), "2:1 :syntax");
}

#[test]
fn toml_values() {
    let text = b"day = 2026-01-02\nwide = 18446744073709551615\nsigned = +1\nlist = [1.5, true]\na.b = {}";
    let expected = json!({"day": "2026-01-02", "wide": u64::MAX, "signed": 1, "list": [1.5, true], "a": {"b": {}}});
    assert_eq!(files::read_from::<Value>(&text[..]), Ok(expected));
}

#[test]
fn deep_toml_meets_a_limit() {
    for deep in [format!("a = {}", "[".repeat(10_000)), format!("{}a = 1", "a.".repeat(10_000))] {
        assert_eq!(faults(files::read_from::<Value>(deep.as_bytes())), [":limit"]);
    }
    assert_eq!(
        faults(Options::new().limits(Limits::new().max_depth(2)).read_from::<Value>(&b"a.b.c = 1"[..])),
        [":limit"]
    );
}

#[test]
fn bad_bytes_and_tables_are_refused() {
    assert_eq!(placed(&files::read_from::<Value>(&b"a = '\xC3\xA9'\nb = '\xE9'"[..]).unwrap_err()), "2:6 :encoding");
    assert!(files::read::<Value>(Saved::new("whole.csv", CLEAN)).unwrap_err().to_string().contains("`rows`"));
}

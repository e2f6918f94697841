//! Errors shown beside their source.

use crate::support::*;
use pipewright::{files, prelude::*};

/// The text above each run of carets.
fn underlined(report: &str) -> Vec<String> {
    let lines: Vec<_> = report.lines().collect();
    let above =
        |pair: &[&str]| pair[0].chars().zip(pair[1].chars()).filter(|(_, mark)| *mark == '^').map(|(c, _)| c).collect();
    lines.windows(2).filter(|pair| pair[1].ends_with('^')).map(above).collect()
}

#[test]
fn each_error_has_its_line_with_the_value_underlined() {
    let text = "{\"shop_name\": [1],\r\n \"é\": 0, \"price\": \"a \\\" b\"}";
    let expected = r#"error[required]: zip: is required
 --> in.json:1:1
  |
1 | {"shop_name": [1],
  | ^

error[type]: shop_name: must be text
 --> in.json:1:15
  |
1 | {"shop_name": [1],
  |               ^

error[type]: price: must be a number
 --> in.json:2:19
  |
2 |  "é": 0, "price": "a \" b"}
  |                   ^^^^^^^^"#;
    assert_eq!(Sale::from_json(text).unwrap_err().report("in.json", text), expected);
}

#[test]
fn the_underline_covers_a_value_of_any_source() {
    let toml = "\u{feff}shop_name = 12 # twelve\rzip = ''\rprice = 'a \\'\r";
    let errors = files::read_from::<Sale>(toml.as_bytes()).unwrap_err();
    assert_eq!(underlined(&errors.report("a", toml)), ["12", "'a \\'"]);
    let table = "shop_name;price;zip\nA; -1 234,5 ;1\n";
    assert_eq!(underlined(&rows::<Sale>(table)[0].as_ref().unwrap_err().report("a", table)), ["-1 234,5"]);
    let form = "shop_name=A&price=1,%35&zip=1";
    assert_eq!(underlined(&Sale::from_form(form).unwrap_err().report("a", form)), ["1,%35"]);
}

#[test]
fn a_long_line_is_cut_around_the_value_and_keeps_its_column() {
    let text = format!("[{}300{}]", "1,".repeat(50_000), ",1".repeat(50_000));
    let report = Vec::<u8>::from_json(&text).unwrap_err().report("a", &text);
    assert!(report.contains("--> a:1:100002\n") && report.len() < 400, "{report}");
    assert_eq!(underlined(&report), ["300"]);
}

#[test]
fn an_error_with_no_line_to_show_is_still_reported() {
    assert_eq!(sale("", "", -1.0).validate().unwrap_err().report("a", ""), "error[min]: price: must be at least 0");
    let errors = Vec::<u8>::from_json("[\n\n  300]").unwrap_err();
    assert!(errors.report("a", "other\ntext").ends_with("--> a:3:3"));
    for text in ["", "[1,", "[1,\n"] {
        assert!(Vec::<u8>::from_json(text).unwrap_err().report("a", text).contains('^'), "{text:?}");
    }
}

#[test]
fn the_source_cannot_act_on_a_terminal() {
    let text = "[\"\u{1b}[2J\u{9b}\u{202e}\"]";
    let report = Vec::<u8>::from_json(text).unwrap_err().report("a\u{1b}\n", text);
    assert!(!report.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{report:?}");
}

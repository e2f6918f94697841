//! What is nearly JSON: named in an error, or read as JSONC.

use crate::support::*;
use pipewright::{
    files::{self, Format, Options},
    prelude::*,
};
use serde_json::{Value, json};

#[test]
fn a_syntax_error_names_the_usual_causes() {
    let cases = [
        ("// a\n1", "comments", "1:1"),
        ("{\"a\": 1 /* b */}", "comments", "1:9"),
        ("[1] // a", "comments", "1:5"),
        ("[1, ]", "trailing comma", "1:5"),
        ("{\"a\": 1,\n}", "trailing comma", "2:1"),
        ("{'a': 1}", "single quotes", "1:2"),
        ("['a']", "single quotes", "1:2"),
        ("```json\n{}\n```", "Markdown", "1:1"),
        ("Here it is:\n```json\n{}\n```", "Markdown", "1:1"),
        ("[NaN]", "`NaN`", "1:2"),
        ("[-Infinity]", "`Infinity`", "1:2"),
        ("{\"a\": True}", "Python", "1:7"),
        ("[None]", "Python", "1:2"),
    ];
    for (text, cause, place) in cases {
        for errors in [Value::from_json(text).unwrap_err(), Sale::from_json(text).unwrap_err()] {
            let error = errors.iter().find(|error| error.code() == "syntax").unwrap();
            assert!(error.message().contains(cause), "{text}: {error}");
            assert_eq!(error.location().unwrap().to_string(), place, "{text}");
        }
    }
}

#[test]
fn jsonc_has_comments_and_trailing_commas() {
    let text = "// é\n{ /* a, */ \"url\": \"http://a/*b*/,]\", \"list\": [1, /* é */ ], // c\r\n}";
    let value = json!({"url": "http://a/*b*/,]", "list": [1]});
    assert_eq!(files::read(Saved::new("settings.jsonc", text)).as_ref(), Ok(&value));
    assert_eq!(Options::new().format(Format::Jsonc).read_from(text.as_bytes()), Ok(value));
    assert_eq!(faults(files::read::<Value>(Saved::new("settings.json", text))), [":syntax"]);
    for broken in ["[,]", "[1,,]", "[1] /* open", "{\"a\":,}"] {
        assert!(Options::new().format(Format::Jsonc).read_from::<Value>(broken.as_bytes()).is_err(), "{broken}");
    }
}

#[test]
fn jsonc_rows_keep_their_places() {
    let text = "// Sales\n[\n/* é */ {\"shop_name\": \"A\", \"zip\": \"1\", \"price\": -1,},\n{\"shop_name\": \"B\", \"zip\": \"1\", \"price\": 1}, // last\n]";
    let named = files::rows(Saved::new("rows.jsonc", text)).unwrap().collect();
    assert_eq!(outline(named), ["3:49 price:min", "B"]);
    assert_eq!(outline(rows_with(Options::new().format(Format::Jsonc), text)), ["3:49 price:min", "B"]);
}

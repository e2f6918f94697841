//! What an error says, and where.

use crate::support::{faults, messages, parsed};
use pipewright::prelude::*;
use serde_json::json;
use std::collections::BTreeMap;

#[derive(Debug, Schema)]
#[serde(deny_unknown_fields)]
struct User {
    #[rules(min = 3)]
    name: String,
    #[serde(alias = "years")]
    age: u8,
    #[rules(default, assert(it.len() < 2))]
    friends: Vec<User>,
}

fn locations<T>(result: Result<T, Errors>) -> Vec<String> {
    result.err().into_iter().flatten().map(|error| format!("{} {}", error.path(), error.location().unwrap())).collect()
}

#[test]
fn a_location_is_the_start_of_the_value_or_of_the_object_that_lacks_it() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "{\"name\": \"😀\", \"age\": 300,\n \"friends\": [\n\t{\"name\": \"Ann\"}]}".replace('\n', line_end);
        assert_eq!(locations(User::from_json(&text)), ["name 1:10", "age 1:22", "friends[0].age 3:2"]);
    }
    assert!(User::from_value(&json!({})).unwrap_err().iter().all(|error| error.location().is_none()));
}

#[test]
fn faults_found_in_a_finished_value_are_located_too() {
    #[derive(Schema)]
    struct Marks {
        #[rules(each(each(assert(it < this.most))))]
        marks: BTreeMap<String, Vec<u8>>,
        most: u8,
    }
    assert_eq!(
        locations(Marks::from_json(r#"{"marks": {"b": [0, 7], "a": [9]}, "most": 5}"#)),
        ["marks.b[1] 1:21", "marks.a[0] 1:31"]
    );
}

#[test]
fn faults_before_a_syntax_error_are_kept() {
    assert_eq!(
        faults(User::from_json(r#"{"name": "a", "friends": [{"age": "x", "name": }"#)),
        ["name:min", "friends[0].age:type", ":syntax"]
    );
    assert_eq!(messages(User::from_json("")), "cannot be read: the input ends too early");
    assert_eq!(locations(u8::from_json("1\n 2")), [" 2:2"]);
}

#[test]
fn unknown_and_repeated_fields_are_named() {
    let found = messages(User::from_json(r#"{"name": "Ann", "age": 1, "years": 1, "Freinds": [], "zzz": 0}"#));
    let expected = "age: is given more than once\nFreinds: is not a known field; did you mean \"friends\"?\nzzz: is not a known field";
    assert_eq!(found, expected);
}

#[test]
fn keys_are_quoted_and_escaped_where_they_need_it() {
    let text = r#"{"eur": "", "a.b": "", "": "", "x\nforged\u001b\u202e\"": "", "é/~": ""}"#;
    let errors = BTreeMap::<String, u8>::from_json(text).unwrap_err();
    let paths: Vec<_> = errors.iter().map(|error| error.path().to_string()).collect();
    assert_eq!(paths, ["eur", r#"["a.b"]"#, r#"[""]"#, r#"["x\nforged\u001b\u202e\""]"#, "é/~"]);
    assert_eq!(errors.to_string().lines().count(), 5);
    assert_eq!(errors.iter().last().unwrap().pointer(), "/é~1~0");
}

#[test]
fn errors_serialise_and_cross_threads() {
    let errors = Vec::<User>::from_json(r#"[{"name": "a", "age": 1}]"#).unwrap_err();
    let message = "must have at least 3 characters";
    let expected =
        json!([{"path": "[0].name", "pointer": "/0/name", "code": "min", "message": message, "params": {"min": 3}}]);
    assert_eq!(serde_json::to_value(&errors).unwrap(), expected);
    let boxed: Box<dyn std::error::Error + Send + Sync> = errors.into();
    assert_eq!(boxed.to_string(), format!("[0].name: {message}"));
    assert_eq!(size_of::<Error>(), size_of::<usize>());
}

#[test]
fn no_error_holds_the_rejected_value() {
    #[derive(serde::Deserialize, Schema)]
    enum Level {
        Low,
    }
    #[derive(Schema)]
    #[serde(try_from = "String")]
    struct Token;
    impl TryFrom<String> for Token {
        type Error = String;

        fn try_from(text: String) -> Result<Self, String> {
            Err(if text == "old" { "it has expired".into() } else { format!("bad token {text:?}") })
        }
    }
    #[derive(Schema)]
    #[serde(untagged)]
    enum Either {
        Number(u8),
        Level(Level),
    }
    const SECRET: &str = r#""hunter2""#;
    let all = [
        u8::from_json(SECRET).err(),
        Level::from_json(SECRET).err(),
        Token::from_json(SECRET).err(),
        Either::from_json(SECRET).err(),
        std::net::IpAddr::from_json(SECRET).err(),
        parsed!(Level = SECRET, opaque).err(),
        parsed!(u8 = SECRET, opaque).err(),
        parsed!(url::Url = SECRET, opaque).err(),
        parsed!(String = SECRET, email, max = 1, pattern = "^a", one_of = ["a"]).err(),
    ];
    for errors in all.map(Option::unwrap) {
        let shown = format!("{errors} {errors:?} {}", serde_json::to_string(&errors).unwrap());
        assert!(!shown.contains("hunter"), "{shown}");
    }
    assert_eq!(messages(Token::from_json(r#""old""#)), "is not valid: it has expired");
}

#[test]
fn bytes_may_have_a_mark_or_be_utf16() {
    let text = "[\"é😀\"]";
    let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    let marked = format!("\u{feff}{text}");
    for bytes in [text.into(), marked.clone().into_bytes(), little(text), little(&marked), big(text), big(&marked)] {
        assert_eq!(Vec::<String>::from_json_bytes(&bytes).unwrap(), ["é😀"]);
        assert_eq!(locations(Vec::<u8>::from_json_bytes(&bytes)), ["[0] 1:2"]);
    }
    assert_eq!(locations(String::from_json_bytes(b"\n\"caf\xe9\"")), [" 2:5"]);
    for bytes in [&b"\"\xff\""[..], b"\xff\xfe1", b"\xff\xfe\x00\xd8\x31\x00", b"1\0\0\0"] {
        assert_eq!(faults(String::from_json_bytes(bytes)), [":encoding"]);
    }
}

//! What a format wrote, we read back.

use crate::support::{faults, messages};
use pipewright::{files, prelude::*};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json, value::RawValue};
use std::borrow::Cow;

#[test]
fn a_cbor_tag_is_looked_through() {
    #[derive(Debug, PartialEq, Deserialize, Serialize)]
    struct Written {
        port: ciborium::tag::Required<u16, 7>,
    }
    #[derive(Debug, Schema)]
    #[rules(deserialize)]
    struct Server {
        port: u16,
    }
    let mut bytes = Vec::new();
    let written = Written { port: ciborium::tag::Required(80) };
    ciborium::into_writer(&ciborium::tag::Required::<_, 55799>(written), &mut bytes).unwrap();
    assert_eq!(ciborium::from_reader::<Server, _>(&bytes[..]).unwrap().port, 80);
}

#[test]
fn message_pack_has_unit_structs() {
    #[derive(Debug, PartialEq, Serialize, Schema)]
    struct Marker;
    let bytes = rmp_serde::to_vec(&(Marker, 1)).unwrap();
    assert_eq!(<(Marker, u8)>::from_deserializer(&mut rmp_serde::Deserializer::new(&bytes[..])), Ok((Marker, 1)));
}

#[test]
fn a_raw_value_comes_from_any_source() {
    #[derive(Debug, Schema)]
    struct Envelope {
        #[rules(opaque)]
        body: Box<RawValue>,
    }
    assert_eq!(Envelope::from_json(r#"{"body": [1,  2.50]}"#).unwrap().body.get(), "[1,  2.50]");
    assert_eq!(Envelope::from_value(&json!({"body": {"a": [1]}})).unwrap().body.get(), r#"{"a":[1]}"#);
}

#[test]
fn an_empty_yaml_document_has_no_fields() {
    #[derive(Debug, PartialEq, Schema)]
    struct Settings {
        #[rules(default = 4)]
        threads: u8,
    }
    let yaml = serde_yaml_ng::Deserializer::from_str;
    assert_eq!(Settings::from_deserializer(yaml("# nothing yet\n")), Ok(Settings { threads: 4 }));
    assert_eq!(Option::<u8>::from_deserializer(yaml("")), Ok(None));
    assert_eq!(faults(Settings::from_json("null")), [":type"]);
}

#[test]
fn a_toml_date_stays_a_date() {
    #[derive(Debug, Schema)]
    struct Extra {
        #[rules(opaque)]
        rest: toml::Value,
    }
    let extra = files::read_from::<Extra>(&b"rest = { day = 2024-03-05, text = '2024-03-05' }"[..]).unwrap();
    assert!(extra.rest["day"].is_datetime() && extra.rest["text"].is_str());
    assert_eq!(files::read_from::<Value>(&b"day = 2024-03-05"[..]), Ok(json!({"day": "2024-03-05"})));
}

#[test]
fn borrowed_bytes_are_text_or_a_list() {
    #[derive(Debug, Schema)]
    struct Blob<'a> {
        #[serde(borrow)]
        #[rules(max = 3)]
        bytes: Cow<'a, [u8]>,
    }
    assert!(matches!(Blob::from_json(r#"{"bytes": "abc"}"#).unwrap().bytes, Cow::Borrowed(b"abc")));
    assert_eq!(*Blob::from_json(r#"{"bytes": "a\n"}"#).unwrap().bytes, *b"a\n");
    assert_eq!(*Blob::from_json(r#"{"bytes": [1, 2]}"#).unwrap().bytes, [1, 2]);
    assert_eq!(faults(Blob::from_json(r#"{"bytes": "abcd"}"#)), ["bytes:max"]);
}

#[test]
fn a_validating_deserialize_works_where_all_is_text() {
    #[derive(Debug, PartialEq, Schema)]
    #[rules(deserialize, min = 1)]
    struct Page(u32);
    #[derive(Debug, PartialEq, Deserialize)]
    struct Theirs {
        page: Page,
    }
    #[derive(Debug, PartialEq, Schema)]
    #[rules(deserialize, coerce)]
    struct Ours {
        #[rules(min = 1)]
        page: u32,
        zip: String,
    }
    fn query<T: serde::de::DeserializeOwned>(text: &str) -> Option<T> {
        axum::extract::Query::try_from_uri(&format!("/?{text}").parse().unwrap()).ok().map(|query| query.0)
    }
    assert_eq!((query("page=2"), query::<Theirs>("page=0")), (Some(Theirs { page: Page(2) }), None));
    assert_eq!(query("page=2&zip=007"), Some(Ours { page: 2, zip: "007".into() }));
    assert_eq!(query::<Ours>("page=0&zip=007"), None);
}

#[test]
fn a_validating_newtype_quotes_nothing_and_works_under_a_tag() {
    #[derive(Debug, PartialEq, Schema)]
    #[rules(deserialize)]
    struct Pin(u128);
    #[derive(Debug, PartialEq, Schema)]
    #[rules(deserialize)]
    struct Password(String);
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(tag = "kind")]
    enum Login {
        Card { pin: Pin },
    }
    assert_eq!(serde_json::from_str::<Password>("12345678").unwrap_err().to_string(), "must be text");
    assert_eq!(serde_json::from_str::<Login>(r#"{"kind": "Card", "pin": 5}"#).unwrap(), Login::Card { pin: Pin(5) });
}

#[test]
fn a_reason_is_dropped_only_if_it_quotes_the_value() {
    #[derive(Debug, Schema)]
    #[serde(try_from = "(String, String)")]
    struct Refused;
    impl TryFrom<(String, String)> for Refused {
        type Error = String;
        fn try_from((reason, value): (String, String)) -> Result<Self, String> {
            let wordings = [
                ("plain", "not in the list of countries"),
                ("whole", "no such country: {}"),
                ("marks", "`{}` is unknown"),
                ("inside", "the code {} isn't in the list"),
            ];
            Err(wordings.iter().find(|(name, _)| *name == reason).unwrap().1.replace("{}", &value))
        }
    }
    let message = |reason, value| messages(Refused::from_value(&json!([reason, value])));
    assert_eq!(message("inside", "XY"), "is not valid");
    for value in ["in", "made in the north", "list-1"] {
        assert!(message("plain", value).contains("countries") != (value == "list-1"), "{value}");
        assert_eq!([message("whole", value), message("marks", value)], ["is not valid"; 2], "{value}");
    }
}

//! Other crates' types as fields.

use indexmap::{IndexMap, IndexSet};
use pipewright::{Parse, prelude::*};
use secrecy::{ExposeSecret, SecretBox, SecretString};
use serde::de::DeserializeOwned;
use serde_json::json;
use smallvec::SmallVec;
use std::fmt::Debug;
use time::{Date, Month, OffsetDateTime, PrimitiveDateTime, Time};

const INPUTS: &str = r#"null 1 13 "a" "1.2.3" "^1.2" "a/b" [] [1] [2,1,2] [1,2,3,4] [300] [2024,60] [2024,400] [1,2,3,4,5,6] [2024,60,1,2,3,4]
    [2024,60,1,2,3,4,1,0,0] [1,0,0] {} {"b":1,"a":2,"b":3} {"a":"x"}"#;

fn agrees<T: for<'de> Parse<'de> + DeserializeOwned + Debug>() {
    let shown = |value: T| format!("{value:?}");
    let read = INPUTS.split_whitespace().filter(|text| {
        let found = T::from_json(text).ok().map(shown);
        assert_eq!(found, serde_json::from_str(text).ok().map(shown), "{text} as {}", std::any::type_name::<T>());
        found.is_some()
    });
    assert!(read.count() > 0, "{}", std::any::type_name::<T>());
}

#[test]
fn each_is_read_as_serde_json_reads_it() {
    macro_rules! all { ($($type:ty),*) => { $(agrees::<$type>();)* } }
    all!(IndexMap<String, u8>, IndexSet<u8>, SmallVec<[u8; 2]>, bytes::Bytes, bytes::BytesMut);
    all!(camino::Utf8PathBuf, Box<camino::Utf8Path>, semver::Version, semver::VersionReq);
    all!(Date, Time, PrimitiveDateTime, OffsetDateTime, time::Duration, time::UtcOffset, Month, time::Weekday);
}

#[test]
fn times_take_the_forms_that_their_schemas_name() {
    let local = PrimitiveDateTime::from_json("\"2024-02-29T08:30:00.5\"").unwrap();
    assert_eq!(
        (Date::from_json("\"2024-02-29\""), Time::from_json("\"08:30:00.5\"")),
        (Ok(local.date()), Ok(local.time()))
    );
    assert_eq!(OffsetDateTime::from_json("\"2024-02-29T09:30:00.5+01:00\""), Ok(local.assume_utc()));
    assert!(Date::from_json("\"2024-02-29T08:30:00\"").is_err() && Date::from_json("\"2023-02-29\"").is_err());
    assert!(PrimitiveDateTime::from_json("\"2024-02-29T08:30:00+01:00\"").is_err());
}

#[test]
fn rules_see_through_them() {
    #[derive(Debug, Schema)]
    struct All {
        #[rules(min = 2, keys(lower), each(max = 5))]
        a: IndexMap<String, u8>,
        #[rules(each(trim, min = 1))]
        b: IndexSet<String>,
        #[rules(unique)]
        c: SmallVec<[u8; 2]>,
        #[rules(max = 1)]
        d: bytes::Bytes,
        #[rules(trim, ends_with = ".rs")]
        e: camino::Utf8PathBuf,
        #[rules(min = semver::Version::new(1, 0, 0))]
        f: semver::Version,
        #[rules(min = Date::from_calendar_date(2024, Month::May, 1).unwrap())]
        g: Date,
        #[rules(trim, min = 8, alphanumeric)]
        h: SecretString,
    }
    let text = json!({"a": {"A": 6}, "b": [" "], "c": [1, 1], "d": "ab", "e": "a.c", "f": "0.9.0", "g": "2024-04-30", "h": "hunter2 "}).to_string();
    let errors = All::from_json(&text).unwrap_err();
    assert_eq!(chain!(errors.iter(), map(it.code()), join(" ")), "min max min unique max ends_with min min min");
    assert!(errors.to_string().contains("f: must be at least 1.0.0\ng: must not be before 2024-05-01"), "{errors}");
    assert!(!errors.report("all.json", &text).contains("hunter2"));
    assert_eq!(All::json_schema()["properties"]["h"]["writeOnly"], true);
    assert_eq!(All::json_schema()["properties"]["h"]["minLength"], 8);
    assert_eq!(SecretBox::<Vec<u8>>::from_json("[1]").unwrap().expose_secret(), &[1]);
}

#[test]
fn a_patch_keeps_the_order_of_an_index_map() {
    #[derive(Clone, Debug, Schema)]
    #[rules(patch)]
    struct Menu(IndexMap<char, u8>);
    let menu = Menu::from_json(r#"{"d": 1, "c": 1, "b": 1, "a": 1}"#).unwrap();
    let Menu(patched) = menu.patched(r#"{"z": 3, "d": 2, "c": null, "y": null}"#).unwrap();
    assert_eq!(Vec::from_iter(patched), [('d', 2), ('b', 1), ('a', 1), ('z', 3)]);
}

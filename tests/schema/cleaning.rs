//! Sanitisers and defaults.

use crate::support::{faults, parsed};
use pipewright::prelude::*;
use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet},
};

#[test]
fn sanitisers_run_in_written_order_before_any_check() {
    assert_eq!(parsed!(String = r#"" abc ""#, len = 4, truncate(3), trim, upper, pad_start(4, '0')).unwrap(), "00AB");
    assert_eq!(parsed!(String = r#"" abc ""#, trim, truncate(3), pad_end(4)).unwrap(), "abc ");
    assert_eq!(parsed!(String = r#""two Words""#, snake_case, capitalize).unwrap(), "Two_words");
    assert_eq!(parsed!(String = r#""two words""#, camel_case, kebab_case, title).unwrap(), "Two-Words");
}

#[test]
fn numbers_are_clamped_rounded_and_mapped() {
    assert_eq!(parsed!(f64 = "1.005", round(2)), Ok(1.01));
    assert_eq!(parsed!(Option<f32> = "7", clamp(0, 1.5)), Ok(Some(1.5)));
    assert_eq!(parsed!(i32 = "-14", map(i32::abs), map(|n| n + 1), map(it * 10), round(-2), max = 200), Ok(200));
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Schema)]
struct Tag(#[rules(trim, lower, min = 1)] String);

#[test]
fn clean_and_parse_give_the_same_value() {
    #[derive(Debug, PartialEq, serde::Deserialize, Schema)]
    struct Post<'a> {
        #[rules(trim)]
        title: &'a str,
        #[rules(trim, when(this.shouts, upper))]
        body: Cow<'a, str>,
        shouts: bool,
        #[rules(each(each(trim)))]
        rows: Option<Vec<Vec<String>>>,
        #[rules(each(lower))]
        set: BTreeSet<String>,
        #[rules(keys(upper), each(clamp(0, 9)))]
        map: BTreeMap<String, i8>,
    }
    let text = r#"{"title":" a ","body":" b","shouts":true,"rows":[[" c"]],"set":["D","d"],"map":{"e":10}}"#;
    let mut post: Post = serde_json::from_str(text).unwrap();
    post.clean().unwrap();
    let (rows, set, map) = (Some(vec![vec!["c".into()]]), ["d".into()].into(), [("E".into(), 9)].into());
    assert_eq!(post, Post { title: "a", body: "B".into(), shouts: true, rows, set, map });
    assert_eq!(Post::from_json(text), Ok(post));
}

#[test]
fn clean_reaches_nested_types_and_validate_changes_nothing() {
    let tag = |text: &str| Tag(text.into());
    let mut nested = (vec![Box::new(tag(" A"))], BTreeMap::from([(tag("B "), Some(tag(" ")))]));
    assert!(nested.validate().is_ok());
    assert_eq!(faults(nested.clean()), ["[1].b:min"]);
    assert_eq!(*nested.0[0], tag("a"));
}

#[test]
fn keys_that_become_equal_are_a_fault_and_no_entry_is_lost() {
    #[derive(Debug, Schema)]
    struct Headers(#[rules(keys(lower))] BTreeMap<String, u8>);
    assert_eq!(faults(Headers::from_json(r#"{"a": 1, "A": 2}"#)), ["A:duplicate_field"]);
    let mut headers = Headers([("a".into(), 1), ("A".into(), 2)].into());
    assert_eq!(faults(headers.clean()), ["a:duplicate_field"]);
    assert_eq!(headers.0.len(), 2);
}

#[test]
fn a_map_may_mend_or_break_the_rules_inside() {
    #[derive(Clone, Debug, PartialEq, Schema)]
    struct Count(#[rules(min = 1)] u8);
    assert_eq!(parsed!(Count = "0", map(Count(it.0 + 1))), Ok(Count(1)));
    assert_eq!(faults(parsed!(Vec<Count> = "[2, 1]", each(map(Count(it.0 - 1))))), ["[1]:min"]);
}

#[test]
fn defaults_fill_missing_and_null_values_and_are_checked() {
    fn eight() -> u8 {
        8
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Settings {
        #[rules(default = " x ", trim)]
        name: String,
        #[rules(default = 1)]
        ratio: f64,
        #[rules(default = 5)]
        limit: Option<u8>,
        #[rules(default = vec![1, 2], each(max = 2))]
        ports: Vec<u16>,
        #[rules(default)]
        verbose: bool,
        #[serde(default = "eight")]
        threads: u8,
    }
    let expected =
        || Settings { name: "x".into(), ratio: 1.0, limit: Some(5), ports: vec![1, 2], verbose: false, threads: 8 };
    assert_eq!(Settings::from_json("{}"), Ok(expected()));
    assert_eq!(
        Settings::from_json(r#"{"name":null,"ratio":null,"limit":null,"ports":null,"verbose":null}"#),
        Ok(expected())
    );
    assert_eq!(faults(Settings::from_json(r#"{"threads": null}"#)), ["threads:type"]);

    #[derive(Schema)]
    struct Unsound {
        #[rules(default, min = 1)]
        count: u8,
        #[rules(default = vec![Tag(" ".into())], each(assert(it.0 == "a")))]
        tags: Vec<Tag>,
    }
    assert_eq!(faults(Unsound::from_json("{}")), ["count:min", "tags[0]:assert", "tags[0]:min"]);
}

#[test]
fn rules_apply_after_other_code_has_read_a_field() {
    fn split<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Vec<Tag>, D::Error> {
        Ok(<&str as serde::Deserialize>::deserialize(input)?.split(',').map(|tag| Tag(tag.into())).collect())
    }
    #[derive(Debug, Schema)]
    struct Tagged {
        #[serde(deserialize_with = "split")]
        #[rules(max = 2)]
        tags: Vec<Tag>,
    }
    assert_eq!(Tagged::from_json(r#"{"tags": "A, b"}"#).unwrap().tags, [Tag("a".into()), Tag("b".into())]);
    assert_eq!(faults(Tagged::from_json(r#"{"tags": "a,,b"}"#)), ["tags:max", "tags[1]:min"]);

    #[derive(Debug, Schema)]
    #[serde(from = "u8")]
    struct Doubled(#[rules(max = 9)] u16);
    impl From<u8> for Doubled {
        fn from(half: u8) -> Self {
            Self(u16::from(half) * 2)
        }
    }
    assert_eq!(faults(Vec::<Doubled>::from_json("[4, 5]")), ["[1]:max"]);
}

#[test]
fn a_default_may_be_a_macro_that_gives_text() {
    #[derive(Schema)]
    struct Client {
        #[rules(default = concat!("app/", 1))]
        agent: String,
        #[rules(default = env!("CARGO_PKG_NAME"))]
        name: Option<String>,
    }
    let Client { agent, name } = Client::from_json("{}").unwrap();
    assert_eq!((&*agent, name.as_deref()), ("app/1", Some("pipewright-tests")));
}

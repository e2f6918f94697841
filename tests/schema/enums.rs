//! Paths and faults under each tagging, and under `flatten`.

use crate::support::{faults, messages};
use pipewright::prelude::*;
use std::collections::BTreeMap;

#[derive(Debug, PartialEq, Schema)]
struct Size {
    #[rules(min = 1)]
    n: u8,
}

/// `validate` names a fault by the same path as parsing does.
macro_rules! tagging {
    ($test:ident, #[$tagging:meta], $json:literal, $paths:expr) => {
        #[test]
        fn $test() {
            #[derive(Schema)]
            #[$tagging]
            enum Shape {
                Circle {
                    #[rules(min = 1)]
                    r: u8,
                },
                Square(Size),
            }
            assert_eq!(faults(Vec::<Shape>::from_json($json)), $paths);
            assert_eq!(faults([Shape::Circle { r: 0 }, Shape::Square(Size { n: 0 })].validate()), $paths);
        }
    };
}
tagging!(external, #[serde(rename_all = "lowercase")], r#"[{"circle":{"r":0}},{"square":{"n":0}}]"#, ["[0].circle.r:min", "[1].square.n:min"]);
tagging!(internal, #[serde(tag = "t")], r#"[{"r":0,"t":"Circle"},{"t":"Square","n":0}]"#, ["[0].r:min", "[1].n:min"]);
tagging!(adjacent, #[serde(tag = "t", content = "c")], r#"[{"c":{"r":0},"t":"Circle"},{"t":"Square","c":{"n":0}}]"#, ["[0].c.r:min", "[1].c.n:min"]);

#[derive(Debug, PartialEq, Schema)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Pay {
    Card { number: u128, limits: BTreeMap<u8, bool> },
    Cash,
}

#[test]
fn a_bad_tag_is_named() {
    assert_eq!(
        messages(Pay::from_json(r#"{"kind": "csah"}"#)),
        r#"kind: must be one of: card, cash; did you mean "cash"?"#
    );
    assert_eq!(
        faults(Vec::<Pay>::from_json(r#"[{}, {"kind": 1}, {"kind": "x"}, 1]"#)),
        ["[0].kind:required", "[1].kind:type", "[2].kind:variant", "[3]:type"]
    );
    assert_eq!(faults(Pay::from_json(r#"{"kind": "cash", "kind": "cash"}"#)), ["kind:duplicate_field"]);
}

#[test]
fn a_field_accepts_under_a_tag_and_flatten_what_it_does_elsewhere() {
    #[derive(Debug, PartialEq, Schema)]
    struct Sale {
        #[serde(flatten)]
        pay: Pay,
    }
    let text = format!(r#"{{"number": {}, "limits": {{"1": true}}, "kind": "card"}}"#, u128::MAX);
    assert_eq!(Sale::from_json(&text), Ok(Sale { pay: Pay::Card { number: u128::MAX, limits: [(1, true)].into() } }));
}

#[test]
fn an_untagged_enum_takes_the_first_variant_with_no_fault() {
    #[derive(Debug, PartialEq, Schema)]
    #[serde(untagged)]
    enum Contact {
        Email(#[rules(email)] String),
        Phone(#[rules(phone)] String),
        Sized(Size),
    }
    assert_eq!(Contact::from_json(r#""+4712345678""#), Ok(Contact::Phone("+4712345678".into())));
    let errors = Vec::<Contact>::from_json(r#"[{"n": 0}]"#).unwrap_err();
    let expected = "[0]: matches no variant: Email (must be text), Phone (must be text), Sized (n: must be at least 1)";
    assert_eq!(errors.to_string(), expected);
    let error = errors.iter().next().unwrap();
    assert_eq!((error.code(), &error.params()["reasons"]["Sized"][0]["code"]), ("variant", &"min".into()));
}

#[test]
fn flatten_keeps_paths_and_denies_what_no_part_knows() {
    #[derive(Schema)]
    struct Middle {
        #[serde(flatten)]
        size: Size,
        depth: Option<Size>,
    }
    #[derive(Schema)]
    #[serde(deny_unknown_fields)]
    struct Outer {
        #[serde(flatten)]
        middle: Middle,
        #[serde(flatten)]
        pay: Pay,
    }
    let found = messages(Outer::from_json(r#"{"n": 0, "depth": {"n": 0}, "kind": "cash", "detph": 1}"#));
    let expected =
        "n: must be at least 1\ndepth.n: must be at least 1\ndetph: is not a known field; did you mean \"depth\"?";
    assert_eq!(found, expected);
    let outer = Outer { middle: Middle { size: Size { n: 0 }, depth: None }, pay: Pay::Cash };
    assert_eq!(faults(outer.validate()), ["n:min"]);
}

#[test]
fn flattened_options_and_maps_keep_their_rules() {
    #[derive(Debug, PartialEq, Schema)]
    struct Open {
        #[serde(flatten)]
        size: Option<Size>,
        #[serde(flatten)]
        #[rules(keys(starts_with = "x-"), each(max = 5))]
        rest: BTreeMap<String, u8>,
    }
    assert_eq!(Open::from_json("{}"), Ok(Open { size: None, rest: BTreeMap::new() }));
    assert_eq!(faults(Open::from_json(r#"{"n": 0, "x-a": 6, "b": 1}"#)), ["n:min", "x-a:max", "b:starts_with"]);
    assert_eq!(faults(Open::from_json(r#"{"x-a": 1, "x-a": 1}"#)), ["x-a:duplicate_field"]);
}

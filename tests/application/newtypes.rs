//! `constructor` and `use_deserialize`.

use crate::support::faults;
use clap::Parser;
use pipewright::prelude::*;
use serde::{Deserialize, Deserializer};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Deserialize, Schema)]
#[rules(constructor, trim, lower, email)]
#[serde(try_from = "String")]
struct Email(String);

#[derive(Clone, Debug, PartialEq, Schema)]
#[rules(constructor, map(it * 2), max = 120)]
struct Doubled(u8);

#[test]
fn a_constructor_cleans_and_checks() {
    let email = Email::new(" A@b.co".into()).unwrap();
    assert_eq!((format!("{email:>7}"), email.len(), email.into_inner()), (" a@b.co".into(), 6, "a@b.co".into()));
    assert_eq!(faults(Email::try_from("x".to_owned())), [":email"]);
    assert_eq!(faults(Email::from_json("\"x\"")), [":email"]);
    assert!(serde_json::from_str::<Email>("\"x\"").is_err());
    assert_eq!((Doubled::new(4), " 4".parse()), (Ok(Doubled(8)), Ok(Doubled(8))));
    assert_eq!(["x", "", "70"].map(|text| faults(text.parse::<Doubled>())), [[":type"], [":type"], [":max"]]);
}

#[test]
fn clap_takes_it() {
    #[derive(Debug, Parser)]
    struct Arguments {
        to: Email,
    }
    assert_eq!(*Arguments::parse_from(["mail", "A@b.co"]).to, "a@b.co");
    assert!(Arguments::try_parse_from(["mail", "nobody"]).is_err());
}

#[test]
fn the_field_need_not_display_and_may_be_generic() {
    #[derive(Debug, Schema)]
    #[rules(constructor, min = 1)]
    struct Some<T>(Vec<T>);

    #[derive(Debug, Schema)]
    #[rules(constructor, min = 1)]
    struct Positive<T>(T);

    #[derive(Debug, Schema)]
    #[rules(constructor, trim)]
    #[serde(transparent)]
    struct Word<'a> {
        text: &'a str,
    }

    #[derive(Debug, Schema)]
    #[rules(constructor, unique)]
    struct Bytes(Vec<u8>);

    assert_eq!(
        [faults(Some::<u8>::new(vec![])), faults(Positive::new(0.5)), faults(Bytes::new(vec![1, 1]))],
        [[":min"], [":min"], [":unique"]]
    );
    assert_eq!(*Word::new(" a ").unwrap(), "a");
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, serde_repr::Deserialize_repr, Schema)]
#[rules(use_deserialize)]
#[repr(u8)]
enum Gear {
    Low = 1,
    High = 2,
}

#[derive(Debug, PartialEq)]
struct Foreign;

#[derive(Debug, PartialEq, Schema)]
#[rules(use_deserialize, assert(this.width >= this.height))]
struct Size {
    #[rules(max = 100)]
    width: u32,
    height: u32,
    other: Foreign,
}

impl<'de> Deserialize<'de> for Size {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let text = String::deserialize(input)?;
        let sides = text.split_once('x').and_then(|(width, height)| Some((width.parse().ok()?, height.parse().ok()?)));
        let (width, height) = sides.ok_or_else(|| serde::de::Error::custom("expected two sides"))?;
        Ok(Self { width, height, other: Foreign })
    }
}

#[test]
fn a_type_is_read_by_its_own_deserialize_and_then_checked() {
    #[derive(Debug, Schema)]
    struct Bike {
        gear: Option<Gear>,
        size: Size,
    }
    assert_eq!(Bike::from_form("gear=2&size=4x3").unwrap().gear, Some(Gear::High));
    assert_eq!(Bike::from_form("gear=&size=4x3").unwrap().gear, None);
    assert_eq!(faults(Bike::from_json(r#"{"gear": "Low"}"#)), ["size:required", "gear:type"]);
    assert_eq!(
        faults(Vec::<Size>::from_json(r#"["big", "200x300", {"width": 1}]"#)),
        ["[0]:type", "[1].width:max", "[1]:assert", "[2]:type"]
    );
    assert_eq!(BTreeMap::<Gear, u8>::from_json(r#"{"1": 0}"#).unwrap()[&Gear::Low], 0);
    assert_eq!(Bike::json_schema()["properties"]["size"], serde_json::json!({}));
}

//! What `json_schema()` writes.

use crate::support::judge;
use pipewright::prelude::*;
use serde_json::{Value, json};
use std::{borrow::Cow, collections::BTreeSet};

fn properties<T: Schema>() -> Value {
    let schema = T::json_schema();
    judge(&schema);
    schema["properties"].clone()
}

#[test]
fn doc_comments_are_descriptions() {
    /// An "order".
    ///
    ///     indented
    #[derive(Schema)]
    struct Order {
        /// Overrides the type's.
        first: Id,
        second: Option<Id>,
        #[doc = concat!("From a ", "macro.")]
        third: bool,
    }
    /** An id. */
    #[derive(Schema)]
    struct Id(String);

    let schema = Order::json_schema();
    assert_eq!((&schema["title"], &schema["description"]), (&json!("Order"), &json!("An \"order\".\n\n    indented")));
    assert_eq!(
        properties::<Order>(),
        json!({
            "first": {"type": "string", "description": "Overrides the type's."},
            "second": {"type": ["string", "null"], "description": "An id."},
            "third": {"type": "boolean", "description": "From a macro."},
        })
    );
}

#[test]
fn what_cannot_be_expressed_is_left_out() {
    fn parse_length<'de, D: serde::Deserializer<'de>>(input: D) -> Result<String, D::Error> {
        <u8 as serde::Deserialize>::deserialize(input).map(|length| "x".repeat(length.into()))
    }
    #[derive(Schema)]
    struct Form<'a> {
        #[rules(trim, credit_card, check = |_| Ok(()), assert(it != "x"), when(this.count > 1, min = 3))]
        card: &'a str,
        #[rules(same_as = card)]
        again: &'a str,
        #[serde(borrow)]
        #[rules(max = this.count)]
        note: Cow<'a, str>,
        #[rules(coerce, clamp(1, 2), max = f64::INFINITY)]
        ratio: f64,
        #[serde(deserialize_with = "parse_length")]
        #[rules(min = 3)]
        filler: String,
        #[rules(opaque)]
        timeout: Option<std::time::Duration>,
        #[rules(opaque)]
        count: u8,
    }
    let (text, any) = (json!({"type": "string"}), json!({}));
    assert_eq!(
        properties::<Form>(),
        json!({"card": text, "again": text, "note": text, "ratio": {"type": "number"}, "filler": any, "timeout": any, "count": any})
    );
    assert_eq!(Form::json_schema()["required"], json!(["card", "again", "note", "ratio", "filler", "count"]));
}

#[test]
fn constant_defaults_are_written_and_functions_are_not_called() {
    const RATIO: f32 = 0.1;
    fn secret() -> String {
        unreachable!()
    }
    #[derive(Schema)]
    struct Settings {
        #[rules(default = "localhost")]
        host: String,
        #[rules(default = RATIO, max = RATIO)]
        ratio: f32,
        #[serde(default)]
        tags: BTreeSet<bool>,
        #[serde(default = "secret")]
        token: String,
    }
    assert_eq!(
        properties::<Settings>(),
        json!({
            "host": {"type": ["string", "null"], "default": "localhost"},
            "ratio": {"type": ["number", "null"], "minimum": -3.4028235e38, "maximum": 0.1, "default": 0.1},
            "tags": {"type": "array", "items": {"type": "boolean"}, "uniqueItems": true, "default": []},
            "token": {"type": "string"},
        })
    );
    assert_eq!(Settings::json_schema().get("required"), None);
}

#[test]
fn a_type_with_a_context_or_no_parser_has_a_schema() {
    struct Plan(usize);
    #[derive(Schema)]
    #[rules(context = Plan, validate_only)]
    struct Team<'a, T> {
        #[rules(min = 1, assert(it.len() <= ctx.0))]
        members: &'a [T],
    }
    let members = json!({"members": {"type": "array", "items": {"type": "boolean"}, "minItems": 1}});
    assert_eq!(Team::<bool>::json_schema()["properties"], members);
    assert_eq!(Vec::<Team<bool>>::json_schema_with(&Plan(1))["items"]["properties"], members);
}

#[test]
fn types_of_one_name_stay_apart() {
    mod other {
        #[derive(pipewright::Schema)]
        pub struct Größe(Vec<Größe>);
    }
    #[derive(Schema)]
    struct Größe {
        own: Option<Box<Größe>>,
        other: other::Größe,
    }
    let schema = Größe::json_schema();
    assert_eq!(schema["$defs"].as_object().unwrap().keys().collect::<Vec<_>>(), ["Gr__e", "Gr__e2"]);
    assert!(judge(&schema).is_valid(&json!({"own": {"other": [[]]}, "other": []})));
    assert!(!judge(&schema).is_valid(&json!({"own": [], "other": []})));
}

#[test]
fn a_schema_does_not_double_at_every_level() {
    #[derive(Schema)]
    struct Two<T>(T, T);
    type Sixteen<T> = Two<Two<Two<Two<T>>>>;
    let schema = Sixteen::<Sixteen<Sixteen<Sixteen<Sixteen<bool>>>>>::json_schema();
    assert!(schema.to_string().len() < 100_000, "{}", schema.to_string().len());
}

#[test]
fn many_flattened_options_stay_small_and_refuse_nothing_valid() {
    macro_rules! options {
        ($($name:ident)*) => {
            $(#[derive(Schema)] #[allow(non_camel_case_types)] struct $name { $name: bool })*
            #[derive(Schema)]
            #[serde(deny_unknown_fields)]
            struct All { $(#[serde(flatten)] $name: Option<$name>),* }
        };
    }
    options!(a b c d e f g h i j k l m n o p);
    let (schema, document) = (All::json_schema(), json!({"a": true, "p": false}));
    assert!(schema.to_string().len() < 1_000_000);
    assert!(All::from_value(&document).is_ok() && judge(&schema).is_valid(&document));
}

#[test]
fn types_that_hold_themselves_directly_have_a_schema() {
    #[derive(Schema)]
    #[serde(tag = "t")]
    enum Wrapped {
        Again(Box<Wrapped>),
        End,
    }
    #[derive(Schema)]
    enum Never {}
    assert!(judge(&Wrapped::json_schema()).is_valid(&json!({"t": "End"})));
    assert!(!judge(&Never::json_schema()).is_valid(&json!("")));
}

#[test]
fn types_of_other_crates_have_their_formats() {
    type Dates = (chrono::NaiveDate, chrono::DateTime<chrono::Utc>, jiff::civil::Date, jiff::Timestamp);
    type Others = (uuid::Uuid, url::Url, std::net::Ipv6Addr, rust_decimal::Decimal, rust_decimal::Decimal);
    let (date, instant) = ("2024-02-29", "2024-02-29T08:30:00Z");
    let good =
        json!([[date, instant, date, instant], [uuid::Uuid::nil().to_string(), "https://h/", "::1", 1.5, "1.5"]]);
    let schema = <(Dates, Others)>::json_schema();
    let (theirs, ours) = (judge(&schema), pipewright::dynamic::Validator::from_json_schema(&schema).unwrap());
    assert!(<(Dates, Others)>::from_value(&good).is_ok() && theirs.is_valid(&good) && ours.is_valid(&good));
    for (group, index) in [(0, 0), (0, 1), (0, 2), (0, 3), (1, 0), (1, 1), (1, 2)] {
        let mut bad = good.clone();
        bad[group][index] = json!("x");
        assert!(!theirs.is_valid(&bad) && !ours.is_valid(&bad), "{bad}");
    }
}

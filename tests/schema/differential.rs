//! For types without rules, `from_json` gives what serde_json gives.

use crate::documents::{Mutator, rounds};
use pipewright::{Parse, prelude::*};
use rand::RngExt;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};
use std::{
    collections::{BTreeMap, BTreeSet, VecDeque},
    fmt::Debug,
    net::IpAddr,
    num::NonZero,
    path::PathBuf,
    sync::Arc,
};

/// Whether all that is wrong is that an array stands for a struct, which only serde allows.
fn has_array_for_struct(errors: &Errors, document: &Value) -> bool {
    errors.iter().all(|error| {
        error.message().contains("must be an object") && document.pointer(&error.pointer()).is_some_and(has_array)
    })
}

fn has_array(value: &Value) -> bool {
    value.is_array() || value.as_object().is_some_and(|object| object.values().any(has_array))
}

/// In places serde takes a variant's index, or `{"Name": null}`, as a tag. Here a tag is text.
fn has_odd_tag(value: &Value) -> bool {
    let mut inner =
        value.as_object().into_iter().flat_map(|object| object.values()).chain(value.as_array().into_iter().flatten());
    value["t"].is_u64() || value["t"].is_object() || inner.any(has_odd_tag)
}

fn agree<T: DeserializeOwned + for<'de> Parse<'de> + Debug + PartialEq>(samples: Value) {
    let samples = samples.as_array().unwrap();
    samples.iter().for_each(|sample| drop(T::from_value(sample).unwrap()));
    let mut mutator = Mutator::new(samples);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..rounds(1500) {
        let mut document = Mutator::pick(&mut mutator.rng, samples);
        (0..mutator.rng.random_range(0..3)).for_each(|_| mutator.mutate(&mut document));
        if has_odd_tag(&document) {
            continue;
        }
        let text = mutator.spell(&document);
        let ours = T::from_json(&text);
        match (&ours, serde_json::from_str::<T>(&text)) {
            (Ok(ours), Ok(theirs)) if *ours == theirs => accepted += 1,
            (Err(_), Err(_)) => refused += 1,
            (Err(errors), Ok(_)) if has_array_for_struct(errors, &document) => {}
            (ours, theirs) => panic!("{text}\nours: {ours:?}\nserde_json: {theirs:?}"),
        }
        let compact = document.to_string();
        let from_text = T::from_json(&compact);
        // Other people's `Deserialize` may itself tell one format from another.
        if !from_text.as_ref().is_err_and(|errors| errors.to_string().contains("is not valid: expected")) {
            assert_eq!(T::from_value(&document), from_text, "{compact}");
        }
        let garbled = mutator.garble(&text);
        if let Err(errors) = T::from_json(&garbled) {
            assert!(errors.iter().all(|error| error.location().is_some()), "{garbled}: {errors:?}");
        } else {
            assert!(serde_json::from_str::<serde::de::IgnoredAny>(&garbled).is_ok(), "{garbled}");
        }
    }
    assert!(accepted > 200 && refused > 100, "{accepted} accepted, {refused} refused");
}

macro_rules! types {
    ($($item:item)*) => {$(#[derive(Debug, PartialEq, Deserialize, Schema)] $item)*};
}

types! {
    #[derive(Default)]
    struct Point { x: u8, y: Option<i8> }
    struct Unit;
    struct Newtype(Option<u8>);
    struct Pair(u8, #[serde(skip)] bool, #[serde(default)] String);
    #[serde(transparent)]
    struct Transparent { inner: Option<u8>, #[serde(skip)] other: u8 }
    #[derive(Eq, PartialOrd, Ord)]
    #[serde(rename_all = "SCREAMING-KEBAB-CASE")]
    enum Colour { DarkRed, #[serde(alias = "azure")] Blue, #[serde(skip_deserializing)] Hidden }
}

#[test]
fn field_types() {
    agree::<(bool, char, i64, u128, f32, f64, NonZero<u8>, (), PathBuf, IpAddr)>(json!([[
        true, "é", -1, 2, 0.1, 3, 4, null, "a/b", "::1"
    ]]));
    agree::<(VecDeque<Box<u8>>, [Arc<str>; 2], BTreeSet<i16>, Value, Option<Option<u8>>)>(
        json!([[[1], ["a", "b"], [2, 2], {"k": [1]}, 1]]),
    );
    agree::<(BTreeMap<i8, u8>, BTreeMap<bool, u8>, BTreeMap<Colour, u8>)>(
        json!([[{"-1": 1}, {"true": 2}, {"DARK-RED": 3}]]),
    );
}

#[test]
fn structs_of_every_kind() {
    types!(
        struct All {
            unit: Unit,
            newtype: Newtype,
            pair: Pair,
            transparent: Transparent,
            boxed: Box<Option<u8>>,
        }
    );
    agree::<All>(json!([{"unit": null, "newtype": 1, "pair": [1, "a"], "transparent": 2, "boxed": 3}]));
}

#[test]
fn names_and_defaults() {
    fn seven() -> u8 {
        7
    }
    types! {
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        struct Named {
            first_name: String,
            #[serde(rename(serialize = "out", deserialize = "in\"put"))] renamed: Colour,
            #[serde(default = "seven", alias = "other")] with_default: u8,
            #[serde(default, skip_serializing_if = "Vec::is_empty")] list: Vec<Filled>,
            #[serde(skip_deserializing, default = "seven")] skipped: u8,
        }
        #[serde(default)]
        struct Filled { a: u8, #[serde(default)] b: u8, #[serde(skip)] c: u8 }
    }
    impl Default for Filled {
        fn default() -> Self {
            Self { a: 1, b: 2, c: 3 }
        }
    }
    agree::<Named>(json!([
        {"firstName": "a", "in\"put": "azure", "withDefault": 1, "list": [{"a": 5, "b": 6, "c": 7}]},
        {"firstName": "skipped", "in\"put": "BLUE", "other": 2},
    ]));
}

#[test]
fn every_case_convention() {
    macro_rules! conventions {
        ($($case:literal)*) => {$({
            #[derive(Debug, PartialEq, serde::Serialize, Schema)]
            #[serde(rename_all = $case, rename_all_fields = $case)]
            enum Cased { HTTPReply2Go { _a_b2__c: u8, r#type: u8 } }
            let value = Cased::HTTPReply2Go { _a_b2__c: 1, r#type: 2 };
            assert_eq!(Cased::from_json(&serde_json::to_string(&value).unwrap()), Ok(value));
        })*};
    }
    #[allow(non_snake_case)]
    {
        conventions!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE");
    }
}

#[test]
fn conversions() {
    mod halved {
        pub fn deserialize<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Option<u8>, D::Error> {
            Ok(<Option<u8> as serde::Deserialize>::deserialize(input)?.map(|whole| whole / 2))
        }
    }
    types! {
        struct Converted {
            #[serde(with = "halved")] a: Option<u8>,
            #[serde(default, deserialize_with = "halved::deserialize")] b: Option<u8>,
            sum: Sum,
            odd: Odd,
        }
        #[serde(from = "Option<Point>")]
        struct Sum(u8);
        #[serde(try_from = "u8")]
        struct Odd(u8);
    }
    impl From<Option<Point>> for Sum {
        fn from(point: Option<Point>) -> Self {
            Self(point.unwrap_or_default().x)
        }
    }
    impl TryFrom<u8> for Odd {
        type Error = &'static str;

        fn try_from(number: u8) -> Result<Self, Self::Error> {
            if number % 2 == 1 { Ok(Self(number)) } else { Err("it is even") }
        }
    }
    agree::<Converted>(json!([{"a": 4, "b": 6, "sum": {"x": 1}, "odd": 3}]));
}

types! {
    #[serde(rename_all_fields = "UPPERCASE")]
    enum External { Unit, Newtype(Option<u8>), Tuple(u8, bool), Struct { a: u8 }, #[serde(rename_all = "lowercase")] Own { b: Point } }
    #[serde(tag = "t")]
    enum Internal { Unit, Newtype(Point), Map(BTreeMap<String, u8>), Nested(External), Struct { a: u8 }, #[serde(other)] Other }
    #[serde(tag = "t", content = "c")]
    enum Adjacent { Unit, #[serde(alias = "N")] Newtype(Option<u8>), Tuple(u8, bool), Struct { a: Option<u8> } }
    #[serde(untagged)]
    enum Untagged { Unit, Number(u8), Tuple(u8, bool), List(Vec<Untagged>), Struct { a: u8, b: Option<bool> }, Text(String) }
}

#[test]
fn external_tags() {
    agree::<External>(
        json!(["Unit", {"Unit": null}, {"Newtype": 1}, {"Tuple": [1, true]}, {"Struct": {"A": 1}}, {"Own": {"b": {"x": 1}}}]),
    );
}

#[test]
fn internal_tags() {
    agree::<Internal>(json!([
        {"t": "Unit"}, {"t": "Newtype", "x": 1}, {"t": "Map", "k": 1}, {"t": "Nested", "Newtype": 1}, {"t": "Struct", "a": 1},
    ]));
    types!(
        #[serde(tag = "t", deny_unknown_fields)]
        enum Strict {
            Unit,
            Newtype(Point),
            Struct { a: u8 },
        }
    );
    agree::<Strict>(json!([{"t": "Unit"}, {"t": "Newtype", "x": 1}, {"t": "Struct", "a": 1}]));
}

#[test]
fn adjacent_tags() {
    agree::<Adjacent>(
        json!([{"t": "Unit"}, {"t": "N", "c": 1}, {"t": "Tuple", "c": [1, true]}, {"t": "Struct", "c": {"a": 1}}]),
    );
    types!(
        #[serde(tag = "t", content = "c", deny_unknown_fields)]
        enum Strict {
            Unit,
            Struct {
                a: u8,
            },
            #[serde(other)]
            Other,
        }
    );
    agree::<Strict>(json!([{"t": "Unit"}, {"t": "Struct", "c": {"a": 1}}]));
}

#[test]
fn no_tags() {
    agree::<Untagged>(json!([null, [1, true], [1, ["a"]], {"a": 1, "b": true}]));
    types!(
        #[serde(tag = "t")]
        enum Mixed {
            A {
                a: u8,
            },
            #[serde(untagged)]
            Text(String),
            #[serde(untagged)]
            Point(Point),
        }
    );
    agree::<Mixed>(json!([{"t": "A", "a": 1}, "a", {"x": 1}]));
}

#[test]
fn flattened_structs_and_maps() {
    types! {
        struct Middle { m: u8, #[serde(flatten)] point: Point }
        struct Outer {
            id: u8,
            #[serde(flatten)] point: Point,
            #[serde(flatten)] pair: Option<Extra>,
            #[serde(flatten)] unit: (),
            #[serde(flatten)] rest: BTreeMap<String, Value>,
        }
        struct Extra { e: u8 }
        struct Deep { #[serde(flatten)] middle: Box<Middle>, #[serde(flatten)] rest: BTreeMap<String, u8> }
        #[serde(deny_unknown_fields)]
        struct Strict { id: u8, #[serde(flatten)] point: Point }
    }
    agree::<Outer>(json!([{"id": 1, "x": 2, "y": 3, "e": 4, "k": [5]}]));
    agree::<Deep>(json!([{"m": 1, "x": 2, "k": 3}]));
    agree::<Strict>(json!([{"id": 1, "x": 2, "y": 3}]));
}

#[test]
fn flattened_enums() {
    types!(
        struct With<T> {
            id: u8,
            #[serde(flatten)]
            choice: T,
            #[serde(flatten)]
            rest: BTreeMap<String, Value>,
        }
    );
    agree::<With<External>>(json!([{"id": 1, "Newtype": 1, "k": 2}, {"id": 1, "Struct": {"A": 1}}]));
    agree::<With<Internal>>(json!([{"id": 1, "t": "Struct", "a": 1}, {"id": 1, "t": "Map", "k": 1}]));
    agree::<With<Adjacent>>(json!([{"id": 1, "t": "N", "c": 1}, {"id": 1, "t": "Unit", "k": 1}]));
    agree::<With<Untagged>>(json!([{"id": 1, "a": 1, "b": true}]));
}

#[test]
fn opaque_fields() {
    #[derive(Debug, PartialEq, Deserialize, Schema)]
    struct Opaque<T>(#[rules(opaque)] T);
    agree::<Opaque<(External, Internal, Adjacent, Pair, Unit, BTreeMap<i8, f32>)>>(json!([
        [{"Tuple": [1, true]}, {"t": "Newtype", "x": 1}, {"t": "N", "c": 1}, [1], null, {"1": 0.5}],
    ]));
}

//! The export takes what the derive takes, with the jsonschema crate as the judge.

use crate::support::{Mutator, judge, rounds};
use pipewright::{Parse, dynamic::Validator, prelude::*};
use serde_json::{Value, json};
use std::{
    collections::{BTreeMap, HashMap},
    net::IpAddr,
    num::NonZero,
};

#[track_caller]
fn agrees<T: for<'de> Parse<'de> + 'static>(samples: Value) {
    let (schema, samples) = (T::json_schema(), samples.as_array().unwrap());
    let (judge, loaded) = (judge(&schema), Validator::from_json_schema(&schema).unwrap());
    for sample in samples {
        assert_eq!(T::from_value(sample).err(), None, "{sample}");
    }
    let others = crate::other_judges::<T>();
    let mut refused = 0;
    for document in samples.iter().cloned().chain(Mutator::new(samples).take(rounds(1000))) {
        let (errors, verdict) = (T::from_value(&document).err(), judge.is_valid(&document));
        assert_eq!(verdict, errors.is_none(), "{document}\n{errors:?}\n{schema}");
        assert_eq!(loaded.is_valid(&document), verdict, "{document}\n{schema}");
        others.iter().for_each(|other| assert_eq!(other.is_valid(&document), verdict, "{document}\n{schema}"));
        refused += usize::from(errors.is_some());
    }
    assert!(refused > 30, "only {refused} documents were refused");
}

#[derive(Schema)]
struct Point {
    #[rules(min = 1)]
    x: u8,
    y: Option<i8>,
}

#[derive(Schema)]
#[serde(deny_unknown_fields)]
struct Label {
    #[rules(min = 2)]
    text: String,
}

#[test]
fn integer_ranges() {
    type Small = (u8, i8, u16, i16, u32, i32, NonZero<u8>, NonZero<i8>);
    agrees::<Small>(json!([
        [255, 127, 65535, 32767, u32::MAX, i32::MAX, 1, -1],
        [0, -128, 0, -32768, 0, i32::MIN, 255, 1]
    ]));
    agrees::<(u64, i64, u128, i128, f32, f64)>(json!([[u64::MAX, i64::MIN, u64::MAX, i64::MIN, 3e38, 1e300]]));
}

#[test]
fn rules_on_numbers_and_lists() {
    const MOST: usize = 3;
    #[derive(Schema)]
    struct Sizes {
        #[rules(min = 18, max = 100 + 20)]
        age: u8,
        #[rules(gt = 0, lt = 2.5, multiple_of = 0.25, finite)]
        ratio: f64,
        #[rules(gt = -3, max = 1000, multiple_of = 2)]
        even: Option<i8>,
        #[rules(one_of = [1, 2, 255])]
        choice: Option<u8>,
        #[rules(gt = 0, max = MOST, unique, each(max = 2, each(min = 1)))]
        rows: Vec<Vec<u8>>,
        #[rules(required, len = 2, each(required))]
        pair: Option<Vec<Option<bool>>>,
        #[rules(lt = 3, keys(len = 1), each(min = 5))]
        map: BTreeMap<String, u8>,
        array: [char; 2],
    }
    let rest = |mut sample: Value| {
        let common = json!({"pair": [true, false], "map": {"a": 5, "b": 255}, "array": ["a", "é"]});
        sample.as_object_mut().unwrap().extend(common.as_object().unwrap().clone());
        sample
    };
    agrees::<Sizes>(json!([
        rest(json!({"age": 18, "ratio": 0.25, "even": -2, "choice": 2, "rows": [[1]]})),
        rest(json!({"age": 120, "ratio": 2, "even": 126, "rows": [[1, 2], [], [3]]})),
    ]));
}

#[test]
fn rules_on_text() {
    const COLOURS: &[&str] = &["red", "blue"];
    #[derive(Schema)]
    struct Texts {
        #[rules(min = 2, max = 4, pattern = r"^\w+$")]
        word: Option<String>,
        #[rules(starts_with = "a.", contains = '+', ends_with = "(z)")]
        parts: Option<String>,
        #[rules(ascii)]
        ascii: Option<String>,
        #[rules(alphanumeric)]
        letters: Option<Box<str>>,
        #[rules(phone)]
        phone: Option<String>,
        #[rules(url)]
        url: Option<String>,
        #[rules(ip)]
        ip: Option<String>,
        #[rules(date)]
        date: Option<String>,
        #[rules(one_of = COLOURS)]
        colour: Option<String>,
        address: Option<IpAddr>,
    }
    agrees::<Texts>(json!([
        {"word": "ab_1", "parts": "a.+(z)", "ascii": "a~", "letters": "é7"},
        {"phone": "+123456789012345", "url": "HTTP://u@h:1/", "ip": "::1", "note": "ftp://h"},
        {"url": "https://h", "ip": "10.0.0.25", "date": "2024-02-29", "note": "http://u@:80"},
        {"colour": "red", "address": "10.0.0.1", "note": "http:///path"},
    ]));
}

#[test]
fn aliases_and_defaults() {
    #[derive(Schema)]
    #[serde(rename_all = "camelCase", deny_unknown_fields)]
    struct Settings {
        #[serde(alias = "login", alias = "user")]
        user_name: String,
        #[serde(alias = "p", default)]
        port: u16,
        #[rules(default = 3, max = 9)]
        retries: u8,
        #[serde(default)]
        #[rules(min = 1)]
        hosts: Vec<bool>,
        #[rules(default, pattern = "^a")]
        prefix: String,
        #[serde(skip)]
        cache: u8,
        #[rules(skip)]
        unchecked: Option<Point>,
    }
    agrees::<Settings>(json!([
        {"userName": "a", "port": 1, "hosts": [true], "prefix": "a", "unchecked": {"x": 0}},
        {"login": "a", "p": 1, "retries": 9, "hosts": [true], "prefix": "ab"},
        {"user": "a", "retries": null, "hosts": [true], "prefix": "a"},
    ]));
}

#[test]
fn structs_of_every_kind() {
    #[derive(Schema)]
    struct Unit;
    #[derive(Schema)]
    #[rules(max = 9)]
    struct Digit(Option<u8>);
    #[derive(Schema)]
    #[serde(transparent)]
    struct Clear(Option<bool>);
    #[derive(Schema)]
    struct Pair(Digit, #[rules(default = 1)] u8, #[serde(default)] bool);
    #[derive(Default, Schema)]
    #[serde(default)]
    struct Loose {
        a: u8,
        #[rules(min = 1)]
        b: u8,
    }
    #[derive(Schema)]
    #[serde(from = "Point")]
    struct Converted(u8);
    impl From<Point> for Converted {
        fn from(point: Point) -> Self {
            Self(point.x)
        }
    }
    #[derive(Schema)]
    struct All {
        unit: Unit,
        digit: Digit,
        clear: Clear,
        pair: Pair,
        loose: Valid<Loose>,
        converted: Converted,
        any: Value,
    }
    agrees::<All>(json!([
        {"unit": null, "digit": 9, "clear": true, "pair": [1, 2, true], "loose": {"a": 1, "b": 1}, "converted": {"x": 1}, "any": 1},
        {"unit": null, "digit": null, "pair": [1], "loose": {"b": 1}, "converted": {"x": 1}, "any": null},
    ]));
}

#[test]
fn map_keys() {
    #[derive(PartialEq, Eq, Hash, Schema)]
    enum Side {
        Left,
        Right,
    }
    #[derive(PartialEq, Eq, Hash, Schema)]
    struct Floor(#[rules(min = -12, max = 1203)] i32);
    agrees::<(HashMap<Side, u8>, HashMap<bool, u8>, HashMap<u8, u8>)>(json!([[{"Left": 1}, {"true": 1}, {"255": 1}]]));

    let floors = judge(&HashMap::<Floor, ()>::json_schema());
    let (bytes, signed) = (judge(&HashMap::<u8, ()>::json_schema()), judge(&HashMap::<i16, ()>::json_schema()));
    for key in (-1300..1300).chain([-32769, -32768, 32767, 32768]) {
        let document = json!({key.to_string(): null});
        assert_eq!(floors.is_valid(&document), (-12..=1203).contains(&key), "{key}");
        assert_eq!(bytes.is_valid(&document), u8::try_from(key).is_ok(), "{key}");
        assert_eq!(signed.is_valid(&document), i16::try_from(key).is_ok(), "{key}");
    }
    let wide = judge(&HashMap::<u64, ()>::json_schema());
    assert!(
        wide.is_valid(&json!({"18446744073709551615": null})) && !wide.is_valid(&json!({"18446744073709551616": null}))
    );
}

/// An enum with a variant of each kind, under the given serde attributes.
macro_rules! shapes {
    ($name:ident $($attribute:tt)*) => {
        #[derive(Schema)]
        #[serde($($attribute)*)]
        enum $name {
            /// Nothing at all.
            Empty,
            #[serde(alias = "Dot")]
            At(Point),
            Named(Label),
            Circle {
                #[rules(gt = 0)]
                radius: f64,
            },
            #[serde(skip)]
            Hidden,
        }
    };
}
shapes!(External);
shapes!(Internal tag = "t");
shapes!(ClosedInternal tag = "t", deny_unknown_fields);
shapes!(Adjacent tag = "t", content = "c");
shapes!(ClosedAdjacent tag = "t", content = "c", deny_unknown_fields);
shapes!(Untagged untagged);

fn internal() -> Value {
    json!([{"t": "Empty"}, {"t": "At", "x": 1}, {"t": "Dot", "x": 1, "y": 2}, {"t": "Named", "text": "ab"}, {"t": "Circle", "radius": 1}])
}

fn adjacent() -> Value {
    json!([{"t": "Empty"}, {"t": "Dot", "c": {"x": 1}}, {"t": "Named", "c": {"text": "ab"}}, {"t": "Circle", "c": {"radius": 1}}])
}

#[test]
fn enums_with_every_tagging() {
    agrees::<External>(
        json!(["Empty", {"At": {"x": 1}}, {"Dot": {"x": 1}}, {"Named": {"text": "ab"}}, {"Circle": {"radius": 1}}]),
    );
    agrees::<Internal>(internal());
    agrees::<ClosedInternal>(internal());
    agrees::<Adjacent>(adjacent());
    agrees::<ClosedAdjacent>(adjacent());
    agrees::<Untagged>(json!([null, {"x": 1}, {"text": "ab"}, {"radius": 1}]));
}

#[test]
fn other_and_untagged_variants() {
    #[derive(Schema)]
    #[serde(tag = "t", content = "c")]
    enum Open {
        Maybe(Option<u8>),
        Pair(u8, bool),
        #[serde(other)]
        Unknown,
    }
    #[derive(Schema)]
    #[serde(tag = "t")]
    enum Mixed {
        Counts(BTreeMap<String, u8>),
        Nested(External),
        #[serde(untagged)]
        Number(u8),
    }
    agrees::<Open>(json!([{"t": "Maybe"}, {"t": "Maybe", "c": 1}, {"t": "Pair", "c": [1, true]}, {"t": "new"}]));
    agrees::<Mixed>(
        json!([{"t": "Counts", "a": 1}, {"t": "Nested", "At": {"x": 1}}, {"t": "Nested", "Empty": null}, 7]),
    );
}

#[derive(Schema)]
struct Open<T> {
    id: u8,
    #[serde(flatten)]
    rest: T,
}

#[derive(Schema)]
#[serde(deny_unknown_fields)]
struct Closed<T> {
    id: u8,
    #[serde(flatten)]
    rest: T,
}

#[track_caller]
fn agrees_flattened<T: for<'de> Parse<'de> + 'static>(mut samples: Value) {
    samples.as_array_mut().unwrap().iter_mut().for_each(|sample| sample["id"] = json!(1));
    agrees::<Open<T>>(samples.clone());
    agrees::<Closed<T>>(samples);
}

#[test]
fn flattened_structs_maps_and_options() {
    agrees_flattened::<Point>(json!([{"x": 1, "y": 2}]));
    agrees_flattened::<Label>(json!([{"text": "ab"}]));
    agrees_flattened::<BTreeMap<String, bool>>(json!([{"a": true}]));
    agrees_flattened::<Value>(json!([{"a": true}]));
    agrees::<Open<Option<Point>>>(json!([{"id": 1, "x": 1, "y": 2}, {"id": 1}]));
    agrees_flattened::<Option<Label>>(json!([{"text": "ab"}, {}]));
}

#[test]
fn flattened_enums() {
    agrees_flattened::<Internal>(json!([{"t": "Empty"}, {"t": "At", "x": 1}, {"t": "Circle", "radius": 1}]));
    agrees_flattened::<ClosedInternal>(internal());
    agrees_flattened::<ClosedAdjacent>(adjacent());
    agrees_flattened::<Untagged>(json!([{"x": 1}, {"text": "ab"}, {"radius": 1}]));
    agrees::<Closed<External>>(
        json!([{"id": 1, "Empty": null}, {"id": 1, "At": {"x": 1}}, {"id": 1, "Named": {"text": "ab"}}]),
    );
}

#[test]
fn several_flattened_fields() {
    #[derive(Schema)]
    struct Several {
        #[serde(flatten)]
        label: Option<Label>,
        #[serde(flatten)]
        shape: Adjacent,
        #[serde(flatten)]
        point: Point,
    }
    #[derive(Schema)]
    struct Extra {
        #[serde(flatten)]
        point: Point,
        #[serde(flatten)]
        #[rules(keys(starts_with = "x-"), each(min = 2))]
        others: HashMap<String, String>,
    }
    agrees_flattened::<Several>(
        json!([{"text": "ab", "t": "Empty", "x": 1}, {"t": "At", "c": {"x": 1}, "x": 1, "y": 1}]),
    );
    agrees::<Extra>(json!([{"x": 1, "y": 1, "x-a": "ab"}, {"x": 1}]));
}

#[test]
fn recursion_and_generics() {
    #[derive(Schema)]
    struct Tree<T, const N: usize> {
        value: T,
        #[rules(max = N)]
        children: Vec<Tree<T, N>>,
        next: Option<Box<Self>>,
    }
    #[derive(Schema)]
    struct Folder {
        entries: Vec<Entry>,
    }
    #[derive(Schema)]
    #[serde(tag = "kind")]
    enum Entry {
        Folder(Folder),
        File(Label),
    }
    agrees::<(Tree<u8, 1>, Tree<bool, 2>)>(json!([[
        {"value": 1, "children": [{"value": 2, "children": []}], "next": {"value": 3, "children": []}},
        {"value": true, "children": [{"value": false, "children": []}, {"value": true, "children": []}]},
    ]]));
    agrees::<Folder>(json!([{"entries": [{"kind": "Folder", "entries": [{"kind": "File", "text": "ab"}]}]}]));
}

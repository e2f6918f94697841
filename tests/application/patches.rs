//! What a patch does beyond a merge and a parse.

use crate::support::faults;
use pipewright::prelude::*;
use std::collections::BTreeMap;

#[test]
fn what_is_not_named_is_not_sanitised_again() {
    #[derive(Clone, Debug, PartialEq, Schema)]
    #[rules(patch)]
    struct Rate {
        #[rules(map(it * 2))]
        own: u8,
        #[rules(default, each(each(map(it * 2))))]
        nested: BTreeMap<String, BTreeMap<String, u8>>,
        #[rules(default)]
        inner: BTreeMap<String, Rate>,
        #[serde(skip)]
        cache: u8,
    }
    let mut rate = Rate::from_json(r#"{"own": 1, "nested": {"a": {"x": 1}}, "inner": {"i": {"own": 1}}}"#).unwrap();
    rate.cache = 7;
    assert_eq!(rate.patched("{}").unwrap(), rate);
    let patched =
        rate.patched(r#"{"nested": {"a": {"y": 3}}, "inner": {"i": {}, "j": {"own": 2}}, "cache": 1}"#).unwrap();
    assert_eq!((patched.own, patched.nested["a"]["x"], patched.nested["a"]["y"]), (2, 2, 6));
    assert_eq!((patched.inner["i"].own, patched.inner["j"].own, patched.cache), (2, 4, 7));
}

#[test]
fn enums_are_replaced_even_under_flatten() {
    #[derive(Clone, Debug, PartialEq, Schema)]
    #[serde(tag = "kind")]
    enum Pay {
        Card { number: u8, name: String },
        Cash,
    }
    #[derive(Clone, Debug, PartialEq, Schema)]
    #[rules(patch)]
    struct Gift {
        text: Option<String>,
    }
    #[derive(Clone, Debug, PartialEq, Schema)]
    #[rules(patch)]
    #[serde(deny_unknown_fields)]
    struct Order {
        qty: u8,
        refund: Pay,
        #[serde(flatten)]
        pay: Pay,
        #[serde(flatten)]
        gift: Option<Gift>,
    }
    let card = Pay::Card { number: 1, name: "a".into() };
    let order = Order { qty: 1, refund: card.clone(), pay: card, gift: None };
    assert_eq!(order.patched(r#"{"qty": 2}"#), Ok(Order { qty: 2, ..order.clone() }));
    assert_eq!(order.patched(r#"{"kind": "Cash"}"#), Ok(Order { pay: Pay::Cash, ..order.clone() }));
    assert_eq!(order.patched(r#"{"text": "hi"}"#).unwrap().gift, Some(Gift { text: Some("hi".into()) }));
    assert_eq!(faults(order.patched(r#"{"refund": {"kind": "Card", "number": 2}}"#)), ["refund.name:required"]);
    assert_eq!(faults(order.patched(r#"{"number": 2, "qtty": 1}"#))[0], "kind:required");
    assert_eq!(faults(order.patched(r#"{"qtty": 1}"#)), ["qtty:unknown_field"]);
}

#[test]
fn the_whole_value_is_validated_and_errors_have_their_places() {
    #[derive(Clone, Debug, Schema)]
    #[rules(patch, context = u8)]
    struct Page<T> {
        #[rules(each(max = *ctx))]
        sizes: Vec<u8>,
        item: T,
    }
    let page = Page { sizes: vec![9], item: BTreeMap::from([(1_u8, true)]) };
    assert_eq!(page.patched_with(r#"{"item": {"2": false}}"#, &9).unwrap().item.len(), 2);
    let errors = page.patched_with("{\n\"item\": {\"2\": 0}}", &5).unwrap_err();
    let places: Vec<_> = errors.iter().map(|error| format!("{} {}", error.location().unwrap(), error.path())).collect();
    assert_eq!(places, ["1:1 sizes[0]", "2:15 item.2"]);
    for (patch, fault) in [
        ("[]", ":type"),
        ("null", ":type"),
        ("{", ":syntax"),
        ("{} x", ":syntax"),
        (r#"{"sizes": [], "sizes": []}"#, "sizes:duplicate_field"),
    ] {
        assert_eq!(faults(page.patched_with(patch, &9)), [fault], "{patch}");
    }
    assert_eq!(faults(page.patched_with(&"{\"x\":".repeat(10_000), &9)), [":limit"]);
}

#[test]
fn keep_null_tells_three_states() {
    #[derive(Debug, PartialEq, Schema)]
    struct Change {
        #[rules(keep_null, trim, min = 2)]
        note: Option<Option<String>>,
    }
    let note = |text| Change::from_json(text).unwrap().note;
    assert_eq!(
        ["{}", r#"{"note": null}"#, r#"{"note": " ab"}"#].map(note),
        [None, Some(None), Some(Some("ab".into()))]
    );
    assert_eq!(faults(Change::from_json(r#"{"note": "a"}"#)), ["note:min"]);
}

#[test]
fn faults_of_reading_and_cleaning_a_nested_struct_are_kept() {
    #[derive(Clone, Debug, Schema)]
    #[rules(patch)]
    #[serde(deny_unknown_fields)]
    struct Inner {
        #[rules(when(true, keys(lower)))]
        map: BTreeMap<String, u8>,
    }
    #[derive(Clone, Debug, Schema)]
    #[rules(patch)]
    struct Outer {
        inner: Inner,
    }
    let outer = Outer::from_json(r#"{"inner": {"map": {"a": 1}}}"#).unwrap();
    assert_eq!(faults(outer.patched(r#"{"inner": {"other": 1}}"#)), ["inner.other:unknown_field"]);
    assert_eq!(faults(outer.patched(r#"{"inner": {"map": {"A": 2}}}"#)), ["inner.map.a:duplicate_field"]);
}

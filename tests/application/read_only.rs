//! No patch changes a `read_only` field.

use crate::support::{faults, for_all};
use pipewright::prelude::*;
use proptest::prelude::*;
use serde::Deserialize;
use serde_json::{Value, json};
use std::{cell::Cell, collections::BTreeMap};

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Schema)]
#[rules(patch)]
#[serde(default)]
struct Line {
    #[rules(read_only)]
    #[serde(alias = "key")]
    id: u8,
    qty: u8,
}

#[derive(Clone, Debug, PartialEq, Schema)]
#[serde(tag = "kind")]
enum Owner {
    User {
        #[rules(read_only, default)]
        user: u8,
    },
}

#[derive(Clone, Debug, PartialEq, Schema)]
#[serde(from = "u8")]
struct Converted(#[rules(read_only)] u8);

impl From<u8> for Converted {
    fn from(number: u8) -> Self {
        Self(number)
    }
}

#[derive(Clone, Debug, PartialEq, Schema)]
#[rules(patch)]
struct Order {
    #[serde(flatten)]
    own: Line,
    #[rules(default)]
    first: Line,
    last: Option<Line>,
    list: Vec<Line>,
    map: BTreeMap<String, Line>,
    #[rules(opaque)]
    opaque: Line,
    converted: Converted,
    #[serde(flatten)]
    owner: Owner,
    #[serde(skip)]
    #[rules(read_only)]
    created: u8,
}

fn order() -> Order {
    let line = Line { id: 7, qty: 1 };
    let (own, first, last, opaque) = (line.clone(), line.clone(), Some(line.clone()), line.clone());
    let (list, map) = (vec![line.clone()], BTreeMap::from([("a".into(), line)]));
    Order { own, first, last, list, map, opaque, converted: Converted(7), owner: Owner::User { user: 7 }, created: 7 }
}

#[test]
fn no_patch_changes_one() {
    const KEYS: [&str; 14] = [
        "id",
        "key",
        "qty",
        "qty",
        "first",
        "last",
        "list",
        "map",
        "a",
        "opaque",
        "converted",
        "kind",
        "user",
        "created",
    ];
    let values = prop::sample::select(vec![json!(null), json!(1), json!(""), json!("User"), json!([]), json!([{}])]);
    let object = |values| {
        prop::collection::vec((prop::sample::select(&KEYS[..]), values), 0..3).prop_map(Value::from_iter).boxed()
    };
    let changes = Cell::new(0);
    for_all(5000, object(values.prop_recursive(2, 8, 3, object).boxed()), |patch| {
        let Ok(new) = order().patched(&patch.to_string()) else { return };
        let lines = [&new.own, &new.first, new.last.as_ref().unwrap(), &new.list[0], &new.map["a"], &new.opaque];
        assert_eq!(lines.map(|line| line.id), [7; 6], "{patch}");
        assert_eq!((&new.converted, &new.owner, new.created), (&Converted(7), &Owner::User { user: 7 }, 7), "{patch}");
        changes.set(changes.get() + usize::from(new != order()));
    });
    assert!(changes.get() > 10, "{changes:?}");
}

#[test]
fn each_way_to_one_is_refused_once() {
    let schema = jsonschema::validator_for(&Order::patch_json_schema()).unwrap();
    for (patch, path) in [
        (json!({"id": 7}), "id"),
        (json!({"key": "x"}), "key"),
        (json!({"first": null}), "first"),
        (json!({"last": {"id": null}}), "last.id"),
        (json!({"list": [{"qty": "x"}]}), "list"),
        (json!({"map": {"a": null}}), "map.a"),
        (json!({"map": {"new": {"id": 1}}}), "map.new.id"),
        (json!({"opaque": {"qty": 2}}), "opaque"),
        (json!({"created": 1}), "created"),
    ] {
        assert_eq!(faults(order().patched(&patch.to_string())), [format!("{path}:read_only")]);
        assert!(!schema.is_valid(&patch), "{patch}");
    }
    assert_eq!(order().patched(r#"{"map": {"new": {"qty": 2}}}"#).unwrap().map["new"], Line { id: 0, qty: 2 });
}

#[test]
fn the_mark_concerns_patches_and_exports_alone() {
    assert_eq!(Line::from_json(r#"{"id": 3}"#).unwrap().id, 3);
    assert_eq!(Line::json_schema()["properties"]["id"]["readOnly"], true);
    assert!(pipewright::dynamic::Validator::from_json_schema(&Line::json_schema()).is_ok());
}

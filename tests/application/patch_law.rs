//! A patch gives what an independent merge followed by a parse gives.

use crate::support::{faults, for_all, objects, one_of};
use pipewright::prelude::*;
use proptest::prelude::*;
use serde::Serialize;
use serde_json::{Value, json};
use std::{cell::Cell, collections::BTreeMap, sync::Arc};

#[derive(Clone, Debug, PartialEq, Serialize, Schema)]
#[rules(patch)]
struct Address {
    #[rules(trim, min = 2)]
    city: String,
    #[rules(default = 1, max = 9)]
    floor: u8,
    note: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Schema)]
#[rules(patch)]
struct Audit {
    by: Option<String>,
    #[rules(default, max = 5)]
    version: u8,
}

#[derive(Clone, Debug, PartialEq, Serialize, Schema)]
enum Plan {
    Free,
    Paid,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Schema)]
#[rules(patch)]
struct Labels(#[rules(each(min = 2))] BTreeMap<String, String>);

#[derive(Clone, Debug, PartialEq, Serialize, Schema)]
#[rules(patch, assert(this.low <= this.high))]
#[serde(rename_all = "camelCase")]
struct Account {
    #[rules(default = 1)]
    low: u8,
    high: u8,
    plan: Plan,
    home: Arc<Address>,
    work_address: Option<Box<Address>>,
    #[rules(default, max = 2)]
    others: BTreeMap<String, Address>,
    #[rules(default, each(each(max = 5)), keys(len = 1))]
    grid: BTreeMap<String, BTreeMap<u8, u8>>,
    #[rules(default, unique, each(lower))]
    tags: Vec<String>,
    #[rules(default)]
    labels: Labels,
    #[rules(default)]
    extra: Value,
    #[serde(flatten)]
    audit: Audit,
}

fn patches() -> BoxedStrategy<Value> {
    let address = || {
        let fields = objects([
            ("city", one_of![" Oslo", "Rome", "Bern", "x", null]),
            ("floor", one_of![2, 3, 4, 10, null]),
            ("note", one_of!["a", null]),
        ]);
        prop_oneof![8 => fields, 1 => one_of![null, 5]].boxed()
    };
    let row = || {
        prop_oneof![4 => objects([("1", one_of![1, 2, 9, null]), ("2", one_of![3, null])]), 1 => one_of![null]].boxed()
    };
    let fields = objects([
        ("low", one_of![0, 7, null, "x"]),
        ("high", one_of![9, 2, null]),
        ("plan", one_of!["Free", "Paid", "Gold", null]),
        ("home", address()),
        ("workAddress", address()),
        ("others", objects([("a", address()), ("b", address()), ("c", address())])),
        ("grid", objects([("a", row()), ("b", row())])),
        ("tags", one_of![["A"], ["a", "A"], [], [null], null]),
        ("labels", one_of![{"a": null}, {"b": "bb"}, {"a": "x"}, null]),
        ("extra", one_of![{"a": {"b": null, "c": 1}}, {"a": null}, [null], 1, null]),
        ("by", one_of!["ann", null]),
        ("version", one_of![1, 6, null]),
        ("unknown", one_of![1, null]),
    ]);
    // With few keys, more patches are valid.
    let thinned = |(fields, kept): (Value, u16)| {
        let entries = fields.as_object().unwrap().clone().into_iter().enumerate();
        entries.filter(|(index, _)| kept >> index & 1 == 1).map(|(_, entry)| entry).collect()
    };
    (fields, any::<u16>()).prop_map(thinned).boxed()
}

#[test]
fn a_patch_is_a_merge_and_a_parse() {
    let start = json!({
        "high": 5, "plan": "Free", "home": {"city": "Oslo", "note": "n"}, "others": {"a": {"city": "Rome", "floor": 3}},
        "grid": {"a": {"1": 1}}, "labels": {"a": "aa"}, "extra": {"a": {"b": 1}},
    });
    let (schema, applied) = (jsonschema::validator_for(&Account::patch_json_schema()).unwrap(), Cell::new(0));
    for_all(1500, prop::collection::vec(patches(), 3), |patches| {
        let mut account = Account::from_value(&start).unwrap();
        for patch in patches {
            let mut merged = json!(account);
            json_patch::merge(&mut merged, &patch);
            let (found, expected) = (account.patched(&patch.to_string()), Account::from_value(&merged));
            assert_eq!(found.as_ref().ok(), expected.as_ref().ok(), "{patch} on {account:?}: {found:?}");
            assert!(found.is_err() || schema.is_valid(&patch), "{patch}");
            let [mut found_faults, mut expected_faults] = [found.clone(), expected].map(faults);
            found_faults.sort();
            expected_faults.sort();
            assert_eq!(found_faults, expected_faults, "{patch} on {account:?}");
            applied.set(applied.get() + usize::from(found.is_ok()));
            account = found.unwrap_or(account);
        }
    });
    assert!(applied.get() > 1000, "{applied:?}");
}

#[test]
fn the_schema_of_a_patch_refuses_what_no_value_could_take() {
    let schema = jsonschema::validator_for(&Account::patch_json_schema()).unwrap();
    for patch in [
        json!({"high": null}),
        json!({"plan": "Gold"}),
        json!({"home": {"city": null}}),
        json!({"home": null}),
        json!({"others": {"a": {"floor": 10}}}),
        json!({"tags": [null]}),
        json!({"version": 6}),
        json!({"grid": {"ab": {}}}),
    ] {
        assert!(!schema.is_valid(&patch), "{patch}");
    }
    assert!(!Account::patch_json_schema().to_string().contains("\"default\""));
}

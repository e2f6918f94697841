//! Files as release 0.1 wrote them. Every later release has to read them as here, so they are never edited.

use crate::support::{faults, judge};
use pipewright::{Catalog, dynamic::Validator};
use serde_json::{Value, json};

pub const SPEC: &str = include_str!("stored/0.1-spec.json");
pub const DERIVED: &str = include_str!("stored/0.1-derived.json");
pub const CATALOG: &str = include_str!("stored/0.1-catalog.json");

fn load(text: &str) -> Validator {
    let schema: Value = text.parse().unwrap();
    judge(&schema);
    Validator::from_json_schema(&schema).unwrap()
}

#[test]
fn the_schema_of_a_spec() {
    let validator = load(SPEC);
    assert_eq!(
        validator.parse(json!({
            "name": " ada lovelace ", "code": 7, "ratio": "1.005", "pairs": ["a", "1"], "secret": "s", "again": "s",
            "prices": {"eur": 2}, "id": "42", "x-id": "1", "x-note": 1, "styles": ["a b", "a b", "a b", "A B"], "stray": 1,
        })),
        Ok(json!({
            "name": "Ada Lov…", "code": "007.", "ratio": 1.01, "pairs": ["a", 1], "secret": "s", "again": "s", "tries": 3,
            "prices": {"EUR": 2}, "id": 42, "x-id": 1, "x-note": "1", "styles": ["aB", "a_b", "a-b", "A b"],
        }))
    );
    let bad = json!({"name": "", "pairs": ["a"], "secret": "s", "again": "t", "id": [], "all": "!", "size": 7, "tags": [1, 1]});
    let expected = "again:same_as all:alphanumeric all:contains all:credit_card all:date all:date_time all:duration \
        all:email all:email all:ends_with all:hostname all:ip all:ipv4 all:ipv6 all:len all:one_of all:pattern all:phone \
        all:starts_with all:time all:uri all:url all:uuid id:variant name:short pairs:len size:lt size:max \
        size:multiple_of tags:gt tags:unique";
    assert_eq!(faults(validator.parse(bad)).join(" "), expected);
}

#[test]
fn the_schema_of_a_derived_type() {
    let validator = load(DERIVED);
    assert_eq!(
        validator.parse(json!({"label": "ab", "shape": {"kind": "Dot"}, "stock": {"7": [1, true]}, "parts": []})),
        Ok(json!({"label": "ab", "shape": {"kind": "Dot"}, "stock": {"7": [1, true]}, "parts": [], "count": 1}))
    );
    let bad =
        json!({"name": "a", "shape": {"kind": "Circle"}, "stock": {"256": [1]}, "parts": [1], "mail": "", "stray": 1});
    assert_eq!(
        faults(validator.validate(&bad)).join(" "),
        "mail:email name:min parts[0]:type shape.radius:required stock.256:len stock.256:pattern stray:unknown_field"
    );
}

#[test]
fn a_catalog() {
    let catalog: Catalog = serde_json::from_str(CATALOG).unwrap();
    let errors =
        load(DERIVED).validate(&json!({"name": "a", "count": 0, "shape": {"kind": "Dt"}, "mail": 1, "stock": {}}));
    let mut lines: Vec<_> = errors.unwrap_err().translate(&catalog).iter().map(ToString::to_string).collect();
    lines.sort();
    assert_eq!(
        lines.join("\n"),
        "count: O mínimo é 1.\nmail: Tem de ser texto.\nname: Pelo menos 2 letras.\nparts: É obrigatório.\n\
         shape.kind: Dot, Circle: seria \"Dot\"?"
    );
}

//! A loaded schema gives the specification's verdict, or is refused by name.

use crate::support::{Dice, faults, judge, rounds};
use pipewright::{dynamic::Validator, prelude::*};
use serde_json::{Map, Value, json};

fn load(schema: Value) -> Validator {
    Validator::from_json_schema(&schema).unwrap()
}

#[track_caller]
fn refusal(schema: Value) -> String {
    Validator::from_json_schema(&schema).unwrap_err().to_string()
}

pub fn random_value(dice: &mut Dice, depth: usize) -> Value {
    match dice.below(if depth == 0 { 3 } else { 6 }) {
        0 => dice.one_of(json!([null, true, false])),
        1 => dice.one_of(json!([0, 1, 1.0, 2, -1, 1.5, 3, 0.25, 4.5, 9007199254740993_u64, u64::MAX])),
        2 => dice.one_of(json!(["", "a", "b", "ab", "é😀", "12", "٣", "1.2.3.4", "2024-02-29", "2023-02-29"])),
        3 => (0..dice.below(4)).map(|_| random_value(dice, depth - 1)).collect(),
        _ => (0..dice.below(4)).map(|_| (dice.pick(&["a", "b", "ab", "c"]), random_value(dice, depth - 1))).collect(),
    }
}

fn random_keyword(dice: &mut Dice, depth: usize) -> (String, Value) {
    let types = json!([
        "null",
        "boolean",
        "integer",
        "number",
        "string",
        "array",
        "object",
        ["string", "null"],
        ["integer", "object"]
    ]);
    let keys = |dice: &mut Dice| dice.one_of(json!([["a"], ["b"], ["a", "b"], ["ab", "c"], []]));
    let patterns = json!(["^a", "b$", r"^\d+$", "^.$", "", "^[ab]{2}$"]);
    let inner = |dice: &mut Dice| random_schema(dice, depth - 1);
    let (keyword, value) = match dice.below(if depth == 0 { 11 } else { 22 }) {
        0 | 1 => ("type", dice.one_of(types)),
        2 => ("enum", (0..=dice.below(4)).map(|_| random_value(dice, 1)).collect()),
        3 => ("const", random_value(dice, 1)),
        4 => (
            dice.pick(&["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"]),
            dice.one_of(json!([0, 1, 1.5, 2.0, 9007199254740992_u64])),
        ),
        5 => (
            dice.pick(&["minLength", "maxLength", "minItems", "maxItems", "minProperties", "maxProperties"]),
            dice.one_of(json!([0, 1, 2, 2.0])),
        ),
        6 => dice.pick(&[("multipleOf", json!(3)), ("uniqueItems", json!(true)), ("uniqueItems", json!(false))]),
        7 => ("pattern", dice.one_of(patterns)),
        8 => ("format", dice.one_of(json!(["date", "ipv4"]))),
        9 => ("required", keys(dice)),
        10 => ("$ref", dice.one_of(json!(["#", "#/$defs/a~1b", "#/$defs/c%20d"]))),
        11..=14 => (dice.pick(&["items", "additionalProperties", "propertyNames", "not"]), inner(dice)),
        15..=17 => {
            (dice.pick(&["prefixItems", "allOf", "anyOf", "oneOf"]), (0..=dice.below(3)).map(|_| inner(dice)).collect())
        }
        18 => ("patternProperties", json!({dice.one_of(patterns).as_str().unwrap(): inner(dice)})),
        19 => {
            let tagged = |dice: &mut Dice| {
                let tag = json!({"enum": [dice.pick(&["a", "b", "ab", ""])]});
                json!({"type": "object", "properties": {"a": tag, "b": inner(dice)}, "required": keys(dice)})
            };
            let second = if dice.below(2) == 0 { json!({"type": "null"}) } else { tagged(dice) };
            (
                dice.pick(&["anyOf", "oneOf"]),
                json!([if dice.below(3) == 0 { inner(dice) } else { tagged(dice) }, second]),
            )
        }
        _ => (
            "properties",
            keys(dice).as_array().unwrap().iter().map(|key| (key.as_str().unwrap(), inner(dice))).collect(),
        ),
    };
    (keyword.into(), value)
}

pub fn random_schema(dice: &mut Dice, depth: usize) -> Value {
    match dice.below(12) {
        0 => json!(dice.below(2) == 0),
        _ => (0..=dice.below(3)).map(|_| random_keyword(dice, depth)).collect::<Map<_, _>>().into(),
    }
}

pub fn random_document(dice: &mut Dice) -> Value {
    let mut schema: Map<_, _> = (0..=dice.below(3)).map(|_| random_keyword(dice, 2)).collect();
    schema.insert("$defs".into(), json!({"a/b": random_schema(dice, 1), "c d": random_schema(dice, 1)}));
    schema.into()
}

#[test]
fn generated_schemas_get_the_verdicts_of_the_jsonschema_crate() {
    let (mut dice, mut verdicts) = (Dice::new(1), [0, 0]);
    for _ in 0..rounds(800) {
        let schema = random_document(&mut dice);
        let ours = match Validator::from_json_schema(&schema) {
            Err(error) if error.message().contains("`$ref` cycle") => continue,
            loaded => loaded.unwrap(),
        };
        let theirs = judge(&schema);
        for _ in 0..30 {
            let value = random_value(&mut dice, 2);
            let verdict = theirs.is_valid(&value);
            assert_eq!((ours.is_valid(&value), ours.validate(&value).is_ok()), (verdict, verdict), "{value}\n{schema}");
            if let Ok(clean) = ours.parse(value.clone()) {
                assert!(verdict && theirs.is_valid(&clean), "{value} gave {clean}\n{schema}");
            }
            verdicts[usize::from(verdict)] += 1;
        }
    }
    assert!(verdicts.iter().all(|count| *count > 4000), "{verdicts:?}");
}

#[test]
fn numbers_are_compared_exactly() {
    let at_most = |most: Value, value: Value| load(json!({"maximum": most})).is_valid(&value);
    assert!(at_most(json!(u64::MAX), json!(u64::MAX)) && !at_most(json!(u64::MAX), json!(2_f64.powi(64))));
    assert!(!at_most(json!(2_f64.powi(53)), json!((1_u64 << 53) + 1)));
    assert!(!load(json!({"const": 2_f64.powi(53)})).is_valid(&json!((1_u64 << 53) + 1)));
    let long: Value = (0..40).map(|n| json!([n])).chain([json!([-0.0])]).collect();
    assert!(!load(json!({"uniqueItems": true})).is_valid(&long));
    assert!(load(json!({"multipleOf": 0.0001})).is_valid(&json!(0.0075)));
    assert!(!load(json!({"type": "integer", "multipleOf": 0.123456789})).is_valid(&json!(1e308)));
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    for (schema, expected) in [
        (json!({"$schema": "http://json-schema.org/draft-03/schema#"}), "is none of the drafts"),
        (json!({"pattern": "(?=a)"}), "look-ahead"),
        (json!({"patternProperties": {r"^(?!(?:a)|(?:b)$)[\s\S]*?(?:c)": true}}), "is not valid or not supported"),
        (json!({"$ref": "other.json"}), "nothing is fetched"),
        (json!({"$dynamicRef": "#name"}), "the `$dynamicRef` \"#name\" points at nothing"),
        (json!({"x-pipewright": {"later": true}}), "the key \"later\" of `x-pipewright`"),
        (json!({"x-pipewright": {"rules": [{"rule": "check", "value": 0}]}}), "the rule \"check\""),
    ] {
        assert!(refusal(schema.clone()).contains(expected), "{}", refusal(schema));
    }
}

#[test]
fn a_malformed_schema_is_refused_with_its_place() {
    let wrong = json!({
        "type": ["text"], "enum": 1, "minimum": "1", "exclusiveMaximum": true, "multipleOf": 0, "minLength": 1.5,
        "maxItems": -1, "pattern": 1, "format": null, "uniqueItems": 1, "items": [{}], "prefixItems": [], "required": [1],
        "properties": [], "additionalProperties": 1, "allOf": {}, "anyOf": [], "not": null, "$ref": 1, "$defs": 1,
    });
    for (keyword, value) in wrong.as_object().unwrap() {
        let error = Validator::from_json_schema(&json!({"oneOf": [true, {keyword: value}]})).unwrap_err();
        assert_eq!(error.pointer(), format!("/oneOf/1/{keyword}"));
    }
    assert_eq!(refusal(json!(7)), "a schema must be an object, true or false");
    assert_eq!(refusal(json!({"items": {"$ref": "#/no"}})), "#/items/$ref: the `$ref` \"#/no\" points at nothing");
    assert!(!refusal(json!({"properties": {"a\nb": {"$ref": "\n"}}})).contains('\n'));
}

#[test]
fn a_cycle_has_to_consume_input() {
    let defs = json!({"a": {"anyOf": [true, {"not": {"$ref": "#/$defs/b"}}]}, "b": {"$ref": "#/$defs/a"}});
    for schema in [
        json!({"$ref": "#"}),
        json!({"allOf": [{"$ref": "#"}]}),
        json!({"items": {"$ref": "#/$defs/a"}, "$defs": defs}),
    ] {
        assert!(refusal(schema).contains("`$ref` cycle"));
    }
    let lists = load(json!({"type": "array", "items": {"$ref": "#"}}));
    assert_eq!(faults(lists.validate(&json!([[], [[1]]]))), ["[1][0][0]:type"]);
}

#[test]
fn annotations_and_unknown_keywords_change_no_verdict() {
    let schema = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema", "$id": "urn:example:a", "$comment": "", "examples": [{"if": 1}],
        "x-other": {"if": 1}, "contentEncoding": "base64", "properties": {"if": {"type": "string", "deprecated": true}},
    });
    let validator = load(schema.clone());
    assert_eq!(
        (faults(validator.validate(&json!({"if": 1}))), validator.json_schema()),
        (vec!["if:type".into()], schema)
    );
}

#[test]
fn parse_keeps_what_any_part_declares_and_fills_valid_defaults() {
    let validator = load(json!({
        "allOf": [{"properties": {"a": {"type": "object"}}}, {"required": ["b"]}],
        "properties": {"n": {"type": ["integer", "null"], "default": 1}, "s": {"type": "string", "default": null}},
    }));
    assert_eq!(validator.parse(json!({"a": {"x": 1}, "b": 2, "c": 3})), Ok(json!({"a": {"x": 1}, "b": 2, "n": 1})));
    assert_eq!(validator.parse(json!({"b": 2, "n": null})), Ok(json!({"b": 2, "n": null})));
}

#[test]
fn a_loaded_export_reports_what_the_derive_does() {
    #[derive(Debug, Schema)]
    #[serde(tag = "kind", deny_unknown_fields)]
    enum Shape {
        Dot {
            at: (u8, u8),
        },
        Group {
            #[rules(min = 2)]
            name: Option<String>,
            first: Option<Box<Shape>>,
        },
    }
    let loaded = load(Vec::<Shape>::json_schema());
    let bad = json!([
        {"kind": "Dott"}, {}, 1, {"kind": 1}, {"kind": "Dot", "at": [256, 1]}, {"kind": "Dot", "at": [1]},
        {"kind": "Group", "first": {"kind": "Group", "name": "a"}, "name": 1}, {"kind": "Group", "nme": "ab"},
    ]);
    assert_eq!(loaded.validate(&bad).unwrap_err(), Vec::<Shape>::from_value(&bad).unwrap_err());
}

#[test]
fn bounds_hold_at_their_edges() {
    let texts = ["a", "é", "€", "😀"].iter().flat_map(|letter| (0..7).map(|count| json!(letter.repeat(count))));
    let edges = [i64::MIN, i64::MIN + 1, -1, 0, 1, 2, 5, i64::MAX - 1, i64::MAX].map(Value::from);
    let numbers: Vec<Value> = edges.into_iter().chain([json!(1_u64 << 63), json!(u64::MAX)]).collect();
    let values: Vec<Value> = texts.chain(numbers.clone()).collect();
    for keyword in ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "minLength", "maxLength"] {
        for bound in numbers.iter().filter(|bound| !keyword.ends_with("Length") || bound.is_u64()) {
            let schema = json!({"anyOf": [{keyword: bound}, {"type": "string", "minLength": 5, "maxLength": 5}]});
            let (theirs, ours) = (judge(&schema), load(schema.clone()));
            values
                .iter()
                .for_each(|value| assert_eq!(ours.is_valid(value), theirs.is_valid(value), "{value} {schema}"));
        }
    }
}

#[test]
fn patterns_are_read_as_ecmascript_reads_them_or_refused() {
    let load = |pattern: &str| Validator::from_json_schema(&json!({"pattern": pattern}));
    for (pattern, good, bad) in [
        (r"^[^[\]]+$", "a", "a["),
        (r"^\cC\0[\b]$", "\u{3}\0\u{8}", "cC0b"),
        (r"^[\uD83D\uDE00-\uD83D\uDE4F]$", "😁", "a"),
        ("^[^]*[a]$", "\na", "]"),
        (r"^\\0\[]$", r"\0[]", "\0"),
    ] {
        let validator = load(pattern).unwrap();
        assert!(validator.is_valid(&json!(good)) && !validator.is_valid(&json!(bad)), "{pattern}");
    }
    for pattern in ["[]a]", "[^]]", "[a[b]]", r"\01", r"\uD83D", r"\cé", "\\"] {
        assert!(load(pattern).is_err(), "{pattern}");
    }
}

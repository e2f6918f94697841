//! The five drafts, references between documents, and the keywords that came after the first ones.

use crate::{
    loading::{random_schema, random_value},
    support::{Dice, faults, rounds},
};
use pipewright::dynamic::{Draft, Loader, Validator};
use serde_json::{Map, Value, json};

fn load(schema: Value) -> Validator {
    Validator::from_json_schema(&schema).unwrap()
}

/// A schema in which each keyword has the form that `draft` gives it. Those that it lacks are there too, to be ignored.
fn schema_in(draft: Draft, dice: &mut Dice, depth: usize) -> Value {
    let leaf = |dice: &mut Dice| {
        let bound = if draft == Draft::Draft4 {
            json!({"minimum": 1, "exclusiveMinimum": true})
        } else {
            json!({"exclusiveMinimum": 1})
        };
        dice.one_of(json!([{}, {"not": {}}, {"type": "integer"}, {"type": "string"}, {"enum": ["a", 1]}, {"const": "b"}, {"required": ["a"]}, bound]))
    };
    if depth == 0 {
        return leaf(dice);
    }
    let inner = |dice: &mut Dice| schema_in(draft, dice, depth - 1);
    let list = |dice: &mut Dice| (0..=dice.below(2)).map(|_| inner(dice)).collect::<Value>();
    let (key, mut schema) = (|dice: &mut Dice| dice.pick(&["a", "b", "c"]), Map::new());
    for _ in 0..=dice.below(4) {
        let part = match dice.below(15) {
            0 => json!({"if": inner(dice), dice.pick(&["then", "else"]): inner(dice)}),
            1 => json!({"contains": inner(dice), dice.pick(&["minContains", "maxContains", "title2"]): dice.below(3)}),
            2 if draft == Draft::Draft2020 => json!({"prefixItems": list(dice)}),
            2 => {
                json!({"items": list(dice), "additionalItems": if dice.below(2) == 0 { json!(false) } else { inner(dice) }})
            }
            3 => {
                json!({"dependencies": {key(dice): if dice.below(2) == 0 { json!([key(dice)]) } else { inner(dice) }}})
            }
            4 => json!({"dependentRequired": {key(dice): [key(dice)]}}),
            5 => json!({"dependentSchemas": {key(dice): inner(dice)}}),
            6 | 7 => {
                json!({dice.pick(&["unevaluatedItems", "unevaluatedProperties"]): if dice.below(2) == 0 { json!(false) } else { inner(dice) }})
            }
            8 | 9 => json!({dice.pick(&["allOf", "anyOf", "oneOf"]): list(dice)}),
            10 if depth > 1 => json!({"$ref": "#/definitions/a"}),
            11 => json!({dice.pick(&["items", "additionalProperties", "not", "propertyNames"]): inner(dice)}),
            12 => leaf(dice),
            13 => {
                let case = |dice: &mut Dice| match dice.below(6) {
                    0 => inner(dice),
                    turn => {
                        let condition = json!({"properties": {"a": {"enum": [dice.pick(&["a", "b", "ab"]), 1]}}});
                        json!({"if": condition, if turn == 1 { "else" } else { "then" }: inner(dice)})
                    }
                };
                json!({"allOf": (0..4).map(|_| case(dice)).collect::<Value>()})
            }
            _ => json!({"properties": {key(dice): inner(dice)}}),
        };
        schema.extend(part.as_object().unwrap().clone());
    }
    schema.into()
}

#[test]
fn each_draft_gets_the_verdicts_of_the_jsonschema_crate() {
    use jsonschema::Draft as Theirs;
    let drafts = [
        (Draft::Draft4, Theirs::Draft4),
        (Draft::Draft6, Theirs::Draft6),
        (Draft::Draft7, Theirs::Draft7),
        (Draft::Draft2019, Theirs::Draft201909),
        (Draft::Draft2020, Theirs::Draft202012),
    ];
    let (mut dice, mut verdicts) = (Dice::new(7), [0, 0]);
    for (draft, theirs) in drafts.into_iter().cycle().take(rounds(1000)) {
        let mut schema = schema_in(draft, &mut dice, 2);
        schema["definitions"] = json!({"a": schema_in(draft, &mut dice, 1)});
        let ours = Loader::new().draft(draft).load(&schema).unwrap();
        let theirs = jsonschema::options().with_draft(theirs).build(&schema).unwrap();
        for _ in 0..20 {
            let value = random_value(&mut dice, 2);
            let verdict = theirs.is_valid(&value);
            let all =
                [ours.is_valid(&value), ours.validate(&value).is_ok(), ours.check_json(&value.to_string()).is_ok()];
            assert_eq!(all, [verdict; 3], "{draft:?} {value}\n{schema}");
            if let Ok(clean) = ours.parse(value.clone()) {
                assert!(theirs.is_valid(&clean), "{draft:?} {value} gave {clean}\n{schema}");
            }
            verdicts[usize::from(verdict)] += 1;
        }
    }
    assert!(verdicts.iter().all(|count| *count > 3000), "{verdicts:?}");
}

#[test]
fn the_closest_branch_changes_no_verdict() {
    let mut dice = Dice::new(8);
    for _ in 0..rounds(400) {
        let schema = json!({"anyOf": [random_schema(&mut dice, 2), random_schema(&mut dice, 2)], "$defs": {"a/b": {}, "c d": false}});
        let Ok(validator) = Validator::from_json_schema(&schema) else { continue };
        for value in (0..20).map(|_| random_value(&mut dice, 2)) {
            assert_eq!(
                validator.check_json(&value.to_string()).is_ok(),
                validator.is_valid(&value),
                "{value}\n{schema}"
            );
        }
    }
}

#[test]
fn a_resource_is_read_in_its_own_draft_once_it_is_reached() {
    let old = json!({"$schema": "http://json-schema.org/draft-04/schema#", "id": "urn:example:old", "maximum": 5, "exclusiveMaximum": true});
    let loader =
        Loader::new().resource("old.json", old).resource("https://example.com/bad.json", json!({"items": {"type": 1}}));
    for name in ["old.json", "urn:example:old"] {
        let validator = loader.load(&json!({"$ref": name, "$defs": {"unused": {"$ref": "gone.json#/a"}}})).unwrap();
        assert!(validator.is_valid(&json!(4)) && !validator.is_valid(&json!(5)), "{name}");
    }
    let refusal =
        |name| loader.load(&json!({"$id": "https://example.com/main.json", "$ref": name})).unwrap_err().to_string();
    assert!(refusal("gone.json#/a").contains("\"https://example.com/gone.json\""), "{}", refusal("gone.json#/a"));
    assert!(
        refusal("bad.json").starts_with("#/items/type: ")
            && refusal("bad.json").ends_with("(in \"https://example.com/bad.json\")")
    );
}

#[test]
fn a_dynamic_reference_goes_to_the_outermost_anchor() {
    let drafts = [
        (Draft::Draft2020, json!({"$dynamicAnchor": "node"}), json!({"$dynamicRef": "#node"})),
        (Draft::Draft2019, json!({"$recursiveAnchor": true}), json!({"$recursiveRef": "#"})),
    ];
    for (draft, anchor, reference) in drafts {
        let (mut tree, mut strict) = (anchor.clone(), anchor);
        tree["properties"] = json!({"children": {"items": reference}});
        (strict["$id"], strict["$ref"], strict["unevaluatedProperties"]) =
            (json!("urn:strict"), json!("urn:tree"), json!(false));
        let (loader, value) =
            (Loader::new().draft(draft).resource("urn:tree", tree), json!({"children": [{"childern": []}]}));
        assert!(loader.load(&json!({"$ref": "urn:tree"})).unwrap().is_valid(&value));
        let errors = loader.load(&strict).unwrap().validate(&value).unwrap_err();
        assert_eq!(errors.to_string(), "children[0].childern: is not a known field; did you mean \"children\"?");
    }
}

#[test]
fn the_meta_schemas_are_built_in() {
    for uri in [
        "http://json-schema.org/draft-04/schema#",
        "http://json-schema.org/draft-06/schema#",
        "http://json-schema.org/draft-07/schema#",
        "https://json-schema.org/draft/2019-09/schema",
        "https://json-schema.org/draft/2020-12/schema",
    ] {
        for meta in [load(json!({"$schema": uri, "$ref": uri})), load(json!({"$ref": uri}))] {
            assert!(
                meta.is_valid(&json!({"not": {"type": "string"}})) && !meta.is_valid(&json!({"not": {"type": 1}})),
                "{uri}"
            );
        }
    }
}

#[test]
fn a_meta_schema_chooses_the_vocabularies() {
    let with = |extra: &str, is_required| {
        let base = "https://json-schema.org/draft/2020-12";
        let vocabulary =
            json!({format!("{base}/vocab/core"): true, format!("{base}/vocab/applicator"): true, extra: is_required});
        let loader =
            Loader::new().resource("urn:meta", json!({"$schema": format!("{base}/schema"), "$vocabulary": vocabulary}));
        loader.load(&json!({"$schema": "urn:meta", "minimum": 5, "items": false}))
    };
    let validator = with("urn:other", false).unwrap();
    assert!(validator.is_valid(&json!(1)) && !validator.is_valid(&json!([1])));
    assert!(with("urn:other", true).unwrap_err().message().contains("urn:other"));
}

#[test]
fn an_unknown_format_is_listed_and_checks_nothing() {
    let schema =
        json!({"$id": "A title", "prefixItems": [{"format": "uint32"}, {"format": "ipv4"}, {"format": "iri"}]});
    let validator = load(schema.clone());
    assert_eq!(validator.ignored_formats(), ["iri", "uint32"]);
    assert_eq!(faults(validator.validate(&json!(["x", "x", " "]))), ["[1]:ipv4"]);
    assert!(Loader::new().assert_formats(false).load(&schema).unwrap().is_valid(&json!(["x", "x"])));
}

#[test]
fn parse_keeps_the_fields_that_an_applied_schema_declares() {
    let validator = load(json!({
        "properties": {"a": {}},
        "if": {"properties": {"kind": {"const": 1}}}, "then": {"properties": {"t": {"default": 7}}}, "else": {"properties": {"e": {}}},
        "dependentSchemas": {"a": {"properties": {"d": {}}}},
    }));
    assert_eq!(validator.parse(json!({"kind": 1, "e": 0, "d": 0})), Ok(json!({"kind": 1, "t": 7})));
    assert_eq!(
        validator.parse(json!({"kind": 2, "t": 0, "e": 0, "a": 0, "d": 0})),
        Ok(json!({"kind": 2, "e": 0, "a": 0, "d": 0}))
    );
    let open = load(json!({"properties": {"a": {}}, "unevaluatedProperties": {"type": "integer"}}));
    assert_eq!(open.parse(json!({"b": 1})), Ok(json!({"b": 1})));
}

#[test]
fn a_check_reports_the_branch_that_was_meant() {
    let shape = |kind: &str, field: &str| json!({"properties": {"kind": {"const": kind}, field: {"minimum": 1}}, "required": [field], "additionalProperties": false, "type": "object"});
    let validator = load(
        json!({"anyOf": [{"const": "none"}, {"const": "auto"}, shape("circle", "radius"), shape("square", "side")]}),
    );
    let cases = [
        (r#"{"kind": "square", "side": 0}"#, "1:28 side: must be at least 1"),
        (r#"{"side": 0}"#, "1:10 side: must be at least 1"),
        (r#"{"kind": "square", "radius": 1, "side": 1}"#, "1:30 radius: is not a known field"),
        (r#"{"kind": "sqaure", "side": 1}"#, "1:10 kind: must be one of: circle, square; did you mean \"square\"?"),
        ("\n\"atuo\"", "2:1 must be one of: none, auto; did you mean \"auto\"?"),
        ("7", "1:1 must be one of: none, auto"),
    ];
    for (text, expected) in cases {
        let errors = validator.check_json(text).unwrap_err();
        assert_eq!(
            errors.iter().map(|error| format!("{} {error}", error.location().unwrap())).collect::<String>(),
            expected
        );
        assert_eq!(faults(validator.validate(&text.parse().unwrap())), [":variant"]);
    }
}

#[test]
fn references_that_fan_out_stay_quick_under_the_new_keywords() {
    let level = |index: usize| {
        let next = json!({"$ref": format!("#/$defs/{}", index + 1)});
        (
            index.to_string(),
            json!({"anyOf": [next, {"if": next, "then": next, "else": next}], "unevaluatedProperties": false}),
        )
    };
    let defs: Map<_, _> =
        (0..40).map(level).chain([("40".into(), json!({"properties": {"a": {"type": "string"}}}))]).collect();
    let validator =
        load(json!({"$ref": "#/$defs/0", "$defs": defs})).with_limits(pipewright::Limits::new().max_work(4));
    assert!(validator.is_valid(&json!({"a": ""})) && !validator.is_valid(&json!({"a": 1})));
    assert!(validator.validate(&json!({"a": 1})).is_err() && validator.check_json(r#"{"a": 1}"#).is_err());
}

#[test]
fn odd_ids_and_spellings_load() {
    let seven = "http://json-schema.org/draft-07/schema#";
    let loader = Loader::new().resource("https://example.com/int.json", json!({"$id": "A title", "type": "integer"}));
    let schemas = [
        json!({"$id": "#root", "allOf": [{"$id": "#/allOf/0", "$ref": "#/$defs/a"}], "$defs": {"a": {"type": "integer"}, "b": {"$id": "My Type"}}}),
        json!({"$schema": seven, "$id": "https://example.com/main.json", "$ref": "int.json"}),
        json!({"$dynamicRef": "https://example.com/int.json"}),
        json!({"anyOf": [{"type": "integer"}, {"$ref": "https://json-schema.org/draft-07/schema#"}]}),
    ];
    for schema in schemas {
        let validator = loader.load(&schema).unwrap_or_else(|error| panic!("{error} in {schema}"));
        assert!(validator.is_valid(&json!(1)) && !validator.is_valid(&json!("a")), "{schema}");
    }
}

#[test]
fn the_closest_branch_is_found_by_its_tags_and_keys() {
    let object = |fields: Value| json!({"type": "object", "properties": fields, "additionalProperties": false});
    let versioned = |version: &str, kind: &str| object(json!({"api": {"const": version}, "kind": {"const": kind}}));
    let cases = [
        (
            json!([versioned("apps/v1", "Job"), versioned("v1", "Pod")]),
            json!({"api": "v1", "kind": "Pdo"}),
            "kind:one_of",
        ),
        (
            json!([object(json!({"kind": {"enum": ["a", "b"]}})), {"properties": {"kind": {"const": "cc"}}, "required": ["x"]}]),
            json!({"kind": "cc"}),
            "x:required",
        ),
        (
            json!([object(json!({"path": {}})), object(json!({"type": {"const": "git"}, "url": {}}))]),
            json!({"type": "gti", "url": ""}),
            "type:one_of",
        ),
        (
            json!([object(json!({"id": {}})), {"oneOf": [object(json!({"id": {}, "image": {"type": "string"}})), false]}]),
            json!({"id": 1, "image": 5}),
            "image:type",
        ),
    ];
    for (branches, value, expected) in cases {
        assert_eq!(faults(load(json!({"anyOf": branches})).check_json(&value.to_string())), [expected]);
    }
}

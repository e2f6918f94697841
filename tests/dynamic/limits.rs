//! Deep, cyclic and huge schemas and values. Without its guard, each of these would not end or would overflow the stack.

use crate::support::faults;
use pipewright::{
    Limits,
    dynamic::{Spec, Validator},
};
use serde_json::{Map, Value, json};

fn load(schema: Value) -> Validator {
    Validator::from_json_schema(&schema).unwrap()
}

fn refusal(schema: &Value) -> String {
    Validator::from_json_schema(schema).unwrap_err().to_string()
}

fn in_lists(depth: usize, inner: Value) -> Value {
    (0..depth).fold(inner, |inner, _| Value::Array(vec![inner]))
}

fn under(key: &str, depth: usize, inner: Value) -> Value {
    (0..depth).fold(inner, |inner, _| [(key, inner)].into_iter().collect())
}

/// `levels` definitions, of which each uses the next as `link` says.
fn linked(levels: usize, link: impl Fn(Value) -> Value, last: Value) -> Value {
    let links = (0..levels).map(|level| link(json!({"$ref": format!("#/$defs/{}", level + 1)})));
    let defs: Map<_, _> = links.chain([last]).enumerate().map(|(level, schema)| (level.to_string(), schema)).collect();
    json!({"$ref": "#/$defs/0", "$defs": defs})
}

#[test]
fn a_deep_value_gets_a_limit_error() {
    let (lists, unique) = (load(json!({"items": {"$ref": "#"}})), load(json!({"uniqueItems": true})));
    assert!(lists.is_valid(&in_lists(128, json!(1))) && lists.parse(in_lists(128, json!(1))).is_ok());
    assert_eq!(faults(lists.validate(&in_lists(129, json!(1)))), [":limit"]);
    assert!(lists.clone().with_limits(Limits::new().max_depth(200)).is_valid(&in_lists(200, json!(1))));

    let deep = Value::Array(vec![in_lists(100_000, json!(1)), in_lists(100_000, json!(1))]);
    for validator in [&lists, &unique, &load(json!({"not": {"items": {"$ref": "#"}}}))] {
        assert!(!validator.is_valid(&deep));
        assert_eq!(faults(validator.validate(&deep)), [":limit"]);
    }
    assert_eq!(faults(load(json!({"const": [[1], [1]]})).validate(&deep)), [":one_of"]);
    assert_eq!(faults(lists.parse(deep)), [":limit"]);
    let deepens = Spec::any().map(|value| in_lists(100_000, value)).compile().unwrap();
    assert_eq!(faults(deepens.parse(json!(1))), [":limit"]);
}

#[test]
fn the_deepest_work_that_is_allowed_fits_a_threads_stack() {
    for keyword in ["allOf", "anyOf", "oneOf"] {
        for levels in [1, 2, 100] {
            let last = json!({"type": "object", "properties": {"a": {"$ref": "#"}}, "x-pipewright": {"coerce": true}});
            let validator = load(linked(levels, |next| json!({keyword: [next]}), last));
            let (good, bad) = (under("a", 127, json!({})), under("a", 127, json!(1)));
            assert_eq!(faults(validator.validate(&good)), if levels < 100 { vec![] } else { vec![":limit"] });
            assert_eq!(validator.parse(good).is_ok(), levels < 100);
            assert!(validator.validate(&bad).is_err() && validator.parse(bad).is_err());
        }
    }
    let nest: [fn(Spec) -> Spec; 3] =
        [Spec::array, |spec| Spec::object().field("a", spec), |spec| Spec::any_of([spec])];
    for nest in nest {
        let spec = (0..127).fold(Spec::string(), |spec, _| nest(spec));
        assert!(!load(spec.clone().compile().unwrap().json_schema()).is_valid(&json!(1)));
    }
    let swollen =
        (0..128).fold(Spec::any(), |spec, _| Spec::tuple([spec]).each(Spec::any()).one_of([1]).code("c").optional());
    assert!(swollen.compile().unwrap_err().to_string().contains("nested more than"));
}

#[test]
fn a_deep_or_huge_schema_is_refused() {
    let deep = under("not", 100_000, json!(true));
    assert_eq!(refusal(&deep), "the schema is nested more than 256 levels deep");
    assert!(Spec::any().default(deep).compile().unwrap_err().to_string().contains("nested more than 128"));
    let spec = (0..100_000).fold(Spec::any(), |spec, _| Spec::array(spec));
    assert!(spec.compile().unwrap_err().to_string().contains("nested more than 128"));

    assert!(refusal(&linked(5_000, |next| next, json!(true))).contains("nested more than 128"));
    assert!(refusal(&json!({"anyOf": vec![true; 100_001]})).contains("more than 100000 subschemas"));
    assert!(refusal(&json!({"const": "x".repeat(17_000_000)})).contains("too large"));
    assert!(refusal(&json!({"pattern": "((a{1000}){1000}){1000}"})).contains("too large"));
    assert!(refusal(&json!({"pattern": "(".repeat(100_000)})).len() < 300);
    assert!(refusal(&json!({"pattern": format!("(?i){}", r"\p{Any}".repeat(1000))})).contains("too large"));
    let patterns: Value = (0..9).map(|n| json!({"pattern": format!("{n}(a{{1000}}){{1000}}")})).collect();
    assert!(refusal(&json!({"allOf": patterns})).contains("too large together"));
}

#[test]
fn references_that_fan_out_get_their_true_verdict() {
    let text = json!({"type": "string", "minLength": 1});
    for keyword in ["allOf", "anyOf"] {
        let validator = load(linked(100, |next| json!({keyword: [next, next]}), text.clone()));
        assert!(validator.is_valid(&json!("a")) && validator.parse(json!("a")).is_ok());
        assert!(!validator.is_valid(&json!("")) && validator.validate(&json!("")).is_err());
    }
    // Each branch goes all the way down before it can fail.
    let branch = |last: &str| json!({"properties": {"next": {"$ref": "#"}}, "required": [last]});
    let validator = load(json!({"anyOf": [branch("a"), branch("b"), branch("z")]}));
    let value = |end: Value| (0..100).fold(end, |next, _| json!({"next": next, "z": 1}));
    assert_eq!(validator.parse(value(json!({"z": 1}))), Ok(value(json!({"z": 1}))));
    assert_eq!(faults(validator.validate(&value(json!({})))), [":variant"]);

    let twice =
        load(json!({"properties": {"a": {"$ref": "#"}}, "patternProperties": {"a": {"$ref": "#"}}, "type": "object"}));
    assert!(twice.is_valid(&under("a", 100, json!({}))) && twice.parse(under("a", 100, json!({}))).is_ok());
    assert_eq!(twice.validate(&under("a", 100, json!(1))).unwrap_err().len(), 1001);
}

#[test]
fn a_kept_verdict_is_not_used_for_another_key() {
    let mut schema = linked(40, |next| json!({"allOf": [next, next]}), json!({"maxLength": 1}));
    let names = schema.as_object_mut().unwrap().remove("$ref").unwrap();
    schema["propertyNames"] = json!({"$ref": names});
    assert!(!load(schema).is_valid(&json!({"a": 1, "bb": 1})));
}

#[test]
fn cleaning_that_fans_out_gets_a_limit_error() {
    let trims = json!({"minLength": 1, "x-pipewright": {"sanitisers": [{"rule": "trim"}]}});
    let few_steps = Limits::new().max_work(4);
    for keyword in ["allOf", "anyOf"] {
        let validator = load(linked(60, |next| json!({keyword: [next, next]}), trims.clone())).with_limits(few_steps);
        assert_eq!(validator.parse(json!(" ")).unwrap_err().to_string(), "takes too much work to clean");
    }
    let grows = json!({"properties": {"a": {"$ref": "#"}, "b": {"$ref": "#"}}, "default": {}, "x-pipewright": {"default_on_null": true}});
    assert_eq!(faults(load(grows).parse(json!({}))), [":limit"]);
    let wraps = json!({"type": "array", "items": {"$ref": "#"}, "x-pipewright": {"coerce": true}});
    assert_eq!(faults(load(wraps).parse(json!(1))), [":limit"]);
}

#[test]
fn large_values_take_linear_time_and_errors_stop() {
    let numbers: Value = (0..50_000).map(|n| json!({"n": n})).collect();
    let item = Spec::object().field("n", Spec::any_of([Spec::boolean(), Spec::integer()]));
    assert!(Spec::array(item).unique().compile().unwrap().parse(numbers.clone()).is_ok());

    let choices = Spec::array(Spec::any().one_of(0..2000)).compile().unwrap().with_limits(Limits::new().max_errors(2));
    assert_eq!(
        choices.validate(&numbers).unwrap_err().to_string(),
        "[0]: must be one of the 2000 allowed values\n[1]: must be one of the 2000 allowed values\n\
         has more than 2 errors, so checking stopped"
    );
}

//! The shapes and modifiers of `Spec`.

use crate::support::{both, faults};
use pipewright::{
    Error,
    dynamic::{Spec, Validator},
};
use serde_json::{Value, json};

#[test]
fn every_fault_is_reported_under_its_path() {
    let line = Spec::object().field("sku", Spec::string().min(2).ascii()).field("qty", Spec::integer().gt(0));
    let order = both(Spec::object().field("id", Spec::boolean()).field("lines", Spec::array(line).max(1)));
    assert_eq!(
        faults(order.parse(json!({"lines": [{"sku": "é", "qty": 0.5}, 7]}))),
        ["id:required", "lines:max", "lines[0].qty:type", "lines[0].sku:ascii", "lines[0].sku:min", "lines[1]:type"]
    );
}

#[test]
fn validate_neither_defaults_nor_coerces_nor_sanitises() {
    let form =
        both(Spec::object().field("n", Spec::integer().default(5)).field("s", Spec::string().trim().max(1)).coerce());
    assert_eq!(form.parse(json!({"n": null, "s": " a "})), Ok(json!({"n": 5, "s": "a"})));
    assert_eq!(faults(form.validate(&json!({"n": null, "s": " a "}))), ["n:type", "s:max"]);
    assert_eq!(faults(form.validate(&json!({"n": "1", "s": 1}))), ["n:type", "s:type"]);
    assert_eq!(form.validate(&json!({"s": "a", "other": 1})), Ok(()));
}

#[test]
fn a_default_is_cleaned_and_checked() {
    let server = Spec::object().field("port", Spec::integer().default(80)).default(json!({}));
    let config =
        both(Spec::object().field("server", server).field("name", Spec::string().optional().upper().default("x")));
    assert_eq!(config.parse(json!({"name": null})), Ok(json!({"server": {"port": 80}, "name": "X"})));
    assert_eq!(faults(both(Spec::string().min(1).default("")).parse(Value::Null)), [":min"]);
}

#[test]
fn optional_skips_rules_and_keeps_null_apart_from_missing() {
    for inner in [Spec::string().one_of(["a"]).message("no"), Spec::string().ip(), Spec::any().one_of(["a"]).code("c")]
    {
        let object = both(Spec::object().field("a", inner.optional()));
        assert_eq!(object.parse(json!({"a": null})), Ok(json!({"a": null})));
        assert_eq!(object.parse(json!({})), Ok(json!({})));
        assert_eq!(object.parse(json!({"a": "b"})).unwrap_err().len(), 1);
    }
    assert_eq!(faults(both(Spec::object().field("a", Spec::any())).parse(json!({}))), ["a:required"]);
}

#[test]
fn coercion_reaches_down_and_loses_nothing() {
    let fields = Spec::object()
        .field("n", Spec::number().optional())
        .field("i", Spec::integer().optional())
        .field("b", Spec::boolean().default(true))
        .field("s", Spec::string().optional())
        .field("list", Spec::array(Spec::integer().optional()).optional());
    let form = both(Spec::array(fields).coerce());
    assert_eq!(
        form.parse(json!({"n": " 2.5 ", "i": 3.0, "b": "OFF", "s": 42, "list": "7"})),
        Ok(json!([{"n": 2.5, "i": 3, "b": false, "s": "42", "list": [7]}]))
    );
    assert_eq!(
        form.parse(json!({"n": "", "b": "", "s": "", "list": [""]})),
        Ok(json!([{"b": true, "s": "", "list": [null]}]))
    );
    assert_eq!(
        faults(form.parse(json!({"n": "NaN", "i": "1.5", "b": 2, "s": [1]}))),
        ["[0].b:type", "[0].i:type", "[0].n:type", "[0].s:type"]
    );
    assert_eq!(faults(form.parse(json!({"i": "18446744073709551616"}))), ["[0].i:type"]);
    let one = both(Spec::object().field("a", Spec::integer().coerce()).field("b", Spec::integer()));
    assert_eq!(faults(one.parse(json!({"a": "", "b": "1"}))), ["a:required", "b:type"]);
}

#[test]
fn any_of_takes_the_first_branch_with_no_fault() {
    let id = both(Spec::any_of([Spec::integer().min(10).coerce(), Spec::string().trim().min(2)]));
    assert_eq!((id.parse(json!("42")), id.parse(json!(" 07 "))), (Ok(json!(42)), Ok(json!("07"))));
    assert_eq!(
        id.message(json!(" 7 ")),
        "matches no variant: 1 (must be at least 10), 2 (must have at least 2 characters)"
    );
    assert_eq!(faults(id.parse(json!(true))), [":variant"]);

    let named = |name: &str| Spec::object().field(name, Spec::integer());
    assert_eq!(both(Spec::any_of([named("a"), named("b")])).parse(json!({"b": 1, "c": 2})), Ok(json!({"b": 1})));
}

#[test]
fn unknown_fields_are_dropped_or_denied() {
    let open = Spec::object().field("name", Spec::object()).pattern_field("^x-", Spec::any());
    let value = json!({"name": {"a": 1}, "x-a": {"b": 1}, "nmae": 1});
    assert_eq!(both(open.clone()).parse(value.clone()), Ok(json!({"name": {}, "x-a": {"b": 1}})));
    assert_eq!(both(open.deny_unknown()).message(value), "nmae: is not a known field; did you mean \"name\"?");
}

#[test]
fn dropping_a_field_neither_hides_a_fault_nor_gives_an_invalid_value() {
    let item = Spec::object().field("a", Spec::any());
    assert_eq!(faults(both(item.clone().max(1)).parse(json!({"a": 1, "b": 1}))), [":max"]);
    assert_eq!(faults(both(Spec::array(item).unique()).parse(json!([{"a": 1, "b": 1}, {"a": 1.0}]))), [":unique"]);
}

#[test]
fn a_named_field_is_no_pattern_field() {
    let spec = Spec::object().field("x.(id)", Spec::integer()).pattern_field("^x", Spec::string());
    let (object, schema) = (both(spec.clone()), spec.compile().unwrap().json_schema());
    assert!(object.validate(&json!({"x.(id)": 1, "xy": "a", "y": 1})).is_ok());
    let bad = json!({"x.(id)": 1, "x.(id)2": 1});
    assert_eq!(object.validate(&bad).unwrap_err().to_string(), "[\"x.(id)2\"]: must be text");
    assert!(!crate::support::judge(&schema).is_valid(&bad));
}

#[test]
fn maps_have_rules_for_keys_and_values() {
    let prices = both(Spec::object().keys(Spec::string().upper().len(3)).each(Spec::number().gt(0)));
    assert_eq!(prices.parse(json!({"eur": 1})), Ok(json!({"EUR": 1})));
    assert_eq!(faults(prices.parse(json!({"eur": 1, "EUR": 2, "x": 0}))), ["EUR:duplicate_field", "X:gt", "X:len"]);
    let mixed = both(Spec::object().field("a", Spec::integer()).each(Spec::any().max(1)));
    assert_eq!(faults(mixed.parse(json!({"a": 2, "b": "xy", "c": 1}))), ["a:max", "b:max"]);
    let pair = both(Spec::tuple([Spec::string(), Spec::integer()]).each(Spec::any().min(2)));
    assert_eq!(faults(pair.parse(json!(["a", 1]))), ["[0]:min", "[1]:min"]);
}

#[test]
fn same_as_waits_only_for_its_own_fields() {
    let again = Spec::string().trim().optional().same_as("secret").message("differs");
    let form = both(Spec::object().field("secret", Spec::string()).field("again", again).field("age", Spec::integer()));
    assert!(form.parse(json!({"secret": "a", "again": " a", "age": 1})).is_ok());
    assert_eq!(form.message(json!({"secret": "a"})), "age: is required\nagain: differs");
    assert_eq!(faults(form.parse(json!({"secret": 1, "again": "a", "age": 1}))), ["secret:type"]);
}

#[test]
fn when_applies_whatever_else_failed() {
    let is_company = Spec::object().field("company", Spec::any().one_of([true]));
    let more = Spec::object().field("vat", Spec::string().upper().min(2)).field("seats", Spec::integer().default(1));
    let fields = Spec::object().field("company", Spec::boolean()).field("vat", Spec::string().optional());
    let buyer = both(fields.field("age", Spec::integer().default(0)).when(is_company, more).coerce().optional());
    assert_eq!(faults(buyer.parse(json!({"company": "yes", "age": "x"}))), ["age:type", "vat:required"]);
    assert_eq!(faults(buyer.parse(json!({"company": "?"}))), ["company:type"]);
    assert_eq!(faults(buyer.validate(&json!({"company": true, "vat": 1}))), ["vat:type"]);
    assert_eq!(
        buyer.parse(json!({"company": 1, "vat": "no1", "x": 1})),
        Ok(json!({"company": true, "vat": "NO1", "seats": 1, "age": 0}))
    );
    assert_eq!(
        buyer.parse(json!({"company": 0, "vat": "n", "seats": "x"})),
        Ok(json!({"company": false, "vat": "n", "age": 0}))
    );
    assert_eq!(both(Spec::integer().when(Spec::any(), Spec::integer()).optional()).parse(Value::Null), Ok(Value::Null));
}

#[test]
fn a_condition_in_code_is_not_exported() {
    let starts_odd = Spec::tuple([Spec::integer().assert(|n| n.as_i64().unwrap() % 2 == 1)]);
    let list = Spec::array(Spec::integer());
    let guarded = list.clone().when(starts_odd, Spec::array(Spec::any().max(5))).compile().unwrap();
    assert_eq!(faults(guarded.validate(&json!([7]))), ["[0]:max"]);
    assert!(guarded.is_valid(&json!([8])));
    assert_eq!(guarded.json_schema(), list.compile().unwrap().json_schema());
}

#[test]
fn a_stored_when_that_is_malformed_or_cyclic_is_refused() {
    for (when, expected) in [
        (json!({}), "`when` must be a list"),
        (json!([{"if": true}]), "just an `if` and a `then`"),
        (json!([{"if": true, "then": true, "else": false}]), "just an `if` and a `then`"),
        (json!([{"if": 1, "then": true}]), "#/x-pipewright/when/0/if: a schema must be"),
        (json!([{"if": true, "then": {"$ref": "#"}}]), "cycle"),
    ] {
        let error = Validator::from_json_schema(&json!({"x-pipewright": {"when": when}})).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_value_is_missing_or_of_the_wrong_type_only_once() {
    let item = Spec::object().field("a", Spec::integer());
    let list = both(Spec::array(item.clone()).each(item));
    assert_eq!(faults(list.parse(json!([1, {}, {"a": ""}]))), ["[0]:type", "[1].a:required", "[2].a:type"]);
    assert_eq!(faults(list.validate(&json!([1, 1]))), ["[0]:type", "[1]:type"]);
}

#[test]
fn closures_see_only_the_right_shape_and_are_not_exported() {
    let ordered = |pair: &Value| match pair[0].as_i64().unwrap() < pair[1].as_i64().unwrap() {
        true => Ok(()),
        false => Err(Error::new("order")),
    };
    let doubled =
        Spec::integer().map(|value| json!(value.as_i64().unwrap() * 2)).assert(|value| value != 0).code("zero");
    let range = Spec::tuple([doubled, Spec::integer()]).check(ordered).compile().unwrap();
    assert_eq!(range.parse(json!([1, 3])), Ok(json!([2, 3])));
    assert_eq!(faults(range.parse(json!([0, 0]))), [":order", "[0]:zero"]);
    assert_eq!(faults(range.parse(json!(["a", 0]))), ["[0]:type"]);
    assert_eq!(faults(range.parse(json!([1]))), [":len"]);

    let plain = Spec::tuple([Spec::integer(), Spec::integer()]).compile().unwrap();
    assert_eq!(range.json_schema(), plain.json_schema());
}

#[test]
fn mistakes_are_named_and_placed() {
    let nested = |spec| Spec::object().field("a/b", Spec::array(spec));
    for (spec, expected) in [
        (nested(Spec::string().pattern("(")), "#/properties/a~1b/items/pattern: the `pattern` \"(\" is not valid"),
        (nested(Spec::integer().email()), "#/properties/a~1b/items: `email` does not apply to `Spec::integer`"),
        (Spec::string().field("a", Spec::any()), "`field` does not apply to `Spec::string`"),
        (Spec::object().repeatable(), "`repeatable` does not apply"),
        (Spec::number().min(5).lt(4.5), "`min` of 5 is above `lt` of 4.5"),
        (Spec::number().max(f64::NAN), "`max` must be a finite number"),
        (Spec::string().min(-1), "`min` counts here"),
        (Spec::number().multiple_of(0), "`multiple_of` must be a number above 0"),
        (Spec::number().clamp(2, 1), "`clamp` must be given two finite numbers"),
        (Spec::string().pad_end(usize::MAX), "a width of at most 1000"),
        (Spec::string().message("m"), "`message` goes after a check"),
        (Spec::any().when(Spec::any(), Spec::integer().url()), "#/x-pipewright/when/0/then: `url` does not apply"),
        (Spec::any_of([]), "at least one schema"),
        (Spec::string().same_as("a"), "`same_as` goes on the spec of a `field`"),
        (Spec::object().field("a", Spec::any().same_as("b")), "`same_as` names no field: \"b\""),
        (Spec::object().field("a", Spec::any()).field("a", Spec::any()), "the field \"a\" is declared twice"),
        (Spec::object().pattern_field("[", Spec::any()), "#/patternProperties/[: the `pattern`"),
    ] {
        let error = spec.compile().unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_validator_is_shared_between_threads() {
    let validator: Validator = Spec::string().pattern(r"^\p{L}{1,20}$").assert(|_| true).compile().unwrap();
    std::thread::scope(|scope| {
        for (text, is_valid) in [("é", true), ("1", false)] {
            let validator = &validator;
            scope.spawn(move || assert_eq!(validator.is_valid(&json!(text)), is_valid));
        }
    });
}

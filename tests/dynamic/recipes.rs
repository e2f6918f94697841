//! The everyday jobs of the JavaScript library divhide, whose `Assert` and `Schema` this feature stands in for.

use crate::support::{both, faults};
use pipewright::{Catalog, Error, dynamic::Spec};
use serde_json::{Value, json};

#[test]
fn assertions_on_one_value() {
    let name = both(Spec::string().required().pattern("^M").max(10).min(5));
    assert_eq!(faults(name.validate(&json!("Mia"))), [":min"]);
    assert_eq!(both(Spec::array(Spec::any()).max(5)).parse(json!([2, 3, 5, 7])), Ok(json!([2, 3, 5, 7])));
    assert_eq!(both(Spec::array(Spec::any()).max(1)).message(json!(["a", "b"])), "must have at most 1 item");
    assert_eq!(faults(both(Spec::object().max(1)).validate(&json!({"a": 1, "b": 2}))), [":max"]);
}

#[test]
fn an_assertion_of_ones_own() {
    let greets =
        |text: &Value| text.as_str().filter(|text| text.starts_with("Dear")).map(drop).ok_or(Error::new("rude"));
    let letter = Spec::string().check(greets).compile().unwrap();
    assert_eq!(letter.parse(json!("Dear all")), Ok(json!("Dear all")));
    assert_eq!(faults(letter.validate(&json!("Hey"))), [":rude"]);
}

#[test]
fn a_list_of_texts_beside_any_other_text_fields() {
    let readings = Spec::tuple([Spec::string().default("")]).repeatable().max(10);
    let report =
        both(Spec::object().field("readings", readings).pattern_field(".*", Spec::string().optional()).coerce());
    assert_eq!(
        report.parse(json!({"readings": [4, 8, 15], "taken": "noon"})),
        Ok(json!({"readings": ["4", "8", "15"], "taken": "noon"}))
    );
}

#[test]
fn a_stored_schema_drops_what_it_does_not_declare() {
    let named = || Spec::object().field("title", Spec::string().default(""));
    let book = both(named().field("sequels", Spec::array(named()).optional()));
    assert_eq!(
        book.parse(json!({"shelf": 4, "title": "A", "sequels": [{"title": "B"}]})),
        Ok(json!({"title": "A", "sequels": [{"title": "B"}]}))
    );
}

#[test]
fn an_optional_number_and_a_required_text_in_a_range() {
    let number = both(Spec::number().optional().min(3).max(5));
    assert_eq!((number.parse(json!(3)), number.parse(Value::Null)), (Ok(json!(3)), Ok(Value::Null)));
    assert_eq!([number.message(json!(0)), number.message(json!(10))], ["must be at least 3", "must be at most 5"]);

    let text = both(Spec::string().min(3).max(5));
    assert_eq!(text.parse(json!("brief")), Ok(json!("brief")));
    assert_eq!(
        [Value::Null, json!(""), json!("lengthy")].map(|bad| faults(text.parse(bad))),
        [[":type"], [":min"], [":max"]]
    );
}

#[test]
fn fields_with_defaults_and_fields_by_pattern() {
    let fields = Spec::object().field("count", Spec::number().default(0)).field("label", Spec::string().default(""));
    let object = both(fields.pattern_field("^extra", Spec::string().optional()).coerce());
    assert_eq!(
        object.parse(json!({"label": "a", "count": "0", "extra1": "1", "extra2": "2", "stray": 1})),
        Ok(json!({"label": "a", "count": 0, "extra1": "1", "extra2": "2"}))
    );
}

#[test]
fn tuples_fixed_and_repeated() {
    let triple = both(Spec::tuple([Spec::string().default("none"), Spec::number(), Spec::string()]).optional());
    assert_eq!(triple.parse(Value::Null), Ok(Value::Null));
    assert_eq!(triple.parse(json!([null, 2, "c"])), Ok(json!(["none", 2, "c"])));
    assert_eq!(triple.message(json!(["a", 2, "c", 4])), "must have exactly 3 items");
    assert_eq!(triple.message(json!(10)), "must be a list");

    let pairs = both(Spec::tuple([Spec::string(), Spec::number()]).repeatable().optional());
    assert!(pairs.validate(&json!(["a", 1, "b", 2])).is_ok() && pairs.validate(&json!([])).is_ok());
    assert_eq!(pairs.message(json!(["a", 1, 2])), "must have a multiple of 2 items\n[2]: must be text");
}

#[test]
fn a_list_of_errors_in_another_language() {
    let errors = both(Spec::array(Spec::number().max(10))).parse(json!([11, 12])).unwrap_err();
    let translated = errors.translate(&Catalog::new().with("max", "No máximo {max}."));
    assert_eq!(translated.to_string(), "[0]: No máximo 10.\n[1]: No máximo 10.");
}

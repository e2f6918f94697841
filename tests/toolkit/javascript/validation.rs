//! Divhide and Parsley.

use pipewright::{Catalog, dynamic::*, prelude::*};
use serde_json::{Value, json};

/// The cleaned value, or the codes of the faults.
fn outcome(spec: &Spec, input: Value) -> Value {
    let codes = |errors: Errors| json!({"faults": chain!(errors.iter(), map(it.code()), join(" "))});
    spec.clone().compile().unwrap().parse(input).unwrap_or_else(codes)
}

fn faults(codes: &str) -> Value {
    json!({"faults": codes})
}

#[test]
fn assertions_on_one_value() {
    assert_eq!(outcome(&Spec::string().pattern("^M").max(10).min(5), json!("Mary")), faults("min"));
    assert_eq!(outcome(&Spec::array(Spec::any()).max(5), json!([1, 2, 4, 5])), json!([1, 2, 4, 5]));
    assert_eq!(outcome(&Spec::array(Spec::any()).max(1), json!(["a", "b"])), faults("max"));
    assert_eq!(outcome(&Spec::object().max(1), json!({"a": 1, "b": 2})), faults("max"));
    let custom = Spec::string().check(|text| if text == "Mary" { Ok(()) } else { Err(Error::new("other")) });
    assert_eq!([json!("Mary"), json!("Max")].map(|input| outcome(&custom, input)), [json!("Mary"), faults("other")]);
    assert_eq!(outcome(&Spec::string().starts_with("Mary"), json!("Mary too")), "Mary too");
}

#[test]
fn numbers_and_strings_have_bounds() {
    let number = Spec::number().optional().min(3).max(5);
    let outcomes = [json!(3), json!(null), json!(0), json!(10)].map(|input| outcome(&number, input));
    assert_eq!(outcomes, [json!(3), json!(null), faults("min"), faults("max")]);
    let text = Spec::string().min(3).max(5);
    let outcomes = [json!("hello"), json!(""), json!("hello world")].map(|input| outcome(&text, input));
    assert_eq!(outcomes, [json!("hello"), faults("min"), faults("max")]);
    assert_eq!(outcome(&Spec::object().field("text", text), json!({})), faults("required"));
}

#[test]
fn objects_are_coerced_and_trimmed_to_their_fields() {
    let log = Spec::object().field("data", Spec::array(Spec::string()).max(10)).pattern_field("^time", Spec::string());
    let input = json!({"data": [1, 2], "timestamp": "14"});
    assert_eq!(outcome(&log.coerce(), input), json!({"data": ["1", "2"], "timestamp": "14"}));

    let form = Spec::object().pattern_field("^opt", Spec::string()).field("number", Spec::integer().default(0));
    let input = json!({"number": "0", "opt1": "1", "opt2": "2", "other": 1});
    assert_eq!(outcome(&form.coerce(), input), json!({"number": 0, "opt1": "1", "opt2": "2"}));
}

#[test]
fn a_schema_survives_being_stored() {
    let named = Spec::object().field("name", Spec::string());
    let stored = named.clone().field("friends", Spec::array(named).optional()).compile().unwrap().json_schema();
    let parsed =
        Validator::from_json_schema(&stored).unwrap().parse(json!({"id": 1, "name": "A", "friends": [{"name": "B"}]}));
    assert_eq!(parsed.unwrap(), json!({"name": "A", "friends": [{"name": "B"}]}));
}

#[test]
fn tuples_have_a_length_or_repeat() {
    let three = Spec::tuple([Spec::string().default("value"), Spec::number(), Spec::string()]).optional();
    for fits in [json!(null), json!(["1", 2, "3"])] {
        assert_eq!(outcome(&three, fits.clone()), fits);
    }
    assert_eq!(outcome(&three, json!(["1", 2, "3", 4, 5, 6])), faults("len"));
    assert_eq!(outcome(&three, json!(10)), faults("type"));
    let pairs = Spec::tuple([Spec::string(), Spec::number()]).repeatable().compile().unwrap();
    assert_eq!([json!(["1", 2, "3", 4]), json!(["1", 2, "3"])].map(|input| pairs.is_valid(&input)), [true, false]);
}

#[test]
fn coercion_is_never_silent_about_what_does_not_fit() {
    let (list, flag) = (Spec::array(Spec::any()).default(json!([1, 2])), Spec::boolean().default(false));
    let (number, text) = (Spec::integer().default(1), Spec::string().default("default"));
    let cases = [
        (list, json!([1, "1", [1, 2], null]), json!([[1], ["1"], [1, 2], [1, 2]]), json!([])),
        (flag, json!([true, 1, "1", "0", null]), json!([true, true, true, false, false]), json!([{}, []])),
        (number, json!([5, "5", ""]), json!([5, 5, 1]), json!([{}])),
        (text, json!(["", null]), json!(["", "default"]), json!([{}])),
        (Spec::any().default(1), json!(["1", null]), json!(["1", 1]), json!([])),
        (Spec::object(), json!([{}]), json!([{}]), json!([[]])),
    ];
    for (spec, inputs, outputs, misfits) in cases {
        let each = Spec::array(spec).coerce();
        assert_eq!(outcome(&each, inputs), outputs);
        for misfit in misfits.as_array().unwrap() {
            assert_eq!(outcome(&each, json!([misfit])), faults("type"));
        }
    }
}

#[test]
fn every_error_of_a_list_is_translated() {
    let errors = Spec::array(Spec::number().max(10)).compile().unwrap().validate(&json!([11, 12, 13])).unwrap_err();
    let translated = errors.translate(&Catalog::new().with("max", "Máximo {max}."));
    assert_eq!(chain!(translated.iter(), format("{}", it.message())), ["Máximo 10."; 3]);
}

#[test]
fn a_parsley_form() {
    #[derive(Debug, Schema)]
    struct Entry {
        #[rules(trim, min = 1)]
        name: String,
        #[rules(url)]
        site: Option<String>,
        #[rules(alphanumeric, max = 6)]
        code: String,
        #[rules(same_as = code, pattern = "^\\d+$")]
        again: String,
        #[rules(min = 6, max = 10, multiple_of = 3)]
        size: i64,
        #[rules(min = 1, max = 3)]
        boxes: Vec<u8>,
    }

    assert!(Entry::from_form("name=a&site=https://a.example&code=12&again=12&size=9&boxes=1").is_ok());
    let errors =
        Entry::from_form("name=+&site=a&code=a-b&again=x&size=11&boxes=1&boxes=2&boxes=3&boxes=4").unwrap_err();
    assert_eq!(
        chain!(errors.iter(), format("{}:{}", it.path(), it.code()), sort, join(" ")),
        "again:pattern again:same_as boxes:max code:alphanumeric name:min site:url size:max size:multiple_of"
    );
}

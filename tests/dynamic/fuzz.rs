//! Seeded fuzzing of the loader and of catalogs.

use crate::{
    loading::{random_document, random_value},
    stored::{CATALOG, DERIVED, SPEC},
    support::{Dice, Mutator, rounds},
};
use pipewright::{Catalog, Limits, dynamic::Validator, prelude::*};
use serde_json::{Value, json};

#[test]
fn a_damaged_schema_is_refused_or_works() {
    let (mut dice, mut loaded) = (Dice::new(2), 0);
    let stored: [Value; 2] = [SPEC, DERIVED].map(|text| text.parse().unwrap());
    let fields = stored.iter().flat_map(|schema| schema["properties"].as_object().unwrap().values().cloned());
    let samples: Vec<Value> = fields.chain((0..20).map(|_| random_document(&mut dice))).collect();
    for schema in Mutator::new(&samples).take(rounds(2000)) {
        match Validator::from_json_schema(&schema) {
            Err(error) => assert!(schema.pointer(error.pointer()).is_some(), "{error} in {schema}"),
            Ok(validator) => {
                loaded += 1;
                let validator = validator.with_limits(Limits::new().max_work(1));
                for _ in 0..10 {
                    let value = random_value(&mut dice, 2);
                    assert_eq!(validator.is_valid(&value), validator.validate(&value).is_ok(), "{value}\n{schema}");
                    match validator.parse(value.clone()) {
                        Ok(clean) => assert!(validator.is_valid(&clean), "{value}\n{schema}"),
                        Err(errors) => assert!(!errors.to_string().is_empty()),
                    }
                }
            }
        }
    }
    assert!(loaded > 400, "{loaded}");
}

#[test]
fn any_text_is_a_pattern_or_is_refused() {
    let pieces = r"a é . ^ $ | * + ? ( ) (?: (?i) (?s: [ ] [^ - {2} {1,3} { \d \W \s \b \B \p{Lu} \ \< && \x00 😀";
    let (pieces, mut dice, mut matched): (Vec<_>, _, _) = (pieces.split(' ').collect(), Dice::new(3), 0);
    for _ in 0..rounds(300) {
        let pattern: String = (0..dice.below(7)).map(|_| dice.pick(&pieces)).collect();
        let Ok(fast) = Validator::from_json_schema(&json!({"pattern": pattern})) else { continue };
        // The first pattern uses up the budget for tables, so the second gets the general engine.
        let general = json!({"allOf": [{"if": {"pattern": "(x{100}){100}"}}, {"allOf": [{"pattern": pattern}]}]});
        let general = Validator::from_json_schema(&general).unwrap();
        for text in ["", "a", "aa", "aé", "É a", "1\n", "😀<"].map(Value::from) {
            assert_eq!(fast.is_valid(&text), general.is_valid(&text), "{pattern} on {text}");
            matched += usize::from(fast.is_valid(&text));
        }
    }
    assert!(matched > 100, "{matched}");
}

#[test]
fn any_text_is_a_template() {
    let (errors, mut dice) = (u8::from_json("300").unwrap_err(), Dice::new(4));
    for _ in 0..rounds(5000) {
        let template: String =
            (0..dice.below(9)).map(|_| dice.pick(&["{", "}", "max", "{max}", "{s}", "s", "é", " "])).collect();
        let translated = errors.translate(&Catalog::new().with("max", &template)).to_string();
        assert_eq!(translated, template.replace("{max}", "255").replace("{s}", "s"), "{template}");
    }
}

#[test]
fn a_damaged_catalog_is_refused_or_round_trips() {
    let catalogs = Mutator::new(&[CATALOG.parse().unwrap()]).take(rounds(2000));
    let loaded: Vec<Catalog> = catalogs.filter_map(|catalog| serde_json::from_value(catalog).ok()).collect();
    assert!(loaded.len() > 200);
    for catalog in loaded {
        assert_eq!(serde_json::from_value::<Catalog>(json!(catalog)).unwrap(), catalog);
    }
}

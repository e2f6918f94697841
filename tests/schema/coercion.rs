use crate::support::{faults, parsed};
use pipewright::prelude::*;

#[test]
fn text_becomes_a_number_without_loss() {
    assert_eq!(parsed!(Vec<i64> = r#"["42", " 42 ", "+42", "42.0", "042", 42]"#, coerce), Ok(vec![42; 6]));
    assert_eq!(parsed!(u64 = r#""9007199254740993""#, coerce), Ok(9_007_199_254_740_993));
    assert_eq!(parsed!(f64 = r#"" -1.5e3""#, coerce), Ok(-1500.0));
    let refused = faults(parsed!(Vec<u8> = r#"["1.5", "0x1", "1_0", "1,0", true, ".", "256", "-1"]"#, coerce));
    assert_eq!(refused, ["[0]:type", "[1]:type", "[2]:type", "[3]:type", "[4]:type", "[5]:type", "[6]:max", "[7]:min"]);
    assert_eq!(faults(parsed!(Vec<f64> = r#"["NaN", "inf", "1e999"]"#, coerce)), ["[0]:type", "[1]:type", "[2]:max"]);
}

#[test]
fn scalars_become_text_as_they_are_written() {
    assert_eq!(parsed!(Vec<String> = "[42, 1.50, true]", coerce).unwrap(), ["42", "1.50", "true"]);
    assert_eq!(faults(parsed!(String = "null", coerce)), [":type"]);
    assert_eq!(faults(parsed!(String = "42", trim)), [":type"]);
}

#[test]
fn words_become_booleans() {
    assert_eq!(parsed!(Vec<bool> = r#"["TRUE", "1", 1, "Yes", " on "]"#, coerce), Ok(vec![true; 5]));
    assert_eq!(parsed!(Vec<bool> = r#"["false", "0", 0, "NO", "Off"]"#, coerce), Ok(vec![false; 5]));
    assert_eq!(faults(parsed!(Vec<bool> = r#"["y", 2]"#, coerce)), ["[0]:type", "[1]:type"]);
}

#[test]
fn a_lone_value_becomes_a_list() {
    assert_eq!(parsed!(Vec<Vec<u8>> = r#""7""#, coerce), Ok(vec![vec![7]]));
    assert_eq!(faults(parsed!(Vec<u8> = "0", coerce, each(min = 1))), ["[0]:min"]);
}

#[test]
fn empty_text_is_missing_for_all_but_strings() {
    #[derive(Debug, PartialEq, Schema)]
    #[rules(coerce)]
    struct Row {
        text: String,
        note: Option<String>,
        count: Option<u8>,
        #[rules(default = 3)]
        size: u8,
        #[rules(opaque)]
        wait: Option<std::time::Duration>,
    }
    let row = Row { text: String::new(), note: Some(String::new()), count: None, size: 3, wait: None };
    assert_eq!(Row::from_json(r#"{"text": "", "note": "", "count": "", "size": "", "wait": ""}"#), Ok(row));
}

#[test]
fn coercion_reaches_down_and_not_sideways() {
    #[derive(Schema)]
    struct Inner {
        n: u8,
    }
    #[derive(Schema)]
    struct Outer {
        #[rules(coerce)]
        loose: Inner,
        strict: Inner,
    }
    assert_eq!(faults(Outer::from_json(r#"{"loose": {"n": "1"}, "strict": {"n": "1"}}"#)), ["strict.n:type"]);
}

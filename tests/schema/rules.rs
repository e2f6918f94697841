//! Each check, on the types that it takes.

use crate::support::{NONE, faults, judged, messages, parsed};
use pipewright::prelude::*;
use std::collections::{BTreeMap, BTreeSet, HashSet};

#[test]
fn bounds_on_numbers_are_exact() {
    assert_eq!(judged!(u64 = u64::MAX, max = u64::MAX - 1), [":max"]);
    assert_eq!(judged!(i64 = (1 << 53) + 1, max = 9_007_199_254_740_992.0), [":max"]);
    assert_eq!(judged!(u128 = u128::MAX, min = -1, lt = 340_282_366_920_938_463_463_374_607_431_768_211_455), [":lt"]);
    assert_eq!(judged!(i8 = -128, min = -128, max = 1000, gt = -128), [":gt"]);
    assert_eq!(judged!(u8 = 1, min = 1.5), [":min"]);
    assert_eq!(judged!(f32 = 0.1, min = 0.1, max = 0.1), NONE);
}

#[test]
fn nan_fails_every_bound() {
    assert_eq!(judged!(f64 = f64::NAN, min = 0, max = 2, gt = 0, lt = 2, len = 1, finite).len(), 6);
    assert_eq!(judged!(f64 = f64::INFINITY, min = 0, finite, multiple_of = 1), [":finite", ":multiple_of"]);
}

#[test]
fn bounds_take_any_constant() {
    const MOST: usize = 2;
    #[derive(Schema)]
    struct Sized<const N: usize> {
        #[rules(min = Self::LEAST, max = N * MOST)]
        text: String,
    }
    impl<const N: usize> Sized<N> {
        const LEAST: u8 = 1;
    }
    assert_eq!(faults(Sized::<1> { text: "abc".into() }.validate()), ["text:max"]);
    assert_eq!(faults(Sized::<2> { text: String::new() }.validate()), ["text:min"]);
    assert_eq!(judged!(u32 = 17, min = MOST, max = 1 << 4), [":max"]);
}

#[test]
fn text_is_measured_in_code_points() {
    for (text, expected) in [("😀😀", NONE.to_vec()), ("e\u{301}", vec![]), ("😀", vec![":len"]), ("abc", vec![":len"])]
    {
        assert_eq!(judged!(&'static str = text, len = 2), expected, "{text}");
    }
    assert_eq!(messages(parsed!(String = r#""""#, min = 1)), "must have at least 1 character");
}

#[test]
fn multiples_are_exact_on_the_printed_decimal() {
    assert_eq!(judged!(f64 = 0.3, multiple_of = 0.1), NONE);
    assert_eq!(judged!(f32 = 19.99, multiple_of = 0.01), NONE);
    assert_eq!(judged!(f64 = 0.1 + 0.2, multiple_of = 0.1), [":multiple_of"]);
    assert_eq!(judged!(f64 = 1e308, multiple_of = 0.123), [":multiple_of"]);
    assert_eq!(judged!(i128 = i128::MIN, multiple_of = 2), NONE);
    assert_eq!(judged!(u8 = 3, multiple_of = 1.5), NONE);
    assert_eq!(messages(parsed!(u8 = "7", multiple_of = 5)), "must be a multiple of 5");
}

#[test]
fn text_rules_all_report() {
    let failed = judged!(String = "é-".into(), starts_with = "a", ends_with = 'z', contains = "m", ascii, alphanumeric);
    assert_eq!(failed, [":starts_with", ":ends_with", ":contains", ":ascii", ":alphanumeric"]);
    assert_eq!(
        judged!(Box<str> = "amz".into(), starts_with = "a", ends_with = 'z', contains = "m", ascii, alphanumeric),
        NONE
    );
}

#[test]
fn one_of_takes_text_numbers_and_values() {
    #[derive(Debug, PartialEq, Schema)]
    enum Size {
        Small,
        Large,
    }
    const UNITS: &[&str] = &["kg", "g"];
    assert_eq!(messages(parsed!(String = r#""c""#, one_of = ["a", "b"])), "must be one of: a, b");
    assert_eq!(judged!(String = "g".into(), one_of = UNITS), NONE);
    assert_eq!(judged!(f64 = 2.0, one_of = [1, 2]), NONE);
    assert_eq!(judged!(u8 = 2, one_of = [-1, 2.5]), [":one_of"]);
    assert_eq!(judged!(char = 'c', one_of = ['a', 'b']), [":one_of"]);
    assert_eq!(judged!(Size = Size::Large, one_of = [Size::Small]), [":one_of"]);
}

#[test]
fn unique_agrees_with_equality_on_short_and_long_lists() {
    #[derive(PartialEq, Schema)]
    struct Point {
        x: f64,
        tags: HashSet<u8>,
    }
    for length in [2, 32, 33, 500] {
        let points = || (0..length).map(|x| Point { x: f64::from(x), tags: (0..9).collect() });
        assert_eq!(judged!(Vec<Point> = points().collect(), unique), NONE);
        let again = Point { x: -0.0, tags: (0..9).rev().collect() };
        assert_eq!(judged!(Vec<Point> = points().chain([again]).collect(), unique), [":unique"]);
        assert_eq!(judged!(Vec<f64> = vec![f64::NAN; length as usize], unique), NONE);
    }
}

#[test]
fn rules_see_inside_an_option() {
    assert_eq!(judged!(Option<u8> = None, min = 1, assert(it > 3)), NONE);
    assert_eq!(judged!(Option<u8> = Some(0), min = 1, assert(it > 3)), [":min", ":assert"]);
    assert_eq!(judged!(Option<u8> = None, required, min = 1), [":required"]);
    assert_eq!(judged!(Option<Option<u8>> = Some(Some(0)), min = 1), [":min"]);
    assert_eq!(
        judged!(Option<Vec<Option<u8>>> = Some(vec![None, Some(0)]), each(required, min = 1)),
        ["[0]:required", "[1]:min"]
    );
}

#[test]
fn each_and_keys_nest() {
    #[derive(Schema)]
    struct Table(#[rules(keys(len = 1), each(max = 1, each(gt = 0)))] BTreeMap<String, Vec<i8>>);
    let expected = ["a:max", "a[1]:gt", "bb:len"];
    assert_eq!(faults(Table::from_json(r#"{"a": [1, 0], "bb": []}"#)), expected);
    let mut found = faults(Table([("a".into(), vec![1, 0]), ("bb".into(), vec![])].into()).validate());
    found.sort();
    assert_eq!(found, expected);
}

#[test]
fn a_list_and_its_items_hide_no_fault_of_each_other() {
    let result = parsed!(Vec<String> = r#"["a", 1, "a", "long"]"#, max = 3, unique, each(min = 2));
    assert_eq!(faults(result), [":max", ":unique", "[0]:min", "[1]:type", "[2]:min"]);
    let result = parsed!(Vec<Vec<u8>> = r#"[[0, "x"], 5]"#, each(len = 1, each(min = 1)));
    assert_eq!(faults(result), ["[0]:len", "[0][0]:min", "[0][1]:type", "[1]:type"]);
    assert_eq!(faults(parsed!(Option<Vec<u8>> = r#"["x", 1]"#, when(true, max = 1))), [":max", "[0]:type"]);
}

#[test]
fn a_set_reports_the_index_in_the_input() {
    assert_eq!(faults(parsed!(BTreeSet<u8> = "[9, 8, 0]", each(min = 1))), ["[2]:min"]);
}

#[test]
fn any_check_takes_a_code_and_a_message() {
    const TOO_SHORT: &str = "say more";
    let errors = parsed!(String = r#""a""#, min(3, message = TOO_SHORT), email(code = "contact")).unwrap_err();
    let found: Vec<_> = errors.iter().map(|error| (error.code(), error.message())).collect();
    assert_eq!(found, [("min", "say more"), ("contact", "must be an email address")]);
    assert_eq!(errors.iter().next().unwrap().params()["min"], 3);
}

#[test]
fn a_check_is_a_function_a_closure_or_a_call() {
    fn word(text: &str) -> Result<(), Error> {
        longer(text, 1)
    }
    fn longer(text: &str, than: usize) -> Result<(), Error> {
        if text.len() > than {
            Ok(())
        } else {
            Err(Error::new("short").with_message("too short").with_param("than", than))
        }
    }
    assert_eq!(
        judged!(String = "a".into(), check = word, check = |text| longer(text, 2), check = longer(it, 3)).len(),
        3
    );
    let error = parsed!(String = r#""a""#, check = word).unwrap_err().into_iter().next().unwrap();
    assert_eq!((error.code(), error.message(), &error.params()["than"]), ("short", "too short", &1.into()));
}

#[test]
fn rules_stand_on_a_newtype_or_on_its_field() {
    fn not_admin(name: &str) -> Result<(), Error> {
        if name == "admin" { Err(Error::new("reserved")) } else { Ok(()) }
    }
    #[derive(Debug, Schema)]
    #[rules(trim, min = 2, check = not_admin)]
    struct Name(#[rules(lower, max = 5)] String);
    assert_eq!(Name::from_json(r#"" Ann ""#).unwrap().0, "ann");
    assert_eq!(faults(Vec::<Name>::from_json(r#"[" a ", "ADMIN", "abcdef"]"#)), ["[0]:min", "[1]:reserved", "[2]:max"]);
}

#[test]
fn opaque_and_skip_leave_a_type_unchecked() {
    #[derive(serde::Deserialize, Schema)]
    struct Inner {
        #[rules(min = 1)]
        n: u8,
    }
    #[derive(Schema)]
    struct Outer {
        #[rules(skip)]
        skipped: Inner,
        #[rules(opaque)]
        opaque: Option<Inner>,
        #[rules(opaque, assert(it.as_secs() < 5))]
        wait: std::time::Duration,
    }
    assert!(Outer::from_json(r#"{"skipped": {"n": 0}, "opaque": {"n": 0}, "wait": [1, 0]}"#).unwrap().is_valid());
    assert_eq!(
        faults(Outer::from_json(r#"{"skipped": {"n": "x"}, "wait": [9, 0]}"#)),
        ["skipped.n:type", "wait:assert"]
    );
}

#[test]
fn valid_is_a_proof() {
    #[derive(Debug, PartialEq, serde::Serialize, Schema)]
    #[rules(deserialize)]
    struct Age(#[rules(max = 120)] u8);
    let age = Valid::new(Age(30)).unwrap();
    assert_eq!((age.0, serde_json::to_string(&age).unwrap().as_str()), (30, "30"));
    assert_eq!(age.into_inner(), Age(30));
    assert_eq!(faults(Valid::new(Age(121))), [":max"]);
    assert_eq!(faults(Vec::<Valid<Age>>::from_json("[1, 121]")), ["[1]:max"]);
    assert!(serde_json::from_str::<Valid<Age>>("121").unwrap_err().to_string().contains("must be at most 120"));
    assert!(serde_json::from_str::<Vec<Age>>("[121]").is_err());
}

#[test]
fn choices_may_be_borrowed_or_mixed_with_constants() {
    const FIRST: &str = "a";
    const SIZES: [u8; 2] = [1, 2];
    #[derive(Schema)]
    struct Picks(
        #[rules(one_of = &["a", "b"])] String,
        #[rules(one_of = [FIRST, "b"])] Box<str>,
        #[rules(one_of = &SIZES)] u8,
    );
    assert!(Picks::from_json(r#"["b", "a", 2]"#).is_ok());
    assert_eq!(faults(Picks::from_json(r#"["c", "c", 3]"#)), ["[0]:one_of", "[1]:one_of", "[2]:one_of"]);
}

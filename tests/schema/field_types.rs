//! The field types that come with the crate.

use crate::support::{faults, messages, parsed};
use pipewright::prelude::*;
use serde_json::{Value, json};
use std::{collections::HashMap, num::NonZero, rc::Rc, sync::Arc};

#[test]
fn a_number_outside_its_type_is_min_or_max() {
    assert_eq!(
        messages(<(u8, i8, u64)>::from_json("[256, -129, -1]")),
        "[0]: must be at most 255\n[1]: must be at least -128\n[2]: must be at least 0"
    );
    assert_eq!(
        faults(<(u128, i128, f32, f64)>::from_json("[1e39, -1e39, 1e39, -1e999]")),
        ["[0]:max", "[1]:min", "[2]:max", "[3]:min"]
    );
    assert_eq!(faults(<(NonZero<u8>, NonZero<i8>)>::from_json("[0, 0]")), ["[0]:min", "[1]:type"]);
}

#[test]
fn an_integer_may_be_spelled_with_a_point_or_an_exponent() {
    assert_eq!(
        Vec::<u64>::from_json("[3.0, 0.3e1, 300e-2, 9007199254740993.0, -0]"),
        Ok(vec![3, 3, 3, 9_007_199_254_740_993, 0])
    );
    assert_eq!(faults(Vec::<u8>::from_json("[3.5, 3.00000000000000000001, 1e-999999999999999999999]")).len(), 3);
    assert_eq!(u8::from_value(&json!(3.0)), Ok(3));
}

#[test]
fn tuples_and_arrays_report_their_length_and_their_items() {
    assert_eq!(faults(<[u8; 2]>::from_json(r#"["x"]"#)), [":len", "[0]:type"]);
    assert_eq!(faults(<(u8, bool)>::from_json("[1, 2, 3]")), [":len", "[1]:type"]);
}

#[test]
fn rules_look_through_pointers() {
    assert_eq!(faults(parsed!(Arc<str> = r#"" a ""#, trim, min = 2, email)), [":min", ":email"]);
    assert_eq!(faults(parsed!(Option<Box<u8>> = "0", min = 1)), [":min"]);
    assert_eq!(faults(parsed!(Rc<[u8]> = "[0, 0]", max = 1, unique, each(min = 1))).len(), 4);
}

#[test]
fn the_calls_work_on_field_types() {
    let mut value = Value::from_json(r#"{"a": [1, 2.5, null]}"#).unwrap();
    assert_eq!((value.clean(), value), (Ok(()), json!({"a": [1, 2.5, null]})));
    assert_eq!(faults(HashMap::<u8, bool>::from_json(r#"{"x": true, "1": 0}"#)), ["x:type", "1:type"]);
}

#[test]
fn types_of_other_crates() {
    use rust_decimal::Decimal;
    const OPENING: chrono::NaiveDate = chrono::NaiveDate::from_ymd_opt(2020, 1, 1).unwrap();
    #[derive(Debug, Schema)]
    struct Booking {
        id: uuid::Uuid,
        #[rules(starts_with = "https://", max = 30)]
        link: url::Url,
        #[rules(min = OPENING)]
        day: chrono::NaiveDate,
        #[rules(lt = jiff::civil::date(2030, 1, 1))]
        until: jiff::civil::Date,
        at: (chrono::DateTime<chrono::Utc>, jiff::Timestamp),
        #[rules(default = 1, round(2), gt = 0, max = 99.99, multiple_of = 0.05)]
        price: Decimal,
    }
    let text = r#"{"id": "67e55044-10b1-426f-9247-bb680e5fe0c8", "link": "https://example.com", "day": "2020-01-01",
        "until": "2029-12-31", "at": ["2020-01-01T01:00:00+01:00", "2020-01-01T00:00:00Z"], "price": "19.949"}"#;
    assert_eq!(Booking::from_json(text).unwrap().price, Decimal::new(1995, 2));
    let text = r#"{"id": "6", "link": "ftp://a", "day": "2019-12-31", "until": "2030-01-01", "at": [1, "x"], "price": 100.01}"#;
    let errors = Booking::from_json(text).unwrap_err();
    assert!(errors.to_string().contains("day: must not be before 2020-01-01"), "{errors}");
    let expected = [
        "id:type",
        "link:starts_with",
        "day:min",
        "until:lt",
        "at[0]:type",
        "at[1]:type",
        "price:max",
        "price:multiple_of",
    ];
    assert_eq!(faults(Err::<(), _>(errors)), expected);
}

//! Numbers keep the value that their digits mean, from every source.

use crate::support::{faults, messages};
use pipewright::{Parse, files, prelude::*};
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use rust_decimal::Decimal;
use serde_json::{Value, json};
use std::collections::BTreeMap;

#[derive(Schema)]
struct Plain<T> {
    v: T,
}

#[derive(Schema)]
struct Opaque<T> {
    #[rules(opaque)]
    v: T,
}

#[derive(Schema)]
#[serde(tag = "kind")]
enum Tagged<T> {
    A { v: T },
}

/// What `digits` is read as, by each way into a type.
fn everywhere<T: for<'de> Parse<'de> + serde::de::DeserializeOwned>(digits: &str) -> [T; 8] {
    let json = format!(r#"{{"v": {digits}, "kind": "A"}}"#);
    let Tagged::A { v: tagged } = Tagged::from_json(&json).unwrap();
    let document = |text: String| files::read_from::<Plain<T>>(text.as_bytes()).unwrap().v;
    [
        Plain::from_json(&json).unwrap().v,
        Opaque::from_json(&json).unwrap().v,
        tagged,
        Plain::from_pairs([("v", digits)]).unwrap().v,
        Opaque::from_pairs([("v", digits)]).unwrap().v,
        document(format!("v = {digits}")),
        document(format!("v: {digits}")),
        files::Options::new()
            .decimal_point()
            .rows_from::<Plain<T>>(format!("v\n{digits}").as_bytes())
            .unwrap()
            .next()
            .unwrap()
            .unwrap()
            .v,
    ]
}

#[test]
fn a_printed_float_reads_back() {
    let mut random = SmallRng::seed_from_u64(13);
    for round in 0..600 {
        let number =
            if round % 2 == 0 { random.random::<f64>() * 360.0 - 180.0 } else { f64::from_bits(random.random()) };
        if number.is_finite() {
            let digits = format!("{number:?}");
            assert_eq!(everywhere::<f64>(&digits), [number; 8], "{digits}");
            assert_eq!(Value::from_json(&digits).unwrap().as_f64(), Some(number), "{digits}");
        }
    }
}

#[test]
fn a_single_is_rounded_once() {
    // Each is just off halfway between two singles, and its nearest double is just on it.
    for digits in
        ["1.00000005960464477539062500001", "16777217.000000001", "7.038531e-26", "8.589973e9", "1.1754942e-38"]
    {
        assert_eq!(everywhere::<f32>(digits), [digits.parse::<f32>().unwrap(); 8], "{digits}");
    }
}

#[test]
fn a_bound_sees_the_number_that_was_written() {
    #[derive(Schema)]
    struct Share(#[rules(lt = 1)] f64);
    assert!(Share::from_json("0.9999999999999999").is_ok());
    assert_eq!(faults(Share::from_json("1.0")), [":lt"]);
}

#[test]
fn a_decimal_keeps_every_digit() {
    for digits in ["12345678901234567.891", "0.1234567890123456789012345678", "1.10", "-5"] {
        assert_eq!(everywhere::<Decimal>(digits).map(|decimal| decimal.to_string()), [digits; 8]);
    }
    assert_eq!(Decimal::from_json("1.5e3"), Ok(Decimal::from(1500)));
}

#[test]
fn a_decimal_that_would_be_rounded_is_refused() {
    for json in ["0.12345678901234567890123456789012", r#""0.12345678901234567890123456789012""#, "1e40"] {
        assert_eq!(messages(Decimal::from_json(json)), "must be a decimal number of at most 28 digits and 28 places");
    }
}

#[test]
fn wide_integers_are_exact() {
    let (large, small) = (u128::MAX - 1, i128::MIN + 1);
    let json = format!(r#"{{"v": {large}}}"#);
    assert_eq!((Plain::from_json(&json).unwrap().v, Opaque::from_json(&json).unwrap().v), (large, large));
    assert_eq!(files::read_from::<Plain<i128>>(format!("v: {small}").as_bytes()).unwrap().v, small);
    let packed = rmp_serde::to_vec(&(large, small)).unwrap();
    assert_eq!(<(u128, i128)>::from_deserializer(&mut rmp_serde::Deserializer::new(&packed[..])), Ok((large, small)));
}

#[test]
fn text_is_never_made_from_a_float_whose_spelling_is_lost() {
    #[derive(Debug, Schema)]
    #[rules(coerce)]
    struct Version {
        v: String,
    }
    assert_eq!(Version::from_json(r#"{"v": 3.10}"#).unwrap().v, "3.10");
    assert_eq!(files::read_from::<Version>(&b"v = 3.10"[..]).unwrap().v, "3.10");
    assert_eq!(Version::from_value(&json!({"v": 3})).unwrap().v, "3");
    let yaml = serde_yaml_ng::Deserializer::from_str;
    assert_eq!(faults(Version::from_deserializer(yaml("v: 3.10"))), ["v:type"]);
    let keys = BTreeMap::<String, u8>::from_deserializer(yaml("3.1: 1\n3.10: 2"));
    assert!(keys.is_err(), "{keys:?}");
}

#[test]
fn a_value_does_not_turn_nan_into_null() {
    assert_eq!(faults(files::read_from::<Value>(&b"a = nan"[..])), ["a:finite"]);
}

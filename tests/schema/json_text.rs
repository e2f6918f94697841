//! The JSON scanner against serde_json's, on generated and garbled text.

use crate::documents::{Mutator, rounds};
use pipewright::prelude::*;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::{Value, json};
use std::fmt::Debug;

#[derive(Schema)]
struct Ignored(#[rules(opaque)] IgnoredAny);

/// Compares the printed values, so that `-0.0` differs from `0.0`. Says whether the text was accepted.
fn agrees<T: DeserializeOwned + for<'de> pipewright::Parse<'de> + Debug>(text: &str) -> bool {
    let (ours, theirs) = (T::from_json(text).ok(), serde_json::from_str::<T>(text).ok());
    assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "{text:?}");
    ours.is_some()
}

#[test]
fn documents_are_read_and_skipped_alike() {
    let sample =
        json!({"text": "eight by\\tes and more\u{1f}", "list": [1.5e300, -0.0, [false, {"k": null}]], "n": 10});
    let mut mutator = Mutator::new(std::slice::from_ref(&sample));
    let mut accepted = 0;
    for _ in 0..rounds(8000) {
        let mut value = sample.clone();
        mutator.mutate(&mut value);
        let text = mutator.spell(&value);
        assert!(agrees::<Value>(&text));
        let text = mutator.garble(&text);
        accepted += usize::from(agrees::<Value>(&text));
        assert_eq!(Ignored::from_json(&text).is_ok(), serde_json::from_str::<IgnoredAny>(&text).is_ok(), "{text:?}");
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn strings_are_read_alike() {
    let pieces = [
        "a", "abcdefg", " ", "!", "#", "]", "\u{7f}", "é", "😀", "\"", "\\", "\\\\", "\\n", "\\x", "\t", "\\u00e9",
        "\\uD83D", "\\uDE00", "\\u+123",
    ];
    let mut rng = SmallRng::seed_from_u64(1);
    let mut text = || (0..rng.random_range(0..6)).map(|_| Mutator::pick(&mut rng, &pieces)).collect::<String>();
    let accepted = (0..rounds(20_000)).filter(|_| agrees::<String>(&format!("\"{}\"", text()))).count();
    assert!(accepted > 2000, "{accepted}");
}

#[test]
fn numbers_are_read_alike() {
    let rng = &mut SmallRng::seed_from_u64(1);
    let digits = |rng: &mut SmallRng, most| {
        (0..rng.random_range(0..=most)).map(|_| rng.random_range('0'..='9')).collect::<String>()
    };
    for _ in 0..rounds(20_000) {
        let longest = Mutator::pick(rng, &[3, 9, 21, 40]);
        let whole = format!("{}{}", Mutator::pick(rng, &["", "-"]), digits(rng, longest));
        if whole != "-0" {
            let verdicts = [agrees::<u8>, agrees::<i32>, agrees::<u64>, agrees::<i64>, agrees::<u128>, agrees::<i128>];
            verdicts.iter().for_each(|agrees| _ = agrees(&whole));
        }
        let fraction = if rng.random_bool(0.7) { format!(".{}", digits(rng, longest)) } else { String::new() };
        let power = if rng.random_bool(0.3) {
            format!("{}{}", Mutator::pick(rng, &["e", "E+", "e-"]), digits(rng, 3))
        } else {
            String::new()
        };
        let text = [whole, fraction, power].concat();
        agrees::<Value>(&text);
        if agrees::<f64>(&text) && serde_json::from_str::<f32>(&text).is_ok_and(f32::is_finite) {
            agrees::<f32>(&text);
        }
    }
}

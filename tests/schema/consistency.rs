//! Rules that run while a value is read find what they find in the finished value.

use crate::{
    documents::{Mutator, rounds},
    support::faults,
};
use pipewright::prelude::*;
use rand::RngExt;
use serde::Deserialize;
use serde_json::json;
use std::collections::BTreeMap;

#[derive(Debug, PartialEq, Deserialize, Schema)]
#[rules(assert(this.most > 0))]
struct Order {
    most: i16,
    #[rules(trim, lower, min = 1, when(this.most > 5, required))]
    name: Option<String>,
    #[serde(default)]
    #[rules(min = 1, unique, each(max = 2, each(clamp(0, 200), min = 1, assert(it <= this.most))))]
    rows: Vec<Vec<i16>>,
    #[rules(keys(len = 1), each(required, trim, ascii))]
    notes: Option<BTreeMap<String, Option<String>>>,
    #[rules(max = 2)]
    lines: Vec<Line>,
    #[serde(flatten)]
    payment: Payment,
}

#[derive(Debug, PartialEq, Deserialize, Schema)]
enum Line {
    Goods(#[rules(upper, pattern = "^[A-Z]+$")] String, #[rules(gt = 0)] u8),
    Fee {
        #[rules(round(1), multiple_of = 0.5)]
        amount: f64,
    },
}

#[derive(Debug, PartialEq, Deserialize, Schema)]
#[serde(tag = "kind", content = "details")]
enum Payment {
    Credit(#[rules(one_of = [1, 2])] u8),
}

#[test]
fn parsing_agrees_with_serde_followed_by_clean() {
    let sample = json!({
        "most": 9, "name": " Ann", "rows": [[1, 2], [3]], "notes": {"a": " b "},
        "lines": [{"Goods": ["pen", 1]}, {"Fee": {"amount": 1.54}}], "kind": "Credit", "details": 2,
    });
    let mut mutator = Mutator::new(std::slice::from_ref(&sample));
    let mut refused = 0;
    for _ in 0..rounds(4000) {
        let mut document = sample.clone();
        (0..mutator.rng.random_range(1..4)).for_each(|_| mutator.mutate(&mut document));
        let text = mutator.spell(&document);
        let parsed = Order::from_json(&text);
        let is_misshapen = |errors: &Errors| errors.iter().any(|error| error.code() == "type");
        let Ok(mut order) = serde_json::from_str::<Order>(&text) else {
            assert!(parsed.is_err(), "{text}");
            continue;
        };
        match (parsed, order.clean()) {
            (Ok(parsed), Ok(())) => assert_eq!(parsed, order, "{text}"),
            (Err(errors), _) if is_misshapen(&errors) => {}
            (parsed, cleaned) => {
                let mut both = [faults(parsed), faults(cleaned)];
                both.iter_mut().for_each(|found| found.sort());
                assert_eq!(both[0], both[1], "{text}");
                refused += 1;
            }
        }
    }
    assert!(refused > 100, "{refused}");
}

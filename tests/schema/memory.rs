//! What is allocated, by a counting allocator.

use crate::support::faults;
use allocation_counter::measure;
use pipewright::prelude::*;
use std::collections::BTreeMap;

#[derive(Schema)]
struct Order<'a> {
    #[rules(trim, email(strict), max = 40, pattern = r"\.com$", assert(it != this.link))]
    email: &'a str,
    #[rules(url, when(this.lines.len() > 1, contains = "/"))]
    link: &'a str,
    #[rules(min = 1, unique)]
    lines: Vec<Line>,
    #[rules(keys(one_of = ["eur"]), each(multiple_of = 0.01))]
    prices: BTreeMap<String, f64>,
    #[rules(each(date_time(message = "when?")))]
    times: [Option<&'a str>; 1],
}

#[derive(PartialEq, Schema)]
enum Line {
    Goods(#[rules(pattern = r"^[A-Z]{3}\d$")] String),
    Fee(#[rules(gt = 0, one_of = [1, 2])] u8),
}

const ORDER: &str = r#"{"email": "a@example.com", "link": "https://[::1]/a", "lines": [{"Goods": "ABC1"}, {"Fee": 1}],
    "prices": {"eur": 1.25}, "times": ["2024-02-29T00:00:00Z"]}"#;

#[test]
fn validating_a_valid_value_allocates_nothing() {
    let order = Order::from_json(ORDER).unwrap();
    assert_eq!(measure(|| assert!(order.validate().is_ok() && order.is_valid())).count_total, 0);
}

#[test]
fn is_valid_builds_no_errors() {
    let order = Order { email: "no", lines: vec![Line::Fee(0)], ..Order::from_json(ORDER).unwrap() };
    assert_eq!(measure(|| assert!(!order.is_valid())).count_total, 0);
}

#[test]
fn parsing_builds_no_tree() {
    #[derive(Schema)]
    struct Point<'a> {
        #[rules(trim, min = 1)]
        name: &'a str,
        at: (f64, i8),
    }
    let text = r#"{"at": [1.5, -2], "unknown": {"a": [1, {}]}, "name": " a "}"#;
    assert_eq!(measure(|| assert!(Point::from_json(text).is_ok())).count_total, 0);
}

#[test]
fn input_past_a_limit_is_refused_in_little_memory() {
    let (deep, faulty) = ("[".repeat(10_000_000), format!("[{}1]", "true,".repeat(2_000_000)));
    for text in [deep, faulty] {
        let used = measure(|| assert_eq!(faults(Vec::<u8>::from_json(&text)).last().unwrap(), ":limit"));
        assert!(used.bytes_total < 1 << 20, "{used:?}");
    }
}

#[test]
fn a_long_key_is_not_repeated_for_every_fault_under_it() {
    let text = format!(r#"{{"{}": [{}0]}}"#, "k".repeat(1 << 20), "0,".repeat(999));
    let refuse = || BTreeMap::<String, Vec<bool>>::from_json(&text).unwrap_err();
    assert!(measure(|| drop(refuse())).bytes_max < 4 << 20);
    assert_eq!(refuse().iter().map(Error::code).collect::<Vec<_>>(), ["type", "limit"]);
}

#[test]
fn memory_is_linear_in_the_input() {
    #[derive(Schema)]
    #[serde(tag = "t")]
    enum List {
        Of {
            #[rules(unique)]
            numbers: Vec<u32>,
        },
    }
    let used = |count: u32| {
        let text = format!(r#"{{"numbers": {:?}, "t": "Of"}}"#, Vec::from_iter(0..count));
        measure(|| assert!(List::from_json(&text).is_ok())).bytes_total
    };
    assert!(used(1 << 16) < 20 * used(1 << 12));
}

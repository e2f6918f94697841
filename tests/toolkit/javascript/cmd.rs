//! cmd.js.

use pipewright::{json, prelude::*};
use serde_json::{Map, Value, json};
use std::cmp::Ordering::{Greater, Less};

#[test]
fn arithmetic_applies_to_each_value() {
    assert_eq!(chain!([7, 8, 9], add(100, 200)), [307, 308, 309]);
    assert_eq!(chain!(1..=5, add(10)), [11, 12, 13, 14, 15]);
    assert_eq!(chain!(1..=5, subtract(10)), [-9, -8, -7, -6, -5]);
    assert_eq!(chain!(1..=5, multiply(10)), [10, 20, 30, 40, 50]);
    assert_eq!(chain!(1..=5, map(f64::from), divide(10.0)), [0.1, 0.2, 0.3, 0.4, 0.5]);
}

#[test]
fn totals_take_all_values() {
    assert_eq!(chain!(1..=5, fork(sum, product, min, max)), (15, 120, Some(1), Some(5)));
    assert_eq!(chain!(1..=3, sum), 6);
    assert_eq!(chain!([vec![1], vec![2], vec![3, 4, 5]], flatten, max), Some(5));
}

#[test]
fn lists_are_merged_or_kept_apart_on_request() {
    let rows = [[1, 2, 3], [4, 5, 6], [7, 8, 9]];
    assert_eq!(chain!(rows, flatten, sum), 45);
    assert_eq!(chain!(rows, each(sum)), [6, 15, 24]);
    let rows = [[1, 2, 3], [10, 20, 30], [100, 200, 300]];
    assert_eq!(chain!(rows, each(add(1))), [[2, 3, 4], [11, 21, 31], [101, 201, 301]]);
}

#[test]
fn tests_and_filters() {
    assert_eq!(chain!([Some(0), None], exists), [true, false]);
    let mixed = [None, None, Some(json!(false)), Some(json!("")), Some(json!(0)), Some(json!(true))];
    assert_eq!(chain!(mixed, exists), [false, false, true, true, true, true]);
    assert_eq!(chain!([Some(1), Some(2), None, Some(3)], compact), [1, 2, 3]);
    let mixed = [json!("1"), json!(2), json!(null), json!("3")];
    assert_eq!(chain!(mixed, reject(it.is_string()), map(it.as_i64()), exists), [true, false]);
    assert_eq!(chain!([100, 20, 50, 30], equals(30, 50)), [false, false, true, true]);
    assert_eq!(chain!(1..=10, filter(it % 2 == 0, it > 5)), [6, 8, 10]);
}

#[test]
fn text() {
    assert_eq!(chain!("hello world", upper), "HELLO WORLD");
    assert_eq!(chain!(["Hello World!", "Two Words."], lower), ["hello world!", "two words."]);
    assert_eq!(chain!("change string case", title), "Change String Case");
    assert_eq!(chain!(100, format("the number {}")), "the number 100");
    assert_eq!(chain!([("a", "b", "c")], format("{} + {} = {}", it.0, it.1, it.2)), ["a + b = c"]);
    assert_eq!(chain!(["a", "b", "c"], fork(join("-"), join("+"))), ("a-b-c".into(), "a+b+c".into()));
}

#[test]
fn a_match_picks_a_wording() {
    let wording = chain!(
        [0, 1, 2, 4, 5, 6, -1],
        map(match it {
            6.. => "lots",
            5 => "five",
            2.. => "a few",
            1 => "one",
            0 => "none",
            _ => "unknown",
        })
    );
    assert_eq!(wording, ["none", "one", "a few", "a few", "five", "lots", "unknown"]);
}

#[test]
fn mixed_values_have_an_order() {
    let pairs =
        [(json!(8), json!(5)), (json!(1000), json!("a")), (json!("boo"), json!("apple")), (json!("hi"), json!(false))];
    assert_eq!(chain!(pairs, map(json::compare(&it.0, &it.1))), [Greater, Less, Greater, Greater]);
    let mixed = || [json!("c"), json!("a"), json!("b"), json!(3), json!(1), json!(2)];
    assert_eq!(json!(chain!(mixed(), sort_with(json::compare))), json!([1, 2, 3, "a", "b", "c"]));
    assert_eq!(json!(chain!(mixed(), sort_with(|a, b| json::compare(b, a)))), json!(["c", "b", "a", 3, 2, 1]));
    assert_eq!(json!(chain!(mixed(), sort_by(it.is_string()))), json!([3, 1, 2, "c", "a", "b"]));
}

#[test]
fn records() {
    #[derive(Clone, Debug, PartialEq)]
    struct Item {
        label: (&'static str, u8),
        price: f64,
    }
    let items =
        [(("set", 1), 899.0), (("van", 2), 16999.0), (("cup", 3), 1.29)].map(|(label, price)| Item { label, price });
    let listing = chain!(_ as &[Item], sort_by(it.price), format("{} {}", it.label.0, it.label.1));
    assert_eq!(listing(&items), ["cup 3", "set 1", "van 2"]);
    assert_eq!(chain!(&items, pluck(label.0)), ["set", "van", "cup"]);
    assert_eq!(chain!(&items, cloned), items);
    assert_eq!(chain!(items, set(price = 1.0), pluck(price)), [1.0; 3]);

    let painted = chain!([json!({"item": "saw"})], map(json::merge(&it, &json!({"color": "red"}))));
    assert_eq!(painted, [json!({"item": "saw", "color": "red"})]);
    let object = chain!(["age", "likes"], map(String::from), zip([json!(25), json!(["tea"])]), collect::<Map<_, _>>());
    assert_eq!(Value::Object(object), json!({"age": 25, "likes": ["tea"]}));
}

#[test]
fn log_and_push_to_pass_values_on() {
    let mut kept = vec![0];
    assert_eq!(chain!(1..=3, push_to(&mut kept), log, log("number {}")), [1, 2, 3]);
    assert_eq!(kept, [0, 1, 2, 3]);
}

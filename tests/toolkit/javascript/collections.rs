//! Lists, maps, trees and paths.

use pipewright::{json, prelude::*};
use serde_json::json;
use std::collections::BTreeMap;

#[test]
fn lodash_cuts_lists() {
    let six = || "abcdef".chars();
    assert_eq!(chain!(six(), take(4), chunks(2)), [['a', 'b'], ['c', 'd']]);
    assert_eq!(chain!(six(), skip(2), join("")), "cdef");
    assert_eq!(chain!(six(), skip_last(2), join("")), "abcd");
    assert_eq!(chain!(six(), take(2), join("")), "ab");
    assert_eq!(chain!(six(), take_last(2), join("")), "ef");
    assert_eq!(chain!(six(), skip(2), take(2), join("")), "cd");
    assert_eq!(chain!(six(), skip_last(1), join("")), "abcde");
    assert_eq!(chain!(six(), skip(1), join("")), "bcdef");
    assert_eq!(chain!(six(), take(5), reject(it == 'b'), join("")), "acde");
    assert_eq!(chain!(six(), reverse, skip_while(it > 'c'), reverse, join("")), "abc");
}

#[test]
fn lodash_finds_items() {
    let list = ['a', 'b', 'a', 'f'];
    assert_eq!(chain!(list, fork(first, last, nth(1))), (Some('a'), Some('f'), Some('b')));
    assert_eq!(chain!([0, 1], filter_map(list.get(it)), join("")), "ab");
    assert_eq!(chain!(list, position(it == 'b')), Some(1));
    assert_eq!(chain!(list, filter(it < 'f'), last), Some('a'));
    assert_eq!(chain!(list, enumerate, filter(it.1 == 'a'), keys, last), Some(2));
}

#[test]
fn sets_in_lodash_and_ouml() {
    assert_eq!(chain!("abc".chars(), difference("bc".chars()), join("")), "a");
    assert_eq!(chain!("abc".chars(), intersection("bcd".chars()), join("")), "bc");
    assert_eq!(chain!("abc".chars(), union("bcd".chars()), join("")), "abcd");
    assert_eq!(chain!([0, 1], intersection([1, 2])), [1]);
    assert_eq!(chain!([0, 1], difference([1, 2])), [0]);
    assert_eq!(chain!([0, 1], symmetric_difference([1, 2])), [0, 2]);
    assert_eq!(chain!([0, 1], union([1, 2])), [0, 1, 2]);
    assert!(!chain!([1], difference([1, 2]), first, exists));
}

#[test]
fn ouml_builds_and_walks_trees() {
    let ids = ["1", "1.1", "1.1.1", "2", "2.2", "9.9"];
    let roots = chain!(ids, to_tree(it, it.rsplit_once('.').map(|(parent, _)| parent)));
    assert_eq!(chain!(&roots, pluck(value)), ["1", "2", "9.9"]);
    assert_eq!(chain!(&roots, walk(&it.children), map(it.children.len())), [1, 1, 0, 1, 0, 0]);

    struct Part(i32, Vec<Part>);
    let parts = [Part(1, vec![Part(1, vec![]), Part(1, vec![]), Part(1, vec![Part(-4, vec![])])])];
    assert_eq!(chain!(&parts, walk(&it.1), fold(0, |total, part| total + part.0)), 0);
}

#[test]
fn pipes_in_ouml_and_divhide() {
    let answer = chain!(one(_ as i32), multiply(6), map(it * it), add(6));
    assert_eq!((answer(1), chain!(1, multiply(6), map(it * it), add(6))), (42, 42));
    assert_eq!(chain!(11_u32, then(0..it), flatten, map(u64::from(it).pow(it)), sum, format("{}"), map(it.len())), 11);
    assert_eq!(chain!(0, add(5), subtract(3), add(10)), 12);
    assert_eq!(chain!(0..2, flat_map(|y| (0..2).map(move |x| (x, y)))), [(0, 0), (1, 0), (0, 1), (1, 1)]);
}

#[test]
fn sosoeasy_maps_and_filters() {
    assert_eq!(chain!(-3..0), [-3, -2, -1]);
    assert_eq!(chain!(0..10, map(1 << it), filter(it > 20)), [32, 64, 128, 256, 512]);
    assert_eq!(chain!(0..10, map(1 << it), join("-")), "1-2-4-8-16-32-64-128-256-512");
    assert_eq!(chain!(1..=5, map(1 << it)), [2, 4, 8, 16, 32]);
    assert_eq!(chain!(1..=5, filter(it > 3)), [4, 5]);
    assert_eq!(chain!('a'..='c', enumerate, keys), [0, 1, 2]);
    assert_eq!(chain!('a'..='d', enumerate, filter(it.0 > 1), values), ['c', 'd']);
}

#[test]
fn sosoeasy_reduces_and_searches() {
    assert_eq!([4, 100].map(|end| chain!(0..=end, fold(0, |total, item| total + item))), [10, 5050]);
    assert!(chain!(1..=5, all(it > 0)));
    assert!(chain!([6, 11, 88], enumerate, all(it.0 == 0 || it.1 > 10)));
    assert!(!chain!([6, 11, 88], enumerate, any(it.0 > 0 && it.1 < 10)));
    let mixed = [json!(1), json!("2"), json!(3)];
    assert_eq!(chain!(&mixed, fork(all(it.is_number()), any(it.is_string()))), (false, true));
    assert_eq!(chain!([(1, 2), (-1, 3)], fork(find(it.0 < 0), find(it.1 < 0))), (Some((-1, 3)), None));
    let mut lines = Vec::new();
    chain!(10..12, enumerate, for_each(lines.push(format!("#{}: {}", it.0, it.1))));
    assert_eq!(lines, ["#0: 10", "#1: 11"]);
}

#[test]
fn sosoeasy_and_divhide_rearrange() {
    assert_eq!(chain!([5, 7, 9], reverse), [9, 7, 5]);
    assert_eq!(chain!([1, 2, 3], prepend(0), append(4)), [0, 1, 2, 3, 4]);
    assert_eq!(chain!(0..5, enumerate, reject(it.0 == 2), values), [0, 1, 3, 4]);
    assert_eq!(chain!([1, 2, 3], concat([4, 5, 6])), [1, 2, 3, 4, 5, 6]);
    assert_eq!(chain!(0..5, concat([4, 3, 2]), map(f64::from), divide(10.0)), [0.0, 0.1, 0.2, 0.3, 0.4, 0.4, 0.3, 0.2]);
    assert_eq!(chain!([1, 2], zip(['1', '2']), zip(["one", "two"])), [((1, '1'), "one"), ((2, '2'), "two")]);
    assert_eq!(chain!([1, 2, 3], fork(nth(0), nth(10), last, count)), (Some(1), None, Some(3), 3));
}

#[test]
fn entries_of_a_map() {
    let map = || BTreeMap::from([("a", 1), ("b", 2), ("c", 3)]);
    assert_eq!(chain!(map(), fork(keys, values)), (vec!["a", "b", "c"], vec![1, 2, 3]));
    assert_eq!(chain!(map(), map_values(it + 1), collect::<BTreeMap<_, _>>())["b"], 3);
    assert_eq!(chain!(map(), map_values(it * 1000), values), [1000, 2000, 3000]);
    assert_eq!(chain!(map(), map_keys(it.to_uppercase()), keys), ["A", "B", "C"]);
    assert_eq!(chain!(map(), map(it.1 * 1000 + u32::from(it.0.as_bytes()[0])), take(2)), [1097, 2098]);
    assert_eq!(chain!(map(), filter(it.0 != "a", it.1 != 3)), [("b", 2)]);
    assert_eq!(chain!(map(), format("{}={}", it.0, it.1), join(", ")), "a=1, b=2, c=3");
    assert_eq!(chain!(map(), keys, fork(filter(it == "a"), filter(it == "z"))), (vec!["a"], vec![]));
    assert_eq!(json::merge(&json!({"a": 1, "b": 2}), &json!({"c": 3})), json!(map()));
}

#[test]
fn useless_sees_through_structure() {
    assert_eq!(chain!([1, 2], zip([3, 4]), map(it.0 + it.1), format("({}_foo)")), ["(4_foo)", "(6_foo)"]);
    assert_eq!(chain!([("one", 1)], map_values(format!("foo_{it}_bar"))), [("one", "foo_1_bar".into())]);
    assert_eq!(chain!(1..=3, map("stub")), ["stub"; 3]);
    let raised = json::map_leaves(&json!({"x": {"y": 0, "z": [2, 3]}}), |leaf| leaf.as_i64().map(|n| n + 10));
    assert_eq!(raised, json!({"x": {"y": 10, "z": [12, 13]}}));
}

#[test]
fn paths_in_101_and_immutable() {
    let mut state = json!({});
    json::put(&mut state, "user.name", "Jo").unwrap();
    assert_eq!(state, json!({"user": {"name": "Jo"}}));
    assert!(chain!(["user", "user.name"], all(json::get(&state, it).is_some())));

    state = json::merge(&state, &json!({"user": {"age": 90}}));
    let loud = json::get(&state, "user.name").unwrap().as_str().map(str::to_uppercase);
    json::put(&mut state, "user.name", loud).unwrap();
    assert_eq!(state, json!({"user": {"name": "JO", "age": 90}}));

    json::remove(&mut state, "user").unwrap();
    assert_eq!(state, json!({}));
}

#[test]
fn objects_in_101_are_picked_and_indexed() {
    let state = json!({"_id": 1, "user": 2, "ui": 3});
    assert_eq!(json::pick(&state, ["user", "ui"]), json::omit(&state, ["_id"]));
    assert_eq!(chain!(state.as_object().unwrap(), filter(it.0.starts_with('_')), keys), ["_id"]);
    let rows = [(7, 'a'), (8, 'b')];
    assert_eq!(chain!(&rows, map((it.0, it)), collect::<BTreeMap<_, _>>())[&8], (8, 'b'));
}

#[tokio::test]
async fn callbacks_in_useless_and_async_pipes_in_ouml() {
    async fn size(name: &str) -> usize {
        name.len()
    }

    assert_eq!(chain!(["a", "bb", "ccc"], find(size(it).await > 1)), Some("bb"));
    assert_eq!(chain!(["a", "bb", "ccc"], concurrent(2, size), fold(0, |total, size| total + size)), 6);
    assert_eq!(chain!("abc", map(size(it).await), return_if(it == 0, 0), multiply(2)), 6);
}

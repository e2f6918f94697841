use pipewright::{chain, json::*};
use serde_json::json;

#[test]
fn pick_keeps_each_value_at_its_path() {
    let value = json!({"a": [{"x": 1, "y": 2}, {"x": 3, "y": 4}], "b": null, "c": 5});
    assert_eq!(pick(&value, ["a[1].x", "b", "c.d", "a[7]"]).unwrap(), json!({"a": [null, {"x": 3}], "b": null}));
    assert_eq!(pick(&value, ["a[0].x", "a", "a[1].y"]).unwrap(), json!({"a": value["a"]}));
    assert_eq!(pick(&value, ["z"]).unwrap(), json!({}));
}

#[test]
fn omit_counts_in_the_original() {
    let value = json!([0, {"x": 1, "y": 2}, 2, 3]);
    assert_eq!(omit(&value, ["[0]", "[2]", "[0]", "[1].x", "[9]"]).unwrap(), json!([{"y": 2}, 3]));
}

#[test]
fn merge_is_deep_for_objects_only() {
    let base = json!({"a": {"b": {"c": 1, "d": 2}}, "list": [1, 2], "gone": 1, "flat": 1});
    let changes = json!({"a": {"b": {"d": 3}, "e": 4}, "list": [3], "gone": null, "flat": {"x": 1}});
    let merged = json!({"a": {"b": {"c": 1, "d": 3}, "e": 4}, "list": [3], "gone": null, "flat": {"x": 1}});
    assert_eq!(chain!([changes], map(merge(&base, &it))), [merged]);
}

#[test]
fn compare_is_one_exact_order() {
    let edge = 1_u64 << 53;
    let ranks = json!([
        [null], [false], [true], [-1e300], [i64::MIN, i64::MIN as f64], [i64::MIN + 1], [-0.5], [0, 0.0, -0.0], [0.5],
        [1, 1.0], [edge, edge as f64], [edge + 1], [edge + 2, (edge + 2) as f64], [u64::MAX - 1], [u64::MAX],
        [u64::MAX as f64], [1e300], [""], ["10"], ["9"], ["Z"], ["a"], [[]], [[null, 9]], [[1], [1.0]], [[1, 0]], [[2]],
        [{}], [{"a": 1}], [{"a": 1, "b": 0}, {"b": 0, "a": 1.0}], [{"a": 2}], [{"b": 0}]
    ]);
    let ranked = ranks.as_array().unwrap().iter().enumerate();
    let values: Vec<_> =
        ranked.flat_map(|(rank, ties)| ties.as_array().unwrap().iter().map(move |v| (rank, v))).collect();
    for (a, b) in itertools::iproduct!(&values, &values) {
        assert_eq!(compare(a.1, b.1), a.0.cmp(&b.0), "{} and {}", a.1, b.1);
    }
}

//! Errors that users build and place.

use crate::support::faults;
use pipewright::{PathSegment, prelude::*};
use proptest::prelude::*;
use serde_json::json;
use std::collections::BTreeMap;

#[test]
fn a_path_reads_back_as_it_displays() {
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let key = || {
        prop::collection::vec(
            prop::sample::select(vec!['a', '0', '.', '[', ']', '"', '\\', ' ', '\n', 'é', '\u{202e}', '\u{e0001}']),
            0..4,
        )
        .prop_map(String::from_iter)
    };
    let check = |(outer, inner): (String, String)| {
        let errors =
            BTreeMap::<String, Vec<BTreeMap<String, u8>>>::from_value(&json!({outer: [{inner: -1}]})).unwrap_err();
        let path = errors.iter().next().unwrap().path();
        assert_eq!(Error::new("x").at(path.to_string()).path(), path);
        assert_eq!(errors.at(&path.to_string()).count(), 1);
        Ok(())
    };
    runner.run(&(key(), key()), check).unwrap();
}

#[test]
fn text_that_is_no_path_is_one_key() {
    for text in ["a..b", "a[", "a[x]", ".a", "a.", "a[0]b", "[\"a", "[-1]"] {
        assert!(Error::new("x").at(text).path().segments().eq([PathSegment::Key(text)]), "{text}");
    }
    assert!(Error::new("x").at("").path().is_empty());
}

#[test]
fn at_matches_whole_segments() {
    let mut errors = Errors::from(Error::new("a").at("item"));
    errors.extend([Error::new("b").at("items[1].sku"), Error::new("c").at("items[10]"), Error::new("d")]);
    let codes = |path| errors.at(path).map(Error::code).collect::<String>();
    assert_eq!(["item", "items", "items[1]", "", "items[1].sku.x"].map(codes), ["a", "bc", "b", "abcd", ""]);
}

#[test]
fn a_check_places_its_error_below_the_value() {
    #[derive(Debug, Schema)]
    struct Order {
        #[rules(check = |_: &Vec<u8>| Err(Error::new("taken").at("[1]")))]
        items: Vec<u8>,
    }
    let errors = Order::from_json("{\"items\": [1,\n 2]}").unwrap_err();
    let listed = json!(errors.located());
    assert_eq!(
        [&listed[0]["pointer"], &listed[0]["line"], &listed[0]["column"]],
        [&json!("/items/1"), &json!(2), &json!(2)]
    );
    assert_eq!(faults(Order { items: vec![] }.validate()), ["items[1]:taken"]);
}

#[test]
fn errors_keep_their_auto_traits() {
    fn has_all<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + 'static>(value: T) -> T {
        value
    }
    assert_eq!(has_all(Errors::from(Error::new("x"))).len(), 1);
}

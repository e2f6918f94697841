use crate::seeded;
use pipewright::{json::*, prelude::*};
use proptest::{collection::vec, prelude::*, sample::select};
use serde_json::{Value, json};
use std::collections::BTreeMap;

const FRAGMENTS: &[&str] = &[
    "a",
    "b",
    "0",
    "1",
    ".",
    "[",
    "]",
    "\"",
    "\\",
    " ",
    "\n",
    "-",
    "[0]",
    "[1]",
    ".a",
    "[\"",
    "\"]",
    "\\u",
    "d83d",
    "é",
    "\u{301}",
    "\u{202e}",
    "\u{e0001}",
    "18446744073709551615",
    "99999999999999999999",
];

fn text() -> impl Strategy<Value = String> {
    let piece = prop_oneof![9 => select(FRAGMENTS).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    vec(piece, 0..6).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_path_that_an_error_displays_reads_back(keys in vec((text(), text(), 0..3usize), 1..4)) {
        let mut document = json!({});
        for (number, (outer, inner, index)) in keys.into_iter().enumerate() {
            let mut items = vec![json!({}); index];
            items.push(json!({ inner: number }));
            document[outer] = items.into();
        }
        let errors = BTreeMap::<String, Vec<BTreeMap<String, bool>>>::from_value(&document).unwrap_err();
        prop_assert_eq!(errors.len(), document.as_object().unwrap().len());
        for error in errors.iter() {
            let found = get(&document, &error.path().to_string());
            prop_assert!(found.is_some_and(Value::is_number), "{}", error.path());
            prop_assert_eq!(found, document.pointer(&error.pointer()));
        }
    }

    #[test]
    fn any_text_is_a_path_or_a_clear_error(paths in vec(text(), 100)) {
        let original = json!({"a": [{"a": 1, "b": null}, [2]], "b": {"0": [], "": 3}});
        for path in &paths {
            let (mut document, before) = (original.clone(), get(&original, path).cloned());
            let spelling = check_path(path);
            prop_assert_eq!(pick(&original, [path]).map(|part| get(&part, path).cloned()), spelling.clone().map(|()| before.clone()));
            prop_assert_eq!(remove(&mut document, path), spelling.clone().map(|()| before.clone()));
            prop_assert_eq!(omit(&original, [path]), spelling.clone().map(|()| document));
            let mut document = original.clone();
            match put(&mut document, path, "new") {
                Ok(old) => prop_assert!(spelling.is_ok() && old == before && get(&document, path).unwrap() == "new"),
                Err(error) => prop_assert!(before.is_none() && document == original && error.to_string().contains("column")),
            }
        }
    }
}

#[test]
fn a_misspelled_path_names_the_place() {
    let cases = [
        ("a..b", "3: expected a key"),
        (".a", "1: expected a key"),
        ("é.", "3: expected a key"),
        ("a[-1]", "3: expected an index, or a key in double quotes"),
        ("a['b']", "3: expected an index, or a key in double quotes"),
        ("a[99999999999999999999]", "3: expected a smaller index"),
        ("a[1", "4: expected `]`"),
        ("a[\"b]", "3: expected a complete JSON string"),
        ("a[0]b", "5: expected `.` or `[`"),
    ];
    for (path, cause) in cases {
        let message = check_path(path).unwrap_err().to_string();
        assert!(message.starts_with(&format!("path {path:?}, column {cause}")), "{message}");
    }
}

#[test]
fn keys_and_indexes_are_never_confused() {
    let value = json!({"list": [5], "map": {"0": 6}, "two words": 7});
    let found = ["list[0]", "list.0", "map[0]", "map.0", "two words"].map(|path| get(&value, path));
    assert_eq!(json!(found), json!([5, null, null, 6, 7]));
    assert_eq!(get(&value, ""), Some(&value));
}

#[test]
fn put_loses_nothing_on_its_way() {
    let mut value = json!({"n": 1, "list": [0], "empty": null});
    let mut cause = |path: &str| put(&mut value, path, 9).unwrap_err().to_string();
    assert!(cause("n.x").ends_with("column 2: this step needs an object, but the value is a number"));
    assert!(cause("[0]").ends_with("column 1: this step needs an array, but the value is an object"));
    assert!(cause("list[2]").ends_with("the array has length 1, so this index would leave a gap"));
    assert!(cause("new.list[4000000000]").contains("gap"));
    assert!(cause(&["a"; 100_000].join(".")).ends_with("more than 128 new levels"));
    assert_eq!(["list[1]", "empty.x", "n"].map(|path| put(&mut value, path, 9).unwrap()), [None, None, Some(json!(1))]);
    assert_eq!(value, json!({"n": 9, "list": [0, 9], "empty": {"x": 9}}));
}

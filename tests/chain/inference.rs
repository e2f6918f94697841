//! Items whose type the rest of the chain decides, and text that is partly owned.

use pipewright::prelude::*;
use std::{path::PathBuf, sync::Arc};

fn strings(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|text| text.to_string()).collect()
}

#[test]
fn a_sequence_takes_the_type_of_the_items() {
    assert_eq!(chain!(strings(&["a"]), concat(["b".into()])), ["a", "b"]);
    assert_eq!(chain!([PathBuf::from("a")], concat(vec!["b".into()]), last), Some(PathBuf::from("b")));
    assert_eq!(chain!([1u64], concat([2u8.into()]), sum), 3);
    assert_eq!(chain!([1u8], union("1 2".split(' ').map(|word| word.parse().unwrap()))), [1, 2]);
    assert_eq!(chain!([1u8], concat([Default::default()])), [1, 0]);
    assert_eq!(chain!(strings(&["a"]), concat(["cb"].map(|word| word.chars().rev().collect()))), ["a", "bc"]);
    assert_eq!(chain!([1, 2], difference([]), concat(Vec::new())), [1, 2]);
}

#[test]
fn an_annotation_gives_the_type_of_flattened_items() {
    let numbers: Vec<u8> = chain!(["1", "x", "3"], flat_map(it.parse()));
    assert_eq!(numbers, [1, 3]);
}

#[test]
fn what_a_pointer_holds_may_be_known_late() {
    let words = ["1", "2", "1"];
    let interned: Vec<Arc<str>> = chain!(words, map(Arc::from(it)), unique);
    assert_eq!(interned, ["1".into(), "2".into()]);
    let counts: Vec<(Arc<str>, usize)> = chain!(words, count_by(Arc::from(it)));
    assert_eq!(counts, [("1".into(), 2), ("2".into(), 1)]);
    let boxed: Vec<Box<u32>> = chain!(words, map(Box::new(it.parse().unwrap())), unique);
    assert_eq!(boxed, [Box::new(1), Box::new(2)]);
}

#[test]
fn a_dot_in_another_macro_is_left_alone() {
    macro_rules! lengths {
        ($quote:path) => {
            chain!([1], map(it + $quote!(a.).len()))
        };
    }
    assert_eq!(lengths!(stringify), [3]);
}

#[test]
fn mixed_text_is_owned_if_either_side_is() {
    let owned = strings(&["a", "b"]);
    let after: Vec<String> = chain!(owned.clone(), concat(["c"]), append("d"), prepend(&owned[1]));
    assert_eq!(after, ["b", "a", "b", "c", "d"]);
    let before: Vec<String> = chain!(["b", "c"], union(owned.clone()));
    assert_eq!(before, ["b", "c", "a"]);
    let borrowed: Vec<&str> = chain!(["c"], concat(&owned));
    assert_eq!(borrowed, ["c", "a", "b"]);
    let coerced: Vec<&str> = chain!(&owned, concat(["c"]));
    assert_eq!(coerced, ["a", "b", "c"]);
}

#[test]
fn mixed_text_is_the_same_in_every_plan() {
    let owned = strings(&["a", "b"]);
    assert_eq!(chain!(owned.clone(), concat(["c"]), reverse, take(2)), ["c", "b"]);
    assert_eq!(chain!(&owned, prepend("c"), take_last(3)), ["c", "a", "b"]);
    assert_eq!(chain!(["c"], concat(owned.clone()), reverse, iter).collect::<Vec<String>>(), ["b", "a", "c"]);
    assert_eq!(chain!(owned.clone(), fork([append("c"), join("")], count)), ("abc".to_owned(), 2));
    assert_eq!(chain!(owned, group_by(it.len()), each_value(prepend("c"), join(""))), [(1, "cab".to_owned())]);
}

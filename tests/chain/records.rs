//! `record`, and `fork` with names.

use crate::support::*;
use pipewright::prelude::*;

#[test]
fn a_field_is_copied_borrowed_or_moved() {
    let towns = towns();
    let first = chain!(&towns, record(name = &it.name, people = &it.people, r#type = "town"), first).unwrap();
    let (name, people, copy): (&String, u32, _) = (first.name, first.people, first);
    assert_eq!((name.as_str(), people, copy), ("Alta", 20, first));
    let moved = chain!(tickets(), record(length = it.code.len(), code = it.code), map((it.code, it.length)));
    assert_eq!(moved[0], (String::from("b"), 1));
}

#[test]
fn records_print_and_serialize_with_their_names() {
    let totals = chain!(
        &towns(),
        fork(towns = count, r#in = [pluck(region), cloned, collect::<std::collections::BTreeSet<_>>()])
    );
    assert_eq!(serde_json::to_string(&totals).unwrap(), r#"{"towns":5,"in":["east","north","west"]}"#);
    assert_eq!(format!("{:?}", chain!(3, record(half = it / 2, twice = it * 2))), "Record { half: 1, twice: 6 }");
}

#[test]
fn records_nest_and_leave_their_chain() {
    let map = chain!(
        1..=2,
        fork(
            squares = [map((it, it * it)), collect::<Vec<_>>()],
            all = collect::<std::collections::HashSet<_, std::hash::RandomState>>()
        )
    );
    assert_eq!((map.squares[1], map.all.len()), ((2, 4), 2));
    let nested =
        chain!([[1, 2]], record(inner = chain!(it, record(n = it)), totals = chain!(it, fork(sum = sum))), iter)
            .next()
            .unwrap();
    assert_eq!((nested.inner[1].n, nested.totals.sum), (2, 3));
    let ends = chain!(1..3, fork([prepend(0), append(0), record(n = it), unique], count));
    assert_eq!(chain!(ends.0, pluck(n)), [0, 1, 2]);
}

#[test]
fn a_field_may_fail() {
    let parsed = |text: &str| Some(chain!(text.split(' '), record(n = it.parse::<u8>().ok()?), pluck(n)));
    assert_eq!((parsed("1 2"), parsed("1 x")), (Some(vec![1, 2]), None));
}

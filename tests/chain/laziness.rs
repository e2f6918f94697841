//! No item is pulled before it is needed.

use crate::support::Liar;
use pipewright::prelude::*;
use std::cell::Cell;

/// `0..limit`, and a panic for one more.
fn at_most(limit: u32) -> impl Iterator<Item = u32> {
    (0..).inspect(move |n| assert!(*n < limit, "pulled item {n}"))
}

macro_rules! pulls {
    ($limit:expr, $($steps:tt)*) => {{
        let eager = chain!(at_most($limit), map(it), $($steps)*);
        assert_eq!(eager, chain!(at_most($limit), $($steps)*, iter).collect::<Vec<_>>());
        assert_eq!(eager, chain!(at_most($limit), fork([$($steps)*])).0);
    }};
}

#[test]
fn take_pulls_no_more_than_it_needs() {
    pulls!(0, take(0));
    pulls!(0, filter(it > 5), flat_map([it]), take(0));
    pulls!(3, take(3), filter(it > 9));
    pulls!(2, flat_map([it, it]), take(4));
    pulls!(1, flat_map(it..), take(4));
    pulls!(4, chunks(2), take(2));
    pulls!(3, windows(2), take(2));
    pulls!(3, step_by(2), take(2));
    pulls!(3, skip_last(2), take(1));
    assert_eq!(chain!(at_most(0), prepend(7), take(1)), [7]);
    pulls!(1, take(1), concat(at_most(1)), take(2));
    pulls!(2, unique, union(at_most(0)), take(2));
    pulls!(3, take_while(it < 2), append(9));
    pulls!(1, walk([it + 1]), take(5));
}

#[test]
fn reducers_stop_at_their_answer() {
    assert_eq!(chain!(at_most(3), position(it == 2)), Some(2));
    assert_eq!(chain!(at_most(3), map(it), nth(2)), Some(2));
    assert_eq!(chain!(at_most(3), fork(first, contains(2), all(it < 1))), (Some(0), true, false));
    assert_eq!(chain!(at_most(2), map(u32::MAX - it), checked_sum), None);
}

#[test]
fn iter_runs_nothing_until_it_is_asked() {
    let seen = &Cell::new(0);
    let mut sorted =
        chain!([3, 1, 2], tap(seen.set(seen.get() + 1)), sort, map(it * 2), tap(seen.set(seen.get() + 10)), iter);
    assert_eq!(seen.get(), 0);
    assert_eq!((sorted.next(), seen.get()), (Some(2), 13));
    let _unread = chain!(at_most(0), reverse, iter);
}

#[test]
fn iter_can_be_returned_with_what_it_captured() {
    fn tagged(words: &[String], tag: String) -> impl Iterator<Item = String> {
        let skipped = String::from("b");
        chain!(words, sort, unique, equals(skipped), format("{tag}{it}"), iter)
    }
    assert_eq!(tagged(&["b".into(), "a".into()], "#".into()).collect::<Vec<_>>(), ["#false", "#true"]);
    assert_eq!(chain!(0..5, map(it + 1), iter).size_hint(), (5, Some(5)));
}

#[test]
fn a_source_is_not_polled_after_its_end() {
    let flaky = || {
        let mut calls = 0;
        std::iter::from_fn(move || {
            calls += 1;
            (calls != 3).then_some(calls)
        })
    };
    assert_eq!(chain!(flaky(), append(0), chunks(2)), [vec![1, 2], vec![0]]);
    let mut lazy = chain!(flaky(), filter(it > 0), iter);
    assert_eq!([(); 4].map(|()| lazy.next()), [Some(1), Some(2), None, None]);
}

#[test]
fn wrong_size_hints_change_nothing() {
    for hint in [0, 1, 500] {
        assert_eq!(chain!(Liar(0..50, hint), sort_desc, filter(it > 47)), [49, 48]);
        assert_eq!(chain!(Liar(0..50, hint), reverse, take_last(1)), [0]);
        assert_eq!(chain!(Liar(0..50, hint), fork(count, median)), (50, Some(24.5)));
    }
}

#[test]
fn huge_ranges_are_skipped_and_reversed_at_once() {
    assert_eq!(chain!(0..u64::MAX, skip(1 << 30), step_by(1 << 30), nth(1 << 30)), Some((1 << 60) + (1 << 30)));
    assert_eq!(chain!(0..u64::MAX, reverse, take(1)), [u64::MAX - 1]);
}

#[test]
fn reverse_runs_a_source_with_a_closure_front_to_back() {
    let mut total = 0;
    let totals = (1..=3).map(|n| {
        total += n;
        total
    });
    assert_eq!(chain!(totals, reverse), [6, 3, 1]);
}

#[test]
fn a_lazy_chain_has_one_copy_of_each_variable() {
    fn others(words: Vec<String>, own: String) -> impl Iterator<Item = String> {
        chain!(words, filter(*it != own), sort, map(format!("{it}{own}")), iter)
    }
    assert!(others(chain!(["b", "!", "a"], cloned), "!".into()).eq(["a!", "b!"]));
    let mut seen = 0;
    assert!(chain!([1, 2], tap(seen += 1), sort, map(it + seen), iter).eq([3, 4]));
}

#[test]
fn collecting_into_an_option_stops_at_the_first_none() {
    let with_a_try =
        || Some(chain!(at_most(3), map(Some(it)?), map(1u32.checked_sub(it)), collect::<Option<Vec<_>>>()));
    assert_eq!(with_a_try(), Some(None));
    assert_eq!(chain!(at_most(3), map(1u32.checked_sub(it)), fork(collect::<Option<Vec<_>>>(), first)).0, None);
}

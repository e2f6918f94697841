//! Commands on neighbouring items, and the buffers that they lend.

use crate::support::*;
use pipewright::prelude::*;
use proptest::{collection::vec, prelude::*};
use std::fmt::Write;

fn total(items: &[i32]) -> i32 {
    items.iter().sum()
}

#[allow(clippy::ptr_arg, reason = "a lent window must still be a `Vec`")]
fn rises(items: &Vec<i32>) -> bool {
    items.is_sorted()
}

/// A chain that lends gives what it gives when a step in between takes each `Vec`.
macro_rules! lends {
    ($items:expr, $size:expr, $($steps:tt)*) => {
        prop_assert!(explain!(items, windows(2), $($steps)*).contains("lent"), "{}", stringify!($($steps)*));
        prop_assert_eq!(chain!($items, windows($size), $($steps)*), chain!($items, windows($size), map(it), $($steps)*));
        prop_assert_eq!(chain!($items, chunks($size), $($steps)*), chain!($items, chunks($size), map(it), $($steps)*));
    };
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_lent_buffer_changes_no_result(items in vec(-9..9i32, 0..700), size in 1..5usize) {
        lends!(items.clone(), size, map(it[0] - it[it.len() - 1]));
        lends!(&items, size, map(it[0] - it[it.len() - 1]));
        lends!(&items, size, skip(1), filter(rises), map(total(&it)), concat([7]), take(300));
        lends!(&items, size, filter_map(|window| window.iter().copied().max()));
        lends!(&items, size, each(sort, first));
        lends!(&items, size, take_while(it[0] < 8), format("{it:?}"), join(""));
        lends!(&items, size, positions(it.contains(&0)));
        lends!(&items, size, map(Vec::from_iter(&it).len()));
        prop_assert_eq!(chain!(&items, chunks(size), map(it.len()), iter).sum::<usize>(), items.len());
        prop_assert_eq!(chain!(&items, fork([chunks(size), map(it.len()), sum], count)), (items.len(), items.len()));
    }

    #[test]
    fn fused_runs_give_what_lists_give(items in vec(0..3u8, 0..40)) {
        let words = chain!(&items, format("{}"));
        prop_assert_eq!(
            chain!(words.clone(), chunk_by(it), each_value(skip(1), fork(count, join("+"))), take(9)),
            chain!(words.clone(), chunk_by(it), map(it), each_value(skip(1), fork(count, join("+"))), take(9)),
        );
    }
}

#[test]
fn a_step_that_keeps_or_changes_a_window_gets_its_own() {
    assert_eq!(
        chain!(
            [3, 1, 2],
            windows(2),
            map({
                it.sort();
                it[0]
            })
        ),
        [1, 1]
    );
    assert_eq!(
        chain!(
            [3, 1, 2],
            windows(2),
            map({
                it[1] += 1;
                it[0] + it[1]
            })
        ),
        [5, 4]
    );
    assert_eq!(
        chain!(
            ["a", "b"],
            cloned,
            windows(1),
            map({
                it[0].push('!');
                it.concat()
            })
        ),
        ["a!", "b!"]
    );
    assert_eq!(
        chain!(
            [1, 2],
            windows(2),
            map({
                (it[0], it[1]) = (it[1], it[0]);
                it[0]
            })
        ),
        [2]
    );
    let mut words = [String::new(), String::new()];
    chain!(&mut words, chunks(2), for_each(String::push(it[0], 'a')));
    chain!(words.clone(), windows(1), for_each(write!(it[0], "lost").unwrap()));
    assert_eq!(words, ["a", ""]);
    assert_eq!(chain!(tickets(), chunks(2), each(map(it.code), join(""))), ["ba", "b"]);
}

#[test]
fn neighbours_need_only_partial_eq() {
    let towns = [&towns()[..1], &towns()[..2]].concat();
    assert_eq!((chain!(&towns, dedup, count), chain!(towns, dedup, count)), (2, 2));
    assert_eq!(chain!([0.0, -0.0, f64::NAN, f64::NAN], dedup, count), 2);
    assert_eq!(chain!(tickets(), dedup_by(it.code), tuples(2), map(it.1.price)), [7]);
}

#[test]
fn endless_sources_work() {
    assert_eq!(chain!(1.., tuple_combinations(3), take(2)), [(1, 2, 3), (1, 2, 4)]);
    assert_eq!(chain!([1].into_iter().chain(std::iter::repeat(2)), dedup, take(2)), [1, 2]);
    assert_eq!(chain!(0.., chunk_by(it / 3), each_value(sum), tuples(1), nth(1)), Some(((1, 12),)));
}

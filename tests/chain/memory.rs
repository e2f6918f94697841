//! What chains allocate.

use allocation_counter::{AllocationInfo, measure};
use pipewright::prelude::*;
use std::hint::black_box;

fn cost<T>(work: impl FnOnce() -> T) -> AllocationInfo {
    measure(|| drop(black_box(work())))
}

fn scrambled(count: u64) -> impl Iterator<Item = u64> {
    (0..count).map(|n| n.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 24)
}

#[test]
fn streaming_chains_allocate_nothing() {
    let rows = chain!(scrambled(1000), map((it, format!(" {it} "))));
    let all = cost(|| {
        (
            chain!(&rows, filter(it.0 % 2 == 0), pluck(1), trim, map(it.len()), skip(3), take(400), sum),
            chain!(&rows, keys, flat_map([it, 1]), append(2), zip(0..), take_while(it.1 < 900), step_by(2), count),
            chain!(&rows, fork(max_by(it.1), [keys, fork(mean, std_dev)], [keys, map(it as f64 / 7.0), round(3), max])),
            chain!(&rows, sort_by(it.1), last),
            chain!(&rows, pluck(0), reverse, scan(0, |all, n| all ^ n), iter).nth(500),
        )
    });
    assert_eq!(all.count_total, 0);
}

/// The peak for a hundred times the items.
macro_rules! stays_flat {
    ($bytes:expr, $($steps:tt)*) => {
        for count in [3000, 300_000] {
            let rising = cost(|| chain!(0..count, map(it), $($steps)*));
            let random = cost(|| chain!(scrambled(count), $($steps)*));
            assert!(rising.bytes_max.max(random.bytes_max) <= $bytes, "{}: {rising:?} {random:?}", stringify!($($steps)*));
        }
    };
}

#[test]
fn top_k_holds_about_k_items() {
    stays_flat!(4096, sort_desc, take(10));
    stays_flat!(4096, sort_by(it % 100), skip(5), take(5));
    stays_flat!(4096, sort_with(|a, b| a.cmp(&b)), take_last(10));
    stays_flat!(4096, sort, nth(9));
    stays_flat!(100 * 1000, sort_desc, take(1000));
}

#[test]
fn ends_of_a_stream_need_a_bounded_buffer() {
    stays_flat!(256, take_last(10));
    stays_flat!(256, skip_last(10), count);
    stays_flat!(512, reverse, take(10));
}

#[test]
fn fused_groups_hold_one_accumulator_each() {
    stays_flat!(100 * 100, group_by(it % 100), each_value(sum));
    stays_flat!(100 * 250, group_by(it % 100), each_value(filter(it > 5), fork(count, max, mean)));
}

#[test]
fn joined_text_goes_into_one_buffer() {
    let words = vec!["Some Words"; 10_000];
    assert!(cost(|| chain!(0..10_000, format("<{}>"), join(", "))).count_total < 30);
    assert!(cost(|| chain!(&words, snake_case, join(", "))).count_total < 30);
}

#[test]
fn neighbours_share_one_buffer_or_need_none() {
    stays_flat!(0, tuple_windows(3), tuples(2), dedup, count);
    stays_flat!(0, chunk_by(it % 2), each_value(sum), count);
    assert!(cost(|| chain!(0..9999, windows(3), map(it[2] - it[0]), chunks(4), each(sum), count)).count_total < 20);
}

#[test]
fn the_top_of_each_group_holds_k_items() {
    stays_flat!(100 * 200, group_by(it % 100), each_value(sort_desc, take(2)));
}

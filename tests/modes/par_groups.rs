//! Groups after `par`, with few keys and with many, beside a `HashMap`.

use pipewright::prelude::*;
use rayon::ThreadPoolBuilder;
use std::{
    collections::HashMap,
    sync::atomic::{AtomicU32, Ordering::Relaxed},
};

type Row = (u32, f64);

/// Keys below `keys`. If `is_late`, the first rows have only one, and so mislead.
fn rows(count: u32, keys: u32, is_late: bool) -> Vec<Row> {
    let key = |n: u32| if is_late && n < 20_000 { 0 } else { (n.wrapping_mul(0x9e37_79b9) >> 7) % keys };
    (0..count).map(|n| (key(n), f64::from(n % 1013) / 7.0)).collect()
}

fn grouped(rows: &[Row]) -> Vec<(u32, Vec<f64>)> {
    let (mut numbers, mut groups) = (HashMap::new(), Vec::new());
    for (key, value) in rows {
        let number = *numbers.entry(key).or_insert(groups.len());
        groups.resize(groups.len().max(number + 1), (*key, Vec::new()));
        groups[number].1.push(*value);
    }
    groups
}

#[test]
fn any_number_of_groups_on_any_number_of_threads() {
    for (count, keys, is_late) in
        [(8_192, 3000, false), (90_000, 7, false), (90_000, 5000, true), (300_000, 40_000, false)]
    {
        let rows = rows(count, keys, is_late);
        let groups = grouped(&rows);
        let sorted = chain!(&groups, each_value(sort_desc));
        let mut sums = None;
        for threads in [1, 3] {
            ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
                assert!(chain!(&rows, par, group_by(it.0), each_value(values, collect)) == groups);
                let counts = chain!(rows.clone(), par, map(it.0.to_string()), count_by(it));
                assert!(counts.into_iter().eq(groups.iter().map(|(key, all)| (key.to_string(), all.len()))));
                let bytes = chain!(&rows, par, fork(count_by(it.0 as u8), count));
                assert!(bytes.0 == chain!(&rows, group_by(it.0 as u8), each_value(count)));
                let tops = chain!(&rows, par, group_by(it.0), each_value(values, sort_desc, take(2)), values);
                assert!(tops.iter().eq(sorted.iter().map(|(_, all)| &all[..all.len().min(2)])));
                let lowest = chain!(
                    rows.iter().filter(|_| true),
                    par,
                    group_by(it.0),
                    each_value(values, quantile(0.0)),
                    values
                );
                assert!(lowest.into_iter().eq(sorted.iter().map(|(_, all)| all.last().copied())));
                let seconds = chain!(&rows, par, group_by(it.0), each_value(values, nth(1)), values);
                assert!(seconds.into_iter().eq(groups.iter().map(|(_, all)| all.get(1).copied())));
                let these = chain!(&rows, par, group_by(it.0), each_value(values, sum), values);
                assert!(these.iter().zip(&groups).all(|(sum, (_, all))| (sum - all.iter().sum::<f64>()).abs() < 1e-5));
                assert!(*sums.get_or_insert_with(|| these.clone()) == these);
            });
        }
    }
}

#[test]
fn a_key_is_computed_once_for_each_item() {
    let turn = AtomicU32::new(0);
    let counts = chain!(0..60_000, par, count_by(turn.fetch_add(1, Relaxed) % 6000), values);
    assert_eq!(counts, [10; 6000]);
}

#[test]
fn a_group_that_cannot_be_merged_may_use_what_is_not_sync() {
    let offset = std::rc::Rc::new(1);
    assert_eq!(
        chain!(0..3, par, map(it * 2), group_by(it % 2), each_value(map(it + *offset), median)),
        [(0, Some(3.0))]
    );
}

#[test]
fn a_filter_on_records_keeps_the_same_items_however_many_pass() {
    let rows = chain!(0..40_000u32, map((it, String::new())));
    // Stretches where none, half, nearly all and all of the items pass.
    let passes = |n: u32| n.wrapping_mul(0x9e37_79b9) >> 26 < [0, 32, 63, 64][n as usize / 1500 % 4];
    assert!(chain!(&rows, par, filter(passes(it.0)), pluck(0)).into_iter().eq((0..40_000).filter(|n| passes(*n))));
}

#[test]
fn fields_reach_their_groups_however_many_items_earlier_steps_give() {
    let records = chain!(rows(150_000, 9000, false), enumerate, map((it.1.0.to_string(), it.1.1, it.0)));
    // Stretches that give no items, few, and several for each.
    let copies = |at: usize| [0, usize::from(at.is_multiple_of(50)), 3][at / 20_000 % 3];
    let mut want = Vec::new();
    let mut numbers = HashMap::new();
    for (name, value, at) in records.iter().flat_map(|record| std::iter::repeat_n(record, copies(record.2))) {
        let number = *numbers.entry(name).or_insert(want.len());
        want.resize(want.len().max(number + 1), (name, (None::<f64>, 0, (*at, *at))));
        let (highest, count, places) = &mut want[number].1;
        (*highest, *count) = (Some(highest.unwrap_or(0.0).max(*value)), *count + 1);
        places.1 = *at;
    }
    for threads in [1, 2, 5] {
        let groups = ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            chain!(
                &records,
                par,
                flat_map(std::iter::repeat_n(it, copies(it.2))),
                group_by(it.0),
                each_value(fork([pluck(1), quantile(1.0)], count, [pluck(2), fork([min, or(0)], [max, or(0)])],)),
            )
        });
        assert!(groups == want);
    }
}

#[test]
fn float_sums_of_several_waves_have_the_same_bits_on_any_pool() {
    let rows = rows(600_000, 7, false);
    let sums = [1, 2, 5].map(|threads| {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| chain!(&rows, par, group_by(it.0), each_value(values, sum), values))
    });
    assert!(sums[0] == sums[1] && sums[0] == sums[2]);
    assert!(sums[0].iter().zip(grouped(&rows)).all(|(sum, (_, all))| (sum - all.iter().sum::<f64>()).abs() < 1e-3));
}

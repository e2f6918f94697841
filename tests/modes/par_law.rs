//! After `par`, every command gives what it gives without it, on any number of threads.

use crate::support::*;
use pipewright::prelude::*;
use proptest::{prelude::*, sample::select};
use rand::{SeedableRng, rngs::SmallRng};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::{collections::BTreeSet, sync::LazyLock, time::Duration};

static POOLS: LazyLock<[ThreadPool; 3]> =
    LazyLock::new(|| [1, 2, 8].map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().unwrap()));

#[derive(Clone, Debug)]
struct Row {
    id: usize,
    n: i64,
    group: String,
    score: f64,
}

struct Rows(Vec<Row>);

impl std::fmt::Debug for Rows {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} rows, from {:?}", self.0.len(), self.0.first())
    }
}

fn rows(seed: u64, count: usize) -> Vec<Row> {
    let row = |id: usize| {
        let word = (id as u64 ^ seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 30;
        let score =
            if word.is_multiple_of(9) { AWKWARD_FLOATS[word as usize % 11] } else { (word % 1000) as f64 / 7.0 };
        Row { id, n: (word % 2001) as i64 - 1000, group: format!("a long shared prefix {}", word % 23), score }
    };
    (0..count).map(row).collect()
}

/// Sizes on both sides of every threshold, and a count for `take` and its kin.
fn cases() -> impl Strategy<Value = (Rows, usize)> {
    let count = prop_oneof![0..3usize, 3..3000usize, 16_400..18_000usize];
    (any::<u64>(), count, select(&[0, 1, 7, 5000, usize::MAX][..]))
        .prop_map(|(seed, count, k)| (Rows(rows(seed, count)), k))
}

/// One test for each list of chains.
macro_rules! agree {
    ($($name:ident |$rows:ident, $k:ident| { $([$source:expr, $($steps:tt)*])* })*) => {$(
        proptest! {
            #![proptest_config(seeded(6))]

            #[test]
            fn $name((all, $k) in cases()) {
                let ($rows, _) = (&all.0, $k);
                $(
                    let want = chain!($source, $($steps)*);
                    for pool in &*POOLS {
                        let is_same = pool.install(|| chain!($source, par, $($steps)*)) == want;
                        prop_assert!(is_same, "{}", stringify!($($steps)*));
                    }
                )*
            }
        }
    )*};
}

agree! {
    each_item |rows, k| {
        [rows, map(it.n), add(1), multiply(2), clamp(-500, 500), equals(500, 2)]
        [rows.clone(), set(n = it.n + 1), tap(it.n), pluck(n, group)]
        [rows, pluck(group), cloned, trim, title, truncate(22, "…"), pad_start(24), snake_case, join("/")]
        [rows, format("{}", it.id), join(k)]
        [rows, map((it.id, [it.n, 1])), map_keys(it % 3), each_value(sum), map_values(it * 2), unzip]
        [rows, map(0..it.id % 4), each(par, map(it + 1), sum), enumerate, filter(it.1 > 0), keys]
        [rows, map(it.n as f64 / 3.0), round(1), map(Some(it)), exists, last]
    }
    fewer_and_more_items |rows, k| {
        [rows, filter(it.n % 3 == 0), take(k), pluck(id)]
        [rows, pluck(n), reject(it < 0)]
        [rows.clone(), filter(it.n > 0), reverse, take(k), map(it.group)]
        [rows, filter_map(it.id.checked_sub(5)), skip(k), step_by(3), take_while(it < 9000), skip_while(it < 40)]
        [rows, flat_map(0..it.id % 3), take_last(k), skip_last(2), chunks(3), map(it.len()), windows(2), flatten]
        [rows, take(99), flat_map(it.id..), take(7)]
        [rows, map(u8::try_from(it.n)), oks, zip(1..), map(it.1 + 1), prepend(0), append(1), concat([2]), scan(0, |a, x| a ^ x)]
        [rows, map(it.id % 50), walk((it > 45).then(|| it - 1)), unique, union([77]), difference([3]), map(it * 2)]
        [rows, map(it.n), intersection(0..99), symmetric_difference([1, 500]), collect::<BTreeSet<_>>()]
        [rows, map(it.id), to_tree(it, it.checked_sub(9)), map(it.children.len()), shuffle(SmallRng::seed_from_u64(1)), sample(3, SmallRng::seed_from_u64(2))]
    }
    order |rows, k| {
        [rows, sort_by(desc(it.score)), pluck(id)]
        [rows.clone(), sort_by(it.group, desc(it.n % 5)), pluck(id)]
        [rows, sort_by(Some(it.n % 7)), pluck(id)]
        [rows, pluck(n), sort_desc]
        [rows, map(it.score), sort, map(it.to_bits())]
        [rows, sort_with(|a, b| (a.n / 9).cmp(&(b.n / 9))), pluck(id)]
        [rows, sort_by(it.n / 100), take(k), pluck(id)]
        [rows, filter(it.n > 0), sort_by(desc(it.score)), take_last(k), pluck(id)]
        [rows, sort_by(it.n / 100), last, pluck(id)]
    }
    groups |rows, k| {
        [rows, group_by(it.group), each_value(pluck(n), sum)]
        [rows.clone(), group_by((it.group, it.n > 0)), each_value(filter(it.n % 2 == 0), fork(count, first, [pluck(n), max])), map_values((it.0, it.1.map(|row| row.id), it.2))]
        [rows, group_by(it.n % 5), each_value(skip(k), pluck(n), median)]
        [rows, pluck(id), group_by(it % 1000)]
        [rows, count_by(it.score), values]
        [rows, unique_by(it.n), pluck(id)]
    }
    reducers |rows, k| {
        [rows, pluck(n), fork(count, sum, mean, min, max, last, contains(7), any(it > 990), all(it < 995), position(it == 3))]
        [rows, map(it.n), fork(variance, checked_sum, [map(it.signum()), product], nth(k), [sort, take(2)])]
        [rows, fork([max_by(it.n / 50), pluck(id)], [min_by(it.score), pluck(id)], [find(it.n == 999), pluck(id)])]
        [rows, find(it.id >= k), pluck(id), or(0)]
        [rows, map(Duration::from_secs(it.id as u64)), sum]
        [rows, map(it.n), fold(0i64, |a, x| a.wrapping_mul(31).wrapping_add(x))]
        [rows, map(it.n), partition(it > 0)]
        [rows, map(u8::try_from(it.n)), partition_results]
        [rows, map(u16::try_from(it.n + 999).map_err(|_| it.id)), try_collect]
        [rows, map(it.n), return_if(it.is_empty(), None), median]
    }
    sources |rows, k| {
        [0..rows.len(), map(it * 3), sum]
        [1..=rows.len(), filter(it % 7 == 0)]
        [rows.iter().filter(|row| row.n > 0), map(it.id), max]
        [0usize.., filter(it % 3 == 0), take(rows.len()), last]
        [0..u128::MAX, map(it + 1), find(it as usize > rows.len())]
    }
}

#[test]
fn float_sums_have_the_same_bits_on_any_pool_at_any_speed() {
    for count in [5, 700, 30_000] {
        let rows = chain!(rows(1, count), filter(it.score.abs() < 1e9));
        let totals = |delay: usize| {
            let slow = |score: f64| (0..delay).fold(score, |score, _| std::hint::black_box(score));
            let sums = chain!(&rows, par, map(slow(it.score)), fork(sum, mean));
            let unsized_sum = chain!(rows.iter().filter(|row| row.n > 0), par, map(slow(it.score)), sum);
            let grouped = chain!(&rows, par, group_by(it.n % 3), each_value(map(slow(it.score)), sum));
            (sums, unsized_sum, grouped, chain!(&rows, par, flat_map([slow(it.score); 5]), sum))
        };
        let want = totals(0);
        for pool in &*POOLS {
            assert_eq!(pool.install(|| totals(0)), want);
            assert_eq!(pool.install(|| totals(1_000_000 / count)), want);
        }
        assert!((want.0.0 / chain!(&rows, pluck(score), sum) - 1.0).abs() < 1e-12);
    }
}

#[test]
fn a_sum_overflows_only_if_its_total_does() {
    let swings = chain!(0..100_000, map(if it % 2 == 0 { 100i8 } else { -100 }), flat_map([it, it]), skip(1));
    assert_eq!(chain!(&swings, par, sum), chain!(&swings, sum));
    let too_much = std::panic::catch_unwind(|| chain!(0..100_000, par, map(1i8), sum));
    assert_eq!(too_much.is_err(), cfg!(debug_assertions));
}

#[test]
fn a_wrong_size_hint_loses_nothing() {
    for hint in [0, 3, usize::MAX] {
        assert_eq!(chain!(Liar(0..20_000, hint), par, map(it + 1), last), Some(20_000));
    }
}

#[test]
fn a_huge_source_goes_to_the_pool_whole() {
    let numbers = chain!(0..600_000u32, map(it.wrapping_mul(0x9e37_79b9)));
    assert!(chain!(&numbers, par, map(it / 3)).into_iter().eq(numbers.iter().map(|n| n / 3)));
    let on_caller = chain!(&numbers, par, map(|_| rayon::current_thread_index()), filter(it.is_none()), count);
    assert!(on_caller == 0 || rayon::current_num_threads() == 1);
    assert!(chain!(&numbers, par, filter(it % 7 == 0)).iter().eq(numbers.iter().filter(|n| *n % 7 == 0)));
}

#[test]
fn many_paths_in_few_folders_sort_stably() {
    let paths = chain!(0..20_000u32, map((format!("/{0}/{0:028}/{1}", it % 7, it * 31 % 900), it)));
    let mut want: Vec<_> = paths.iter().collect();
    want.sort_by_key(|path| &path.0);
    assert!(chain!(&paths, par, sort_by(it.0)) == want);
}

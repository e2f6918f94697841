//! Every sort and selection path against std's stable sort.

use crate::support::*;
use pipewright::prelude::*;
use proptest::{collection::vec, prelude::*, sample::select};
use std::cmp::Ordering;

/// Sorts the numbered keys in every way that the planner can, and compares the numbers that come out.
macro_rules! agrees {
    ($keys:expr, $k:expr, [$($key:tt)*], $compare:expr) => {{
        let (rows, k): (Vec<_>, usize) = ($keys.iter().cloned().enumerate().collect(), $k);
        let mut sorted = rows.clone();
        sorted.sort_by(|a, b| $compare(&a.1, &b.1));
        let want: Vec<usize> = sorted.iter().map(|row| row.0).collect();
        let cut = k.min(want.len());
        prop_assert_eq!(&chain!(&rows, sort_by($($key)*), keys, map(it + 0)), &want);
        prop_assert_eq!(&chain!(rows.clone(), sort_by($($key)*), keys), &want);
        prop_assert_eq!(chain!(rows.clone(), sort_by($($key)*), take(k), keys), &want[..cut]);
        prop_assert_eq!(chain!(&rows, sort_by($($key)*), take_last(k), keys), &want[want.len() - cut..]);
        prop_assert_eq!(chain!(rows.clone(), sort_by($($key)*), take(9), keys), &want[..want.len().min(9)]);
        prop_assert_eq!(chain!(&rows, sort_by($($key)*), first, keys), want.first().copied());
        prop_assert_eq!(chain!(&rows, sort_by($($key)*), last, keys), want.last().copied());
    }};
}

/// Lists of every size class, some of them sorted, reversed or nearly sorted.
fn lists<T: Clone + std::fmt::Debug + PartialOrd>(
    item: impl Strategy<Value = T> + Clone,
) -> impl Strategy<Value = Vec<T>> {
    (prop_oneof![vec(item.clone(), 0..25), vec(item, 25..400)], 0..6).prop_map(|(mut list, pattern)| {
        if pattern < 3 && list.iter().all(|item| item.partial_cmp(item).is_some()) {
            list.sort_by(|a, b| a.partial_cmp(b).unwrap());
            match pattern {
                1 => list.reverse(),
                2 if !list.is_empty() => list.rotate_left(1),
                _ => {}
            }
        }
        list
    })
}

fn floats() -> impl Strategy<Value = f64> + Clone {
    prop_oneof![select(&AWKWARD_FLOATS[..]), -3.0..3.0f64, (0..40u64).prop_map(|n| f64::from_bits(1f64.to_bits() + n))]
}

fn texts() -> impl Strategy<Value = String> + Clone {
    (select(&[0, 5, 7, 14, 200][..]), vec(select(&['\0', 'a', 'b', 'é'][..]), 0..10))
        .prop_map(|(shared, rest)| "a".repeat(shared) + &String::from_iter(rest))
}

fn option_order(a: Option<f64>, b: Option<f64>, descending: bool) -> Ordering {
    let is_nan = |value: Option<f64>| value.is_some_and(f64::is_nan);
    let order = if descending { b.partial_cmp(&a) } else { a.partial_cmp(&b) };
    is_nan(a).cmp(&is_nan(b)).then(order.unwrap_or(Ordering::Equal))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn by_floats(keys in prop_oneof![lists(floats()), lists(-9.0..9.0f64)], k in 0..70usize) {
        agrees!(keys, k, [it.1], |a: &f64, b: &f64| float_order(*a, *b, false));
        agrees!(keys, k, [desc(it.1)], |a: &f64, b: &f64| float_order(*a, *b, true));
        agrees!(keys, k, [it.1 as f32], |a: &f64, b: &f64| float_order((*a as f32).into(), (*b as f32).into(), false));
        let mut want = keys.clone();
        want.sort_by(|a, b| float_order(*a, *b, true));
        prop_assert_eq!(chain!(&keys, sort_desc, map(it.to_bits())), chain!(&want, map(it.to_bits())));
        prop_assert_eq!(chain!(&keys, max, map(it.to_bits())), want.first().map(|first| first.to_bits()));
        want.sort_by(|a, b| float_order(*a, *b, false));
        prop_assert_eq!(chain!(&keys, min, map(it.to_bits())), want.first().map(|first| first.to_bits()));
    }

    #[test]
    fn by_options_of_floats(keys in lists(prop::option::of(floats())), k in 0..70usize) {
        agrees!(keys, k, [it.1], |a: &_, b: &_| option_order(*a, *b, false));
        agrees!(keys, k, [desc(it.1)], |a: &_, b: &_| option_order(*a, *b, true));
    }

    #[test]
    fn by_integers(keys in lists(prop_oneof![any::<i128>(), -3..3i128, Just(i128::MIN), Just(i128::MAX)]), k in 0..70usize) {
        agrees!(keys, k, [it.1], i128::cmp);
        agrees!(keys, k, [desc(it.1 as i64)], |a: &i128, b: &i128| (*b as i64).cmp(&(*a as i64)));
        agrees!(keys, k, [it.1 > 0, it.1 as u8], |a: &i128, b: &i128| (*a > 0, *a as u8).cmp(&(*b > 0, *b as u8)));
    }

    #[test]
    fn by_text(keys in lists(texts()), k in 0..70usize) {
        agrees!(keys, k, [it.1], String::cmp);
        agrees!(keys, k, [desc(it.1)], |a: &String, b: &String| b.cmp(a));
        let mut want = keys.clone();
        want.sort();
        prop_assert_eq!(chain!(keys, sort), want);
    }

    #[test]
    fn by_several_keys(keys in lists((texts(), prop::option::of(0..3u8), 0..3i32)), k in 0..70usize) {
        type Row = (String, Option<u8>, i32);
        agrees!(keys, k, [desc(it.1.0), it.1.2], |a: &Row, b: &Row| b.0.cmp(&a.0).then(a.2.cmp(&b.2)));
        agrees!(keys, k, [it.1.2, desc(it.1.1), it.1.0], |a: &Row, b: &Row| a.2.cmp(&b.2).then(b.1.cmp(&a.1)).then(a.0.cmp(&b.0)));
        agrees!(keys, k, [it.1.1, it.1.2], |a: &Row, b: &Row| (a.1, a.2).cmp(&(b.1, b.2)));
    }
}

#[test]
fn long_lists_take_the_same_order() -> Result<(), TestCaseError> {
    let scrambled = |n: u64| n.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23);
    for keys in [
        chain!(0..70_000, map(scrambled)),
        chain!(0..70_000, map(scrambled(it) % 5)),
        chain!(0..70_000, map(scrambled(it) >> (it % 64))),
        chain!(0..70_000, append(3)),
    ] {
        agrees!(keys, 3000, [it.1], u64::cmp);
    }
    Ok(())
}

/// Long enough to be sampled for repeats, with keys that take each way through the sort.
#[test]
fn long_lists_with_repeats_and_shared_prefixes_sort_stably() {
    let random =
        |n: u64| n.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 16;
    for distinct in [3, 900, 9000] {
        // With `is_skewed`, a sample sees few of the many keys.
        for is_skewed in [false, true] {
            let key = |n: u64| if is_skewed && n.is_multiple_of(3) { random(n) } else { random(n) % distinct };
            let url = |key: u64| format!("https://example.com/{}/{}{key}", key % 2, "long/".repeat(key as usize % 40));
            let rows = chain!(
                0..17_000,
                map((it, key(it))),
                map((it.0, it.1 as f64 - 400.0, it.1 as f64 / 100.0 + 1e9, url(it.1)))
            );
            macro_rules! agrees {
                ([$($keys:tt)*], |$a:ident, $b:ident| $order:expr) => {
                    let mut want: Vec<_> = rows.iter().collect();
                    want.sort_by(|$a, $b| $order);
                    assert!(chain!(&rows, sort_by($($keys)*)) == want, "{distinct}: {}", stringify!($($keys)*));
                    assert!(chain!(&rows, par, sort_by($($keys)*)) == want, "{distinct}: {}", stringify!($($keys)*));
                };
            }
            agrees!([desc(it.1)], |a, b| b.1.total_cmp(&a.1));
            agrees!([it.1 / 100.0, desc(it.0)], |a, b| a.1.total_cmp(&b.1).then(b.0.cmp(&a.0)));
            agrees!([if it.0 == 9 { -1.0 } else { it.2 }], |a, b| (b.0 == 9)
                .cmp(&(a.0 == 9))
                .then(a.2.total_cmp(&b.2)));
            agrees!([it.3], |a, b| a.3.cmp(&b.3));
            agrees!([desc(it.3), Some(it.0 % 3)], |a, b| b.3.cmp(&a.3).then((a.0 % 3).cmp(&(b.0 % 3))));
        }
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn many_keys_that_start_in_few_ways(folders in vec("[a\\x00]{0,2}(/archive)?b{19,37}", 2..9), seed: u64) {
        type Row = (String, f64, [u64; 1]);
        let row = |n: u64| {
            let bits = (n ^ seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 20;
            let folder = &folders[(bits >> 8) as usize % folders.len()];
            let path = match bits % 16 {
                0 => folder[..7].to_string(),
                1 => folder.clone(),
                _ => format!("{folder}{}", (bits >> 16) % 3000),
            };
            (path, (n % 5) as f64 / 3.0, [n % 3])
        };
        let rows: Vec<Row> = (0..17_000).map(row).collect();
        let sorted = |compare: fn(&&Row, &&Row) -> Ordering| {
            let mut all: Vec<_> = rows.iter().collect();
            all.sort_by(compare);
            all
        };
        prop_assert!(chain!(&rows, sort_by(it.0)) == sorted(|a, b| a.0.cmp(&b.0)));
        prop_assert!(chain!(&rows, sort_by(desc(it.0), it.1)) == sorted(|a, b| b.0.cmp(&a.0).then(a.1.total_cmp(&b.1))));
        prop_assert!(chain!(&rows, sort_by(it.0, it.2)) == sorted(|a, b| (&a.0, a.2).cmp(&(&b.0, b.2))));
    }
}

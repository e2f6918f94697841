//! The rewrites that keep a chain as fast as the idiom that it replaces, and what `explain!` says where they cannot.

use crate::support::*;
use pipewright::prelude::*;
use proptest::{collection::vec, prelude::*, sample::select};
use std::collections::HashMap;

#[test]
fn the_end_of_a_huge_source_is_reached_at_once() {
    let all = || 0..usize::MAX;
    let end = usize::MAX - 1;
    assert_eq!(chain!(all(), enumerate, reverse, find(it.1 % 2 == 0)), Some((end, end)));
    assert_eq!(chain!(all(), zip(all()), pluck(1), skip(5), enumerate, last), Some((end - 5, end)));
    assert_eq!(chain!(all(), clamp(0, 9), prepend(1), append(7), take_last(2)), [9, 7]);
    assert_eq!(chain!(["a"], zip(all()), last), Some(("a", 0)));
    assert_eq!(chain!(all(), enumerate, reverse, keys, iter).next(), Some(end));
    assert_eq!(chain!("aé".chars(), enumerate, reverse), [(1, 'é'), (0, 'a')]);
}

/// Keys that make a table switch between an array and hashing, in both directions.
fn keys() -> impl Strategy<Value = Vec<i64>> {
    let run =
        (select(&[0, -40, 5000, i64::MAX - 3000, i64::MIN][..]), select(&[-1i64, 1, 7, 40, 1 << 33][..]), 0..900i64);
    let keys =
        |(start, step, count): (i64, i64, i64)| (0..count).map(move |n| start.wrapping_add(n * 37 % count * step));
    vec(run, 0..5).prop_map(move |runs| runs.into_iter().flat_map(keys).collect())
}

/// Unequal keys that all hash alike.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Colliding(i64);

impl std::hash::Hash for Colliding {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_i64(self.0 / 4);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn keys_of_any_range_are_counted(keys in keys()) {
        let (mut numbers, mut want) = (HashMap::new(), Vec::new());
        for key in &keys {
            let number = *numbers.entry(key).or_insert_with(|| { want.push((*key, 0)); want.len() - 1 });
            want[number].1 += 1;
        }
        prop_assert_eq!(&chain!(&keys, count_by(it)), &want);
        prop_assert_eq!(&chain!(&keys, count_by(Colliding(it)), map_keys(it.0)), &want);
        prop_assert_eq!(&chain!(&keys, count_by((it as u8, it >> 8)), map_keys(it.1 << 8 | i64::from(it.0))), &want);
        prop_assert_eq!(chain!(&keys, count_by(it as i8)), chain!(&keys, group_by(it as i8), each_value(count)));
        prop_assert_eq!(chain!(&keys, count_by((it > 9).then_some(it > 99))), chain!(&keys, group_by((it > 9).then_some(it > 99)), each_value(count)));
        prop_assert_eq!(chain!(&keys, unique_by(Colliding(it))), chain!(&want, keys));
        prop_assert_eq!(chain!(&keys, unique), chain!(want, keys));
    }

    #[test]
    fn text_keys_of_any_length_are_told_apart(words in vec("[ab\\x00]{0,5}|a{7,18}b?a{0,3}", 0..200)) {
        let want = chain!(&words, count_by(it.as_bytes()), map_keys(str::from_utf8(it).unwrap().to_owned()));
        prop_assert_eq!(&chain!(&words, count_by(it), map_keys(it.clone())), &want);
        prop_assert_eq!(&chain!(words, count_by((0, it.as_str())), map_keys(it.1)), &want);
    }

    #[test]
    fn the_ends_of_each_group_are_those_of_its_sort(items in vec((0..3u8, 0..9u8), 0..300), k in select(&[0, 1, 2, 16, 17, 40, usize::MAX][..])) {
        let items = chain!(items, enumerate, map((it.1.0, it.1.1, it.0)));
        macro_rules! fuses {
            ($($steps:tt)*) => {
                prop_assert!(explain!(items, group_by(it.0), each_value($($steps)*)).contains("fused"));
                let want = chain!(&items, group_by(it.0), map(it), each_value($($steps)*));
                prop_assert_eq!(&chain!(&items, group_by(it.0), each_value($($steps)*)), &want);
            };
        }
        fuses!(sort_by(desc(it.1)), take(k));
        fuses!(sort_by(it.1), take_last(k), pluck(2));
        fuses!(sort_by(it.1), take_last(3));
        fuses!(sort_by(it.1 / 2), skip(1), take(2));
        fuses!(fork([sort_by(it.1), last], [sort, first], [sort_by(it.1), reverse, nth(k)]));
    }

    #[test]
    fn tuples_with_floats_sort(items in vec((select(&AWKWARD_FLOATS[..]), "[ab]"), 0..60)) {
        let mut want = items.clone();
        want.sort_by(|a, b| float_order(a.0, b.0, true).then(b.1.cmp(&a.1)));
        prop_assert_eq!(format!("{:?}", chain!(&items, sort_desc)), format!("{want:?}"));
        prop_assert_eq!(format!("{:?}", chain!(items, max)), format!("{:?}", want.first()));
    }
}

#[test]
fn a_reference_to_a_float_is_a_key() {
    let prices = [("a", &1.5), ("b", &1.5)];
    assert_eq!(chain!(prices, count_by(it.1)), [(1.5, 2)]);
    assert_eq!(chain!([vec![1.5], vec![], vec![1.5]], count_by(it.first())), [(Some(1.5), 2), (None, 1)]);
}

#[test]
fn a_predicate_path_may_take_a_value_or_a_reference() {
    fn is_even(n: &i32) -> bool {
        n % 2 == 0
    }
    fn is_short<T>(list: &[T]) -> bool {
        list.len() < 2
    }
    fn is_default<T: Default + PartialEq>(value: T) -> bool {
        value == T::default()
    }
    let mut calls = 0;
    let mut is_second = |_: i32| {
        calls += 1;
        calls == 2
    };
    assert_eq!(chain!(0..9, filter(is_even, i32::is_positive), reject(is_default), position(is_second)), Some(1));
    assert_eq!(chain!([vec![1], vec![], vec![1, 2]], filter(is_short), reject(<[_]>::is_empty)), [[1]]);
    assert_eq!(chain!([Some(1), None], take_while(Option::is_some), count), 1);
    assert!(chain!(*b"12", all(u8::is_ascii_digit)));
}

#[test]
fn a_plucked_copy_may_be_changed_if_it_is_then_used() {
    let (mut towns, mut total) = (towns(), 0);
    chain!(
        &mut towns,
        pluck(people),
        for_each({
            it += 1;
            total += it
        })
    );
    assert_eq!(
        chain!(
            &mut towns,
            pluck(people),
            map({
                it += 1;
                format!("{it}")
            }),
            first
        )
        .unwrap(),
        "21"
    );
    assert_eq!(
        chain!(
            &mut towns,
            pluck(people),
            map({
                let mut digits = 0;
                while it > 0 {
                    it /= 10;
                    digits += 1
                }
                digits
            }),
            max
        ),
        Some(2)
    );
    chain!(&mut towns, map(&mut it.people), for_each(*it += 1));
    assert_eq!(chain!(&mut towns, pluck(people), sum), total);
}

#[test]
fn code_before_a_sort_runs_group_by_group_where_that_could_show() {
    let mut id = 0;
    assert_eq!(
        chain!(
            [0, 1, 0, 1],
            group_by(it),
            each_value(
                map({
                    id += 1;
                    id
                }),
                sort,
                take(2)
            ),
            values
        ),
        [[1, 2], [3, 4]]
    );
    assert_eq!(chain!([1, 0], group_by(it), each_value(map(10 / it), sort, first), first), Some((1, Some(10))));
}

#[test]
fn the_name_of_a_field_is_not_taken_for_a_variable() {
    let plan = explain!(
        rows,
        par,
        record(total = it.a),
        set(total = 1),
        group_by(it.b),
        each_value(fork(total = [pluck(total), median]))
    );
    assert!(plan.contains("fused, one accumulator a group (parallel)"), "{plan}");
}

#[test]
fn explain_says_why_a_rewrite_does_not_apply() {
    for (plan, words) in [
        (explain!(rows, sort, filter(it > 0), take(3)), "sort: in full, because a step before"),
        (explain!(rows, map(f), reverse), "reverse: a buffer of every item, because the steps before"),
        (explain!(rows, group_by(it.a), each_value(sort)), "because the inner chain needs all"),
        (explain!(rows, chunk_by(it.a), each_value(map(f(it)?), sum)), "because the inner chain has a `?`"),
        (explain!(rows, chunk_by(it.a), each_value(add(n), sum), tap(n += 1)), "shares a variable"),
        (explain!(rows, windows(2), map(it)), "windows: a new `Vec` each time, because"),
        (explain!(rows, par, flat_map(f), sum), "on the calling thread, because an earlier step gives several"),
    ] {
        assert!(plan.contains(words), "{plan}");
    }
}

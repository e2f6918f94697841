//! Edge cases of single commands. The usual case of each is its doctest.

use crate::support::*;
use pipewright::prelude::*;
use rand::{SeedableRng, rngs::SmallRng};
use std::collections::{BTreeMap, HashSet};

const HUGE: usize = usize::MAX;

#[test]
fn any_count_is_allowed() {
    macro_rules! both {
        ($step:expr => $want:expr) => {
            let want: &[_] = &$want;
            assert_eq!(chain!(1..=3, $step), want);
            assert_eq!(chain!(1..=3, map(it), $step), want);
        };
    }
    both!(take(HUGE) => [1, 2, 3]);
    both!(take_last(HUGE) => [1, 2, 3]);
    both!(take_last(0) => [0; 0]);
    both!(skip(HUGE) => [0; 0]);
    both!(skip_last(HUGE) => [0; 0]);
    both!(skip_last(0) => [1, 2, 3]);
    both!(step_by(HUGE) => [1]);
    both!(chunks(HUGE) => [[1, 2, 3]]);
    both!(windows(HUGE) => [[0]; 0]);
    assert_eq!(chain!(1..=3, sort, skip(HUGE), take(HUGE)), [0; 0]);
    assert_eq!(chain!(1..=3, sort, nth(HUGE)), None);
    assert_eq!(chain!(1..=3, step_by(HUGE), nth(HUGE)), None);
}

#[test]
#[should_panic(expected = "`windows(n)` needs an `n` of at least 1")]
fn a_size_of_zero_names_its_command() {
    let size = 0;
    chain!(1..3, windows(size));
}

#[test]
#[should_panic(expected = "`clamp(lo, hi)`")]
fn crossed_clamp_bounds_name_the_command() {
    chain!(1..3, clamp(2, 1));
}

#[test]
fn each_commands_keep_the_shape() {
    assert_eq!(chain!(towns(), max_by(it.people), pluck(name), upper), Some("BODO".into()));
    assert_eq!(chain!(1..=3, sum, add(1), clamp(0, 5), format("{}!")), "5!");
    assert_eq!(chain!(-2.5, round(0)), -3.0);
    assert_eq!(chain!(one(vec![1, 2]), each(sum)), 3);
    assert!(chain!(one(Some(1)), exists));
}

#[test]
fn a_maybe_can_be_filtered_opened_and_tested() {
    assert_eq!(chain!(1..=3, max, filter(it > 2), reject(it > 5)), Some(3));
    assert!(!chain!(1..=3, max, filter(it > 3), exists));
    assert_eq!(chain!(&[vec![1, 2]], first, flatten, add(1)), [2, 3]);
    assert_eq!(chain!(Vec::<Vec<u8>>::new(), first, flatten, count), 0);
    assert_eq!(chain!(1..=3, last, then(it), flatten), [3]);
}

#[test]
fn set_may_move_a_field_or_look_at_the_whole_item() {
    fn density(town: &Town) -> f64 {
        f64::from(town.people) / town.area
    }
    let town = chain!(towns(), set(name = it.name + "!", area = density(it), people = 0), nth(2)).unwrap();
    assert_eq!((town.name.as_str(), town.area, town.people), ("Moss!", 100.0, 0));
    let mut all = towns();
    chain!(&mut all, set(people = it.people + 1), count);
    assert_eq!(all[0].people, 21);
}

#[test]
fn steps_that_add_items_combine() {
    assert_eq!(chain!([3], prepend(2), append(4), prepend(1), concat(5..7), chunks(4)), [vec![1, 2, 3, 4], vec![5, 6]]);
    assert_eq!(chain!(0..0, append(1), prepend(0)), [0, 1]);
    assert_eq!(chain!(1.., take(2), append(9), flat_map([it, it]), chunks(5), flatten), [1, 1, 2, 2, 9, 9]);
    // Each closure has its own type, so this compiles only if the step is written once.
    let thunks = chain!([1], append(2), map(Some(move || it)), compact);
    assert_eq!(chain!(thunks, map(it())), [1, 2]);
}

#[test]
fn set_commands_mix_owned_and_borrowed_sides() {
    let names = || chain!(towns(), pluck(region));
    let (east, owned) = (["east"], vec!["north".to_string()]);
    assert_eq!(chain!(names(), difference(&owned)), ["east", "west"]);
    assert_eq!(chain!(&names(), intersection(east), cloned), ["east"]);
    assert_eq!(chain!(&[vec![1], vec![2]], difference([vec![1]])), [&vec![2]]);
    assert_eq!(chain!([vec![1], vec![2]], intersection(&[vec![1]])), [[1]]);
    assert_eq!(chain!(0..0, symmetric_difference([2, 2, 1])), [2, 1]);
    assert_eq!(chain!([1, 1, 2], symmetric_difference([3, 2, 3, 4])), [1, 3, 4]);
    assert_eq!(chain!([0.0, 1.5], union([-0.0, 2.0])), [0.0, 1.5, 2.0]);
}

#[test]
fn pairs_may_be_borrowed() {
    let pairs = vec![("a".to_string(), 1), ("b".to_string(), 2)];
    assert_eq!(chain!(&pairs, values), [1, 2]);
    assert_eq!(chain!(&pairs, map_values(it > 1), map_keys(it.len())), [(1, false), (1, true)]);
    assert_eq!(chain!(&pairs, unzip).0, [&pairs[0].0, &pairs[1].0]);
    let lists = BTreeMap::from([(1, vec![2, 3])]);
    assert_eq!(chain!(&lists, each_value(sum)), [(1, 5)]);
}

#[test]
fn options_and_results_may_be_borrowed() {
    let options = [Some("a".to_string()), None];
    assert_eq!((chain!(&options, compact, count), chain!(&options, exists)), (1, vec![true, false]));
    let results: [Result<u8, String>; 2] = [Ok(1), Err("no".into())];
    assert_eq!(chain!(&results, oks, sum), 1);
    assert_eq!(chain!(&results, try_collect).unwrap_err(), "no");
    assert_eq!(chain!([Some(1), None], try_collect), None);
}

#[test]
fn collect_builds_any_collection_and_may_stop_early() {
    assert_eq!(chain!("aba".chars(), collect::<HashSet<_>>(), then(it.len())), 2);
    assert_eq!(chain!(["a", "b"], upper, collect::<String>()), "AB");
    assert_eq!(chain!(1.., map(if it < 3 { Ok(it) } else { Err(it) }), collect::<Result<Vec<_>, _>>()), Err(3));
    assert_eq!(chain!(1..3, collect), [1, 2]);
}

#[test]
fn return_if_ends_only_its_own_chain() {
    assert_eq!(chain!([vec![], vec![2]], each(return_if(it.is_empty(), -1), sum), return_if(it.len() > 5, 0), sum), 1);
    assert_eq!(chain!(1..3, find(it > 5), return_if(it.is_none(), 7), or(0)), 7);
    assert_eq!(chain!(5, return_if(it > 9, 0), return_if(it > 4, 1), add(1)), 1);
}

#[test]
fn samples_and_shuffles_are_even() {
    let mut rng = SmallRng::seed_from_u64(7);
    let (mut sampled, mut led) = ([0; 5], [0; 5]);
    for _ in 0..5000 {
        chain!(0..5, sample(2, &mut rng), for_each(sampled[it] += 1));
        led[chain!(0..5, shuffle(&mut rng), first, or(0))] += 1;
    }
    assert!(sampled.iter().all(|count| (1850..2150).contains(count)), "{sampled:?}");
    assert!(led.iter().all(|count| (880..1120).contains(count)), "{led:?}");
    assert_eq!(chain!(0..3, sample(HUGE, &mut rng), sort), [0, 1, 2]);
    assert_eq!(chain!(0..3, sample(0, rng), count), 0);
}

#[test]
fn explain_shows_nested_plans() {
    let plan = explain!(rows, group_by(it.a), each_value(fork(count, [pluck(b), mean])), each(sort, last));
    let want = "source\ngroup_by, each_value: fused, one accumulator a group\n  fork\n    branch 1\n      count\n    \
                branch 2\n      pluck\n      mean: lanes for floats\neach\n  sort: one scan\n  last";
    assert_eq!(plan, want);
}

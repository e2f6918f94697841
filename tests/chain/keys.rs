//! Keys borrow, and are cloned only where they must outlive an owned item.

use crate::support::*;
use pipewright::prelude::*;
use std::{cell::Cell, collections::HashMap};

impl Town {
    fn region(&self) -> &str {
        &self.region
    }

    fn itself(&self) -> &Town {
        self
    }
}

#[test]
fn sorts_borrow_keys_from_items_that_cannot_be_cloned() {
    assert_eq!(chain!(tickets(), sort_by(it.code, desc(it.price)), pluck(price)), [7, 5, 2]);
    assert_eq!(chain!(tickets(), sort_by(|ticket| ticket.code), take(1), pluck(price)), [7]);
    assert_eq!(chain!(tickets(), sort_by((it.code, it.price)), last, pluck(price)), Some(5));
    assert_eq!(chain!(tickets(), sort_by(it.code.as_str()), pluck(price)), [7, 5, 2]);
    assert_eq!(chain!(tickets(), max_by(it.code), pluck(price)), Some(5));
    assert_eq!(chain!(tickets(), min_by(it.code.trim()), pluck(price)), Some(7));
}

#[test]
fn a_key_may_be_any_kind_of_place() {
    let all = towns();
    let rank = HashMap::from([("west", 0), ("east", 1), ("north", 2)]);
    assert_eq!(chain!(&all, sort_by(rank[it.region()]), first, pluck(name)).unwrap(), "Voss");
    assert_eq!(chain!(&all, sort_by(it.name[1..]), first, pluck(name)).unwrap(), "Ski");
    assert_eq!(chain!(&all, sort_by(desc(it.itself().name)), first, pluck(name)).unwrap(), "Voss");
    assert_eq!(chain!(&all, sort_by(Town::region), first, pluck(name)).unwrap(), "Moss");
    assert_eq!(chain!(&all, sort_by(|town: &Town| &town.region), first, pluck(name)).unwrap(), "Moss");
    assert_eq!(chain!(["b 1", "a 2"], sort_by(it.split(' ').collect::<Vec<_>>()[0])), ["a 2", "b 1"]);
    assert_eq!(chain!([(2, 'a'), (1, 'b')], sort_by(|(n, _)| n)), [(1, 'b'), (2, 'a')]);
}

#[test]
fn group_keys_have_the_documented_types() {
    let all = towns();
    let _: Vec<(&String, Vec<&Town>)> = chain!(&all, group_by(it.region));
    let _: Vec<(&str, usize)> = chain!(&all, count_by(Town::region));
    let _: Vec<(String, Vec<Town>)> = chain!(towns(), group_by(it.region));
    let _: Vec<(String, usize)> = chain!(towns(), count_by(it.region()));
    let _: Vec<(Option<String>, usize)> = chain!(towns(), count_by(it.name.strip_prefix('M')));
    let _: Vec<(&str, usize)> = chain!([("a", String::new())], count_by(it.0));
    let sizes: Vec<(&str, usize)> = chain!(towns(), count_by(if it.people > 25 { "big" } else { "small" }));
    assert_eq!(sizes, [("small", 2), ("big", 3)]);
    let both: Vec<((String, bool), usize)> = chain!(towns(), count_by((it.region, it.people > 25)));
    assert_eq!(both[2], (("east".into(), true), 2));
}

#[test]
fn an_owned_key_is_cloned_once_for_each_distinct_value() {
    thread_local!(static CLONES: Cell<u32> = const { Cell::new(0) });
    #[derive(Hash, PartialEq, Eq)]
    struct Counted(u32);
    impl Clone for Counted {
        fn clone(&self) -> Self {
            CLONES.set(CLONES.get() + 1);
            Counted(self.0)
        }
    }
    let rows = || (0..1000).map(|n| (Counted(n % 50), n));
    assert_eq!((chain!(rows(), group_by(it.0), count), CLONES.take()), (50, 50));
    assert_eq!((chain!(rows(), unique_by(it.0), count), CLONES.take()), (50, 50));
    assert_eq!((chain!(&rows().collect::<Vec<_>>(), count_by(it.0), count), CLONES.take()), (50, 0));
}

#[test]
fn floats_can_be_group_keys() {
    assert_eq!(chain!([0.0, -0.0, f64::NAN, -f64::NAN, 1.0], count_by(it), values), [2, 2, 1]);
    assert_eq!(chain!(towns(), unique_by(it.area), count), 4);
    assert_eq!(chain!([(1.0, "a"), (1.0, "a")], unique, count), 1);
}

#[test]
fn min_by_computes_each_key_once() {
    let mut seen = vec![];
    let key = |n: i32| n % 3;
    let least = chain!(
        [4, 6, 3],
        min_by({
            seen.push(it);
            key(it)
        })
    );
    assert_eq!((least, seen), (Some(6), vec![4, 6, 3]));
}

#[test]
fn a_text_type_with_its_own_order_keeps_it() {
    #[derive(PartialEq, Eq, PartialOrd, Ord, Debug)]
    struct ByLength(usize, String);
    impl AsRef<str> for ByLength {
        fn as_ref(&self) -> &str {
            &self.1
        }
    }
    let sorted = chain!((0..40).rev(), map(ByLength(it % 7, (99 - it).to_string())), sort, pluck(0));
    assert!(sorted.is_sorted());
}

#[test]
fn a_wrapped_field_is_a_key_of_owned_items() {
    use std::cmp::Reverse;
    assert_eq!(chain!(tickets(), max_by((Reverse(&it.code), it.price)), pluck(price)), Some(7));
}

#[test]
fn groups_see_what_earlier_steps_left_in_a_variable() {
    let mut total = 0.0;
    let shares = chain!([1.0, 3.0], tap(total += it), group_by(it), each_value(map(it / total), sum), values);
    assert_eq!(shares, [0.25, 0.75]);
    assert!(explain!(rows, filter(it > least), group_by(it), each_value(add(least), sum)).contains("fused"));
}

#[test]
fn a_group_clones_a_field_only_while_it_wants_one() {
    thread_local!(static CLONES: Cell<u32> = const { Cell::new(0) });
    struct Counted(u32);
    impl Clone for Counted {
        fn clone(&self) -> Self {
            CLONES.set(CLONES.get() + 1);
            Counted(self.0)
        }
    }
    let rows = || (0..100).map(|n| (n % 2, Counted(n)));
    let firsts = chain!(rows(), group_by(it.0), each_value(fork([pluck(1), first, map(it.0)], count)));
    assert_eq!((firsts, CLONES.take()), (vec![(0, (Some(0), 50)), (1, (Some(1), 50))], 2));
    let sums = chain!(rows(), group_by(it.0), each_value(fork([pluck(1), map(it.0), sum], count, [pluck(0), sum])));
    assert_eq!((sums, CLONES.take()), (vec![(0, (2450, 50, 0)), (1, (2500, 50, 50))], 100));
}

//! References never pile up.

use crate::support::*;
use pipewright::prelude::*;
use std::{collections::BTreeMap, fmt::Display, rc::Rc, time::Duration};

#[test]
fn plain_values_come_out_of_references() {
    let numbers = vec![1, 7];
    let twice: Vec<&i32> = numbers.iter().collect();
    let _: Vec<i32> = chain!(&twice);
    let _: Vec<(i32, Option<&str>)> = chain!(&[(1, Some("a"))]);
    let _: Vec<i32> = chain!(&[vec![1]], flatten);
    let _: Vec<i32> = chain!([0], flat_map(&numbers[it..]));
    let _: Vec<(i32, i32)> = chain!([0], zip(&numbers));
    let _: Vec<u8> = chain!(&BTreeMap::from([(1u8, 2u8)]), keys);
    let _: i32 = chain!(one(&numbers[0]));
    assert_eq!(chain!(0..2, map(&numbers[it]), filter(it > 5), sum), 7);
}

#[test]
fn deriving_copy_does_not_make_a_type_plain() {
    #[derive(Clone, Copy, PartialEq, Debug)]
    struct Point(i32);
    let points = [Point(1)];
    let kept: Vec<&Point> = chain!(&points, filter(it.0 > 0));
    assert_eq!(kept, [&Point(1)]);
    assert_eq!(chain!(&points, cloned), points);
    assert!(chain!(&points, contains(Point(1))) && chain!(points, contains(&Point(1))));
}

#[test]
fn a_looking_step_sees_one_reference() {
    fn is_big(town: &Town) -> bool {
        town.people > 20
    }
    let mut all = towns();
    assert_eq!(chain!(&all, filter(is_big), count), 3);
    assert_eq!(chain!(&mut all, filter(is_big), count), 3);
    assert_eq!(chain!(all, filter(is_big), count), 3);
    let mut numbers = [1, 7];
    chain!(&mut numbers, filter(it > 5), for_each(*it = 0));
    assert_eq!(numbers, [1, 0]);
}

#[test]
fn pluck_copies_borrows_or_clones() {
    let mut all = towns();
    let _: Vec<(&String, u32)> = chain!(&all, pluck(name, people));
    let _: Vec<&String> = chain!(&all, enumerate, pluck(1.name));
    let _: Vec<&String> = chain!(&mut all, pluck(name));
    let _: Vec<u8> = chain!([((1u8, 2u8), 3)], pluck(0.1));
    let shared: Vec<String> = chain!(all, map(Rc::new), pluck(name));
    assert_eq!(shared[0], "Alta");
    assert_eq!(chain!(tickets(), map(it.code)), ["b", "a", "b"]);
}

#[test]
fn generic_functions_work() {
    fn largest<T: Ord>(items: &[T], n: usize) -> Vec<&T> {
        chain!(items, sort_desc, take(n))
    }
    fn listed<T: Display>(items: impl IntoIterator<Item = T>) -> String {
        chain!(items, join('/'))
    }
    fn total<T: std::iter::Sum>(items: Vec<T>) -> T {
        chain!(items, sum)
    }
    fn counted<T: std::hash::Hash + Eq + Clone>(items: Vec<T>) -> Vec<(T, usize)> {
        chain!(items, count_by(it))
    }
    assert_eq!(largest(&[1, 3, 2], 2), [&3, &2]);
    assert_eq!(listed([1, 2]), "1/2");
    assert_eq!(total(vec![1.5, 2.0]), 3.5);
    assert_eq!(counted(vec!['a', 'a']), [('a', 2)]);
}

#[test]
fn borrowed_values_that_are_not_plain_still_add_up() {
    let laps = [(Duration::from_secs(2),), (Duration::from_secs(3),)];
    assert_eq!(chain!(&laps, pluck(0), sum), Duration::from_secs(5));
}

#[test]
fn untyped_literals_take_their_type_from_later_use() {
    let total: u64 = chain!([1, 2], multiply(2), sum);
    let sorted: Vec<u128> = chain!([2, 1], sort, unique);
    let largest: Option<f32> = chain!([1.5, 0.5], max);
    assert_eq!((total, sorted, largest), (6, vec![1, 2], Some(1.5)));
    let parsed = || -> Result<Vec<u8>, std::num::ParseIntError> { Ok(chain!(["1"], map(it.parse()?))) };
    assert_eq!(parsed(), Ok(vec![1]));
}

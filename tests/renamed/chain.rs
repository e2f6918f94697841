//! Every form of step, where the dependency is renamed and the edition is 2021.

#![deny(warnings, clippy::pedantic, clippy::nursery, rust_2018_idioms)]

use pw::prelude::*;
use std::{collections::BTreeSet, future::ready, num::ParseIntError, time::Duration};

#[derive(Clone, Debug)]
struct Row {
    id: u32,
    name: String,
    score: f64,
    children: Vec<Self>,
}

fn rows() -> Vec<Row> {
    chain!(1..=4, map(Row { id: it, name: format!(" row {} ", it % 2), score: f64::from(it), children: Vec::new() }))
}

#[test]
fn each_item() {
    let (rows, mut seen) = (rows(), Vec::<u32>::new());
    assert_eq!(
        chain!(&rows, pluck(id), add(1), multiply(2), clamp(0, 9), push_to(&mut seen), equals(4), first),
        Some(true)
    );
    assert_eq!(chain!(&rows, cloned, set(id = it.id + 1), tap(seen.push(it.id)), pluck(score), round(0), count), 4);
    assert_eq!(
        chain!(&rows, pluck(name), trim, title, truncate(4, "."), take(1), format("<{it}>"), join("")),
        "<Row.>"
    );
    assert_eq!(
        chain!([(1, [2])], map_keys(it + 1), each_value(sum), map_values(|n| n + 1), log, unzip),
        (vec![2], vec![3])
    );
}

#[test]
fn many_to_many() {
    let rows = rows();
    assert_eq!(chain!(&rows, walk(&it.children), skip(1), step_by(2), take_while(it.id < 9), pluck(id)), [2, 4]);
    assert_eq!(
        chain!(0..9, skip_while(it < 2), chunks(2), flatten, windows(2), each(sum), skip_last(4), reverse),
        [7, 5]
    );
    assert_eq!(chain!(0..2, prepend(5), zip(1..), keys, concat([1]), unique, difference([0]), union([3])), [5, 1, 3]);
    assert_eq!(chain!(&rows, sort_by(it.name, desc(it.score)), sort_by(it.id % 2), take(1), pluck(id)), [4]);
    assert_eq!(chain!(&rows, sort_with(|a, b| b.id.cmp(&a.id)), filter(it.id > 2), pluck(id), sort), [3, 4]);
    assert_eq!(chain!(rows.clone(), group_by(it.name), each_value(pluck(id), sum), values), [4, 6]);
    assert_eq!(chain!(rows, to_tree(it.id, it.id.checked_sub(1)), count), 1);
}

#[test]
fn results() -> Result<(), ParseIntError> {
    let rows = rows();
    let all =
        chain!(&rows, fork([max_by(it.score), pluck(id)], [pluck(id), median], any(it.id > 3), count_by(it.id > 0)));
    assert_eq!(all, (Some(4), Some(2.5), true, vec![(true, 4)]));
    assert_eq!(chain!(["1", "2"], map(it.parse::<u8>()?), scan(0, |a, b| a + b), collect::<BTreeSet<_>>()).len(), 2);
    assert_eq!(chain!(&rows, return_if(it.is_empty(), 0), find(it.id > 1), pluck(id), or(0), then(it + 1)), 3);
    assert_eq!(chain!(_ as [u8; 1], flat_map([it, it]), iter)([1]).count(), 2);
    Ok(())
}

#[test]
fn modes() {
    let rows = rows();
    assert_eq!(chain!(&rows, par, filter(it.id > 1), enumerate, map(it.1), sort_by(it.name), pluck(id), sum), 9);
    assert_eq!(chain!(&rows, par, group_by(it.name), each_value(fork(count, first)), count), 2);
    let stream = chain!(&rows, concurrent(2, async { it.id }), throttle(Duration::ZERO), iter);
    assert_eq!(futures_executor::block_on(async { chain!(stream(stream), map(ready(it).await), sum) }), 10);
    assert_eq!(chain!(live(&pw::reactive::signal(rows)), count).get(), 4);
}

//! Pipelines that the planner or a tuned reducer makes faster than the usual iterator code.

use crate::data::{Input, Record, are_close};
use itertools::Itertools;
use pipewright::prelude::*;
use pipewright_benches::Row;
use std::{cmp::Ordering, collections::HashMap, hint::black_box};

pub fn best_first(a: &&Record, b: &&Record) -> Ordering {
    b.score.total_cmp(&a.score)
}

/// An unstable baseline may pick other records among equal scores.
pub fn have_the_same_scores(a: Vec<&Record>, b: Vec<&Record>) -> bool {
    a.iter().map(|record| record.score).eq(b.iter().map(|record| record.score))
}

pub fn have_the_same_sums(theirs: HashMap<&String, f64>, ours: Vec<(&String, f64)>) -> bool {
    theirs.len() == ours.len() && ours.iter().all(|(city, sum)| are_close(theirs[city], *sum))
}

fn sorted_by(records: &[Record], compare: impl FnMut(&&Record, &&Record) -> Ordering) -> Vec<&Record> {
    let mut all: Vec<&Record> = records.iter().collect();
    all.sort_by(compare);
    all
}

pub fn by_score(input: &Input) {
    let records = || black_box(&input.records[..]);
    let top = || chain!(records(), sort_by(desc(it.score)), take(10));
    input.row("top 10 by score", "`sort_by`, `truncate`", 50.0).compare(
        || {
            let mut all = sorted_by(records(), best_first);
            all.truncate(10);
            all
        },
        top,
    );
    input.row("top 10 by score", "itertools `k_smallest_by`", 1.0).compare_by(
        have_the_same_scores,
        || records().iter().k_smallest_by(10, best_first).collect(),
        top,
    );
    input.row("top 10 by score", "itertools `k_smallest_relaxed_by`", 1.0).compare_by(
        have_the_same_scores,
        || records().iter().k_smallest_relaxed_by(10, best_first).collect(),
        top,
    );
    // The floor for any top-k: the time that it takes to read the scores.
    Row { work: "top 10 by score", baseline: "one bare scan, for scale", target: 0.0 }.compare_by(
        |_, _| true,
        || records().iter().filter(|record| record.score > 99.999).count(),
        top,
    );
    input
        .row("sort by score", "`sort_by`", 6.0)
        .compare(|| sorted_by(records(), |a, b| a.score.total_cmp(&b.score)), || chain!(records(), sort_by(it.score)));
}

pub fn by_text(input: &Input) {
    let records = || black_box(&input.records[..]);
    input
        .row("sort by name", "`sort_by`", 3.0)
        .compare(|| sorted_by(records(), |a, b| a.name.cmp(&b.name)), || chain!(records(), sort_by(it.name)));
    let sums = || chain!(records(), group_by(it.city), each_value(pluck(score), sum));
    input.row("sum per city", "itertools `into_group_map_by`", 2.5).compare_by(
        have_the_same_sums,
        || {
            let groups = records().iter().into_group_map_by(|record| &record.city);
            groups.into_iter().map(|(city, group)| (city, group.iter().map(|record| record.score).sum())).collect()
        },
        sums,
    );
    input.row("sum per city", "a std `entry` loop", 1.4).compare_by(
        have_the_same_sums,
        || {
            let mut sums = HashMap::new();
            for record in records() {
                *sums.entry(&record.city).or_default() += record.score;
            }
            sums
        },
        sums,
    );
    input.row("format and join", "`map(format!)`, itertools `join`", 2.0).compare(
        || records().iter().map(|record| format!("{} ({})", record.name, record.age)).join(", "),
        || chain!(records(), format("{} ({})", it.name, it.age), join(", ")),
    );
}

pub fn on_numbers(input: &Input) {
    let (repeats, numbers) = (|| black_box(&input.repeats[..]), || black_box(&input.numbers[..]));
    input
        .row("unique", "itertools `unique`", 2.0)
        .compare(|| repeats().iter().copied().unique().collect::<Vec<_>>(), || chain!(repeats(), unique));
    input.row("keep half", "`filter`, `collect`", 3.0).compare(
        || numbers().iter().copied().filter(|number| *number < 1 << 31).collect::<Vec<_>>(),
        || chain!(numbers(), filter(it < 1 << 31)),
    );
    let floats = || black_box(&input.floats[..]);
    input.row("f64 sum", "`sum`", 2.0).compare_by(are_close, || floats().iter().sum(), || chain!(floats(), sum));
    input
        .row("f64 max", "`max_by(total_cmp)`", 2.0)
        .compare(|| floats().iter().copied().max_by(f64::total_cmp), || chain!(floats(), max));
    input.row("median", "`sort_by(total_cmp)`", 10.0).compare(
        || {
            let mut all = floats().to_vec();
            all.sort_by(f64::total_cmp);
            Some(all[(all.len() - 1) / 2].midpoint(all[all.len() / 2]))
        },
        || chain!(floats(), median),
    );
}

//! `par` beside rayon by hand, and beside the sequential chain on a short input.

use crate::{
    data::{Input, Record, Shape},
    planned::{best_first, have_the_same_scores, have_the_same_sums},
};
use itertools::Itertools;
use pipewright::prelude::*;
use rayon::prelude::*;
use std::{collections::HashMap, hint::black_box};

/// About a hundred dependent operations.
fn heavy(seed: u32) -> u64 {
    (0..40).fold(u64::from(seed), |state, _| (state ^ state >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9))
}

pub fn run(input: &Input) {
    let row = |work| input.row(work, "rayon by hand", 0.95);
    let sort_row = |work| input.row(work, "rayon, with the keys beside the items", 0.95);
    let (records, numbers) = (|| black_box(&input.records[..]), || black_box(&input.numbers[..]));
    row("par: group").compare_by(
        have_the_same_sums,
        || records().par_iter().fold(HashMap::new, add_score).reduce(HashMap::new, add_sums),
        || chain!(records(), par, group_by(it.city), each_value(pluck(score), sum)),
    );
    sort_row("par: sort by name").compare(
        || sorted_in_parallel(records(), |record| record.name.as_str()),
        || chain!(records(), par, sort_by(it.name)),
    );
    if !input.has_own_numbers() {
        return;
    }
    sort_row("par: sort by score").compare(
        || sorted_in_parallel(records(), |record| record.score.to_bits()),
        || chain!(records(), par, sort_by(it.score)),
    );
    row("par: heavy map").compare(
        || numbers().par_iter().map(|number| heavy(*number)).collect::<Vec<_>>(),
        || chain!(numbers(), par, map(heavy)),
    );
    row("par: top 10").compare_by(
        have_the_same_scores,
        || {
            let pieces = records().par_chunks(records().len().div_ceil(4 * rayon::current_num_threads()));
            let best: Vec<&Record> = pieces.flat_map_iter(|piece| piece.iter().k_smallest_by(10, best_first)).collect();
            best.into_iter().k_smallest_by(10, best_first).collect()
        },
        || chain!(records(), par, sort_by(desc(it.score)), take(10)),
    );
    if input.shape == Shape::Random {
        let few = || black_box(&input.numbers[..1000]);
        let row = |work| input.row(work, "the sequential chain", 0.8);
        row("par: 1,000 cheap items, summed").compare(
            || chain!(few(), map(u64::from(it) * 3), filter(it % 2 == 0), sum),
            || chain!(few(), par, map(u64::from(it) * 3), filter(it % 2 == 0), sum),
        );
        row("par: 1,000 cheap items, collected")
            .compare(|| chain!(few(), map(it ^ 5)), || chain!(few(), par, map(it ^ 5)));
    }
}

fn add_score<'a>(mut sums: HashMap<&'a String, f64>, record: &'a Record) -> HashMap<&'a String, f64> {
    *sums.entry(&record.city).or_default() += record.score;
    sums
}

fn add_sums<'a>(mut sums: HashMap<&'a String, f64>, more: HashMap<&'a String, f64>) -> HashMap<&'a String, f64> {
    more.into_iter().for_each(|(city, sum)| *sums.entry(city).or_default() += sum);
    sums
}

/// Far faster than `par_sort_by`, which goes back to the records for each comparison.
fn sorted_in_parallel<'a, K: Ord + Send>(
    records: &'a [Record],
    key: impl Fn(&'a Record) -> K + Sync,
) -> Vec<&'a Record> {
    let mut all: Vec<&Record> = records.iter().collect();
    all.par_sort_by_cached_key(|record| key(record));
    all
}

//! Chains on repeated keys and many groups, beside the idioms that they replace.

use crate::{
    data::are_close,
    shop::{Sale, Shop, scrambled},
};
use foldhash::{HashMap, HashMapExt};
use pipewright::prelude::*;
use pipewright_benches::Row;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use std::{hash::Hash, hint::black_box, ops::AddAssign};

pub fn row(work: &'static str, baseline: &'static str, target: f64) -> Row<'static> {
    Row { work, baseline, target }
}

fn sorted<'a>(sales: &'a [Sale], sort: impl Fn(&mut [&'a Sale])) -> Vec<&'a Sale> {
    let mut all: Vec<&Sale> = sales.iter().collect();
    sort(&mut all);
    all
}

fn entry_loop<K: Hash + Eq, V: AddAssign + Default>(sales: &[Sale], pair: impl Fn(&Sale) -> (K, V)) -> HashMap<K, V> {
    let mut sums = HashMap::new();
    for (key, value) in sales.iter().map(pair) {
        *sums.entry(key).or_default() += value;
    }
    sums
}

fn are_equal<K: Hash + Eq>(theirs: HashMap<K, u64>, ours: Vec<(K, u64)>) -> bool {
    theirs == ours.into_iter().collect()
}

fn are_near<K: Hash + Eq>(theirs: HashMap<K, f64>, ours: Vec<(K, f64)>) -> bool {
    theirs.len() == ours.len() && ours.iter().all(|(key, sum)| are_close(theirs[key], *sum))
}

pub fn run(shop: &Shop) {
    sorts(shop);
    groups(shop);
    neighbours(shop);
    many_groups();
}

fn sorts(shop: &Shop) {
    let sales = || black_box(&shop.sales[..]);
    let by_price = || chain!(sales(), sort_by(it.price));
    row("sort by price", "`sort_by`", 6.0)
        .compare(|| sorted(sales(), |all| all.sort_by(|a, b| a.price.total_cmp(&b.price))), by_price);
    row("sort by price", "`sort_by_cached_key`", 2.0)
        .compare(|| sorted(sales(), |all| all.sort_by_cached_key(|sale| sale.price.to_bits())), by_price);
    row("sort by whole floats", "`sort_by`", 6.0).compare(
        || sorted(sales(), |all| all.sort_by(|a, b| a.weight.total_cmp(&b.weight))),
        || chain!(sales(), sort_by(it.weight)),
    );
    row("sort by URL", "`sort_by_key`", 3.0)
        .compare(|| sorted(sales(), |all| all.sort_by_key(|sale| &sale.url)), || chain!(sales(), sort_by(it.url)));
}

fn groups(shop: &Shop) {
    let (sales, text) = (|| black_box(&shop.sales[..]), || black_box(&shop.text[..]));
    let sums = |work| row(work, "a foldhash `entry` loop", 0.95);
    sums("integer sums, 200,000 keys in a row").compare_by(
        are_equal,
        || entry_loop(sales(), |sale| (sale.customer, sale.quantity)),
        || chain!(sales(), group_by(it.customer), each_value(pluck(quantity), sum)),
    );
    sums("integer sums, 200,000 random keys").compare_by(
        are_equal,
        || entry_loop(sales(), |sale| (sale.account, sale.quantity)),
        || chain!(sales(), group_by(it.account), each_value(pluck(quantity), sum)),
    );
    sums("float sums, 200,000 keys in a row").compare_by(
        are_near,
        || entry_loop(sales(), |sale| (sale.customer, sale.price)),
        || chain!(sales(), group_by(it.customer), each_value(pluck(price), sum)),
    );
    sums("float sums, 200,000 random keys").compare_by(
        are_near,
        || entry_loop(sales(), |sale| (sale.account, sale.price)),
        || chain!(sales(), group_by(it.account), each_value(pluck(price), sum)),
    );
    row("`count_by` on bytes", "an array", 0.5).compare_by(
        |theirs: [usize; 256], ours: Vec<(u8, usize)>| {
            chain!(&ours, all(theirs[usize::from(it.0)] == it.1)) && chain!(ours, values, sum) == text().len()
        },
        || {
            let mut counts = [0; 256];
            text().iter().for_each(|byte| counts[usize::from(*byte)] += 1);
            counts
        },
        || chain!(text(), count_by(it)),
    );
}

fn neighbours(shop: &Shop) {
    let prices = chain!(&shop.sales, pluck(price));
    let (sales, prices) = (|| black_box(&shop.sales[..]), || black_box(&prices[..]));
    row("`enumerate, reverse, find`", "`rev`", 0.9).compare(
        || sales().iter().enumerate().rev().find(|(_, sale)| sale.customer < 40),
        || chain!(sales(), enumerate, reverse, find(it.1.customer < 40)),
    );
    let rises = || prices().windows(2).filter(|pair| pair[0] < pair[1]).count();
    row("`tuple_windows(2)` of numbers", "`slice::windows`", 0.9)
        .compare(rises, || chain!(prices(), tuple_windows(2), filter(it.0 < it.1), count));
    row("`windows(2)` of numbers", "`slice::windows`", 0.0)
        .compare(rises, || chain!(prices(), windows(2), filter(it[0] < it[1]), count));
    row("`tuple_windows(2)` of records", "`slice::windows`", 0.9).compare(
        || sales().windows(2).filter(|pair| pair[0].price < pair[1].price).count(),
        || chain!(sales(), tuple_windows(2), filter(it.0.price < it.1.price), count),
    );
}

fn many_groups() {
    for (work, key) in [
        ("par: 5 million rows, 500,000 keys in a row", u64::from as fn(u32) -> u64),
        ("par: 5 million rows, 500,000 random keys", scrambled),
    ] {
        let (row, mut rng) = (row(work, "the sequential chain", 1.3), SmallRng::seed_from_u64(3));
        if row.is_selected() {
            let rows = chain!(0..5_000_000, map((key(rng.random_range(0..500_000)), rng.random::<f64>())));
            row.compare(
                || chain!(black_box(&rows), group_by(it.0), each_value(values, sum)),
                || chain!(black_box(&rows), par, group_by(it.0), each_value(values, sum)),
            );
        }
    }
}

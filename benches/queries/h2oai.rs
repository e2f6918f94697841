//! The ten group-bys of h2oai's database benchmark: 10 million rows, with 100 small groups and 100,000 large ones.

use crate::{
    engines::{Engines, Query, is_selected},
    tables::table,
};
use pipewright::prelude::*;
use pipewright_benches::Row;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use std::io;

struct Random(SmallRng);

impl Random {
    fn up_to(&mut self, most: u32) -> u32 {
        self.0.random_range(1..=most)
    }

    fn label(&mut self) -> String {
        format!("id{:03}", self.up_to(100))
    }

    fn long_label(&mut self) -> String {
        format!("id{:010}", self.up_to(100_000))
    }

    fn amount(&mut self) -> f64 {
        f64::from(self.up_to(100_000_000)) / 1e6
    }
}

/// Makes a table of the listed columns, and compares the chain on it. `$line` writes a row of the answer.
macro_rules! queries {
    ($engines:ident, $random:ident; $($name:literal $columns:tt [$($steps:tt)*] $line:expr;)*) => {$(
        if is_selected($name) {
            let mut $random = Random(SmallRng::seed_from_u64(108));
            table!(x: Record = for _ in (0..10_000_000) $columns);
            $engines.compare(Query { name: $name, tables: &[&x] }, || chain!(&x, par, $($steps)*), $line)?;
        }
    )*};
}

pub fn run(engines: &mut Engines) -> io::Result<()> {
    queries! { engines, random;
        "h2oai q1, a sum by a label"
        { id1: String = random.label(), v1: u32 = random.up_to(5) }
        [group_by(it.id1), each_value(pluck(v1), sum)]
        |(id1, v1)| format!("{id1}|{v1}");

        "h2oai q2, a sum by two labels"
        { id1: String = random.label(), id2: String = random.label(), v1: u32 = random.up_to(5) }
        [group_by((it.id1, it.id2)), each_value(pluck(v1), sum)]
        |((id1, id2), v1)| format!("{id1}|{id2}|{v1}");

        "h2oai q3, a sum and a mean by many labels"
        { id3: String = random.long_label(), v1: u32 = random.up_to(5), v3: f64 = random.amount() }
        [group_by(it.id3), each_value(fork(v1 = [pluck(v1), sum], v3 = [pluck(v3), mean, or(0.0)]))]
        |(id3, all)| format!("{id3}|{}|{}", all.v1, all.v3);

        "h2oai q4, three means by a number"
        { id4: u32 = random.up_to(100), v1: u32 = random.up_to(5), v2: u32 = random.up_to(15), v3: f64 = random.amount() }
        [group_by(it.id4), each_value(fork([pluck(v1), mean], [pluck(v2), mean], [pluck(v3), mean]))]
        |(id4, (v1, v2, v3))| format!("{id4}|{}", chain!([v1, v2, v3], compact, join("|")));

        "h2oai q5, three sums by many numbers"
        { id6: u32 = random.up_to(100_000), v1: u32 = random.up_to(5), v2: u32 = random.up_to(15), v3: f64 = random.amount() }
        [group_by(it.id6), each_value(fork([pluck(v1), sum], [pluck(v2), sum], [pluck(v3), sum]))]
        |(id6, (v1, v2, v3))| format!("{id6}|{v1}|{v2}|{v3}");

        "h2oai q6, a median and a deviation"
        { id4: u32 = random.up_to(100), id5: u32 = random.up_to(100), v3: f64 = random.amount() }
        [group_by((it.id4, it.id5)), each_value(pluck(v3), fork([median, or(0.0)], [sample_std_dev, or(0.0)]))]
        |((id4, id5), (median, deviation))| format!("{id4}|{id5}|{median}|{deviation}");

        "h2oai q7, a range by many labels"
        { id3: String = random.long_label(), v1: i32 = random.up_to(5) as i32, v2: i32 = random.up_to(15) as i32 }
        [group_by(it.id3), each_value(fork([pluck(v1), max, or(0)], [pluck(v2), min, or(0)]), map(it.0 - it.1))]
        |(id3, range)| format!("{id3}|{range}");

        "h2oai q8, the largest two"
        { id6: u32 = random.up_to(100_000), v3: f64 = random.amount() }
        [group_by(it.id6), each_value(pluck(v3), sort_desc, take(2))]
        |(id6, largest)| chain!(largest, format("{id6}|{it}"), join("\n"));

        "h2oai q9, a regression"
        { id2: String = random.label(), id4: u32 = random.up_to(100), v1: u32 = random.up_to(5), v2: u32 = random.up_to(15) }
        [group_by((it.id2, it.id4)), each_value(pluck(v1, v2), correlation, map(it * it), or(0.0))]
        |((id2, id4), r2)| format!("{id2}|{id4}|{r2}");

        "h2oai q10, a sum and a count by six keys"
        {
            id1: String = random.label(), id2: String = random.label(), id3: String = random.long_label(),
            id4: u32 = random.up_to(100), id5: u32 = random.up_to(100), id6: u32 = random.up_to(100_000),
            v3: f64 = random.amount(),
        }
        [group_by((it.id1, it.id2, it.id3, it.id4, it.id5, it.id6)), each_value(fork([pluck(v3), sum], count))]
        |((id1, id2, id3, id4, id5, id6), (v3, count))| format!("{id1}|{id2}|{id3}|{id4}|{id5}|{id6}|{v3}|{count}");
    }
    Ok(())
}

/// As q8, on 5 million rows in 500,000 groups.
pub fn top_of_many_groups(engines: &mut Engines) -> io::Result<()> {
    let row = Row { work: "top 2 of 500,000 groups", baseline: "Polars", target: 2.0 };
    if row.is_selected() {
        let mut random = Random(SmallRng::seed_from_u64(108));
        table!(x: Record = for _ in (0..5_000_000) { id6: u32 = random.up_to(500_000), v3: f64 = random.amount() });
        let query = || chain!(&x, par, group_by(it.id6), each_value(pluck(v3), sort_desc, take(2)));
        let line = |(id6, largest): (u32, Vec<f64>)| chain!(largest, format("{id6}|{it}"), join("\n"));
        let [polars, _, ours] = engines.time(&Query { name: row.work, tables: &[&x] }, query, line)?;
        row.print(polars, ours);
    }
    Ok(())
}

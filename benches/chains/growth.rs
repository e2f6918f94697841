//! How the time for one item changes from one million items to ten million.

use crate::data::{Input, Shape};
use pipewright::prelude::*;
use pipewright_benches::median;
use std::{hint::black_box, time::Instant};

macro_rules! works {
    ($input:ident: $($name:literal => $work:expr,)*) => {
        [$(($name, (|$input| { black_box($work); }) as fn(&Input))),*]
    };
}

pub fn run() {
    let inputs = [1_000_000, 10_000_000].map(|size| Input::of_size(Shape::Random, size));
    println!("\n### Growth\n\n| Work | ns an item, 1 million | ns an item, 10 million | Factor |\n|---|---|---|---|");
    let works = works! { input:
        "top 10 by score" => chain!(&input.records, sort_by(desc(it.score)), take(10)),
        "sort by score" => chain!(&input.records, sort_by(it.score)),
        "sort by name" => chain!(&input.records, sort_by(it.name)),
        "sum per city" => chain!(&input.records, group_by(it.city), each_value(pluck(score), sum)),
        "unique" => chain!(&input.repeats, unique),
        "keep half" => chain!(&input.numbers, filter(it < 1 << 31)),
        "median" => chain!(&input.floats, median),
        "format and join" => chain!(&input.records, format("{} ({})", it.name, it.age), join(", ")),
    };
    for (name, work) in works {
        let [small, large] = inputs.each_ref().map(|input| {
            let nanoseconds = |_| {
                let start = Instant::now();
                work(input);
                start.elapsed().as_secs_f64() * 1e9
            };
            median((0..5).map(nanoseconds).collect()) / input.records.len() as f64
        });
        println!("| {name} | {small:.1} | {large:.1} | {:.2} |", large / small);
    }
}

//! `chain!` beside std, itertools, rayon and hand-written loops.
//!
//! Words after `--` pick rows by name. `--random`, `--sorted`, `--shop` and so on pick inputs, and `--growth` the last
//! table.

mod data;
mod growth;
mod joins;
mod loops;
mod parallel;
mod planned;
mod shop;
mod skewed;

use data::{Input, SHAPES};
use pipewright_benches::heading;

fn is_wanted(table: &str) -> bool {
    let flags: Vec<String> = std::env::args().filter(|word| word.starts_with("--") && word != "--bench").collect();
    flags.is_empty() || flags.contains(&format!("--{table}"))
}

fn main() {
    for (shape, name) in SHAPES.into_iter().filter(|(_, name)| is_wanted(name)) {
        let input = Input::new(shape);
        heading(&format!("Chains, {name} input"));
        if input.has_own_numbers() {
            loops::run(&input);
            planned::on_numbers(&input);
            planned::by_score(&input);
        }
        planned::by_text(&input);
        parallel::run(&input);
    }
    if is_wanted("shop") {
        heading("Chains, a shop's records");
        let shop = shop::Shop::new();
        skewed::run(&shop);
        joins::run(&shop);
    }
    if is_wanted("growth") {
        growth::run();
    }
}

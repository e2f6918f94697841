//! `#[derive(Schema)]` beside garde, validator, serde_valid, eserde and plain serde_json.

mod orders;
mod peers;

use orders::Order;
use peers::{EserdeOrder, GardeOrder, SerdeValidOrder, ValidatorOrder};
use pipewright::Schema;
use pipewright_benches::{Row, heading, median};
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::{hint::black_box, time::Instant};

fn main() {
    let (valid, faulty) = (orders::generate(0.0), orders::generate(1.0 / 3.0));
    heading("Schemas");
    validation("`validate`, all valid", &valid, 4.0);
    validation("`validate`, a third of the fields bad", &faulty, 1.5);
    parsing("`from_json`, all valid", &spelled(&valid, serde_json::to_string), [2.0, 2.3, 1.0]);
    heading("Schemas, other inputs");
    parsing("indented JSON", &spelled(&valid, serde_json::to_string_pretty), [0.9; 3]);
    let sorted = spelled(&valid, |order| serde_json::to_value(order).map(|value: Value| value.to_string()));
    parsing("keys in another order", &sorted, [0.9; 3]);
    let unknown = spelled(&valid, serde_json::to_string);
    let unknown: Vec<_> = unknown.iter().map(|text| text.replace('{', r#"{"extra":{"tags":["a",1]},"#)).collect();
    parsing("unknown keys", &unknown, [0.9; 3]);
    parsing("a third of the fields bad", &spelled(&faulty, serde_json::to_string), [0.9; 3]);
    large_document("one document of 10 MB", &valid, 10_000_000);
    large_document("one document of 100 MB", &valid, 100_000_000);
}

/// Three rounds, since each is long.
fn large_document(work: &str, orders: &[Order], size: usize) {
    let row = Row { work, baseline: "serde_json + garde", target: 0.9 };
    if !row.is_selected() {
        return;
    }
    let texts = spelled(orders, serde_json::to_string);
    let count = size * texts.len() / texts.iter().map(|text| text.len() + 1).sum::<usize>();
    let text = format!("[{}]", texts.iter().map(String::as_str).cycle().take(count).collect::<Vec<_>>().join(","));
    let seconds = |work: &dyn Fn() -> usize| {
        let start = Instant::now();
        assert_eq!(work(), count);
        start.elapsed().as_secs_f64()
    };
    let theirs = || passing(&serde_json::from_str::<Vec<GardeOrder>>(&text).unwrap(), garde::Validate::validate);
    let ours = || Vec::<Order>::from_json(&text).map_or(0, |all| all.len());
    let (theirs, ours) = (0..3).map(|_| (seconds(&theirs), seconds(&ours))).unzip();
    row.print(median(theirs), median(ours));
}

fn spelled(orders: &[Order], spell: impl Fn(&Order) -> serde_json::Result<String>) -> Vec<String> {
    orders.iter().map(|order| spell(order).unwrap()).collect()
}

/// How many of `all` pass. Each outcome is built in full.
fn passing<'a, T, V, E>(all: &'a [T], work: impl Fn(&'a T) -> Result<V, E>) -> usize {
    all.iter().filter(|one| black_box(work(black_box(one))).is_ok()).count()
}

/// The same orders, allocated in the same way for every library.
fn copies<T: DeserializeOwned>(orders: &[Order]) -> Vec<T> {
    serde_json::from_str(&serde_json::to_string(orders).unwrap()).unwrap()
}

fn validation(work: &str, orders: &[Order], target: f64) {
    let row = |baseline| Row { work, baseline, target };
    let mine = copies::<Order>(orders);
    let ours = || passing(&mine, Order::validate);
    let theirs = copies::<GardeOrder>(orders);
    row("garde").compare(|| passing(&theirs, garde::Validate::validate), ours);
    let theirs = copies::<ValidatorOrder>(orders);
    row("validator").compare(|| passing(&theirs, validator::Validate::validate), ours);
    let theirs = copies::<SerdeValidOrder>(orders);
    row("serde_valid").compare(|| passing(&theirs, serde_valid::Validate::validate), ours);
}

fn parsing(work: &str, texts: &[String], [plain, with_paths, all_type_faults]: [f64; 3]) {
    let row = |baseline, target| Row { work, baseline, target };
    let ours = || passing(texts, |text| Order::from_json(text));
    let checked = |order: GardeOrder| garde::Validate::validate(&order).map(|()| order);
    let theirs = || passing(texts, |text| checked(serde_json::from_str(text).unwrap()));
    row("serde_json + garde", plain).compare(theirs, ours);
    if plain < 1.0 {
        return;
    }
    let traced = |text| serde_path_to_error::deserialize(&mut serde_json::Deserializer::from_str(text)).unwrap();
    row("serde_path_to_error + garde", with_paths).compare(|| passing(texts, |text| checked(traced(text))), ours);
    let theirs = || passing(texts, |text| eserde::json::from_str::<EserdeOrder>(text));
    row("eserde, with no rules", all_type_faults).compare(theirs, ours);
    let theirs = || passing(texts, |text| serde_json::from_str::<GardeOrder>(text));
    row("serde_json, with no rules", 0.9).compare(theirs, ours);
}

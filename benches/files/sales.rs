//! A large export of sales, shaped as real ones are, and its revenue for each city.

use foldhash::HashMap;
use pipewright::{files, prelude::*};
use pipewright_benches::{Row, median};
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde::Deserialize;
use std::{
    fs::{self, File},
    io::{BufRead, BufReader, BufWriter, Write},
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::Instant,
};

const CSV_ROWS: usize = 5_000_000;
const JSON_ROWS: usize = 1_000_000;
const ROUNDS: usize = 7;

/// Three of the file's eight columns.
#[derive(Deserialize, Schema)]
struct Sale {
    city: String,
    #[rules(min = 1)]
    quantity: u32,
    #[rules(min = 0)]
    unit_price: f64,
}

impl Sale {
    fn total(&self) -> f64 {
        f64::from(self.quantity) * self.unit_price
    }
}

type Totals = Vec<(String, f64)>;

/// A number under `limit`, with small ones far more common.
fn skewed(rng: &mut SmallRng, limit: f64) -> usize {
    (limit.powf(rng.random()) - 1.0) as usize
}

/// 500 cities of which a few have most sales, and a note in one row of twenty, which has to be quoted.
fn line(rng: &mut SmallRng, id: usize, as_json: bool) -> String {
    const STARTS: [&str; 10] = ["", "Port ", "San ", "New ", "Bad ", "São ", "Upper ", "Saint-", "East ", "Fort "];
    const STEMS: [&str; 10] = ["Ash", "Lind", "Zür", "Marl", "Oak", "Kings", "Wester", "Ål", "Brom", "Elling"];
    const ENDS: [&str; 5] = ["ton", "bury", "heim", "ford", "o"];
    const NOTES: [&str; 3] = ["ring twice, then wait", "gift, no invoice", "back door, after 5"];
    let city = skewed(rng, 500.0) * 7 % 500;
    let city = [STARTS[city / 50], STEMS[city % 10], ENDS[city / 10 % 5]].concat();
    let day = format!("2025-{:02}-{:02}", 1 + id / 420_000 % 12, 1 + id / 15_000 % 28);
    let (customer, sku, quantity) = (skewed(rng, 2e5), skewed(rng, 9e3), 1 + skewed(rng, 40.0));
    let price = (50 + skewed(rng, 2e5)) as f64 / 100.0;
    let note = if rng.random_ratio(1, 20) { NOTES[id % 3] } else { "" };
    if as_json {
        return format!(
            r#"{{"order_id": {id}, "day": "{day}", "customer": "customer{customer}@example.com", "city": "{city}", "sku": "SKU-{sku:05}", "quantity": {quantity}, "unit_price": {price:?}, "note": "{note}"}}"#
        );
    }
    let quote = if note.is_empty() { "" } else { "\"" };
    format!("{id},{day},customer{customer}@example.com,{city},SKU-{sku:05},{quantity},{price:.2},{quote}{note}{quote}")
}

/// A generated file, which is removed when this is dropped.
pub struct Export(pub PathBuf);

impl Export {
    pub fn new(rows: usize, extension: &str) -> Self {
        let path = std::env::temp_dir().join(format!("pipewright-{}-{rows}.{extension}", std::process::id()));
        let (mut file, mut rng) = (BufWriter::new(File::create(&path).unwrap()), SmallRng::seed_from_u64(14));
        if extension == "csv" {
            writeln!(file, "order_id,day,customer,city,sku,quantity,unit_price,note").unwrap();
        }
        (1..=rows).for_each(|id| writeln!(file, "{}", line(&mut rng, id, extension != "csv")).unwrap());
        Self(path)
    }
}

impl Drop for Export {
    fn drop(&mut self) {
        fs::remove_file(&self.0).unwrap();
    }
}

pub fn sequential(path: &Path) -> Totals {
    chain!(files::rows::<Sale>(path).unwrap(), oks, group_by(it.city), each_value(map(it.total()), sum))
}

pub fn parallel(path: &Path) -> Totals {
    chain!(files::rows::<Sale>(path).unwrap(), par, oks, group_by(it.city), each_value(map(it.total()), sum))
}

/// The fastest way with the csv crate: one record that is used again, a borrowed city, and no rules.
fn with_csv(path: &Path) -> Totals {
    #[derive(Deserialize)]
    struct Borrowed<'a> {
        city: &'a str,
        quantity: u32,
        unit_price: f64,
    }
    let mut reader = csv::ReaderBuilder::new().buffer_capacity(1 << 16).from_path(path).unwrap();
    let (header, mut record) = (reader.byte_headers().unwrap().clone(), csv::ByteRecord::new());
    let mut totals = HashMap::<String, f64>::default();
    while reader.read_byte_record(&mut record).unwrap() {
        let sale: Borrowed = record.deserialize(Some(&header)).unwrap();
        let total = f64::from(sale.quantity) * sale.unit_price;
        match totals.get_mut(sale.city) {
            Some(sum) => *sum += total,
            None => drop(totals.insert(sale.city.to_owned(), total)),
        }
    }
    totals.into_iter().collect()
}

/// Each call runs the query once in a Python process that stays up, and gives the time that Polars took.
fn polars(path: &Path) -> Option<impl FnMut() -> (f64, Totals)> {
    let mut command = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()));
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/files/sales.py")).arg(path);
    command.env("POLARS_MAX_THREADS", rayon::current_num_threads().to_string());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    let (mut input, mut output) = (child.stdin.take()?, BufReader::new(child.stdout.take()?).lines());
    std::thread::spawn(move || child.wait());
    output.next()?.ok()?;
    Some(move || {
        writeln!(input).unwrap();
        serde_json::from_str(&output.next().unwrap().unwrap()).unwrap()
    })
}

fn timed(work: impl Fn() -> Totals) -> impl FnMut() -> (f64, Totals) {
    move || {
        let (start, totals) = (Instant::now(), work());
        (start.elapsed().as_secs_f64(), totals)
    }
}

/// Times both in turns, and asserts each time that they agree up to the rounding of the sums.
fn compare(row: Row, mut peer: impl FnMut() -> (f64, Totals), mut ours: impl FnMut() -> (f64, Totals)) {
    let round = |_| {
        let mut results = [peer(), ours()];
        results.iter_mut().for_each(|(_, totals)| totals.sort_by(|a, b| a.0.cmp(&b.0)));
        let [(their_time, theirs), (our_time, ours)] = results;
        let agree = |(a, b): (&(String, f64), &(String, f64))| a.0 == b.0 && (a.1 / b.1 - 1.0).abs() < 1e-9;
        assert!(theirs.len() == ours.len() && theirs.iter().zip(&ours).all(agree), "{}: the outputs differ", row.work);
        (their_time, our_time)
    };
    let (theirs, ours) = (0..ROUNDS).map(round).unzip();
    row.print(median(theirs), median(ours));
}

pub fn run() {
    let one_thread = Row { work: "sales, CSV", baseline: "csv + serde + foldhash", target: 1.3 };
    let all_threads = Row { work: "sales, CSV after `par`", baseline: "Polars `scan_csv`", target: 1.0 };
    if one_thread.is_selected() || all_threads.is_selected() {
        let Export(path) = &Export::new(CSV_ROWS, "csv");
        if one_thread.is_selected() {
            compare(one_thread, timed(|| with_csv(path)), timed(|| sequential(path)));
        }
        match all_threads.is_selected().then(|| polars(path)) {
            Some(Some(peer)) => compare(all_threads, peer, timed(|| parallel(path))),
            Some(None) => eprintln!("Polars is left out: set PYTHON to an interpreter that has it"),
            None => {}
        }
    }
    let lines = Row { work: "sales, JSON Lines after `par`", baseline: "our sequential chain", target: 1.6 };
    if lines.is_selected() {
        let Export(path) = &Export::new(JSON_ROWS, "jsonl");
        compare(lines, timed(|| sequential(path)), timed(|| parallel(path)));
    }
}

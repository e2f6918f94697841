//! `files::rows` beside the csv crate with serde and garde. `-- memory` instead streams a file of 1 GB.

mod memory;
mod sales;

use pipewright::{Parse, Schema, files};
use pipewright_benches::{Row, heading};
use serde::{Deserialize, de::DeserializeOwned};
use std::io::BufRead;

const ROWS: usize = 100_000;
const HEADER: &str = "id,customer,email,zip,quantity,price\n";

#[derive(Deserialize, garde::Validate, Schema)]
struct Order {
    #[garde(range(min = 1))]
    #[rules(min = 1)]
    id: u64,
    #[garde(length(chars, min = 1, max = 80))]
    #[rules(min = 1, max = 80)]
    customer: String,
    #[garde(email)]
    #[rules(email)]
    email: String,
    #[garde(pattern("^[0-9]{5}$"))]
    #[rules(pattern = "^[0-9]{5}$")]
    zip: String,
    #[garde(range(min = 1, max = 1000))]
    #[rules(min = 1, max = 1000)]
    quantity: u32,
    #[garde(range(min = 0.0))]
    #[rules(min = 0)]
    price: f64,
}

/// Three of the six columns and one rule, so that little but the reading is timed.
#[derive(Deserialize, garde::Validate, Schema)]
struct Amount {
    #[garde(skip)]
    id: u64,
    #[garde(range(min = 1))]
    #[rules(min = 1)]
    quantity: u32,
    #[garde(skip)]
    price: f64,
}

trait Record: DeserializeOwned + garde::Validate<Context = ()> + for<'de> Parse<'de> {
    /// A number that depends on every field.
    fn digest(&self) -> f64;
}

impl Record for Order {
    fn digest(&self) -> f64 {
        let lengths = self.customer.len() + self.email.len() + self.zip.len();
        self.id as f64 + lengths as f64 + f64::from(self.quantity) * self.price
    }
}

impl Record for Amount {
    fn digest(&self) -> f64 {
        self.id as f64 + f64::from(self.quantity) * self.price
    }
}

fn cells(id: usize) -> [String; 6] {
    let mixed = id.wrapping_mul(2_654_435_761) >> 7;
    let shop = mixed % 5000;
    [
        id.to_string(),
        format!("Shop number {shop}"),
        format!("orders{shop}@example.com"),
        format!("{:05}", mixed % 100_000),
        (1 + mixed % 999).to_string(),
        format!("{}.{:02}", mixed % 500, mixed % 97),
    ]
}

fn file(start: &str, line: impl Fn(usize, [String; 6]) -> String) -> Vec<u8> {
    (1..=ROWS).fold(start.to_owned(), |text, id| text + &line(id, cells(id)) + "\n").into_bytes()
}

/// How many rows are valid, and the sum of their digests.
fn tally<T: Record>(rows: impl Iterator<Item = T>) -> (usize, f64) {
    rows.fold((0, 0.0), |(count, sum), row| (count + 1, sum + row.digest()))
}

fn ours<T: Record>(file: &[u8]) -> (usize, f64) {
    tally(files::rows_from::<T>(file).unwrap().flatten())
}

fn table<T: Record>(work: &str, file: &[u8]) {
    let theirs = || {
        tally(
            csv::Reader::from_reader(file)
                .deserialize::<T>()
                .flatten()
                .filter(|row| garde::Validate::validate(row).is_ok()),
        )
    };
    Row { work, baseline: "csv + serde + garde", target: 0.7 }.compare(theirs, || ours::<T>(file));
}

fn json_lines(file: &[u8]) {
    let theirs = || {
        let (mut reader, mut line) = (std::io::BufReader::new(file), String::new());
        let rows = std::iter::from_fn(|| {
            line.clear();
            (reader.read_line(&mut line).unwrap() > 0).then(|| serde_json::from_str::<Order>(&line))
        });
        tally(rows.flatten().filter(|row| garde::Validate::validate(row).is_ok()))
    };
    Row { work: "JSON Lines", baseline: "serde_json + garde", target: 0.7 }.compare(theirs, || ours::<Order>(file));
}

fn main() {
    if std::env::args().any(|word| word == "memory") {
        return memory::stream_a_gigabyte();
    }
    heading("Files");
    sales::run();
    let plain = file(HEADER, |_, cells| cells.join(","));
    table::<Order>("CSV", &plain);
    table::<Order>("CSV, every cell quoted", &file(HEADER, |_, cells| format!("\"{}\"", cells.join("\",\""))));
    table::<Amount>("CSV, three numbers of six columns", &plain);
    let spoil = |id: usize, line: String| if id.is_multiple_of(10) { line.replace('@', " ") } else { line };
    table::<Order>("CSV, a tenth of the rows bad", &file(HEADER, |id, cells| spoil(id, cells.join(","))));
    json_lines(&file("", |_, [id, customer, email, zip, quantity, price]| {
        format!(
            r#"{{"id":{id},"customer":"{customer}","email":"{email}","zip":"{zip}","quantity":{quantity},"price":{price}}}"#
        )
    }));
}

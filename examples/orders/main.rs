//! Imports orders from CSV, TSV, JSON Lines, JSON or a workbook: `cargo run --example orders [FILE]`.
//!
//! Shows each rejected row's faults with their lines, then the top customers and the revenue per city.

mod arguments;
mod progress;
#[cfg(test)]
mod tests;

use arguments::{Arguments, USAGE};
use pipewright::{files::Rows, prelude::*};
use progress::Progress;
use std::{
    error::Error,
    fs::File,
    io::{self, IsTerminal, Read, Write},
    process::ExitCode,
};
use unicode_normalization::UnicodeNormalization;

const SAMPLE: &[u8] = include_bytes!("orders.csv");
/// A file of more bytes than this takes long enough to show progress for.
const LARGE: u64 = 8 << 20;

#[derive(Clone, Schema)]
struct Order {
    #[rules(min = 1)]
    order_id: u64,
    #[rules(trim, map(composed), min = 1, max = 80)]
    customer: String,
    #[rules(trim, lower, email)]
    email: String,
    #[rules(trim, map(composed), title, min = 1, max = 80)]
    city: String,
    #[rules(min = 1)]
    quantity: u32,
    #[rules(min = 0, max = 1_000_000)]
    unit_price: f64,
}

/// Unicode has two spellings of `ü`, and a city's revenue must not be split between them.
fn composed(text: String) -> String {
    if text.is_ascii() { text } else { text.nfkc().collect() }
}

impl Order {
    fn total(&self) -> f64 {
        f64::from(self.quantity) * self.unit_price
    }
}

/// Reads `rows` once, keeping only a running total for each customer and city.
fn import(name: &str, rows: Rows<Order, impl Read>, out: &mut impl Write) -> Outcome {
    let mut rejected = 0;
    // All threads parse and validate, and this one gets the rows in order, so that it shows their errors in order.
    let rows = chain!(rows, par, iter);
    let (accepted, customers, cities) = chain!(
        rows,
        tap(if let Err(errors) = &it {
            rejected += 1;
            show_faults(name, errors, out)?;
        }),
        oks,
        fork(
            count,
            [group_by(it.customer), each_value(map(it.total()), sum), sort_by(desc(it.1), it.0), take(5)],
            [group_by(it.city), each_value(map(it.total()), sum), sort_by(desc(it.1), it.0)],
        ),
    );
    writeln!(out, "{}Orders: {accepted} accepted, {rejected} rejected", if rejected > 0 { "\n" } else { "" })?;
    if accepted == 0 {
        return Err(format!("{name} has no valid orders").into());
    }
    show_totals("Top customers", &customers, out)?;
    show_totals("Revenue per city", &cities, out)
}

type Outcome = Result<(), Box<dyn Error>>;

fn show_faults(name: &str, errors: &Errors, out: &mut impl Write) -> Outcome {
    for error in errors {
        match error.location() {
            Some(at) => writeln!(out, "{name}, line {}: {error}", at.line)?,
            // The file itself broke off, so any totals would be short.
            None => return Err(error.clone().into()),
        }
    }
    Ok(())
}

fn show_totals(title: &str, totals: &[(String, f64)], out: &mut impl Write) -> Outcome {
    writeln!(out, "\n{title}")?;
    for (label, total) in totals {
        let label = pipewright::text::pad_end(&label.replace(char::is_control, " "), 24, ' ');
        writeln!(out, "  {label} {total:>12.2}")?;
    }
    Ok(())
}

fn run(arguments: impl Iterator<Item = std::ffi::OsString>, out: &mut impl Write) -> Outcome {
    let Some(Arguments { file, options }) = Arguments::parse(arguments)? else { return Ok(writeln!(out, "{USAGE}")?) };
    let Some(path) = file else { return import("orders.csv", options.rows_from(SAMPLE)?, out) };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let size = path.metadata().map_or(0, |file| file.len());
    if size > LARGE
        && io::stderr().is_terminal()
        && let Ok(file) = File::open(&path)
    {
        let rows = options.rows_from(Progress::new(file, size, io::stderr()));
        return import(&name, rows.map_err(|errors| refusal(&name, errors))?, out);
    }
    import(&name, options.rows(&path).map_err(|errors| refusal(&name, errors))?, out)
}

fn refusal(name: &str, errors: Errors) -> Box<dyn Error> {
    if errors.iter().all(|error| error.code() == "io") {
        return errors.into();
    }
    format!("cannot import {name}\n{}", chain!(&errors, format("  {}", it), join("\n"))).into()
}

fn main() -> ExitCode {
    match run(std::env::args_os().skip(1), &mut io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

//! Talks to `engines.py`, which runs each query on Polars and DuckDB and checks our answer against theirs.

use crate::tables::{Table, save_lines};
use pipewright::prelude::*;
use pipewright_benches::{Row, median};
use std::{
    env, fs,
    hint::black_box,
    io::{self, BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Child, ChildStdout, Command, Stdio},
    time::Instant,
};

const ROUNDS: usize = 5;
const TARGET: f64 = 1.5;

pub struct Engines {
    python: Child,
    replies: BufReader<ChildStdout>,
    folder: PathBuf,
    ratios: Vec<f64>,
}

pub struct Query<'a> {
    pub name: &'a str,
    pub tables: &'a [&'a dyn Table],
}

pub fn is_selected(name: &str) -> bool {
    Row { work: name, baseline: "", target: 0.0 }.is_selected()
}

impl Engines {
    pub fn start() -> io::Result<Engines> {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("queries");
        fs::create_dir_all(&folder)?;
        let mut python = Command::new(env::var_os("PYTHON").unwrap_or("python3".into()));
        python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/queries/engines.py")).current_dir(&folder);
        let mut python = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let replies = BufReader::new(python.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
        Ok(Engines { python, replies, folder, ratios: Vec::new() })
    }

    fn ask(&mut self, request: &str) -> io::Result<f64> {
        writeln!(self.python.stdin.as_ref().ok_or(io::ErrorKind::BrokenPipe)?, "{request}")?;
        let mut reply = String::new();
        self.replies.read_line(&mut reply)?;
        reply.trim().parse().map_err(|_| io::Error::other(format!("engines.py failed at `{request}`")))
    }

    /// Checks the answer, of which `line` writes each row, and then times the three in turn.
    pub fn compare<T>(&mut self, query: Query, run: impl Fn() -> Vec<T>, line: impl Fn(T) -> String) -> io::Result<()> {
        let [polars, duckdb, ours] = self.time(&query, run, line)?;
        let baseline = if polars < duckdb { "Polars" } else { "DuckDB" };
        Row { work: query.name, baseline, target: 1.0 }.print(polars.min(duckdb), ours);
        self.ratios.push(polars.min(duckdb) / ours);
        Ok(())
    }

    /// The median seconds of Polars, DuckDB and `run`.
    pub fn time<T>(
        &mut self,
        query: &Query,
        run: impl Fn() -> Vec<T>,
        line: impl Fn(T) -> String,
    ) -> io::Result<[f64; 3]> {
        for table in query.tables {
            table.save(&self.folder.join(format!("{}.csv", table.name())))?;
        }
        save_lines(&self.folder.join("answer.csv"), run().into_iter().map(line))?;
        self.ask(&format!("check|{}|{}", query.name, chain!(query.tables, map(it.name()), join("|"))))?;
        eprintln!("{}: the answers agree", query.name);
        let mut samples = [const { Vec::new() }; 3];
        for _ in 0..ROUNDS {
            samples[0].push(self.ask("polars")?);
            samples[1].push(self.ask("duckdb")?);
            let start = Instant::now();
            let answer = black_box(run());
            samples[2].push(start.elapsed().as_secs_f64());
            drop(answer);
        }
        Ok(samples.map(median))
    }

    pub fn print_mean(&self) {
        if let Some(mean) = chain!(&self.ratios, geometric_mean) {
            let verdict = if mean >= TARGET { "" } else { " (missed)" };
            println!("| geometric mean | the faster of the two | | | {mean:.2} | {TARGET}{verdict} |");
        }
    }
}

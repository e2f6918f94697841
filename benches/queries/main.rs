//! TPC-H and h2oai's group-bys as chains, beside Polars and DuckDB. `docs/performance.md` says how to run it.
//!
//! Words after `--` pick queries by name.

mod engines;
mod h2oai;
mod tables;
mod tpch;

use engines::Engines;
use pipewright_benches::heading;
use std::io;

fn main() -> io::Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(2).build_global().map_err(io::Error::other)?;
    let mut engines = Engines::start()?;
    heading("Queries");
    tpch::run(&mut engines)?;
    h2oai::run(&mut engines)?;
    engines.print_mean();
    h2oai::top_of_many_groups(&mut engines)
}

//! The peak memory of the process while it streams a large file.

use crate::sales::{self, Export};
use std::{fs, path::Path, time::Instant};

/// Enough for 1 GB.
const ROWS: usize = 14_000_000;

/// As Linux reports it.
fn peak_memory() -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim).to_owned()
}

pub fn stream_a_gigabyte() {
    let (small, large) = (Export::new(ROWS / 10, "csv"), Export::new(ROWS, "csv"));
    println!("| Chain | File | Speed | Peak memory so far |\n|---|---|---|---|\n| none | | | {} |", peak_memory());
    for (name, run) in [("sequential", sales::sequential as fn(&Path) -> _), ("after `par`", sales::parallel)] {
        for Export(path) in [&small, &large] {
            let (megabytes, start) = (path.metadata().unwrap().len() as f64 / 1e6, Instant::now());
            assert!(!run(path).is_empty());
            let speed = megabytes / start.elapsed().as_secs_f64();
            println!("| {name} | {megabytes:.0} MB | {speed:.0} MB/s | {} |", peak_memory());
        }
    }
}

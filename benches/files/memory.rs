//! The peak memory of the process while it streams a large file.

use crate::{HEADER, Order, cells};
use std::{
    fs::{self, File},
    io::{BufWriter, Write},
    time::Instant,
};

const GIGABYTE: usize = 1_000_000_000;

/// As Linux reports it.
fn peak_memory() -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim).to_owned()
}

pub fn stream_a_gigabyte() {
    let path = std::env::temp_dir().join(format!("pipewright-{}.csv", std::process::id()));
    let mut file = BufWriter::new(File::create(&path).unwrap());
    file.write_all(HEADER.as_bytes()).unwrap();
    let (mut size, mut count) = (0, 0);
    while size < GIGABYTE {
        count += 1;
        let line = cells(count).join(",") + "\n";
        file.write_all(line.as_bytes()).unwrap();
        size += line.len();
    }
    drop(file);

    println!("| Rows read | Peak memory |\n|---|---|\n| 0 | {} |", peak_memory());
    let (start, mut read) = (Instant::now(), 0);
    for _ in pipewright::files::rows::<Order>(&path).unwrap().flatten() {
        read += 1;
        if [count / 100, count / 10, count].contains(&read) {
            println!("| {read} | {} |", peak_memory());
        }
    }
    println!("\n{:.0} MB/s", size as f64 / 1e6 / start.elapsed().as_secs_f64());
    fs::remove_file(path).unwrap();
    assert_eq!(read, count);
}

use pipewright::prelude::*;

fn parse(lines: &[&str]) -> Result<(), std::num::ParseIntError> {
    let _ = chain!(lines, map(it.parse::<u8>()?), iter);
    let _ = chain!(lines, par, map(it.parse::<u8>()?));
    let _ = chain!(_ as &[&str], map(it.parse::<u8>()?));
    let _ = chain!(lines, map(if it.is_empty() { return Ok(()) } else { it }));
    for _ in 0..2 {
        chain!(lines, for_each(if it.is_empty() { continue }));
    }
    Ok(())
}

async fn wait(numbers: &[u8]) {
    let _ = chain!(numbers, par, map(async { it }.await));
    let _ = chain!(_ as &[u8], concurrent(2, async { it }));
}

fn main() {}

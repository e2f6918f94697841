//! The example's way to build for the browser, as a command for the browser tests and benchmarks.

use anyhow::{Result, bail};
use pipewright_browser_example::toolchain;
use std::env;

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>().as_slice() {
        ["bundle", name, rest @ ..] => println!("{}", toolchain::bundle(name, rest)?.display()),
        ["clippy", rest @ ..] => toolchain::cargo("clippy", rest)?,
        _ => bail!("usage: wasm bundle BINARY [CARGO ARGUMENTS], or wasm clippy [CARGO ARGUMENTS]"),
    }
    Ok(())
}

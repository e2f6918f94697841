//! The command line.

use pipewright::files::Options;
use std::{ffi::OsString, path::PathBuf};

pub const USAGE: &str = "\
usage: cargo run --example orders -- [FILE] [--decimal-point | --decimal-comma] [--encoding LABEL]

FILE is CSV, TSV, JSON Lines or JSON, with the fields order_id, customer, email, city, quantity and unit_price.
Without it, a bundled sample is read.";

pub struct Arguments {
    pub file: Option<PathBuf>,
    pub options: Options<'static>,
}

impl Arguments {
    /// `None` if they ask for help.
    pub fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Option<Self>, String> {
        let (mut file, mut options) = (None, Options::new());
        while let Some(word) = words.next() {
            match &*word.to_string_lossy() {
                "-h" | "--help" => return Ok(None),
                "--decimal-point" => options = options.decimal_point(),
                "--decimal-comma" => options = options.decimal_comma(),
                "--encoding" => {
                    let label = words.next().ok_or("--encoding needs a label, such as windows-1250")?;
                    options = options.encoding(&label.to_string_lossy());
                }
                other if other.starts_with("--") || file.is_some() => {
                    return Err(format!("unexpected {other}\n{USAGE}"));
                }
                _ => file = Some(PathBuf::from(&word)),
            }
        }
        Ok(Some(Self { file, options }))
    }
}

//! The command line.

use pipewright::files::Options;
use std::{ffi::OsString, path::PathBuf};

pub const USAGE: &str = "\
usage: cargo run --release --example orders -- [FILE] [FLAGS]

FILE is CSV, TSV, JSON Lines, JSON or a workbook (xlsx, xls, ods), with the fields order_id, customer, email, city,
quantity and unit_price. Without it, a bundled sample is read.

An error may name an option, such as `decimal_comma`. Each is a flag:
  --decimal-point, --decimal-comma             1,234.5 or 1.234,5
  --percent-as-fraction, --percent-as-number   5% is 0.05, or 5
  --encoding LABEL                             such as windows-1250
  --separator CHAR                             `tab` for a tab
  --quote CHAR                                 `none` if quotes are text like any other
  --escape CHAR
  --comment CHAR                               skip the lines that start with it
  --missing TEXT,TEXT                          cells that stand for no value
  --columns NAME,NAME                          for a file with no header
  --short-rows                                 a row may end early
  --sheet NAME
  --max-record-bytes N";

pub struct Arguments {
    pub file: Option<PathBuf>,
    pub options: Options<'static>,
}

impl Arguments {
    /// `None` if they ask for help.
    pub fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Option<Self>, String> {
        let (mut file, mut options) = (None, Options::new());
        while let Some(word) = words.next() {
            let flag = &*word.to_string_lossy();
            let mut value = || {
                words.next().map(|value| value.to_string_lossy().into_owned()).ok_or(format!("{flag} needs a value"))
            };
            options = match flag {
                "-h" | "--help" => return Ok(None),
                "--decimal-point" => options.decimal_point(),
                "--decimal-comma" => options.decimal_comma(),
                "--percent-as-fraction" => options.percent_as_fraction(),
                "--percent-as-number" => options.percent_as_number(),
                "--encoding" => options.encoding(&value()?),
                "--separator" => options.separator(byte(flag, &value()?)?),
                "--quote" => match &*value()? {
                    "none" => options.quote(None),
                    quote => options.quote(byte(flag, quote)?),
                },
                "--escape" => options.escape(byte(flag, &value()?)?),
                "--comment" => options.comment(byte(flag, &value()?)?),
                "--missing" => options.missing(value()?.split(',')),
                "--columns" => options.columns(value()?.split(',')),
                "--short-rows" => options.short_rows(),
                "--sheet" => options.sheet(value()?),
                "--max-record-bytes" => {
                    options.max_record_bytes(value()?.parse().map_err(|_| format!("{flag} takes a number"))?)
                }
                _ if flag.starts_with("--") || file.is_some() => return Err(format!("unexpected {flag}\n{USAGE}")),
                _ => {
                    file = Some(PathBuf::from(&word));
                    options
                }
            };
        }
        Ok(Some(Self { file, options }))
    }
}

fn byte(flag: &str, value: &str) -> Result<u8, String> {
    match value.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        [byte] => Ok(*byte),
        _ => Err(format!("{flag} takes one ASCII character")),
    }
}

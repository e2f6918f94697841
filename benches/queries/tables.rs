//! Tables that are `Vec`s of structs here, and CSV files for the engines.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
};

pub trait Table {
    fn name(&self) -> &'static str;
    fn save(&self, file: &Path) -> io::Result<()>;
}

pub fn save_lines(file: &Path, lines: impl Iterator<Item = String>) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(file)?);
    for line in lines {
        writeln!(out, "{line}")?;
    }
    out.flush()
}

/// Declares a struct of the listed columns, and a `Vec` of it with one for each of `$rows`.
macro_rules! table {
    ($table:ident: $name:ident = for $row:pat_param in ($rows:expr) { $($column:ident: $type:ty = $value:expr),* $(,)? }) => {
        struct $name { $($column: $type),* }

        impl $crate::tables::Table for Vec<$name> {
            fn name(&self) -> &'static str {
                stringify!($table)
            }

            fn save(&self, file: &std::path::Path) -> std::io::Result<()> {
                let header = [$(concat!(stringify!($column), ":", stringify!($type))),*].join("|");
                let rows = self.iter().map(|row| [$(row.$column.to_string()),*].join("|"));
                $crate::tables::save_lines(file, std::iter::once(header).chain(rows))
            }
        }

        let $table: Vec<$name> = $rows.into_iter().map(|$row| $name { $($column: $value),* }).collect();
    };
}
pub(crate) use table;

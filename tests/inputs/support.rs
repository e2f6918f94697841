use pipewright::{Parse, files::Options, prelude::*};
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq, Schema)]
pub struct Sale {
    pub shop_name: String,
    pub zip: String,
    #[rules(min = 0)]
    pub price: f64,
}

pub const HEADER: &str = "shop_name,zip,price\n";
pub const CLEAN: &str = "shop_name,zip,price\nCafé 1,007,1.5\nShop 2,010,20\n";

pub fn sale(shop_name: &str, zip: &str, price: f64) -> Sale {
    Sale { shop_name: shop_name.into(), zip: zip.into(), price }
}

/// Asserts that `file` has the rows of [`CLEAN`].
#[track_caller]
pub fn assert_clean(file: impl AsRef<[u8]>) {
    let expected = [Ok(sale("Café 1", "007", 1.5)), Ok(sale("Shop 2", "010", 20.0))];
    assert_eq!(rows::<Sale>(&file), expected, "{}", file.as_ref().escape_ascii());
}

#[track_caller]
pub fn rows<T: for<'de> Parse<'de>>(file: impl AsRef<[u8]>) -> Vec<Result<T, Errors>> {
    rows_with(Options::new(), file)
}

#[track_caller]
pub fn rows_with<T: for<'de> Parse<'de>>(options: Options, file: impl AsRef<[u8]>) -> Vec<Result<T, Errors>> {
    options.rows_from(file.as_ref()).unwrap().collect()
}

/// A row with one column of interest.
#[derive(Debug, PartialEq, Schema)]
pub struct Named<T> {
    pub name: String,
    pub v: T,
}

/// Each of `cells` read as one column, as its debug form or its message.
#[track_caller]
pub fn column<T: for<'de> Parse<'de> + std::fmt::Debug>(options: Options, cells: &[&str]) -> Vec<String> {
    let lines: String = cells.iter().map(|cell| format!("a\t{cell}\n")).collect();
    shown(rows_with::<Named<T>>(options, format!("name\tv\n{lines}")))
}

pub fn shown<T: std::fmt::Debug>(rows: Vec<Result<Named<T>, Errors>>) -> Vec<String> {
    rows.into_iter().map(|row| row.map_or_else(|errors| errors.to_string(), |row| format!("{:?}", row.v))).collect()
}

/// Asserts that each result is the expected one, or for one that starts with `!`, an error that has the rest in it.
#[track_caller]
pub fn assert_read(read: Vec<String>, expected: &[&str]) {
    let agrees = |(read, expected): (&String, &&str)| {
        expected.strip_prefix('!').map_or(read == expected, |part| read.contains(part))
    };
    assert!(read.len() == expected.len() && read.iter().zip(expected).all(agrees), "{read:#?} is not {expected:#?}");
}

/// Each row as its shop's name, or as its faults.
pub fn outline(rows: Vec<Result<Sale, Errors>>) -> Vec<String> {
    rows.into_iter().map(|row| row.map_or_else(|errors| placed(&errors), |sale| sale.shop_name)).collect()
}

/// Each fault as `line:column path:code`.
pub fn placed(errors: &Errors) -> String {
    let place = |error: &Error| error.location().map_or("-".to_owned(), |location| location.to_string());
    errors
        .iter()
        .map(|error| format!("{} {}:{}", place(error), error.path(), error.code()))
        .collect::<Vec<_>>()
        .join(", ")
}

/// What is wrong with `file` as a whole.
#[track_caller]
pub fn refusal<T: for<'de> Parse<'de>>(file: impl AsRef<[u8]>) -> Errors {
    pipewright::files::rows_from::<T>(file.as_ref()).map(drop).unwrap_err()
}

/// Each fault as `path:code`.
pub fn faults<T>(result: Result<T, Errors>) -> Vec<String> {
    result.err().into_iter().flatten().map(|error| format!("{}:{}", error.path(), error.code())).collect()
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// A file that lasts as long as this does. Each test uses names of its own.
pub struct Saved(PathBuf);

impl Saved {
    pub fn new(name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}-{name}", std::process::id()));
        std::fs::write(&path, content).unwrap();
        Self(path)
    }
}

impl AsRef<Path> for Saved {
    fn as_ref(&self) -> &Path {
        &self.0
    }
}

impl Drop for Saved {
    fn drop(&mut self) {
        std::fs::remove_file(&self.0).unwrap();
    }
}

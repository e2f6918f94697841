//! Numbers in a table's cells.

use crate::support::*;
use pipewright::{Parse, files::Options, prelude::*};
use rust_decimal::Decimal;

#[derive(Schema)]
struct Priced<T> {
    price: T,
}

/// Each cell's number or message, in a file with this separator.
fn read<T: for<'de> Parse<'de> + ToString>(options: Options, separator: char, cells: &[&str]) -> Vec<String> {
    let lines: String =
        cells.iter().map(|cell| format!("1,2{separator}\"{cell}\"\n").replacen("1,2", "\"1,2\"", 1)).collect();
    let read = rows_with::<Priced<T>>(options, format!("sizes{separator}price\n{lines}"));
    read.into_iter().map(|row| row.map_or_else(|errors| errors.to_string(), |row| row.price.to_string())).collect()
}

fn ambiguous(mark: &str) -> String {
    let remedy = "the option `decimal_point` or `decimal_comma` settles it";
    format!("price: is ambiguous: its {mark} may be a decimal mark or a thousands separator; {remedy}")
}

#[test]
fn a_spelling_with_one_meaning_needs_no_option() {
    let spellings = [
        ("1,5", "1.5"),
        ("0,125", "0.125"),
        ("1234,567", "1234.567"),
        ("1.234,5", "1234.5"),
        ("1,234.5", "1234.5"),
        ("1,234,567", "1234567"),
        ("1.234.567", "1234567"),
        ("1\u{a0}234,5", "1234.5"),
        ("1'234.5", "1234.5"),
        ("−1 234", "-1234"),
        (" +1,5E+3 ", "1500"),
        ("1.234e3", "1234"),
    ];
    for (cell, number) in spellings {
        for separator in [',', ';'] {
            assert_eq!(read::<f64>(Options::new(), separator, &[cell]), [number]);
        }
    }
}

#[test]
fn what_is_no_number_is_not_repaired() {
    for cell in [
        "1,2,3",
        "12 34",
        "1,23.4",
        "1.234.5",
        "1,234 567",
        "€5",
        "5%",
        "(5)",
        "NaN",
        "inf",
        "-",
        ",",
        "1e",
        "31.01.2026",
    ] {
        assert_eq!(read::<f64>(Options::new(), ';', &[cell]), ["price: must be a number"], "{cell}");
    }
}

#[test]
fn a_comma_before_three_digits_is_always_ambiguous() {
    for separator in [',', ';', '\t'] {
        assert_eq!(read::<f64>(Options::new(), separator, &["1,234", "1,5"]), [ambiguous("comma"), "1.5".into()]);
        assert_eq!(read::<u32>(Options::new(), separator, &["1,000"]), [ambiguous("comma")]);
    }
}

#[test]
fn a_point_before_three_digits_is_ambiguous_where_commas_may_be_decimal() {
    assert_eq!(read::<f64>(Options::new(), ',', &["1.234"]), ["1.234"]);
    assert_eq!(read::<f64>(Options::new(), ';', &["1.234"]), [ambiguous("point")]);
    assert_eq!(read::<f64>(Options::new(), ';', &["1.234", "1.5"]), ["1.234", "1.5"]);
    assert_eq!(read::<f64>(Options::new(), '\t', &["1.234", "1,5"]), [ambiguous("point"), "1.5".into()]);
    assert_eq!(read::<u32>(Options::new(), ',', &["1.000"]), [ambiguous("point")]);
    assert_eq!(read::<u32>(Options::new(), ',', &["1.000", "2.0"]), ["1", "2"]);
}

#[test]
fn an_option_settles_it_and_refuses_the_other_mark() {
    let cells = ["1,234", "1.234", "1,5", "1.5"];
    let other = |mark| format!("price: must be a number with a decimal {mark}");
    assert_eq!(read::<f64>(Options::new().decimal_point(), ';', &cells), ["1234", "1.234", &other("point"), "1.5"]);
    assert_eq!(read::<f64>(Options::new().decimal_comma(), ',', &cells), ["1.234", "1234", "1.5", &other("comma")]);
    assert_eq!(read::<u8>(Options::new().decimal_comma(), ',', &["1,5"]), ["price: must be an integer"]);
}

#[test]
fn decimals_and_opaque_numbers_follow_the_same_rules() {
    assert_eq!(read::<Decimal>(Options::new(), ';', &["1.234,50", "1.234"]), ["1234.50".into(), ambiguous("point")]);
    #[derive(Debug, Schema)]
    struct Opaque {
        #[rules(opaque)]
        price: f64,
    }
    let read = rows::<Opaque>("a;price\n;1,5\n;1.234\n");
    assert_eq!((read[0].as_ref().unwrap().price, read[1].is_err()), (1.5, true));
}

#[test]
fn text_stays_as_it_is_written() {
    assert_eq!(read::<String>(Options::new().decimal_comma(), ';', &["1.234,50", "007"]), ["1.234,50", "007"]);
}

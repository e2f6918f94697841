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
        "5 kg",
        "12 PCS",
        "(5",
        "(-5)",
        "-5-",
        "$5€",
        "$",
        "5%%",
        "12,34,56",
        "NaN",
        "inf",
        ",",
        "1e",
        "31.01.2026",
    ] {
        assert_eq!(read::<f64>(Options::new(), ';', &[cell]), ["price: must be a number"], "{cell}");
    }
}

#[test]
fn a_comma_before_three_digits_is_ambiguous_until_its_column_shows_a_mark() {
    for separator in [',', ';', '\t'] {
        assert_eq!(read::<f64>(Options::new(), separator, &["1,234", "1,5"]), ["1.234", "1.5"]);
        assert_eq!(read::<f64>(Options::new(), separator, &["1,234", "1.5"]), [ambiguous("comma"), "1.5".into()]);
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
    assert_eq!(read::<Decimal>(Options::new(), ';', &["1.234,50", "1.234"]), ["1234.50", "1234"]);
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

#[test]
fn thousands_need_evidence_from_their_own_column() {
    assert_read(column::<f64>(Options::new(), &["2.222,25", "-3.000"]), &["2222.25", "-3000.0"]);
    assert_read(column::<i32>(Options::new(), &["-3,000", "1,234,567"]), &["-3000", "1234567"]);
    assert_read(column::<f64>(Options::new(), &["2.222,25", "1,234.5", "3.000"]), &["2222.25", "1234.5", "!ambiguous"]);
    let read = rows::<std::collections::BTreeMap<String, f64>>("price;latitude\n2.222,25;59.913\n");
    assert!(read[0].as_ref().unwrap_err().to_string().starts_with("latitude: is ambiguous"));
}

#[test]
fn money_as_banks_and_shops_write_it() {
    let dollars = ["$12.50", "($30.00)", "$(30.00)", "-$1", "$ -1", "5.00-", "1,23,456.00", "$1,234", "$.5", "7"];
    let expected = ["12.5", "-30.0", "-30.0", "-1.0", "-1.0", "-5.0", "123456.0", "1234.0", "0.5", "7.0"];
    assert_read(column::<f64>(Options::new(), &dollars), &expected);
    assert_read(column::<Decimal>(Options::new(), &["12,50\u{a0}€", "1.234 €", "EUR 3"]), &["12.50", "1234", "3"]);
    assert_read(column::<i64>(Options::new(), &["Fr. 1'200", "(4)"]), &["1200", "-4"]);
    assert_read(column::<f64>(Options::new(), &["1.234 €"]), &["!`decimal_comma`"]);
    assert_read(column::<f64>(Options::new(), &["$1", "€2", "US$3", "$4"]), &["1.0", "!currency", "!currency", "4.0"]);
}

#[test]
fn a_percentage_takes_an_option() {
    let cells = ["5%", "12,5 %", "-250%", "0,3"];
    let refused = "!`percent_as_fraction()` or `percent_as_number()`";
    assert_read(column::<f64>(Options::new(), &cells), &[refused, refused, refused, "0.3"]);
    assert_read(column::<f64>(Options::new().percent_as_number(), &cells), &["5.0", "12.5", "-250.0", "0.3"]);
    assert_read(column::<Decimal>(Options::new().percent_as_fraction(), &cells), &["0.05", "0.125", "-2.50", "0.3"]);
}

#[test]
fn an_integer_that_a_spreadsheet_rounded_is_refused() {
    let cells = ["4.00638E+12", "1E+11", "1e+05", "1e+12", "1.5E+10", "4.006381333931E+12"];
    let expected = ["!rounded", "!rounded", "100000", "1000000000000", "15000000000", "4006381333931"];
    assert_read(column::<u64>(Options::new(), &cells), &expected);
    assert_read(column::<Vec<u64>>(Options::new(), &["4,00638E+12"]), &["!rounded"]);
    assert_read(column::<f64>(Options::new(), &["4.00638E+12"]), &["4006380000000.0"]);
}

#[test]
fn a_dash_or_a_plus_after_a_number_is_not_always_its_sign() {
    let cells = ["12,-", "1.200,- €", "5,00+", "65+", "\" - \""];
    assert_read(
        column::<Option<f64>>(Options::new(), &cells),
        &["Some(12.0)", "Some(1200.0)", "Some(5.0)", "!a number", "None"],
    );
}

#[test]
fn a_column_that_foreign_code_reads_is_no_evidence_for_others() {
    #[derive(Debug, Schema)]
    struct Shirt {
        #[rules(opaque)]
        sizes: String,
        weight: f64,
    }
    let shirt = rows::<Shirt>("sizes,weight\n\"38,40\",1.234\n").remove(0).unwrap();
    assert_eq!((&*shirt.sizes, shirt.weight), ("38,40", 1.234));
}

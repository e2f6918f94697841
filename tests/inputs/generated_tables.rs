//! Generated tables: each reads back as its rows or as errors, and the short ways agree with the long ones.

use crate::support::*;
use chrono::{Datelike, NaiveDate};
use pipewright::{Parse, files::Options, prelude::*};
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use rust_decimal::Decimal;
use std::{collections::BTreeMap, fmt::Debug};

fn pick<T: Copy>(rng: &mut SmallRng, choices: &[T]) -> T {
    choices[rng.random_range(0..choices.len())]
}

#[derive(Clone, Debug, PartialEq, Schema)]
struct Payment {
    payee: String,
    amount: Option<Decimal>,
    count: i64,
    day: NaiveDate,
}

/// How one program in one country writes a table.
struct Dialect {
    separator: char,
    line_end: &'static str,
    quotes_all: bool,
    /// The decimal mark, and what stands between thousands.
    marks: (&'static str, &'static str),
    currency: (&'static str, &'static str),
    negative: (&'static str, &'static str),
    date: &'static str,
    missing: &'static str,
    title: &'static str,
    closes_rows: bool,
}

impl Dialect {
    fn any(rng: &mut SmallRng) -> Self {
        Self {
            separator: pick(rng, &[',', ';', '\t', '|']),
            line_end: pick(rng, &["\n", "\r\n", "\r"]),
            quotes_all: rng.random_bool(0.2),
            marks: pick(rng, &[(".", ""), (".", ","), (",", ""), (",", "."), (",", "\u{a0}"), (".", "'")]),
            currency: pick(rng, &[("", ""), ("", ""), ("$", ""), ("", " €"), ("CHF ", "")]),
            negative: pick(rng, &[("-", ""), ("(", ")"), ("", "-")]),
            date: pick(rng, &["Y-M-D", "D/M/Y", "M/D/Y", "D.M.Y", "D N Y", "N D, Y"]),
            missing: pick(rng, &["", "NA", "NULL", "\\N", "-"]),
            title: pick(rng, &["", "", "Payments\n", "Payments, May 2024\n\n", "Account;12\nPeriod,May\n"]),
            closes_rows: rng.random_bool(0.2),
        }
    }

    fn number(&self, number: Decimal, (before, after): (&str, &str)) -> String {
        let digits = number.abs().to_string();
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
        let (mark, sign) = (
            if fraction.is_empty() { "" } else { self.marks.0 },
            if number < 0.into() { self.negative } else { ("", "") },
        );
        format!("{}{before}{}{mark}{fraction}{after}{}", sign.0, groups.join(self.marks.1), sign.1)
    }

    fn cells(&self, Payment { payee, amount, count, day }: &Payment) -> [String; 4] {
        let part = |letter| match letter {
            'Y' => day.year().to_string(),
            'M' => format!("{:02}", day.month()),
            'D' => format!("{:02}", day.day()),
            'N' => "JanFebMarAprMayJunJulAugSepOctNovDec"[day.month0() as usize * 3..][..3].to_owned(),
            other => other.to_string(),
        };
        let amount = amount.map_or(self.missing.into(), |amount| self.number(amount, self.currency));
        [payee.clone(), amount, self.number((*count).into(), ("", "")), self.date.chars().map(part).collect()]
    }

    fn write(&self, header: [&str; 4], payments: &[Payment]) -> String {
        let quoted = |cell: &str| match self.quotes_all || cell.contains([self.separator, '"', '\n']) {
            true => format!("\"{}\"", cell.replace('"', "\"\"")),
            false => cell.to_owned(),
        };
        let separator = self.separator.to_string();
        let mut text = format!("{}{}\n", self.title, header.map(quoted).join(&separator));
        for payment in payments {
            text += &self.cells(payment).map(|cell| quoted(&cell)).join(&separator);
            text.extend([if self.closes_rows { &separator } else { "" }, "\n"]);
        }
        text.replace('\n', self.line_end)
    }
}

fn payments(rng: &mut SmallRng) -> Vec<Payment> {
    let (size, scale) = (pick(rng, &[900, 9_000_000]), pick(rng, &[0, 2, 2, 3]));
    let payment = |rng: &mut SmallRng| Payment {
        payee: pick(rng, &["Kiln", "Bolt, Nut", "a;b", "24\" Café", "x|y", "NA", "two\nlines", "1,5"]).into(),
        amount: rng.random_bool(0.9).then(|| Decimal::new(rng.random_range(-size..size), scale)),
        count: rng.random_range(0..3000),
        day: NaiveDate::from_yo_opt(2024, rng.random_range(1..366)).unwrap(),
    };
    (0..rng.random_range(1..9)).map(|_| payment(rng)).collect()
}

#[test]
fn a_table_in_any_dialect_reads_back_as_its_rows_or_as_errors() {
    let (mut rng, mut right, mut all) = (SmallRng::seed_from_u64(13), 0, 0);
    for _ in 0..600 {
        let (dialect, payments) = (Dialect::any(&mut rng), payments(&mut rng));
        let file = dialect.write(["Payee", "Amount", "Count", "Day"], &payments);
        let read = rows::<Payment>(&file);
        assert_eq!(read.len(), payments.len(), "{file}");
        // With nothing to show a decimal comma, and no semicolons, `1.234` is a decimal.
        let hides_comma = dialect.marks.1 == "." && dialect.separator != ';';
        for (read, written) in read.iter().zip(&payments) {
            let is_thousandth = |read: &Payment| {
                hides_comma && read.amount.map(|amount| amount * Decimal::from(1000)) == written.amount
            };
            assert!(read.as_ref().map_or(true, |read| read == written || is_thousandth(read)), "{read:?} from\n{file}");
        }
        (right, all) = (right + read.iter().flatten().count(), all + read.len());

        let options =
            if dialect.marks.0 == "." { Options::new().decimal_point() } else { Options::new().decimal_comma() };
        let options = if dialect.date.starts_with('M') { options.month_first() } else { options.day_first() };
        assert_eq!(rows_with::<Payment>(options, &file), payments.into_iter().map(Ok).collect::<Vec<_>>(), "{file}");
    }
    assert!(right * 3 > all * 2, "only {right} of {all} rows need no option");
}

#[test]
fn a_table_with_no_fields_reads_back_as_its_cells_or_as_errors() {
    let (mut rng, mut right) = (SmallRng::seed_from_u64(14), 0);
    for _ in 0..600 {
        let (dialect, payments) = (Dialect::any(&mut rng), payments(&mut rng));
        let header = ["Payee", pick(&mut rng, &["Amount", "Amount, net"]), "Count", "Day"];
        let file = dialect.write(header, &payments);
        let Ok(read) = Options::new().rows_from::<BTreeMap<String, String>>(file.as_bytes()) else { continue };
        let written =
            payments.iter().map(|payment| header.map(String::from).into_iter().zip(dialect.cells(payment)).collect());
        assert_eq!(read.flatten().collect::<Vec<_>>(), written.collect::<Vec<BTreeMap<_, _>>>(), "{file}");
        right += 1;
    }
    assert!(right > 580, "{right}");
}

#[derive(Debug, PartialEq, Schema)]
pub enum Size {
    #[serde(rename = "NA")]
    Unsized,
    Small,
}

#[derive(Debug, PartialEq, Schema)]
pub struct Mixed {
    #[rules(trim, max = 12)]
    text: Option<String>,
    #[rules(default, min = -5)]
    whole: i32,
    float: Option<f64>,
    exact: Option<Decimal>,
    day: Option<NaiveDate>,
    size: Option<Size>,
    #[rules(opaque)]
    foreign: Option<f32>,
}

/// Built straight from its cells, unlike [`Mixed`]. Its fields are in another order than their columns.
#[derive(Debug, Schema)]
#[allow(dead_code)]
struct Direct {
    #[rules(required)]
    day: Option<NaiveDate>,
    #[rules(assert(it < this.whole.unwrap_or(0).into()))]
    float: f64,
    #[rules(upper, required, min = 2, max = 8)]
    text: Option<String>,
    #[rules(required, min = 100, multiple_of = 1)]
    whole: Option<i16>,
    #[rules(default, max = 5000)]
    exact: Decimal,
    size: Option<Size>,
    foreign: f32,
    #[rules(map(|text: String| text + "!"), max = 9)]
    unread: String,
    absent: Option<bool>,
}

const COLUMNS: [&str; 8] = ["text", "whole", "float", "exact", "unread", "day", "size", "foreign"];

#[rustfmt::skip]
const ODD_CELLS: &[&str] = &[
    "", " ", "\"\"", "NA", "-", "-0", "-0.0", "007", "1.234", "1,234", "1,5", "1.5", ".5", "5.", "1.2.3", "2.222,25", "$5", "€5", "5%", "1e3",
    "4.1E+12", "99999999999", "0.1234567890123456789", "9007199254740993", "123456789012345.6", " 7 ", "\u{a0}é", "\"a\"\"b\"", "\"a\nb\"",
    "\"a\r\nb;c,d\"", "\"7\"", "\" 7\"", "\"open", "24\"", "\"a\"b", "=\"007\"", "05/03/2024", "25/03/2024", "03/25/2024", "2024-03-05 00:00",
    "text", "Small", "t", "#",
];

/// A table of [`Mixed`] with about one odd cell or line in `rarity`.
pub fn messy_table(rng: &mut SmallRng, lines: usize, rarity: u32) -> Vec<u8> {
    let (separator, line_end, mark) =
        (pick(rng, &[",", ";", "\t"]), pick(rng, &["\n", "\r\n", "\r"]), pick(rng, &[".", ".", ","]));
    let (mut columns, closing) = (COLUMNS, pick(rng, &["", "", separator]));
    let mut file = (columns.join(separator) + line_end).into_bytes();
    for _ in 0..lines {
        let mut cell = |column| match column {
            _ if rng.random_ratio(1, rarity) => pick(rng, ODD_CELLS).to_owned(),
            "whole" => rng.random_range(-9..2000).to_string(),
            "float" | "exact" | "foreign" => {
                let size = pick(rng, &[10, 1000, 100_000_000]);
                let number = format!("{}{mark}{:03}", rng.random_range(-size..size), rng.random_range(0..1000));
                if separator == mark { format!("\"{number}\"") } else { number }
            }
            "day" => pick(rng, &["2024-03-05", "05/03/2024"]).to_owned(),
            "size" => "Small".to_owned(),
            _ => pick(rng, &["Kiln", "\"Bolt, Nut\"", "Café", "\"up\ndown\""]).to_owned(),
        };
        let mut line = (columns.map(&mut cell).join(separator) + closing).into_bytes();
        match rng.random_range(0..8 * rarity) {
            0 => line.clear(),
            1 => line = separator.repeat(7).into(),
            2 => line.push(0xFF),
            3 => line.truncate(line.iter().take_while(|byte| byte.is_ascii()).count() / 2),
            4 => {
                columns.swap(rng.random_range(0..8), rng.random_range(0..8));
                line = columns.join(separator).into();
            }
            _ => {}
        }
        file.extend([&line, line_end.as_bytes()].concat());
    }
    file
}

/// Each row or its errors, with their locations.
pub fn in_full<T: Debug>(row: Result<T, Errors>) -> String {
    format!("{row:?}")
}

#[test]
fn the_short_ways_give_the_rows_errors_and_locations_of_the_long_ones() {
    #[derive(Debug, Schema)]
    struct Wrapped<T> {
        #[serde(flatten)]
        row: T,
    }
    /// With an escape, no line is indexed and no cell counts as clean. Under `flatten`, keys are found by name.
    fn valid_rows<T: for<'de> Parse<'de> + Debug>(options: Options, file: &[u8]) -> usize {
        let short: Vec<_> = read::<T>(options, file).into_iter().map(in_full).collect();
        let long: Vec<_> = read::<Wrapped<T>>(options.escape(1), file)
            .into_iter()
            .map(|row| in_full(row.map(|row| row.row)))
            .collect();
        assert_eq!((short.iter().zip(&long).find(|(a, b)| a != b), short.len()), (None, long.len()));
        short.iter().filter(|row| row.starts_with("Ok")).count()
    }
    fn read<T: for<'de> Parse<'de>>(options: Options, file: &[u8]) -> Vec<Result<T, Errors>> {
        options.rows_from(file).map_or_else(|errors| vec![Err(errors)], Iterator::collect)
    }
    let (mut rng, mut valid) = (SmallRng::seed_from_u64(15), [0, 0]);
    for round in 0..150 {
        let rarity = pick(&mut rng, &[3, 20, 100]);
        let file = messy_table(&mut rng, if round % 100 == 0 { 1500 } else { 20 }, rarity);
        let new = Options::new();
        let options = pick(
            &mut rng,
            &[
                new,
                new,
                new.decimal_comma(),
                new.day_first().decimal_point(),
                new.comment(b'#'),
                new.quote(None),
                new.short_rows(),
                new.max_record_bytes(70),
            ],
        );
        valid = [valid[0] + valid_rows::<Mixed>(options, &file), valid[1] + valid_rows::<Direct>(options, &file)];
        let as_maps =
            |options| read::<BTreeMap<String, String>>(options, &file).into_iter().map(in_full).collect::<Vec<_>>();
        assert_eq!(as_maps(options), as_maps(options.escape(1)), "{}", file.escape_ascii());
    }
    assert!(valid[0] > 1000 && valid[1] > 100, "{valid:?}");
}

#[test]
fn a_clean_number_is_the_one_that_rust_reads() {
    let mut rng = SmallRng::seed_from_u64(16);
    let digits = |rng: &mut SmallRng, most: usize| {
        (0..rng.random_range(1..=most)).map(|_| pick(rng, &['0', '0', '1', '5', '7', '9'])).collect::<String>()
    };
    let wholes: Vec<_> = (0..3000).map(|_| pick(&mut rng, &["", "-"]).to_owned() + &digits(&mut rng, 18)).collect();
    let floats: Vec<_> = (0..9000)
        .map(|at| {
            let most = [3, 8, 20][at % 3];
            format!("{}{}.{}", pick(&mut rng, &["", "-"]), digits(&mut rng, most), digits(&mut rng, most))
        })
        .collect();
    fn check<T: for<'de> Parse<'de> + Debug + std::str::FromStr<Err: Debug>>(cells: &[String]) {
        let cells: Vec<_> = cells.iter().map(String::as_str).collect();
        let expected: Vec<_> = cells.iter().map(|cell| format!("{:?}", cell.parse::<T>().unwrap())).collect();
        assert_eq!(column::<T>(Options::new(), &cells), expected);
    }
    check::<i64>(&wholes);
    check::<f64>(&[floats, wholes].concat());
}

//! Seeded, bounded fuzzing of forms and files. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a longer or another run.

use crate::support::*;
use pipewright::{
    files::{Format, Options},
    prelude::*,
};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};
use serde_json::Value;
use std::collections::BTreeMap;

pub fn config() -> ProptestConfig {
    let config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    let is_seeded = matches!(config.rng_seed, RngSeed::Fixed(_));
    ProptestConfig { rng_seed: if is_seeded { config.rng_seed } else { RngSeed::Fixed(6) }, ..config }
}

#[derive(Debug, Schema)]
#[serde(untagged)]
enum Either {
    Number(u8),
    Shape(Box<Shape>),
}

#[derive(Debug, Schema)]
struct Shape {
    #[rules(default, unique, max = 3)]
    a: Vec<Option<u8>>,
    b: Option<Either>,
    price: Option<(f64, bool)>,
    zip: Option<chrono::NaiveDate>,
    #[serde(flatten)]
    others: BTreeMap<String, Vec<String>>,
}

const FORM_PIECES: &[&str] = &[
    "a",
    "b",
    "price",
    "0",
    "1",
    "999999999",
    "=",
    "=",
    "&",
    "&",
    "[",
    "]",
    "[]",
    "[0]",
    ".",
    "%",
    "%5B",
    "%E9",
    "+",
    "é",
    "?",
    "\n",
];

#[rustfmt::skip]
const FILE_PIECES: &[&[u8]] = &[
    b"shop_name,zip,price\n", b"a", b"b", b"price", b"a.0", b"b[]", b"1", b"234", b"-", b",", b",", b";", b"\t", b"|", b".", b" ",
    b"\"", b"\"", b"\n", b"\n", b"\r", b"\r\n", b"[", b"]", b"{", b"}", b":", b"\\", b"=", b"sep=", b"\0", b"\xE9", b"\xC3\xA9",
    b"\xC2\xA0", b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF", b"{\"price\":1}", b"a = ", b"'", b"$", b"%", b"(", b")", b"NA",
    b"5/3/2024", b"Mar", b"E+12", b"#", b"\xFD\xE0\xE1", b"t",
];

#[rustfmt::skip]
const YAML_PIECES: &[&str] = &[
    "a", "b", "price", "1", "é", "~", ": ", ":", "- ", "? ", ",", "[", "]", "{", "}", "\n", "\n", "\n  ", "\r", "\t", " ", "&x ", "*x ", "<<: ",
    "!t ", "!!int ", "!!map ", "|", ">", "'", "\"", "\\", "#", "---", "...", "%YAML 1.2", "//", "/*", "*/",
];

/// Shows the errors every way, and asserts that there is something to show.
fn inspect<T>(result: Result<T, Errors>, source: &str) {
    if let Err(errors) = result {
        assert!(!errors.to_string().is_empty() && errors.report("a", source).starts_with("error["));
    }
}

fn read_every_way<T: for<'de> pipewright::Parse<'de>>(options: Options, file: &[u8]) {
    let source = String::from_utf8_lossy(file);
    inspect(options.read_from::<T>(file), &source);
    match options.rows_from::<T>(file) {
        Ok(rows) => assert!(rows.take(file.len() + 2).map(|row| inspect(row, &source)).count() <= file.len() + 1),
        refused => inspect(refused, &source),
    }
}

fn text() -> impl Strategy<Value = String> {
    vec(select(&["a", "é", "7", " ", ",", ";", "\t", "|", "\"", "\n", "&", "=", "%", "+"][..]), 0..6)
        .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_form_gives_a_value_or_errors(pieces in vec(select(FORM_PIECES), 0..24)) {
        let form = pieces.concat();
        inspect(Shape::from_form(&form), &form);
        inspect(Vec::<Either>::from_form(&form), &form);
        fn leaves(value: &Value) -> usize {
            match value {
                Value::Array(items) => items.iter().map(leaves).sum(),
                Value::Object(entries) => entries.values().map(leaves).sum(),
                _ => 1,
            }
        }
        if let Ok(value) = Value::from_form(&form) {
            let pairs = form.strip_prefix('?').unwrap_or(&form).split('&').filter(|pair| !pair.is_empty());
            prop_assert_eq!(leaves(&value), pairs.count(), "no pair is lost");
        }
    }

    #[test]
    fn a_nested_form_reads_back(lists in proptest::collection::btree_map("[a-c0-2]{1,2}", vec(text(), 1..4), 0..4), style in 0..4) {
        let escaped = |text: &str| text.bytes().map(|byte| format!("%{byte:02X}")).collect::<String>();
        let key = |name: &str, index: usize| match style {
            0 => name.to_owned(),
            1 => format!("{name}[]"),
            2 => format!("{name}[{}]", index * 5),
            _ => format!("{name}.{index}"),
        };
        let pairs = lists.iter().flat_map(|(name, list)| list.iter().enumerate().map(move |(index, item)| (name, index, item)));
        let form: String = pairs.map(|(name, index, item)| format!("{}={}&", key(name, index), escaped(item))).collect();
        prop_assert_eq!(BTreeMap::from_form(&form), Ok(lists));
    }

    #[test]
    fn any_file_gives_rows_or_errors_and_ends(pieces in vec(select(FILE_PIECES), 0..32), limit in select(&[0, 8, 24, 1 << 20][..])) {
        let (options, file) = (Options::new().max_record_bytes(limit), pieces.concat());
        read_every_way::<Sale>(options, &file);
        read_every_way::<Shape>(options, &file);
        read_every_way::<Value>(options, &file);
        read_every_way::<Sale>(options.escape(b'\\').comment(b'#').short_rows().missing(["a"]), &file);
        read_every_way::<Shape>(options.quote(None).columns(["a", "b", "zip"]).percent_as_fraction(), &file);
    }

    #[test]
    fn any_yaml_or_jsonc_gives_a_value_or_errors(pieces in vec(select(YAML_PIECES), 0..24)) {
        let text = pieces.concat();
        for options in [Format::Yaml, Format::Jsonc].map(|format| Options::new().format(format)) {
            read_every_way::<Shape>(options, text.as_bytes());
            read_every_way::<Value>(options, text.as_bytes());
        }
    }

    #[test]
    fn what_a_yaml_writer_writes_reads_back(lists in proptest::collection::btree_map(text(), vec(text(), 0..3), 0..4)) {
        let written = serde_yaml_ng::to_string(&lists).unwrap();
        prop_assert_eq!(Options::new().format(Format::Yaml).read_from::<BTreeMap<_, _>>(written.as_bytes()), Ok(lists));
    }

    #[test]
    fn what_the_csv_crate_writes_reads_back(
        cells in vec((text(), text(), 0..1_000_000), 0..6),
        separator in select(&b",;\t|"[..]),
        (quotes_all, has_title, has_decimal_comma) in any::<(bool, bool, bool)>(),
        (line_end, encoding) in (select(&["\n", "\r\n", "\r"][..]), 0..3),
    ) {
        let style = if quotes_all { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
        let kept = |text: &str| if quotes_all { text.to_owned() } else { text.trim().to_owned() };
        let sales: Vec<_> = cells.iter().map(|(name, zip, cents)| sale(&kept(name), &kept(zip), f64::from(*cents) / 100.0)).collect();
        let mut writer = csv::WriterBuilder::new().delimiter(separator).quote_style(style).from_writer(Vec::new());
        if has_title {
            writer.write_record(["Sales; May, 2026", "", ""]).unwrap();
        }
        writer.write_record(["Shop Name", "ZIP", "Price"]).unwrap();
        for Sale { shop_name, zip, price } in &sales {
            writer.write_record([shop_name, zip, &price.to_string().replace('.', if has_decimal_comma { "," } else { "." })]).unwrap();
        }
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap().replace('\n', line_end);
        let file = match encoding {
            0 => text.into_bytes(),
            1 => utf16(&text, u16::to_le_bytes),
            _ => text.replace("éé", "é").chars().map(|c| c as u8).collect(),
        };
        let expected = sales.into_iter().map(|Sale { shop_name, zip, price }| match encoding {
            2 => sale(&shop_name.replace("éé", "é"), &zip.replace("éé", "é"), price),
            _ => Sale { shop_name, zip, price },
        });
        prop_assert_eq!(Options::new().quote(b'"').rows_from(&file[..]).unwrap().collect::<Result<Vec<Sale>, _>>(), Ok(expected.collect()));
    }

    #[test]
    fn the_short_ways_to_a_number_agree_with_the_long_ones(digits in "-?[0-9]{1,20}(\\.[0-9]{0,4})?(e-?[0-9]{1,3})?") {
        // Owned text takes the long way, and text that is borrowed from the input the short one.
        let (short, long) = (format!("n={digits}"), format!("n={digits}%20"));
        prop_assert_eq!(BTreeMap::<String, i16>::from_form(&short), BTreeMap::from_form(&long));
        prop_assert_eq!(BTreeMap::<String, u64>::from_form(&short), BTreeMap::from_form(&long));
        prop_assert_eq!(BTreeMap::<String, f32>::from_form(&short), BTreeMap::from_form(&long));
        prop_assert_eq!(BTreeMap::<String, f64>::from_form(&short), BTreeMap::from_form(&long));
    }

    #[test]
    fn the_short_way_through_a_quoted_cell_agrees_with_the_long_one(name in text()) {
        // A space after the closing quote takes the long way.
        let read = |padding| rows::<Sale>(format!("{HEADER}\"{}\"{padding},1,1\n", name.replace('"', "\"\"")));
        prop_assert_eq!(read(""), read(" "));
    }

    #[test]
    fn one_broken_line_costs_no_other_row(junk in vec(select(&["\"", "x", ",", " ", "\"\""][..]), 1..8), at in 0..5_usize) {
        let mut lines = vec!["A,1,1"; 5];
        let junk = junk.concat();
        lines.insert(at, &junk);
        let read = outline(rows(format!("{HEADER}{}", lines.join("\n"))));
        prop_assert_eq!(read.iter().filter(|name| *name == "A").count(), 5);
    }
}

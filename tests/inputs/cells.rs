//! Markers for a missing value, booleans and blank groups, none of which changes a cell that reads as it is written.

use crate::support::*;
use pipewright::{Limits, files::Options, prelude::*};
use std::cell::Cell;

const MARKERS: [&str; 8] = ["NA", "n/a", "#N/A", "null", "\\N", "-", "–", "Na"];

#[test]
fn a_marker_is_missing_for_any_field_but_text() {
    assert_eq!(column::<Option<f64>>(Options::new(), &MARKERS), ["None"; 8]);
    assert_eq!(column::<Option<chrono::NaiveDate>>(Options::new(), &MARKERS), ["None"; 8]);
    assert_eq!(column::<Option<Vec<u8>>>(Options::new(), &MARKERS), ["None"; 8]);
    assert_eq!(column::<bool>(Options::new(), &MARKERS), ["v: is required"; 8]);
    assert_eq!(column::<Option<String>>(Options::new(), &["NA"]), ["Some(\"NA\")"]);
    assert_eq!(column::<Vec<String>>(Options::new(), &["NA"]), ["[\"NA\"]"]);
    assert_eq!(column::<Option<char>>(Options::new(), &["-", "NA"]), ["Some('-')", "None"]);
}

#[test]
fn a_new_spelling_applies_only_where_the_field_fails_without_it() {
    #[derive(Debug, Schema)]
    enum Region {
        #[serde(rename = "NA")]
        NorthAmerica,
    }
    #[derive(Debug, Schema)]
    #[serde(untagged)]
    #[allow(dead_code)]
    enum OrText {
        Number(f64),
        Flag(bool),
        Text(String),
    }
    #[derive(Debug, Schema)]
    #[serde(untagged)]
    #[allow(dead_code)]
    enum NoText {
        Number(f64),
        Flag(bool),
    }
    assert_eq!(column::<Option<Region>>(Options::new(), &["NA", "NULL"]), ["Some(NorthAmerica)", "None"]);
    let cells = ["1,5", "$5", "y", "NA"];
    assert_eq!(
        column::<OrText>(Options::new(), &cells),
        ["Number(1.5)", "Text(\"$5\")", "Text(\"y\")", "Text(\"NA\")"]
    );
    let expected = ["Some(Number(1.5))", "Some(Number(5.0))", "Some(Flag(true))", "None"];
    assert_eq!(column::<Option<NoText>>(Options::new(), &cells), expected);
}

#[test]
fn foreign_code_and_variants_get_the_new_spellings_too() {
    fn dollars<'de, D: serde::Deserializer<'de>>(cell: D) -> Result<u8, D::Error> {
        let text: String = serde::Deserialize::deserialize(cell)?;
        text.trim_start_matches('$').parse().map_err(serde::de::Error::custom)
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Foreign {
        #[rules(opaque)]
        a: Option<f64>,
        #[serde(deserialize_with = "dollars")]
        b: u8,
    }
    let read = rows::<Foreign>("a,b\nNA,$1\n(2),3\n1,€1\n");
    assert_eq!(read[..2], [Ok(Foreign { a: None, b: 1 }), Ok(Foreign { a: Some(-2.0), b: 3 })]);
    assert_eq!(rows::<Foreign>("a,b\n1,€1\n").into_iter().map(faults).collect::<Vec<_>>(), [["b:type"]]);

    #[derive(Debug, PartialEq, Schema)]
    #[serde(untagged)]
    enum Entry {
        Credit { paid_in: u8, note: String },
        Debit { paid_out: u8 },
    }
    let expected = [Ok(Entry::Credit { paid_in: 1, note: "$5".into() }), Ok(Entry::Debit { paid_out: 2 })];
    assert_eq!(rows("Paid in;Paid out;Note\n$1;-;$5\n-;$2;\n"), expected);
}

#[test]
fn a_row_s_rules_run_once_whatever_its_cells_need() {
    #[derive(Debug, Schema)]
    enum Size {
        Small,
    }
    #[derive(Debug, Schema)]
    #[rules(context = Cell<u8>)]
    #[allow(dead_code)]
    struct Counted {
        #[rules(assert(ctx.replace(ctx.get() + 1) < it))]
        id: u8,
        size: Option<Size>,
    }
    let runs = Cell::new(0);
    let read = Options::new().limits(Limits::new().with(&runs)).rows_from::<Counted>(&b"id,size\n$1,NA\n2,-\n"[..]);
    assert_eq!((read.unwrap().flatten().count(), runs.get()), (2, 2));
}

#[test]
fn stated_markers_are_missing_for_text_too() {
    let options = Options::new().missing(["?", "-999"]);
    assert_eq!(column::<Option<String>>(options, &["?", "NA", "??"]), ["None", "Some(\"NA\")", "Some(\"??\")"]);
    assert_eq!(column::<Option<i32>>(options, &["-999", "NA", "-99"]), ["None", "None", "Some(-99)"]);
    assert_eq!(column::<String>(options, &["?"]), ["v: is required"]);
    assert_eq!(column::<serde_json::Value>(options, &["?"]), ["Null"]);
}

#[test]
fn booleans_of_one_letter() {
    let read = column::<bool>(Options::new(), &["t", "F", "y", "N", "x"]);
    assert_eq!(read, ["true", "false", "true", "false", "v: must be true or false"]);
}

#[test]
fn a_formula_that_only_guards_text_is_that_text() {
    let cells = ["=\"007\"", "\"=\"\"007\"\"\"", "=\"\"", "=\"a\"&\"b\"", "=A1"];
    assert_eq!(
        column::<String>(Options::new(), &cells),
        ["\"007\"", "\"007\"", "\"\"", r#""=\"a\"&\"b\"""#, "\"=A1\""]
    );
    assert_eq!(column::<u64>(Options::new(), &["=\"4006381333931\""]), ["4006381333931"]);
}

#[test]
fn an_optional_struct_of_blank_cells_is_none_if_it_would_fail() {
    #[derive(Debug, PartialEq, Schema)]
    struct Address<T> {
        #[rules(min = 1)]
        city: String,
        zip: T,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Note {
        text: String,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Flat {
        name: String,
        #[serde(flatten)]
        address: Option<Address<String>>,
    }
    let read = shown(rows::<Named<Option<Address<u32>>>>("name,v.city,v.zip\na,,\nb,,NA\nc,Oslo,\n"));
    assert_eq!(read, ["None", "None", "v.zip: is required"]);
    assert_eq!(shown(rows::<Named<Option<Note>>>("name,v.text\na,\n")), ["Some(Note { text: \"\" })"]);
    let read = rows::<Flat>("name,city,zip\na,,\nb,,1\n");
    assert_eq!(read[0], Ok(Flat { name: "a".into(), address: None }));
    assert_eq!(placed(read[1].as_ref().unwrap_err()), "3:3 city:min");
}

#[test]
fn a_flattened_option_does_not_hide_an_ambiguous_cell() {
    #[derive(Debug, Schema)]
    #[allow(dead_code)]
    struct Flat {
        #[serde(flatten)]
        priced: Option<Named<f64>>,
    }
    assert_eq!(placed(rows::<Flat>("name;v\na;1,234\n")[0].as_ref().unwrap_err()), "2:3 v:type");
}

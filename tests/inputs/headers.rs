//! Finding a table's separator and header, and fitting the header to a type.

use crate::support::*;
use pipewright::{Limits, files::Options, prelude::*};
use std::collections::BTreeMap;

#[test]
fn every_separator_with_every_line_end() {
    for separator in [",", ";", "\t", "|", ", "] {
        for end in ["\n", "\r\n", "\r"] {
            assert_clean(CLEAN.replace(',', separator).replace('\n', end));
        }
    }
    assert_clean(CLEAN.trim_end());
    assert_clean(CLEAN.replacen('\n', "\r\n", 1));
}

#[test]
fn the_header_decides_the_separator_whatever_the_rows_hold() {
    assert_eq!(outline(rows("shop_name;zip;price\nA,B,C,D,E|F;1;1,5\n")), ["A,B,C,D,E|F"]);
}

#[test]
fn a_separator_that_is_declared_or_set() {
    let colons = CLEAN.replace(',', ":");
    assert_clean(format!("sep=:\r\n{colons}"));
    assert_clean(format!("\"sep=;\";;\n{}", CLEAN.replace(',', ";")));
    assert_eq!(outline(rows(format!("sep=,\n{HEADER}A,1,-1"))), ["3:5 price:min"]);
    assert_eq!(outline(rows_with(Options::new().separator(b':'), colons)), ["Café 1", "Shop 2"]);
    assert_eq!(faults(Options::new().separator(b'"').rows_from::<Sale>(CLEAN.as_bytes())), [":syntax"]);
}

#[test]
fn titles_and_empty_rows() {
    for title in
        ["Sales, May,\n\n", "Zip,007\nExported,today\n,,\n", "\"Sales\n", "Shop,,Money\n", "\n\n \n", "[Draft]\n"]
    {
        assert_clean(format!("{title}{CLEAN}"));
    }
    assert_clean(CLEAN.replace('\n', "\n\n,,\n  \n\"\",\"\"\n"));
}

#[test]
fn names_in_any_case_spacing_and_order() {
    for name in ["Shop Name", "SHOP_NAME", "shopName", " shop-name ", "Shop\u{a0}name", "\"Shop\nName\""] {
        assert_clean(CLEAN.replace("shop_name", name));
    }
    assert_clean(",price,Note,ZIP,shop name\n0,1.5,x,007,Café 1\n1,20,,010,Shop 2\n");
}

#[test]
fn a_missing_column_is_one_error() {
    assert_eq!(placed(&refusal::<Sale>("Title\nshop_name,zip\nA,1\nB,2\n")), "2:1 price:required");
    assert_eq!(placed(&refusal::<Sale>("A,1,1\n")), "1:1 shop_name:required, 1:1 zip:required, 1:1 price:required");
    assert_eq!(placed(&refusal::<Sale>("shop_name,zip,Price [EUR]\nA,1,1\n")), "1:1 price:required");
}

#[test]
fn a_duplicate_column_is_one_error() {
    assert_eq!(placed(&refusal::<Sale>("shop_name,zip,price,Price\nA,1,1,2\n")), "1:21 price:duplicate_field");
    assert_eq!(placed(&refusal::<BTreeMap<String, String>>("a,b,a\n1,2,3\n")), "1:5 a:duplicate_field");
    assert_eq!(outline(rows("shop_name,zip,price,Price [USD],,\nA,1,1,2,,\n")), ["A"]);
}

#[test]
fn a_file_with_no_header_is_refused_even_if_no_column_is_needed() {
    #[derive(Debug, Schema)]
    struct Loose {
        note: Option<String>,
    }
    assert!(refusal::<Loose>("a,b\n1,2\n").to_string().contains("no header"));
    assert!(refusal::<Sale>(" \r\n").to_string().contains("empty"));
    assert!(refusal::<Sale>(",,\n").iter().all(|error| error.code() == "required"));
    assert_eq!(placed(&refusal::<Sale>("\"shop_name,zip,price\nA,1,1\n")), "1:1 :syntax");
    assert_eq!(rows::<Sale>(HEADER), []);
}

#[test]
fn a_row_above_the_header_and_a_second_header_are_reported() {
    assert_eq!(
        outline(rows(format!("A,1,1\n{HEADER}B,1,1\n\u{feff}{HEADER}C,1,1"))),
        ["1:1 :syntax", "B", "4:1 :syntax", "C"]
    );
}

#[test]
fn a_bad_row_above_the_header_is_no_title() {
    assert_eq!(outline(rows(format!("A,1,-1\n{HEADER}B,1,1"))), ["1:1 :syntax", "B"]);
    let sorted = format!("Sales, May\nA,1,five\nB,1,1\nC,1\n{HEADER}T,1,1");
    assert_eq!(outline(rows(sorted)), ["2:1 :syntax", "3:1 :syntax", "4:1 :syntax", "T"]);
    assert_clean(format!("Sales, May, final\n{CLEAN}"));
    assert_clean(format!("Zip,007,Price,net\nFrom,May,To,June\n{CLEAN}"));
    assert_clean(format!("[2024] Sales\n{CLEAN}"));

    #[derive(Debug, Schema)]
    struct Reading {
        level: u8,
    }
    assert_eq!(
        rows::<Reading>("Tank\n7\nlevel\n8\n").into_iter().map(faults).collect::<Vec<_>>(),
        [vec![":syntax"], vec![]]
    );
}

#[test]
fn the_rows_under_an_earlier_and_narrower_header_are_reported() {
    let joined = format!("Sales, May\nshop_name,price\nA,1\nB,x\n{HEADER}C,1,1");
    assert_eq!(outline(rows(joined)), ["3:1 :syntax", "4:1 :syntax", "C"]);
}

#[test]
fn a_second_header_in_another_spelling_or_order_rules_the_rows_below_it() {
    let read = rows::<Sale>(format!("{HEADER}A,1,2\nZIP,Price,Shop Name\n3,4,B\nzip,5,zip\n"));
    assert_eq!(placed(read[1].as_ref().unwrap_err()), "3:1 :syntax");
    let sales: Vec<_> = read.into_iter().flatten().collect();
    assert_eq!(sales, [sale("A", "1", 2.0), sale("B", "3", 4.0), sale("zip", "zip", 5.0)]);
}

#[test]
fn columns_that_may_be_left_out_or_empty() {
    #[derive(Debug, PartialEq, Schema)]
    #[serde(deny_unknown_fields)]
    struct Contact {
        #[serde(rename = "No.", alias = "number")]
        id: u32,
        name: String,
        #[rules(email)]
        email: Option<String>,
        #[rules(default = "PT")]
        country: String,
        #[rules(required)]
        age: Option<u8>,
    }
    let blank = || Ok(Contact { id: 1, name: String::new(), email: None, country: "PT".into(), age: Some(2) });
    assert_eq!(rows("No.,name,email,country,age\n1,,,\"\",2\n"), [blank()]);
    assert_eq!(rows("Number,name,age\n1,,2\n"), [blank()]);
    assert_eq!(
        placed(rows::<Contact>("No.,name,age\n,A,\n")[0].as_ref().unwrap_err()),
        "2:1 No.:required, 2:4 age:required".replace("No.", "[\"No.\"]")
    );
    assert_eq!(placed(&refusal::<Contact>("No.,name,emial\n")), "1:10 emial:unknown_field, 1:1 age:required");
}

#[test]
fn nested_flattened_and_tagged_rows() {
    #[derive(Debug, PartialEq, Schema)]
    struct Address {
        post_code: u32,
    }
    #[derive(Debug, PartialEq, Schema)]
    #[serde(tag = "paid_by")]
    enum Payment {
        Cash,
        Card { last_digits: String },
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Row {
        address: Address,
        tags: Vec<String>,
        #[serde(flatten)]
        payment: Payment,
    }
    let file = "Address.Post Code,tags[0],tags[1],Paid By,Last Digits\n1,a,b,Card,0042\nx,a,b,Cash,\n";
    let read = rows::<Row>(file);
    let payment = Payment::Card { last_digits: "0042".into() };
    assert_eq!(read[0], Ok(Row { address: Address { post_code: 1 }, tags: vec!["a".into(), "b".into()], payment }));
    assert_eq!(placed(read[1].as_ref().unwrap_err()), "3:1 address.post_code:type");
    assert_eq!(placed(&refusal::<Row>("address.city,tags\n")), "1:1 address.post_code:required, 1:1 paid_by:required");
}

#[test]
fn a_map_takes_the_header_as_it_is_written() {
    let expected = || [Ok(BTreeMap::from([("No.".to_owned(), 1.5), ("a.b".to_owned(), 2.5)]))];
    assert_eq!(rows("Title;\nNo.;a.b\n1,5;2,5\n"), expected());
    assert_eq!(rows("Title\n\nNo.\ta.b\n1.5\t2.5\n"), expected());
    assert_eq!(rows::<serde_json::Value>("a,b\n007,\n"), [Ok(serde_json::json!({"a": "007", "b": ""}))]);
    let names = rows::<BTreeMap<String, String>>("name\nA\nB; C\nD\n");
    assert_eq!(names.into_iter().map(|row| row.unwrap()["name"].clone()).collect::<Vec<_>>(), ["A", "B; C", "D"]);
}

#[test]
fn a_column_whose_parser_accepts_anything_is_still_found() {
    fn lenient<'de, D: serde::Deserializer<'de>>(cell: D) -> Result<Option<u8>, D::Error> {
        Ok(serde::Deserialize::deserialize(cell).ok())
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Row {
        #[serde(deserialize_with = "lenient")]
        age: Option<u8>,
    }
    assert_eq!(rows("Title\nName,Age\nA,7\nB,n/a\n"), [Ok(Row { age: Some(7) }), Ok(Row { age: None })]);
}

#[test]
fn an_untagged_row_sees_every_column() {
    #[derive(Debug, PartialEq, Schema)]
    #[serde(untagged)]
    enum Row {
        Credit { paid_in: u8 },
        Debit { paid_out: u8 },
    }
    assert_eq!(rows("Paid in;Paid out\n1;\n;2\n"), [Ok(Row::Credit { paid_in: 1 }), Ok(Row::Debit { paid_out: 2 })]);
}

#[test]
fn rows_with_a_context() {
    #[derive(Debug, Schema)]
    #[rules(context = u8)]
    struct Seat {
        #[rules(assert(it <= *ctx))]
        row: u8,
    }
    let seats = Options::new().limits(Limits::new().with(&5)).rows_from::<Seat>(&b"row\n5\n6\n"[..]).unwrap();
    assert_eq!(seats.map(faults).collect::<Vec<_>>(), [vec![], vec!["row:assert"]]);
}

/// Each row of a table with no fields as JSON, or its errors.
fn values(file: &str) -> Vec<String> {
    let read = rows::<serde_json::Value>(file).into_iter();
    read.map(|row| row.map_or_else(|errors| placed(&errors), |row| row.to_string().replace('"', ""))).collect()
}

#[test]
fn with_no_fields_only_a_title_is_dropped_unreported() {
    assert_eq!(values("Sales, May\nid,name\n1,A\n"), ["{id:1,name:A}"]);
    assert_eq!(values("Population\nLand,2020,2021\nA,1,2\n"), ["{2020:1,2021:2,Land:A}"]);
    assert_eq!(values("Exported,today\na,b,c\n1,2,3\n"), ["1:1 :syntax", "{a:1,b:2,c:3}"]);
    assert_eq!(values("id,name\n1,A\n2,B,x\n3,C,y\n4,D,z\n")[..2], ["{id:1,name:A}", "3:1 :syntax"]);
    assert_eq!(values("a,b,c\n1,,\n2,,\n3,4,5\n")[0], "{a:1,b:,c:}");
}

#[test]
fn with_no_fields_the_separator_has_to_be_better_than_the_others() {
    assert_eq!(values("Item;Weight, kg\nBolt;0,5\n"), ["{Item:Bolt,Weight, kg:0,5}"]);
    assert_eq!(values("id,tags\n1,a|b|c\n2,d|e|f\n")[0], "{id:1,tags:a|b|c}");
    assert_eq!(values("price\n1,5\n2,25\n"), ["{price:1,5}", "{price:2,25}"]);
    assert_eq!(values("Weight, kg\n5\n6\n"), ["{Weight, kg:5}", "{Weight, kg:6}"]);
    for ambiguous in ["a,b;c\nx,y;z\n", "name\nBolt, small\nNut, large\n"] {
        assert!(refusal::<serde_json::Value>(ambiguous).to_string().contains("option `separator`"), "{ambiguous}");
    }
}

#[test]
fn a_column_that_no_field_reads_may_be_repeated() {
    assert_eq!(outline(rows("shop_name,Currency,zip,price,Currency\nA,EUR,1,1,EUR\n")), ["A"]);
}

#[test]
fn a_second_header_may_have_one_unknown_name() {
    let read = rows::<Sale>(format!("{HEADER}A,1,2\nprice,Note,zip,shop_name\n4,x,3,B\n"));
    assert_eq!(read.into_iter().flatten().collect::<Vec<_>>(), [sale("A", "1", 2.0), sale("B", "3", 4.0)]);
    let renamed = format!("{HEADER}A,1,2\nshop_name,zip,weight\nB,1,2\n{HEADER}C,1,2\n");
    assert_eq!(outline(rows(renamed)), ["A", "3:1 price:required", "4:1 price:required", "5:1 :syntax", "C"]);
    assert_read(shown(rows::<Named<u8>>("name,v\nname,1\nname,weight\na,2\n")), &["1", "!weight", "!weight"]);
}

#[test]
fn a_missing_column_names_the_nearest() {
    for (header, nearest) in [("#shop_name,zip,price", "#shop_name"), ("shop_name,zip,Note,Price [EUR]", "Price [EUR]")]
    {
        assert!(refusal::<Sale>(header).to_string().ends_with(&format!("the nearest is \"{nearest}\"")));
    }
    assert!(!refusal::<Sale>("Secret,1,2\n").to_string().contains("Secret"));
}

#[test]
fn a_column_is_a_part_only_of_a_field_that_takes_such_parts() {
    #[derive(Debug, PartialEq, Schema)]
    struct Address {
        city: String,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Row {
        id: u8,
        #[rules(opaque)]
        price: Option<f64>,
        home: Option<Address>,
    }
    #[derive(Debug, PartialEq, Schema)]
    #[serde(tag = "kind")]
    enum Delivery {
        Locker { to: u8 },
        Home { to: Address },
    }
    for column in ["price[EUR]", "price.note", "home[]"] {
        assert_eq!(rows(format!("id,{column}\n1,2\n")), [Ok(Row { id: 1, price: None, home: None })], "{column}");
    }
    assert_eq!(rows("kind,to.city\nHome,Oslo\n"), [Ok(Delivery::Home { to: Address { city: "Oslo".into() } })]);
}

#[test]
fn a_title_that_names_variants_fields_is_no_header() {
    #[derive(Debug, PartialEq, Schema)]
    #[serde(tag = "kind")]
    enum Payment {
        Card { card: u8 },
        Iban { iban: u8 },
    }
    assert_eq!(rows("Card,Iban\nkind,card\nCard,1\n"), [Ok(Payment::Card { card: 1 })]);
}

#[test]
fn a_column_that_only_rules_or_foreign_code_require_is_one_error() {
    #[derive(Debug, serde::Deserialize)]
    #[allow(dead_code)]
    struct Foreign {
        city: String,
    }
    #[derive(Debug, Schema)]
    #[allow(dead_code)]
    struct Row {
        id: u8,
        #[serde(default)]
        #[rules(required)]
        age: Option<u8>,
        #[rules(required(code = "need"))]
        note: Option<u8>,
        #[serde(flatten)]
        #[rules(opaque)]
        place: Foreign,
    }
    assert_eq!(placed(&refusal::<Row>("id\n1\n")), "1:1 city:required, 1:1 age:required");
    assert_eq!(faults(rows::<Row>("id,age,city\n1,2,Oslo\n").remove(0)), ["note:need"]);
}

#[test]
fn with_no_fields_a_header_is_not_taken_for_a_title() {
    assert_eq!(values("id, name\nA1,Ann\nA2,Bob\nA3,Cy\nA4,5\n")[0], "{id:A1,name:Ann}");
    assert_eq!(values("name,\nAnn,x\nBob,y\n")[0], "1:1 :syntax");
    assert_eq!(values("Account,Checking\n\nday,amount\n2024-01-01,5\n"), ["1:1 :syntax", "{amount:5,day:2024-01-01}"]);
    for one_column in ["tags\na|b\nc|d\n", "\"x\"\n\"r1\"\t1\n\"r2\"\t3\n"] {
        assert!(refusal::<serde_json::Value>(one_column).to_string().contains("option `separator`"), "{one_column}");
    }
}

#[test]
fn a_required_field_counts_for_more_than_optional_ones() {
    #[derive(Debug, Schema)]
    #[allow(dead_code)]
    struct Contact {
        name: String,
        email: Option<String>,
        phone: Option<String>,
    }
    assert_eq!(
        rows::<Contact>("name,prefers,fallback,note\nAnn,post,fax,a\nBob,email,phone,b\n")
            .into_iter()
            .flatten()
            .count(),
        2
    );
}

//! Cells, quotes and broken rows.

use crate::support::*;
use pipewright::files::Options;

fn under_header(rows_text: &str) -> Vec<String> {
    outline(rows(format!("{HEADER}{rows_text}")))
}

#[test]
fn a_bad_row_has_its_line_and_column_under_any_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let file = format!("{HEADER}\"A\nB\",1,1\n\né,2,-1\n\"C\nD\",3,x\nE,4,1\n").replace('\n', end);
        assert_eq!(outline(rows(file)), ["A\nB", "5:5 price:min", "7:6 price:type", "E"]);
    }
}

#[test]
fn quotes_keep_what_is_inside_them_and_bare_cells_are_trimmed() {
    let read =
        under_header("\" A, \"\"B\"\" \",1,1\n  \"C,D\" ,1,\"1\"\n E\u{a0},1,1\n5\" disk,1,1\n\"F\r\nG\",1,\"1\"");
    assert_eq!(read, [" A, \"B\" ", "C,D", "E", "5\" disk", "F\r\nG"]);
}

#[test]
fn a_short_or_long_row_is_reported() {
    assert_eq!(under_header("A,1\nB,1,1,5\nC,1,1\nD,1,1,\n"), ["2:1 :syntax", "3:1 :syntax", "C", "5:1 :syntax"]);
    let message = |text: &str| rows::<Sale>(format!("{HEADER}{text}")).remove(0).unwrap_err().to_string();
    assert_eq!(message("A\n"), "has 1 cell, but the header has 3");
    assert_eq!(message("\"A,1,1\nB,2\",2\n"), "has 2 cells from here to line 3, but the header has 3");
}

#[test]
fn a_separator_may_close_every_line_or_every_row_or_the_header() {
    assert_clean(CLEAN.replace('\n', ",\n"));
    assert_clean(CLEAN.replacen('\n', ",\n", 1));
    assert_clean(CLEAN.replace('\n', ",\n").replacen(",\n", "\n", 1));
}

#[test]
fn a_decimal_comma_that_splits_a_cell_is_not_taken_for_a_closing_separator() {
    assert_eq!(outline(rows("shop_name,zip,price,note\nA,1,1,5,\nB,1,2,\n")), ["2:1 :syntax", "B"]);
    assert_eq!(outline(rows("shop_name,zip,price,\nA,1,1,5,\nB,1,2,\n")), ["2:1 :syntax", "B"]);
}

#[test]
fn an_unclosed_quote_swallows_no_rows() {
    assert_eq!(under_header("\"A,1,1\nB,1,1\nC,1,1"), ["2:1 :syntax", "B", "C"]);
    assert_eq!(under_header("A,\"1,1\nB,1,1\n\"C\",1,1\n"), ["2:3 :syntax", "B", "C"]);
    assert_eq!(under_header("\"A\"x,1,1\nB,1,\"1"), ["2:1 :syntax", "3:5 :syntax"]);
    assert_eq!(under_header("A,1,\"\nB,1,\"\"\"\n"), ["2:1 :syntax"]);
}

#[test]
fn an_unclosed_quote_in_a_large_file_swallows_no_rows() {
    let file = format!("{HEADER}\"A,1,1\n{}", "B,1,1\n".repeat(30_000));
    let read = outline(rows_with(Options::new().max_record_bytes(1000), file));
    assert_eq!((read.len(), &*read[0]), (30_001, "2:1 :limit"));
    assert!(read[1..].iter().all(|name| name == "B"));
}

#[test]
fn a_record_over_the_limit_is_reported_and_the_rest_go_on() {
    let limited = Options::new().max_record_bytes(24);
    for long in ["x".repeat(21), "x".repeat(200_000), format!("\"{}\"", "x".repeat(200_000))] {
        let read = outline(rows_with(limited, format!("{HEADER}{},1,1\n{long},1,1\nB,1,-1\n", "x".repeat(20))));
        assert_eq!(read[1..], ["3:1 :limit", "4:5 price:min"]);
        assert_eq!(read[0].len(), 20);
    }
    let file = format!("{HEADER}{},1,1\n", "x".repeat(1 << 20));
    assert_eq!(outline(rows(&file)), ["2:1 :limit"]);
    assert!(rows_with::<Sale>(Options::new().max_record_bytes(2 << 20), &file)[0].is_ok());
    assert_eq!(faults(limited.rows_from::<Sale>(std::io::repeat(b'x'))), [":limit"]);
}

#[test]
fn a_footer_or_a_bad_row_among_closed_rows_costs_that_row_alone() {
    assert_eq!(under_header("A,1,1,\nB,1,2,\nEnd of statement\n"), ["A", "B", "4:1 :syntax"]);
    assert_eq!(under_header("A,x,1,\nB,1,\nC,x,1,\nD,x,1,5,\n"), ["A", "3:1 :syntax", "C", "5:1 :syntax"]);
    assert_eq!(outline(rows("shop_name;zip;price\nA;1;1;\nTotal;;x\n")), ["A", "3:8 price:type"]);
    let closed_header = "shop_name,zip,price,\nA,1,1\nB,1,1,5\nC,1,1\nEnd\n";
    assert_eq!(outline(rows(closed_header)), ["A", "3:1 :syntax", "C", "5:1 :syntax"]);
    let mostly_split = "shop_name,zip,price,note\nA,1,1,5,\nB,1,2,5,\nC,1,2,\n";
    assert_eq!(outline(rows(mostly_split)), ["2:1 :syntax", "3:1 :syntax", "C"]);
}

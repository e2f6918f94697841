//! The options for quotes, escapes, comments, short rows and tables with no header.

use crate::support::*;
use pipewright::files::Options;

fn names(options: Options, file: &str) -> Vec<String> {
    outline(rows_with(options, file))
}

#[test]
fn quotes_that_may_swallow_rows_take_an_option() {
    let file = "name\tv\na\t\"Great start\nb\tfine\nc\ta screen of 24\"\nd\tend\n";
    assert_read(
        shown(rows::<Named<String>>(file)),
        &["!on line 4, yet each of those lines looks like a row; the option `quote(None)`", "\"end\""],
    );
    assert_eq!(rows_with::<Named<String>>(Options::new().quote(None), file).into_iter().flatten().count(), 4);
    assert_eq!(rows_with::<Named<String>>(Options::new().quote(b'"'), file).into_iter().flatten().count(), 2);
    assert_eq!(
        names(Options::new().quote(Some(b'\'')), &format!("{HEADER}'A, ''B''',1,1\n\"C,1,1\n")),
        ["A, 'B'", "\"C"]
    );
}

#[test]
fn an_escape_works_in_quoted_and_bare_cells() {
    let file = format!("{HEADER}\"A \\\"B\\\" \\\\\",1,1\nC\\, D\\n\\é\\ ,1,1\nE\\\nF,1,1\n\\N,1,-1\n");
    assert_eq!(names(Options::new().escape(b'\\'), &file), ["A \"B\" \\", "C, D\né ", "E\nF", "6:6 price:min"]);
    assert_eq!(column::<Option<u8>>(Options::new().escape(b'\\'), &["\\N"]), ["None"]);
}

#[test]
fn comments_are_skipped_and_counted_as_lines() {
    let file = format!("# \"zip,price\n{HEADER}A,1,1\n#B,1,1\n\"C\n#D\",1,1\nE #1,1,-1\n# end");
    assert_eq!(names(Options::new().comment(b'#'), &file), ["A", "C\n#D", "7:8 price:min"]);
}

#[test]
fn a_short_row_s_last_cells_are_blank() {
    let read = rows_with::<Named<Option<u8>>>(Options::new().short_rows(), "name,v\na\nb,1\nc,1,2\n");
    assert_read(shown(read), &["None", "Some(1)", "!has 3 cells"]);
    assert_eq!(names(Options::new().short_rows(), &format!("{HEADER}A,1\n")), ["2:4 price:required"]);
}

#[test]
fn stated_columns_stand_for_a_header() {
    let options = Options::new().columns(["Shop Name", "", "zip", "price"]);
    assert_eq!(names(options, "A;x;1;1,5\nB;y;2;-1\n"), ["A", "2:7 price:min"]);
    assert_eq!(names(options.columns(vec!["zip".to_owned(), "price".into(), "shop_name".into()]), "[1],1,A"), ["A"]);
    assert_eq!(faults(options.columns(["zip", "price"]).rows_from::<Sale>(&b"1,1"[..])), ["shop_name:required"]);
}

#[test]
fn options_that_cannot_work_are_refused() {
    let long = ["x".repeat(5000)];
    for options in [
        Options::new().comment(b'"'),
        Options::new().escape(b'\n'),
        Options::new().quote(0xE9),
        Options::new().columns(&long),
        Options::new().missing(&long),
    ] {
        assert_eq!(faults(options.rows_from::<Sale>(CLEAN.as_bytes())), [":syntax"], "{options:?}");
    }
}

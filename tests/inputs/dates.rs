//! Dates and times in a table's cells.

use crate::support::*;
use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use pipewright::files::Options;

const AMBIGUOUS: &str = "!the option `day_first` or `month_first`";

#[test]
fn a_spelling_with_one_meaning_needs_no_option() {
    let cells = [
        "5 Mar 2024",
        "March 5, 2024",
        "05-MAR-2024",
        "05Mar2024",
        "Tue, March 5th 2024",
        "2024/3/5",
        "2024-03-05 00:00:00",
    ];
    assert_eq!(column::<NaiveDate>(Options::new(), &cells), ["2024-03-05"; 7]);
    assert_eq!(column::<jiff::civil::Date>(Options::new(), &cells), ["2024-03-05"; 7]);
    assert_eq!(column::<NaiveDate>(Options::new(), &["03/03/2024"]), ["2024-03-03"]);
}

#[test]
fn the_column_shows_the_order() {
    assert_read(column::<NaiveDate>(Options::new(), &["05.03.2024", "25.03.2024"]), &["2024-03-05", "2024-03-25"]);
    assert_read(column::<NaiveDate>(Options::new(), &["3/25/2024", "5/3/2024"]), &["2024-03-25", "2024-05-03"]);
    assert_read(column::<NaiveDate>(Options::new(), &["05/03/2024", "25 Mar 2024"]), &[AMBIGUOUS, "2024-03-25"]);
    let both = column::<NaiveDate>(Options::new(), &["25/03/2024", "05/03/2024", "03/25/2024"]);
    assert_read(both, &["2024-03-25", AMBIGUOUS, "2024-03-25"]);
    let other_column = rows::<std::collections::BTreeMap<String, NaiveDate>>("a,b\n25/03/2024,05/03/2024\n");
    assert_eq!(placed(other_column[0].as_ref().unwrap_err()), "2:12 b:type");
}

#[test]
fn after_the_sample_only_earlier_rows_count() {
    let cells = [vec!["01/01/2024"; 6000], vec!["05/03/2024", "25/03/2024", "05/03/2024"]].concat();
    assert_read(column::<NaiveDate>(Options::new(), &cells).split_off(6000), &[AMBIGUOUS, "2024-03-25", "2024-03-05"]);
}

#[test]
fn an_option_settles_the_order_and_refuses_the_other() {
    let cells = ["05/03/2024", "25/03/2024", "5 Mar 2024"];
    assert_read(column::<NaiveDate>(Options::new().day_first(), &cells), &["2024-03-05", "2024-03-25", "2024-03-05"]);
    assert_read(
        column::<NaiveDate>(Options::new().month_first(), &cells),
        &["2024-05-03", "!month first", "2024-03-05"],
    );
}

#[test]
fn what_is_no_date_is_not_repaired() {
    for cell in ["05/03/24", "05-03-24", "5 Mar 24", "24-03-05", "12/31/99"] {
        assert_read(column::<NaiveDate>(Options::new().day_first(), &[cell]), &["!four digits"]);
    }
    for cell in ["31/02/2024", "13/13/2024", "5 Ma 2024", "03/2024", "1/2/3/2024", "25/03/2024 14:30", "45356"] {
        assert_read(column::<NaiveDate>(Options::new(), &[cell]), &["!must be a date"]);
    }
}

#[test]
fn a_time_may_follow() {
    let cells = ["3/25/2024 2:30 PM", "25 Mar 2024, 14:30:00", "3/25/2024 12:05:01.5 am"];
    let expected = ["2024-03-25T14:30:00", "2024-03-25T14:30:00", "2024-03-25T00:05:01.500"];
    assert_eq!(column::<NaiveDateTime>(Options::new(), &cells), expected);
    assert_eq!(column::<NaiveDateTime>(Options::new(), &["2024-03-25 2:30 PM"]), expected[..1]);
    assert_eq!(column::<DateTime<Utc>>(Options::new(), &["25.03.2024 14:30 +01:00"]), ["2024-03-25T13:30:00Z"]);
    assert_read(
        column::<NaiveTime>(Options::new(), &["2:30 PM", "9:05", "13:00 PM"]),
        &["14:30:00", "09:05:00", "!time"],
    );
}

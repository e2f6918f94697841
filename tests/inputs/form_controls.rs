//! What browsers send for blank fields, checkboxes, menus and dates.

use crate::support::*;
use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime};
use pipewright::prelude::*;

#[test]
fn a_blank_field_does_not_satisfy_required() {
    #[derive(Debug, Schema)]
    struct Signup {
        #[rules(required)]
        name: Option<String>,
    }
    for form in ["name=", "name=+", "name"] {
        assert_eq!(faults(Signup::from_form(form)), ["name:required"], "{form}");
    }
    assert_eq!(Signup::from_json(r#"{"name": ""}"#).unwrap().name.as_deref(), Some(""));
}

#[test]
fn a_blank_optional_field_is_none_only_if_it_would_fail() {
    #[derive(Debug, PartialEq, Schema)]
    struct Profile {
        #[rules(email)]
        email: Option<String>,
        #[rules(max = 9)]
        note: Option<String>,
        #[rules(min = 8)]
        password: Option<String>,
        #[rules(same_as = password)]
        again: Option<String>,
    }
    let profile = Profile { email: None, note: Some(String::new()), password: None, again: None };
    assert_eq!(Profile::from_form("email=&note=&password=&again="), Ok(profile));
    assert_eq!(faults(Profile::from_form("email=x&note=")), ["email:email"]);
    assert_eq!(faults(Profile::from_json(r#"{"email": ""}"#)), ["email:email"]);
}

#[test]
fn a_blank_field_that_is_not_optional_fails_its_rule() {
    #[derive(Debug, Schema)]
    struct Contact {
        #[rules(email)]
        email: String,
        #[rules(assert(!it.is_empty(), code = "own"))]
        note: Option<String>,
    }
    assert_eq!(faults(Contact::from_form("email=&note=")), ["email:email", "note:own"]);
}

#[test]
fn blank_as_none_goes_on_a_field_or_on_all() {
    #[derive(Debug, PartialEq, Schema)]
    struct One {
        #[rules(blank_as_none)]
        a: Option<String>,
        b: Option<String>,
    }
    #[derive(Debug, PartialEq, Schema)]
    #[rules(blank_as_none)]
    struct All {
        a: Option<String>,
        b: String,
    }
    assert_eq!(One::from_form("a=+&b="), Ok(One { a: None, b: Some(String::new()) }));
    assert_eq!(One::from_form("a=x").unwrap().a.as_deref(), Some("x"));
    assert_eq!(All::from_form("a=&b="), Ok(All { a: None, b: String::new() }));
}

#[test]
fn a_checkbox_may_have_a_hidden_twin() {
    #[derive(Debug, Schema)]
    struct Consent {
        agreed: bool,
    }
    for form in ["agreed=0&agreed=1", "agreed=true&agreed=false", "agreed=off&agreed=on"] {
        assert!(Consent::from_form(form).unwrap().agreed, "{form}");
    }
    for form in ["agreed=1&agreed=1", "agreed=0&agreed=0", "agreed=0&agreed=1&agreed=0", "agreed=x&agreed=1"] {
        assert_eq!(faults(Consent::from_form(form)), ["agreed:duplicate_field"], "{form}");
    }
}

#[test]
fn a_key_that_nothing_reads_cannot_fail() {
    #[derive(Debug, Schema)]
    struct Search {
        q: String,
    }
    #[derive(Debug, Schema)]
    #[serde(deny_unknown_fields)]
    struct Strict {
        q: String,
    }
    let deep = format!("x{}=1", "[a]".repeat(500));
    for other in ["utm[][x]=1", "x=1&x[a]=2&x[]=3", "%E9=%E9", "x[=1", "=", &deep] {
        assert_eq!(Search::from_form(&format!("{other}&q=a")).unwrap().q, "a", "{other}");
        assert!(Strict::from_form(&format!("{other}&q=a")).is_err(), "{other}");
    }
    assert!(Search::from_form("q[][x]=1").is_err());
}

#[test]
fn split_makes_a_list_of_text_with_commas() {
    #[derive(Debug, PartialEq, Schema)]
    struct Post {
        #[rules(split, default, each(min = 2))]
        tags: Vec<String>,
        #[rules(split)]
        sizes: Option<Vec<f64>>,
        #[rules(default)]
        names: Vec<String>,
    }
    let post = Post::from_form("tags=ab,+cd&tags=ef&sizes=1.5,2&names=CN%3Da,DC%3Db").unwrap();
    assert_eq!((post.tags, post.sizes), (vec!["ab".into(), "cd".into(), "ef".into()], Some(vec![1.5, 2.0])));
    assert_eq!(post.names, ["CN=a,DC=b"]);
    assert_eq!(faults(Post::from_form("tags=ab,c&sizes=1,x")), ["tags[1]:min", "sizes[1]:type"]);
    assert_eq!(Post::from_json(r#"{"tags": ["a,b"]}"#).unwrap().tags, ["a,b"]);

    let read = rows::<Post>("tags;sizes\nab, cd;1,2\nab,c;\n");
    assert_eq!(read[0], Ok(Post { tags: vec!["ab".into(), "cd".into()], sizes: Some(vec![1.0, 2.0]), names: vec![] }));
    assert_eq!(placed(read[1].as_ref().unwrap_err()), "3:1 tags[1]:min");
}

#[test]
fn a_unit_variant_matches_in_any_case_that_names_one() {
    #[derive(Debug, PartialEq, Schema)]
    enum Unit {
        Bytes,
        #[serde(rename = "Mb")]
        Megabits,
        #[serde(rename = "MB")]
        Megabytes,
    }
    #[derive(Debug, Schema)]
    struct Size {
        unit: Unit,
    }
    let unit = |name| Size::from_pairs([("unit", name)]).ok().map(|size| size.unit);
    assert_eq!(
        ["BYTES", "Mb", "MB", "mb"].map(unit),
        [Some(Unit::Bytes), Some(Unit::Megabits), Some(Unit::Megabytes), None]
    );
    assert_eq!(faults(Size::from_json(r#"{"unit": "BYTES"}"#)), ["unit:variant"]);
}

#[test]
fn an_untagged_enum_prefers_what_matches_exactly() {
    #[derive(Debug, PartialEq, Schema)]
    enum Known {
        Auto,
    }
    #[derive(Debug, PartialEq, Schema)]
    #[serde(untagged)]
    enum Choice {
        Known(Known),
        Other(String),
    }
    assert_eq!(Vec::from_form("0=Auto&1=AUTO"), Ok(vec![Choice::Known(Known::Auto), Choice::Other("AUTO".into())]));
}

#[derive(Debug, Schema)]
struct At<T> {
    at: T,
}

#[test]
fn a_date_time_may_be_written_loosely_in_text_sources() {
    let local: NaiveDateTime = "2024-03-05T14:30:00".parse().unwrap();
    for text in ["2024-03-05T14:30", "2024-03-05 14:30", "2024-03-05 14:30:00"] {
        assert_eq!(At::from_pairs([("at", text)]).map(|read| read.at), Ok(local), "{text}");
        assert_eq!(At::<jiff::civil::DateTime>::from_pairs([("at", text)]).unwrap().at.hour(), 14, "{text}");
    }
    let zoned: DateTime<FixedOffset> = "2024-03-05T14:30:00+02:00".parse().unwrap();
    for text in ["2024-03-05 14:30:00+02", "2024-03-05T14:30+02:00", "2024-03-05 12:30 UTC"] {
        assert_eq!(At::from_pairs([("at", text)]).map(|read| read.at), Ok(zoned), "{text}");
    }
    assert_eq!(faults(At::<DateTime<FixedOffset>>::from_pairs([("at", "2024-03-05 14:30")])), ["at:type"]);
    assert_eq!(faults(At::<NaiveDateTime>::from_json(r#"{"at": "2024-03-05T14:30"}"#)), ["at:type"]);
}

#[test]
fn a_year_has_four_digits() {
    for text in ["05-03-24", "5-3-24", "024-03-05"] {
        assert_eq!(faults(At::<NaiveDate>::from_pairs([("at", text)])), ["at:type"], "{text}");
        assert_eq!(faults(NaiveDate::from_json(&format!("\"{text}\""))), [":type"], "{text}");
        assert_eq!(faults(NaiveDateTime::from_json(&format!("\"{text}T10:00:00\""))), [":type"], "{text}");
    }
    assert_eq!(NaiveDate::from_json(r#""0005-03-24""#).ok(), NaiveDate::from_ymd_opt(5, 3, 24));
}

#[test]
fn a_blank_field_that_fails_takes_no_default_and_needs_no_room() {
    #[derive(Debug, Schema)]
    struct Guest {
        #[rules(default = "guest", min = 1)]
        name: String,
        #[rules(default = Some("a@b.co".to_owned()), email)]
        email: Option<String>,
        #[rules(split, required)]
        tags: Option<Vec<String>>,
    }
    assert_eq!(faults(Guest::from_form("name=&tags=+&tags=")), ["name:min", "tags:required"]);
    let form: String = (0..7).map(|index| format!("{index}[email]=&{index}[tags]=a&")).collect();
    let guests: Vec<Guest> = pipewright::Limits::new().max_errors(1).from_form(&form).unwrap();
    assert!(guests.iter().all(|guest| guest.email.is_none()));
}

#[test]
fn an_offset_that_lost_its_plus_is_no_part_of_the_time() {
    assert_eq!(faults(At::<NaiveDateTime>::from_form("at=2024-03-05T10:30:00.5+0200")), ["at:type"]);
    assert_eq!(faults(At::<jiff::civil::DateTime>::from_form("at=2024-03-05T10+02")), ["at:type"]);
}

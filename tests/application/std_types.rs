//! The standard library's types as fields.

use crate::support::{NONE, faults};
use pipewright::{Parse, dynamic::Spec, prelude::*};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{json, value::RawValue};
use std::{
    cell::{Cell, RefCell},
    collections::{BinaryHeap, LinkedList},
    ffi::OsString,
    ops::{Range, RangeFrom, RangeInclusive, RangeTo},
    sync::{Arc, Mutex, RwLock},
    time::{Duration, SystemTime},
};

const INPUTS: &str = r#"null 1 300 "a" [] [1] [2,1] [1,2,3] [1,"x"] {} {"secs":1,"nanos":2} {"nanos":2000000000,"secs":1} {"secs":1}
    {"secs":18446744073709551615,"nanos":1000000000} {"secs":-1,"nanos":0} {"secs":1,"nanos":0,"x":1} {"secs":1,"secs":1,"nanos":0}
    {"secs_since_epoch":5,"nanos_since_epoch":6} {"secs_since_epoch":18446744073709551615,"nanos_since_epoch":0}
    {"start":1,"end":2} {"end":1,"start":2} {"start":1} {"end":1} {"start":1,"end":300} {"Unix":[97,255]} {"Other":[]} [1.50,{"a":1e2}]"#;

fn agrees<T: for<'de> Parse<'de> + DeserializeOwned + Serialize>() {
    let written = |value: T| serde_json::to_string(&value).unwrap();
    let (schema, mut accepted) = (jsonschema::validator_for(&T::json_schema()).unwrap(), 0);
    for text in INPUTS.split_whitespace() {
        let found = T::from_json(text).ok().map(written);
        assert_eq!(found, serde_json::from_str(text).ok().map(written), "{text} as {}", std::any::type_name::<T>());
        assert!(found.as_ref().is_none_or(|text| schema.is_valid(&text.parse().unwrap())));
        accepted += usize::from(found.is_some());
    }
    assert!(accepted > 0);
}

#[test]
fn each_is_read_as_serde_json_reads_it() {
    macro_rules! all { ($($type:ty),*) => { $(agrees::<$type>();)* } }
    all!(Duration, SystemTime, Range<u8>, RangeInclusive<u8>, RangeFrom<u8>, RangeTo<u8>, LinkedList<u8>);
    all!(
        Cell<u8>,
        RefCell<Vec<u8>>,
        Mutex<Option<u8>>,
        RwLock<String>,
        Box<Option<u8>>,
        Box<RawValue>,
        Vec<Box<RawValue>>
    );
    #[cfg(unix)]
    all!(OsString);
    assert_eq!(BinaryHeap::<u8>::from_json("[1, 3, 2]").unwrap().into_sorted_vec(), [1, 2, 3]);
}

#[test]
fn rules_see_through_them() {
    #[derive(Debug, PartialEq, Schema)]
    struct Small(#[rules(max = 5)] u8);

    #[derive(Debug, Schema)]
    struct All {
        #[rules(max = Duration::from_secs(60))]
        wait: Duration,
        range: RangeInclusive<Small>,
        #[rules(required, trim, min = 2, ascii)]
        boxed: Box<Option<String>>,
        #[rules(min = 2, multiple_of = 2)]
        cell: Cell<u8>,
        #[rules(trim, email)]
        text: RefCell<String>,
        #[rules(min = 3, unique, each(max = 5))]
        shared: Arc<Mutex<Vec<u8>>>,
        #[rules(each(lower, len = 1))]
        linked: RwLock<LinkedList<String>>,
        #[rules(coerce, trim, starts_with = "/")]
        path: OsString,
    }
    let bad = json!({"wait": [61, 0], "range": {"start": 1, "end": 6}, "boxed": "é ", "cell": 1, "text": "a", "shared": [6, 6], "linked": ["ab"], "path": "a"});
    let mut found = faults(All::from_value(&bad));
    found.sort();
    assert_eq!(
        found.join(" "),
        "boxed:ascii boxed:min cell:min cell:multiple_of linked[0]:len path:starts_with range.end:max shared:min shared:unique shared[0]:max shared[1]:max text:email wait:max"
    );
    let good = json!({"wait": [60, 0], "range": [1, 5], "boxed": "ab", "cell": 2, "text": " a@b.co", "shared": [1, 2, 3], "linked": ["A"], "path": " /a"});
    let mut all = All::from_value(&good).unwrap();
    assert_eq!(faults(all.validate()), NONE);
    (*all.boxed, all.wait) = (None, Duration::MAX);
    all.shared.lock().unwrap().push(9);
    assert_eq!(
        all.validate().unwrap_err().to_string(),
        "wait: must be at most 60s\nboxed: is required\nshared[3]: must be at most 5"
    );
    let _changing = all.text.borrow_mut();
    assert!(faults(all.validate()).contains(&"text:unavailable".into()));
}

#[test]
fn the_users_own_code_still_sees_the_box() {
    #[derive(Debug, Schema)]
    struct Note(#[rules(assert(it.is_some()))] Box<Option<u8>>);
    assert_eq!(faults(Note::from_json("null")), [":assert"]);
}

#[test]
fn a_number_beyond_its_type_is_held_to_the_tighter_bound() {
    #[derive(Debug, Schema)]
    struct Person {
        #[rules(min = 18, max = 120)]
        age: Option<u8>,
        #[rules(default, each(gt = 0, lt(10, message = "is no digit")))]
        digits: Vec<u8>,
        #[rules(default, max = 1000)]
        loose: u8,
    }
    let messages = |text| Person::from_json(text).unwrap_err().to_string();
    assert_eq!(messages(r#"{"age": 300, "loose": 300}"#), "age: must be at most 120\nloose: must be at most 255");
    assert_eq!(
        messages(r#"{"age": -1, "digits": [-1, 1e30]}"#),
        "age: must be at least 18\ndigits[0]: must be greater than 0\ndigits[1]: is no digit"
    );
    assert_eq!(messages(r#"{"age": "x"}"#), "age: must be an integer");
    assert_eq!(Person::from_form("age=300").unwrap_err().to_string(), "age: must be at most 120");
}

#[test]
#[allow(clippy::needless_borrows_for_generic_args, reason = "the borrows are what is tested")]
fn lists_can_be_lent() {
    let pairs = vec![("a".to_owned(), "1".to_owned())];
    assert_eq!(std::collections::BTreeMap::<String, u8>::from_pairs(&pairs).unwrap()["a"], 1);
    let (texts, numbers) =
        (Spec::any().one_of(&["a", "b"]).compile().unwrap(), Spec::any().one_of(&vec![1, 2]).compile().unwrap());
    assert!(texts.is_valid(&json!("a")) && numbers.is_valid(&json!(2)) && !numbers.is_valid(&json!(3)));
}

//! `from_form` and `from_pairs`.

use crate::support::*;
use pipewright::{Limits, prelude::*};
use serde_json::{Value, json};
use std::collections::BTreeMap;

#[derive(Debug, PartialEq, Schema)]
struct Item {
    #[rules(min = 1)]
    qty: u8,
}

#[derive(Debug, Default, PartialEq, Schema)]
#[serde(default)]
struct Cart {
    code: String,
    page: Option<u32>,
    gift: bool,
    tags: Vec<String>,
    items: Vec<Item>,
    first: Option<Item>,
    by_id: BTreeMap<String, u8>,
    #[serde(rename = "hub.mode")]
    mode: Option<String>,
}

#[test]
fn values_are_decoded_and_coerced_and_text_stays_text() {
    let expected = Cart { code: "007 é+".into(), page: Some(2), gift: true, ..Cart::default() };
    assert_eq!(Cart::from_form("?code=007+%C3%A9%2B&&page=+2&gift=on&other"), Ok(expected));
    assert_eq!(Cart::from_form("page=&gift=&code"), Ok(Cart::default()));
    assert_eq!(Cart::from_pairs([("code", "a+%20")]).unwrap().code, "a+%20");
}

#[test]
fn every_way_to_write_a_list() {
    for form in ["tags=a&page=1&tags=b", "tags[]=a&tags%5B%5D=b", "tags[1]=b&tags[0]=a", "tags.10=b&tags.9=a"] {
        assert_eq!(Cart::from_form(form).unwrap().tags, ["a", "b"], "{form}");
    }
    assert_eq!(Cart::from_form("tags=a,b").unwrap().tags, ["a,b"]);
    assert_eq!(Value::from_form("a[]=1&b=2&c=3&c=4"), Ok(json!({"a": ["1"], "b": "2", "c": ["3", "4"]})));
}

#[test]
fn keys_nest_and_a_map_keeps_its_keys_as_written() {
    let cart =
        Cart::from_form("items[0][qty]=1&first.qty=3&items[1].qty=2&by_id[7]=1&by_id[a.b]=2&by_id.007=3").unwrap();
    assert_eq!((cart.items, cart.first), (vec![Item { qty: 1 }, Item { qty: 2 }], Some(Item { qty: 3 })));
    assert_eq!(Vec::from_iter(cart.by_id.keys()), ["007", "7", "a.b"]);
    assert_eq!(BTreeMap::<u64, bool>::from_form("20=no&3=yes"), Ok(BTreeMap::from([(3, true), (20, false)])));
    assert_eq!(Value::from_form("a[=1&.b=2&c[d]e=3&f.=4"), Ok(json!({"a[": "1", ".b": "2", "c[d]e": "3", "f.": "4"})));
}

#[test]
fn a_field_whose_name_has_a_dot_is_not_nested() {
    assert_eq!(Cart::from_form("first.qty=1&hub.mode=subscribe").unwrap().mode.unwrap(), "subscribe");
}

#[test]
fn every_fault_has_its_column_and_the_index_that_was_written() {
    let errors = Cart::from_form("code=é&page=x&items[7].qty=0&items[3].n=1").unwrap_err();
    assert_eq!(placed(&errors), "1:13 page:type, 1:41 items[3].qty:required, 1:28 items[7].qty:min");
    assert_eq!(placed(&Item::from_pairs([("qty", "0")]).unwrap_err()), "- qty:min");
}

#[test]
fn a_key_given_twice_for_one_value_is_a_fault() {
    assert_eq!(
        faults(Cart::from_form("page=1&page=2&first=1&first.qty=1")),
        ["page:duplicate_field", "first:duplicate_field"]
    );
    assert_eq!(faults(BTreeMap::<String, String>::from_form("a=1&a=2")), ["a:duplicate_field"]);
    assert_eq!(faults(Cart::from_form("items[][qty]=1")), ["[\"items[][qty]\"]:syntax"]);
}

#[test]
fn escapes_that_are_not_utf8_are_never_replaced() {
    assert_eq!(faults(Cart::from_form("code=Caf%E9&page=x&other=%E9")), ["code:encoding", "page:type"]);
    assert_eq!(faults(Cart::from_form("by_id[%E9]=1")), ["[\"by_id[\u{fffd}]\"]:encoding"]);
    assert_eq!(Cart::from_form("code=%EF%BF%BD100%").unwrap().code, "\u{fffd}100%");
}

#[test]
fn a_large_index_allocates_nothing_large() {
    let read = || assert_eq!(Cart::from_form("tags[999999999]=x").unwrap().tags, ["x"]);
    assert!(allocation_counter::measure(read).bytes_total < 8 << 10);
    assert_eq!(faults(Cart::from_form("tags[99999999999999999999999]=x")), ["tags[0]:type"]);
}

#[test]
fn the_limits_are_those_of_json() {
    let nested = |levels: usize| format!("a{}=1", "[a]".repeat(levels - 1));
    assert!(Value::from_form(&nested(128)).is_ok());
    assert_eq!(faults(Value::from_form(&nested(129))), [":limit"]);
    assert_eq!(faults(Value::from_form(&nested(100_000))), [":limit"]);
    assert_eq!(faults(Limits::new().max_depth(1).from_form::<Value>("a=1&a=2")), [":limit"]);
    let many = faults(BTreeMap::<String, Vec<u8>>::from_form(&"a=x&".repeat(5_000)));
    assert_eq!((many.len(), &*many[1000]), (1001, ":limit"));
}

#[test]
fn borrowing_enums_and_contexts() {
    #[derive(Debug, PartialEq, Schema)]
    #[serde(tag = "by")]
    #[rules(context = u8)]
    enum Search<'a> {
        Name {
            text: &'a str,
        },
        Age {
            #[rules(assert(it >= *ctx))]
            years: u8,
        },
    }
    assert_eq!(Search::from_form_with("text=007&by=Name", &18), Ok(Search::Name { text: "007" }));
    assert_eq!(faults(Search::from_form_with("by=Age&years=7", &18)), ["years:assert"]);
    assert_eq!(Item::from_pairs_with(BTreeMap::from([("qty".to_owned(), "2")]), &()), Ok(Item { qty: 2 }));
}

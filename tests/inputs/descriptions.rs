//! What forms and tables learn of a type from its description.

use crate::support::*;
use pipewright::prelude::*;

#[derive(Debug, PartialEq, Schema)]
struct Address {
    city: String,
    zip: u32,
}

#[derive(Debug, PartialEq, Schema)]
#[serde(tag = "kind")]
enum Delivery {
    Post {
        to: Address,
    },
    Hook {
        #[serde(rename = "hub.url")]
        url: String,
    },
}

#[test]
fn a_value_that_is_not_utf8_is_no_list_of_bytes() {
    #[derive(Debug, Schema)]
    struct Upload {
        v: Vec<u32>,
    }
    assert_eq!(faults(Upload::from_form("v=%E9")), ["v[0]:encoding"]);
    assert_eq!(Upload::from_form("v=1&other=%E9").unwrap().v, [1]);
}

#[test]
fn the_fields_of_variants_are_known() {
    assert_eq!(Delivery::from_form("kind=Hook&hub.url=x"), Ok(Delivery::Hook { url: "x".into() }));
    let post = Delivery::Post { to: Address { city: "Oslo".into(), zip: 150 } };
    assert_eq!(rows::<Delivery>("Kind,To.City,To.Zip\nPost,Oslo,150\n"), [Ok(post)]);
    assert_eq!(placed(&refusal::<Delivery>("to.city,to.zip\nOslo,150\n")), "1:1 kind:required");
}

#[test]
fn a_header_is_held_against_nested_flattened_and_recursive_types() {
    #[derive(Debug, Schema)]
    struct Order {
        home: Address,
        stops: Vec<Address>,
        #[serde(flatten)]
        rest: Option<Box<Self>>,
        #[rules(required)]
        note: Option<String>,
        #[rules(skip)]
        extra: Option<Extra>,
    }
    #[derive(Debug, Schema)]
    struct Extra {
        a: u8,
        #[rules(required)]
        b: Option<u8>,
    }
    let errors = refusal::<Order>("home.city,stops[0].zip,extra.a\nOslo,1,2\n");
    assert_eq!(faults::<()>(Err(errors)), ["home.zip:required", "stops[0].city:required", "note:required"]);
}

#[test]
fn a_unit_in_brackets_is_no_part_of_a_field() {
    fn tenths<'de, D: serde::Deserializer<'de>>(input: D) -> Result<f64, D::Error> {
        <f64 as serde::Deserialize>::deserialize(input).map(|number| number / 10.0)
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Line {
        price: Option<f64>,
        #[serde(default, deserialize_with = "tenths")]
        discount: f64,
        name: String,
    }
    let read = rows::<Line>("name,Price [EUR],Discount [%]\na,1,2\n");
    assert_eq!(read, [Ok(Line { price: None, discount: 0.0, name: "a".into() })]);
}

//! Every form of rule, where the dependency is renamed and the edition is 2021.

#![deny(warnings, clippy::pedantic, clippy::nursery, rust_2018_idioms)]

use pw::prelude::*;
use std::collections::BTreeMap;

const MOST: u8 = 9;

fn known(name: &str) -> Result<(), Error> {
    name.starts_with('a').then_some(()).ok_or_else(|| Error::new("unknown"))
}

#[derive(Debug, Schema)]
#[rules(crate = pw, context = u8, assert(this.gen > 0))]
#[serde(bound = "")]
struct Form<'a, T> {
    #[rules(min = 1, max = MOST, multiple_of = 1, one_of = [1, 2], assert(it < *ctx, code = "small"))]
    gen: u8,
    #[rules(trim, email(strict), pattern = "^a", contains = '@', check = known)]
    name: &'a str,
    #[rules(default = "x", upper, truncate(3), pad_end(2), map(it + "!"), when(this.gen > 1, same_as = name))]
    note: String,
    #[rules(coerce, clamp(0, 1), round(1), finite, required)]
    ratio: Option<f64>,
    #[rules(default, keys(lower, len = 1), each(unique, each(gt = 0)))]
    lists: BTreeMap<String, Vec<i8>>,
    #[serde(flatten)]
    choice: Choice<T>,
}

#[derive(Debug, PartialEq, Schema)]
#[rules(crate = pw, deserialize)]
#[serde(tag = "kind", content = "of")]
enum Choice<T> {
    Nothing,
    One(#[rules(min = 1)] T),
    #[serde(untagged)]
    Wait {
        #[rules(opaque)]
        time: std::time::Duration,
    },
}

#[test]
fn the_derive_works() {
    let text = r#"{"gen": 1, "name": " a@b.c", "ratio": "2", "kind": "One", "of": 1}"#;
    let form = Form::<u8>::from_json_with(text, &5).unwrap();
    assert_eq!((form.name, form.note.as_str(), form.choice), ("a@b.c", "X !", Choice::One(1)));
    assert_eq!(Form::<u8>::from_json_with(text, &1).unwrap_err().to_string(), "gen: is not valid");
}

//! Each short way through JSON text against the long one.

use crate::{
    documents::{Mutator, rounds},
    support::faults,
};
use pipewright::{Limits, Parse, prelude::*};
use rand::{RngExt, SeedableRng, rngs::SmallRng, seq::SliceRandom};
use serde_json::Value;
use std::{collections::BTreeMap, fmt::Debug};

#[test]
fn floats_are_those_of_the_standard_library() {
    let rng = &mut SmallRng::seed_from_u64(1);
    for round in 0..rounds(60_000) {
        let digits = match round % 3 {
            0 => (rng.random::<u64>() >> rng.random_range(0..64)).to_string(),
            // Halfway between two floats, or next to that.
            1 => (((rng.random::<u64>() >> 10 | 1 << 53 | 1) << rng.random_range(0..10)) + rng.random_range(0..3) - 1)
                .to_string(),
            _ => (u128::from(rng.random::<u64>() >> 10 | 1 << 53 | 1) * 125).to_string(),
        };
        let decimals = if round % 3 == 2 { 3 } else { rng.random_range(0..24) };
        let padded = format!("{digits:0>width$}", width = decimals + 1);
        let (whole, fraction) = padded.split_at(padded.len() - decimals);
        let exponent = if rng.random_bool(0.3) { format!("e{}", rng.random_range(-30..30)) } else { String::new() };
        let text = format!(
            "{}{whole}{}{fraction}{exponent}",
            Mutator::pick(rng, &["", "-"]),
            if decimals > 0 { "." } else { "" }
        );
        // Digits are read eight at a time, but not at the very end.
        for padding in ["", "        "] {
            assert_eq!(
                f64::from_json(&format!("{text}{padding}")).map(f64::to_bits),
                Ok(text.parse::<f64>().unwrap().to_bits()),
                "{text}"
            );
        }
    }
}

#[derive(Debug, PartialEq, Schema)]
struct Wide {
    a: Option<u8>,
    #[serde(alias = "ba")]
    ab: Option<u8>,
    thirteen_long: Option<u8>,
    fourteen_bytes: Option<u8>,
    a_long_name_with_this_end: Option<u8>,
    a_long_name_with_that_end: Option<u8>,
    #[serde(rename = "é\"")]
    quoted: Option<u8>,
    #[serde(rename = "")]
    empty: Option<u8>,
}

#[derive(Debug, PartialEq, Schema)]
#[serde(deny_unknown_fields)]
struct Strict {
    a: u8,
}

#[derive(Debug, PartialEq, Schema)]
struct Flat {
    a: Option<u8>,
    #[serde(flatten)]
    rest: BTreeMap<String, Value>,
}

#[derive(Debug, PartialEq, Schema)]
struct Clash {
    t: Option<String>,
}

#[derive(Debug, PartialEq, Schema)]
#[serde(untagged)]
enum Either {
    Strict(Strict),
    Flat(Flat),
}

#[derive(Debug, PartialEq, Schema)]
#[serde(tag = "t")]
enum Internal {
    Unit,
    Fields { a: u8, ab: Option<Box<Internal>> },
    Wide(Wide),
    Strict(Strict),
    Flat(Flat),
    Clash(Clash),
    Either(Either),
    Any(Value),
}

const KEYS: &[&str] = &[
    "a",
    "a",
    "ab",
    "ba",
    "b",
    "t",
    "",
    "é\\\"",
    "thirteen_long",
    "thirteen_lon",
    "fourteen_bytes",
    "fourteen_bytez",
    "fourteen_bytes_",
    "a_long_name_with_this_end",
    "a_long_name_with_that_end",
    "a_long_name_with_some_end",
];
const VALUES: &[&str] = &[
    "1",
    "2",
    "300",
    "null",
    "\"Unit\"",
    "\"a\\n\"",
    "[1, [{\"a\": [[true]]}], -1.5e3]",
    "{\"t\":\"Unit\"}",
    "{ }",
    "[1,]",
    "01",
    "nul",
];
const TAGS: &[&str] = &["Unit", "Fields", "Wide", "Strict", "Flat", "Clash", "Either", "Any", "Other"];

/// A space before each colon keeps the reader off the short ways.
fn agrees<T: for<'de> Parse<'de> + Debug + PartialEq>(entries: &[(&str, String)], space: &str) -> bool {
    let read = |colon: &str| {
        let entries: Vec<_> =
            entries.iter().map(|(key, value)| format!("{space}\"{key}\"{colon}{space}{value}")).collect();
        let read = Vec::<T>::from_json(&format!("[{{{}{space}}}{:16}]", entries.join(","), ""));
        read.map_err(|errors| faults::<()>(Err(errors)))
    };
    let (short, long) = (read(":"), read(" :"));
    let is_broken = entries.iter().any(|(_, value)| serde_json::from_str::<Value>(value).is_err());
    // A repeated tag is also shown to a variant that takes every key, and what precedes a syntax error may differ.
    match (&short, &long) {
        (Err(short), Err(long)) if is_broken || entries.iter().filter(|(key, _)| *key == "t").count() > 1 => {
            let is_cause = |fault: &&String| fault.ends_with(if is_broken { ":syntax" } else { "t:duplicate_field" });
            assert_eq!(short.iter().find(is_cause), long.iter().find(is_cause), "{entries:?}");
        }
        _ => assert_eq!(short, long, "{entries:?}"),
    }
    short.is_ok()
}

#[test]
fn keys_and_tags_are_found_alike() {
    let (rng, mut accepted) = (&mut SmallRng::seed_from_u64(1), [0; 3]);
    for _ in 0..rounds(6000) {
        let values = &VALUES[..Mutator::pick(rng, &[2, 2, 9, VALUES.len()])];
        let mut entries: Vec<_> = (0..rng.random_range(0..5))
            .map(|_| (Mutator::pick(rng, KEYS), Mutator::pick(rng, values).to_owned()))
            .collect();
        let space = Mutator::pick(rng, &["", " ", "\n             ", "\r\n\t\t"]);
        accepted[0] += usize::from(agrees::<Wide>(&entries, space));
        accepted[1] += usize::from(agrees::<Strict>(&entries, space));
        entries.push(("t", format!("\"{}\"", Mutator::pick(rng, TAGS))));
        entries.shuffle(rng);
        accepted[2] += usize::from(agrees::<Internal>(&entries, space));
    }
    assert!(accepted.iter().all(|count| *count > 50), "{accepted:?}");
}

#[test]
fn content_is_read_alike_before_and_after_its_tag() {
    #[derive(Debug, PartialEq, Schema)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        Unit,
        Fields(u8, Option<u8>),
        Strict(Strict),
        Any(Value),
    }
    for (tag, content) in
        TAGS.iter().flat_map(|tag| VALUES[..9].iter().chain(&["[1, 2]", r#"{"a": 1}"#]).map(move |value| (tag, value)))
    {
        let read = |text: String| Adjacent::from_json(&text).map_err(|errors| faults::<()>(Err(errors)));
        assert_eq!(
            read(format!(r#"{{"t": "{tag}", "c": {content}}}"#)),
            read(format!(r#"{{"c": {content}, "t": "{tag}"}}"#))
        );
    }
}

#[test]
fn a_value_is_built_as_its_deserialize_builds_it() {
    #[derive(Schema)]
    struct Opaque(#[rules(opaque)] Value);
    let sample =
        serde_json::json!({"a": [0, -0.0, 1e3, -1, u64::MAX, i64::MIN, 0.1, 1e300], "b\n": {"": "é\"", "c": [[], {}]}});
    let mut mutator = Mutator::new(std::slice::from_ref(&sample));
    let mutated = (0..rounds(3000)).map(|_| {
        let text = mutator.spell(&sample);
        mutator.garble(&text)
    });
    for text in mutated.chain(["-0", "1e999", "18446744073709551616", r#"{"a": 1, "a": 2}"#].map(String::from)) {
        let limits = Limits::new().max_depth(2 + text.len() % 3);
        assert_eq!(
            format!("{:?}", limits.from_json::<Value>(&text)),
            format!("{:?}", limits.from_json::<Opaque>(&text).map(|read| read.0)),
            "{text}"
        );
    }
}

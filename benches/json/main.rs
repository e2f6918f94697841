//! `from_json` beside serde_json, on large documents with no rules.

mod catalogue;
mod events;
mod outline;
mod timeline;

use pipewright::{Parse, Schema};
use pipewright_benches::{Row, heading};
use serde::de::DeserializeOwned;
use serde_json::Value;

fn main() {
    heading("JSON documents");
    let outline = outline::generate();
    compare("an outline of floats", &outline, 1.25, outline::is_close::<outline::Polygon>);
    compare("the outline, in a tagged enum", &outline, 2.0, outline::is_close::<outline::Geometry>);
    compare("an indented catalogue", &catalogue::generate(), 1.5, is_same::<catalogue::Catalogue>);
    let timeline = timeline::generate();
    let indented = serde_json::to_string_pretty(&timeline).unwrap();
    compare("an API reply, a quarter read", &indented, 1.5, is_same::<timeline::Timeline>);
    compare("the API reply as a `Value`", &indented, 1.0, is_same::<Value>);

    heading("JSON documents, other inputs");
    let compact = serde_json::to_string(&timeline).unwrap();
    compare("the API reply, compact", &compact, 1.0, is_same::<timeline::Timeline>);
    compare("the API reply, escaped to ASCII", &in_ascii(&compact), 1.0, is_same::<timeline::Timeline>);
    compare("the escaped reply as a `Value`", &in_ascii(&compact), 1.0, is_same::<Value>);
    compare("the catalogue as a `Value`", &catalogue::generate(), 1.0, is_same::<Value>);
    compare("small events, tag first", &events::generate(true), 1.0, is_same::<Vec<events::Event>>);
    compare("small events, tag last", &events::generate(false), 1.0, is_same::<Vec<events::Event>>);
}

fn compare<T: DeserializeOwned + for<'de> Parse<'de>>(work: &str, text: &str, target: f64, agree: fn(T, T) -> bool) {
    let (theirs, ours) = (|| serde_json::from_str(text).unwrap(), || T::from_json(text).unwrap());
    Row { work, baseline: "serde_json", target }.compare_by(agree, theirs, ours);
}

fn is_same<T: PartialEq>(a: T, b: T) -> bool {
    a == b
}

/// As Python and PHP write JSON by default.
fn in_ascii(json: &str) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(b'/') => "\\/".to_owned(),
        Ok(byte @ ..0x80) => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.encode_utf16().map(escape).collect()
}

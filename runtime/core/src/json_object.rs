//! Builds a JSON object from its entries.

use alloc::string::String;
use serde_json::{Map, Value};

/// As `collect`, which compiles a whole sort for each iterator that it is called on.
pub fn json_object(entries: impl IntoIterator<Item = (impl Into<String>, impl Into<Value>)>) -> Map<String, Value> {
    let mut object = Map::new();
    for (key, value) in entries {
        object.insert(key.into(), value.into());
    }
    object
}

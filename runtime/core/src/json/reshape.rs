//! Makes a new value from one or two others.

use super::{
    access::{child, make_child, take},
    path::{PathError, parse},
};
use crate::json_object::json_object;
use alloc::vec::Vec;
use serde_json::{Map, Value};

/// Only what is at `paths`, each still at its path: array items before a picked one are `null`. A path that leads
/// nowhere is skipped.
///
/// ```
/// # use {pipewright::json, serde_json::json};
/// let user = json!({"id": 7, "home": {"city": "Oslo", "zip": "0150"}});
/// assert_eq!(json::pick(&user, ["home.city", "age"])?, json!({"home": {"city": "Oslo"}}));
/// # Ok::<(), json::PathError>(())
/// ```
///
/// # Errors
/// If a path is misspelled.
pub fn pick(value: &Value, paths: impl IntoIterator<Item: AsRef<str>>) -> Result<Value, PathError> {
    let mut picked = match value {
        Value::Object(_) => Value::Object(Map::new()),
        Value::Array(_) => Value::Array(Vec::new()),
        _ => Value::Null,
    };
    for path in paths {
        let steps = parse(path.as_ref())?;
        if let Some(found) = steps.iter().try_fold(value, child) {
            steps.iter().fold(&mut picked, make_child).clone_from(found);
        }
    }
    Ok(picked)
}

/// All but what is at `paths`. Every index counts in the array as it was.
///
/// ```
/// # use {pipewright::json, serde_json::json};
/// let user = json!({"password": "x", "roles": ["a", "b", "c"]});
/// assert_eq!(json::omit(&user, ["password", "roles[0]", "roles[1]"])?, json!({"roles": ["c"]}));
/// # Ok::<(), json::PathError>(())
/// ```
///
/// # Errors
/// If a path is misspelled.
pub fn omit(value: &Value, paths: impl IntoIterator<Item: AsRef<str>>) -> Result<Value, PathError> {
    let paths: Vec<_> = paths.into_iter().collect();
    let mut places = paths.iter().map(|path| parse(path.as_ref())).collect::<Result<Vec<_>, _>>()?;
    places.sort_unstable();
    places.dedup();
    let mut rest = value.clone();
    // Last first, so that no removal moves what another one names.
    for steps in places.iter().rev() {
        take(&mut rest, steps);
    }
    Ok(rest)
}

/// `base` with `changes` laid over it. Objects merge key by key, at any depth; anything else, `null` and arrays too,
/// replaces what was there.
///
/// ```
/// # use {pipewright::json, serde_json::json};
/// let defaults = json!({"server": {"port": 80, "hosts": ["a"]}});
/// let merged = json::merge(&defaults, &json!({"server": {"hosts": ["b"]}}));
/// assert_eq!(merged, json!({"server": {"port": 80, "hosts": ["b"]}}));
/// ```
#[must_use = "this gives the merged value, and changes neither argument"]
pub fn merge(base: &Value, changes: &Value) -> Value {
    let (Value::Object(base), Value::Object(changes)) = (base, changes) else { return changes.clone() };
    let kept = base.iter().map(|(key, old)| (key, changes.get(key).map_or_else(|| old.clone(), |new| merge(old, new))));
    let added = changes.iter().filter(|(key, _)| !base.contains_key(*key)).map(|(key, new)| (key, new.clone()));
    json_object(kept.chain(added).map(|(key, value)| (key.clone(), value))).into()
}

/// The same arrays and objects, with `f` of every other value in them.
///
/// ```
/// # use {pipewright::json, serde_json::json};
/// let shape = json::map_leaves(&json!({"a": [1, "x"], "b": {}}), |leaf| leaf.is_number());
/// assert_eq!(shape, json!({"a": [true, false], "b": {}}));
/// ```
#[must_use = "this gives the new value, and does not change the argument"]
pub fn map_leaves<'a, R: Into<Value>>(value: &'a Value, mut f: impl FnMut(&'a Value) -> R) -> Value {
    fn visit<'a>(value: &'a Value, f: &mut impl FnMut(&'a Value) -> Value) -> Value {
        match value {
            Value::Array(items) => items.iter().map(|item| visit(item, f)).collect(),
            Value::Object(fields) => fields.iter().map(|(key, field)| (key.clone(), visit(field, f))).collect(),
            leaf => f(leaf),
        }
    }

    visit(value, &mut |leaf| f(leaf).into())
}

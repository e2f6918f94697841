//! Reads, sets and removes the value at one path.

use super::path::{Cause, MOST_NEW_LEVELS, PathError, Step, Steps, parse};
use alloc::vec;
use core::mem;
use serde_json::{Map, Value};

/// The value at `path`, if there is one. A misspelled path finds nothing, and [`check_path`](super::check_path) says
/// what is wrong with it.
///
/// ```
/// # use {pipewright::json, serde_json::json};
/// let shop = json!({"prices": {"a.b": [3, 4]}});
/// assert_eq!(json::get(&shop, r#"prices["a.b"][1]"#), Some(&json!(4)));
/// assert_eq!(json::get(&shop, "prices.a.b"), None);
/// ```
pub fn get<'a>(value: &'a Value, path: &str) -> Option<&'a Value> {
    Steps::new(path).try_fold(value, |value, step| child(value, &step.ok()?))
}

/// Sets the value at `path` in place, and gives the one that was there.
///
/// Objects and arrays are made on the way where there is nothing or `null`. An index equal to the length appends.
///
/// ```
/// # use {pipewright::json, serde_json::json};
/// let mut team = json!({});
/// json::put(&mut team, "users[0].name", "Ann")?;
/// assert_eq!(team, json!({"users": [{"name": "Ann"}]}));
/// # Ok::<(), json::PathError>(())
/// ```
///
/// # Errors
/// If the path is misspelled, leads through a value of another kind, would leave a gap in an array, or would make
/// more than 128 new levels. Then nothing is changed.
pub fn put(value: &mut Value, path: &str, new: impl Into<Value>) -> Result<Option<Value>, PathError> {
    let steps = parse(path)?;
    let was_there = check_room(value, &steps).map_err(|(index, cause)| {
        let mut before = Steps::new(path);
        before.by_ref().take(index).for_each(drop);
        before.error(cause)
    })?;
    let old = mem::replace(steps.iter().fold(value, make_child), new.into());
    Ok(was_there.then_some(old))
}

/// Takes out the value at `path`, if there is one. Later items of an array move up, and the root becomes `null`.
///
/// ```
/// # use {pipewright::json, serde_json::json};
/// let mut post = json!({"tags": ["a", "b"]});
/// assert_eq!(json::remove(&mut post, "tags[0]")?, Some(json!("a")));
/// assert_eq!(post, json!({"tags": ["b"]}));
/// # Ok::<(), json::PathError>(())
/// ```
///
/// # Errors
/// If the path is misspelled.
pub fn remove(value: &mut Value, path: &str) -> Result<Option<Value>, PathError> {
    Ok(take(value, &parse(path)?))
}

pub(super) fn take(value: &mut Value, steps: &[Step<'_>]) -> Option<Value> {
    let Some((last, way)) = steps.split_last() else { return Some(value.take()) };
    let parent = way.iter().try_fold(value, child_mut)?;
    let taken = child_mut(parent, last)?.take();
    match (parent, last) {
        // `Map::remove` reorders the keys under serde_json's `preserve_order`.
        (Value::Object(fields), Step::Key(key)) => fields.retain(|name, _| name != key),
        (Value::Array(items), Step::Index(index)) => drop(items.remove(*index)),
        _ => {}
    }
    Some(taken)
}

pub(super) fn child<'a>(value: &'a Value, step: &Step<'_>) -> Option<&'a Value> {
    match step {
        Step::Key(key) => value.get(&**key),
        Step::Index(index) => value.get(index),
    }
}

fn child_mut<'a>(value: &'a mut Value, step: &Step<'_>) -> Option<&'a mut Value> {
    match step {
        Step::Key(key) => value.get_mut(&**key),
        Step::Index(index) => value.get_mut(index),
    }
}

/// The child at `step`, made if it is missing. A value that cannot have that child is replaced by one that can.
pub(super) fn make_child<'a>(value: &'a mut Value, step: &Step<'_>) -> &'a mut Value {
    match (value, step) {
        (Value::Object(fields), Step::Key(key)) => fields.entry(&**key).or_insert(Value::Null),
        (Value::Array(items), &Step::Index(index)) => {
            items.resize(items.len().max(index + 1), Value::Null);
            &mut items[index]
        }
        (other, _) => {
            *other = if matches!(step, Step::Key(_)) { Value::Object(Map::new()) } else { Value::Array(vec![]) };
            make_child(other, step)
        }
    }
}

/// Whether there is a value at `steps` already, or else which step cannot be taken without a loss.
fn check_room(root: &Value, steps: &[Step<'_>]) -> Result<bool, (usize, Cause)> {
    let (mut reached, mut new_levels) = (Some(root), 0);
    for (position, step) in steps.iter().enumerate() {
        let value = reached.unwrap_or(&Value::Null);
        let length = value.as_array().map_or(0, |items| items.len());
        new_levels += usize::from(value.is_null());
        let cause = match (step, value) {
            _ if new_levels > MOST_NEW_LEVELS => Cause::TooDeep,
            (Step::Index(index), Value::Array(_) | Value::Null) if *index > length => Cause::Gap { length },
            (Step::Index(_), Value::Array(_)) | (Step::Key(_), Value::Object(_)) | (_, Value::Null) => {
                reached = child(value, step);
                continue;
            }
            (Step::Index(_), _) => Cause::Mismatch { wanted: "an array", found: kind(value) },
            (Step::Key(_), _) => Cause::Mismatch { wanted: "an object", found: kind(value) },
        };
        return Err((position, cause));
    }
    Ok(reached.is_some())
}

fn kind(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "a boolean",
        Value::Number(_) => "a number",
        Value::String(_) => "a string",
        Value::Array(_) => "an array",
        Value::Object(_) => "an object",
    }
}

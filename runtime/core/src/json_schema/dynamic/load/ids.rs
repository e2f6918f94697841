//! Drops the ids that are no base URI, such as a title or a generator's `#/properties/name`.

use super::Loaded;
use crate::json_schema::dynamic::error::SchemaError;
use alloc::{borrow::Cow, collections::BTreeSet};
use referencing::{Draft, uri};
use serde_json::Value;

const MOST_IDS: usize = 10_000;
/// For the ids on the way to a schema together, since relative ones add up.
const LONGEST_URI: usize = 4096;

struct Search {
    draft: Draft,
    count: usize,
    unusable: BTreeSet<*const Value>,
}

pub fn without_unusable_ids(document: &Value, draft: Draft) -> Loaded<Cow<'_, Value>> {
    let mut search = Search { draft, count: 0, unusable: BTreeSet::new() };
    search.visit(document, LONGEST_URI)?;
    Ok(if search.unusable.is_empty() { Cow::Borrowed(document) } else { Cow::Owned(search.copy(document)) })
}

impl Search {
    fn visit(&mut self, value: &Value, mut room: usize) -> Loaded<()> {
        let Value::Object(entries) = value else {
            return value.as_array().into_iter().flatten().try_for_each(|item| self.visit(item, room));
        };
        if let Some(written @ Value::String(id)) = entries.get(self.draft.id_keyword()) {
            match id.starts_with('#') {
                // There it names an anchor.
                true if self.draft <= Draft::Draft7 => {}
                false if uri::from_str(id).is_ok() => {
                    self.count += 1;
                    let too_large = || {
                        SchemaError::new(format!(
                            "the schema has more than {MOST_IDS} ids, or one of more than {LONGEST_URI} bytes"
                        ))
                    };
                    room = room.checked_sub(id.len()).filter(|_| self.count <= MOST_IDS).ok_or_else(too_large)?;
                }
                _ => _ = self.unusable.insert(written),
            }
        }
        let mut schemas =
            entries.iter().filter(|(key, _)| !matches!(key.as_str(), "const" | "default" | "enum" | "examples"));
        schemas.try_for_each(|(_, inner)| self.visit(inner, room))
    }

    fn copy(&self, value: &Value) -> Value {
        let is_kept = |value: *const Value| !self.unusable.contains(&value);
        match value {
            Value::Array(items) => items.iter().map(|item| self.copy(item)).collect(),
            Value::Object(entries) => {
                entries.iter().filter(|(_, item)| is_kept(*item)).map(|(key, item)| (key, self.copy(item))).collect()
            }
            other => other.clone(),
        }
    }
}

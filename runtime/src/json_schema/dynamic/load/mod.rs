//! Builds the graph of a JSON Schema. It works through a list, so no chain of references deepens the stack.

mod extension;
mod keywords;
mod link;

pub use extension::Closure;
pub use keywords::read_check;

use super::{
    error::{SchemaError, excerpt},
    node::{Graph, Id, Node},
    patterns::Patterns,
    values::weight,
};
use crate::json_schema::types::Types;
use alloc::collections::BTreeMap;
use core::ptr;
use serde_json::Value;

/// In levels of JSON. An object's field takes two.
pub const DEEPEST: usize = 256;
const HEAVIEST: usize = 1_000_000;
const MOST_SUBSCHEMAS: usize = 100_000;
/// A schema that is only a `$ref` gets no node, unless more than this many follow each other.
const MOST_SKIPPED_REFERENCES: usize = 8;

type Loaded<T> = Result<T, SchemaError>;

struct Loader<'a> {
    document: &'a Value,
    closures: &'a [Closure],
    patterns: Patterns,
    /// Each node's schema.
    sources: Vec<&'a Value>,
    ids: BTreeMap<*const Value, Id>,
    shared: Vec<Id>,
}

pub fn graph(document: &Value, closures: &[Closure], patterns: Patterns) -> Loaded<Graph> {
    match weight(document, DEEPEST) {
        None => return Err(too_deep()),
        Some(0..=HEAVIEST) => {}
        Some(_) => {
            return Err(SchemaError::new(format!("the schema is too large: it has more than {HEAVIEST} values")));
        }
    }
    let (sources, ids, shared) = Default::default();
    let mut loader = Loader { document, closures, patterns, sources, ids, shared };
    let root = loader.subschema(document)?;
    let mut nodes = Vec::new();
    while let Some(&source) = loader.sources.get(nodes.len()) {
        nodes.push(loader.node(source).map_err(|error| located(error, source, document))?);
    }
    loader.shared.iter().for_each(|id| nodes[*id].is_shared = true);
    link::link(nodes, root).map_err(|(id, error)| located(error, loader.sources[id], document))
}

pub fn too_deep() -> SchemaError {
    SchemaError::new(format!("the schema is nested more than {DEEPEST} levels deep"))
}

/// Puts the way from `within` to `source` before the error's pointer.
fn located(error: SchemaError, source: &Value, within: &Value) -> SchemaError {
    fn segments_up(source: &Value, within: &Value) -> Option<Vec<String>> {
        let through = |step: &dyn ToString, inner: &Value| {
            let mut steps = segments_up(source, inner)?;
            steps.push(step.to_string());
            Some(steps)
        };
        match within {
            _ if ptr::eq(source, within) => Some(Vec::new()),
            Value::Array(items) => items.iter().enumerate().find_map(|(index, item)| through(&index, item)),
            Value::Object(entries) => entries.iter().find_map(|(key, item)| through(key, item)),
            _ => None,
        }
    }
    segments_up(source, within).into_iter().flatten().fold(error, |error, step| error.under(&step))
}

fn must_be(keyword: &str, expected: &str) -> SchemaError {
    SchemaError::new(format!("`{keyword}` must be {expected}"))
}

impl<'a> Loader<'a> {
    /// The id of a schema, whose node is built later.
    fn subschema(&mut self, mut schema: &'a Value) -> Loaded<Id> {
        if !schema.is_object() && !schema.is_boolean() {
            return Err(SchemaError::new("a schema must be an object, true or false"));
        }
        let written = schema;
        for _ in 0..MOST_SKIPPED_REFERENCES {
            let Some(target) = only_reference(schema).and_then(|path| self.target(path).ok()) else { break };
            schema = target;
        }
        let next = self.sources.len();
        let id = *self.ids.entry(schema).or_insert(next);
        self.sources.extend((id == next).then_some(schema));
        self.shared.extend((!ptr::eq(written, schema)).then_some(id));
        if id >= MOST_SUBSCHEMAS {
            return Err(SchemaError::new(format!(
                "the schema is too large: it has more than {MOST_SUBSCHEMAS} subschemas"
            )));
        }
        Ok(id)
    }

    fn reference(&mut self, path: &Value) -> Loaded<Id> {
        let id = self.subschema(self.target(path.as_str().ok_or_else(|| must_be("$ref", "text"))?)?)?;
        self.shared.push(id);
        Ok(id)
    }

    fn target(&self, path: &str) -> Loaded<&'a Value> {
        let refused = |why: &str| SchemaError::new(format!("the `$ref` {} {why}", excerpt(path)));
        let pointer =
            path.strip_prefix('#').and_then(|rest| percent_encoding::percent_decode_str(rest).decode_utf8().ok());
        let Some(pointer) = pointer.filter(|pointer| pointer.is_empty() || pointer.starts_with('/')) else {
            return Err(refused(
                "is not supported: only a `#` pointer into the same schema is, and nothing is fetched",
            ));
        };
        let mut target = self.document;
        for step in pointer.split('/').skip(1) {
            target = target.pointer(&format!("/{step}")).ok_or_else(|| refused("points at nothing"))?;
            if target["$id"].is_string() {
                return Err(refused("passes an `$id`, which is supported only at the root"));
            }
        }
        if target.is_object() || target.is_boolean() { Ok(target) } else { Err(refused("does not point at a schema")) }
    }

    fn node(&mut self, source: &'a Value) -> Loaded<Node> {
        let mut node = Node { types: if source == false { Types::NONE } else { Types::ANY }, ..Node::default() };
        for (keyword, value) in source.as_object().into_iter().flatten() {
            self.keyword(&mut node, source, keyword, value).map_err(|error| error.under(keyword))?;
        }
        Ok(node)
    }
}

fn only_reference(schema: &Value) -> Option<&str> {
    let is_bare =
        schema.as_object()?.keys().all(|keyword| matches!(keyword.as_str(), "$ref" | "description" | "title"));
    schema["$ref"].as_str().filter(|_| is_bare)
}

//! Builds the graph of a JSON Schema. It works through a list, so no chain of references deepens the stack.

mod checks;
mod extension;
mod ids;
mod keywords;
mod link;
mod resources;
mod scopes;
mod switch;

pub use checks::read_check;
pub use extension::Closure;
pub use resources::{Draft, Settings};

use super::{
    error::{SchemaError, excerpt},
    node::{Graph, Id, Node},
    patterns::Patterns,
    values::weight,
};
use crate::json_schema::types::Types;
use alloc::collections::BTreeSet;
use core::ptr;
use hashbrown::HashMap;
use resources::Library;
use scopes::{Scopes, Source};
use serde_json::Value;

/// In levels of JSON. An object's field takes two.
pub const DEEPEST: usize = 256;
const HEAVIEST: usize = 1_000_000;
const MOST_SUBSCHEMAS: usize = 100_000;
/// A schema that is only a `$ref` gets no node, unless more than this many follow each other.
const MOST_SKIPPED_REFERENCES: usize = 8;

type Loaded<T> = Result<T, SchemaError>;

struct Builder<'a> {
    scopes: Scopes<'a>,
    closures: &'a [Closure],
    patterns: Patterns,
    /// The schema whose node is being built.
    source: Source<'a>,
    /// Each node's schema.
    sources: Vec<Source<'a>>,
    ids: HashMap<(*const Value, usize), Id, foldhash::fast::RandomState>,
    shared: Vec<Id>,
    ignored_formats: BTreeSet<&'a str>,
}

pub fn graph(document: &Value, settings: &Settings, closures: &[Closure], patterns: &Patterns) -> Loaded<Graph> {
    check_size(document)?;
    let draft = settings.draft_of(document);
    let library = Library::new(settings, draft);
    let document = &*ids::without_unusable_ids(document, draft)?;
    loop {
        let wanted = library.wanted();
        let registry = library.index(document, draft, &wanted)?;
        let built = build(Scopes::new(&registry, &library, document, draft)?, closures, patterns.clone());
        if built.is_ok() || library.wanted() == wanted {
            return built;
        }
    }
}

fn build<'a>((scopes, source): (Scopes<'a>, Source<'a>), closures: &'a [Closure], patterns: Patterns) -> Loaded<Graph> {
    let document = source.schema;
    let (sources, ids, shared, ignored_formats) = Default::default();
    let mut builder = Builder { scopes, closures, patterns, source, sources, ids, shared, ignored_formats };
    let root = builder.id_of(source)?;
    let mut nodes = Vec::new();
    while let Some(&source) = builder.sources.get(nodes.len()) {
        nodes.push(builder.node(source).map_err(|error| builder.located(error, source, document))?);
    }
    builder.shared.iter().for_each(|id| nodes[*id].is_shared = true);
    let graph = link::link(nodes, root).map_err(|(id, error)| builder.located(error, builder.sources[id], document))?;
    Ok(Graph { ignored_formats: builder.ignored_formats.into_iter().map(String::from).collect(), ..graph })
}

fn check_size(document: &Value) -> Loaded<()> {
    match weight(document, DEEPEST) {
        None => Err(too_deep()),
        Some(0..=HEAVIEST) => Ok(()),
        Some(_) => Err(SchemaError::new(format!("the schema is too large: it has more than {HEAVIEST} values"))),
    }
}

pub fn too_deep() -> SchemaError {
    SchemaError::new(format!("the schema is nested more than {DEEPEST} levels deep"))
}

/// The way from `within` to `source`, last step first.
fn steps_up(source: &Value, within: &Value) -> Option<Vec<String>> {
    let through = |step: &dyn ToString, inner: &Value| {
        let mut steps = steps_up(source, inner)?;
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

fn must_be(keyword: &str, expected: &str) -> SchemaError {
    SchemaError::new(format!("`{keyword}` must be {expected}"))
}

impl<'a> Builder<'a> {
    /// Puts the way to `source` before the error's pointer, and names its resource unless that is `document`.
    fn located(&self, mut error: SchemaError, source: Source, document: &Value) -> SchemaError {
        let steps = steps_up(source.schema, document).or_else(|| {
            let (uri, resource) = self.scopes.resource_of(source)?;
            error.name_resource(uri);
            steps_up(source.schema, resource)
        });
        steps.into_iter().flatten().fold(error, |error, step| error.under(&step))
    }

    /// The id of a schema inside the one being built.
    fn subschema(&mut self, schema: &'a Value) -> Loaded<Id> {
        let source = self.scopes.child(self.source, schema)?;
        self.id_of(source)
    }

    /// The id of a schema, whose node is built later.
    fn id_of(&mut self, written: Source<'a>) -> Loaded<Id> {
        if !written.schema.is_object() && !written.schema.is_boolean() {
            return Err(SchemaError::new("a schema must be an object, true or false"));
        }
        let mut source = written;
        for _ in 0..MOST_SKIPPED_REFERENCES {
            let reference = self.only_reference(source);
            let Some(target) = reference.and_then(|path| self.scopes.target(source, path).ok()) else { break };
            source = target;
        }
        let next = self.sources.len();
        let id = *self.ids.entry((source.schema, source.scope)).or_insert(next);
        self.sources.extend((id == next).then_some(source));
        self.shared.extend((id != next || !ptr::eq(written.schema, source.schema)).then_some(id));
        if id >= MOST_SUBSCHEMAS {
            return Err(SchemaError::new(format!(
                "the schema is too large: it has more than {MOST_SUBSCHEMAS} subschemas"
            )));
        }
        Ok(id)
    }

    fn only_reference(&self, source: Source<'a>) -> Option<&'a str> {
        let (reference, draft) = (source.schema.get("$ref")?.as_str()?, self.scopes.dialect(source).draft);
        let is_bare = source
            .schema
            .as_object()?
            .keys()
            .all(|keyword| matches!(keyword.as_str(), "$ref" | "description" | "title"));
        (ignores_siblings(draft) || is_bare).then_some(reference)
    }

    /// The id of what `$ref`, `$dynamicRef` or `$recursiveRef` points at.
    fn reference(&mut self, keyword: &str, value: &'a Value) -> Loaded<Id> {
        let path = keywords::text(keyword, value)?;
        let target = match keyword {
            "$ref" => self.scopes.target(self.source, path),
            _ => self.scopes.dynamic_target(self.source, path, keyword == "$recursiveRef"),
        };
        let refused = |why| SchemaError::new(format!("the `{keyword}` {} {why}", excerpt(path)));
        let id = self.id_of(target.map_err(refused)?)?;
        self.shared.push(id);
        Ok(id)
    }

    fn node(&mut self, source: Source<'a>) -> Loaded<Node> {
        let (schema, dialect) = (source.schema, self.scopes.dialect(source));
        self.source = source;
        self.scopes.charge(source)?;
        let mut node = Node { types: if schema == false { Types::NONE } else { Types::ANY }, ..Node::default() };
        let is_reference = ignores_siblings(dialect.draft) && schema.get("$ref").is_some();
        for (keyword, value) in schema.as_object().into_iter().flatten() {
            if !is_reference || keyword == "$ref" {
                self.keyword(&mut node, dialect, keyword, value).map_err(|error| error.under(keyword))?;
            }
        }
        Ok(node)
    }
}

/// Whether the keywords beside a `$ref` mean nothing.
fn ignores_siblings(draft: referencing::Draft) -> bool {
    draft <= referencing::Draft::Draft7
}

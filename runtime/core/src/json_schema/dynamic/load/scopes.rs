//! Follows references. All that depends on where a schema stands, and on the way there, is its scope.
//!
//! A schema gets one node for each scope that it is reached in, so dynamic references are settled while loading.

use super::{
    Loaded,
    resources::{Library, absence, address_of, excerpt_of, without_fragment},
};
use crate::json_schema::dynamic::{
    error::{SchemaError, excerpt},
    values::weight,
};
use alloc::{collections::BTreeMap, sync::Arc};
use hashbrown::HashMap;
use referencing::{Draft, Registry, Resolver, Uri, Vocabulary, uri};
use serde_json::Value;

/// Each way through resources with dynamic anchors may make a new one.
const MOST_SCOPES: usize = 10_000;
/// For what is copied into each dynamic scope: its anchors, and the values of the schemas that it reaches.
const MOST_COPIED: usize = 10_000_000;
const ANCHOR_WEIGHT: usize = 4;
/// The name under which `$recursiveAnchor` is kept among the dynamic anchors.
const RECURSIVE: &str = "";

/// A schema, and the index of its scope.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub schema: &'a Value,
    pub scope: usize,
}

/// Which keywords have a meaning.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dialect {
    pub draft: Draft,
    pub has_applicators: bool,
    pub has_unevaluated: bool,
    pub has_validation: bool,
    pub asserts_formats: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Scope<'a> {
    base: Arc<Uri<String>>,
    dialect: Dialect,
    /// The outermost resource on the way here that has each dynamic anchor.
    anchors: BTreeMap<&'a str, Arc<Uri<String>>>,
}

pub struct Scopes<'a> {
    registry: &'a Registry<'a>,
    library: &'a Library,
    copied: usize,
    list: Vec<(Scope<'a>, Resolver<'a>)>,
    indexes: HashMap<Scope<'a>, usize, foldhash::fast::RandomState>,
    targets: HashMap<(usize, &'a str), Source<'a>, foldhash::fast::RandomState>,
}

impl<'a> Scopes<'a> {
    /// Also gives the document as a source.
    pub fn new(
        registry: &'a Registry<'a>,
        library: &'a Library,
        document: &'a Value,
        draft: Draft,
    ) -> Loaded<(Self, Source<'a>)> {
        let mut scopes =
            Self { registry, library, copied: 0, list: Vec::new(), indexes: <_>::default(), targets: <_>::default() };
        let resolver = registry.resolver(uri::from_str(address_of(document, draft)).map_err(invalid)?);
        let base = resolver.in_subresource(draft.create_resource_ref(document)).map_err(invalid)?.base_uri();
        let scope = scopes.enter(base, Some(document), draft, None)?;
        Ok((scopes, Source { schema: document, scope }))
    }

    pub fn dialect(&self, source: Source) -> Dialect {
        self.list[source.scope].0.dialect
    }

    /// Counts the node of a schema that other scopes may reach too.
    pub fn charge(&mut self, source: Source) -> Loaded<()> {
        if !self.list[source.scope].0.anchors.is_empty() {
            self.copied += weight(source.schema, usize::MAX).unwrap_or(0);
        }
        self.check_growth()
    }

    fn check_growth(&self) -> Loaded<()> {
        let is_within = self.list.len() <= MOST_SCOPES && self.copied <= MOST_COPIED;
        is_within
            .then_some(())
            .ok_or_else(|| SchemaError::new("the schema is too large: it has too many resources and dynamic scopes"))
    }

    /// The URI and the content of the resource that `source` is in.
    pub fn resource_of(&self, source: Source) -> Option<(&str, &'a Value)> {
        let (scope, resolver) = &self.list[source.scope];
        Some((scope.base.as_str(), resolver.lookup("#").ok()?.contents()))
    }

    /// `schema`, which stands inside `parent`.
    pub fn child(&mut self, parent: Source<'a>, schema: &'a Value) -> Loaded<Source<'a>> {
        let (scope, resolver) = &self.list[parent.scope];
        let resource = scope.dialect.draft.detect(schema).create_resource_ref(schema);
        if resource.id().is_none() {
            return Ok(Source { schema, scope: parent.scope });
        }
        let (base, draft) = (resolver.in_subresource(resource).map_err(invalid)?.base_uri(), scope.dialect.draft);
        Ok(Source { schema, scope: self.enter(base, Some(schema), draft, Some(parent.scope))? })
    }

    /// The scope of the resource at `base`. It has `draft` unless it names another.
    fn enter(
        &mut self,
        base: Arc<Uri<String>>,
        root: Option<&Value>,
        draft: Draft,
        outer: Option<usize>,
    ) -> Loaded<usize> {
        let resolver = self.registry.resolver((*base).clone());
        let root = root.or_else(|| Some(resolver.lookup("#").ok()?.contents())).unwrap_or(&Value::Null);
        let outer = outer.map(|outer| &self.list[outer].0);
        let dialect = match (root.get("$schema"), outer) {
            (None, Some(outer)) if outer.dialect.draft == draft => outer.dialect,
            _ => self.dialect_of(root, draft, &resolver)?,
        };
        let mut anchors = outer.map(|outer| outer.anchors.clone()).unwrap_or_default();
        let mut bind = |name| _ = anchors.entry(name).or_insert_with(|| Arc::clone(&base));
        resolver.for_each_dynamic_anchor(&base, &mut bind);
        if dialect.draft == Draft::Draft201909 && root["$recursiveAnchor"] == true {
            bind(RECURSIVE);
        }
        self.copied += ANCHOR_WEIGHT * anchors.len();
        let (scope, next) = (Scope { base, dialect, anchors }, self.list.len());
        self.check_growth()?;
        let index = *self.indexes.entry(scope.clone()).or_insert(next);
        self.list.extend((index == next).then_some((scope, resolver)));
        Ok(index)
    }

    fn dialect_of(&self, root: &Value, draft: Draft, resolver: &Resolver) -> Loaded<Dialect> {
        let settings = &self.library.settings;
        let meta = root.get("$schema").map(|meta| super::keywords::text("$schema", meta)).transpose();
        let meta = meta.map_err(|error| error.under("$schema"))?;
        let draft = if meta.is_some() || draft == Draft::Unknown { settings.draft_of(root) } else { draft };
        let asserts_formats = !settings.ignores_formats;
        let all =
            Dialect { draft, has_applicators: true, has_unevaluated: true, has_validation: true, asserts_formats };
        let Some(meta) = meta.filter(|meta| Draft::from_schema_uri(meta) == Draft::Unknown) else { return Ok(all) };
        let refused = |why: String| SchemaError::new(format!("the `$schema` {why}")).under("$schema");
        let declared = resolver.lookup(meta).ok().filter(|_| self.library.absence_of(without_fragment(meta)).is_none());
        let declared = declared.ok_or_else(|| {
            refused(format!("is none of the drafts 4, 6, 7, 2019-09 and 2020-12, and so {}", absence(meta)))
        })?;
        let Some(declared) = declared.contents()["$vocabulary"].as_object() else { return Ok(all) };
        let vocabularies: Vec<_> =
            declared.iter().map(|(uri, is_required)| (uri.parse().ok(), uri, is_required)).collect();
        let is_unknown = |vocabulary: &Option<_>| matches!(vocabulary, None | Some(Vocabulary::Custom(_)));
        if let Some((_, uri, _)) =
            vocabularies.iter().find(|(known, _, is_required)| is_unknown(known) && **is_required == true)
        {
            return Err(refused(format!("requires the vocabulary {}, which is not supported", excerpt(uri))));
        }
        let has = |wanted: Vocabulary| vocabularies.iter().any(|(known, ..)| known.as_ref() == Some(&wanted));
        Ok(Dialect {
            draft,
            has_applicators: has(Vocabulary::Applicator),
            has_unevaluated: has(if draft == Draft::Draft201909 {
                Vocabulary::Applicator
            } else {
                Vocabulary::Unevaluated
            }),
            has_validation: has(Vocabulary::Validation),
            asserts_formats: asserts_formats || has(Vocabulary::FormatAssertion),
        })
    }

    /// What `reference` points at. The error is the end of a sentence about it.
    pub fn target(&mut self, from: Source<'a>, reference: &'a str) -> Result<Source<'a>, String> {
        if let Some(known) = self.targets.get(&(from.scope, reference)) {
            return Ok(*known);
        }
        let target = self.look_up(from, reference)?;
        self.targets.insert((from.scope, reference), target);
        Ok(target)
    }

    /// As [`target`](Self::target), for `$dynamicRef` or, if `is_recursive`, for `$recursiveRef`.
    pub fn dynamic_target(
        &mut self,
        from: Source<'a>,
        reference: &'a str,
        is_recursive: bool,
    ) -> Result<Source<'a>, String> {
        let target = self.target(from, reference)?;
        let name = match reference.split_once('#') {
            _ if is_recursive => (target.schema["$recursiveAnchor"] == true).then_some(RECURSIVE),
            Some((_, name)) if target.schema["$dynamicAnchor"] == name => Some(name),
            _ => None,
        };
        match name.and_then(|name| Some((name, self.list[from.scope].0.anchors.get(name)?))) {
            Some((name, outermost)) => self.look_up(from, &format!("{outermost}#{name}")),
            None => Ok(target),
        }
    }

    fn look_up(&mut self, from: Source<'a>, reference: &str) -> Result<Source<'a>, String> {
        let (scope, resolver) = &self.list[from.scope];
        if !reference.starts_with('#')
            && let Ok(uri) = resolver.resolve_uri(&(*scope.base).borrow(), without_fragment(reference))
            && let Some(absence) = self.library.absence_of(uri.as_str())
        {
            return Err(absence);
        }
        let (schema, resolver, draft) = resolver
            .lookup(reference)
            .map_err(|error| match error {
                referencing::Error::Unretrievable { uri, .. } => {
                    self.library.want(&uri);
                    absence(&uri)
                }
                referencing::Error::InvalidUri(_) => format!("is not valid: {}", excerpt_of(&error)),
                _ => "points at nothing".to_owned(),
            })?
            .into_inner();
        if !schema.is_object() && !schema.is_boolean() {
            return Err("does not point at a schema".to_owned());
        }
        let base = resolver.base_uri();
        if base == scope.base {
            return Ok(Source { schema, scope: from.scope });
        }
        let scope = self.enter(base, None, draft, Some(from.scope));
        Ok(Source { schema, scope: scope.map_err(|error| format!("cannot be followed: {}", error.message()))? })
    }
}

fn invalid(error: referencing::Error) -> SchemaError {
    SchemaError::new(format!("the schema's `$id` is not valid: {}", excerpt_of(&error)))
}

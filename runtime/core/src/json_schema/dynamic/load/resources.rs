//! The documents that a schema can refer to.

use super::{Loaded, check_size, ids::without_unusable_ids};
use crate::json_schema::dynamic::error::{SchemaError, excerpt};
use alloc::{collections::BTreeSet, sync::Arc};
use referencing::{Registry, Retrieve, SPECIFICATIONS, Uri, uri};
use serde_json::{Value, json};
use std::sync::{Mutex, PoisonError};

/// The base URI of a schema that has none.
const NO_BASE: &str = "json-schema:///";

/// A draft of JSON Schema, for [`Loader::draft`](crate::dynamic::Loader::draft).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Draft {
    /// Draft 4.
    Draft4,
    /// Draft 6.
    Draft6,
    /// Draft 7.
    Draft7,
    /// Draft 2019-09.
    Draft2019,
    /// Draft 2020-12.
    #[default]
    Draft2020,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub draft: Draft,
    /// Each with the URI that it was given under. A later one replaces an earlier one.
    pub resources: Arc<Vec<(String, Arc<Value>)>>,
    pub ignores_formats: bool,
}

impl Settings {
    /// The draft of `document`, through any meta-schemas of the user's own.
    pub fn draft_of(&self, document: &Value) -> referencing::Draft {
        let meta_of = |schema: &&Value| {
            let meta = schema["$schema"]
                .as_str()
                .filter(|meta| referencing::Draft::from_schema_uri(meta) == referencing::Draft::Unknown)?;
            self.find(&uri::from_str(without_fragment(meta)).ok()?)
        };
        let chain = core::iter::successors(Some(document), meta_of).take(self.resources.len() + 1);
        let mut named = chain.filter_map(|schema| schema["$schema"].as_str()).map(referencing::Draft::from_schema_uri);
        named.find(|draft| *draft != referencing::Draft::Unknown).unwrap_or(match self.draft {
            Draft::Draft4 => referencing::Draft::Draft4,
            Draft::Draft6 => referencing::Draft::Draft6,
            Draft::Draft7 => referencing::Draft::Draft7,
            Draft::Draft2019 => referencing::Draft::Draft201909,
            Draft::Draft2020 => referencing::Draft::Draft202012,
        })
    }

    fn find(&self, wanted: &Uri<String>) -> Option<&Value> {
        let is_wanted = |name: &str| uri::from_str(without_fragment(name)).is_ok_and(|uri| uri == *wanted);
        let has_id = |schema: &Value| ["$id", "id"].iter().filter_map(|key| schema[key].as_str()).any(is_wanted);
        let latest_first = || self.resources.iter().rev();
        let named = latest_first().find(|(name, _)| is_wanted(name));
        named.or_else(|| latest_first().find(|(_, schema)| has_id(schema))).map(|(_, schema)| &**schema)
    }
}

/// The URI that the schema being loaded counts as coming from. In the older drafts a `$ref` hides the id beside it.
pub fn address_of(document: &Value, draft: referencing::Draft) -> &str {
    let is_hidden = draft <= referencing::Draft::Draft7 && document.get("$ref").is_some();
    let id = document[draft.id_keyword()].as_str().map(without_fragment);
    id.filter(|id| is_hidden && !id.is_empty()).unwrap_or(NO_BASE)
}

pub fn without_fragment(uri: &str) -> &str {
    uri.split_once('#').map_or(uri, |(document, _)| document)
}

/// Hands resources to the registry, which asks for all that are mentioned, whether or not they are ever reached.
pub struct Library {
    pub settings: Settings,
    /// These have been answered with an empty schema. They are an error once they are reached.
    missing: Mutex<BTreeSet<String>>,
    /// These have been reached, by a way on which the registry does not look for references.
    wanted: Mutex<BTreeSet<String>>,
    /// That of the schema that is being loaded.
    draft: referencing::Draft,
}

impl Library {
    pub fn new(settings: &Settings, draft: referencing::Draft) -> Arc<Self> {
        Arc::new(Self { settings: settings.clone(), missing: Mutex::default(), wanted: Mutex::default(), draft })
    }

    /// Notes a resource that the registry lacks, for the next [`index`](Self::index).
    pub fn want(&self, uri: &str) {
        if uri::from_str(uri).is_ok_and(|uri| self.settings.find(&uri).is_some()) {
            self.wanted.lock().unwrap_or_else(PoisonError::into_inner).insert(uri.to_owned());
        }
    }

    /// A schema that mentions each resource that is wanted.
    pub fn wanted(&self) -> Value {
        let wanted = self.wanted.lock().unwrap_or_else(PoisonError::into_inner);
        json!({"allOf": wanted.iter().map(|uri| json!({"$ref": uri})).collect::<Value>()})
    }

    pub fn index<'a>(
        self: &Arc<Self>,
        document: &'a Value,
        draft: referencing::Draft,
        wanted: &'a Value,
    ) -> Loaded<Registry<'a>> {
        let builder = Registry::new().draft(draft).retriever(Arc::clone(self) as Arc<dyn Retrieve>);
        builder
            .extend(
                [(address_of(document, draft), document), ("urn:pipewright:wanted", wanted)]
                    .map(|(uri, schema)| (uri, draft.create_resource_ref(schema))),
            )
            .and_then(|builder| builder.prepare())
            .map_err(|error| SchemaError::new(format!("a URI or a resource is not valid: {}", excerpt_of(&error))))
    }

    /// What is wrong with a reference to `uri`, if that is missing.
    pub fn absence_of(&self, uri: &str) -> Option<String> {
        self.missing.lock().unwrap_or_else(PoisonError::into_inner).contains(uri).then(|| absence(uri))
    }
}

pub fn absence(uri: &str) -> String {
    let uri = excerpt(uri.strip_prefix(NO_BASE).unwrap_or(uri));
    format!("needs {uri}; nothing is fetched, so pass that to `Loader::resource`")
}

pub fn excerpt_of(error: &referencing::Error) -> String {
    crate::text::truncate(&error.to_string(), 300, "…").replace(char::is_control, " ")
}

impl Retrieve for Library {
    fn retrieve(&self, uri: &Uri<String>) -> Result<Value, Box<dyn core::error::Error + Send + Sync>> {
        // The older meta-schemas are at `http`, but are often written with `https`.
        let as_meta_schema = || {
            let plain = format!("http://json-schema.org/{}", uri.as_str().strip_prefix("https://json-schema.org/")?);
            Some(SPECIFICATIONS.resolver(uri.clone()).lookup(&plain).ok()?.contents())
        };
        let Some(schema) = self.settings.find(uri).or_else(as_meta_schema) else {
            self.missing.lock().unwrap_or_else(PoisonError::into_inner).insert(uri.as_str().to_owned());
            return Ok(Value::Bool(true));
        };
        check_size(schema)?;
        Ok(without_unusable_ids(schema, self.draft.detect(schema))?.into_owned())
    }
}

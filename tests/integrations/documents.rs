//! Schemas for utoipa, schemars and tool calls.

use crate::support::judge;
use pipewright::{
    Export,
    axum::{Headers, Problem},
    prelude::*,
};
use serde_json::{Value, json};
use std::collections::HashMap;
use utoipa::{IntoParams, OpenApi, PartialSchema, ToSchema};

#[derive(Schema)]
#[rules(utoipa, schemars)]
#[serde(transparent)]
struct Marked<T>(T);

/// Validators for what utoipa, schemars and `Export` make of a `T`.
pub fn other_judges<T: Schema + 'static>() -> Vec<jsonschema::Validator> {
    let (mut open_api, mut components) = (json!(Marked::<T>::schema()), Vec::new());
    Marked::<T>::schemas(&mut components);
    open_api["components"] = json!({"schemas": components.into_iter().collect::<HashMap<_, _>>()});
    let gathered = Export::new().refs("#/all/").add::<Marked<T>>().finish();
    let root = gathered.as_object().unwrap().keys().find(|name| name.starts_with("Marked")).unwrap();
    let gathered = json!({"$ref": format!("#/all/{root}"), "all": gathered});
    [open_api, schemars::schema_for!(Marked<T>).to_value(), gathered].iter().map(judge).collect()
}

#[derive(Schema)]
#[rules(utoipa, schemars)]
struct Tree<T> {
    value: T,
    #[rules(max = 1)]
    children: Vec<Tree<T>>,
}

#[derive(Schema)]
#[rules(utoipa, schemars, async, context = str)]
struct Leaf(#[rules(min = 1, assert(async { ctx.is_empty() }.await))] u8);

mod other {
    #[derive(pipewright::Schema)]
    #[rules(schemars)]
    pub struct Tree<T>(pub Option<Box<Tree<T>>>, pub T);
}

#[test]
fn utoipas_macros_take_generic_and_recursive_types() {
    #[derive(Schema)]
    #[rules(utoipa)]
    struct Small(#[rules(max = 5)] u8);

    #[derive(ToSchema)]
    struct Theirs {
        small: Tree<Small>,
        flags: Vec<Tree<bool>>,
        leaf: Option<Leaf>,
    }
    #[derive(OpenApi)]
    #[openapi(components(schemas(Theirs, Tree<Small>, Problem)))]
    struct Api;

    let judge = judge(&json!({"$ref": "#/components/schemas/Theirs", "components": Api::openapi().components}));
    let theirs = |value, leaf| json!({"small": {"value": 1, "children": [{"value": value, "children": []}]}, "flags": [], "leaf": leaf});
    assert_eq!([theirs(5, 1), theirs(6, 1), theirs(5, 0)].map(|theirs| judge.is_valid(&theirs)), [true, false, false]);
}

#[test]
fn types_of_one_name_stay_apart() {
    let schema = schemars::schema_for!((Tree<u8>, other::Tree<u8>, Leaf, Problem)).to_value();
    let problem = json!({"type": "", "title": "", "status": 1, "detail": "", "errors": [Error::new("x")]});
    let both = |inner| json!([{"value": 1, "children": [{"value": 1, "children": []}]}, [inner, 1], 1, problem]);
    assert_eq!(
        [json!([null, 1]), json!({"value": 1, "children": []})].map(|inner| judge(&schema).is_valid(&both(inner))),
        [true, false]
    );
    let all = Export::new().add::<Tree<u8>>().add::<Vec<other::Tree<u8>>>().add::<Leaf>().add::<Tree<u8>>().finish();
    assert!(
        all.as_object().unwrap().keys().map(String::as_str).collect::<std::collections::BTreeSet<_>>()
            == ["Leaf", "Tree_u8", "Tree_u82"].into(),
        "{all}"
    );
}

#[test]
fn each_field_is_a_parameter() {
    #[derive(Schema)]
    #[rules(utoipa)]
    struct Search {
        /// How many.
        #[rules(default = 20, max = 100)]
        page_size: u8,
        #[rules(min = 2)]
        text: Option<String>,
        exact: bool,
    }
    assert_eq!(
        json!(Search::into_params(|| None)),
        json!([
            {"name": "page_size", "in": "query", "required": false, "description": "How many.", "schema": {"type": "integer", "minimum": 0, "maximum": 100, "default": 20}},
            {"name": "text", "in": "query", "required": false, "schema": {"type": "string", "minLength": 2}},
            {"name": "exact", "in": "query", "required": true, "schema": {"type": "boolean"}},
        ])
    );
    assert_eq!(Headers::<Search>::into_params(|| None)[0].name, "page-size");
}

fn assert_strict(schema: &Value) {
    let keywords = schema.as_object().unwrap();
    for banned in ["oneOf", "allOf", "not", "const", "default", "uniqueItems", "prefixItems", "propertyNames"] {
        assert!(!keywords.contains_key(banned), "{schema}");
    }
    assert!(["type", "anyOf", "$ref"].iter().any(|keyword| keywords.contains_key(*keyword)), "{schema}");
    assert!(!keywords.contains_key("$ref") || keywords.len() == 1);
    if let Some(properties) = schema["properties"].as_object() {
        assert_eq!(
            (&schema["required"], &schema["additionalProperties"]),
            (&properties.keys().cloned().collect(), &json!(false))
        );
    }
    let maps = ["properties", "$defs"]
        .into_iter()
        .flat_map(|keyword| schema[keyword].as_object())
        .flat_map(|map| map.values());
    maps.chain(schema["anyOf"].as_array().into_iter().flatten()).chain(schema.get("items")).for_each(assert_strict);
}

#[test]
fn a_strict_tool_takes_what_the_type_takes() {
    #[derive(Schema)]
    #[serde(tag = "kind")]
    enum Step {
        Wait,
        Go { to: (u8, u8) },
    }
    #[derive(Schema)]
    struct Flat {
        id: u8,
        #[serde(flatten)]
        step: Step,
    }
    #[derive(Schema)]
    struct Call {
        #[serde(alias = "title", default)]
        name: String,
        #[rules(default = 1)]
        count: u8,
        #[rules(unique, each(url))]
        links: Option<Vec<String>>,
        step: Option<Step>,
        flat: Flat,
        tree: Tree<std::net::IpAddr>,
    }
    let schema = Export::strict_tool::<Call>().unwrap();
    assert_strict(&schema);
    let mut call = json!({
        "name": "", "count": null, "links": null, "step": {"kind": "Go", "to": [1, 2]}, "flat": {"id": 1, "kind": "Wait"},
        "tree": {"value": "::1", "children": [{"value": "::1", "children": []}]},
    });
    assert!(judge(&schema).is_valid(&call) && Call::from_value(&call).is_ok(), "{schema}");
    call["name"] = Value::Null;
    assert!(!judge(&schema).is_valid(&call));
}

#[test]
fn what_a_strict_tool_cannot_express_is_named() {
    #[derive(Schema)]
    struct Call {
        a: Option<HashMap<String, u8>>,
        b: Tree<Value>,
        c: Vec<(u8, bool)>,
        d: serde_json::Map<String, Value>,
    }
    assert_eq!(
        crate::support::faults(Export::strict_tool::<Call>()),
        ["a:strict", "b.value:strict", "c:strict", "d:strict"]
    );
    assert_eq!(crate::support::faults(Export::strict_tool::<Vec<u8>>()), [":strict"]);
}

//! What `#[rules(utoipa)]` calls.

use super::{
    embedded::{Embedded, embedded, name_of},
    records::described,
    render::Renderer,
};
use crate::{
    json_schema::keywords::{Keywords, keywords},
    schema::description::{Key, Keys, Rule, Type, header_name},
};
use serde_json::Value;
use utoipa::openapi::{
    Object, Required,
    path::{ParameterBuilder, ParameterStyle},
    schema::SchemaType,
};
pub use utoipa::{
    __dev::ComposeSchema,
    IntoParams, ToSchema,
    openapi::{
        RefOr, Schema,
        path::{Parameter, ParameterIn},
    },
};

const COMPONENTS: &str = "#/components/schemas/";

/// utoipa's own fields lack `const`, tuples and more, and its `Deserialize` drops them. Extensions carry any keyword.
pub(crate) fn converted(schema: Keywords) -> RefOr<Schema> {
    let mut object = Object::with_type(SchemaType::AnyValue);
    object.extensions = Some(schema.into_iter().collect());
    RefOr::T(Schema::Object(object))
}

fn rendered(ty: Type, is_patch: bool) -> Embedded {
    embedded(ty, is_patch, COMPONENTS, &format!("{}{}", if is_patch { "PatchOf_" } else { "" }, name_of(ty)))
}

/// The schema of the type, or of a patch of it.
pub fn schema(ty: Type, is_patch: bool) -> RefOr<Schema> {
    converted(rendered(ty, is_patch).schema)
}

/// The components that [`schema`] refers to.
pub fn components(ty: Type, is_patch: bool) -> Vec<(String, RefOr<Schema>)> {
    rendered(ty, is_patch).defs.into_iter().map(|(name, schema)| (name, converted(keywords(schema)))).collect()
}

/// A parameter for each field. They are in the query unless `place` says otherwise.
pub fn parameters(ty: Type, place: Option<ParameterIn>) -> Vec<Parameter> {
    let (place, mut keys) = (place.unwrap_or(ParameterIn::Query), Keys::of(ty, true).named);
    let mut seen = Vec::new();
    keys.retain(|key| {
        !seen.contains(&key.name) && {
            seen.push(key.name);
            true
        }
    });
    keys.iter().map(|key| parameter(key, &place)).collect()
}

fn parameter(key: &Key, place: &ParameterIn) -> Parameter {
    let mut renderer = Renderer::new(COMPONENTS, false);
    renderer.applies_rules = key.scope.applies_rules;
    // Text has no null, so an `Option` is its content.
    let rules = key.field.iter().flat_map(|field| field.rules).filter(|_| key.scope.applies_rules);
    let schema = renderer.render(key.ty, &rules.chain([&Rule::Required]).collect::<Vec<_>>());
    let mut schema = described(renderer.resolved(schema), key.field.map_or(&[], |field| field.docs));
    let field = key.field.filter(|field| !field.has_secret() && field.has_valid_default(true));
    let default = field.and_then(|field| (field.default?.value)()).filter(|value| !value.is_null());
    schema.extend(default.map(|value| ("default".into(), value)));
    let is_needed =
        key.is_always_read() && key.field.is_none_or(|field| !field.may_be_missing(key.scope.applies_rules));
    let is_nested = schema.get("type").is_some_and(|ty| ty == "object") && *place == ParameterIn::Query;
    ParameterBuilder::new()
        .name(if *place == ParameterIn::Header { header_name(key.name) } else { key.name.into() })
        .parameter_in(place.clone())
        .description(schema.remove("description").as_ref().and_then(Value::as_str))
        .required(if is_needed || *place == ParameterIn::Path { Required::True } else { Required::False })
        .style(is_nested.then_some(ParameterStyle::DeepObject))
        .explode(is_nested.then_some(true))
        .schema(Some(converted(schema)))
        .build()
}

//! What `#[rules(schemars)]` calls.

use super::embedded::{Embedded, embedded, name_of};
use crate::schema::description::Type;
use alloc::borrow::Cow;
pub use schemars::{JsonSchema, Schema, SchemaGenerator};

/// The type's name, with its type arguments.
pub fn name(ty: Type) -> Cow<'static, str> {
    name_of(ty).into()
}

/// What tells the type from every other.
pub fn id(ty: Type) -> Cow<'static, str> {
    format!("{:?}", ty.identity()).into()
}

/// The type's schema. Those that it refers to go to the generator.
pub fn schema(ty: Type, generator: &mut SchemaGenerator) -> Schema {
    let place = format!("#{}/", generator.settings().definitions_path.trim_start_matches('#').trim_end_matches('/'));
    let (name, known) = (name_of(ty), generator.definitions_mut());
    let roots = [name.clone()].into_iter().chain((2_usize..).map(|number| format!("{name}{number}")));
    let fits = |own: &Embedded| own.defs.iter().all(|(key, schema)| known.get(key).is_none_or(|other| other == schema));
    let Some(own) = roots.map(|root| embedded(ty, false, &place, &root)).find(fits) else { return Schema::default() };
    known.extend(own.defs);
    own.schema.into()
}

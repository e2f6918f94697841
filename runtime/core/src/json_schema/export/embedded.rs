//! A type's schema as a part of a document that another crate gathers.
//!
//! Such a crate asks each type on its own, so names could collide. Nested types are therefore written in place, as in
//! `json_schema()`, and those that need a name get their root's before their own: `Folder.Entry`.

use super::render::{Renderer, short_name};
use crate::{json_schema::keywords::Keywords, schema::description::Type};

pub struct Embedded {
    pub schema: Keywords,
    pub defs: Keywords,
}

/// The name of a derived type, with its type arguments.
pub fn name_of(ty: Type) -> String {
    ty.identity().map(|(type_name, _)| short_name(type_name)).unwrap_or_default()
}

/// `place` is where the document has its named schemas, and `root` the name that those of `ty` start with.
pub fn embedded(ty: Type, is_patch: bool, place: &str, root: &str) -> Embedded {
    let mut renderer = Renderer::new(&format!("{place}{root}."), is_patch);
    let schema = renderer.render(ty, &[]);
    let schema = renderer.resolved(schema);
    Embedded {
        schema,
        defs: renderer.defs.into_iter().map(|(key, schema)| (format!("{root}.{key}"), schema)).collect(),
    }
}

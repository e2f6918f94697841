//! The ids and the lists of errors, which the server and the browser both write.

use super::typed::{key_of, names_of};
use crate::{
    html::tag::{Tag, tag},
    schema::{description::Type, error::Error},
};

/// The class of a list of errors.
pub const ERRORS: &str = "errors";

/// Ids start with this, so that a page can hold several forms.
pub fn form_name(root: Type) -> &'static str {
    if let Type::Derived { definition, .. } = root { definition.name } else { "form" }
}

/// An id has no white space, and only those of a control's notes have a colon.
pub fn id(form_name: &str, key: &str) -> String {
    let spelled =
        |c: char| if c.is_alphanumeric() || "_.-[]".contains(c) { c.into() } else { format!("%{:x};", u32::from(c)) };
    format!("{form_name}-{}", key.chars().map(spelled).collect::<String>())
}

pub fn note_id(control_id: &str, class: &str) -> String {
    format!("{control_id}:{class}")
}

/// The errors that the control or group at `key` shows. One that has no control of its own says where it is.
pub fn error_list(key: &str, errors: &[&Error]) -> Tag {
    let text = |error: &&Error| match key_of(&names_of(error)) == key {
        true => error.message().into(),
        false => format!("{}: {}", error.path(), error.message()),
    };
    let list = tag("ul").attr("role", key.is_empty().then_some("alert"));
    list.children(errors.iter().map(|error| tag("li").child(text(error))))
}

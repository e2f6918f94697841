//! Tells a report which parts of an input are no secret.

use super::{
    keys::{Keys, OtherKeys},
    model::{Body, Field, Style, Type},
    names::is_alike,
};
use crate::schema::error::{ErrorPath, PathSegment, Secrets};

struct Found {
    root: Type,
    /// Every key that is read anywhere in the type, and whether its value is no secret there.
    names: Vec<(&'static str, bool)>,
    /// A secret lies under keys that the input chooses, which may be those of other fields.
    has_free_keys: bool,
}

/// `None` if the type has no secret.
pub fn secrets_of(root: Type) -> Option<Box<dyn Secrets>> {
    if !has_secret(root) {
        return None;
    }
    let (mut names, mut has_free_keys) = (Vec::new(), false);
    root.walk(&mut Vec::new(), &mut |ty| match ty {
        Type::Struct(body) => body.all_fields().for_each(|field| {
            names.extend(field.names().into_iter().map(|name| (name, !field.has_secret())));
            if field.is_secret {
                has_free_keys |= has_keys((field.ty)());
            }
        }),
        Type::Enum(_) => names.extend(
            Keys::of(ty, true)
                .named
                .iter()
                .filter(|key| key.field.is_none())
                .map(|key| (key.name, !has_secret(key.ty))),
        ),
        Type::Map { .. } => has_free_keys |= has_secret(ty),
        _ => {}
    });
    Some(Box::new(Found { root, names, has_free_keys }))
}

fn has_secret(ty: Type) -> bool {
    ty.holds(|field| field.is_secret)
}

/// Whether there may be an object anywhere in a value of the type.
fn has_keys(ty: Type) -> bool {
    let mut is_found = false;
    ty.walk(&mut Vec::new(), &mut |ty| {
        is_found |= matches!(
            ty,
            Type::Any
                | Type::AnyObject
                | Type::Map { .. }
                | Type::Opaque { .. }
                | Type::Struct(Body { style: Style::Named, .. })
        );
    });
    is_found
}

impl Secrets for Found {
    fn is_public_name(&self, name: &str) -> Option<bool> {
        let alike = self.names.iter().filter(|(known, _)| is_alike(known, name));
        alike.map(|(_, is_public)| *is_public && !self.has_free_keys).min()
    }

    fn is_public(&self, path: &ErrorPath) -> bool {
        is_public(self.root, &path.segments().collect::<Vec<_>>())
    }
}

fn is_public(ty: Type, path: &[PathSegment]) -> bool {
    if !has_secret(ty) {
        return true;
    }
    match (path.split_first(), ty.unwrapped(true).ty) {
        _ if is_secret_throughout(ty) => false,
        (Some((PathSegment::Index(_), rest)), Type::List { item, .. }) => is_public(item(), rest),
        (Some((PathSegment::Key(name), rest)), _) => {
            let keys = Keys::of(ty, true);
            let mut named = keys.named.iter().filter(|key| key.name == *name).peekable();
            match (named.peek(), keys.others) {
                (Some(_), _) => {
                    named.all(|key| !key.field.is_some_and(|field| field.is_secret) && is_public(key.ty, rest))
                }
                (None, OtherKeys::Mapped(value)) => is_public(value(), rest),
                (None, _) => false,
            }
        }
        _ => false,
    }
}

/// Whether the type has a secret that spans keys that are not marked: a newtype's, a `flatten` field's or a hidden one's.
fn is_secret_throughout(ty: Type) -> bool {
    let mut is_found = false;
    ty.walk(&mut Vec::new(), &mut |ty| {
        let Type::Struct(body) = ty else { return };
        let has_no_key = |field: &Field| field.is_flattened || body.style != Style::Named;

        is_found |= body.fields.iter().any(|field| field.is_secret && has_no_key(field) && has_keys((field.ty)()))
            || body.hidden.iter().any(|field| !field.is_secret && field.has_secret());
    });
    is_found
}

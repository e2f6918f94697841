//! Finds the fields that are marked `secret` or `read_only`, however deep they lie.

use super::model::{Body, Field, Identity, Style, Type};
use crate::collect::Collect;

impl Type {
    /// Calls `visit` with this type and each one inside it, a derived type only once.
    pub(crate) fn walk(self, seen: &mut Vec<Identity>, visit: &mut dyn FnMut(Self)) {
        if self.identity().is_some_and(|identity| seen.contains(&identity)) {
            return;
        }
        seen.extend(self.identity());
        visit(self);
        let inner: Vec<Self> = match self {
            Self::Opaque { .. } | Self::Any | Self::AnyObject | Self::Unit | Self::Scalar(_) => return,
            Self::Optional(inner) | Self::Valid(inner) | Self::List { item: inner, .. } => vec![inner()],
            Self::Tuple(members) => members.iter().map(|member| member()).collect_vec(),
            Self::Map { key, value } => vec![key(), value()],
            Self::Struct(body) => body.all_fields().map(|field| (field.ty)()).collect_vec(),
            Self::Enum(choice) => choice.variants.iter().map(|variant| Self::Struct(&variant.body)).collect_vec(),
            Self::Derived { definition, .. } => vec![definition.ty],
        };
        inner.into_iter().for_each(|ty| ty.walk(seen, visit));
    }

    /// Whether any field inside is `marked`.
    pub(crate) fn holds(self, marked: fn(&Field) -> bool) -> bool {
        let mut is_found = false;
        self.walk(&mut Vec::new(), &mut |ty| {
            is_found |= matches!(ty, Self::Struct(body) if body.all_fields().any(marked))
        });
        is_found
    }

    pub(crate) fn holds_read_only(self) -> bool {
        self.holds(|field| field.is_read_only)
    }

    /// The struct with named fields or the map that a patch merges into. `None` if a patch replaces the value.
    pub(crate) fn merged(mut self) -> Option<Self> {
        let mut seen = Vec::new();
        loop {
            self = match self {
                Self::Optional(inner) | Self::Valid(inner) => inner(),
                Self::Derived { definition, .. } if !seen.contains(&self.identity()) => {
                    seen.push(self.identity());
                    definition.ty
                }
                Self::Map { .. } | Self::Struct(Body { style: Style::Named, merges: true, .. }) => return Some(self),
                Self::Struct(Body { merges: true, fields: [only], .. }) if !only.is_read_only => (only.ty)(),
                _ => return None,
            };
        }
    }
}

impl Body {
    pub(crate) fn all_fields(&self) -> impl Iterator<Item = &'static Field> + use<> {
        self.fields.iter().chain(self.hidden)
    }
}

impl Field {
    /// Whether it is marked `secret`, or holds a field that is.
    pub(crate) fn has_secret(&self) -> bool {
        self.is_secret || (self.ty)().holds(|field| field.is_secret)
    }
}

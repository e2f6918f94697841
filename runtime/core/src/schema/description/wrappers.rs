//! Looks through options, `Valid` and newtypes.

use super::model::{Body, Field, Identity, Rule, Style, Type};

/// A newtype can hold itself, so no more wrappers than this are followed.
const MOST_WRAPPERS: usize = 128;

/// The type inside all wrappers, and what they change.
#[derive(Clone, Copy)]
pub struct Unwrapped {
    pub ty: Type,
    /// That of the innermost derived type.
    pub identity: Option<Identity>,
    pub is_optional: bool,
    pub applies_rules: bool,
}

impl Type {
    pub(crate) fn unwrapped(self, applies_rules: bool) -> Unwrapped {
        let mut inner = Unwrapped { ty: self, identity: None, is_optional: false, applies_rules };
        for _ in 0..MOST_WRAPPERS {
            match inner.ty {
                Self::Optional(ty) => (inner.ty, inner.is_optional) = (ty(), true),
                Self::Valid(ty) => (inner.ty, inner.applies_rules) = (ty(), true),
                Self::Derived { definition, .. } => (inner.identity, inner.ty) = (inner.ty.identity(), definition.ty),
                Self::Struct(Body { style: Style::Newtype | Style::Transparent, fields: [field], .. }) => {
                    (inner.ty, inner.applies_rules) = ((field.ty)(), inner.applies_rules && !field.skips_rules);
                }
                _ => return inner,
            }
        }
        Unwrapped { ty: Self::Opaque { may_be_missing: false }, ..inner }
    }
}

impl Field {
    /// Whether the input may leave the field out.
    pub(crate) fn may_be_missing(&self, mut applies_rules: bool) -> bool {
        let (mut field, mut takes_default) = (self, true);
        for _ in 0..MOST_WRAPPERS {
            if field.default.is_some_and(|default| takes_default || default.covers_null) {
                return field.has_valid_default(applies_rules);
            }
            applies_rules &= !field.skips_rules;
            if applies_rules && field.rules.iter().any(|rule| matches!(rule, Rule::Required)) {
                return false;
            }
            let body = match (field.ty)() {
                Type::Opaque { may_be_missing } => return may_be_missing,
                Type::Optional(_) => return true,
                Type::Derived { definition, .. } => definition.ty,
                _ => return false,
            };
            // A newtype passes on a default from `rules`, and a transparent one its field's type as well.
            (field, takes_default) = match body {
                Type::Struct(Body { style: Style::Transparent, fields: [inner], .. }) => (inner, false),
                Type::Struct(Body { style: Style::Newtype, fields: [inner], .. }) if inner.has_null_default() => {
                    (inner, false)
                }
                _ => return false,
            };
        }
        false
    }
}

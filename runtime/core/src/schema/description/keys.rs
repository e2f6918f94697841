//! The keys that a type reads from an object, gathered through `flatten` fields and variants.

#![cfg_attr(not(feature = "files"), allow(dead_code, reason = "forms ask only for the names"))]

use super::{
    model::{Body, Describe, Enum, Field, Identity, Scalar, Style, Tagging, Type, Variant},
    names::is_alike,
};

pub struct Keys {
    /// In the order of reading.
    pub named: Vec<Key>,
    pub others: OtherKeys,
    /// The derived types that are being gathered, since one can be flattened into itself.
    open: Vec<Option<Identity>>,
}

/// What becomes of a key that no field has.
#[derive(Clone, Copy)]
pub enum OtherKeys {
    Ignored,
    Denied,
    /// It goes into a map with values of this type.
    Mapped(Describe),
    /// That depends on the input, or on code that we cannot see into.
    Unknown,
}

#[derive(Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub ty: Type,
    /// `None` for a tag, or the key of a variant's content.
    pub field: Option<&'static Field>,
    pub scope: Scope,
}

/// Where in its type a key is read.
#[derive(Clone, Copy)]
pub struct Scope {
    /// The innermost variant that it belongs to, and the key of that variant's tag if it has one.
    pub variant: Option<(&'static Variant, Option<&'static str>)>,
    /// It is in a flattened `Option`, which is `None` unless all of it parses.
    pub is_optional: bool,
    pub applies_rules: bool,
}

impl Key {
    /// Whether `written` names this key, in any case and spacing.
    pub fn is_alike(&self, written: &str) -> bool {
        is_alike(self.name, written) || self.aliases.iter().any(|alias| is_alike(alias, written))
    }

    /// Whether every object is read with this key, so that an error in it is the object's.
    pub fn is_always_read(&self) -> bool {
        self.scope.variant.is_none() && !self.scope.is_optional
    }

    /// Whether an object that lacks it is reported as lacking it.
    pub fn is_required(&self) -> bool {
        let is_needed = |field: &Field| field.default.is_none() && !field.may_be_missing(self.scope.applies_rules);
        self.is_always_read() && self.field.is_none_or(is_needed)
    }
}

impl Keys {
    pub fn of(ty: Type, applies_rules: bool) -> Self {
        let mut keys = Self { named: Vec::new(), others: OtherKeys::Ignored, open: Vec::new() };
        keys.add(ty, Scope { variant: None, is_optional: false, applies_rules }, false);
        keys
    }

    /// The key that is spelled just so.
    pub fn exact(&self, written: &str) -> Option<&Key> {
        let by_alias = || self.named.iter().find(|key| key.aliases.contains(&written));
        self.named.iter().find(|key| key.name == written).or_else(by_alias)
    }

    /// The key that `written` stands for, in any case and spacing.
    pub fn alike(&self, written: &str) -> Option<&Key> {
        let by_name = || self.named.iter().find(|key| is_alike(key.name, written));
        self.exact(written).or_else(by_name).or_else(|| self.named.iter().find(|key| key.is_alike(written)))
    }

    fn add(&mut self, ty: Type, scope: Scope, is_flattened: bool) {
        let inner = ty.unwrapped(scope.applies_rules);
        let is_optional = scope.is_optional || is_flattened && inner.is_optional;
        let scope = Scope { is_optional, applies_rules: inner.applies_rules, ..scope };
        if inner.identity.is_some() && self.open.contains(&inner.identity) {
            return;
        }
        self.open.push(inner.identity);
        match inner.ty {
            Type::Struct(body @ Body { style: Style::Named, .. }) => self.add_fields(body, scope, is_flattened),
            Type::Enum(choice) => self.add_variants(choice, scope),
            Type::Unit | Type::Struct(Body { style: Style::Unit, .. }) if is_flattened => {}
            Type::Map { value, .. } if matches!(self.others, OtherKeys::Ignored) => {
                self.others = OtherKeys::Mapped(value)
            }
            _ => self.others = OtherKeys::Unknown,
        }
        self.open.pop();
    }

    fn add_fields(&mut self, body: &'static Body, scope: Scope, is_flattened: bool) {
        let (flattened, keyed): (Vec<_>, Vec<_>) = body.fields.iter().partition(|field| field.is_flattened);
        let inside = |field: &Field| Scope { applies_rules: scope.applies_rules && !field.skips_rules, ..scope };
        for field @ &Field { name, aliases, ty, .. } in keyed {
            self.named.push(Key { name, aliases, ty: ty(), field: Some(field), scope: inside(field) });
        }
        flattened.iter().for_each(|field| self.add((field.ty)(), inside(field), true));
        // A flattened struct leaves other keys alone, unless it has `flatten` fields of its own.
        if body.denies_unknown && matches!(self.others, OtherKeys::Ignored) && !(is_flattened && flattened.is_empty()) {
            self.others = if is_flattened { OtherKeys::Unknown } else { OtherKeys::Denied };
        }
    }

    fn add_variants(&mut self, choice: &'static Enum, scope: Scope) {
        self.others = OtherKeys::Unknown;
        let key = |name, aliases, ty, scope| Key { name, aliases, ty, field: None, scope };
        let tag = match choice.tagging {
            Tagging::External => None,
            Tagging::Internal(tag) | Tagging::Adjacent(tag, _) => Some(tag),
        };
        let is_optional = scope.is_optional || choice.variants.iter().any(|variant| variant.is_untagged);
        self.named
            .extend(tag.map(|tag| key(tag, &[], Type::Scalar(Scalar::OtherText), Scope { is_optional, ..scope })));
        for variant in choice.variants {
            let content = Type::Struct(&variant.body);
            let scope = Scope { variant: Some((variant, tag.filter(|_| !variant.is_untagged))), ..scope };
            match choice.tagging {
                _ if variant.is_untagged => self.add(content, scope, false),
                Tagging::Internal(_) => self.add(content, scope, false),
                Tagging::Adjacent(_, name) => self.named.push(key(name, &[], content, scope)),
                Tagging::External => self.named.push(key(variant.name, variant.aliases, content, scope)),
            }
        }
    }
}

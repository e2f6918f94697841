//! Merges the layers' trees. The type's description tells which keys mean the same field.

use super::tree::{Origin, Tree, Value, as_index};
use crate::schema::{
    description::{Enum, Key, Keys, OtherKeys, Scalar, Tagging, Type, Variant, is_alike},
    input::Node,
};
use core::mem::{replace, take};
use std::collections::{HashMap, HashSet};

/// How far to look into structs that are missing whole, for the variables that they need.
const LEVELS_OF_MISSING: usize = 4;

pub fn all(layers: Vec<Tree>, ty: Type) -> Tree {
    let environment = layers.iter().map(|layer| layer.origin).rfind(|origin| origin.is_environment());
    let mut merged = Tree { origin: Origin::NONE, value: Value::Object(Vec::new()) };
    for layer in layers {
        // A document that is empty, or has only comments, changes nothing. Nor does a prefix with no variables.
        let is_empty = match &layer.value {
            Value::Scalar(node) => matches!(node, Node::Null),
            Value::Object(entries) => entries.is_empty() && !matches!(merged.value, Value::Object(_)),
            Value::Nothing => true,
            Value::List(_) | Value::Tagged(..) => false,
        };
        if !is_empty {
            merge(&mut merged, layer, ty);
        }
    }
    environment.into_iter().for_each(|origin| open_missing(&mut merged, ty, origin, LEVELS_OF_MISSING));
    merged
}

fn merge(earlier: &mut Tree, Tree { origin, value }: Tree, ty: Type) {
    let inner = ty.unwrapped(true).ty;
    let entries = match value {
        Value::Object(entries) => entries,
        // All that was under its key has been commented out.
        Value::Nothing if matches!(earlier.value, Value::Object(_)) => return,
        value => return *earlier = Tree { origin, value },
    };
    if let Value::Tagged(tag, value) = &mut earlier.value {
        earlier.value = Value::Object(vec![(take(tag), replace(value, nothing()))]);
    }
    let is_numbered =
        origin.is_environment() && !entries.is_empty() && entries.iter().all(|(key, _)| as_index(key).is_some());
    if let (Type::List { item, .. }, Some(text)) =
        (inner, earlier.text().filter(|_| is_numbered && earlier.origin.is_environment()))
    {
        // An earlier variable has the whole list. Commas part its items, unless they may be part of one.
        let splits = matches!(item().unwrapped(true).ty, Type::Scalar(scalar) if !matches!(scalar, Scalar::Text | Scalar::OtherText | Scalar::Url | Scalar::F32 | Scalar::F64 | Scalar::Decimal));
        let item = |text: &str| Tree { origin: earlier.origin, value: Value::Scalar(Node::OwnedText(text.into())) };
        earlier.value =
            Value::List(if splits { text.split(',').map(str::trim).map(item).collect() } else { vec![item(text)] });
    }
    match &mut earlier.value {
        Value::List(items) if is_numbered => {
            for (key, later) in entries {
                let index = as_index(&key).unwrap_or_default().min(items.len());
                items.extend((index == items.len()).then(nothing));
                merge(&mut items[index], later, item_type(inner, index));
            }
        }
        Value::Object(old) => {
            // An object stays where a file has it, which is where a missing field would go.
            if !origin.is_environment() || earlier.origin.layer == Origin::NONE.layer {
                earlier.origin = origin;
            }
            merge_entries(old, entries, ty, origin.is_environment());
        }
        _ => {
            let mut merged = Vec::new();
            merge_entries(&mut merged, entries, ty, origin.is_environment());
            *earlier = Tree { origin, value: Value::Object(merged) };
        }
    }
}

fn nothing() -> Tree {
    Tree { origin: Origin::NONE, value: Value::Scalar(Node::Null) }
}

fn item_type(list: Type, index: usize) -> Type {
    match list {
        Type::List { item, .. } => item(),
        Type::Tuple(members) => members.get(index).map_or(Type::Any, |member| member()),
        _ => Type::Any,
    }
}

fn merge_entries(merged: &mut Vec<(String, Tree)>, mut entries: Vec<(String, Tree)>, ty: Type, is_loose: bool) {
    let keys = Keys::of(ty, true);
    let key_of = |name: &str| if is_loose { keys.alike(name) } else { keys.exact(name) };
    for (name, _) in &mut entries {
        // The environment has a map's keys in lower case.
        let earlier = || merged.iter().map(|(known, _)| known).filter(|_| is_loose);
        let alike = || earlier().find(|known| *known == name).or_else(|| earlier().find(|known| is_alike(known, name)));
        *name = key_of(name).map(|key| key.name.to_owned()).or_else(|| alike().cloned()).unwrap_or_else(|| take(name));
    }
    drop_other_variants(merged, &entries, &keys, ty);
    let mut places: HashMap<_, _> = merged.iter().enumerate().map(|(place, (name, _))| (name.clone(), place)).collect();
    for (name, later) in entries {
        let ty = match (keys.exact(&name), keys.others, as_index(&name)) {
            (Some(key), ..) => key.ty,
            (_, OtherKeys::Mapped(value), _) => value(),
            (.., index) => item_type(ty.unwrapped(true).ty, index.unwrap_or_default()),
        };
        // A key that one layer has twice stays twice, for the reader to report.
        let place = places.remove(&name).unwrap_or_else(|| {
            merged.push((name, nothing()));
            merged.len() - 1
        });
        merge(&mut merged[place].1, later, ty);
    }
}

/// Where the later layer names another variant of an enum, nothing of the earlier variant stays.
fn drop_other_variants(merged: &mut Vec<(String, Tree)>, later: &[(String, Tree)], keys: &Keys, ty: Type) {
    let find = |entries: &[(String, Tree)], name: &str| entries.iter().position(|(key, _)| key == name);
    let text = |entries: &[(String, Tree)], name: &str| Some(entries[find(entries, name)?].1.text()?.to_owned());
    if keys.named.iter().all(|key| key.scope.variant.is_none()) {
        return;
    }
    let is_external = |key: &Key| key.field.is_none() && matches!(key.scope.variant, Some((_, None)));
    let mut external = Vec::new();
    ty.walk(&mut Vec::new(), &mut |ty| {
        external.extend(if let Type::Enum(choice @ Enum { tagging: Tagging::External, .. }) = ty {
            Some(choice)
        } else {
            None
        })
    });
    let is_outdated = |key: &&Key| match key.scope.variant {
        Some((variant, Some(tag))) => {
            let is_named = |entries| text(entries, tag).map(|name| variant.names().contains(&&*name));
            is_named(merged) == Some(true) && is_named(later) == Some(false)
        }
        Some((variant, None)) if is_external(key) && find(later, key.name).is_none() => {
            let own = external.iter().filter(|choice| choice.variants.iter().any(|one| one.name == variant.name));
            own.flat_map(|choice| choice.variants).any(|other| find(later, other.name).is_some())
        }
        _ => false,
    };
    let mut outdated: HashSet<_> = keys.named.iter().filter(is_outdated).map(|key| key.name).collect();
    external.iter().for_each(|choice| outdated.extend(keys_of_other_untagged(choice, later, keys)));
    merged.retain(|(name, _)| !outdated.contains(&**name));
}

/// An untagged variant is named by its keys. These are the enum's keys that no variant with all of `later`'s has.
fn keys_of_other_untagged(choice: &Enum, later: &[(String, Tree)], keys: &Keys) -> Vec<&'static str> {
    let keys_of = |variant: &Variant| {
        let is_own = |key: &&Key| key.scope.variant.is_some_and(|(own, _)| own.is_untagged && own.name == variant.name);
        keys.named.iter().filter(is_own).map(|key| key.name).collect::<Vec<_>>()
    };
    let variants: Vec<_> = choice.variants.iter().filter(|variant| variant.is_untagged).map(keys_of).collect();
    let all = variants.concat();
    let named: Vec<_> = all.iter().filter(|name| later.iter().any(|(key, _)| key == *name)).collect();
    let fitting: Vec<_> = variants.iter().filter(|own| named.iter().all(|name| own.contains(name))).flatten().collect();
    all.iter().filter(|name| !fitting.is_empty() && !fitting.contains(name)).copied().collect()
}

/// No variable can be a whole struct, so a missing one gives way to the fields that it would lack if empty.
fn open_missing(tree: &mut Tree, ty: Type, origin: Origin, levels: usize) {
    let Value::Object(entries) = &mut tree.value else { return };
    let needed = |ty| Keys::of(ty, true).named.into_iter().filter(Key::is_required);
    for key in needed(ty).filter(|key| levels > 0 && needed(key.ty).next().is_some()) {
        if !entries.iter().any(|(name, _)| name == key.name) {
            entries.push((key.name.to_owned(), Tree { origin, value: Value::Object(Vec::new()) }));
        }
        let own = entries.iter_mut().filter(|(name, _)| name == key.name);
        own.for_each(|(_, inner)| open_missing(inner, key.ty, origin, levels - 1));
    }
}

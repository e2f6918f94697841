//! `json_schema()`.
//!
//! Each type first describes how it is written, as a [`Wire`]. The graph of those is then rendered, since `flatten`
//! and internal tags need the inside of types that are still being described.

mod defaults;
mod keys;
pub mod keywords;
mod leaves;
mod objects;
mod outline;
mod records;
mod render;

pub use defaults::fallback;
pub use leaves::{Leaf, List};

use super::{dispatch::Field, owned::*, read::Missing, traits::Validate};
use crate::specialise::cases;
use alloc::collections::BTreeMap;
use outline::{Definition, Enum, Rule, Struct};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The `$schema` of every export.
pub const DIALECT: &str = "https://json-schema.org/draft/2020-12/schema";

/// How a type is written in a document.
#[derive(Clone)]
#[allow(missing_docs, private_interfaces, reason = "generated code only hands it on")]
pub enum Wire {
    /// Read by code that we cannot see into.
    Unknown {
        may_be_missing: bool,
    },
    /// Has no other type inside. Unless `is_exact`, the type refuses some of what the schema takes.
    Leaf {
        schema: Value,
        is_exact: bool,
    },
    Unit,
    Optional(Box<Wire>),
    /// An item, and the keywords of the list.
    List(Box<Wire>, Value),
    /// The members, and how many are needed.
    Tuple(Vec<Wire>, usize),
    Map(Box<[Wire; 2]>),
    Struct(Box<Struct>),
    Enum(Box<Enum>),
    /// A field's type with the field's rules.
    Ruled(Box<Wire>, Vec<Rule>),
    /// Turns the rules inside on, as `Valid` does, or off, as `skip` does.
    Switched(Box<Wire>, bool),
    /// A derived type, by its index among the definitions.
    Named(usize),
}

/// Describes one type.
pub type Describe = fn(&mut Export) -> Wire;

/// The derived types that have been met.
#[derive(Default)]
pub struct Export {
    /// Two types may have one name, if they are declared in different blocks of a function.
    indexes: BTreeMap<(&'static str, &'static str), usize>,
    definitions: Vec<Definition>,
}

/// The schema of `T`.
pub fn json_schema<T: Validate<C> + ?Sized, C: ?Sized>() -> Value {
    let mut export = Export::default();
    let root = T::describe_wire(&mut export);
    render::document(&root, &export.definitions)
}

impl Export {
    /// Describes a derived type. `outline` is JSON with a NUL in place of each of `arguments`, and names `types` by index.
    pub fn derived<T: ?Sized>(&mut self, outline: &'static str, types: &[Describe], arguments: &[String]) -> Wire {
        self.define(core::any::type_name::<T>(), outline, types, arguments)
    }

    fn define(&mut self, name: &'static str, outline: &'static str, types: &[Describe], arguments: &[String]) -> Wire {
        let next = self.definitions.len();
        let index = *self.indexes.entry((name, outline)).or_insert(next);
        if index == next {
            self.definitions.push(Definition::default());
            let types: Vec<Wire> = types.iter().map(|describe| describe(self)).collect();
            let arguments = arguments.iter().map(String::as_str).chain([""]);
            let text: String = outline.split('\0').zip(arguments).flat_map(<[&str; 2]>::from).collect();
            self.definitions[index] = Definition::read(&serde_json::from_str(&text).unwrap_or_default(), &types);
        }
        Wire::Named(index)
    }
}

/// The value as JSON text, or `null` where a [`Value`] would not hold it exactly.
fn spell<T: Serialize + ?Sized>(value: &T) -> String {
    let fits = serde_json::to_value(value).is_ok();
    let text = serde_json::to_string(value).ok().filter(|text| fits && text.matches(['[', '{']).count() < 100);
    text.unwrap_or_else(|| "null".into())
}

cases! { wire:
    0 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> => fn() -> Describe { T::describe_wire }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn() -> Describe { |_| Wire::Unknown { may_be_missing: true } }
}

// For a field that its own `Deserialize` reads.
cases! { opaque_wire:
    0 ['de, T: Deserialize<'de>, C: ?Sized] Field<T, C> => fn() -> Describe {
        |_| Wire::Unknown { may_be_missing: T::deserialize(Missing).is_ok() }
    }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn() -> Describe { |_| Wire::Unknown { may_be_missing: true } }
}

cases! { wire_or_opaque:
    0 [T: Validate<C> + ?Sized, C: ?Sized] Field<T, C> => fn() -> Describe { T::describe_wire }
    1 ['de, T: Deserialize<'de>, C: ?Sized] Field<T, C> => fn() -> Describe {
        |_| Wire::Unknown { may_be_missing: T::deserialize(Missing).is_ok() }
    }
    2 [T: ?Sized, C: ?Sized] Field<T, C> => fn() -> Describe { |_| Wire::Unknown { may_be_missing: true } }
}

cases! { to_json_text:
    0 [T: Serialize + ?Sized, C: ?Sized] Field<T, C> => fn(value: Option<&T>) -> Option<String> { value.map(spell) }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn(_: Option<&T>) -> Option<String> { None }
}

cases! { default_of_type:
    0 [T: Default, C: ?Sized] Field<T, C> => fn() -> Option<T> { Some(T::default()) }
    1 [T, C: ?Sized] Field<T, C> => fn() -> Option<T> { None }
}

cases! { argument_text:
    0 [T: Serialize + ?Sized, C: ?Sized] Field<T, C> => fn(value: &T) -> String { spell(value) }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn(_: &T) -> String { "null".into() }
}

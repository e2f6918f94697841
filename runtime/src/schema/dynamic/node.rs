//! A schema as a graph of nodes.

use super::{
    checks::{Check, Rule},
    names::Names,
    patterns::KeyPattern,
    sanitisers::Sanitiser,
    sure::Sure,
};
use crate::schema::owned::*;
use serde_json::Value;

/// A node's index in its graph.
pub type Id = usize;

pub struct Graph {
    pub nodes: Vec<Node>,
    pub root: Id,
    /// Some keyword can refuse an object for a field that no node declares.
    pub sees_undeclared: bool,
    /// Some value can be given to two nodes, which may find the same fault.
    pub overlaps: bool,
}

/// A set of JSON types.
#[derive(Clone, Copy, PartialEq)]
pub struct Types(pub u8);

impl Types {
    pub const NULL: Self = Self(1);
    pub const BOOLEAN: Self = Self(2);
    pub const INTEGER: Self = Self(4);
    pub const FRACTION: Self = Self(8);
    pub const NUMBER: Self = Self(4 | 8);
    pub const STRING: Self = Self(16);
    pub const ARRAY: Self = Self(32);
    pub const OBJECT: Self = Self(64);
    pub const ANY: Self = Self(127);

    /// Each with its name in a schema and its words in a message. Integers are among the numbers, so they come after.
    pub const NAMED: [(Self, &str, &str); 7] = [
        (Self::NUMBER, "number", "a number"),
        (Self::INTEGER, "integer", "an integer"),
        (Self::BOOLEAN, "boolean", "true or false"),
        (Self::STRING, "string", "text"),
        (Self::ARRAY, "array", "a list"),
        (Self::OBJECT, "object", "an object"),
        (Self::NULL, "null", "null"),
    ];

    #[inline(always)]
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Null => Self::NULL,
            Value::Bool(_) => Self::BOOLEAN,
            Value::Number(number) if number.is_f64() && number.as_f64().is_some_and(|float| float.fract() != 0.0) => {
                Self::FRACTION
            }
            Value::Number(_) => Self::INTEGER,
            Value::String(_) => Self::STRING,
            Value::Array(_) => Self::ARRAY,
            Value::Object(_) => Self::OBJECT,
        }
    }

    /// Whether all of `others` are in the set.
    #[inline(always)]
    pub fn has(self, others: Self) -> bool {
        self.0 & others.0 == others.0
    }

    /// What a value has to be. As for an `Option`, null goes without saying.
    pub fn words(self) -> String {
        let (mut left, mut words) = (self, Vec::new());
        for (types, _, word) in Self::NAMED {
            if left.has(types) && (types != Self::NULL || words.is_empty()) {
                left.0 &= !types.0;
                words.push(word);
            }
        }
        words.join(" or ")
    }
}

impl Default for Types {
    fn default() -> Self {
        Self::ANY
    }
}

#[derive(Default)]
pub struct Node {
    /// Empty for the schema `false`.
    pub types: Types,
    /// The standard keywords that judge a value as a whole, each with the types that it applies to.
    pub checks: Vec<(Types, Check)>,
    /// From the extension. `checks` and `all` may say the same again, so they are heard only if these find nothing.
    pub rules: Vec<Rule>,
    pub items: Option<Items>,
    pub fields: Option<Box<Fields>>,
    /// `allOf` and `$ref`.
    pub all: Vec<Id>,
    pub choices: Vec<Choice>,
    pub not: Option<Id>,
    pub conditionals: Vec<Conditional>,

    pub coerces: bool,
    pub default: Option<Box<Value>>,
    /// The default stands in for null too, and is cleaned and checked as any value is.
    pub defaults_null: bool,
    pub sanitisers: Vec<Sanitiser>,

    /// References lead here in a way that may bring one value many times.
    pub is_shared: bool,
    /// It has nothing but `types` and `checks`.
    pub is_leaf: bool,
    /// It or a node below it has a default, coercion or a sanitiser.
    pub cleans: bool,
    /// The types that are left by `all` and `choices` too.
    pub possible: Types,
    pub sure: Sure,
}

#[derive(Default)]
pub struct Items {
    pub prefix: Vec<Id>,
    pub rest: Option<Id>,
    /// The prefix starts again where it ends.
    pub repeats: bool,
}

#[derive(Default)]
pub struct Fields {
    pub names: Names,
    /// By the number of the name.
    pub list: Vec<Field>,
    pub required: usize,
    pub patterns: Vec<(KeyPattern, Id)>,
    pub rest: Option<Id>,
    pub keys: Option<Id>,
    /// It has `properties` or `patternProperties`, so `parse` drops the fields that nothing declares.
    pub lists_fields: bool,
}

#[derive(Default)]
pub struct Field {
    /// `None` if only `required` names it.
    pub node: Option<Id>,
    pub is_required: bool,
}

/// A `when`.
pub struct Conditional {
    pub condition: Id,
    pub then: Id,
}

/// `anyOf`, or `oneOf` if it is exclusive.
pub struct Choice {
    pub branches: Vec<Id>,
    pub is_exclusive: bool,
    pub shortcut: Option<Shortcut>,
}

/// How to tell the only branch that can match, whose faults are then the value's own.
pub enum Shortcut {
    /// The other branch is null.
    Nullable(Id),
    Tag(Box<Tag>),
}

/// A field that every branch requires, with other texts in each.
pub struct Tag {
    pub key: String,
    pub texts: Names,
    /// By the number of the text.
    pub branches: Vec<Id>,
}

impl Node {
    /// The nodes that are given the same value as this one.
    pub fn in_place(&self) -> impl Iterator<Item = Id> {
        let branches = self.choices.iter().flat_map(|choice| &choice.branches);
        let conditionals = self.conditionals.iter().flat_map(|when| [when.condition, when.then]);
        self.all.iter().chain(branches).chain(&self.not).copied().chain(conditionals)
    }

    /// As on an `Option`, rules are for the value inside.
    #[inline]
    pub fn has_rules_for(&self, kind: Types) -> bool {
        kind != Types::NULL || self.types == Types::ANY
    }

    /// The nodes that are given its items, fields or keys.
    pub fn below(&self) -> impl Iterator<Item = Id> {
        let items = self.items.iter().flat_map(|items| items.prefix.iter().copied().chain(items.rest));
        items.chain(self.fields.iter().flat_map(|fields| {
            let listed = fields.list.iter().filter_map(|field| field.node);
            listed.chain(fields.patterns.iter().map(|(_, node)| *node)).chain(fields.rest).chain(fields.keys)
        }))
    }
}

impl Items {
    #[inline(always)]
    pub fn node_at(&self, index: usize) -> Option<Id> {
        let index = if self.repeats { index % self.prefix.len() } else { index };
        self.prefix.get(index).copied().or(self.rest)
    }
}

impl Fields {
    pub fn field(&mut self, name: &str) -> &mut Field {
        let index = self.names.add(name);
        self.list.resize_with(self.list.len().max(index + 1), Field::default);
        &mut self.list[index]
    }

    /// The nodes for the value under `key`, given the node that `properties` has for it.
    #[inline(always)]
    pub fn each_node(&self, key: &str, listed: Option<Id>, mut visit: impl FnMut(Id)) {
        let mut is_named = listed.is_some();
        listed.into_iter().for_each(&mut visit);
        for (pattern, node) in &self.patterns {
            if pattern.matches(key) {
                is_named = true;
                visit(*node);
            }
        }
        self.rest.filter(|_| !is_named).into_iter().for_each(visit);
    }

    pub fn listed(&self, key: &str) -> Option<Id> {
        self.list[self.names.find(key)?].node
    }
}

impl Tag {
    pub fn branch(&self, value: &Value) -> Option<Id> {
        Some(self.branches[self.texts.find(value.get(&self.key)?.as_str()?)?])
    }
}

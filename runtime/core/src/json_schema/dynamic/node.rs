//! A schema as a graph of nodes.

use super::{
    assertions::{Assertion, Rule},
    fast_path::FastPath,
    names::Names,
    patterns::KeyPattern,
    sanitisers::Sanitiser,
};
use crate::json_schema::types::Types;
use serde_json::Value;

/// A node's index in its graph.
pub type Id = usize;

pub struct Graph {
    pub nodes: Vec<Node>,
    pub root: Id,
    /// Some keyword can refuse an object for a field that no node declares.
    pub sees_undeclared: bool,
    /// Some value can be given to two nodes, which may find the same error.
    pub overlaps: bool,
    pub ignored_formats: Vec<String>,
}

#[derive(Default)]
pub struct Node {
    /// Empty for the schema `false`.
    pub types: Types,
    /// The standard keywords that check a value as a whole, each with the types that it applies to.
    pub checks: Vec<(Types, Assertion)>,
    /// From the extension. `checks` and `all` may say the same again, so they run only if these find nothing.
    pub rules: Vec<Rule>,
    pub items: Option<Items>,
    pub fields: Option<Box<Fields>>,
    /// `allOf` and `$ref`.
    pub all: Vec<Id>,
    pub choices: Vec<Choice>,
    pub not: Option<Id>,
    pub conditionals: Vec<Conditional>,
    pub contains: Option<Contains>,
    pub dependents: Vec<Dependent>,
    pub unevaluated_items: Option<Id>,
    pub unevaluated_fields: Option<Id>,

    pub coerces: bool,
    pub default: Option<Box<Value>>,
    /// The default stands in for null too, and is cleaned and checked as any value is.
    pub defaults_null: bool,
    pub sanitisers: Vec<Sanitiser>,

    /// References lead here in a way that may bring one value many times.
    pub is_shared: bool,
    /// It has nothing but `types` and `checks`.
    pub is_leaf: bool,
    /// It has `contains`, dependents or `unevaluated*`.
    pub looks_at_whole: bool,
    /// It is one `if` with no `else`, so it takes any value that fails the condition.
    pub is_only_if: bool,
    pub switch: Option<Box<Switch>>,
    /// It or a node below it has a default, coercion or a sanitiser.
    pub cleans: bool,
    /// The types that are left by `all` and `choices` too.
    pub possible: Types,
    pub fast_path: FastPath,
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

/// An `if`, or a `when`.
pub struct Conditional {
    pub condition: Id,
    pub then: Option<Id>,
    pub otherwise: Option<Id>,
    /// It is a `when`, which passes over null as any rule does.
    pub is_rule: bool,
}

pub struct Contains {
    pub node: Id,
    pub least: u64,
    pub most: Option<u64>,
    /// The items that match are hidden from `unevaluatedItems`.
    pub evaluates: bool,
}

/// What an object with this key must also have, or pass.
pub struct Dependent {
    pub key: String,
    pub required: Vec<String>,
    pub schema: Option<Id>,
}

impl Conditional {
    /// The node that applies, given whether the condition holds.
    pub fn branch(&self, holds: bool) -> Option<Id> {
        if holds { self.then } else { self.otherwise }
    }
}

/// `anyOf`, or `oneOf` if it is exclusive.
pub struct Choice {
    pub branches: Vec<Id>,
    pub is_exclusive: bool,
    pub shortcut: Option<Shortcut>,
}

/// How to tell the only branch that can match, whose errors are then the value's own.
pub enum Shortcut {
    /// The other branch is null.
    Nullable(Id),
    Tag(Box<Tag>),
}

/// Which of a node's `all` can refuse an object, by the text in one of its fields.
pub struct Switch {
    pub key: String,
    pub texts: Names,
    /// By the number of the text.
    pub cases: Vec<Vec<Id>>,
    /// For any other text.
    pub others: Vec<Id>,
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
        let conditionals = self.conditionals.iter().flat_map(|when| [Some(when.condition), when.then, when.otherwise]);
        let dependents = self.dependents.iter().map(|dependent| dependent.schema);
        self.all.iter().chain(branches).chain(&self.not).copied().chain(conditionals.chain(dependents).flatten())
    }

    /// Those of `all` that may refuse `value`.
    #[inline]
    pub fn all_for(&self, value: &Value) -> &[Id] {
        match self.switch.as_deref().and_then(|switch| Some((switch, value.get(&switch.key)?.as_str()?))) {
            Some((switch, text)) => switch.texts.find(text).map_or(&switch.others, |number| &switch.cases[number]),
            None => &self.all,
        }
    }

    /// The conditionals that count for a value of this kind.
    pub fn conditionals_for(&self, kind: Types) -> impl Iterator<Item = &Conditional> {
        self.conditionals.iter().filter(move |conditional| !conditional.is_rule || self.has_rules_for(kind))
    }

    /// The nodes that `value` has to pass for the keys that it has.
    pub fn dependent_schemas(&self, value: &Value) -> impl Iterator<Item = Id> {
        self.dependents.iter().filter_map(|dependent| value.get(&dependent.key).and(dependent.schema))
    }

    /// As on an `Option`, rules are for the value inside.
    #[inline]
    pub fn has_rules_for(&self, kind: Types) -> bool {
        kind != Types::NULL || self.types == Types::ANY
    }

    /// The nodes that are given its items, fields or keys.
    pub fn below(&self) -> impl Iterator<Item = Id> {
        let items = self.items.iter().flat_map(|items| items.prefix.iter().copied().chain(items.rest));
        let others =
            [self.contains.as_ref().map(|contains| contains.node), self.unevaluated_items, self.unevaluated_fields];
        items.chain(others.into_iter().flatten()).chain(self.fields.iter().flat_map(|fields| {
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

    /// Whether any of its nodes is for `key`.
    pub fn evaluates(&self, key: &str) -> bool {
        self.rest.is_some()
            || self.listed(key).is_some()
            || self.patterns.iter().any(|(pattern, _)| pattern.matches(key))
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

//! Drops the fields that no schema declares, and writes `3.0` as `3` where an integer is wanted.

use super::Run;
use crate::json_schema::{
    dynamic::{
        assertions::Assertion,
        node::{Choice, Fields, Id, Node, Shortcut},
    },
    types::Types,
};
use alloc::collections::BTreeSet;
use serde_json::{Number, Value};

impl<'a> Run<'a> {
    /// `ids` are all the nodes that the value's parent has for it. A field stays if any one of them declares it.
    pub(super) fn prune(&mut self, ids: Vec<Id>, value: &mut Value) {
        if !(value.is_array() || value.is_object() || value.is_f64()) || self.errors.is_halted() {
            return;
        }
        let Some(nodes) = self.applicable(ids, value).filter(|nodes| !nodes.is_empty()) else { return };
        match value {
            Value::Number(number) if nodes.iter().any(|node| !node.types.has(Types::FRACTION)) => {
                let whole = number.as_f64().filter(|float| float.fract() == 0.0 && float.abs() < 9e15);
                whole.into_iter().for_each(|whole| *number = Number::from(whole as i64));
            }
            Value::Array(list) if self.errors.enter() => {
                for (index, item) in list.iter_mut().enumerate() {
                    let ids = nodes.iter().filter_map(|node| node.items.as_ref()?.node_at(index)).collect();
                    self.prune(or_unevaluated(ids, &nodes, |node| node.unevaluated_items), item);
                }
                self.errors.leave();
            }
            Value::Object(entries) if self.errors.enter() => {
                let objects: Vec<&Fields> = nodes.iter().filter_map(|node| node.fields.as_deref()).collect();
                let drops = objects.iter().any(|fields| fields.lists_fields);
                entries.retain(|key, item| {
                    let mut ids = Vec::new();
                    objects.iter().for_each(|fields| fields.each_node(key, fields.listed(key), |id| ids.push(id)));
                    let ids = or_unevaluated(ids, &nodes, |node| node.unevaluated_fields);
                    let stays = !drops || !ids.is_empty() || nodes.iter().any(|node| self.mentions(node, key));
                    self.prune(ids, item);
                    stays
                });
                self.errors.leave();
            }
            _ => {}
        }
    }

    /// Whether a verdict of the node hangs on `key`, so that it has to stay even if no schema is given for it.
    fn mentions(&self, node: &Node, key: &str) -> bool {
        let names = |node: &Node| node.fields.as_ref().is_some_and(|fields| fields.names.find(key).is_some());
        let conditions = node.conditionals.iter().filter(|conditional| !conditional.is_rule);
        conditions.flat_map(|conditional| self.nearby(conditional.condition)).chain([node]).any(names)
            || node
                .dependents
                .iter()
                .any(|dependent| dependent.key == key || dependent.required.iter().any(|name| name == key))
    }

    /// The nodes with all that they hand the value to. `None` if the value has to stay whole: it is compared or searched as a whole,
    /// or no branch fits it.
    fn applicable(&mut self, mut pending: Vec<Id>, value: &Value) -> Option<Vec<&'a Node>> {
        let (mut nodes, mut met) = (Vec::new(), BTreeSet::new());
        while let Some(id) = pending.pop() {
            let node = &self.nodes[id];
            if node.is_shared && !met.insert(id) {
                continue;
            }
            let mut checks =
                node.checks.iter().map(|(_, check)| check).chain(node.rules.iter().map(|rule| &rule.check));
            if value.is_array() && node.contains.is_some()
                || !value.is_number() && checks.any(|check| matches!(check, Assertion::OneOf(_)))
            {
                return None;
            }
            pending.extend(&node.all);
            for choice in &node.choices {
                pending.push(self.branch(choice, value)?);
            }
            pending.extend(node.conditionals.iter().filter_map(|when| when.branch(self.passes(when.condition, value))));
            pending.extend(node.dependent_schemas(value));
            nodes.push(node);
        }
        Some(nodes)
    }

    fn branch(&mut self, choice: &Choice, value: &Value) -> Option<Id> {
        match &choice.shortcut {
            Some(Shortcut::Nullable(inner)) => Some(*inner),
            Some(Shortcut::Tag(tag)) => tag.branch(value),
            None => choice.branches.iter().copied().find(|branch| self.passes(*branch, value)),
        }
    }
}

fn or_unevaluated(ids: Vec<Id>, nodes: &[&Node], unevaluated: fn(&Node) -> Option<Id>) -> Vec<Id> {
    if ids.is_empty() { nodes.iter().copied().filter_map(unevaluated).collect() } else { ids }
}

//! Fills in defaults, coerces and sanitises.

use super::Run;
use crate::{
    json_schema::{
        dynamic::{
            node::{Choice, Fields, Id, Items, Node, Shortcut},
            sanitisers::coerce,
            values::{dismantle, weight},
        },
        types::Types,
    },
    schema::error::{Segment, kinds},
};
use core::mem::take;
use serde_json::{Map, Value};

impl Run<'_> {
    /// `coerces` is whether a node above has turned coercion on.
    pub(super) fn clean(&mut self, id: Id, value: &mut Value, coerces: bool) {
        let node = &self.nodes[id];
        let coerces = coerces || node.coerces;
        if !may_change(node, coerces) || !self.spend(1) {
            return;
        }
        if coerces && is_blank(node, value) && (node.defaults_null || node.possible.has(Types::NULL)) {
            *value = Value::Null;
        }
        if value.is_null() && node.defaults_null {
            *value = node.default.as_deref().and_then(|default| self.copy(default)).unwrap_or_default();
        }
        if coerces && !node.types.has(Types::of(value)) && self.spend_on(value) {
            coerce(value, node.types);
        }
        let start = self.errors.mark();
        match (&mut *value, &node.items, &node.fields) {
            (Value::Array(list), Some(items), _) => self.clean_items(items, list, coerces),
            (Value::Object(entries), _, Some(fields)) => self.clean_fields(fields, entries, coerces),
            _ => {}
        }
        for inner in &node.all {
            self.in_place(|run| run.clean(*inner, value, coerces));
        }
        for choice in &node.choices {
            self.clean_choice(choice, value, coerces);
        }
        if !node.sanitisers.is_empty() && self.errors.is_clear_since(start) {
            self.sanitise(node, value);
        }
        for conditional in node.conditionals_for(Types::of(value)) {
            let has_work =
                conditional.then.iter().chain(&conditional.otherwise).any(|id| may_change(&self.nodes[*id], coerces));
            if has_work && let Some(branch) = conditional.branch(self.passes(conditional.condition, value)) {
                self.in_place(|run| run.clean(branch, value, coerces));
            }
        }
        for id in node.dependent_schemas(value).collect::<Vec<_>>() {
            self.in_place(|run| run.clean(id, value, coerces));
        }
    }

    fn sanitise(&mut self, node: &Node, value: &mut Value) {
        if !node.types.has(Types::of(value)) || value.is_null() && node.types != Types::ANY {
            return;
        }
        for sanitiser in &node.sanitisers {
            sanitiser.apply(value);
            // A closure can give a value of any depth.
            if !self.spend_on(value) {
                return dismantle(value.take());
            }
        }
    }

    /// Counts the steps of going through the value once, and says whether cleaning goes on.
    fn spend_on(&mut self, value: &Value) -> bool {
        match weight(value, self.errors.depth_left) {
            Some(weight) => self.spend(weight),
            None => {
                self.errors.abort(self.errors.too_deep());
                false
            }
        }
    }

    fn copy(&mut self, value: &Value) -> Option<Value> {
        self.spend_on(value).then(|| value.clone())
    }

    fn clean_items(&mut self, items: &Items, list: &mut [Value], coerces: bool) {
        if !self.spend(list.len()) || !self.errors.enter() {
            return;
        }
        for (index, item) in list.iter_mut().enumerate() {
            let Some(id) = items.node_at(index) else { break };
            let mark = self.errors.mark();
            self.clean(id, item, coerces);
            self.errors.under(mark, index);
        }
        self.errors.leave();
    }

    fn clean_fields(&mut self, fields: &Fields, entries: &mut Map<String, Value>, coerces: bool) {
        if !self.spend(entries.len() * (1 + fields.patterns.len()) + fields.list.len() / 16) || !self.errors.enter() {
            return;
        }
        if let Some(keys) = fields.keys.filter(|keys| self.nodes[*keys].cleans) {
            self.clean_keys(keys, entries);
        }
        let nodes = self.nodes;
        let listed = || fields.names.iter().zip(&fields.list).filter_map(|(name, field)| Some((name, field.node?)));
        entries.retain(|key, item| {
            let is_missing = |node: &Node| (coerces || node.coerces) && is_blank(node, item);
            item != "" || !fields.listed(key).is_some_and(|id| is_missing(&nodes[id]))
        });
        for (name, _) in listed().filter(|(_, id)| nodes[*id].defaults_null) {
            entries.entry(name).or_insert(Value::Null);
        }
        for (key, item) in entries.iter_mut() {
            let mark = self.errors.mark();
            fields.each_node(key, fields.listed(key), |id| self.clean(id, item, coerces));
            self.errors.under_segment(mark, || Segment::key(key));
        }
        // To JSON Schema a default is only a note, which need not even be valid.
        for (name, id) in listed() {
            if let Some(default) = nodes[id].default.as_deref().filter(|_| !entries.contains_key(name))
                && let Some(default) = self.copy(default).filter(|default| self.passes(id, default))
            {
                entries.insert(name.into(), default);
            }
        }
        self.errors.leave();
    }

    fn clean_keys(&mut self, id: Id, entries: &mut Map<String, Value>) {
        for (key, item) in take(entries) {
            let (mark, mut cleaned) = (self.errors.mark(), Value::from(key.as_str()));
            self.clean(id, &mut cleaned, false);
            self.errors.under_segment(mark, || Segment::key(&key));
            let key = if let Value::String(cleaned) = cleaned { cleaned } else { key };
            if entries.contains_key(&key) {
                self.errors.add(|| kinds::DUPLICATE_FIELD.error().under(Segment::key(&key)));
            } else {
                entries.insert(key, item);
            }
        }
    }

    /// As for an untagged enum, the first branch wins that has no error once it has cleaned the value.
    fn clean_choice(&mut self, choice: &Choice, value: &mut Value, coerces: bool) {
        let known = match &choice.shortcut {
            Some(Shortcut::Nullable(_)) if value.is_null() => return,
            Some(Shortcut::Nullable(inner)) => Some(*inner),
            Some(Shortcut::Tag(tag)) if choice.is_exclusive => tag.branch(value),
            _ => None,
        };
        if let Some(branch) = known {
            return self.in_place(|run| run.clean(branch, value, coerces));
        }
        if !choice.branches.iter().any(|branch| may_change(&self.nodes[*branch], coerces)) {
            return;
        }
        for branch in &choice.branches {
            let mut cleaned = None;
            if self.trial(0, |run| cleaned = run.cleaned(*branch, value, coerces)).is_none() {
                return cleaned.into_iter().for_each(|cleaned| *value = cleaned);
            }
        }
        // A bad tag is left for verifying to report.
        if !(choice.is_exclusive && choice.shortcut.is_some()) {
            self.explain(choice, &mut |run, branch| drop(run.cleaned(branch, value, coerces)));
        }
    }

    /// Cleans and verifies a copy of the value. `None` if the branch has nothing to change.
    fn cleaned(&mut self, branch: Id, value: &Value, coerces: bool) -> Option<Value> {
        let mut copy = may_change(&self.nodes[branch], coerces).then(|| self.copy(value)).flatten();
        self.in_place(|run| {
            copy.iter_mut().for_each(|copy| run.clean(branch, copy, coerces));
            run.verify_anew(branch, copy.as_ref().unwrap_or(value));
        });
        self.spend(1);
        copy
    }
}

fn may_change(node: &Node, coerces: bool) -> bool {
    node.cleans || coerces && !(node.is_leaf && node.types == Types::ANY)
}

/// Under coercion, `""` is missing for all but text.
fn is_blank(node: &Node, value: &Value) -> bool {
    value == "" && !node.possible.has(Types::STRING)
}

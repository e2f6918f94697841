//! The keywords that look across the items or fields of a value: `contains`, dependents, and `unevaluated*`.

use super::Run;
use crate::{
    json_schema::{
        dynamic::node::{Contains, Id, Node},
        types::Types,
    },
    schema::error::{Param, Segment, kinds},
};
use alloc::collections::BTreeSet;
use serde_json::{Map, Value};

impl<'a> Run<'a> {
    #[inline(never)]
    pub(super) fn verify_whole(&mut self, node: &'a Node, value: &Value) {
        match value {
            Value::Array(list) => {
                node.contains.iter().for_each(|contains| self.verify_contains(contains, list));
                node.unevaluated_items.into_iter().for_each(|id| self.verify_other_items(node, id, value, list));
            }
            Value::Object(entries) => {
                self.verify_dependents(node, value, entries);
                node.unevaluated_fields.into_iter().for_each(|id| self.verify_other_fields(node, id, value, entries));
            }
            _ => {}
        }
    }

    /// Does `work` one level further down in the value, which has `count` parts there.
    fn below(&mut self, count: usize, work: impl FnOnce(&mut Self)) {
        self.steps += count;
        if !self.errors.is_halted() && self.errors.enter() {
            work(self);
            self.errors.leave();
        }
    }

    fn item_matches(&mut self, id: Id, item: &Value) -> bool {
        self.trial(0, |run| run.verify(id, item)).is_none()
    }

    fn verify_contains(&mut self, &Contains { node, least, most, .. }: &Contains, list: &[Value]) {
        let enough =
            usize::try_from(most.map_or(least, |most| least.max(most.saturating_add(1)))).unwrap_or(usize::MAX);
        let mut count = 0;
        self.below(list.len(), |run| {
            count = list.iter().filter(|item| run.item_matches(node, item)).take(enough).count() as u64
        });
        match most {
            _ if self.errors.is_halted() => {}
            _ if count < least => self.errors.add(|| kinds::TOO_FEW_CONTAINED.with("min", least)),
            Some(most) if count > most => self.errors.add(|| kinds::TOO_MANY_CONTAINED.with("max", most)),
            _ => {}
        }
    }

    fn verify_dependents(&mut self, node: &Node, value: &Value, entries: &Map<String, Value>) {
        self.steps += node.dependents.len();
        for dependent in node.dependents.iter().filter(|dependent| entries.contains_key(&dependent.key)) {
            for name in dependent.required.iter().filter(|name| !entries.contains_key(*name)) {
                let given = || Param::text(dependent.key.escape_debug().to_string());
                self.errors.add(|| kinds::REQUIRED_WITH.with("field", given()).under(Segment::key(name)));
            }
            if let Some(id) = dependent.schema.filter(|_| !self.errors.is_halted()) {
                self.in_place(|run| run.verify(id, value));
            }
        }
    }

    /// The nodes below `top` that apply to the same value, and so may evaluate its parts.
    ///
    /// One that must pass counts even if it fails, or its fields would be reported a second time, as unknown.
    fn evaluators(&mut self, top: &'a Node, value: &Value) -> Vec<&'a Node> {
        let (mut nodes, mut met, mut done) = (vec![top], BTreeSet::new(), 0);
        while let Some(&node) = nodes.get(done) {
            let mut ids = node.all.clone();
            for choice in &node.choices {
                let before = ids.len();
                ids.extend(choice.branches.iter().filter(|branch| self.matches(**branch, value)));
                ids.extend(if ids.len() == before { &choice.branches[..] } else { &[] });
            }
            for conditional in &node.conditionals {
                let holds = self.matches(conditional.condition, value);
                ids.extend(holds.then_some(conditional.condition).into_iter().chain(conditional.branch(holds)));
            }
            ids.extend(node.dependent_schemas(value));
            nodes.extend(ids.into_iter().filter(|id| met.insert(*id)).map(|id| &self.nodes[id]));
            (done, self.steps) = (done + 1, self.steps + 1);
        }
        nodes
    }

    fn verify_other_items(&mut self, top: &'a Node, id: Id, value: &Value, list: &[Value]) {
        let nodes = self.evaluators(top, value);
        if nodes[1..].iter().any(|node| node.unevaluated_items.is_some()) {
            return;
        }
        let contained: Vec<_> =
            nodes.iter().filter_map(|node| node.contains.as_ref()).filter(|contains| contains.evaluates).collect();
        self.below(list.len() * nodes.len(), |run| {
            for (index, item) in list.iter().enumerate() {
                let is_listed =
                    nodes.iter().any(|node| node.items.as_ref().is_some_and(|items| items.node_at(index).is_some()));
                if !is_listed
                    && !contained.iter().any(|contains| run.item_matches(contains.node, item))
                    && !run.errors.is_halted()
                {
                    let mark = run.errors.mark();
                    run.verify(id, item);
                    run.errors.under(mark, index);
                }
            }
        });
    }

    fn verify_other_fields(&mut self, top: &'a Node, id: Id, value: &Value, entries: &Map<String, Value>) {
        let nodes = self.evaluators(top, value);
        if nodes[1..].iter().any(|node| node.unevaluated_fields.is_some()) {
            return;
        }
        let objects = || nodes.iter().filter_map(|node| node.fields.as_deref());
        self.below(entries.len() * nodes.len(), |run| {
            for (key, item) in entries.iter().filter(|(key, _)| !objects().any(|fields| fields.evaluates(key))) {
                let mark = run.errors.mark();
                match run.nodes[id].types {
                    _ if run.errors.is_halted() => break,
                    Types::NONE => run.errors.add(|| {
                        kinds::unknown_field(key, objects().flat_map(|fields| fields.names.short()).take(1000))
                    }),
                    _ => run.verify(id, item),
                }
                run.errors.under_segment(mark, || Segment::key(key));
            }
        });
    }
}

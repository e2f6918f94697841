//! Checks a value as it is.

use super::Run;
use crate::{
    json_schema::{
        dynamic::node::{Fields, Id, Items, Node},
        types::Types,
    },
    schema::error::{Collector, Segment, kinds},
};
use core::mem::take;
use serde_json::{Map, Value};

/// A verdict that took fewer steps is quicker to find again than to keep.
const STEPS_WORTH_KEEPING: usize = 32;

/// Whether the value has one of the node's types, without which nothing else is said of it.
#[inline(always)]
fn has_type(node: &Node, kind: Types, errors: &mut Collector) -> bool {
    let has = node.types.has(kind);
    if !has {
        errors.add(|| node.types.error());
    }
    has
}

impl<'a> Run<'a> {
    #[inline]
    pub fn verify(&mut self, id: Id, value: &Value) {
        let kind = Types::of(value);
        if !self.nodes[id].fast_path.accepts(value, kind) {
            self.verify_fully(id, value, kind);
        }
    }

    fn verify_fully(&mut self, id: Id, value: &Value, kind: Types) {
        let node = &self.nodes[id];
        if !has_type(node, kind, &mut self.errors) {
            return;
        }
        if node.is_leaf {
            self.apply_checks(node, value, kind);
        } else if node.is_shared {
            self.verify_shared(id, value, kind);
        } else {
            self.verify_inside(node, value, kind);
        }
    }

    #[inline(always)]
    fn apply_checks(&mut self, node: &Node, value: &Value, kind: Types) {
        let mark = self.errors.mark();
        for (types, check) in &node.checks {
            if types.has(kind) {
                check.apply(value, &mut self.errors);
            }
        }
        if self.errors.mark() > mark
            && self.guesses_until > 0
            && let Value::String(text) = value
        {
            self.suggest(node, text, mark);
        }
    }

    #[inline(never)]
    fn verify_shared(&mut self, id: Id, value: &Value, kind: Types) {
        self.steps += 1;
        match self.verdicts.get(&(id, value)) {
            Some(true) => return,
            Some(false) if !self.errors.has_room() => return self.errors.add(|| kinds::NOT.error()),
            // Finding the errors again is bounded, since each time adds to a list of limited length.
            Some(false) | None => {}
        }
        let (mark, steps) = (self.errors.mark(), self.steps);
        self.verify_inside(&self.nodes[id], value, kind);
        if self.steps - steps > STEPS_WORTH_KEEPING {
            self.verdicts.insert((id, value), self.errors.is_clear_since(mark));
        }
    }

    #[inline(never)]
    fn verify_inside(&mut self, node: &'a Node, value: &Value, kind: Types) {
        let start = self.errors.mark();
        if node.rules.is_empty() && !node.checks.is_empty() {
            self.apply_checks(node, value, kind);
        }
        match (value, &node.items, &node.fields) {
            (Value::Array(list), Some(items), _) => self.verify_items(items, list),
            (Value::Object(entries), _, Some(fields)) => self.verify_fields(fields, entries),
            _ => {}
        }
        if !(node.all.is_empty() && node.choices.is_empty() && node.not.is_none() && node.rules.is_empty()) {
            self.verify_in_place(node, value, start);
        }
        if !node.conditionals.is_empty() {
            self.verify_conditionals(node, value, kind);
        }
        if node.looks_at_whole && !self.errors.is_halted() {
            self.verify_whole(node, value);
        }
    }

    #[inline(never)]
    fn verify_conditionals(&mut self, node: &Node, value: &Value, kind: Types) {
        for conditional in node.conditionals_for(kind) {
            if let Some(branch) = conditional.branch(self.matches(conditional.condition, value))
                && !self.errors.is_halted()
            {
                self.in_place(|run| run.verify(branch, value));
            }
        }
    }

    #[inline(never)]
    fn verify_in_place(&mut self, node: &Node, value: &Value, start: usize) {
        for choice in &node.choices {
            self.verify_choice(choice, value);
        }
        if let Some(not) = node.not
            && self.matches(not, value)
        {
            self.errors.add(|| kinds::NOT.error());
        }
        let (mark, kind) = (self.errors.mark(), Types::of(value));
        if node.has_rules_for(kind) {
            let is_tuple = node.items.as_ref().is_some_and(|items| !items.prefix.is_empty());
            node.rules.iter().for_each(|rule| rule.apply(value, &mut self.errors, start, is_tuple));
        }
        let is_clear = self.errors.is_clear_since(mark);
        if is_clear && !node.rules.is_empty() {
            self.apply_checks(node, value, kind);
        }
        for inner in node.all_for(value) {
            let looks_inside = self.nodes[*inner].items.is_some() || self.nodes[*inner].fields.is_some();
            if (is_clear || looks_inside) && !self.errors.is_halted() {
                self.in_place(|run| run.verify(*inner, value));
            }
        }
    }

    #[inline]
    fn verify_items(&mut self, items: &Items, list: &[Value]) {
        if items.repeats && !list.len().is_multiple_of(items.prefix.len()) {
            self.errors.add(|| kinds::LEN_REPEAT.with("len", items.prefix.len()));
        }
        if !self.errors.enter() {
            return;
        }
        self.steps += list.len();
        for (index, item) in list.iter().enumerate() {
            let Some(id) = items.node_at(index).filter(|_| !self.errors.is_halted()) else { break };
            let mark = self.errors.mark();
            self.verify(id, item);
            self.errors.under(mark, index);
        }
        self.errors.leave();
    }

    #[inline]
    fn verify_fields(&mut self, fields: &Fields, entries: &Map<String, Value>) {
        if !self.errors.enter() {
            return;
        }
        self.steps += entries.len();
        let (mut guess, mut required) = (0, 0);
        let has_only_names = fields.patterns.is_empty() && fields.keys.is_none();
        for (key, item) in entries {
            if self.errors.is_halted() {
                break;
            }
            let (mark, mut listed) = (self.errors.mark(), None);
            // Where maps are sorted, so are the schema's names, and the next key is most often the next name.
            if let Some(index) = fields.names.find_from(guess, key) {
                let field = &fields.list[index];
                (guess, required, listed) = (index + 1, required + usize::from(field.is_required), field.node);
            }
            match listed {
                Some(id) if has_only_names => self.verify(id, item),
                _ => self.verify_entry(fields, key, listed, item),
            }
            self.errors.under_segment(mark, || Segment::key(key));
        }
        if required < fields.required && !self.errors.is_halted() {
            self.report_missing(fields, entries);
        }
        self.errors.leave();
    }

    #[inline]
    fn verify_entry(&mut self, fields: &Fields, key: &str, listed: Option<Id>, item: &Value) {
        if let Some(keys) = fields.keys.filter(|keys| !self.nodes[*keys].fast_path.accepts_text(key)) {
            self.verify_key(keys, key);
        }
        fields.each_node(key, listed, |id| match self.nodes[id].types {
            _ if self.errors.is_halted() => {}
            Types::NONE if listed.is_none() => self.errors.add(|| kinds::unknown_field(key, fields.names.short())),
            _ => self.verify(id, item),
        });
    }

    #[inline(never)]
    fn verify_key(&mut self, id: Id, key: &str) {
        let mut text = take(&mut self.spare_text);
        text.clear();
        text.push_str(key);
        let value = Value::String(text);
        if self.nodes[id].is_leaf {
            self.verify(id, &value)
        } else {
            self.verify_anew(id, &value)
        }
        if let Value::String(text) = value {
            self.spare_text = text;
        }
    }

    #[cold]
    fn report_missing(&mut self, fields: &Fields, entries: &Map<String, Value>) {
        for (name, field) in fields.names.iter().zip(&fields.list) {
            if self.errors.is_halted() {
                break;
            }
            if field.is_required && !entries.contains_key(name) {
                self.errors.add(|| kinds::REQUIRED.error().under(Segment::key(name)));
            }
        }
    }
}

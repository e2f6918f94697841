//! One call of a validator.

mod choose;
mod clean;
mod closest;
mod prune;
mod verify;
mod whole;

use super::{
    node::{Graph, Id, Node},
    values::{dismantle, weight},
};
use crate::schema::{
    error::{Collector, Error, Errors, Segment, kinds},
    limits::Caps,
};
use alloc::collections::{BTreeMap, BTreeSet};
use serde_json::Value;

/// How deep `$ref`, `allOf` and their kin may nest on one value, and how much more each level of the value allows.
const NESTED_IN_PLACE: usize = 128;
const NESTED_PER_LEVEL: usize = 3;
/// The steps that cleaning may take for each unit of a value's weight and of the work limit.
const STEPS_PER_UNIT: usize = 4;
/// A light value gets the budget of one this heavy.
const LIGHTEST: usize = 2048;

const MOST_NEARBY: usize = 64;

pub struct Run<'a> {
    graph: &'a Graph,
    nodes: &'a [Node],
    pub errors: Collector,
    nesting_left: usize,
    steps: usize,
    /// The steps past which cleaning gives up. Verifying needs no such limit, thanks to `verdicts`.
    budget: usize,
    /// The verdicts that took many steps, by node and by the value's address. They keep shared nodes from taking
    /// exponential time, and have to be forgotten whenever a value may have moved or changed.
    verdicts: BTreeMap<(Id, *const Value), bool>,
    /// How many `variant` errors are being explained inside one another.
    explaining: usize,
    /// The steps up to which errors say what was meant. Zero if they do not.
    guesses_until: usize,
    /// Each key in turn is made a value in this.
    spare_text: String,
}

impl<'a> Run<'a> {
    #[inline]
    pub fn new(graph: &'a Graph, caps: Caps) -> Self {
        Self {
            graph,
            nodes: &graph.nodes,
            errors: Collector::new(caps),
            nesting_left: caps.depth.saturating_mul(NESTED_PER_LEVEL).saturating_add(NESTED_IN_PLACE),
            steps: 0,
            budget: usize::MAX,
            verdicts: BTreeMap::new(),
            explaining: 0,
            guesses_until: 0,
            spare_text: String::new(),
        }
    }

    /// Makes the errors in `value` say what was meant, for as much work as cleaning it could take.
    pub fn guessing(self, value: &Value) -> Self {
        let caps = self.errors.caps;
        Self { guesses_until: budget(weight(value, caps.depth).unwrap_or(0), caps), ..self }
    }

    pub fn parse(mut self, mut value: Value) -> Result<Value, Errors> {
        let (root, caps) = (self.graph.root, self.errors.caps);
        let Some(weight) = weight(&value, caps.depth) else {
            dismantle(value);
            return Err(self.errors.too_deep().into());
        };
        self.budget = budget(weight, caps);
        self.clean(root, &mut value, false);
        // Dropping a field must not hide an error.
        if !self.errors.is_halted() && (!self.graph.sees_undeclared || self.passes(root, &value)) {
            self.prune([root].into(), &mut value);
        }
        let cleaning = self.errors.mark();
        self.verify_anew(root, &value);
        // Where cleaning has reported that no variant fits, its reasons are the better ones.
        let later = self.errors.list.split_off(cleaning);
        let is_said = |error: &Error, said: &[Error]| {
            let is_variant = |error: &Error| error.has_code_of(&kinds::VARIANT);
            is_variant(error) && said.iter().any(|said| is_variant(said) && said.path() == error.path())
        };
        let later: Vec<Error> = later.into_iter().filter(|error| !is_said(error, &self.errors.list)).collect();
        self.errors.list.extend(later);
        self.finish().map(|()| value)
    }

    #[inline]
    pub fn finish(mut self) -> Result<(), Errors> {
        if self.graph.overlaps && self.errors.list.len() > 1 && !self.errors.is_halted() {
            drop_repeats(&mut self.errors.list);
        }
        self.errors.finish()
    }

    /// Verifies a value that may have changed, or may not last.
    fn verify_anew(&mut self, id: Id, value: &Value) {
        if !self.errors.is_halted() {
            let outer = core::mem::take(&mut self.verdicts);
            self.verify(id, value);
            self.verdicts = outer;
        }
    }

    fn passes(&mut self, id: Id, value: &Value) -> bool {
        self.trial(0, |run| run.verify_anew(id, value)).is_none()
    }

    /// Does `work` until it has more than `room` errors, and takes them back. `None` if it had none.
    #[inline]
    fn trial(&mut self, room: usize, work: impl FnOnce(&mut Self)) -> Option<Vec<Error>> {
        if self.errors.is_halted() {
            return Some(Vec::new());
        }
        let attempt = self.errors.begin_attempt(room);
        work(self);
        self.errors.end_attempt(attempt)
    }

    /// Does `work` for a schema that is given its parent's value.
    #[inline]
    fn in_place(&mut self, work: impl FnOnce(&mut Self)) {
        if self.nesting_left == 0 {
            return self.errors.abort(kinds::TOO_DEEP_FOR_SCHEMA.error());
        }
        (self.nesting_left, self.steps) = (self.nesting_left - 1, self.steps + 1);
        work(self);
        self.nesting_left += 1;
    }

    /// A node, and the first of those that it hands its value to, at any remove.
    fn nearby(&self, id: Id) -> Vec<&'a Node> {
        let (mut found, mut done) = (vec![&self.nodes[id]], 0);
        while let Some(&node) = found.get(done) {
            found.extend(node.in_place().take(MOST_NEARBY - found.len()).map(|id| &self.nodes[id]));
            done += 1;
        }
        found
    }

    /// Counts steps of cleaning, and says whether it goes on.
    fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.budget {
            self.errors.abort(kinds::TOO_MUCH_CLEANING.error());
        }
        !self.errors.is_halted()
    }
}

fn budget(weight: usize, caps: Caps) -> usize {
    weight.max(LIGHTEST).saturating_mul(STEPS_PER_UNIT).saturating_mul(caps.work)
}

/// As in the derive, a value is missing or of the wrong type only once, however many schemas say so.
#[cold]
fn drop_repeats(errors: &mut Vec<Error>) {
    let mut places = BTreeSet::new();
    let are_first: Vec<bool> = errors
        .iter()
        .map(|error| {
            !error.has_code_of(&kinds::TYPE) && !error.has_code_of(&kinds::REQUIRED)
                || places.insert((error.code(), error.path().parts().map(Segment::as_text).collect::<Vec<_>>()))
        })
        .collect();
    let mut are_first = are_first.into_iter();
    errors.retain(|_| are_first.next() == Some(true));
}

//! `anyOf` and `oneOf`.

use super::Run;
use crate::{
    json_schema::{
        dynamic::node::{Choice, Id, Shortcut, Tag},
        types::Types,
    },
    schema::{
        error::{Error, Expected, Segment, kinds},
        read::{LEVELS_OF_REASONS, REASONS_PER_VARIANT, no_variant},
    },
};
use serde_json::Value;

/// An error gives the reasons of this many branches.
const MOST_EXPLAINED: usize = 16;

impl Run<'_> {
    #[inline]
    pub(super) fn matches(&mut self, id: Id, value: &Value) -> bool {
        self.nodes[id].possible.has(Types::of(value))
            && self.trial(0, |run| run.in_place(|run| run.verify(id, value))).is_none()
    }

    pub(super) fn verify_choice(&mut self, choice: &Choice, value: &Value) {
        match &choice.shortcut {
            _ if self.errors.is_halted() => return,
            Some(Shortcut::Nullable(_)) if value.is_null() => return,
            Some(Shortcut::Nullable(inner)) => return self.in_place(|run| run.verify(*inner, value)),
            // `anyOf` fails as an untagged enum does, so there the tag serves only to reach a verdict sooner.
            Some(Shortcut::Tag(tag)) if choice.is_exclusive || !self.errors.has_room() => {
                return match tag.branch(value) {
                    Some(branch) => self.in_place(|run| run.verify(branch, value)),
                    None => self.errors.add(|| bad_tag(tag, value)),
                };
            }
            _ => {}
        }
        self.steps += choice.branches.len();
        let mut matched = 0;
        for branch in &choice.branches {
            matched += usize::from(self.matches(*branch, value));
            if matched > usize::from(choice.is_exclusive) {
                break;
            }
        }
        match matched {
            0 if self.guesses_until > 0 && self.errors.has_room() && self.report_closest(choice, value) => {}
            0 => self.explain(choice, &mut |run, branch| run.in_place(|run| run.verify(branch, value))),
            1 => {}
            _ => self.errors.add(|| kinds::SEVERAL_VARIANTS.error()),
        }
    }

    /// Reports that no branch fits, with the errors that `attempt` finds in each.
    #[cold]
    pub(super) fn explain(&mut self, choice: &Choice, attempt: &mut dyn FnMut(&mut Self, Id)) {
        let (branches, mut reasons) = (&choice.branches[..choice.branches.len().min(MOST_EXPLAINED)], Vec::new());
        if self.errors.has_room() && self.explaining < LEVELS_OF_REASONS {
            self.explaining += 1;
            for branch in branches {
                reasons.push(self.trial(REASONS_PER_VARIANT, |run| attempt(run, *branch)).unwrap_or_default());
            }
            self.explaining -= 1;
        }
        if !self.errors.is_fatal() {
            self.errors.add(|| {
                let numbers: Vec<String> = (1..=branches.len()).map(|number| number.to_string()).collect();
                no_variant(&numbers.iter().map(String::as_str).collect::<Vec<_>>(), &reasons)
            });
        }
    }
}

fn bad_tag(tag: &Tag, value: &Value) -> Error {
    let error = match value.get(&tag.key) {
        _ if !value.is_object() => return Expected::Object.error(),
        None => kinds::REQUIRED.error(),
        Some(Value::String(written)) => kinds::unknown_variant(written, &tag.texts.short().collect::<Vec<_>>()),
        Some(_) => Expected::Text.error(),
    };
    error.under(Segment::key(&tag.key))
}

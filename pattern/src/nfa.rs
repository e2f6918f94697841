//! Thompson's construction, over the bytes of UTF-8.

use regex_syntax::{
    hir::{Class, Hir, HirKind, Look, Repetition},
    utf8::{Utf8Range, Utf8Sequence, Utf8Sequences},
};
use std::collections::HashMap;

pub type StateId = u32;

const FAIL: StateId = 0;
const MATCH: StateId = 1;

#[derive(Clone, Copy)]
pub enum State {
    Fail,
    Match,
    Byte { first: u8, last: u8, next: StateId },
    Split(StateId, StateId),
    Look(Look, StateId),
}

pub struct Nfa {
    pub states: Vec<State>,
    pub start: StateId,
}

impl Nfa {
    /// The size of `hir` has been checked, and the parser has limited its depth.
    pub fn new(hir: &Hir) -> Self {
        let mut nfa = Self { states: vec![State::Fail, State::Match], start: FAIL };
        nfa.start = nfa.compile(hir, MATCH);
        nfa
    }

    fn add(&mut self, state: State) -> StateId {
        self.states.push(state);
        (self.states.len() - 1) as StateId
    }

    /// The state that matches `hir` and then goes on to `next`.
    fn compile(&mut self, hir: &Hir, mut next: StateId) -> StateId {
        match hir.kind() {
            HirKind::Empty => next,
            HirKind::Look(look) => self.add(State::Look(*look, next)),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
            HirKind::Class(class) => self.trie(&encodings(class), 0, next, &mut HashMap::new()),
            HirKind::Literal(literal) => {
                for &byte in literal.0.iter().rev() {
                    next = self.add(State::Byte { first: byte, last: byte, next });
                }
                next
            }
            HirKind::Concat(parts) => parts.iter().rfold(next, |next, part| self.compile(part, next)),
            HirKind::Alternation(parts) => parts.iter().fold(FAIL, |others, part| {
                let part = self.compile(part, next);
                self.add(State::Split(part, others))
            }),
        }
    }

    fn repeat(&mut self, Repetition { min, max, sub, .. }: &Repetition, after: StateId) -> StateId {
        let (mut next, mut required) = (after, *min);
        if let Some(max) = max {
            for _ in *min..*max {
                let once = self.compile(sub, next);
                next = self.add(State::Split(once, after));
            }
        } else {
            let again = self.add(State::Fail);
            let once = self.compile(sub, again);
            self.states[again as usize] = State::Split(once, after);
            // The loop is also the last required copy, or else each nested `+` would double the size.
            (next, required) = if required == 0 { (again, 0) } else { (once, required - 1) };
        }
        for _ in 0..required {
            next = self.compile(sub, next);
        }
        next
    }

    /// Matches any of `sequences` from its byte at `depth` on. Equal tails share their states, through `known`.
    fn trie(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        after: StateId,
        known: &mut HashMap<(u8, u8, StateId, StateId), StateId>,
    ) -> StateId {
        let mut branches = FAIL;
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let Utf8Range { start: first, end: last } = group[0].as_slice()[depth];
            let next = if group[0].len() == depth + 1 { after } else { self.trie(group, depth + 1, after, known) };
            let mut add = || {
                let branch = self.add(State::Byte { first, last, next });
                if branches == FAIL { branch } else { self.add(State::Split(branch, branches)) }
            };
            branches = if depth == 0 { add() } else { *known.entry((first, last, next, branches)).or_insert_with(add) };
        }
        branches
    }
}

/// The ranges of bytes that spell the characters of `class`, in order.
fn encodings(class: &Class) -> Vec<Utf8Sequence> {
    let mut sequences = Vec::new();
    let mut add = |first: char, last: char| sequences.extend(Utf8Sequences::new(first, last));
    match class {
        Class::Unicode(class) => class.iter().for_each(|range| add(range.start(), range.end())),
        // The parser refuses a class of bytes that is not ASCII.
        Class::Bytes(class) => class.iter().for_each(|range| add(range.start().into(), range.end().into())),
    }
    sequences
}

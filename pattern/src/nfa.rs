//! Thompson's construction, over the bytes of UTF-8.

use regex_syntax::{
    hir::{Class, Hir, HirKind, Look, Repetition},
    utf8::{Utf8Range, Utf8Sequences},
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

/// The first and the last value of each byte in a row.
type Sequence = Vec<(u8, u8)>;

pub struct Nfa {
    pub states: Vec<State>,
    pub start: StateId,
    /// It reads a text from the end.
    pub is_reverse: bool,
}

impl Nfa {
    /// The size of `hir` has been checked, and the parser has limited its depth.
    pub fn new(hir: &Hir, is_reverse: bool) -> Self {
        let mut nfa = Self { states: vec![State::Fail, State::Match], start: FAIL, is_reverse };
        nfa.start = nfa.compile(hir, MATCH);
        nfa
    }

    fn add(&mut self, state: State) -> StateId {
        self.states.push(state);
        (self.states.len() - 1) as StateId
    }

    fn either(&mut self, one: StateId, others: StateId) -> StateId {
        if others == FAIL { one } else { self.add(State::Split(one, others)) }
    }

    /// The state that matches `hir` and then goes on to `next`.
    fn compile(&mut self, hir: &Hir, next: StateId) -> StateId {
        match hir.kind() {
            HirKind::Empty => next,
            HirKind::Look(look) => self.add(State::Look(*look, next)),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
            HirKind::Class(class) => self.trie(encodings(class), next),
            HirKind::Literal(literal) => self.trie(vec![spelling(&literal.0)], next),
            HirKind::Concat(parts) if self.is_reverse => parts.iter().fold(next, |next, part| self.compile(part, next)),
            HirKind::Concat(parts) => parts.iter().rfold(next, |next, part| self.compile(part, next)),
            HirKind::Alternation(parts) => {
                let (mut words, mut others) = (Vec::new(), FAIL);
                for part in parts {
                    if let HirKind::Literal(literal) = part.kind() {
                        words.push(spelling(&literal.0));
                    } else {
                        let part = self.compile(part, next);
                        others = self.either(part, others);
                    }
                }
                let words = self.trie(words, next);
                self.either(others, words)
            }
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

    /// Matches any of `sequences`. Those that start alike share their first states, and those that end alike their last.
    fn trie(&mut self, mut sequences: Vec<Sequence>, after: StateId) -> StateId {
        if self.is_reverse {
            sequences.iter_mut().for_each(|sequence| sequence.reverse());
        }
        sequences.sort_unstable();
        // At each depth of the sequence at hand, the ways on from there that are finished.
        let mut branches = vec![FAIL];
        let mut known = HashMap::new();
        for (index, sequence) in sequences.iter().enumerate() {
            branches.resize(sequence.len() + 1, FAIL);
            branches[sequence.len()] = self.either(after, branches[sequence.len()]);
            let following = sequences.get(index + 1).map_or(&[][..], Vec::as_slice);
            let shared = sequence.iter().zip(following).take_while(|(a, b)| a == b).count();
            for depth in (shared..sequence.len()).rev() {
                let ((first, last), others, next) = (sequence[depth], branches[depth], branches[depth + 1]);
                let mut add = || {
                    let branch = self.add(State::Byte { first, last, next });
                    self.either(branch, others)
                };
                let may_repeat = depth > 0 && sequences.len() > 1;
                branches[depth] =
                    if may_repeat { *known.entry((first, last, next, others)).or_insert_with(add) } else { add() };
            }
            branches.truncate(shared + 1);
        }
        branches[0]
    }
}

fn spelling(bytes: &[u8]) -> Sequence {
    bytes.iter().map(|&byte| (byte, byte)).collect()
}

/// The sequences that spell the characters of `class`.
fn encodings(class: &Class) -> Vec<Sequence> {
    let mut sequences = Vec::new();
    let mut add = |first: char, last: char| {
        for ranges in Utf8Sequences::new(first, last) {
            sequences.push(ranges.as_slice().iter().map(|&Utf8Range { start, end }| (start, end)).collect());
        }
    };
    match class {
        Class::Unicode(class) => class.iter().for_each(|range| add(range.start(), range.end())),
        // The parser refuses a class of bytes that is not ASCII.
        Class::Bytes(class) => class.iter().for_each(|range| add(range.start().into(), range.end().into())),
    }
    sequences
}

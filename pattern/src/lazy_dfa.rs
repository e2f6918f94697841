//! The subset construction, one cell of the table at a time, as a text asks for them.

use crate::{
    look::{self, Side},
    nfa::{Nfa, State, StateId},
};
use regex_syntax::hir::{Hir, Look, LookSet};
use std::{collections::HashMap, sync::Arc};

/// The first rows of a table are the two verdicts, and then the state at the start of a text.
const FAILED: usize = 0;
const MATCHED: usize = 1;
const START: usize = 2;

const UNKNOWN: u32 = u32::MAX;
/// A cache that has grown past this many bytes starts again.
const CAPACITY: usize = 2 << 20;

pub struct LazyDfa {
    nfa: Nfa,
    looks: LookSet,
    is_anchored: bool,
    /// For each byte, its column.
    pub columns: [u8; 256],
    /// A byte of each column. One more column is for the end of the text.
    samples: Vec<u8>,
}

/// What a row stands for.
#[derive(PartialEq, Eq, Hash)]
struct Subset {
    /// What the last byte was.
    behind: Side,
    /// The states that it led to, in order.
    states: Vec<StateId>,
}

/// The part of the table that is known.
#[derive(Default)]
pub struct Cache {
    /// Row after row, each cell holding the index of the next row's first cell.
    pub cells: Vec<u32>,
    /// One for each row from `START` on.
    subsets: Vec<Arc<Subset>>,
    rows: HashMap<Arc<Subset>, usize>,
    bytes: usize,
    /// For each state of the NFA, whether the step under way has reached it.
    is_reached: Vec<bool>,
}

impl Cache {
    pub fn is_full(&self) -> bool {
        self.bytes > CAPACITY
    }
}

impl LazyDfa {
    /// One that reads a text from its start.
    pub fn forward(hir: &Hir) -> Self {
        Self::new(hir, false)
    }

    /// One that reads from the end if only that is anchored, since `\.png$` need not look at the rest.
    pub fn from_either_end(hir: &Hir) -> Self {
        Self::new(hir, !starts_anchored(hir) && hir.properties().look_set_suffix().contains(Look::End))
    }

    fn new(hir: &Hir, is_reverse: bool) -> Self {
        let (nfa, looks) = (Nfa::new(hir, is_reverse), hir.properties().look_set());
        let mut starts_column = [false; 257];
        for state in &nfa.states {
            if let State::Byte { first, last, .. } = *state {
                starts_column[usize::from(first)] = true;
                starts_column[usize::from(last) + 1] = true;
            }
        }
        let (mut columns, mut samples) = ([0; 256], vec![0]);
        for byte in 1..=u8::MAX {
            if starts_column[usize::from(byte)] || Side::of(byte, looks) != Side::of(byte - 1, looks) {
                samples.push(byte);
            }
            columns[usize::from(byte)] = (samples.len() - 1) as u8;
        }
        Self { nfa, looks, is_anchored: is_reverse || starts_anchored(hir), columns, samples }
    }

    pub fn width(&self) -> usize {
        self.samples.len() + 1
    }

    pub fn is_match(&self, cache: &mut Cache, text: &str) -> bool {
        if self.nfa.is_reverse { self.run(cache, text.bytes().rev()) } else { self.run(cache, text.bytes()) }
    }

    fn run(&self, cache: &mut Cache, bytes: impl Iterator<Item = u8>) -> bool {
        let (width, mut row) = (self.width(), self.start(cache));
        for byte in bytes {
            row = self.next(cache, row + usize::from(self.columns[usize::from(byte)]));
            if row < START * width {
                return row == MATCHED * width;
            }
        }
        self.next(cache, row + width - 1) == MATCHED * width
    }

    /// The row for the start of a text.
    #[inline]
    pub fn start(&self, cache: &mut Cache) -> usize {
        if cache.cells.is_empty() {
            self.reset(cache);
        }
        START * self.width()
    }

    /// The row that `cell` leads to. If the cache was full, no other row is valid afterwards.
    #[inline]
    pub fn next(&self, cache: &mut Cache, cell: usize) -> usize {
        match cache.cells[cell] {
            UNKNOWN => self.fill(cache, cell),
            row => row as usize,
        }
    }

    #[cold]
    fn reset(&self, cache: &mut Cache) {
        let (cells, is_reached) = (vec![0; START * self.width()], vec![false; self.nfa.states.len()]);
        *cache = Cache { cells, is_reached, ..Cache::default() };
        self.row_of(cache, Subset { behind: Side::Edge, states: vec![self.nfa.start] });
    }

    #[cold]
    fn fill(&self, cache: &mut Cache, cell: usize) -> usize {
        let width = self.width();
        let byte = self.samples.get(cell % width).copied();
        let row = match self.step(&cache.subsets[cell / width - START], byte, &mut cache.is_reached) {
            None => MATCHED * width,
            Some(subset) if byte.is_none() || subset.states.is_empty() => FAILED * width,
            Some(subset) if cache.is_full() => {
                self.reset(cache);
                return self.row_of(cache, subset);
            }
            Some(subset) => self.row_of(cache, subset),
        };
        cache.cells[cell] = row as u32;
        row
    }

    fn row_of(&self, cache: &mut Cache, subset: Subset) -> usize {
        if let Some(row) = cache.rows.get(&subset) {
            return *row;
        }
        let (row, subset) = (cache.cells.len(), Arc::new(subset));
        cache.bytes += size_of::<Subset>() + size_of::<u32>() * (subset.states.capacity() + self.width());
        cache.cells.resize(row + self.width(), UNKNOWN);
        cache.rows.insert(Arc::clone(&subset), row);
        cache.subsets.push(subset);
        row
    }

    /// Where `from` leads on `byte`, or `None` if a match ends before it.
    fn step(&self, from: &Subset, byte: Option<u8>, is_reached: &mut [bool]) -> Option<Subset> {
        let ahead = byte.map_or(Side::Edge, |byte| Side::of(byte, self.looks));
        let (before, after) = if self.nfa.is_reverse { (ahead, from.behind) } else { (from.behind, ahead) };
        let (mut pending, mut reached, mut has_match) = (from.states.clone(), Vec::new(), false);
        // Unless the pattern is anchored, another attempt starts after every byte.
        let mut states = if self.is_anchored { Vec::new() } else { vec![self.nfa.start] };
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut is_reached[id as usize], true) {
                continue;
            }
            reached.push(id);
            match (self.nfa.states[id as usize], byte) {
                (State::Match, _) => has_match = true,
                (State::Byte { first, last, next }, Some(byte)) if first <= byte && byte <= last => states.push(next),
                (State::Split(first, second), _) => pending.extend_from_slice(&[first, second]),
                (State::Look(look, next), _) if look::holds(look, before, after) => pending.push(next),
                _ => {}
            }
        }
        for id in reached {
            is_reached[id as usize] = false;
        }
        states.sort_unstable();
        states.dedup();
        (!has_match).then_some(Subset { behind: ahead, states })
    }
}

fn starts_anchored(hir: &Hir) -> bool {
    hir.properties().look_set_prefix().contains(Look::Start)
}

#[cfg(test)]
mod tests {
    use super::{Cache, LazyDfa};

    /// How many rows a search fills in, and how many states of the NFA the largest of them holds.
    fn work(pattern: &str, text: &str) -> (usize, usize) {
        let mut cache = Cache::default();
        assert!(LazyDfa::from_either_end(&regex_syntax::parse(pattern).unwrap()).is_match(&mut cache, text));
        (cache.subsets.len(), cache.subsets.iter().map(|subset| subset.states.len()).max().unwrap())
    }

    #[test]
    fn a_pattern_that_is_anchored_only_at_its_end_reads_only_that() {
        assert_eq!(work("[a-z]{1,1000}$", &"a".repeat(1000)), (2, 1));
    }

    #[test]
    fn words_that_start_alike_are_tried_together() {
        let words: Vec<_> = (1000..2000).map(|number| format!("id{number}")).collect();
        assert_eq!(work(&words.join("|"), "id1999"), (7, 2));
    }
}

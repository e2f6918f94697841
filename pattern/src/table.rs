//! Patterns whose DFA is small. A lazy DFA is explored, so a huge one costs only the states seen before giving up.

use crate::matchers::Compiled;
use regex_automata::{
    Anchored,
    hybrid::{LazyStateID, dfa::DFA},
    nfa::thompson::{self, WhichCaptures},
    util::start,
};
use regex_syntax::hir::Hir;
use std::collections::HashMap;

const MOST_CELLS: usize = 8192;
const MOST_STATES: usize = 512;
/// The rows of the two verdicts, no and yes, come first.
const VERDICTS: usize = 2;

pub fn build(hir: &Hir) -> Option<Compiled> {
    let config = thompson::Config::new().which_captures(WhichCaptures::None);
    let nfa = thompson::Compiler::new().configure(config).build_from_hir(hir).ok()?;
    let anchored = if nfa.is_always_start_anchored() { Anchored::Yes } else { Anchored::No };
    // Clearing the cache would renumber the states, so it is made an error.
    let dfa = DFA::builder().configure(DFA::config().minimum_cache_clear_count(Some(0))).build_from_nfa(nfa).ok()?;
    let mut cache = dfa.create_cache();
    let columns: [u8; 256] = std::array::from_fn(|byte| dfa.byte_classes().get(byte as u8));
    let samples: Vec<u8> = dfa.byte_classes().representatives(..).filter_map(|unit| unit.as_u8()).collect();
    let width = samples.len() + 1;

    let mut states = vec![dfa.start_state(&mut cache, &start::Config::new().anchored(anchored)).ok()?];
    let mut rows: HashMap<LazyStateID, usize> = HashMap::from([(states[0], VERDICTS)]);
    let mut cells = vec![0; VERDICTS * width];
    while let Some(&state) = states.get(cells.len() / width - VERDICTS) {
        if states.len() > MOST_STATES || states.len() * width > MOST_CELLS {
            return None;
        }
        for byte in &samples {
            cells.push(match dfa.next_state(&mut cache, state, *byte).ok()? {
                next if next.is_match() => 1,
                next if next.is_dead() => 0,
                next => *rows.entry(next).or_insert_with(|| {
                    states.push(next);
                    VERDICTS + states.len() - 1
                }),
            });
        }
        cells.push(dfa.next_eoi_state(&mut cache, state).ok()?.is_match().into());
    }
    let table = cells.iter().flat_map(|row| ((row * width) as u16).to_le_bytes()).collect();
    Some(Compiled::Dfa { columns, table, width })
}

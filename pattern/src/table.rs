//! Patterns whose DFA is small. It is explored cell by cell, so a huge one costs only what is seen before giving up.

use crate::{
    lazy_dfa::{Cache, LazyDfa},
    matchers::Compiled,
};
use regex_syntax::hir::Hir;

const MOST_CELLS: usize = 8192;
const MOST_STATES: usize = 512;

pub fn build(hir: &Hir) -> Option<Compiled> {
    let (dfa, mut cache) = (LazyDfa::forward(hir), Cache::default());
    let (width, mut cell) = (dfa.width(), dfa.start(&mut cache));
    let limit = cell + MOST_CELLS.min(MOST_STATES * width);
    while cell < cache.cells.len() {
        if cache.cells.len() > limit || cache.is_full() {
            return None;
        }
        dfa.next(&mut cache, cell);
        cell += 1;
    }
    let mut table = Vec::new();
    for row in cache.cells {
        table.extend_from_slice(&(row as u16).to_le_bytes());
    }
    Some(Compiled::Dfa { columns: dfa.columns, table, width })
}

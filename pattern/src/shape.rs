//! Patterns that fix the length and the ASCII class of every position.

use crate::matchers::Compiled;
use regex_syntax::hir::{Class, Hir, HirKind, Look};

const LONGEST: usize = 64;

pub fn build(hir: &Hir) -> Option<Compiled> {
    let HirKind::Concat(parts) = hir.kind() else { return None };
    let [first, middle @ .., last] = &parts[..] else { return None };
    if *first.kind() != HirKind::Look(Look::Start) || *last.kind() != HirKind::Look(Look::End) {
        return None;
    }
    let mut positions = Vec::new();
    middle.iter().try_for_each(|part| unroll(part, &mut positions))?;
    let mut sets = positions.clone();
    sets.sort_unstable();
    sets.dedup();
    let bit_of = |set: &u128| 1_u8.checked_shl(sets.binary_search(set).ok()? as u32);
    let classes = positions.iter().map(bit_of).collect::<Option<_>>()?;
    let rejects = std::array::from_fn(|byte| {
        sets.iter().filter(|set| byte >= 128 || *set >> byte & 1 == 0).filter_map(bit_of).sum()
    });
    Some(Compiled::Shape { rejects, classes })
}

/// Adds the set of ASCII bytes that each position of `hir` takes.
fn unroll(hir: &Hir, positions: &mut Vec<u128>) -> Option<()> {
    match hir.kind() {
        HirKind::Literal(literal) if literal.0.is_ascii() => positions.extend(literal.0.iter().map(|byte| 1 << byte)),
        HirKind::Class(Class::Unicode(class)) if class.is_ascii() => {
            positions.push(class.iter().flat_map(|range| range.start()..=range.end()).map(|c| 1 << u32::from(c)).sum());
        }
        HirKind::Repetition(repeat) if repeat.max == Some(repeat.min) => {
            (0..repeat.min).try_for_each(|_| unroll(&repeat.sub, positions))?;
        }
        HirKind::Capture(capture) => unroll(&capture.sub, positions)?,
        HirKind::Concat(parts) => parts.iter().try_for_each(|part| unroll(part, positions))?,
        _ => return None,
    }
    (positions.len() <= LONGEST).then_some(())
}

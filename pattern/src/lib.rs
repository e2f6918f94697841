//! Compiles a JSON Schema pattern into the fastest matcher that stays small.
//!
//! pipewright's derive and its run-time schemas share this crate. It has no stable API: depend on `pipewright`.

mod dialect;
mod lazy_dfa;
mod look;
mod matchers;
mod nfa;
mod shape;
mod shared_dfa;
mod spelling;
mod table;
#[cfg(test)]
mod tests;

pub use matchers::{Compiled, Dfa, LazyRegex, Matcher, Shape};

use regex_syntax::hir::{Class, Hir, HirKind};

/// Above this many automaton states, by the estimate of [`size`], a table is not even tried.
const LARGEST_TO_TRY: usize = 4_000;
/// Above this, the automaton would take too much memory at run time.
const LARGEST: usize = 4_000_000;

/// A pattern that is known to be valid.
pub struct Parsed {
    source: String,
    hir: Hir,
    /// Roughly how many states its automaton has.
    pub size: usize,
}

/// Checks a pattern. The error says what is wrong with it.
pub fn parse(pattern: &str) -> Result<Parsed, String> {
    let source = dialect::translate(&spelling::respell(pattern)?)?;
    let hir = regex_syntax::parse(&source).map_err(|error| match error {
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        other => other.to_string(),
    })?;
    // Splits are few beside the rest, unless quantifiers nest or a class is in dozens of pieces.
    let size = size(&hir, 0).max(size(&hir, 2) / 16);
    if size > LARGEST {
        return Err("its repetitions are too large; bound the length with `max` instead".into());
    }
    Ok(Parsed { source, hir, size })
}

impl Parsed {
    /// A shape or a table where one is small, and else the general matcher.
    pub fn fastest(self) -> Compiled {
        let small = (self.size <= LARGEST_TO_TRY)
            .then(|| shape::build(&self.hir).or_else(|| table::build(&self.hir)))
            .flatten();
        small.unwrap_or_else(|| self.general())
    }

    /// The matcher that costs nothing until it is used.
    pub fn general(self) -> Compiled {
        Compiled::LazyRegex(LazyRegex::owning(self.source))
    }
}

/// Roughly how many states the pattern's automaton has once repetitions are unrolled. Each quantifier and each ASCII
/// range of a class adds `split`.
fn size(hir: &Hir, split: usize) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 1,
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Bytes(class)) => 1 + split * class.ranges().len(),
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().fold(1, |sum, range| sum + if range.end().is_ascii() { split } else { 2 })
        }
        HirKind::Repetition(repeat) => {
            let copies = repeat.max.unwrap_or(repeat.min).max(1) as usize;
            size(&repeat.sub, split).saturating_add(split).saturating_mul(copies)
        }
        HirKind::Capture(capture) => size(&capture.sub, split),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().fold(0, |sum, part| sum.saturating_add(size(part, split)))
        }
    }
}

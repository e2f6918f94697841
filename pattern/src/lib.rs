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
    let size = size(&hir);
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

/// Roughly how many states the pattern's automaton has once repetitions are unrolled.
fn size(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => 1,
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => {
            let ascii = class.ranges().partition_point(|range| range.end().is_ascii());
            1 + ascii / 8 + 2 * (class.ranges().len() - ascii)
        }
        HirKind::Repetition(repeat) => match repeat.max.unwrap_or(repeat.min) {
            0 | 1 => size(&repeat.sub).saturating_add(1),
            copies => size(&repeat.sub).saturating_mul(copies as usize),
        },
        HirKind::Capture(capture) => size(&capture.sub),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => parts.iter().map(size).fold(0, usize::saturating_add),
    }
}

//! Any pattern, as a DFA whose states are made when a text reaches them.

use regex_automata::{
    Anchored, Input,
    hybrid::dfa::{Cache, DFA},
    nfa::thompson::{self, WhichCaptures},
    util::pool::Pool,
};
use regex_syntax::hir::{Dot, Hir, Look, Repetition};
use std::panic::{RefUnwindSafe, UnwindSafe};

type NewCache = Box<dyn Fn() -> Cache + Send + Sync + UnwindSafe + RefUnwindSafe>;

pub struct LazyDfa {
    dfa: DFA,
    /// One for each thread that is matching.
    caches: Pool<Cache, NewCache>,
}

impl LazyDfa {
    /// `source` is in the regex crate's syntax, and has been checked.
    pub fn new(source: &str) -> Self {
        let mut hir = regex_syntax::parse(source).expect("the pattern has been checked");
        let is_anchored = hir.properties().look_set_prefix().contains(Look::Start);
        // From the end, a pattern such as `\.png$` need not read the rest of the text.
        let is_reverse = !is_anchored && hir.properties().look_set_suffix().contains(Look::End);
        if !is_anchored && !is_reverse {
            // The DFA's own search skips bytes, and would find `\B` in the middle of a character.
            let skipped = Repetition { min: 0, max: None, greedy: false, sub: Box::new(Hir::dot(Dot::AnyChar)) };
            hir = Hir::concat(vec![Hir::repetition(skipped), hir]);
        }
        let config = thompson::Config::new().which_captures(WhichCaptures::None).utf8(false).reverse(is_reverse);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(&hir).expect("the size has been checked");
        let dfa = DFA::builder().configure(DFA::config().skip_cache_capacity_check(true)).build_from_nfa(nfa);
        let dfa = dfa.expect("the pattern has no Unicode word boundary");
        let shared = dfa.clone();
        Self { dfa, caches: Pool::new(Box::new(move || shared.create_cache())) }
    }

    pub fn is_match(&self, text: &str) -> bool {
        let search = if self.dfa.get_nfa().is_reverse() { DFA::try_search_rev } else { DFA::try_search_fwd };
        let found = search(&self.dfa, &mut self.caches.get(), &Input::new(text).anchored(Anchored::Yes).earliest(true));
        found.expect("the DFA has no byte to quit at, and no limit at which to give up").is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::LazyDfa;

    #[test]
    fn a_match_starts_between_characters() {
        assert!(!LazyDfa::new(r"(?-u:\B)").is_match("aéa"));
        assert!(LazyDfa::new(r"aéa|(?-u:\B)").is_match("aéa"));
    }

    #[test]
    fn a_pattern_that_is_anchored_only_at_its_end_runs_backwards() {
        let dfa = LazyDfa::new(r"\.[a-zé]{2}$");
        assert!(dfa.dfa.get_nfa().is_reverse());
        assert_eq!(["x.aé", ".aé.", "aé", ""].map(|text| dfa.is_match(text)), [true, false, false, false]);
    }
}

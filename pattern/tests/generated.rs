//! The tables of generated patterns against the regex crate's engine.

use pipewright_pattern::{Compiled, Matcher, parse};

/// A seeded xorshift generator.
struct Dice(u64);

impl Dice {
    fn below(&mut self, end: usize) -> usize {
        for shift in [|bits| bits << 13, |bits| bits >> 7, |bits| bits << 17] as [fn(u64) -> u64; 3] {
            self.0 ^= shift(self.0);
        }
        (self.0 % end as u64) as usize
    }

    fn pick<T: Clone>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())].clone()
    }
}

/// `usual`, times the `FUZZ_FACTOR` in the environment.
fn rounds(usual: usize) -> usize {
    usual * std::env::var("FUZZ_FACTOR").map_or(1, |factor| factor.parse().unwrap())
}

fn pattern(dice: &mut Dice, depth: usize) -> String {
    const ATOMS: [&str; 14] =
        ["a", "b", "é", ".", r"\d", r"\W", "[ab]", "[^a]", "(?i:a)", "^", "$", r"\b", "(?m:$)", "()"];
    let part = |dice: &mut Dice| {
        let atom = match dice.below(4) {
            0 if depth > 0 => format!("({}|{})", pattern(dice, depth - 1), pattern(dice, depth - 1)),
            _ => dice.pick(&ATOMS).to_owned(),
        };
        atom + dice.pick(&["", "", "", "", "?", "*", "+?", "{2}", "{1,3}"])
    };
    (0..=dice.below(3)).map(|_| part(dice)).collect()
}

#[test]
fn tables_agree_with_the_engine() {
    let (mut dice, mut shapes, mut tables) = (Dice(1), 0, 0);
    for _ in 0..rounds(300) {
        let source = [dice.pick(&["", "^", "^"]), &pattern(&mut dice, 1), dice.pick(&["", "$", "$"])].concat();
        let (matcher, regex) = (parse(&source).unwrap().fastest(), parse(&source).unwrap().general());
        shapes += usize::from(matches!(matcher, Compiled::Shape { .. }));
        tables += usize::from(matches!(matcher, Compiled::Dfa { .. }));
        for _ in 0..40 {
            let text: String =
                (0..dice.below(5)).map(|_| dice.pick(&['a', 'a', 'b', 'A', '1', ' ', '\n', 'é', '😀'])).collect();
            assert_eq!(matcher.is_match(&text), regex.is_match(&text), "{source} on {text:?}");
        }
    }
    assert!(shapes > 3 && tables > 200, "{shapes} shapes, {tables} tables");
}

#[test]
fn a_huge_table_is_never_built() {
    for source in ["[ab]*a[ab]{60}$", r"^\p{L}{1,200}$", "^.{1,5000}$"] {
        assert!(matches!(parse(source).unwrap().fastest(), Compiled::LazyRegex(_)), "{source}");
    }
}

//! The tables of generated patterns against the regex crate's engine.

use super::{Dice, rounds};
use crate::schema::pattern::{Matcher, parse};
use regex_automata::meta::Regex;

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

/// What the tables mean, as the runtime's types of the same names read them.
fn verdict(matcher: &Matcher, text: &str) -> Option<bool> {
    match matcher {
        Matcher::Shape { refusals, classes } => Some(
            text.len() == classes.len()
                && text.bytes().zip(classes).all(|(byte, class)| refusals[usize::from(byte)] & class == 0),
        ),
        Matcher::Dfa { columns, table, width } => {
            let next = |cell: usize| usize::from(u16::from_le_bytes(table.as_chunks().0[cell]));
            let steps = text.bytes().map(|byte| usize::from(columns[usize::from(byte)])).chain([width - 1]);
            Some(
                steps.fold(2 * width, |state, column| if state < 2 * width { state } else { next(state + column) })
                    == *width,
            )
        }
        Matcher::LazyRegex(_) => None,
    }
}

#[test]
fn tables_agree_with_the_engine() {
    let (mut dice, mut shapes, mut tables) = (Dice(1), 0, 0);
    for _ in 0..rounds(300) {
        let source = [dice.pick(&["", "^", "^"]), &pattern(&mut dice, 1), dice.pick(&["", "$", "$"])].concat();
        let Matcher::LazyRegex(translated) = parse(&source).unwrap().general() else { unreachable!() };
        let (matcher, regex) = (parse(&source).unwrap().fastest(), Regex::new(&translated).unwrap());
        shapes += usize::from(matches!(matcher, Matcher::Shape { .. }));
        tables += usize::from(matches!(matcher, Matcher::Dfa { .. }));
        for _ in 0..40 {
            let text: String =
                (0..dice.below(5)).map(|_| dice.pick(&['a', 'a', 'b', 'A', '1', ' ', '\n', 'é', '😀'])).collect();
            assert!(
                verdict(&matcher, &text).is_none_or(|verdict| verdict == regex.is_match(&text)),
                "{source} on {text:?}"
            );
        }
    }
    assert!(shapes > 3 && tables > 200, "{shapes} shapes, {tables} tables");
}

#[test]
fn a_huge_table_is_never_built() {
    for source in ["[ab]*a[ab]{60}$", r"^\p{L}{1,200}$", "^.{1,5000}$"] {
        assert!(matches!(parse(source).unwrap().fastest(), Matcher::LazyRegex(_)), "{source}");
    }
}

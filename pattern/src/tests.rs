//! Generated patterns, against the regex crate.

use crate::{Compiled, Matcher, parse};
use rand::{RngExt, SeedableRng, rngs::SmallRng, seq::IndexedRandom};
use regex::Regex;

const ATOMS: &str = r"a b ab é 😀 _ \n \r . [ab] [^a] [] [^] [a-é] [é-😀] [^é٣] \d \W \s \S \p{Greek} (?-u:[a-c]) ()
    (?:ab|a|abb|ab) (?:éa|ba|bé|0)
    ^ $ \A \z \b \B \b{start} \b{end} \b{start-half} \b{end-half}";
const REPEATS: [&str; 10] = ["*", "+", "?", "*?", "{0}", "{2}", "{0,2}", "{1,3}", "{2,}", "{1}"];
const FLAGS: [&str; 6] = ["", "", "i", "s", "m", "Rm"];
const LETTERS: [char; 16] = ['a', 'a', 'a', 'b', 'b', 'A', '0', '_', ' ', '\n', '\r', 'é', 'É', 'ω', '\u{2028}', '😀'];

fn pattern(rng: &mut SmallRng, depth: usize) -> String {
    let inner = |rng: &mut SmallRng| pattern(rng, depth - 1);
    match rng.random_range(0..if depth == 0 { 1 } else { 7 }) {
        0 => (*ATOMS.split_whitespace().collect::<Vec<_>>().choose(rng).unwrap()).into(),
        1 => format!("({}|{})", inner(rng), inner(rng)),
        2 => format!("(?:{}){}", inner(rng), REPEATS.choose(rng).unwrap()),
        3 => format!("(?{}:{})", FLAGS.choose(rng).unwrap(), inner(rng)),
        _ => inner(rng) + &inner(rng),
    }
}

fn text(rng: &mut SmallRng, letters: &[char], length: usize) -> String {
    (0..length).map(|_| letters.choose(rng).unwrap()).collect()
}

#[test]
fn every_matcher_agrees_with_the_regex_crate() {
    let rng = &mut SmallRng::seed_from_u64(1);
    let texts: Vec<_> = (0..200).map(|number| text(rng, &LETTERS, number % 6)).collect();
    let (mut tables, mut verdicts) = (0, [0; 2]);
    for round in 0..900 {
        let written = ["§", "^§$", "§$"][round % 3].replace('§', &pattern(rng, 1 + round % 4));
        let parsed = parse(&written).unwrap();
        // Its own search skips bytes, and so can miss a match after a `\B` inside a character.
        let regex = Regex::new(&format!(r"\A(?s:.)*?(?:{})", parsed.source)).unwrap();
        let (fastest, general) = (parsed.fastest(), parse(&written).unwrap().general());
        tables += usize::from(matches!(fastest, Compiled::Dfa { .. }));
        for text in &texts {
            let expected = regex.is_match(text);
            assert_eq!([fastest.is_match(text), general.is_match(text)], [expected; 2], "{written} on {text:?}");
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(tables > 600 && verdicts.iter().all(|count| *count > 20_000), "{tables} {verdicts:?}");
}

#[test]
fn a_class_takes_exactly_its_characters() {
    for class in [r"^\p{L}$", r"\p{L}$", r"^[^\p{Nd}\x{7FF}-\x{801}\x{D7FF}\x{10000}]$"] {
        let (ours, regex) = (parse(class).unwrap().fastest(), Regex::new(class).unwrap());
        for letter in ('\0'..='\u{11000}').chain(('\u{11000}'..=char::MAX).step_by(61)).chain([char::MAX]) {
            let text = letter.to_string();
            assert_eq!(ours.is_match(&text), regex.is_match(&text), "{class} on {letter:?}");
        }
    }
}

#[test]
fn an_assertion_holds_only_between_characters() {
    assert!(!parse(r"\B").unwrap().fastest().is_match("aéa"));
    assert!(parse(r"aéa|\B").unwrap().fastest().is_match("aéa"));
}

/// Nearly every byte leads to a new state, so the cache fills several times.
#[test]
fn a_full_cache_changes_no_verdict() {
    let (rng, matcher) = (&mut SmallRng::seed_from_u64(1), parse("^[ab]*a[ab]{30}$").unwrap().fastest());
    for length in 3000..3030 {
        let text = text(rng, &['a', 'b'], length);
        assert_eq!(matcher.is_match(&text), text.as_bytes()[length - 31] == b'a');
    }
}

#[test]
fn threads_share_a_matcher() {
    let matcher = &parse(r"^\p{L}{2,3}$").unwrap().general();
    std::thread::scope(|scope| {
        for length in 0..40 {
            scope.spawn(move || assert_eq!(matcher.is_match(&"é".repeat(length % 5)), matches!(length % 5, 2 | 3)));
        }
    });
}

#[test]
fn nested_repetitions_stay_small() {
    let matcher = parse(&format!("^{}a{}$", "(?:".repeat(60), "b?)+".repeat(60))).unwrap().fastest();
    assert!(matcher.is_match("abba") && !matcher.is_match("ba"));
}

#[test]
fn a_pattern_that_would_take_gigabytes_is_refused() {
    let optional = format!("{}a{}", "(?:".repeat(100), ")?".repeat(100));
    let scattered: String = (0..128).step_by(2).map(|code| format!(r"\x{code:02X}")).collect();
    for part in [optional, format!("[{scattered}]")] {
        assert!(parse(&part).is_ok() && parse(&format!("(?:{part}){{1000000}}")).is_err());
    }
    assert!(parse(r"(?:[\w.]+,?){2000000}").is_ok());
}

//! Compiled patterns against the regex crate.

use pipewright::prelude::*;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use regex::Regex;

macro_rules! matcher {
    ($pattern:literal) => {
        (|text| {
            #[derive(Schema)]
            #[rules(validate_only)]
            struct One<'a>(#[rules(pattern = $pattern)] &'a str);
            One(text).is_valid()
        }) as fn(&str) -> bool
    };
}

/// Each pattern, and its spelling for the regex crate where the meanings differ.
macro_rules! patterns {
    ($($pattern:literal $(=> $for_regex:literal)?,)*) => {
        [$((matcher!($pattern), *[$pattern $(, $for_regex)?].last().unwrap())),*]
    };
}

#[test]
fn matchers_agree_with_the_regex_crate() {
    let patterns = patterns! {
        "^[ab]{2}-?$",
        "^[--9]$" => r"^[\--9]$",

        r"^[a-z]\d$" => "^[a-z][0-9]$",
        "^(a[01]){1}$",
        "^$",
        "ab",
        "^a|b$",
        "^(a|ab)*$",
        "(?i)^[aé]+$",
        "(?m)^a$",
        "(?s)a.b",
        "a.b" => r"a[^\n\r\x{2028}\x{2029}]b",
        r"^\w+$" => "^[0-9A-Za-z_]+$",
        r"^[\D]\W" => "^[^0-9][^0-9A-Za-z_]",
        r"\s\S" => r"[ \n\x{FEFF}][^ \n\x{FEFF}]",
        r"\ba\b" => r"(?-u:\b)a(?-u:\b)",
        r"a\B" => "a[0-9A-Za-z_]",
        "^[^a]{2,3}$",
        "^a[^]$|b[]" => "(?s)^a.$",
        r"^[^[\]a]+$" => r"^[^\[\]a]+$",
        "^[[a]$" => "^a$",
        r"\cJ|\0|[\b]" => r"\n",
        r"\uD83D\uDE00|\u0061\u0062" => "😀|ab",
        "^[[:upper:]0]$" => "^[A-Z0]$",
        "(?x) a # [\n [b]" => "ab",
        r"^\p{L}{2,40}$",
        "a[ab]{1,20}1|é{3}",
        "[ab]*a[ab]{14}$|^0",
    };
    let letters = ['a', 'a', 'a', 'b', 'b', 'A', '0', '1', '-', ' ', '\n', 'é', 'É', '٣', '😀', '\u{feff}'];
    let mut rng = SmallRng::seed_from_u64(1);
    let mut text = || {
        let (length, kinds) =
            if rng.random_bool(0.1) { (rng.random_range(0..30), 5) } else { (rng.random_range(0..5), letters.len()) };
        (0..length).map(|_| letters[rng.random_range(0..kinds)]).collect::<String>()
    };
    let texts: Vec<_> = (0..4000).map(|_| text()).collect();
    for (matches, source) in patterns {
        let regex = Regex::new(source).unwrap();
        texts.iter().for_each(|text| assert_eq!(matches(text), regex.is_match(text), "{source} on {text:?}"));
        assert!((1..texts.len()).contains(&texts.iter().filter(|text| matches(text)).count()), "{source}");
    }
}

/// A table for the first would have 2^60 states, and backtracking on the second would never end.
#[test]
fn hard_patterns_compile_and_match() {
    let (huge, ambiguous) = (matcher!("^[ab]*a[ab]{60}$"), matcher!("^(a+)+$"));
    assert!(huge(&"ab".repeat(5000)[..9999]) && !huge(&"ab".repeat(5000)));
    assert!(!ambiguous(&format!("{}b", "a".repeat(100_000))));
}

#[test]
fn an_optional_bracket_starts_no_flags() {
    let matches = matcher!(r"\(?x[^]");
    assert!(matches("(x\n") && matches("x ") && !matches("(x"));
}

//! The text formats.

use pipewright::prelude::*;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

struct Format {
    name: &'static str,
    accepts: fn(&str) -> bool,
    valid: &'static [&'static str],
    invalid: &'static [&'static str],
}

macro_rules! formats {
    ($($rule:meta: $valid:expr, $invalid:expr;)*) => {
        [$(Format {
            name: stringify!($rule),
            accepts: |text| {
                #[derive(Schema)]
                #[rules(validate_only)]
                struct One<'a>(#[rules($rule)] &'a str);
                One(text).is_valid()
            },
            valid: &$valid,
            invalid: &$invalid,
        }),*]
    };
}

const FORMATS: [Format; 15] = formats! {
    email: ["a@b", "a.b+c@d-e.f", r#""a@ \"b"@c"#, "a@[10.0.0.1]", "a@[IPv6:::1]"],
        ["", "a", "a@", "a..b@c", "a.@c", "a@-b", "a@b.", "a@b..c", "é@a", "a@[::1]", "a@b\n", "\"@a"];
    email(strict): ["a@b.c"], ["a@b", r#""a"@b.c"#, "a@[10.0.0.1]"];
    uri: ["a:", "urn:x:y", "http://u:p@h:1/a%20b?c=/?#d", "x://[::1]:8", "x://[v1.a]", "file:///a"],
        ["", "//a", "1a:b", "a:%2", "a:b c", "a:é", "x://h:p", "x://[::1", "a:#b#c", "x://a@b@c", "a:[b]"];
    url: ["http://a", "HTTPS://a.b:8/c?d"], ["ftp://a", "http:a", "http://", "http:///a", " http://a", "http://a b", "http://u@"];
    uuid: ["00000000-0000-0000-0000-00000000aBcD"], ["00000000000000000000000000000000", "0000000-00000-0000-0000-000000000000", "g0000000-0000-0000-0000-000000000000"];
    ipv4: ["0.0.0.0", "255.1.2.3"], ["256.0.0.0", "01.2.3.4", "1.2.3", "1.2.3.4/8", "::1"];
    ipv6: ["::", "1::ffff:1.2.3.4"], [":::", "1::2::3", "::1%lo", "[::1]", "1.2.3.4"];
    ip: ["1.2.3.4", "::1"], ["a.b"];
    hostname: ["a", "1a.b-c.d", "xn--bcher-kva.example"], ["", ".", "a.", "-a", "a-.b", "a_b", "é"];
    date: ["2000-02-29", "0001-12-31"], ["1900-02-29", "2023-04-31", "2023-13-01", "2023-1-01", "2023-01-00", "२०२३-01-01"];
    time: ["00:00:00Z", "23:59:60z", "00:29:60.5+00:30"], ["00:00:00", "24:00:00Z", "12:59:60Z", "00:00:00.Z", "00:00:00+24:00", "0:00:00Z"];
    date_time: ["2020-01-01T00:00:00-08:00", "2020-01-01t00:00:00.123z"], ["2020-01-01 00:00:00Z", "2020-01-01", "2020-02-30T00:00:00Z"];
    duration: ["P1Y2M3DT4H5M6S", "PT0S", "P2W"], ["P", "PT", "P1DT", "P1H", "P1D2Y", "P1W2D", "PT1.5S", "1D"];
    phone: ["+4712345678", "+123456789012345"], ["4712345678", "+0123", "+1", "+47 123", "+1234567890123456"];
    credit_card: ["4111111111111111", "378282246310005"], ["4111111111111112", "4111 1111 1111 1111", "0", ""];
};

#[test]
fn each_format_takes_and_refuses() {
    for Format { name, accepts, valid, invalid } in FORMATS {
        valid.iter().for_each(|text| assert!(accepts(text), "{name} refuses {text:?}"));
        invalid.iter().for_each(|text| assert!(!accepts(text), "{name} accepts {text:?}"));
    }
}

#[test]
fn lengths_have_their_limits() {
    let [email, hostname] =
        ["email", "hostname"].map(|name| FORMATS.iter().find(|format| format.name == name).unwrap().accepts);
    let letters = |count| "a".repeat(count);
    assert!(hostname(&letters(63)) && !hostname(&letters(64)));
    assert!(hostname(&format!("{}a", "a.".repeat(126))) && !hostname(&format!("{}aa", "a.".repeat(126))));
    assert!(email(&format!("{}@b", letters(64))) && !email(&format!("{}@b", letters(65))));
}

/// Each format sees every mutated text, and the simple ones are held against a regex or another parser.
#[test]
fn mutated_text_gets_a_verdict() {
    const PIECES: [&str; 24] = [
        "", "0", "1", "9", "a", "é", "😀", "-", "+", ".", ":", "/", "@", "%", "[", "]", "\"", "\\", "T", "Z", "P", "M",
        "\n", "\0",
    ];
    let regex = |source: &str| regex::Regex::new(&source.replace('#', "[0-9]+")).unwrap();
    let time = "T(#H(#M(#S)?)?|#M(#S)?|#S)";
    let duration = regex(&format!("^P((#D|#M(#D)?|#Y(#M(#D)?)?)({time})?|{time}|#W)$"));
    let hostname = regex(r"^[[:alnum:]]+(-+[[:alnum:]]+)*(\.[[:alnum:]]+(-+[[:alnum:]]+)*)*$");
    let date = regex("^[0-9]{4}-[0-9]{2}-[0-9]{2}$");
    let seeds: Vec<_> = FORMATS.iter().flat_map(|format| format.valid.iter().chain(format.invalid)).collect();
    let mut rng = SmallRng::seed_from_u64(1);
    for _ in 0..crate::documents::rounds(20_000) {
        let mut pieces: Vec<_> = seeds[rng.random_range(0..seeds.len())].split_inclusive(|_| true).collect();
        for _ in 0..rng.random_range(1..3) {
            let at = rng.random_range(0..=pieces.len());
            let end = pieces.len().min(at + rng.random_range(0..2));
            pieces.splice(at..end, [PIECES[rng.random_range(0..PIECES.len())]]);
        }
        let text = pieces.concat();
        for Format { name, accepts, .. } in FORMATS {
            let accepted = accepts(&text);
            let expected = match name {
                "duration" => duration.is_match(&text),
                "hostname" => hostname.is_match(&text),
                "date" => date.is_match(&text) && text.parse::<chrono::NaiveDate>().is_ok(),
                _ => accepted && text.is_ascii() && !text.contains(char::is_control),
            };
            assert_eq!(accepted, expected, "{name}: {text:?}");
        }
    }
}

//! Text commands are right for Unicode.

use crate::support::seeded;
use pipewright::{prelude::*, text};
use proptest::prelude::*;
use std::borrow::Cow;

#[test]
fn capitals() {
    for (input, capitalized, titled) in [
        ("", "", ""),
        ("ßa ǆB", "Ssa ǆB", "Ssa ǅb"),
        ("ΑΣ ΟΔΟΣ", "ΑΣ ΟΔΟΣ", "Ας Οδος"),
        ("  ¿qué?", "  ¿Qué?", "  ¿Qué?"),
        ("1st o'CLOCK", "1st o'CLOCK", "1st O'clock"),
        ("İİ e\u{301}A", "İİ e\u{301}A", "İi\u{307} E\u{301}a"),
        ("ᾳ ქართ", "ᾼ ქართ", "ᾼ ქართ"),
    ] {
        assert_eq!((text::capitalize(input), text::title(input)), (capitalized.into(), titled.into()));
    }
}

#[test]
fn words() {
    for (input, snake, camel) in [
        ("__", "", ""),
        ("utf8Decoder v2", "utf8_decoder_v2", "utf8DecoderV2"),
        ("ÉCOLE_normale-Sup", "école_normale_sup", "écoleNormaleSup"),
        ("cafe\u{301}Noir", "cafe\u{301}_noir", "cafe\u{301}Noir"),
        ("DON'T 'go'", "dont_go", "dontGo"),
        ("getURL", "get_url", "getUrl"),
        ("東京 tower", "東京_tower", "東京Tower"),
    ] {
        assert_eq!((text::snake_case(input), text::camel_case(input)), (snake.into(), camel.into()));
    }
}

#[test]
fn widths_count_graphemes() {
    let family = "👩‍👩‍👧";
    assert_eq!(chain!(one(family.repeat(3)), truncate(2)), family.repeat(2));
    assert_eq!(chain!(one(family), pad_end(2, '.')), format!("{family}."));
    assert_eq!(chain!(["abcd", "ab"], truncate(2, "...")), ["..", "ab"]);
    assert_eq!(chain!("abc", truncate(0, "…"), pad_start(0)), "");
    assert_eq!(chain!("abc", truncate(usize::MAX), pad_start(2)), "abc");
}

#[test]
fn trim_keeps_the_kind_of_text() {
    let owned = vec![" a ".to_string()];
    let borrowed: Vec<&str> = chain!(&owned, trim);
    assert_eq!(borrowed, ["a"]);
    let still_owned: Vec<String> = chain!(owned, trim);
    assert_eq!(still_owned, ["a"]);
    assert!(matches!(chain!(one(Cow::from("\u{a0}a\n")), trim), Cow::Borrowed("a")));
    assert_eq!(chain!(one(Box::<str>::from("  ")), trim), "");
}

#[test]
fn format_fills_in_the_item() {
    let width = 3;
    assert_eq!(chain!(7, format("{{{}}} {0:?} {:>width$} {x}", x = it + 1)), "{7} 7   7 8");
    assert_eq!(chain!(7, format("none")), "none");
    assert_eq!(chain!(["", ""], join(",")), ",");
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn one_buffer_gives_what_separate_strings_give(texts in prop::collection::vec("[aBΣσßİ' _\u{301}ǆ1]{0,6}", 0..4)) {
        macro_rules! same {
            ($($step:expr => $plain:expr),*) => {$(
                prop_assert_eq!(chain!(&texts, $step, join("Σ")), texts.iter().map(|text| $plain(text)).collect::<Vec<_>>().join("Σ"));
            )*};
        }
        same!(
            upper => str::to_uppercase, lower => str::to_lowercase, title => text::title, capitalize => text::capitalize,
            camel_case => text::camel_case, kebab_case => text::kebab_case, format("<{}>") => |text| format!("<{text}>"),
            truncate(3, "…") => |text| text::truncate(text, 3, "…"), pad_start(4) => |text| text::pad_start(text, 4, ' ')
        );
    }
}

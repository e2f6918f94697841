//! Each rule gives in a `Spec` just what it gives in the derive: the value, or the codes, messages and parameters.

use crate::support::both;
use pipewright::{dynamic::Spec, prelude::*};
use serde_json::{Value, json};

macro_rules! alike {
    ($type:ty, $start:expr, $values:expr; $([$($rule:tt)*] $(.$method:ident($($argument:expr),*))+;)*) => {$({
        #[derive(Schema)]
        struct Derived(#[rules($($rule)*)] $type);
        let validator = both($start$(.$method($($argument),*))+);
        for value in $values.as_array().unwrap() {
            let derived = Derived::from_value(value).map(|clean| clean.0);
            let built = validator.parse(value.clone()).map(|clean| serde_json::from_value::<$type>(clean).unwrap());
            assert_eq!(built, derived, "{} on {value}", stringify!($($rule)*));
        }
    })*};
}

#[test]
fn on_text() {
    let texts = json!([
        "",
        " hello wORLD ",
        "é1",
        "abc",
        "a@b",
        "a@b.c",
        "x:y",
        "http://h",
        "::1",
        "1.2.3.4",
        "2024-02-29",
        "08:30:00Z",
        "2024-02-29T08:30:00Z",
        "P1D",
        "+12",
        "4242424242424242",
        "00000000-0000-0000-0000-000000000000",
        1,
        true,
        null,
        []
    ]);
    alike! { String, Spec::string(), texts;
        [min = 3, max = 7].min(3).max(7);
        [min = 3, max = 3].min(3).max(3);
        [len = 2].len(2);
        [gt = 2, lt = 8].gt(2).lt(8);
        [pattern = r"^\w+$", pattern = r"\d"].pattern(r"^\w+$").pattern(r"\d");
        [pattern = r"^\d{4}-\d\d-\d\d$"].pattern(r"^\d{4}-\d\d-\d\d$");
        [starts_with = "a", ends_with = ".c", contains = "@"].starts_with("a").ends_with(".c").contains("@");
        [ascii, alphanumeric, phone, credit_card].ascii().alphanumeric().phone().credit_card();
        [email, uri, uuid, ipv4, ipv6, hostname].email().uri().uuid().ipv4().ipv6().hostname();
        [date, time, date_time, duration].date().time().date_time().duration();
        [email].email();
        [email(strict)].strict_email();
        [url].url();
        [ip].ip();
        [one_of = ["abc", ""]].one_of(["abc", ""]);
        [min(3, code = "short", message = "{min}?"), max = 3].min(3).code("short").message("{min}?").max(3);
        [trim, upper, min = 1].trim().upper().min(1);
        [lower, capitalize].lower().capitalize();
        [title].title();
        [camel_case].camel_case();
        [snake_case].snake_case();
        [kebab_case].kebab_case();
        [truncate(4, "…"), pad_start(3, '0'), pad_end(5, '.')]
            .truncate_with(4, "…").pad_start_with(3, '0').pad_end_with(5, '.');
        [truncate(4), pad_start(3), pad_end(5)].truncate(4).pad_start(3).pad_end(5);
        [trim, when(it.is_ascii(), upper, len = 3, url)]
            .trim().when(Spec::any().ascii(), Spec::any().upper().len(3).url());
        [coerce, default = "x"].coerce().default("x");
    }
}

#[test]
fn on_numbers_booleans_and_lists() {
    let numbers = json!([0, 1, -1, 0.3, 1.005, 3.0, 15, 1e15, " 42 ", "1.5", "1e2", "x", true, null, {}]);
    alike! { f64, Spec::number(), numbers;
        [min = 0, max = 1.5, finite].min(0).max(1.5).finite();
        [gt = 0, lt = 3].gt(0).lt(3);
        [len = 3].len(3);
        [multiple_of = 0.1].multiple_of(0.1);
        [one_of = [0.3, 3.0]].one_of([0.3, 3.0]);
        [clamp(0.5, 10), round(2)].clamp(0.5, 10).round(2);
        [coerce].coerce();
    }
    alike! { i64, Spec::integer(), numbers;
        [multiple_of = 3].multiple_of(3);
        [coerce, round(-1)].coerce().round(-1);
    }
    alike! { bool, Spec::boolean(), json!([true, 0, 1, 2, "YES", " off ", "maybe", null]);
        [coerce].coerce();
    }
    let long: Value = (0..50).chain([7]).collect();
    alike! { Vec<i64>, Spec::array(Spec::integer()), json!([[], [1], [1, 1.0], [1, 2, 3], long, "4", null]);
        [min = 1, max = 2, unique].min(1).max(2).unique();
        [coerce, each(max = 5)].coerce().each(Spec::integer().max(5));
    }
}

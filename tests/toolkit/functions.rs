use crate::{panic_message, seeded};
use pipewright::{math::*, memoize, text};
use proptest::{num::f64 as float, prelude::*};
use std::cell::Cell;

fn finite() -> impl Strategy<Value = f64> {
    prop_oneof![
        -9.0..9.0,
        float::NORMAL | float::ZERO | float::POSITIVE | float::NEGATIVE,
        Just(f64::MAX),
        Just(f64::MIN)
    ]
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn curves_meet_their_ends_exactly_and_stay_between(a in finite(), b in finite(), t in 0.0..1.0) {
        for curve in [lerp, smoothstep, ease_in, ease_out] {
            prop_assert_eq!((curve(a, b, 0.0), curve(a, b, 1.0), curve(a, a, t)), (a, b, a));
            prop_assert!((a.min(b)..=a.max(b)).contains(&curve(a, b, t)));
        }
        prop_assert_eq!((normalize(a, a, b), normalize(b, a, b)), (0.0, if a == b { 0.0 } else { 1.0 }));
    }
}

#[test]
fn only_the_eased_curves_are_clamped() {
    assert_eq!([lerp(0.0, 4.0, 1.5), lerp(4.0, 0.0, 1.5), lerp(0.0, 4.0, -1.0)], [6.0, -2.0, -4.0]);
    assert_eq!([normalize(6.0, 0.0, 4.0), rescale(6.0, (4.0, 0.0), (0.0, 10.0))], [1.5, -5.0]);
    for curve in [smoothstep, ease_in, ease_out] {
        assert_eq!([curve(1.0, 2.0, -3.0), curve(1.0, 2.0, 3.0)], [1.0, 2.0]);
    }
}

#[test]
fn nan_is_never_hidden() {
    for f in [lerp, normalize, smoothstep, ease_in, ease_out] {
        for x in [0.0, 1.0] {
            assert!([f(f64::NAN, x, x), f(x, f64::NAN, x), f(x, x, f64::NAN)].iter().all(|result| result.is_nan()));
        }
    }
}

#[test]
fn memoize_runs_once_for_each_argument_and_forgets_a_panic() {
    let calls = Cell::new(0);
    let share = memoize(|(total, people): (u32, u32)| {
        calls.set(calls.get() + 1);
        total / people
    });
    panic_message(|| share((6, 0)));
    panic_message(|| share((6, 0)));
    assert_eq!(([(6, 2), (6, 3), (6, 2)].map(share), calls.get()), ([3, 2, 3], 4));
}

#[test]
fn memoize_may_recurse() {
    thread_local! {
        static FIBONACCI: Box<dyn Fn(u64) -> u64> =
            Box::new(memoize(|n| if n < 2 { n } else { FIBONACCI.with(|f| f(n - 1) + f(n - 2)) }));
    }
    assert_eq!(FIBONACCI.with(|f| f(90)), 2_880_067_194_370_816_120);
}

#[test]
fn text_functions_give_what_the_commands_give() {
    macro_rules! agree {
        ($($name:ident $(($($argument:expr),+))?),+) => {
            for sample in ["", " it's ΟΔΟΣ ", "parseXMLReply_2", "e\u{301}lan 👩‍👩‍👧 straße"] {$(
                let commanded = pipewright::chain!(one(sample), $name $(($($argument),+))?);
                assert_eq!(text::$name(sample $($(, $argument)+)?), commanded);
            )+}
        };
    }
    agree!(trim, upper, lower, capitalize, title, camel_case, snake_case, kebab_case);
    agree!(truncate(6, "…"), pad_start(16, '.'), pad_end(16, '.'));
}

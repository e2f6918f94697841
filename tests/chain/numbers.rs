//! Sums, statistics and rounding.

use crate::support::*;
use pipewright::prelude::*;
use proptest::{collection::vec, prelude::*};

#[test]
fn nothing_overflows_on_the_way() {
    assert_eq!(
        chain!([u128::MAX; 3], fork(mean, median, variance)),
        (Some(u128::MAX as f64), Some(u128::MAX as f64), Some(0.0))
    );
    assert_eq!(chain!([i128::MIN, i128::MAX], fork(mean, median)), (Some(-0.5), Some(-0.5)));
    assert_eq!(chain!([i64::MAX; 3], mean), Some(i64::MAX as f64));
    assert_eq!(chain!([f64::MAX; 6], fork(mean, median, std_dev)), (Some(f64::MAX), Some(f64::MAX), Some(0.0)));
    assert_eq!(chain!([f64::MAX, f64::MIN, 3.0], mean), Some(1.0));
    assert_eq!(chain!([f32::MAX; 2], mean), Some(f32::MAX.into()));
    assert_eq!(chain!([f64::MAX, f64::MIN], fork(std_dev, variance)), (Some(f64::MAX), Some(f64::INFINITY)));
    assert_eq!(chain!([1e-200, -1e-200], std_dev), Some(1e-200));
    assert_eq!(chain!([u64::MAX, u64::MAX - 2], variance), Some(1.0));
    for value in [1e300, 1e-300, 5e-324] {
        let mean = chain!(std::iter::repeat_n(value, 5000), geometric_mean).unwrap();
        assert!((mean / value - 1.0).abs() < 1e-12, "{mean}");
    }
}

#[test]
fn special_values() {
    assert_eq!(chain!([1.0, f64::INFINITY], fork(sum, mean)), (f64::INFINITY, Some(f64::INFINITY)));
    assert!(chain!(
        [1.0, f64::NAN],
        fork(mean, variance, median, geometric_mean),
        then([it.0, it.1, it.2, it.3]),
        flatten,
        compact,
        all(it.is_nan())
    ));
    assert_eq!(chain!([f64::NAN, 1.0, 2.0], median), Some(2.0));
    assert_eq!(chain!([0, 5], geometric_mean), Some(0.0));
    assert!(chain!([-1, -4], geometric_mean).unwrap().is_nan());
    assert_eq!(
        chain!([0u8; 0], fork(sum, product, checked_sum, mean, median, std_dev, geometric_mean)),
        (0, 1, Some(0), None, None, None, None)
    );
    assert!(chain!([0f32; 0], sum).is_sign_positive());
}

#[test]
fn an_integer_median_is_rounded_once() {
    let big = 1i64 << 53;
    assert_eq!(chain!([big + 1, big + 2], median), Some((big + 2) as f64));
    assert_eq!(chain!([-3i8, 0], median), Some(-1.5));
    assert_eq!(chain!([-1, 0], median), Some(-0.5));
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "overflow")]
fn an_integer_sum_overflows_as_plus_does() {
    chain!([200u8, 100], sum);
}

#[test]
fn rounding_at_the_edges() {
    assert_eq!(chain!([2.675f32, 1.005], round(2usize)), [2.68, 1.01]);
    assert_eq!(chain!([0.5, 1.5, -0.5, 0.49999999999999994], round(0)), [1.0, 2.0, -1.0, 0.0]);
    assert_eq!(chain!([1e300, 1.5e-300, f64::INFINITY], round(300)), [1e300, 2e-300, f64::INFINITY]);
    assert_eq!((chain!(1.5, round(u64::MAX)), chain!(1.5, round(i64::MIN))), (1.5, 0.0));
    assert_eq!(chain!([-128i8, -125, -4, 14, 127], round(-1)), [-128, -128, 0, 10, 127]);
    assert_eq!(chain!(7u8, round(2)), 7);
}

fn close(a: Option<f64>, b: f64) -> bool {
    a.is_some_and(|a| (a - b).abs() <= 1e-9 * b.abs().max(1.0))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn rounding_agrees_with_integer_arithmetic(units in -999_999_999_999i64..999_999_999_999, decimals in 0..9u32, digits in -3..9i32, tie: bool) {
        let units = if tie { units / 10 * 10 + 5 } else { units };
        let decimal = |units: i64| format!("{units}e-{decimals}").parse::<f64>().unwrap();
        let step = 10i64.pow(decimals.saturating_add_signed(-digits));
        let want = (units.abs() + step / 2) / step * step * units.signum();
        prop_assert_eq!(chain!(one(decimal(units)), round(digits)), decimal(want));
    }

    #[test]
    fn statistics_agree_with_their_definitions(items in vec(1..10_000i32, 1..200)) {
        let count = items.len() as f64;
        let floats = chain!(&items, map(f64::from(it) / 8.0));
        let sum = f64::from(items.iter().sum::<i32>());
        let variance = items.iter().map(|item| (f64::from(*item) - sum / count).powi(2)).sum::<f64>() / count;
        prop_assert_eq!(chain!(&items, mean), Some(sum / count));
        prop_assert_eq!(chain!(&floats, fork(sum, mean)), (sum / 8.0, Some(sum / 8.0 / count)));
        prop_assert!(close(chain!(&items, variance), variance) && close(chain!(&floats, std_dev), variance.sqrt() / 8.0));
        prop_assert!(close(chain!(&floats, geometric_mean), (floats.iter().map(|x| x.ln()).sum::<f64>() / count).exp()));
    }

    #[test]
    fn a_float_sum_has_the_same_bits_from_any_source(items in vec(-1e9..1e9f64, 0..100)) {
        let bits = chain!(&items, sum).to_bits();
        prop_assert_eq!(chain!(items.chunks(3), flatten, sum).to_bits(), bits);
        prop_assert_eq!(chain!(&items, group_by(()), each_value(sum), values, first, or(0.0)).to_bits(), bits);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_median_is_the_middle_of_a_sort(seed: u64, count in prop_oneof![1..50usize, 4000..40_000usize], spread in prop_oneof![Just(3u64), Just(1 << 40)], pattern in 0..4) {
        let mut items: Vec<f64> = (0..count as u64).map(|n| ((n ^ seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 20) % spread).map(|n| n as f64 - 9.0).collect();
        match pattern {
            0 => items.sort_by(f64::total_cmp),
            1 => items.iter_mut().step_by(1 + seed as usize % 64).for_each(|item| *item = f64::NAN),
            _ => {}
        }
        let median = chain!(&items, median).unwrap();
        items.sort_by(|a, b| float_order(*a, *b, false));
        let want = (items[(count - 1) / 2] + items[count / 2]) / 2.0;
        prop_assert!(median == want || median.is_nan() && want.is_nan());
    }
}

#[test]
fn quantiles_and_correlations_survive_extremes() {
    assert_eq!(chain!([f64::MAX, f64::MIN], quantile(0.75), divide(f64::MAX), round(9)), Some(0.5));
    assert_eq!(chain!([1.0, f64::INFINITY], fork(quantile(0.0), quantile(0.1))), (Some(1.0), Some(f64::INFINITY)));
    assert_eq!(chain!([i64::MAX, i64::MIN], quantile(1.0)), Some(i64::MAX as f64));
    assert_eq!(chain!([1.0, 1e100, 1e300], map((it, -it)), correlation), Some(-1.0));
    assert_eq!(chain!(0..9, map((it + (1i64 << 60), f64::from(it as u8) * 1e-300)), correlation, round(9)), Some(1.0));
    assert_eq!(chain!([(1, 5), (2, 5)], fork(correlation, [keys, take(1), sample_variance])), (None, None));
    assert!(std::panic::catch_unwind(|| chain!([1], quantile(f64::NAN))).is_err());
}

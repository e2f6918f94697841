//! The few functions of floats that `core` lacks. libm has them, but would be a twentieth of a cold build.

#[cfg(not(feature = "std"))]
pub use portable::{root, sqrt};

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const BIAS: i32 = f64::MAX_EXP - 1;

/// `value` as `fraction * 2^exponent`, with a fraction from 0.5 up to 1. Zero, infinity and NaN are their own fraction.
pub fn split(value: f64) -> (f64, i32) {
    if value.is_subnormal() {
        let (fraction, exponent) = split(scale(value, 64));
        return (fraction, exponent - 64);
    }
    if !value.is_normal() {
        return (value, 0);
    }
    let exponent = (value.abs().to_bits() >> FRACTION_BITS) as i32 - BIAS + 1;
    (scale(value, -exponent), exponent)
}

/// Two to the power `exponent`, which scales a float without rounding it.
pub const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS)
}

/// `value * 2^exponent`, for an exponent of at most 2,044 either way.
pub fn scale(value: f64, exponent: i32) -> f64 {
    value * two_to(exponent / 2) * two_to(exponent - exponent / 2)
}

#[cfg(feature = "std")]
#[inline]
pub fn sqrt(value: f64) -> f64 {
    value.sqrt()
}

/// The `degree`th root of `fraction * 2^exponent`, for a fraction from [`split`] and an exponent nearer 0 than `degree`.
#[cfg(feature = "std")]
pub fn root(fraction: f64, exponent: i64, degree: i64) -> f64 {
    match i32::try_from(exponent) {
        Ok(exponent @ -1000..=1000) => scale(fraction, exponent).powf(1.0 / degree as f64),
        _ => ((fraction.log2() + exponent as f64) / degree as f64).exp2(),
    }
}

#[cfg(any(test, not(feature = "std")))]
mod portable {
    use super::{scale, split};

    /// Correctly rounded, as the processor's is.
    pub fn sqrt(value: f64) -> f64 {
        if value <= 0.0 || !value.is_finite() {
            return if value < 0.0 { f64::NAN } else { value };
        }
        let (fraction, exponent) = split(value);
        let shift = 120 + (exponent & 1);
        let square = scale(fraction, shift) as u128;
        // The root has bits to spare, and the last one says that more would follow.
        let root = square.isqrt();
        scale((root | u128::from(root * root != square)) as f64, (exponent - shift) / 2)
    }

    /// By bisection. The root lies from 0.5 to 2, where floats are ordered as their bits are.
    pub fn root(fraction: f64, exponent: i64, degree: i64) -> f64 {
        if !fraction.is_normal() {
            return fraction;
        }
        let (mut low, mut high) = (0.5_f64.to_bits(), 2.0_f64.to_bits());
        while low < high {
            let middle = low.midpoint(high);
            if power(f64::from_bits(middle), degree) < (exponent, fraction) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        f64::from_bits(low)
    }

    /// As an exponent and a fraction, which cannot overflow.
    fn power(base: f64, degree: i64) -> (i64, f64) {
        (0..=degree.ilog2()).rev().fold((0, 1.0), |(exponent, fraction), bit| {
            let (fraction, carry) = split(fraction * fraction * if degree >> bit & 1 == 1 { base } else { 1.0 });
            (2 * exponent + i64::from(carry), fraction)
        })
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::{portable, root, scale, split};

    /// Of every size, subnormal ones too.
    fn floats() -> impl Iterator<Item = f64> {
        let spread = (1..20_000_u64).map(|index| f64::from_bits(index.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 1));
        spread.chain([5e-324, f64::MIN_POSITIVE, f64::MAX, 1.0, 2.0, 4.0, 9.0]).filter(|value| value.is_finite())
    }

    #[test]
    fn scaling_undoes_splitting() {
        for value in floats() {
            let (fraction, exponent) = split(value);
            assert!((0.5..1.0).contains(&fraction), "{value:e}");
            assert_eq!(scale(fraction, exponent), value);
        }
    }

    #[test]
    fn square_roots_have_the_bits_of_std() {
        for value in floats().chain([0.0, -0.0, f64::INFINITY]) {
            assert_eq!(portable::sqrt(value).to_bits(), value.sqrt().to_bits(), "{value:e}");
        }
        assert!(portable::sqrt(-1.0).is_nan() && portable::sqrt(f64::NAN).is_nan());
    }

    #[test]
    fn roots_are_close_to_those_of_std() {
        for (value, index) in floats().step_by(20).zip(0_i64..) {
            let degree = 1 + index.pow(1 + index as u32 % 3);
            let (fraction, exponent) =
                (split(value).0, (value.to_bits() as i64 * [1, -1][index as usize % 2]) % degree);
            let ratio = portable::root(fraction, exponent, degree) / root(fraction, exponent, degree);
            assert!((ratio - 1.0).abs() < 1e-15, "{fraction} {exponent} {degree}");
        }
        assert_eq!((portable::root(0.5, 1, 2), portable::root(0.0, 0, 3)), (1.0, 0.0));
    }
}

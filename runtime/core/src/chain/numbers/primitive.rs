//! What the statistics need from each primitive number.

use super::accumulator::{Accumulator, Float, Lanes, Mergeable};
use crate::number::float::two_to;
use crate::{
    chain::order::orders::{from_ordered_bits, ordered_bits},
    plain::with_integers,
};
use core::ops::Add;

#[diagnostic::on_unimplemented(
    message = "this step needs primitive numbers, but the item is `{Self}`",
    label = "not a number"
)]
pub trait Number: Copy + PartialOrd {
    /// A sum that cannot overflow.
    type Wide: WideSum;
    /// Stands for the number in a comparison.
    type Rank: Ord + Copy;

    fn to_f64(self) -> f64;
    fn add_to(self, sum: &mut Self::Wide, in_place: bool);
    /// `(self - origin) * scale`, without overflow and, for integers, without cancellation.
    fn offset(self, origin: Self, scale: f64) -> f64;
    fn rank(self) -> Self::Rank;
    fn of_rank(rank: Self::Rank) -> Self;
    /// Halfway between two ranks, rounded once.
    fn halfway(low: Self::Rank, high: Self::Rank) -> f64;
}

#[diagnostic::on_unimplemented(
    message = "this step needs integers, but the item is `{Self}`",
    label = "not an integer"
)]
pub trait Integer: Copy + Add<Output = Self> {
    const ZERO: Self;
    const MAX: Self;
    fn checked_plus(self, other: Self) -> Option<Self>;
}

pub trait WideSum: Mergeable {
    fn zero() -> Self;
    fn divided_by(self, count: u64) -> f64;
}

/// `high * 2^64 + low`. Only 128-bit items reach `high`.
pub struct ExactSum {
    high: i128,
    low: i128,
}

impl Mergeable for ExactSum {
    #[inline]
    fn merge(&mut self, later: Self) {
        self.high += later.high;
        self.low += later.low;
    }
}

impl WideSum for ExactSum {
    #[inline]
    fn zero() -> Self {
        ExactSum { high: 0, low: 0 }
    }

    fn divided_by(self, count: u64) -> f64 {
        let Some(sum) = self.high.checked_mul(1 << 64).and_then(|high| high.checked_add(self.low)) else {
            return (self.high as f64 * two_to(64) + self.low as f64) / count as f64;
        };
        if sum.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS {
            return sum as f64 / count as f64;
        }
        (sum / i128::from(count)) as f64 + (sum % i128::from(count)) as f64 / count as f64
    }
}

/// Huge items are summed apart and scaled down, so that the others lose nothing to the scaling.
pub struct FloatSum {
    ordinary: Lanes<f64>,
    huge: f64,
}

impl FloatSum {
    const HUGE: f64 = two_to(900);
    const SHRINK: f64 = two_to(-100);
}

impl Mergeable for FloatSum {
    #[inline]
    fn merge(&mut self, later: Self) {
        self.ordinary.merge(later.ordinary);
        self.huge += later.huge;
    }
}

impl WideSum for FloatSum {
    #[inline]
    fn zero() -> Self {
        FloatSum { ordinary: Lanes::start(), huge: 0.0 }
    }

    #[inline]
    fn divided_by(self, count: u64) -> f64 {
        let ordinary = self.ordinary.finish() / count as f64;
        let mean = self.huge / count as f64 / Self::SHRINK + ordinary;
        // The mean of finite items is finite, even if the last rounding says otherwise.
        if self.huge.is_finite() { mean.clamp(f64::MIN, f64::MAX) } else { mean }
    }
}

macro_rules! integer {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Integer for $type {
            const ZERO: Self = 0;
            const MAX: Self = <$type>::MAX;

            #[inline(always)]
            fn checked_plus(self, other: Self) -> Option<Self> {
                self.checked_add(other)
            }
        }

        #[diagnostic::do_not_recommend]
        impl Number for $type {
            type Wide = ExactSum;
            type Rank = Self;

            #[inline(always)]
            fn to_f64(self) -> f64 {
                self as f64
            }

            #[inline(always)]
            fn add_to(self, sum: &mut ExactSum, _in_place: bool) {
                match self.checked_shr(64) {
                    Some(high) => {
                        sum.high += high as i128;
                        sum.low += i128::from(self as u64);
                    }
                    None => sum.low += self as i128,
                }
            }

            #[inline(always)]
            fn offset(self, origin: Self, scale: f64) -> f64 {
                if Self::BITS <= 32 {
                    return (self as f64 - origin as f64) * scale;
                }
                self.abs_diff(origin) as f64 * f64::from_bits(scale.to_bits() | u64::from(self < origin) << 63)
            }

            #[inline(always)]
            fn rank(self) -> Self {
                self
            }

            fn of_rank(rank: Self) -> Self {
                rank
            }

            fn halfway(low: Self, high: Self) -> f64 {
                let middle = low.midpoint(high);
                let has_half = (low ^ high) & 1 == 1;
                // The midpoint is rounded toward zero, so the lost half adds to its magnitude.
                let magnitude = with_half(middle.abs_diff(0) as u128, has_half);
                let is_negative = middle < Self::ZERO || (middle == 0 && low < Self::ZERO && low.abs_diff(0) > high.abs_diff(0));
                if is_negative { -magnitude } else { magnitude }
            }
        }
    )*};
}
with_integers!(integer);

fn with_half(whole: u128, has_half: bool) -> f64 {
    match whole.checked_mul(2) {
        Some(twice) => (twice + u128::from(has_half)) as f64 / 2.0,
        // The half is far below an `f64`'s precision and can only break a rounding tie, which the lowest bit does too.
        None => (whole | u128::from(has_half)) as f64,
    }
}

macro_rules! float {
    ($($type:ty)*) => {$(
        impl Float for $type {
            const ZERO: Self = 0.0;
        }

        #[diagnostic::do_not_recommend]
        impl Number for $type {
            type Wide = FloatSum;
            type Rank = u64;

            #[inline(always)]
            fn to_f64(self) -> f64 {
                self.into()
            }

            #[inline(always)]
            fn add_to(self, sum: &mut FloatSum, in_place: bool) {
                let value = self.to_f64();
                if value.abs() < FloatSum::HUGE {
                    if in_place { sum.ordinary.add_in_place(value) } else { sum.ordinary.add(value) }
                } else {
                    core::hint::cold_path();
                    sum.huge += value * FloatSum::SHRINK;
                }
            }

            #[inline(always)]
            fn offset(self, origin: Self, scale: f64) -> f64 {
                self.to_f64() * scale - origin.to_f64() * scale
            }

            #[inline(always)]
            fn rank(self) -> u64 {
                ordered_bits(self.into())
            }

            fn of_rank(rank: u64) -> Self {
                from_ordered_bits(rank) as Self
            }

            fn halfway(low: u64, high: u64) -> f64 {
                from_ordered_bits(low).midpoint(from_ordered_bits(high))
            }
        }
    )*};
}
float!(f32 f64);

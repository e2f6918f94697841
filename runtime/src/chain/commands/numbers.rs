//! Commands that reduce numbers to one.

use crate::chain::numbers::{
    accumulator::Accumulator,
    median,
    primitive::{Integer, Number},
    statistics::{GeometricMean, Mean, Variance},
    totals::{CheckedSum, Total},
};
use alloc::vec::Vec;

/// `sum`: the total of numbers, or of any other `Sum` type.
///
/// Integers overflow as `+` does. A float sum is regrouped for speed, but the same items always give the same bits;
/// none give `0.0`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(&[1, 2, 3], sum), 6);
/// ```
#[inline(always)]
pub fn sum<A: Accumulator>() -> Total<A> {
    Total(A::start())
}

/// `product`: the product of numbers, or of any other `Product` type.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=4, product), 24);
/// ```
#[inline(always)]
pub fn product<A: Accumulator>() -> Total<A> {
    Total(A::start())
}

/// `checked_sum`: the total of integers, as a maybe. It stops with `None` at the first overflow.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([200u8, 55], checked_sum), Some(255));
/// assert_eq!(chain!([200u8, 56], checked_sum), None);
/// ```
#[inline(always)]
pub fn checked_sum<T: Integer>() -> CheckedSum<T> {
    CheckedSum(Some(T::ZERO))
}

/// `mean`: the average of primitive numbers, as a maybe `f64`. Nothing overflows on the way.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([255u8, 254], mean), Some(254.5));
/// ```
#[inline(always)]
pub fn mean<T: Number>() -> Mean<T> {
    Mean::empty()
}

/// `median`: the middle number, or halfway between the middle two, as a maybe `f64`. NaN counts as the largest.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([9, 1, 2, 5], median), Some(3.5));
/// ```
#[inline(always)]
pub fn median<T: Number>(items: Vec<T>) -> Option<f64> {
    median::median(items)
}

/// `variance`: the population variance, as a maybe `f64`. It stays accurate for numbers far from zero.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1e9, 1e9 + 4.0], variance), Some(4.0));
/// ```
#[inline(always)]
pub fn variance<T: Number>() -> Variance<T, false> {
    Variance::empty()
}

/// `std_dev`: the square root of the [`variance`], as a maybe `f64`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 5], std_dev), Some(2.0));
/// ```
#[inline(always)]
pub fn std_dev<T: Number>() -> Variance<T, true> {
    Variance::empty()
}

/// `geometric_mean`: the nth root of the product of n numbers, as a maybe `f64`. A negative number makes it NaN.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([2, 8], geometric_mean), Some(4.0));
/// ```
#[inline]
pub fn geometric_mean() -> GeometricMean {
    GeometricMean::empty()
}

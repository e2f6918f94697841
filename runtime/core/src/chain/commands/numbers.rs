//! Commands that reduce numbers to one.

use crate::chain::numbers::{
    accumulator::Accumulator,
    median,
    primitive::{Integer, Number},
    statistics::{Correlation, GeometricMean, Mean, Variance},
    totals::{CheckedSum, Total},
};
use alloc::vec::Vec;

/// `sum`: the total of numbers, or of any other `Sum` type.
///
/// Integers overflow as `+` does. A float sum is regrouped for speed, but the same items always give the same bits;
/// no items give `0.0`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(&[1, 2, 3], sum), 6);
/// ```
#[inline]
pub fn sum<A: Accumulator>() -> Total<A> {
    Total(A::start())
}

/// `product`: the product of numbers, or of any other `Product` type.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=4, product), 24);
/// ```
#[inline]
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
#[inline]
pub fn checked_sum<T: Integer>() -> CheckedSum<T> {
    CheckedSum(Some(T::ZERO))
}

/// `mean`: the average of primitive numbers, as a maybe `f64`. Nothing overflows on the way.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([255u8, 254], mean), Some(254.5));
/// ```
#[inline]
pub fn mean<T: Number>() -> Mean<T> {
    Mean::empty()
}

/// `median`: the middle number, or halfway between the middle two, as a maybe `f64`. NaN counts as the largest.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([9, 1, 2, 5], median), Some(3.5));
/// ```
#[inline]
pub fn median<T: Number>(items: Vec<T>) -> Option<f64> {
    median::median(items)
}

/// `quantile(q)`: the number that the fraction `q` of the items lies below, as a maybe `f64`. It interpolates linearly
/// between two items, as numpy does by default. NaN counts as the largest.
///
/// # Panics
///
/// Unless `q` is from 0 to 1. As a literal, that is a compile error.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([4, 1, 3, 2], quantile(0.25)), Some(1.75));
/// ```
#[inline]
#[track_caller]
pub fn quantile<T: Number>(items: Vec<T>, q: f64) -> Option<f64> {
    assert!((0.0..=1.0).contains(&q), "`quantile(q)` needs a `q` from 0 to 1, but it was given {q}");
    median::quantile(items, q)
}

/// `variance`: the population variance, as a maybe `f64`. It stays accurate for numbers far from zero.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1e9, 1e9 + 4.0], variance), Some(4.0));
/// ```
#[inline]
pub fn variance<T: Number>() -> Variance<T, false, false> {
    Variance::empty()
}

/// `std_dev`: the square root of the [`variance`], as a maybe `f64`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 5], std_dev), Some(2.0));
/// ```
#[inline]
pub fn std_dev<T: Number>() -> Variance<T, true, false> {
    Variance::empty()
}

/// `sample_variance`: the variance of a sample, which divides by one less than the count, as a maybe `f64`. It needs two
/// items.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 5], sample_variance), Some(8.0));
/// ```
#[inline]
pub fn sample_variance<T: Number>() -> Variance<T, false, true> {
    Variance::empty()
}

/// `sample_std_dev`: the square root of the [`sample_variance`], as a maybe `f64`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 3, 5], sample_std_dev), Some(2.0));
/// ```
#[inline]
pub fn sample_std_dev<T: Number>() -> Variance<T, true, true> {
    Variance::empty()
}

/// `correlation`: Pearson's r of pairs of numbers, as a maybe `f64`. There is none unless both halves vary.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([(1, 6.0), (2, 4.0), (3, 2.0)], correlation), Some(-1.0));
/// ```
#[inline]
pub fn correlation<X: Number, Y: Number>() -> Correlation<X, Y> {
    Correlation::empty()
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

//! Means and spreads that neither overflow nor lose precision on the way.

use super::{
    accumulator::Mergeable,
    primitive::{Number, WideSum, two_to},
};

pub struct Mean<T: Number> {
    sum: T::Wide,
    count: u64,
}

impl<T: Number> Mean<T> {
    #[inline]
    pub(in crate::chain) fn empty() -> Self {
        Mean { sum: T::Wide::zero(), count: 0 }
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        item.add_to(&mut self.sum);
        self.count += 1;
    }

    #[inline]
    pub fn finish(self) -> Option<f64> {
        (self.count > 0).then(|| self.sum.divided_by(self.count))
    }

    #[inline]
    pub fn merge(&mut self, later: Self) {
        self.sum.merge(later.sum);
        self.count += later.count;
    }
}

/// Welford's running variance of each item's offset from the first. `ROOT` asks for the standard deviation.
pub struct Variance<T, const ROOT: bool> {
    first: Option<T>,
    count: f64,
    mean: f64,
    squares: f64,
    /// Offsets are multiplied by this, which starts large and steps down as items grow, so that their squares fit.
    scale: f64,
}

impl<T: Number, const ROOT: bool> Variance<T, ROOT> {
    const STEP: f64 = two_to(-600);
    const LARGEST_SCALED: f64 = two_to(400);

    #[inline]
    pub(in crate::chain) fn empty() -> Self {
        Variance { first: None, count: 0.0, mean: 0.0, squares: 0.0, scale: 1.0 / Self::STEP }
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        while item.to_f64().abs() * self.scale > Self::LARGEST_SCALED && self.scale > Self::STEP {
            self.scale *= Self::STEP;
            self.mean *= Self::STEP;
            self.squares = self.squares * Self::STEP * Self::STEP;
        }
        let offset = item.offset(*self.first.get_or_insert(item), self.scale);
        let distance = offset - self.mean;
        self.count += 1.0;
        self.mean += distance / self.count;
        self.squares += distance * (offset - self.mean);
    }

    pub fn finish(self) -> Option<f64> {
        self.first?;
        let variance = self.squares / self.count;
        Some(if ROOT { libm::sqrt(variance) } else { variance / self.scale } / self.scale)
    }
}

/// The product so far, as `fraction * 2^exponent`.
pub struct GeometricMean {
    fraction: f64,
    exponent: i64,
    count: i64,
}

impl GeometricMean {
    pub(in crate::chain) fn empty() -> Self {
        GeometricMean { fraction: 1.0, exponent: 0, count: 0 }
    }

    pub fn push<T: Number>(&mut self, item: T) {
        self.multiply(item.to_f64());
    }

    fn multiply(&mut self, value: f64) {
        let (fraction, exponent) = libm::frexp(if value < 0.0 { f64::NAN } else { value.abs() });
        let (product, carry) = libm::frexp(self.fraction * fraction);
        self.fraction = product;
        self.exponent += i64::from(exponent + carry);
        self.count += 1;
    }

    pub fn finish(self) -> Option<f64> {
        let whole = self.exponent.checked_div(self.count)?;
        let rest = self.exponent % self.count;
        let count = self.count as f64;
        let root = match i32::try_from(rest) {
            Ok(rest @ -1000..=1000) => libm::pow(libm::scalbn(self.fraction, rest), 1.0 / count),
            _ => libm::exp2((libm::log2(self.fraction) + rest as f64) / count),
        };
        // `whole` is a mean of exponents, so it fits an `i32`.
        Some(libm::scalbn(root, whole as i32))
    }
}

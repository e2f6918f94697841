//! Means and spreads that neither overflow nor lose precision on the way.

use super::{
    accumulator::Mergeable,
    primitive::{Number, WideSum},
};
use crate::number::float::{self, two_to};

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
        item.add_to(&mut self.sum, false);
        self.count += 1;
    }

    #[inline(always)]
    pub fn push_in_place(&mut self, item: T) {
        item.add_to(&mut self.sum, true);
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

/// Welford's running mean and sum of squares, of each item's offset from the first.
struct Moments<T> {
    first: Option<T>,
    count: f64,
    mean: f64,
    squares: f64,
    /// Offsets are multiplied by this, which starts large and steps down as items grow, so that their squares fit.
    scale: f64,
}

const SCALE_STEP: f64 = two_to(-600);
const LARGEST_SCALED: f64 = two_to(400);

impl<T: Number> Moments<T> {
    #[inline]
    fn empty() -> Self {
        Moments { first: None, count: 0.0, mean: 0.0, squares: 0.0, scale: 1.0 / SCALE_STEP }
    }

    /// Gives the item's distance from the old mean and from the new. `products` is rescaled along with the offsets.
    #[inline(always)]
    fn push(&mut self, item: T, products: &mut f64) -> (f64, f64) {
        while item.to_f64().abs() * self.scale > LARGEST_SCALED && self.scale > SCALE_STEP {
            self.scale *= SCALE_STEP;
            self.mean *= SCALE_STEP;
            self.squares = self.squares * SCALE_STEP * SCALE_STEP;
            *products *= SCALE_STEP;
        }
        let offset = item.offset(*self.first.get_or_insert(item), self.scale);
        let before = offset - self.mean;
        self.count += 1.0;
        self.mean += before / self.count;
        self.squares += before * (offset - self.mean);
        (before, offset - self.mean)
    }
}

/// `ROOT` asks for the standard deviation, and `SAMPLE` for a division by one less than the count.
pub struct Variance<T, const ROOT: bool, const SAMPLE: bool>(Moments<T>);

impl<T: Number, const ROOT: bool, const SAMPLE: bool> Variance<T, ROOT, SAMPLE> {
    #[inline]
    pub(in crate::chain) fn empty() -> Self {
        Variance(Moments::empty())
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.0.push(item, &mut 0.0);
    }

    pub fn finish(self) -> Option<f64> {
        let Moments { count, squares, scale, .. } = self.0;
        let variance = squares / Some(count - f64::from(SAMPLE)).filter(|count| *count > 0.0)?;
        Some(if ROOT { float::sqrt(variance) } else { variance / scale } / scale)
    }
}

/// Pearson's r.
pub struct Correlation<X, Y> {
    x: Moments<X>,
    y: Moments<Y>,
    products: f64,
}

impl<X: Number, Y: Number> Correlation<X, Y> {
    #[inline]
    pub(in crate::chain) fn empty() -> Self {
        Correlation { x: Moments::empty(), y: Moments::empty(), products: 0.0 }
    }

    #[inline]
    pub fn push(&mut self, x: X, y: Y) {
        let ((x, _), (_, y)) = (self.x.push(x, &mut self.products), self.y.push(y, &mut self.products));
        self.products += x * y;
    }

    pub fn finish(self) -> Option<f64> {
        let (x, y) = (self.x.squares, self.y.squares);
        // One root rounds less than two, so that a perfect fit gives exactly 1, but the product may not fit.
        let spread = if (x * y).is_normal() { float::sqrt(x * y) } else { float::sqrt(x) * float::sqrt(y) };
        (x != 0.0 && y != 0.0 && self.x.count > 1.0).then(|| (self.products / spread).clamp(-1.0, 1.0))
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
        let (fraction, exponent) = float::split(if value < 0.0 { f64::NAN } else { value.abs() });
        let (product, carry) = float::split(self.fraction * fraction);
        self.fraction = product;
        self.exponent += i64::from(exponent + carry);
        self.count += 1;
    }

    pub fn finish(self) -> Option<f64> {
        let whole = self.exponent.checked_div(self.count)?;
        let rest = self.exponent % self.count;
        let root = float::root(self.fraction, rest, self.count);
        // `whole` is a mean of exponents, so it fits an `i32`.
        Some(float::scale(root, whole as i32))
    }
}

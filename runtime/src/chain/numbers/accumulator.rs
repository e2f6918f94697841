//! Running totals, and the one for floats.

use core::ops::Add;

/// One way to total items. The macro learns which from the first item's type, inside the loop.
pub trait Accumulator {
    type Item;
    type Output;
    fn start() -> Self;
    fn add(&mut self, item: Self::Item);
    fn finish(self) -> Self::Output;
}

/// An accumulator that can take over a later one's items. If that one had a single item, the result is exactly that
/// of adding the item.
pub trait Mergeable {
    fn merge(&mut self, later: Self);
}

pub trait Float: Copy + Add<Output = Self> {
    const ZERO: Self;
}

/// Running sums that take turns, so that an addition need not wait for the one before it. An item's lane depends
/// on its position alone, so the result does not depend on the source or the plan.
pub struct Lanes<F> {
    sums: [F; 4],
    count: usize,
}

impl<F: Float> Accumulator for Lanes<F> {
    type Item = F;
    type Output = F;

    #[inline(always)]
    fn start() -> Self {
        Lanes { sums: [F::ZERO; 4], count: 0 }
    }

    #[inline(always)]
    fn add(&mut self, item: F) {
        let [a, b, c, d] = self.sums;
        self.sums = [b, c, d, a + item];
        self.count = self.count.wrapping_add(1);
    }

    #[inline(always)]
    fn finish(self) -> F {
        // In the order of arrival, so that up to four items add up exactly as they would in a `for` loop.
        let [a, b, c, d] = self.sums;
        a + b + c + d
    }
}

impl<F: Float> Mergeable for Lanes<F> {
    #[inline]
    fn merge(&mut self, later: Self) {
        later.sums.into_iter().skip(4usize.saturating_sub(later.count)).for_each(|sum| self.add(sum));
    }
}

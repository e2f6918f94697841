//! Running totals, and the one for floats.

use core::{array, ops::Add};

/// One way to total items. The macro learns which from the first item's type, inside the loop.
pub trait Accumulator {
    type Item;
    type Output;
    fn start() -> Self;
    fn add(&mut self, item: Self::Item);
    fn finish(self) -> Self::Output;

    /// As `add`, for an accumulator that is in a table rather than in registers. Only one of the two is used on it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_in_place(&mut self, item: Self::Item) {
        self.add(item);
    }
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
    /// How many items came by `add`, which rotates the sums, and by `add_in_place`, which moves on to the next.
    rotations: u32,
    turns: u32,
}

impl<F: Float> Lanes<F> {
    /// How many of the sums hold an item. A piece of a parallel loop is too short for the counters to wrap.
    fn count(&self) -> u32 {
        self.rotations.saturating_add(self.turns).min(4)
    }

    /// The sum that is due next comes first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_order(&self) -> [F; 4] {
        array::from_fn(|at| self.sums[(self.turns as usize % 4 + at) % 4])
    }
}

impl<F: Float> Accumulator for Lanes<F> {
    type Item = F;
    type Output = F;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start() -> Self {
        Lanes { sums: [F::ZERO; 4], rotations: 0, turns: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, item: F) {
        let [a, b, c, d] = self.sums;
        self.sums = [b, c, d, a + item];
        self.rotations = self.rotations.wrapping_add(1);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_in_place(&mut self, item: F) {
        let sum = &mut self.sums[self.turns as usize % 4];
        *sum = *sum + item;
        self.turns = self.turns.wrapping_add(1);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(self) -> F {
        // In the order of arrival, so that up to four items add up exactly as they would in a `for` loop.
        let [a, b, c, d] = self.in_order();
        a + b + c + d
    }
}

impl<F: Float> Mergeable for Lanes<F> {
    #[inline]
    fn merge(&mut self, later: Self) {
        *self = Lanes { sums: self.in_order(), rotations: self.count(), turns: 0 };
        later.in_order().into_iter().skip(4 - later.count() as usize).for_each(|sum| self.add(sum));
    }
}

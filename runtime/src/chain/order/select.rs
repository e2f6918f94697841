//! Finds the first or last few items of an order without sorting the rest.

use super::key::{Order, SortKey};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// Whether an item that arrives later displaces one that it compares with as `order`. A stable sort puts the later
/// of two equal items last.
#[inline(always)]
fn displaces<const FROM_END: bool>(order: Ordering) -> bool {
    order.is_lt() != FROM_END
}

/// The one item that a stable sort would put first, or last.
pub struct Best<T, const FROM_END: bool>(Option<T>);

impl<T, const FROM_END: bool> Best<T, FROM_END> {
    #[inline]
    pub fn empty() -> Self {
        Best(None)
    }

    #[inline(always)]
    pub fn push(&mut self, item: T, compare: impl FnOnce(&T, &T) -> Ordering) {
        if self.0.as_ref().is_none_or(|best| displaces::<FROM_END>(compare(&item, best))) {
            self.0 = Some(item);
        }
    }

    #[inline]
    pub fn finish(self) -> Option<T> {
        self.0
    }

    #[inline]
    pub fn merge(&mut self, later: Self, compare: impl FnOnce(&T, &T) -> Ordering) {
        if let Some(item) = later.0 {
            self.push(item, compare);
        }
    }
}

/// `min` or `max` of items that are their own keys.
pub struct Extreme<T, const DESCENDING: bool>(pub(in crate::chain) Best<T, false>);

impl<T, const DESCENDING: bool> Extreme<T, DESCENDING> {
    #[inline(always)]
    pub fn push<O: Order<T>>(&mut self, _order: O, item: T) {
        self.0.push(item, |a, b| O::compare(a, b, DESCENDING));
    }

    #[inline]
    pub fn finish(self) -> Option<T> {
        self.0.finish()
    }

    #[inline]
    pub fn merge<O: Order<T>>(&mut self, later: Self, _order: impl FnOnce(&T) -> O) {
        self.0.merge(later.0, |a, b| O::compare(a, b, DESCENDING));
    }
}

/// `min_by` or `max_by` on a computed key, which is kept beside the best item so that it is not computed twice.
pub struct BestBy<K, T>(pub(in crate::chain) Best<(K, T), false>);

impl<K: SortKey, T> BestBy<K, T> {
    #[inline(always)]
    pub fn push(&mut self, key: K, item: T) {
        self.0.push((key, item), |a, b| a.0.compare(&b.0));
    }

    #[inline]
    pub fn merge(&mut self, later: Self) {
        self.0.merge(later.0, |a, b| a.0.compare(&b.0));
    }

    #[inline]
    pub fn finish(self) -> Option<T> {
        self.0.finish().map(|(_, item)| item)
    }
}

/// Drops items that cannot be among the first (or last) `wanted` of a stable sort. The survivors stay in arrival
/// order, so sorting them gives the same ends as sorting everything.
pub struct TopK<T, const FROM_END: bool> {
    items: Vec<T>,
    wanted: usize,
    /// The index of the worst item that is still wanted; out of range until the first cut.
    cutoff: usize,
    ranks: Vec<usize>,
}

impl<T, const FROM_END: bool> TopK<T, FROM_END> {
    /// Spare room between cuts, so that a small `wanted` does not cut every few items.
    const LEAST_SLACK: usize = 32;

    #[inline]
    pub fn keeping(wanted: usize) -> Self {
        let room = wanted.min(Self::LEAST_SLACK) + Self::LEAST_SLACK;
        TopK { items: Vec::with_capacity(room), wanted, cutoff: usize::MAX, ranks: Vec::new() }
    }

    #[inline(always)]
    pub fn push(&mut self, item: T, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if self.items.get(self.cutoff).is_none_or(|worst| displaces::<FROM_END>(compare(&item, worst))) {
            self.items.push(item);
            if self.items.len() >= self.wanted.saturating_add(self.wanted.max(Self::LEAST_SLACK)) {
                self.cut(compare);
            }
        }
    }

    #[inline(never)]
    fn cut(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let TopK { items, wanted, cutoff, ranks } = self;
        if *wanted == 0 {
            return items.clear();
        }
        // If every item beats the one before it, the newest are the best, and no selection is needed.
        if items.is_sorted_by(|earlier, later| displaces::<FROM_END>(compare(later, earlier))) {
            items.drain(..items.len() - *wanted);
            *cutoff = 0;
            return;
        }
        ranks.clear();
        ranks.extend(0..items.len());
        let worst = select(ranks, *wanted, &mut |a, b| {
            let order = compare(&items[a], &items[b]).then(a.cmp(&b));
            if FROM_END { order.reverse() } else { order }
        });
        for (place, index) in ranks.iter().enumerate() {
            items.swap(place, *index);
            if *index == worst {
                *cutoff = place;
            }
        }
        items.truncate(*wanted);
    }

    #[inline]
    pub fn finish(self) -> Vec<T> {
        self.items
    }

    #[inline]
    pub fn merge(&mut self, later: Self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        later.items.into_iter().for_each(|item| self.push(item, &mut compare));
    }
}

/// Leaves the best `wanted` indices, rising, and returns the worst of them. Not generic, to spare users' builds.
fn select(ranks: &mut Vec<usize>, wanted: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> usize {
    let worst = *ranks.select_nth_unstable_by(wanted - 1, |a, b| compare(*a, *b)).1;
    ranks.truncate(wanted);
    ranks.sort_unstable();
    worst
}

//! Finds the first or last few items of an order without sorting the rest.

use super::key::{Order, SortKey};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// Whether an item that arrives later displaces one that it compares with as `order`. A stable sort puts the later
/// of two equal items last.
#[cfg_attr(not(debug_assertions), inline(always))]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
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
    #[cfg_attr(not(debug_assertions), inline(always))]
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
    #[cfg_attr(not(debug_assertions), inline(always))]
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
}

impl<T, const FROM_END: bool> TopK<T, FROM_END> {
    /// Spare room between cuts, so that a small `wanted` does not cut every few items.
    const LEAST_SLACK: usize = 32;

    #[inline]
    pub fn keeping(wanted: usize) -> Self {
        let room = wanted.min(Self::LEAST_SLACK) + Self::LEAST_SLACK;
        TopK { items: Vec::with_capacity(room), wanted, cutoff: usize::MAX }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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
        let TopK { items, wanted, cutoff } = self;
        if *wanted == 0 {
            return items.clear();
        }
        // If every item beats the one before it, the newest are the best, and no selection is needed.
        if items.is_sorted_by(|earlier, later| displaces::<FROM_END>(compare(later, earlier))) {
            items.drain(..items.len() - *wanted);
            *cutoff = 0;
            return;
        }
        let (ranks, worst) = select(items.len(), *wanted, &mut |a, b| {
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

/// Puts the last of `items` in its place among the others, which are best first.
#[cfg_attr(not(debug_assertions), inline(always))]
fn insert_last<T>(items: &mut [T], mut beats: impl FnMut(&T, &T) -> bool) {
    let mut at = items.len() - 1;
    while at > 0 && beats(&items[at], &items[at - 1]) {
        items.swap(at, at - 1);
        at -= 1;
    }
}

/// A [`TopK`] for each of many groups, which holds no spare items if `wanted` is small.
pub struct GroupTop<T, const FROM_END: bool>(TopK<T, FROM_END>);

impl<T, const FROM_END: bool> GroupTop<T, FROM_END> {
    /// Up to this many items are kept in order, by insertion.
    const FEW: usize = 16;

    #[inline]
    pub fn keeping(wanted: usize) -> Self {
        GroupTop(TopK { items: Vec::new(), wanted, cutoff: usize::MAX })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let TopK { items, wanted, .. } = &mut self.0;
        if *wanted > Self::FEW {
            return self.0.push(item, compare);
        }
        let mut beats = |a: &T, b: &T| displaces::<FROM_END>(compare(a, b));
        if items.len() < *wanted {
            items.push(item);
        } else {
            let Some(worst) = items.last_mut().filter(|worst| beats(&item, worst)) else { return };
            *worst = item;
        }
        insert_last(items, beats);
    }

    /// Equal items come in the order of their arrival.
    #[inline]
    pub fn finish(mut self) -> Vec<T> {
        if FROM_END && self.0.wanted <= Self::FEW {
            self.0.items.reverse();
        }
        self.0.items
    }

    #[inline]
    pub fn merge(&mut self, later: Self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        later.finish().into_iter().for_each(|item| self.push(item, &mut compare));
    }
}

/// The best few items, for a literal `WANTED`. They come out sorted, and a group holds them in its own entry, which
/// spares a cache miss for each item.
pub struct InlineTop<T, const FROM_END: bool, const WANTED: usize>([Option<T>; WANTED]);

impl<T, const FROM_END: bool, const WANTED: usize> InlineTop<T, FROM_END, WANTED> {
    #[inline]
    pub fn empty() -> Self {
        InlineTop([const { None }; WANTED])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let mut beats = |a: &T, b: &Option<T>| b.as_ref().is_none_or(|b| displaces::<FROM_END>(compare(a, b)));
        if let Some(worst) = self.0.last_mut().filter(|worst| beats(&item, worst)) {
            *worst = Some(item);
            insert_last(&mut self.0, |a, b| a.as_ref().is_some_and(|a| beats(a, b)));
        }
    }

    #[inline]
    pub fn finish(self) -> Vec<T> {
        let mut items = Vec::with_capacity(WANTED);
        items.extend(self.0.into_iter().flatten());
        if FROM_END {
            items.reverse();
        }
        items
    }

    #[inline]
    pub fn merge(&mut self, mut later: Self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if FROM_END {
            later.0.reverse();
        }
        later.0.into_iter().flatten().for_each(|item| self.push(item, &mut compare));
    }
}

/// The best `wanted` of `count` indices, rising, and the worst of them. Not generic, to spare users' builds.
#[cfg_attr(debug_assertions, inline)]
fn select(count: usize, wanted: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> (Vec<usize>, usize) {
    let mut ranks: Vec<usize> = (0..count).collect();
    let worst = *ranks.select_nth_unstable_by(wanted - 1, |a, b| compare(*a, *b)).1;
    ranks.truncate(wanted);
    ranks.sort_unstable();
    (ranks, worst)
}

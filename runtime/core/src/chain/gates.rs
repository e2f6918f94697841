//! Steps that let an item through or not, without holding it.

use core::iter;

pub struct Take(pub(super) usize);

impl Take {
    #[inline]
    pub fn admits(&mut self) -> bool {
        self.0 -= 1;
        true
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn over<I: Iterator>(self, source: I) -> iter::Take<I> {
        source.take(self.0)
    }
}

pub struct Skip(pub(super) usize);

impl Skip {
    #[inline]
    pub fn admits(&mut self) -> bool {
        let is_past = self.0 == 0;
        self.0 -= usize::from(!is_past);
        is_past
    }

    #[inline]
    pub fn over<I: Iterator>(self, source: I) -> iter::Skip<I> {
        source.skip(self.0)
    }
}

pub struct StepBy {
    pub(super) step: usize,
    pub(super) gap: Skip,
}

impl StepBy {
    #[inline]
    pub fn admits(&mut self) -> bool {
        let is_due = self.gap.admits();
        if is_due {
            self.gap = Skip(self.step - 1);
        }
        is_due
    }

    #[inline]
    pub fn over<I: Iterator>(self, source: I) -> Stepped<I> {
        Stepped { items: source.step_by(self.step), step: self.step }
    }
}

/// std's `StepBy`, but for its `nth`, which all but hangs on an ended source when both counts are huge.
pub struct Stepped<I> {
    items: iter::StepBy<I>,
    step: usize,
}

impl<I: Iterator> Iterator for Stepped<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.items.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }

    fn nth(&mut self, mut n: usize) -> Option<I::Item> {
        let longest_jump = usize::MAX / self.step;
        while n >= longest_jump {
            self.items.nth(longest_jump - 1)?;
            n -= longest_jump;
        }
        self.items.nth(n)
    }
}

impl<I: DoubleEndedIterator + ExactSizeIterator> DoubleEndedIterator for Stepped<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        self.items.next_back()
    }

    fn nth_back(&mut self, n: usize) -> Option<I::Item> {
        self.items.nth_back(n)
    }
}

impl<I: ExactSizeIterator> ExactSizeIterator for Stepped<I> {}

/// Watches a condition until it first fails: `take_while` stops there, and `skip_while` starts there.
pub struct While<const TAKES: bool> {
    pub(super) has_failed: bool,
}

impl<const TAKES: bool> While<TAKES> {
    #[inline]
    pub fn admits(&mut self, holds: bool) -> bool {
        self.has_failed = !holds;
        holds == TAKES
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.has_failed
    }
}

#[inline]
#[track_caller]
pub(super) fn at_least_one(n: usize, command: &str) -> usize {
    assert!(n > 0, "`{command}(n)` needs an `n` of at least 1, but it was given 0");
    n
}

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
    pub fn over<I: Iterator>(self, source: I) -> iter::StepBy<I> {
        source.step_by(self.step)
    }
}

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

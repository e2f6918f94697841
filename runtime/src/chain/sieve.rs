//! Collects the items that pass a filter, without a branch that the processor could mispredict.

use crate::{plain::Plain, specialise::cases};
use alloc::vec::Vec;
use core::mem;

/// Every plain item is written to the next free slot, and the verdict only decides whether that slot is kept.
pub struct Sieve<T> {
    slots: Vec<T>,
    kept: usize,
}

impl<T> Sieve<T> {
    #[inline]
    pub fn empty() -> Self {
        Sieve { slots: Vec::new(), kept: 0 }
    }

    #[inline]
    pub fn finish(mut self) -> Vec<T> {
        self.slots.truncate(self.kept);
        self.slots
    }

    #[inline]
    pub fn merge(&mut self, later: Self) {
        self.slots.truncate(self.kept);
        self.kept += later.kept;
        self.slots.append(&mut later.finish());
    }
}

/// By value, so that the sieve's address never escapes and its fields stay in registers.
#[cold]
fn with_more_slots<T: Copy>(mut slots: Vec<T>, filler: T) -> Vec<T> {
    let block = slots.len().clamp(16, 1024);
    slots.resize(slots.len() + block, filler);
    slots
}

cases! { sift:
    0 [T: Plain] T => fn(sieve: &mut Sieve<T>, keep: bool, item: T) {
        match sieve.slots.get_mut(sieve.kept) {
            Some(slot) => *slot = item,
            None => sieve.slots = with_more_slots(mem::take(&mut sieve.slots), item),
        }
        sieve.kept += usize::from(keep);
    }
    1 [T] T => fn(sieve: &mut Sieve<T>, keep: bool, item: T) {
        if keep {
            sieve.slots.push(item);
            sieve.kept += 1;
        }
    }
}

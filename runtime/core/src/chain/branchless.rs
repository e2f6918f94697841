//! Collects the items that pass a filter, without a branch that the processor could mispredict.

use crate::{plain::Plain, specialise::cases};
use alloc::vec::Vec;
use core::mem;

/// Every plain item is written to the next free slot, and the predicate only decides whether that slot is kept.
pub struct BranchlessVec<T> {
    slots: Vec<T>,
    kept: usize,
}

impl<T> BranchlessVec<T> {
    #[inline]
    pub fn empty() -> Self {
        BranchlessVec { slots: Vec::new(), kept: 0 }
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

/// By value, so that the list's address never escapes and its fields stay in registers.
#[cold]
fn with_more_slots<T: Copy>(mut slots: Vec<T>, filler: T) -> Vec<T> {
    let block = slots.len().clamp(16, 1024);
    slots.resize(slots.len() + block, filler);
    slots
}

cases! { push_if:
    0 [T: Plain] T => fn(list: &mut BranchlessVec<T>, keep: bool, item: T) {
        match list.slots.get_mut(list.kept) {
            Some(slot) => *slot = item,
            None => list.slots = with_more_slots(mem::take(&mut list.slots), item),
        }
        list.kept += usize::from(keep);
    }
    1 [T] T => fn(list: &mut BranchlessVec<T>, keep: bool, item: T) {
        if keep {
            list.slots.push(item);
            list.kept += 1;
        }
    }
}

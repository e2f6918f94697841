//! Takes in the items that one piece of a parallel loop gives to `group_by`.

use crate::chain::keys::{
    equality::Equality,
    groups::{Groups, Target},
    hold::GroupKey,
};
use alloc::vec::Vec;
use core::iter;

/// What happens to a group's value: `start` makes it, and `add` gives it an item.
pub struct Aggregate<Start, Add> {
    pub(super) start: Start,
    pub(super) add: Add,
}

/// An item that waits for its partition's table. `position` counts the items of its piece.
pub(super) struct Routed<K, T> {
    code: u64,
    key: K,
    item: T,
    position: u32,
}

/// How many routed items are looked up together.
const BATCH: usize = 64;

/// Items go into a table, or, if it has `partitions`, into those. It is aligned so that two threads do not write to
/// one cache line.
#[repr(align(128))]
pub struct Intake<'a, T, K, V, E, Start, Add> {
    pub(super) aggregate: &'a Aggregate<Start, Add>,
    pub(super) groups: Groups<K, V, E>,
    pub(super) partitions: Vec<Vec<Routed<K, T>>>,
    pub(super) routed: u32,
}

impl<'a, T, K, V, E, Start: Fn() -> V, Add: Fn(&mut V, T)> Intake<'a, T, K, V, E, Start, Add> {
    pub(super) fn new(aggregate: &'a Aggregate<Start, Add>, partitions: usize) -> Self {
        let partitions = iter::repeat_with(Vec::new).take(partitions).collect();
        Intake { aggregate, groups: Groups::empty(), partitions, routed: 0 }
    }

    #[inline(always)]
    pub fn target<G: GroupKey<Stored = K, Equality = E>>(&mut self, key: G) -> Target<K> {
        match self.partitions.is_empty() {
            true => Target::Group(self.groups.number(key, &self.aggregate.start)),
            false => Target::Key(self.groups.code_of(|coder| key.hash(coder)), key.store()),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, target: Target<K>, item: T) {
        match target {
            Target::Group(number) => (self.aggregate.add)(self.groups.value(number), item),
            Target::Key(code, key) => {
                let (partition, position) = (partition_of(code, self.partitions.len()), self.routed);
                self.partitions[partition].push(Routed { code, key, item, position });
                self.routed = position.checked_add(1).expect("a piece of a parallel loop has too many items to group");
            }
        }
    }

    /// Adds routed items to the table, and tells `on_new` the position of each that starts a group.
    ///
    /// A lookup reads the index and then an entry. A short loop for each of those reads lets the processor wait for
    /// many cache misses at once.
    #[inline(never)]
    pub(super) fn absorb(&mut self, items: &mut Vec<Routed<K, T>>, mut on_new: impl FnMut(u32))
    where
        E: Equality<K>,
    {
        const UNKNOWN: usize = usize::MAX;
        let Intake { groups, aggregate, .. } = self;
        let (mut items, mut numbers) = (items.drain(..), [UNKNOWN; BATCH]);
        while items.len() > 0 {
            for (number, next) in numbers.iter_mut().zip(items.as_slice()) {
                *number = groups.likely_number(next.code).unwrap_or(UNKNOWN);
            }
            for (number, next) in numbers.iter_mut().zip(items.as_slice()) {
                if !groups.key(*number).is_some_and(|stored| E::same(&next.key, stored)) {
                    *number = UNKNOWN;
                }
            }
            for (mut number, Routed { code, key, item, position }) in numbers.iter().copied().zip(&mut items) {
                if number == UNKNOWN {
                    // An earlier item of this batch may have started the group.
                    number = groups.find(code, |stored| E::same(&key, stored)).unwrap_or_else(|| {
                        on_new(position);
                        groups.add(code, key, (aggregate.start)())
                    });
                }
                (aggregate.add)(groups.value(number), item);
            }
        }
    }
}

#[inline(always)]
pub(super) fn partition_of(code: u64, partitions: usize) -> usize {
    (((code.wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) * partitions as u64) >> 32) as usize
}

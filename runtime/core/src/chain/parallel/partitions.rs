//! Groups by many keys: the items are dealt into partitions by the hash of their keys, a wave at a time, and each
//! partition has a table that sees its items in order.

use super::{
    intake::{Intake, partition_of},
    schedule::LARGEST_WAVE,
    split::{Split, cut_into},
};
use crate::chain::keys::equality::Equality;
use alloc::{vec, vec::Vec};
use core::{iter, mem};
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// A router takes in about this many items of a wave, so that they are still in the cache when tables read them.
const PIECE: usize = 1 << 11;
const ROUTERS_PER_THREAD: usize = 4;
/// Where earlier steps drop most items, a router gets up to this many pieces of a wave.
const MOST_PIECES: usize = 32;
/// How many items of a free source are cut before the pool takes over. Each handover may put its threads to sleep.
const HANDED_OVER: usize = 1 << 23;

/// Deals the groups so far into partitions, and then the rest of `source`.
pub fn partitioned<'a, S: Split<Piece: Send>, T: Send, K: Send, V: Send, E: Equality<K>, Start, Add>(
    mut source: S,
    total: Intake<'a, T, K, V, E, Start, Add>,
    feed: &(impl Fn(&mut Intake<'a, T, K, V, E, Start, Add>, S::Piece) + Sync),
) -> Interleaved<(K, V)>
where
    Start: Fn() -> V + Sync,
    Add: Fn(&mut V, T) + Sync,
{
    let count = rayon::current_num_threads().min(usize::from(u8::MAX));
    let intakes =
        |number, partitions| (0..number).map(|_| Intake::new(total.aggregate, partitions)).collect::<Vec<_>>();
    let (mut tables, mut order) = (intakes(count, 0), Vec::new());
    let [mut filling, mut full] = [(); 2].map(|()| intakes(ROUTERS_PER_THREAD * count, count));
    for (code, (key, value)) in total.groups.into_coded() {
        order.push(partition_of(code, count) as u8);
        tables[partition_of(code, count)].groups.add(code, key, value);
    }
    let mut share = 1;
    while source.left() != Some(0) {
        let most = if S::IS_FREE { HANDED_OVER } else { LARGEST_WAVE };
        let items = most.min(source.left().unwrap_or(most));
        let mut pieces = cut_into(&mut source, items, items.div_ceil(PIECE).max(filling.len())).into_iter();
        rayon::scope(|_| {
            while pieces.len() > 0 || routed(&full) > 0 {
                // No router takes more than its part of what is left, or the other threads would have nothing to do.
                let most = share.min(pieces.len().div_ceil(filling.len()));
                let shares = iter::repeat_with(|| pieces.by_ref().take(most).collect::<Vec<_>>());
                let work = Mutex::new(filling.iter_mut().zip(shares));
                let next = || work.lock().unwrap_or_else(PoisonError::into_inner).next();
                // A thread that has served its table goes on to route the next wave.
                fill_tables(&mut full, &mut tables, &mut order, &|| {
                    while let Some((router, pieces)) = next() {
                        pieces.into_iter().for_each(|piece| feed(router, piece));
                    }
                });
                mem::swap(&mut filling, &mut full);
                // As many pieces as would have given each router `PIECE` items in this wave.
                share = (most * PIECE * full.len() / routed(&full).max(1)).clamp(1, MOST_PIECES.min(2 * share));
            }
        });
    }
    let lists = tables.into_iter().map(|table| table.groups.finish().into_iter()).collect();
    Interleaved { order: order.into_iter(), lists }
}

fn routed<T, K, V, E, Start, Add>(routers: &[Intake<T, K, V, E, Start, Add>]) -> usize {
    routers.iter().map(|router| router.routed as usize).sum()
}

/// Empties each partition of the routers into its table, and calls `then` after each.
fn fill_tables<'a, T: Send, K: Send, V: Send, E: Equality<K>, Start: Fn() -> V + Sync, Add: Fn(&mut V, T) + Sync>(
    routers: &mut [Intake<'a, T, K, V, E, Start, Add>],
    tables: &mut [Intake<'a, T, K, V, E, Start, Add>],
    order: &mut Vec<u8>,
    then: &(dyn Fn() + Sync),
) {
    let mut inboxes: Vec<Vec<_>> = iter::repeat_with(Vec::new).take(tables.len()).collect();
    let mut routed = 0;
    for router in routers {
        inboxes.iter_mut().zip(&mut router.partitions).for_each(|(inbox, items)| inbox.push((routed, items)));
        routed += mem::take(&mut router.routed) as usize;
    }
    let firsts = tables.par_iter_mut().zip(inboxes).with_max_len(1).map(|(table, inbox)| {
        let mut firsts = Vec::new();
        for (offset, items) in inbox {
            table.absorb(items, |position| firsts.push(offset + position as usize));
        }
        then();
        firsts
    });
    extend_order(order, &firsts.collect::<Vec<_>>(), routed);
}

/// Adds the partition of each group that started in a wave. `firsts` has their positions, for each partition.
fn extend_order(order: &mut Vec<u8>, firsts: &[Vec<usize>], wave: usize) {
    if firsts.iter().all(Vec::is_empty) {
        return;
    }
    let mut is_first = vec![0u64; wave.div_ceil(64)];
    let mut partitions = vec![0u8; wave];
    for (positions, partition) in firsts.iter().zip(0..=u8::MAX) {
        for position in positions {
            is_first[position / 64] |= 1 << (position % 64);
            partitions[*position] = partition;
        }
    }
    for (mut bits, partitions) in is_first.into_iter().zip(partitions.chunks(64)) {
        while bits != 0 {
            order.push(partitions[bits.trailing_zeros() as usize]);
            bits &= bits - 1;
        }
    }
}

/// Takes each item from the list that `order` names, or from the first if there is no order.
pub struct Interleaved<T> {
    order: vec::IntoIter<u8>,
    lists: Vec<vec::IntoIter<T>>,
}

impl<T> Interleaved<T> {
    pub fn of(list: Vec<T>) -> Self {
        Interleaved { order: Vec::new().into_iter(), lists: Vec::from([list.into_iter()]) }
    }
}

impl<T> Iterator for Interleaved<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.lists[self.order.next().map_or(0, usize::from)].next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.lists.iter().map(ExactSizeIterator::len).sum();
        (left, Some(left))
    }
}

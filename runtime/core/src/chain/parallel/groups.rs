//! Groups items on the pool.
//!
//! With few groups, each piece of the source fills a table of its own, and the tables are merged. With many, merging
//! would cost as much as the work did, so the items are partitioned by the hash of their keys, and each partition has
//! one table that sees its items in order. The choice depends on the items alone, never on the clock or the pool, so
//! float sums have the same bits on every run.

use super::{
    arrivals::Body,
    blocks::OnCaller,
    job::Job,
    schedule::{LARGEST_WAVE, PIECES, SMALL, SinkTraits},
    split::{Split, Waits, at_most},
};
use crate::chain::keys::{
    equality::Equality,
    groups::{Groups, PREFETCHED},
    hold::GroupKey,
};
use alloc::{vec, vec::Vec};
use core::{iter, mem};
use rayon::prelude::*;

/// A piece gets a table of its own only if it has this many items for each group, or the groups are this few.
const ITEMS_PER_GROUP: usize = 32;
const FEW_GROUPS: usize = 1024;
/// A wave is cut into no fewer pieces than this.
const LEAST_PIECES: usize = 8;
/// A larger table is prefetched from.
const CACHED_BYTES: usize = 1 << 19;
/// A thread partitions a few pieces of this size at a time, so that they are still in the cache when tables read them.
const PIECE: usize = 1 << 11;
/// How many items of a free source are cut before the pool takes over. Each handover may put its threads to sleep.
const HANDED_OVER: usize = 1 << 23;

/// What happens to a group's value: `start` makes it, and `add` gives it an item.
pub struct Aggregate<Start, Add> {
    start: Start,
    add: Add,
}

/// Where an item goes. Apart from the item, since a key may borrow from it.
pub enum Target<K> {
    Group(usize),
    Key(u64, K),
}

/// An item that waits for its partition's table. `position` counts the items of its piece.
struct Routed<K, T> {
    code: u64,
    key: K,
    item: T,
    position: u32,
}

/// Takes in the items of a piece: into a table, or, if it has `partitions`, into those. It is aligned so that two
/// threads do not write to one cache line.
#[repr(align(128))]
pub struct Intake<'a, T, K, V, E, Start, Add> {
    aggregate: &'a Aggregate<Start, Add>,
    groups: Groups<K, V, E>,
    partitions: Vec<Vec<Routed<K, T>>>,
    routed: u32,
}

impl<'a, T, K, V, E, Start: Fn() -> V, Add: Fn(&mut V, T)> Intake<'a, T, K, V, E, Start, Add> {
    fn new(aggregate: &'a Aggregate<Start, Add>, partitions: usize) -> Self {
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
    fn absorb(&mut self, items: &mut Vec<Routed<K, T>>, mut on_new: impl FnMut(u32))
    where
        E: Equality<K>,
    {
        let is_large = self.groups.len() * size_of::<(K, V, u32)>() > CACHED_BYTES;
        let (mut items, mut count) = (items.drain(..), 0);
        while let Some(Routed { code, key, item, position }) = items.next() {
            if is_large && count % PREFETCHED == 0 {
                self.groups.prefetch(items.as_slice().iter().take(PREFETCHED).map(|next| (next.code, &next.key)));
            }
            count += 1;
            let group = self.groups.find(code, |stored| E::same(&key, stored)).unwrap_or_else(|| {
                on_new(position);
                self.groups.add(code, key, (self.aggregate.start)())
            });
            (self.aggregate.add)(self.groups.value(group), item);
        }
    }
}

#[inline(always)]
fn partition_of(code: u64, partitions: usize) -> usize {
    (((code.wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) * partitions as u64) >> 32) as usize
}

impl<S: Split> Job<S> {
    /// Each group's key and value, in the order that the keys were first seen. Without `can_merge`, `merge` is unused.
    pub fn groups<T: Send, K: Send, V: Send, E: Equality<K>, Start, Add>(
        self,
        sink: SinkTraits,
        can_merge: bool,
        feed: impl Fn(&mut Intake<T, K, V, E, Start, Add>, S::Piece) + Sync,
        start: Start,
        add: Add,
        merge: impl Fn(&mut V, V),
    ) -> Interleaved<(K, V)>
    where
        S::Piece: Send,
        Start: Fn() -> V + Sync,
        Add: Fn(&mut V, T) + Sync,
    {
        let aggregate = Aggregate { start, add };
        let fed = |mut intake, piece| {
            feed(&mut intake, piece);
            intake
        };
        let merge = |total: &mut Intake<T, K, V, E, Start, Add>, mut later: Intake<T, K, V, E, Start, Add>| {
            later.partitions.iter_mut().for_each(|items| total.absorb(items, |_| ()));
            total.groups.merge(later.groups, &merge);
        };
        // The clock decides where a small input runs, as in any other loop.
        let small = if matches!(S::WAITS, Waits::Never) { SMALL } else { usize::MAX };
        let mut job = Job { source: at_most(small, self.source), history: self.history };
        let start = || Intake::new(&aggregate, usize::from(!can_merge));
        let sink = SinkTraits { may_round: sink.may_round && can_merge, ..sink };
        let mut total =
            job.fold_into(Intake::new(&aggregate, 0), sink, Body { start: &start, feed: &fed }, merge, |_| false);
        let (mut source, mut done) = (job.source.source, SMALL);
        while source.left() != Some(0) {
            let (groups, left) = (total.groups.len(), source.left());
            let longest = if S::IS_FREE { done.saturating_add(left.unwrap_or(0)).min(1 << 24) } else { LARGEST_WAVE };
            if !can_merge || groups > FEW_GROUPS.max(longest / (LEAST_PIECES * ITEMS_PER_GROUP)) {
                return partitioned(source, total, &feed);
            }
            let wave = if S::IS_FREE { done.saturating_mul(8).min(1 << 30) } else { LARGEST_WAVE };
            let wave = wave.min(left.unwrap_or(wave));
            let pieces = cut(&mut source, wave, (wave / ITEMS_PER_GROUP / groups.max(1)).clamp(LEAST_PIECES, PIECES));
            let tables: Vec<_> = pieces
                .into_par_iter()
                .with_max_len(1)
                .map(|piece| {
                    let mut intake = start();
                    intake.groups.expect_many();
                    fed(intake, piece)
                })
                .collect();
            tables.into_iter().for_each(|later| merge(&mut total, later));
            done = done.saturating_add(wave);
        }
        Interleaved { order: Vec::new().into_iter(), lists: Vec::from([total.groups.finish().into_iter()]) }
    }
}

impl<I: Iterator> Job<OnCaller<I>> {
    #[inline(always)]
    pub fn groups<T, K, V, E, Start: Fn() -> V, Add: Fn(&mut V, T)>(
        self,
        _: SinkTraits,
        _can_merge: bool,
        feed: impl Fn(&mut Intake<T, K, V, E, Start, Add>, I),
        start: Start,
        add: Add,
        _merge: impl Fn(&mut V, V),
    ) -> vec::IntoIter<(K, V)> {
        let aggregate = Aggregate { start, add };
        let mut intake = Intake::new(&aggregate, 0);
        feed(&mut intake, self.source.0);
        intake.groups.finish().into_iter()
    }
}

fn cut<S: Split>(source: &mut S, items: usize, pieces: usize) -> Vec<S::Piece> {
    let cuts = iter::repeat_with(|| source.cut(items.div_ceil(pieces))).take(pieces);
    cuts.map_while(|(piece, size)| (size > 0).then_some(piece)).collect()
}

/// Deals the groups so far into partitions, and then the rest of `source`, a wave at a time.
fn partitioned<'a, S: Split<Piece: Send>, T: Send, K: Send, V: Send, E: Equality<K>, Start, Add>(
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
    let (mut tables, mut routers, mut order) = (intakes(count, 0), intakes(4 * count, count), Vec::new());
    for (code, (key, value)) in total.groups.into_coded() {
        order.push(partition_of(code, count) as u8);
        tables[partition_of(code, count)].groups.add(code, key, value);
    }
    while source.left() != Some(0) {
        let most = if S::IS_FREE { HANDED_OVER } else { LARGEST_WAVE };
        let items = most.min(source.left().unwrap_or(most));
        let mut pieces = cut(&mut source, items, items.div_ceil(PIECE).max(routers.len())).into_iter();
        rayon::scope(|_| {
            while pieces.len() > 0 {
                let wave: Vec<_> = pieces.by_ref().take(routers.len()).collect();
                routers.par_iter_mut().zip(wave).with_max_len(1).for_each(|(router, piece)| feed(router, piece));
                fill_tables(&mut routers, &mut tables, &mut order);
            }
        });
    }
    let lists = tables.into_iter().map(|table| table.groups.finish().into_iter()).collect();
    Interleaved { order: order.into_iter(), lists }
}

/// Empties each partition of the routers into its table.
fn fill_tables<'a, T: Send, K: Send, V: Send, E: Equality<K>, Start: Fn() -> V + Sync, Add: Fn(&mut V, T) + Sync>(
    routers: &mut [Intake<'a, T, K, V, E, Start, Add>],
    tables: &mut [Intake<'a, T, K, V, E, Start, Add>],
    order: &mut Vec<u8>,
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
        firsts
    });
    extend_order(order, &firsts.collect::<Vec<_>>(), routed);
}

/// Adds the partition of each group that started in a wave. `firsts` has their positions, for each partition.
fn extend_order(order: &mut Vec<u8>, firsts: &[Vec<usize>], wave: usize) {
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

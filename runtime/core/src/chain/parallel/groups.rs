//! Groups items on the pool.
//!
//! With few groups, each piece of the source fills a table of its own, and the tables are merged. With many, merging
//! would cost as much as the work did, so the items are partitioned by the hash of their keys. The choice depends on
//! the items alone, never on the clock or the pool, so float sums have the same bits on every run.

use super::{
    arrivals::Body,
    blocks::OnCaller,
    intake::{Aggregate, Intake},
    job::Job,
    partitions::{Interleaved, partitioned},
    schedule::{LARGEST_WAVE, PIECES, SMALL, SinkTraits},
    split::{Split, Waits, at_most, cut_into},
};
use crate::chain::keys::equality::Equality;
use alloc::{vec, vec::Vec};
use rayon::prelude::*;

/// A piece gets a table of its own only if it has this many items for each group, or the groups are this few.
const ITEMS_PER_GROUP: usize = 32;
const FEW_GROUPS: usize = 1024;
/// Later waves are a few times as long as all before them, so that a source whose keys grow many is soon partitioned.
const FIRST_WAVE: usize = 1 << 19;
/// A wave is cut into no fewer pieces than this.
const LEAST_PIECES: usize = 8;

/// About how many groups there are in all, if `items` had `groups`. Few repeats mean that many are yet to come.
fn likely_groups(groups: usize, items: usize) -> usize {
    groups.saturating_mul(items) / items.saturating_sub(groups).max(1)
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
            let (groups, left) = (likely_groups(total.groups.len(), done), source.left());
            let longest = if S::IS_FREE { done.saturating_add(left.unwrap_or(0)).min(1 << 24) } else { LARGEST_WAVE };
            if !can_merge || groups > FEW_GROUPS.max(longest / (LEAST_PIECES * ITEMS_PER_GROUP)) {
                return partitioned(source, total, &feed);
            }
            let wave = if S::IS_FREE { done.saturating_mul(8).clamp(FIRST_WAVE, 1 << 30) } else { LARGEST_WAVE };
            let wave = wave.min(left.unwrap_or(wave));
            let pieces =
                cut_into(&mut source, wave, (wave / (2 * ITEMS_PER_GROUP) / groups.max(1)).clamp(LEAST_PIECES, PIECES));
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
        Interleaved::of(total.groups.finish())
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

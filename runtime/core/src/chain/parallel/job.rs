//! One parallel loop.

use super::{
    arrivals::{self, Body},
    schedule::{History, Schedule, SinkTraits, Wave},
    split::{Split, Waits},
};
use alloc::vec::Vec;
use core::iter;
use rayon::prelude::*;

const WHOLE: SinkTraits = SinkTraits { may_stop: false, may_round: false };

pub struct Job<S> {
    pub(in crate::chain) source: S,
    pub(in crate::chain) history: &'static History,
}

// With the bound on each method, an item that is not `Send` gets the compiler's usual message.
impl<S: Split> Job<S> {
    /// Runs `feed` over the source, and gives what it makes of `start()`. `merge` adds a later piece's result to an
    /// earlier one's.
    #[inline]
    pub fn fold<R: Send>(
        mut self,
        sink: SinkTraits,
        start: impl Fn() -> R + Sync,
        feed: impl Fn(R, S::Piece) -> R + Sync,
        merge: impl Fn(&mut R, R),
        is_done: impl Fn(&R) -> bool,
    ) -> R
    where
        S::Piece: Send,
    {
        self.fold_into(start(), sink, Body { start: &start, feed: &feed }, merge, is_done)
    }

    /// The same, where the calling thread starts from `total` instead.
    #[inline]
    pub(super) fn fold_into<R: Send>(
        &mut self,
        total: R,
        sink: SinkTraits,
        body: Body<impl Fn() -> R + Sync, impl Fn(R, S::Piece) -> R + Sync>,
        merge: impl Fn(&mut R, R),
        is_done: impl Fn(&R) -> bool,
    ) -> R
    where
        S::Piece: Send,
    {
        if const { !matches!(S::WAITS, Waits::Never) } {
            return arrivals::fold(&mut self.source, sink, total, body, merge, is_done);
        }
        self.run(sink, total, body.feed, is_done, |job, schedule, wave, total| {
            let (mut total, later) = job.wave(schedule, wave, total, body.start, body.feed);
            later.into_iter().for_each(|later| merge(&mut total, later));
            total
        })
    }

    /// Everything that `feed` adds to its list.
    #[inline]
    pub fn collect<T: Send>(self, feed: impl Fn(Vec<T>, S::Piece) -> Vec<T> + Sync) -> Vec<T>
    where
        S::Piece: Send,
    {
        self.fold(WHOLE, Vec::new, feed, |all, mut later| all.append(&mut later), |_| false)
    }

    /// One result for each item.
    #[inline]
    pub fn collect_mapped<T: Send>(mut self, map: impl Fn(<S::Piece as Iterator>::Item) -> T + Sync) -> Vec<T>
    where
        S::Piece: Send,
    {
        let feed = |mut list: Vec<T>, piece: S::Piece| {
            if list.capacity() == 0 {
                return piece.map(&map).collect();
            }
            list.extend(piece.map(&map));
            list
        };
        if const { !matches!(S::WAITS, Waits::Never) } {
            return self.collect(feed);
        }
        self.run(
            WHOLE,
            Vec::new(),
            &feed,
            |_| false,
            |job, schedule, wave, mut list| {
                if matches!(wave, Wave::Pieces { .. }) {
                    job.source.map_rest(&mut list, &map);
                }
                let (mut list, later) = job.wave(schedule, wave, list, &Vec::new, &feed);
                later.into_iter().for_each(|mut later| list.append(&mut later));
                list
            },
        )
    }

    /// Runs a source that is known to be quick at once, and hands any other to `step`, a wave at a time.
    #[inline]
    fn run<R>(
        &mut self,
        sink: SinkTraits,
        mut total: R,
        feed: &impl Fn(R, S::Piece) -> R,
        is_done: impl Fn(&R) -> bool,
        step: impl Fn(&mut Self, &mut Schedule, Wave, R) -> R,
    ) -> R {
        if let Some(left) = self.source.left().filter(|left| S::IS_FREE && self.history.is_known_quick(*left)) {
            return feed(total, self.source.cut(left).0);
        }
        let mut schedule = Schedule::start(sink, S::IS_FREE);
        while !is_done(&total) && self.source.left() != Some(0) {
            let wave = schedule.next(self.source.left());
            total = step(self, &mut schedule, wave, total);
        }
        if self.source.left() == Some(0) {
            schedule.finish(self.history);
        }
        total
    }

    /// The same items, made a wave at a time as they are pulled.
    pub fn items<T: Send, F>(self, feed: F) -> impl Iterator<Item = T> + use<S, T, F>
    where
        S::Piece: Send,
        F: Fn(Vec<T>, S::Piece) -> Vec<T> + Sync,
    {
        let (mut job, mut schedule) = (self, None);
        let waves = iter::from_fn(move || {
            let schedule =
                schedule.get_or_insert_with(|| Schedule::start(SinkTraits { may_stop: true, ..WHOLE }, S::IS_FREE));
            let wave = (job.source.left() != Some(0)).then(|| schedule.next(job.source.left()))?;
            let before = schedule.done();
            let (first, later) = job.wave(schedule, wave, Vec::new(), &Vec::new, &feed);
            schedule.note_yield(schedule.done() - before, first.len() + later.iter().map(Vec::len).sum::<usize>());
            Some((first, later))
        });
        waves.flat_map(|(first, later)| iter::once(first).chain(later)).flatten()
    }

    /// Gives back `total`, and the results that are still to be merged into it.
    #[inline(never)]
    fn wave<R: Send>(
        &mut self,
        schedule: &mut Schedule,
        wave: Wave,
        total: R,
        start: &(impl Fn() -> R + Sync),
        feed: &(impl Fn(R, S::Piece) -> R + Sync),
    ) -> (R, Vec<R>)
    where
        S::Piece: Send,
    {
        let mut cut = |size| {
            let (piece, size) = self.source.cut(size);
            schedule.advance(size);
            (size > 0).then_some(piece)
        };
        match wave {
            Wave::Inline(size) => (cut(size).into_iter().fold(total, feed), Vec::new()),
            Wave::Pieces { count, size, on_pool } => {
                let pieces: Vec<S::Piece> = (0..count).map_while(|_| cut(size)).collect();
                let run = |piece| feed(start(), piece);
                let later = if on_pool {
                    pieces.into_par_iter().with_max_len(1).map(run).collect()
                } else {
                    pieces.into_iter().map(run).collect()
                };
                (total, later)
            }
        }
    }
}

//! Runs a loop over a source that may block, without ever holding an item back while it waits for the next.
//!
//! The calling thread reads one item at a time. While items are cheap it also runs them. Once they prove slow, it puts
//! each in a queue, and pool threads take whatever has arrived.

use super::{
    queue::Queue,
    schedule::{HAS_THREADS, PATIENCE, SMALL, SinkTraits},
    split::{Split, Waits},
};
use alloc::vec::Vec;
use std::time::{Duration, Instant};

/// A cheaper item takes less time to run than to hand over.
const WORTH_HANDING_OVER: Duration = Duration::from_nanos(200);
/// The clock is read for at least one item in this many.
const LONGEST_GAP: u32 = 256;
/// The most items that are read but not yet merged.
const LONGEST_BACKLOG: usize = 1 << 14;
/// The same for a source of blocks, which are large.
const BLOCKS_PER_THREAD: usize = 4;

/// The parts of a loop's body: `start` makes an empty result, and `feed` adds a piece to one.
pub(super) struct Body<'a, Start, Feed> {
    pub start: &'a Start,
    pub feed: &'a Feed,
}

#[inline]
pub(super) fn fold<S: Split<Piece: Send>, R: Send>(
    source: &mut S,
    sink: SinkTraits,
    mut total: R,
    body: Body<impl Fn() -> R + Sync, impl Fn(R, S::Piece) -> R + Sync>,
    merge: impl Fn(&mut R, R),
    is_done: impl Fn(&R) -> bool,
) -> R {
    let may_spread = !(sink.may_stop && matches!(S::WAITS, Waits::Surely));
    let (mut count, mut spent, mut read) = (0u32, Duration::ZERO, 0);
    if !HAS_THREADS {
        while !is_done(&total)
            && let Some(item) = next(source, &mut read)
        {
            total = (body.feed)(total, item);
        }
        return total;
    }
    while !(may_spread && spent > PATIENCE.max(WORTH_HANDING_OVER * count)) && size::<S>(read) == 1 {
        // Recent items count most, so that slow ones are noticed after any number of cheap ones.
        if count > 1 << 16 {
            (count, spent) = (count / 2, spent / 2);
        }
        // An odd gap is unlikely to match a period in the data.
        let gap = (count / 16).min(LONGEST_GAP) | 1;
        let gap = if S::HAS_BLOCKS { gap.min((SMALL - read) as u32) } else { gap };
        for turn in 0..gap {
            let Some(item) = (!is_done(&total)).then(|| next(source, &mut read)).flatten() else { return total };
            let clock = (turn == 0).then(Instant::now);
            total = (body.feed)(total, item);
            if let Some(clock) = clock {
                spent += clock.elapsed() * gap;
            }
        }
        count += gap;
    }
    spread(source, read, sink, total, body, merge, is_done)
}

/// How many items arrive together after `read` of them. It does not depend on the clock, so nor does a float sum.
#[inline(always)]
fn size<S: Split>(read: usize) -> usize {
    if S::HAS_BLOCKS && read >= SMALL { read / 8 } else { 1 }
}

#[inline(always)]
fn next<S: Split>(source: &mut S, read: &mut usize) -> Option<S::Piece> {
    let (item, count) = source.cut(size::<S>(*read));
    *read = read.saturating_add(count);
    (count > 0).then_some(item)
}

#[inline(never)]
fn spread<S: Split<Piece: Send>, R: Send>(
    source: &mut S,
    mut read: usize,
    sink: SinkTraits,
    mut total: R,
    body: Body<impl Fn() -> R + Sync, impl Fn(R, S::Piece) -> R + Sync>,
    merge: impl Fn(&mut R, R),
    is_done: impl Fn(&R) -> bool,
) -> R {
    // With a result for each item, a float sum adds one item at a time, however they happened to arrive.
    let run = |items: Vec<S::Piece>| match sink.may_round {
        true => items.into_iter().map(|item| (body.feed)((body.start)(), item)).collect(),
        false => Vec::from([items.into_iter().fold((body.start)(), body.feed)]),
    };
    let queue = Queue::new(&run);
    let absorb = |total: &mut R, results: Vec<R>| {
        for later in results {
            if !is_done(total) {
                merge(total, later);
            }
        }
    };
    rayon::in_place_scope(|scope| {
        while !is_done(&total)
            && let Some(item) = next(source, &mut read)
        {
            let backlog =
                if sink.may_stop { (read / 2).max(queue.threads).min(LONGEST_BACKLOG) } else { LONGEST_BACKLOG };
            let backlog = if size::<S>(read) > 1 { BLOCKS_PER_THREAD * queue.threads } else { backlog };
            let Some(results) = queue.push(item, backlog, || scope.spawn(|_| queue.work())) else { break };
            absorb(&mut total, results);
        }
        queue.close(is_done(&total));
    });
    absorb(&mut total, queue.last_results());
    total
}

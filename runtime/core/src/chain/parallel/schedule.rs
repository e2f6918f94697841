//! Decides how many items run next, and where.
//!
//! Unless the source is huge, work starts on the calling thread, and moves to the pool once the clock shows that it
//! is worth moving.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// False in a browser, where `Instant::now` and waiting both panic. All work then stays on the calling thread.
pub(super) const HAS_THREADS: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));
/// Up to this many items count as a small input.
pub(super) const SMALL: usize = 8192;
/// This many items are worth the pool however cheap they are, so they need no trial on the calling thread.
const HUGE: usize = 1 << 19;
/// How long a small input runs on the calling thread before it is spread all the same.
pub(super) const PATIENCE: Duration = Duration::from_millis(2);
/// About what it costs to wake the pool and wait for it.
const HANDOVER: Duration = Duration::from_micros(50);
/// The most items that are held in memory between two looks at the results.
pub(super) const LARGEST_WAVE: usize = 1 << 16;
pub(super) const PIECES: usize = 64;

/// What the end of a loop demands of its schedule.
#[derive(Clone, Copy)]
pub struct SinkTraits {
    /// The loop may end before its source does, so it should not run far ahead.
    pub may_stop: bool,
    /// They may be float sums, whose rounding must not depend on the clock or the pool.
    pub may_round: bool,
}

/// What earlier runs of one call site showed, since reading the clock costs as much as a short loop.
#[derive(Default)]
pub struct History {
    /// An input of up to `quick_items` is known to be quick, and the next `untimed_runs` of those skip the clock.
    quick_items: AtomicUsize,
    untimed_runs: AtomicUsize,
}

impl History {
    const UNTIMED_RUNS: usize = 63;

    pub const fn new() -> History {
        History { quick_items: AtomicUsize::new(0), untimed_runs: AtomicUsize::new(0) }
    }

    /// Threads may race here, which at worst times a run more or less.
    #[inline]
    pub(super) fn is_known_quick(&self, items: usize) -> bool {
        let runs = self.untimed_runs.load(Relaxed);
        let is_quick = runs > 0 && items <= self.quick_items.load(Relaxed);
        if is_quick {
            self.untimed_runs.store(runs - 1, Relaxed);
        }
        is_quick
    }
}

pub(super) enum Wave {
    /// This many items go into the running result, on the calling thread.
    Inline(usize),
    /// Each piece gets a result of its own, and they are merged in order.
    Pieces { count: usize, size: usize, on_pool: bool },
}

pub(super) struct Schedule {
    sink: SinkTraits,
    is_free_to_cut: bool,
    started: Option<Instant>,
    done: usize,
    largest_wave: usize,
    /// The size of every piece once a rounding loop is past its first items.
    fixed_size: Option<usize>,
}

impl Schedule {
    pub fn start(sink: SinkTraits, is_free_to_cut: bool) -> Schedule {
        Schedule {
            sink,
            is_free_to_cut,
            started: HAS_THREADS.then(Instant::now),
            done: 0,
            largest_wave: LARGEST_WAVE,
            fixed_size: None,
        }
    }

    fn elapsed(&self) -> Duration {
        self.started.map_or(Duration::ZERO, |started| started.elapsed())
    }

    /// `left` is how many items the source still has, if it knows.
    ///
    /// Where sums may round, the first [`SMALL`] items are added one by one, either inline or as pieces of one item,
    /// and the rest in pieces whose size depends on the length alone. So the clock never changes a result.
    pub fn next(&mut self, left: Option<usize>) -> Wave {
        let takes_any_pieces = self.is_free_to_cut && !self.sink.may_stop && !self.sink.may_round;
        if let Some(left @ HUGE..) = left
            && takes_any_pieces
            && HAS_THREADS
            && rayon::current_num_threads() > 1
        {
            let size = left.div_ceil((left / LARGEST_WAVE).min(PIECES).max(8 * rayon::current_num_threads()));
            return Wave::Pieces { count: left.div_ceil(size), size, on_pool: true };
        }
        let elapsed = self.elapsed();
        let is_large = self.done >= SMALL || left.is_some_and(|left| left > SMALL - self.done);
        let is_due = self.done > 0 && elapsed > if is_large { HANDOVER } else { PATIENCE };
        let items = match left {
            Some(left) if is_due && self.is_free_to_cut && !self.sink.may_stop => left,
            _ if is_due => self.done.clamp(rayon::current_num_threads().min(LARGEST_WAVE), self.largest_wave),
            _ => self.done.clamp(1, LARGEST_WAVE),
        };
        let items = items.min(left.unwrap_or(usize::MAX));
        let on_pool = is_due && elapsed.mul_f64((items as f64 / self.done as f64).min(1.0)) > HANDOVER;
        match (self.sink.may_round, SMALL.saturating_sub(self.done)) {
            (false, _) if on_pool => {
                let size = items.div_ceil(PIECES.max(8 * rayon::current_num_threads()));
                Wave::Pieces { count: items.div_ceil(size), size, on_pool }
            }
            (false, _) => Wave::Inline(items),
            (true, 0) => {
                let size = *self.fixed_size.get_or_insert_with(|| self::fixed_size(left, self.is_free_to_cut));
                Wave::Pieces { count: items.div_ceil(size).min(1 << 12), size, on_pool }
            }
            // A piece for each item only pays when an item takes far longer than its piece does.
            (true, single) if on_pool && elapsed.as_nanos() > 500 * self.done as u128 => {
                Wave::Pieces { count: items.min(single), size: 1, on_pool }
            }
            (true, single) => Wave::Inline(items.min(single).min(self.done.max(1))),
        }
    }

    pub fn advance(&mut self, items: usize) {
        self.done = self.done.saturating_add(items);
    }

    /// Lets the waves of a free source grow while they give few results, since each costs a handover.
    pub fn note_yield(&mut self, items: usize, results: usize) {
        if self.is_free_to_cut {
            self.largest_wave = LARGEST_WAVE * (items / results.max(1)).clamp(1, 32);
        }
    }

    pub fn done(&self) -> usize {
        self.done
    }

    /// Tells `history` if the whole run was too short to be worth timing.
    pub fn finish(&self, history: &History) {
        if self.done <= SMALL && self.elapsed() < HANDOVER {
            history.quick_items.store((2 * self.done).min(SMALL), Relaxed);
            history.untimed_runs.store(History::UNTIMED_RUNS, Relaxed);
        }
    }
}

fn fixed_size(left: Option<usize>, is_free_to_cut: bool) -> usize {
    let largest = if is_free_to_cut { 1 << 20 } else { LARGEST_WAVE / PIECES };
    left.map_or(largest, |left| left.div_ceil(PIECES).clamp(64, largest))
}

//! `throttle` and `debounce`: both hold the latest item until its time has come.

use core::{
    pin::Pin,
    task::{Context, Poll},
    time::Duration,
};
use futures_timer::Delay;
use futures_util::Stream;
#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
use std::time::Instant;
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
use web_time::Instant;

/// A source that is always ready may replace the held item this often before other tasks get a turn.
const FAIR_SHARE: u32 = 256;
/// A browser fires a timer of more than 24 days at once.
const LONGEST_ALARM: Duration = Duration::from_secs(24 * 60 * 60);

/// The wait starts when an item leaves (`throttle`), or anew with each that arrives (`DEBOUNCES`).
pub struct Timed<T, const DEBOUNCES: bool> {
    wait: Duration,
    since: Option<Instant>,
    held: Option<T>,
    alarm: Option<Delay>,
    arrivals: u32,
    has_ended: bool,
}

impl<T, const DEBOUNCES: bool> Unpin for Timed<T, DEBOUNCES> {}

impl<T, const DEBOUNCES: bool> Timed<T, DEBOUNCES> {
    pub(in crate::chain) fn new(wait: Duration) -> Self {
        Timed { wait, since: None, held: None, alarm: None, arrivals: 0, has_ended: false }
    }

    fn time_left(&self) -> Duration {
        self.since.map_or(Duration::ZERO, |since| self.wait.saturating_sub(since.elapsed()))
    }

    pub fn wants(&self) -> bool {
        let is_due = self.held.is_some() && self.time_left().is_zero();
        !self.has_ended && !is_due && self.arrivals < FAIR_SHARE
    }

    pub fn push(&mut self, item: T) {
        self.held = Some(item);
        self.arrivals += 1;
        if DEBOUNCES {
            self.since = Some(Instant::now());
        }
    }

    pub fn end(&mut self) {
        self.has_ended = true;
        if DEBOUNCES {
            self.since = None;
        }
    }
}

impl<T, const DEBOUNCES: bool> Stream for Timed<T, DEBOUNCES> {
    type Item = T;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<T>> {
        let has_more_waiting = core::mem::take(&mut self.arrivals) == FAIR_SHARE;
        if self.held.is_none() {
            return if self.has_ended { Poll::Ready(None) } else { Poll::Pending };
        }
        loop {
            let time_left = self.time_left();
            if time_left.is_zero() {
                self.since = Some(Instant::now());
                return Poll::Ready(self.held.take());
            }
            if has_more_waiting {
                context.waker().wake_by_ref();
                return Poll::Pending;
            }
            // An earlier item's timer can only fire too soon, so it is kept until it fires.
            let alarm = self.alarm.get_or_insert_with(|| Delay::new(time_left.min(LONGEST_ALARM)));
            if Pin::new(alarm).poll(context).is_pending() {
                return Poll::Pending;
            }
            self.alarm = None;
        }
    }
}

//! Commands that change where and when the steps run.

#[cfg(feature = "async")]
use crate::chain::asynchronous::{concurrent::Concurrent, timed::Timed};
#[cfg(feature = "par")]
use crate::chain::parallel::{job::Job, schedule::History};
#[cfg(feature = "async")]
use core::time::Duration;

/// `par`: later steps run on rayon, and give what they would without it. Needs the `par` feature.
///
/// Order and ties are kept. A float `sum` or `mean` may round differently, but the same way on every run and for any
/// number of threads. Steps that are sequential by nature run on the calling thread, and so does a small input, unless
/// it proves slow. A step may see items out of order, and items that a later `take` never asks for.
///
/// ```
/// # use pipewright::prelude::*;
/// let is_prime = |n: u64| (2..=n.isqrt()).all(|divisor| n % divisor != 0);
/// assert_eq!(chain!(1_000_000.., par, filter(is_prime), take(2)), [1_000_003, 1_000_033]);
/// ```
#[cfg(feature = "par")]
#[inline]
pub fn par<S>(source: S, history: &'static History) -> Job<S> {
    Job { source, history }
}

/// `concurrent(n, f)`: runs the futures that `f` gives, at most `n` at once (0 means 1), and gives their results in
/// input order. Needs the `async` feature, and async code around it.
///
/// They keep running while another step awaits, and are dropped when the chain stops or is dropped. A finished future
/// counts towards `n` until its result has left.
///
/// ```
/// # use pipewright::prelude::*;
/// # futures_executor::block_on(async {
/// async fn length(page: &str) -> usize {
///     page.len()
/// }
/// assert_eq!(chain!(["/", "/about"], concurrent(8, length)), [1, 6]);
/// # });
/// ```
#[cfg(feature = "async")]
pub fn concurrent<F: Future<Output = T>, T>(n: usize) -> Concurrent<F, T> {
    Concurrent::new(n)
}

/// `throttle(d)`: at most one item in each `d`. Needs the `async` feature, and async code around it.
///
/// The first item passes at once. Of those that arrive during the wait, the latest passes when the wait is over, even
/// if the source has ended by then.
///
/// ```
/// # use pipewright::prelude::*;
/// # futures_executor::block_on(async {
/// let burst = futures_util::stream::iter(1..=5);
/// assert_eq!(chain!(stream(burst), throttle(std::time::Duration::from_millis(300))), [1, 5]);
/// # });
/// ```
#[cfg(feature = "async")]
pub fn throttle<T>(d: Duration) -> Timed<T, false> {
    Timed::new(d)
}

/// `debounce(d)`: only the items that no other follows within `d`. Needs the `async` feature, and async code around it.
///
/// The last item passes as soon as the source ends.
///
/// ```
/// # use pipewright::prelude::*;
/// # futures_executor::block_on(async {
/// let typed = futures_util::stream::iter(["r", "ru", "rust"]);
/// assert_eq!(chain!(stream(typed), debounce(std::time::Duration::from_secs(5))), ["rust"]);
/// # });
/// ```
#[cfg(feature = "async")]
pub fn debounce<T>(d: Duration) -> Timed<T, true> {
    Timed::new(d)
}

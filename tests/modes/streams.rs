//! Streams in and out, and the timed steps. All but the paused clock's tests run on futures' executor.

use futures_executor::block_on;
use futures_util::{Stream, StreamExt, stream};
use pipewright::prelude::*;
use std::{cell::Cell, future::ready, task::Poll, thread, time::Duration};

const LONG: Duration = Duration::from_secs(3600);

/// Is pending before every item, and counts them.
fn halting(end: u32, pulled: &Cell<u32>) -> impl Stream<Item = u32> {
    let mut is_ready = true;
    stream::poll_fn(move |context| {
        is_ready = !is_ready;
        if !is_ready {
            context.waker().wake_by_ref();
            return Poll::Pending;
        }
        assert!(pulled.get() <= end, "polled after the end");
        Poll::Ready(Some(pulled.replace(pulled.get() + 1)).filter(|n| *n < end))
    })
}

#[test]
fn a_stream_gives_what_an_iterator_does_and_is_pulled_as_little() {
    macro_rules! same {
        ($($steps:tt)*) => {{
            let (from_stream, mut from_range) = (Cell::new(0), 0);
            let want = chain!(0..20u32, tap(from_range += 1), $($steps)*);
            assert_eq!(block_on(async { chain!(stream(halting(20, &from_stream)), $($steps)*) }), want);
            assert_eq!(from_stream.get().min(20), from_range);
            let concurrent = async { chain!(stream(halting(20, &Cell::new(0))), concurrent(3, ready), $($steps)*) };
            assert_eq!(block_on(concurrent), want);
        }};
    }
    same!(take(0));
    same!(skip(2), step_by(3), take(2));
    same!(flat_map(0..it), chunks(4), take(3));
    same!(prepend(7), filter(it % 2 == 1), concat([1, 2]), unique);
    same!(sort_desc, take(3), reverse);
    same!(reverse, median);
    same!(group_by(it % 3), each_value(sum));
    same!(fork(first, nth(4)));
    same!(collect::<std::collections::BTreeSet<_>>());
    same!(par, map(it * 2), sum);
}

#[test]
fn an_error_stops_the_stream() {
    let pulled = Cell::new(0);
    let run = async { Some(chain!(stream(halting(20, &pulled)), map(3u32.checked_sub(it)?), sum)) };
    assert_eq!((block_on(run), pulled.get()), (None, 5));
}

#[test]
fn iter_after_an_async_step_is_a_lazy_stream() {
    fn doubled(source: impl Stream<Item = u32>, factor: u32) -> impl Stream<Item = u32> {
        chain!(stream(source), map(ready(it * factor).await), iter)
    }
    let pulled = Cell::new(0);
    let mut items = doubled(halting(3, &pulled), 2).boxed_local();
    assert_eq!(pulled.get(), 0);
    assert_eq!((block_on(items.next()), pulled.get()), (Some(0), 1));
    assert_eq!(block_on(items.by_ref().collect::<Vec<_>>()), [2, 4]);
    assert_eq!(block_on(items.next()), None);

    let sorted = chain!(_ as Vec<u32>, concurrent(2, ready), sort, iter);
    assert_eq!(block_on(sorted(vec![3, 1, 2]).next()), Some(1));
}

#[test]
fn the_timed_steps_keep_the_last_item() {
    block_on(async {
        assert_eq!(chain!(stream(stream::iter(0..1000)), debounce(LONG)), [999]);
        assert_eq!(chain!(stream(halting(9, &Cell::new(0))), debounce(Duration::MAX)), [8]);
        let throttled = chain!(stream(stream::iter(0..1000)), throttle(Duration::from_millis(20)));
        assert!(throttled.starts_with(&[0]) && throttled.ends_with(&[999]) && throttled.is_sorted());
        assert_eq!(chain!(0..3, throttle(Duration::ZERO), debounce(Duration::ZERO)), [0, 1, 2]);
        assert_eq!(chain!(0..0, throttle(LONG), debounce(LONG), count), 0);
        assert_eq!(chain!(0..1, throttle(LONG)), [0]);
        assert_eq!(chain!(0u64.., throttle(Duration::from_millis(2)), take(3), count), 3);
    });
}

#[test]
fn a_held_item_leaves_though_the_source_stays_silent() {
    let burst = || stream::iter(1..=3).chain(stream::pending());
    let wait = Duration::from_millis(10);
    assert_eq!(block_on(async { chain!(stream(burst()), debounce(wait), find(it == 3)) }), Some(3));
    assert_eq!(block_on(async { chain!(stream(burst()), throttle(wait), find(it == 3)) }), Some(3));
}

#[test]
fn a_throttle_spaces_its_items_and_a_debounce_keeps_those_before_a_pause() {
    let (start, wait) = (std::time::Instant::now(), Duration::from_millis(15));
    let count = block_on(async { chain!(0..20, tap(thread::sleep(wait / 5)), throttle(wait), count) });
    assert!(wait * (count as u32 - 1) <= start.elapsed());

    let (sender, mut receiver) = tokio::sync::mpsc::unbounded_channel();
    let send_burst = |from: u32| (from..from + 3).for_each(|n| sender.send(n).unwrap());
    send_burst(0);
    let keys = stream::poll_fn(|context| receiver.poll_recv(context));
    let settled = async { chain!(stream(keys), debounce(wait), filter(it % 3 == 2), tap(send_burst(it + 1)), take(3)) };
    assert_eq!(block_on(settled), [2, 5, 8]);
}

#[tokio::test(start_paused = true)]
async fn the_timed_steps_work_on_tokio_too() {
    let task = tokio::spawn(async { chain!(stream(stream::iter(1..=3)), throttle(Duration::from_millis(5)), last) });
    assert_eq!(task.await.unwrap(), Some(3));
}

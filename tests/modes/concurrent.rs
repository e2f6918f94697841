//! `concurrent`, on tokio's paused clock.

use futures_util::{StreamExt, stream};
use pipewright::prelude::*;
use std::{cell::Cell, time::Duration};
use tokio::time::{Instant, sleep, timeout};

async fn after(seconds: u64) -> u64 {
    sleep(Duration::from_secs(seconds)).await;
    seconds
}

#[derive(Default)]
struct Gauge {
    running: Cell<usize>,
    most: Cell<usize>,
    finished: Cell<usize>,
}

impl Gauge {
    async fn after(&self, seconds: u64) -> u64 {
        struct Running<'a>(&'a Cell<usize>);
        impl Drop for Running<'_> {
            fn drop(&mut self) {
                self.0.update(|count| count - 1);
            }
        }
        self.running.update(|count| count + 1);
        let _running = Running(&self.running);
        self.most.update(|most| most.max(self.running.get()));
        after(seconds).await;
        self.finished.update(|count| count + 1);
        seconds
    }
}

#[tokio::test(start_paused = true)]
async fn the_bound_is_reached_and_never_passed() {
    let delays = chain!(0..200u64, map(it * 7 % 11 + 1));
    for (limit, most) in [(0, 1), (1, 1), (7, 7), (usize::MAX, 200)] {
        let gauge = Gauge::default();
        assert_eq!(chain!(&delays, concurrent(limit, gauge.after(it))), delays);
        assert_eq!(gauge.most.get(), most);
    }
}

#[tokio::test(start_paused = true)]
async fn futures_run_on_while_other_steps_await() {
    let in_stages = |seconds| async move { after(seconds).await + after(seconds).await };
    let start = Instant::now();
    assert_eq!(chain!([0, 2, 2], concurrent(3, in_stages), map(after(if it == 0 { 9 } else { 0 }).await), sum), 9);
    assert_eq!(start.elapsed().as_secs(), 9);

    let start = Instant::now();
    chain!([0, 2], concurrent(2, in_stages), concurrent(1, after(if it == 0 { 9 } else { 0 })), count);
    assert_eq!(start.elapsed().as_secs(), 9);

    let start = Instant::now();
    chain!([0, 5], map(2 - after(it).await.min(2)), concurrent(2, in_stages), count);
    assert_eq!(start.elapsed().as_secs(), 5);
}

#[tokio::test(start_paused = true)]
async fn a_later_step_can_wait_for_a_lock_that_a_running_future_holds() {
    let lock = tokio::sync::Mutex::new(0);
    let hold = async |seconds| {
        let _guard = lock.lock().await;
        after(seconds).await
    };
    let run = async { chain!([1, 1, 1], concurrent(3, hold(it)), tap(*lock.lock().await += it), sum) };
    assert_eq!(timeout(Duration::from_secs(60), run).await, Ok(3));
}

#[tokio::test(start_paused = true)]
async fn results_leave_while_the_source_is_silent() {
    let (sender, mut receiver) = tokio::sync::mpsc::unbounded_channel();
    sender.send(1).unwrap();
    let requests = stream::poll_fn(|context| receiver.poll_recv(context));
    let run = async { chain!(stream(requests), concurrent(4, after), tap(sender.send(it + 1).unwrap()), take(3)) };
    assert_eq!(timeout(Duration::from_secs(60), run).await.unwrap(), [1, 2, 3]);
}

#[tokio::test(start_paused = true)]
async fn stopping_cancels_the_rest() {
    async fn total(gauge: &Gauge) -> Result<u64, u64> {
        let fetch = async |seconds| if gauge.after(seconds).await == 2 { Err(seconds) } else { Ok(seconds) };
        Ok(chain!([1, 2, 9, 9, 9, 9], concurrent(3, fetch(it)), map(it?), sum))
    }
    let gauge = Gauge::default();
    assert_eq!(total(&gauge).await, Err(2));
    assert_eq!((gauge.running.get(), gauge.finished.get()), (0, 2));

    assert_eq!(chain!(1.., concurrent(3, gauge.after(it)), take(1), then(gauge.running.get())), 0);
    assert!(timeout(Duration::from_secs(1), async { chain!([5, 5], concurrent(2, gauge.after(it))) }).await.is_err());
    assert_eq!(gauge.running.get(), 0);
}

#[tokio::test(start_paused = true)]
async fn an_async_block_owns_its_item_and_borrows_the_rest() {
    let suffix = String::from("!");
    let words = vec![String::from("a"), String::from("b")];
    assert_eq!(chain!(words, concurrent(2, async { format!("{it}{suffix}{}", after(1).await) })), ["a!1", "b!1"]);
    let length = async |text: &str, more: u64| after(text.len() as u64 + more).await;
    assert_eq!(
        chain!([suffix.clone()], concurrent(2, length(&it, 1)), concurrent(2, length(&format!("{it}0"), 0))),
        [2]
    );
    assert_eq!(chain!([1, 2], concurrent(2, async |n| after(n).await + suffix.len() as u64)), [2, 3]);
}

#[tokio::test(start_paused = true)]
async fn it_nests() {
    assert_eq!(chain!([[1, 2], [3, 4]], each(concurrent(2, after), sum)), [3, 7]);
    assert_eq!(chain!([[1, 2], [3, 4]], map(chain!(it, concurrent(2, after), sum)), sum), 10);
    assert_eq!(chain!([1, 2], fork(count, [concurrent(2, after), sum])), (2, 3));
    assert_eq!(chain!([1, 2], map(tokio::join!(after(it), after(1))), keys, sum), 3);
    assert_eq!(
        chain!(1..5, flat_map([it, it]), concurrent(2, after), chunks(3), map(it.len()), append(0)),
        [3, 3, 2, 0]
    );
    let streams = chain!([1, 2], concurrent(2, after), map(chain!(0..it, map(after(it).await), iter)));
    assert_eq!(stream::iter(streams).flatten().collect::<Vec<_>>().await, [0, 0, 1]);
}

#[tokio::test(start_paused = true)]
async fn chains_over_borrowed_items_can_be_spawned() {
    async fn length(word: &str) -> Result<u64, ()> {
        Ok(after(word.len() as u64).await)
    }
    let task = tokio::spawn(async {
        let words = chain!(["a", "bb", "a"], cloned);
        let grouped =
            chain!(&words, concurrent(2, async { (it, length(it).await) }), group_by(it.0), each_value(count));
        let sorted = chain!(
            &words,
            sort_by(length(it).await?),
            difference(&words[..1]),
            zip(&words),
            keys,
            concurrent(2, length(it)),
            try_collect
        )?;
        let walked = chain!(stream(stream::iter(&words)), walk(&words[..0]), unique, map(length(it).await?), mean);
        let lazy = chain!(&words, reverse, flat_map(it.split('x')), concurrent(2, length), iter).count().await;
        Ok::<_, ()>((grouped.len(), sorted, walked, lazy))
    });
    assert_eq!(task.await.unwrap(), Ok((2, vec![2], Some(1.5), 3)));
}

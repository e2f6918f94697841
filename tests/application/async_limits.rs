//! How many async rules run at once, and when they stop.

use crate::support::faults;
use futures_util::FutureExt;
use pipewright::prelude::*;
use std::{
    sync::atomic::{AtomicUsize, Ordering::SeqCst},
    time::Duration,
};

#[derive(Default)]
struct Gauge {
    started: AtomicUsize,
    running: AtomicUsize,
    most: AtomicUsize,
}

struct Running<'a>(&'a AtomicUsize);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, SeqCst);
    }
}

impl Gauge {
    async fn allows(&self, number: u32) -> Result<bool, &'static str> {
        self.started.fetch_add(1, SeqCst);
        self.most.fetch_max(self.running.fetch_add(1, SeqCst) + 1, SeqCst);
        let _running = Running(&self.running);
        tokio::time::sleep(Duration::from_millis(u64::from(1 + number * 7 % 5))).await;
        if number == 999_999 { Err("down") } else { Ok(!number.is_multiple_of(2500)) }
    }
}

#[derive(Debug, Schema)]
#[rules(async, context = Gauge)]
struct Numbers(#[rules(each(max = 999_999, assert(ctx.allows(it).await?)))] Vec<u32>);

fn list(numbers: impl Iterator<Item = u32>) -> String {
    format!("{:?}", numbers.collect::<Vec<_>>())
}

#[tokio::test(start_paused = true)]
async fn ten_thousand_rules_stay_within_the_bound_and_report_in_order() {
    let gauge = Gauge::default();
    let found = faults(Numbers::from_json_async(&list(0..10_000), &gauge).await);
    assert_eq!(found, ["[0]:assert", "[2500]:assert", "[5000]:assert", "[7500]:assert"]);
    assert_eq!((gauge.started.into_inner(), gauge.most.into_inner()), (10_000, 16));
}

#[tokio::test(start_paused = true)]
async fn the_limit_on_errors_holds() {
    let gauge = Gauge::default();
    let found = faults(Numbers::from_json_async(&list((0..1500).map(|_| 0)), &gauge).await);
    assert_eq!((found.len(), &*found[1000]), (1001, ":limit"));

    let gauge = Gauge::default();
    let found = faults(Numbers::from_json_async(&list((0..1500).map(|_| 1_000_000)), &gauge).await);
    assert_eq!((found.len(), &*found[1000], gauge.started.into_inner()), (1001, ":limit", 0));
}

#[tokio::test(start_paused = true)]
async fn dropping_the_future_or_a_failure_stops_the_rules() {
    let gauge = Gauge::default();
    assert!(Numbers::from_json_async(&list(1..100), &gauge).now_or_never().is_none());
    tokio::time::sleep(Duration::from_secs(1)).await;
    assert_eq!((gauge.started.load(SeqCst), gauge.running.load(SeqCst)), (16, 0));

    let gauge = Gauge::default();
    assert_eq!(
        faults(Numbers::from_json_async(&list([999_999].into_iter().chain(1..1000)), &gauge).await),
        ["[0]:unavailable"]
    );
    assert!(gauge.started.load(SeqCst) < 100 && gauge.running.load(SeqCst) == 0);
}

use crate::harness::log;
use futures_util::{Stream, stream};
use pipewright::{
    chain,
    dom::{Element, element, spawn_local, wait_for},
};
use std::time::Duration;

/// Logs whether each kind of source and ending gives the same after `par`.
pub fn parallel() -> Element {
    let numbers: Vec<u64> = (0..200_000).map(|n| n * 7919 % 100_003).collect();
    macro_rules! compare {
        ($source:expr, $($steps:tt)*) => {
            log(chain!($source, par, $($steps)*) == chain!($source, $($steps)*))
        };
    }
    compare!(&numbers, filter(it % 3 == 0), map(it * 2), sum);
    compare!(&numbers, map(it as f64), sum);
    compare!(&numbers, sort_by(it % 1000));
    compare!(&numbers, count_by(it % 50_000));
    compare!(&numbers, find(it == 77));
    compare!(0..100_000_u64, map(it + 1), max);
    compare!(numbers.iter().copied().filter(|n| n % 2 == 0), map(it + 1), sum);
    element("p")
}

fn clicks(selector: &'static str) -> impl Stream<Item = u32> {
    stream::unfold(1, move |count| async move { wait_for(selector, "click").await.ok().map(|_| (count, count + 1)) })
}

pub fn timed() -> Element {
    let wait = Duration::from_millis(100);
    spawn_local(async move { chain!(stream(clicks("#throttled")), throttle(wait), for_each(log(it))) });
    spawn_local(async move { chain!(stream(clicks("#debounced")), debounce(wait), for_each(log(it))) });
    element("div").children(["throttled", "debounced"].map(|id| element("button").attr("id", id).text(id)))
}

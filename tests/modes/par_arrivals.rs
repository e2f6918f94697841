//! `par` on a source that blocks.

use pipewright::prelude::*;
use rayon::ThreadPoolBuilder;
use std::{
    sync::mpsc::{Receiver, Sender, channel},
    thread,
    time::Duration,
};

const TIMEOUT: Duration = Duration::from_secs(20);

fn slow(job: u32) -> u32 {
    thread::sleep(Duration::from_micros(500));
    job
}

/// Sends each job only once the one before it is answered.
fn converse(serve: impl FnOnce(Receiver<u32>, &Sender<u32>)) {
    let ((jobs, inbox), (reply, replies)) = (channel(), channel());
    let client =
        thread::spawn(move || (0..40).all(|job| jobs.send(job).is_ok() && replies.recv_timeout(TIMEOUT) == Ok(job)));
    serve(inbox, &reply);
    assert!(client.join().unwrap());
}

#[test]
fn no_item_waits_for_the_next() {
    let serve = || {
        converse(|inbox, reply| chain!(inbox, par, for_each(reply.send(it).unwrap())));
        converse(|inbox, reply| chain!(inbox, par, map(slow), for_each(reply.send(it).unwrap())));
        converse(|inbox, reply| {
            assert!(chain!(0..40, map(inbox.recv().unwrap()), par, map(slow), tap(reply.send(it).unwrap())).is_sorted())
        });
        converse(|inbox, reply| {
            let sums = chain!(inbox, par, map(slow), group_by(it % 2), each_value(tap(reply.send(it).unwrap()), sum));
            assert_eq!(sums, [(0, 380), (1, 400)]);
        });
    };
    serve();
    for threads in [1, 3] {
        ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(serve);
    }
}

#[test]
fn a_search_ends_though_the_channel_stays_open() {
    let (jobs, inbox) = channel();
    (0..30).for_each(|job| jobs.send(job).unwrap());
    let (found, result) = channel();
    thread::spawn(move || found.send(chain!(inbox, par, map(slow), find(it == 29))));
    assert_eq!(result.recv_timeout(TIMEOUT), Ok(Some(29)));
}

#[test]
fn slow_items_keep_their_order_and_their_sum() {
    let spin = |n: u32| (0..200).fold(n, |n, _| std::hint::black_box(n));
    let source = || (0..60_000).filter(|n| n % 3 != 0);
    ThreadPoolBuilder::new().num_threads(3).build().unwrap().install(|| {
        assert!(chain!(source(), par, map(spin)).into_iter().eq(source()));
        assert_eq!(
            chain!(source(), par, map(f64::from(spin(it)) / 7.0), sum),
            chain!(source(), map(f64::from(it) / 7.0), sum)
        );
        assert_eq!(chain!((0..).filter(|_| true), par, position(spin(it) > 9000)), Some(9001));
    });
}

#[test]
fn a_panic_on_the_pool_stops_an_endless_source() {
    let endless = || chain!((0..).filter(|_| true), par, map(slow), for_each(assert!(it != 30)));
    assert!(std::panic::catch_unwind(endless).is_err());
}

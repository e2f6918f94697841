//! Where the steps after `par` run.

use pipewright::prelude::*;
use rayon::ThreadPoolBuilder;
use std::{
    rc::Rc,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
    thread,
    time::Duration,
};

#[test]
fn a_small_input_stays_on_the_calling_thread() {
    assert_eq!(chain!(0..2, par, map(thread::current().id()), unique), [thread::current().id()]);
    // A stalled run looks slow and may be spread, but not all of them.
    let stays = || chain!(0..500, par, map(thread::current().id()), all(*it == thread::current().id()));
    assert!((0..20).any(|_| stays()));
}

#[test]
fn a_few_slow_items_are_spread_even_from_a_source_that_cannot_be_split() {
    let slow = |_: u32| {
        thread::sleep(Duration::from_millis(5));
        thread::current().id()
    };
    ThreadPoolBuilder::new().num_threads(4).build().unwrap().install(|| {
        assert!(chain!(0..24, par, map(slow), unique, count) > 1);
        let not_send = Rc::new(24);
        assert!(chain!((0..).take_while(|n| *n < *not_send), par, map(slow), unique, count) > 1);
    });
}

#[test]
fn steps_before_par_and_writing_steps_run_in_order() {
    let (mut before, mut after, seen) = (Vec::new(), Vec::<u32>::new(), AtomicUsize::new(0));
    chain!(0..30_000, tap(before.push(it)), par, map(it), push_to(&mut after), for_each(seen.fetch_add(1, Relaxed)));
    assert!(before.is_sorted() && before == after && seen.into_inner() == 30_000);
}

#[test]
fn items_can_be_changed_in_place() {
    let mut names = vec![String::new(); 20_000];
    chain!(&mut names, par, for_each(it.push('x')));
    assert!(chain!(&names, all(it == "x")));
}

#[test]
fn a_parallel_chain_can_be_lazy_or_reusable() {
    fn multiples(of: u64) -> impl Iterator<Item = u64> {
        chain!(1.., par, filter(it % of == 0), clamp(0, 50_000), enumerate, map(it.1 + of), iter)
    }
    assert_eq!(multiples(3).nth(9_999), Some(30_003));
    let total = chain!(_ as &[u64], par, map(it * 2), sum);
    assert_eq!((total(&[1, 2]), total(&[])), (6, 0));
}

#[test]
fn a_panic_reaches_the_caller() {
    assert!(std::panic::catch_unwind(|| chain!(0..50_000, par, map(assert!(it < 40_000)), count)).is_err());
}

#[test]
fn explain_marks_the_parallel_stages() {
    let plan = explain!(rows, map(a), par, filter(b), enumerate, map(c), sort_by(it.1), take(3), pluck(0));
    let marked = chain!(plan.lines(), filter(it.ends_with("(parallel)")));
    assert_eq!(marked, ["filter (parallel)", "map (parallel)", "sort_by: top_k (parallel)"]);
}

#[test]
fn it_stops_where_the_sequential_chain_does() {
    assert_eq!(chain!(0u8.., par, find(it > 253)), Some(254));
    assert_eq!(chain!(0u16.., par, find(it > 65_000)), Some(65_001));
    assert_eq!(chain!([4, 2, 1, 0], par, map(8 / it), skip(1), take(2)), [4, 8]);
    assert_eq!(chain!(1.., fork([par, map(it + 1), first], first)), (Some(2), Some(1)));
    let parsed = || Some(chain!(["1", "x"], map(it.parse::<u8>().ok()?), par, map(it + 1), take(1)));
    assert_eq!(parsed(), Some(vec![2]));
}

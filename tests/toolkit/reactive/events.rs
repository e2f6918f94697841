use super::Log;
use crate::panic_message;
use pipewright::reactive::*;
use std::rc::Rc;

#[test]
fn every_listener_gets_every_event_in_order() {
    let (trigger, heard) = (Trigger::new(), Log::new());
    let _first = trigger.on(using!(trigger, heard => move |n: &i32| {
        heard.push(('a', *n));
        if *n == 1 {
            trigger.fire(2);
        }
    }));
    let _second = trigger.on(using!(heard => move |n| heard.push(('b', *n))));
    trigger.fire(1);
    assert_eq!(heard.take(), [('a', 1), ('b', 1), ('a', 2), ('b', 2)]);
    batch(|| {
        (0..150_000).for_each(|_| trigger.fire(3));
        assert_eq!(heard.take(), []);
    });
    assert_eq!(heard.take().len(), 300_000);
}

#[test]
fn once_hears_one_event_and_lets_go() {
    let (trigger, heard, token) = (Trigger::new(), Log::new(), Rc::new(()));
    trigger.fire(0);
    trigger.once(using!(heard, token => move |n: &i32| heard.push((*n, Rc::strong_count(&token))))).detach();
    batch(|| [1, 2].map(|n| trigger.fire(n)));
    assert_eq!((heard.take(), Rc::strong_count(&token)), (vec![(1, 2)], 1));
}

#[test]
fn a_listener_misses_what_was_fired_before_it_came_or_after_it_left() {
    let (trigger, heard) = (Trigger::new(), Log::new());
    let listener = batch(|| {
        trigger.fire(1);
        trigger.on(using!(heard => move |n: &i32| heard.push(*n)))
    });
    listener.pause();
    listener.resume();
    listener.pause();
    trigger.fire(2);
    trigger.fire(3);
    listener.resume();
    drop(listener);
    trigger.fire(4);
    assert_eq!(heard.take(), [3]);
}

#[test]
fn a_listener_tracks_nothing_and_survives_its_panic() {
    let (trigger, other, heard) = (Trigger::new(), signal(0), Log::new());
    let _listener = trigger.on(using!(other, heard => move |n: &i32| heard.push(6 / n + other.get())));
    panic_message(|| batch(|| [0, 3].map(|n| trigger.fire(n))));
    other.set(1);
    assert_eq!(heard.take(), [2]);
}

#[test]
fn a_barrier_opens_once_for_early_and_late_listeners() {
    let (barrier, heard) = (Barrier::new(), Log::new());
    let listen = |name| barrier.on(using!(heard => move |n: &i32| heard.push((name, *n))));
    let _early = listen("early");
    drop(listen("gone"));
    assert_eq!(heard.take(), []);
    assert!(barrier.open(1) && !barrier.clone().open(2));
    drop(listen("late"));
    assert_eq!(heard.take(), [("early", 1), ("late", 1)]);
}

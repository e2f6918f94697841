use super::Log;
use pipewright::reactive::*;
use std::{cell::RefCell, rc::Rc};

#[test]
fn watch_runs_on_change_only_and_tracks_nothing_else() {
    let (a, other, seen) = (signal(1), signal(0), Log::new());
    let _watcher = a.watch(using!(other, seen => move |new, old| seen.push((*new, *old, other.get()))));
    a.set(2);
    other.set(9);
    a.update(|_| ());
    batch(|| [5, 2].map(|value| a.set(value)));
    a.set(3);
    assert_eq!(seen.take(), [(2, 1, 0), (3, 2, 9)]);
}

#[test]
fn resume_catches_up_once() {
    let (a, seen) = (signal(1), Log::new());
    let size = computed(using!(a => move || i32::abs(a.get())));
    let watcher = effect(using!(seen => move || seen.push(size.get())));
    for missed in [&[2, 3][..], &[], &[-3], &[4]] {
        watcher.pause();
        missed.iter().for_each(|value| a.set(*value));
        seen.push(0);
        watcher.resume();
        watcher.resume();
    }
    a.set(5);
    assert_eq!(seen.take(), [1, 0, 3, 0, 0, 0, 4, 5]);
}

#[test]
fn stop_and_drop_end_a_watcher_and_detach_keeps_it() {
    let (a, seen) = (signal(0), Log::new());
    let [stopped, dropped, detached] =
        ["stopped", "dropped", "detached"].map(|name| a.watch(using!(seen => move |_, _| seen.push(name))));
    batch(|| {
        a.set(1);
        stopped.stop();
        drop(dropped);
        detached.detach();
    });
    let _successor = a.watch(using!(seen => move |_, _| seen.push("successor")));
    stopped.pause();
    drop(stopped);
    a.set(2);
    assert_eq!(seen.take(), ["detached", "detached", "successor"]);
}

#[test]
fn watchers_run_oldest_first() {
    let (a, seen) = (signal(0), Log::new());
    let far = computed(using!(a => move || a.get()));
    let _watchers = [0, 1, 2, 3].map(|n| {
        let note = using!(seen => move |_: &i32, _: &i32| seen.push(n));
        if n % 2 == 0 { far.watch(note) } else { a.watch(note) }
    });
    a.set(1);
    assert_eq!(seen.take(), [0, 1, 2, 3]);
}

#[test]
fn a_watcher_may_write_what_it_reads() {
    let level = signal(0);
    let _limit = effect(using!(level => move || level.with(|now| if *now > 10 { level.set(10) })));
    level.set(99);
    assert_eq!(level.get(), 10);

    let count = signal(0);
    let _climb = effect(using!(count => move || count.set((count.get() + 1).min(5000))));
    assert_eq!(count.get(), 5000);
}

#[test]
fn a_write_before_the_read_needs_no_second_run() {
    let (a, runs) = (signal(0), signal(0));
    let _watcher = effect(using!(a, runs => move || {
        runs.update(|runs| *runs += 1);
        assert!(runs.get() > a.get());
    }));
    a.set(1);
    assert_eq!(runs.get(), 2);
}

#[test]
fn a_watcher_may_be_dropped_during_a_run() {
    let (a, seen) = (signal(0), Log::new());
    let watchers = Rc::new(RefCell::new(Vec::new()));
    for name in ["first", "second"] {
        let watcher = effect(using!(a, seen, watchers => move || {
            if a.get() > 0 {
                watchers.take();
                seen.push((name, a.get()));
            }
        }));
        watchers.borrow_mut().push(watcher);
    }
    a.set(1);
    a.set(2);
    assert_eq!(seen.take(), [("first", 1)]);
    assert_eq!(Rc::strong_count(&watchers), 1);
}

#[test]
fn a_watcher_dropped_by_its_own_source_does_not_run() {
    let (a, seen, slot) = (signal(0), Log::new(), Rc::new(RefCell::new(None)));
    let source = computed(using!(a, slot => move || (a.get(), slot.take().is_some())));
    slot.replace(Some(effect(using!(seen => move || seen.push(source.get())))));
    a.set(1);
    assert_eq!(seen.take(), [(0, false)]);
    assert_eq!(Rc::strong_count(&slot), 1);
}

#[test]
fn an_effect_drops_its_inner_effect_before_that_runs() {
    let (user, seen) = (signal(Some("Ann")), Log::new());
    let mut inner = None;
    let _outer = effect(using!(user, seen => move || {
        let is_known = untrack(|| user.get()).is_some();
        inner.take();
        inner = is_known.then(|| effect(using!(user, seen => move || seen.push(user.get().unwrap()))));
        user.get();
    }));
    user.set(Some("Bob"));
    user.set(None);
    assert_eq!(seen.take(), ["Ann", "Bob"]);
}

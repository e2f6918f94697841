use super::Log;
use crate::panic_message;
use pipewright::reactive::*;
use std::{cell::Cell, panic::AssertUnwindSafe, rc::Rc};

#[test]
fn a_cycle_says_so_and_can_be_undone() {
    let (closed, later, seen) = (signal(false), signal(None::<Computed<i32>>), Log::new());
    let a = computed(using!(closed, later => move || if closed.get() { later.get().unwrap().get() } else { 1 }));
    let b = computed(using!(a => move || a.get() + 1));
    later.update(|slot| *slot = Some(b.clone()));
    let _watcher = effect(using!(b, seen => move || seen.push(b.get())));
    assert!(panic_message(|| closed.set(true)).contains("cycle"));
    assert!(panic_message(|| a.get()).contains("cycle"));
    assert!(panic_message(|| b.get()).contains("cycle"));
    later.update(|slot| *slot = Some(computed(|| 5)));
    assert_eq!(seen.take(), [2, 6]);

    assert!(panic_message(|| later.update(|slot| *slot = Some(a.clone()))).contains("cycle"));
    closed.set(false);
    assert_eq!(seen.take(), [2]);
}

#[test]
fn watchers_that_never_rest_are_a_cycle() {
    let (on, count) = (signal(false), signal(0));
    let next = computed(using!(count => move || count.get() + 1));
    let _runaway = effect(using!(on, count => move || count.set(if on.get() { next.get() } else { -1 })));
    assert!(panic_message(|| on.set(true)).contains("cycle"));
    on.set(false);
    assert_eq!(count.get(), -1);

    let echo = Trigger::new();
    let _listener = echo.on(using!(echo => move |()| echo.fire(())));
    assert!(panic_message(|| echo.fire(())).contains("cycle"));
}

#[test]
fn a_watcher_that_never_rests_and_makes_nodes_is_a_cycle_too() {
    let (count, mut kept) = (signal(0), Vec::new());
    let runaway = move || {
        kept.extend([signal(()), signal(())]);
        count.set(count.get() + 1);
    };
    assert!(panic_message(|| effect(runaway)).contains("cycle"));
}

#[test]
fn a_panic_in_a_watcher_spares_the_others_and_itself() {
    let (a, seen) = (signal(0), Log::new());
    let _fragile = effect(using!(a, seen => move || {
        assert!(a.get() != 1, "one");
        seen.push(("fragile", a.get()));
    }));
    let _sturdy = effect(using!(a, seen => move || seen.push(("sturdy", a.get()))));
    seen.take();
    assert_eq!(panic_message(|| a.set(1)), "one");
    signal(0).set(1);
    a.set(2);
    assert_eq!(seen.take(), [("sturdy", 1), ("fragile", 2), ("sturdy", 2)]);
}

#[test]
fn a_watcher_that_panics_early_keeps_its_sources() {
    let (a, b, seen, broken) = (signal(0), signal(0), Log::new(), Rc::new(Cell::new(false)));
    let far = computed(using!(b => move || b.get()));
    let _watcher = effect(using!(a, seen, broken => move || {
        assert!(!broken.get());
        seen.push(a.get() + far.get());
    }));
    broken.set(true);
    panic_message(|| batch(|| (a.set(1), b.set(1))));
    broken.set(false);
    b.set(2);
    assert_eq!(seen.take(), [0, 3]);
}

#[test]
fn an_effect_whose_first_run_panics_is_gone() {
    let (a, runs) = (signal(0), Log::new());
    panic_message(|| {
        effect(using!(a, runs => move || {
            runs.push(a.get());
            a.set(1);
            panic!("first run");
        }))
    });
    a.set(2);
    assert_eq!(runs.take(), [0]);
}

#[test]
fn a_panic_closes_its_batch_and_the_writes_stand() {
    let (a, seen) = (signal(0), Log::new());
    let _watcher = a.watch(using!(seen => move |new, _| seen.push(*new)));
    panic_message(|| {
        batch(|| {
            a.set(1);
            untrack(|| panic!("in a batch"))
        })
    });
    panic_message(|| {
        a.update(|a| {
            *a = 2;
            panic!("in an update")
        })
    });
    a.set(3);
    assert_eq!(seen.take(), [1, 2, 3]);
}

#[test]
fn a_reader_that_caught_a_panic_hears_of_the_recovery() {
    let (divisor, again, seen) = (signal(1), signal(0), Log::new());
    let share = computed(using!(divisor => move || 6 / divisor.get()));
    let _watcher = effect(using!(again, seen => move || {
        again.get();
        seen.push(std::panic::catch_unwind(AssertUnwindSafe(|| share.get())).ok());
    }));
    batch(|| (again.set(1), divisor.set(0)));
    divisor.set(1);
    assert_eq!(seen.take(), [Some(6), None, Some(6)]);
}

#[test]
fn using_a_signal_that_is_lent_out_names_the_mistake() {
    let a = signal(0);
    assert!(panic_message(|| a.update(|_| a.get())).contains("inside its own `update`"));
    assert!(panic_message(|| a.update(|_| a.set(1))).contains("inside its own `update`"));
    assert!(panic_message(|| a.with(|_| a.update(|_| ()))).contains("inside its own `with`"));
    a.set(4);
    assert_eq!(a.get(), 4);
}

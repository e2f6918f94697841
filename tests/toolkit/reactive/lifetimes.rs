use super::Log;
use pipewright::reactive::*;
use std::{
    cell::RefCell,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    rc::Rc,
    sync::atomic::{AtomicI32, Ordering::Relaxed},
    thread,
};

const DEEP: usize = 100_000;

fn on_a_small_stack(f: fn()) {
    thread::Builder::new().stack_size(1 << 20).spawn(f).unwrap().join().unwrap();
}

fn chain(root: &Signal<usize>, length: usize, link: fn(&Signal<usize>, &Computed<usize>) -> usize) -> Computed<usize> {
    (0..length).fold(computed(using!(root => move || root.get())), |previous, _| {
        previous.get();
        computed(using!(root => move || link(&root, &previous)))
    })
}

#[test]
fn a_deep_chain_updates_and_drops() {
    on_a_small_stack(|| {
        let (root, seen) = (signal(0), Log::new());
        let last = chain(&root, DEEP, |_, previous| previous.get() + 1);
        let _watcher = effect(using!(seen => move || seen.push(last.get())));
        root.set(1);
        assert_eq!(seen.take(), [DEEP, DEEP + 1]);
    });
}

#[test]
fn so_does_one_whose_every_link_reads_the_signal_first() {
    on_a_small_stack(|| {
        let root = signal(0);
        let last = chain(&root, DEEP, |root, previous| root.get() + previous.get());
        assert_eq!(last.get(), 0);
        root.set(1);
        assert_eq!(last.get(), DEEP + 1);
    });
}

#[test]
fn so_does_one_whose_links_form_in_the_update() {
    on_a_small_stack(|| {
        let root = signal(0);
        let last = chain(&root, DEEP, |root, previous| if root.get() == 0 { 0 } else { previous.get() + 1 });
        assert_eq!(last.get(), 0);
        root.set(1);
        assert_eq!(last.get(), DEEP + 1);
    });
}

#[test]
fn a_deep_chain_that_was_never_read_is_read_and_outlives_a_panic() {
    on_a_small_stack(|| {
        let root = signal(0);
        // `resume_unwind` prints no backtrace, which would be as deep as the chain.
        let first = computed(using!(root => move || if root.get() == 0 { resume_unwind(Box::new(())) } else { 1 }));
        let last = (1..DEEP).fold(first, |previous, _| computed(move || previous.get() + 1));
        assert!(catch_unwind(AssertUnwindSafe(|| last.get())).is_err());
        root.set(1);
        assert_eq!(last.get(), DEEP);
    });
}

#[test]
fn a_deep_update_computes_no_branch_that_it_has_left() {
    let (root, seen) = (signal(1), Log::new());
    let share = computed(using!(root, seen => move || {
        seen.push(root.get());
        6 / root.get()
    }));
    let guarded = computed(using!(root => move || if root.get() == 0 { 0 } else { share.get() }));
    let last = (0..400).fold(guarded, |previous, _| computed(using!(root => move || root.get() + previous.get())));
    assert_eq!(last.get(), 406);
    root.set(0);
    assert_eq!((last.get(), seen.take()), (0, vec![1]));
}

#[test]
fn a_long_relay_of_watchers_is_no_cycle() {
    on_a_small_stack(|| {
        let signals: Vec<_> = (0..DEEP + 100).map(|_| signal(0)).collect();
        let relay = |pair: &[Signal<i32>]| {
            let next = pair[1].clone();
            pair[0].watch(move |new, _| next.set(*new))
        };
        let _watchers: Vec<_> = signals.windows(2).map(relay).collect();
        signals[0].set(7);
        assert_eq!(signals.last().unwrap().get(), 7);
    });
}

#[test]
fn dropped_nodes_leave_nothing_with_their_source() {
    let (source, trigger) = (signal(1), Trigger::<()>::new());
    let come_and_go = |times| {
        for _ in 0..times {
            let near = computed(using!(source => move || source.get()));
            let far = computed(move || near.get());
            drop((far.watch(|_, _| ()), trigger.on(|()| ())));
        }
    };
    come_and_go(10);
    let memory = allocation_counter::measure(|| come_and_go(2000));
    assert!(memory.bytes_max < 2000, "{memory:?}");
}

#[test]
fn a_steady_update_allocates_nothing() {
    let root = signal(0);
    let _watcher = chain(&root, 10, |root, previous| previous.get() + root.get()).watch(|_, _| ());
    (1..3).for_each(|value| root.set(value));
    assert_eq!(allocation_counter::measure(|| (3..9).for_each(|value| root.set(value))).count_total, 0);
}

#[test]
fn a_computed_without_handles_lives_exactly_as_long_as_it_is_read() {
    let (a, seen, token) = (signal(1), Log::new(), Rc::new(()));
    let watcher = effect(using!(a, seen, token => move || {
        seen.push(computed(using!(a, token => move || (a.get(), token.clone()))).get().0);
    }));
    a.set(2);
    a.set(3);
    assert_eq!(seen.take(), [1, 2, 3]);
    // Ours, the effect's, and one computed's closure and value.
    assert_eq!(Rc::strong_count(&token), 4);
    drop(watcher);
    assert_eq!(Rc::strong_count(&token), 1);
}

#[test]
fn destructors_may_use_the_graph_even_as_the_thread_ends() {
    static TOTAL: AtomicI32 = AtomicI32::new(0);
    struct Farewell(Signal<i32>);
    impl Drop for Farewell {
        fn drop(&mut self) {
            self.0.set(self.0.get() + 1);
            TOTAL.fetch_add(self.0.get(), Relaxed);
        }
    }
    thread_local!(static OLDER: RefCell<Option<Farewell>> = const { RefCell::new(None) });

    on_a_small_stack(|| {
        OLDER.with_borrow_mut(|slot| *slot = Some(Farewell(signal(0))));
        let hold = |farewell: Farewell| effect(move || _ = (&farewell, farewell.0.get()));
        hold(Farewell(signal(9))).detach();
        drop(hold(Farewell(signal(99))));
    });
    assert_eq!(TOTAL.load(Relaxed), 111);
}

use super::Log;
use pipewright::reactive::*;

#[test]
fn a_computed_is_lazy_and_cached() {
    let (a, runs) = (signal(1), Log::new());
    let double = computed(using!(a, runs => move || {
        runs.push(a.get());
        a.get() * 2
    }));
    a.set(2);
    assert_eq!(format!("{a:?} {double:?}"), "Signal(2) Computed(..)");
    assert_eq!((double.get(), double.get()), (4, 4));
    a.set(3);
    a.set(4);
    assert_eq!(double.with(|value| value + 1), 9);
    assert_eq!(runs.take(), [2, 4]);
}

#[test]
fn an_equal_value_or_result_stops_the_wave() {
    let (a, runs) = (signal(1), Log::new());
    let odd = computed(using!(a, runs => move || {
        runs.push("odd");
        a.get() % 2 == 1
    }));
    let _watcher = effect(using!(runs => move || runs.push(if odd.get() { "yes" } else { "no" })));
    runs.take();
    a.set(1);
    a.set(3);
    a.set(4);
    assert_eq!(runs.take(), ["odd", "odd", "no"]);
}

#[test]
fn a_newly_taken_branch_is_fresh_and_the_old_one_is_forgotten() {
    let (a, seen) = (signal(1), Log::new());
    let tenfold = computed(using!(a => move || a.get() * 10));
    let small = signal(0);
    assert_eq!(tenfold.get(), 10);
    let _watcher =
        effect(using!(a, small, seen => move || seen.push(if a.get() > 1 { tenfold.get() } else { small.get() })));
    a.set(2);
    small.set(7);
    assert_eq!(seen.take(), [0, 20]);
}

#[test]
fn a_branch_that_is_left_is_not_computed() {
    let (items, seen) = (signal(vec![1]), Log::new());
    let is_empty = computed(using!(items => move || items.with(Vec::is_empty)));
    let first = computed(using!(items => move || items.with(|all| all[0])));
    let _watcher = effect(using!(seen => move || seen.push((!is_empty.get()).then(|| first.get()))));
    items.set(vec![]);
    assert_eq!(seen.take(), [Some(1), None]);
}

#[test]
fn two_values_may_swap_which_depends_on_which() {
    let (flipped, later) = (signal(false), signal(None::<Computed<i32>>));
    let flag = computed(using!(flipped => move || flipped.get()));
    let a = computed(using!(flag, later => move || if flag.get() { later.get().unwrap().get() + 1 } else { 0 }));
    let b = computed(using!(a => move || if flag.get() { 10 } else { a.get() + 1 }));
    later.update(|slot| *slot = Some(b.clone()));
    assert_eq!((b.get(), a.get()), (1, 0));
    flipped.set(true);
    assert_eq!((a.get(), b.get()), (11, 10));
    flipped.set(false);
    assert_eq!((a.get(), b.get()), (0, 1));
}

#[test]
fn values_need_neither_clone_nor_equality() {
    struct Counter(u32);
    let counter = signal(Counter(0));
    assert_eq!(counter.update(|counter| std::mem::replace(&mut counter.0, 5)), 0);
    assert_eq!(counter.with(|counter| counter.0), 5);
}

#[test]
fn other_signals_can_be_written_inside_update_and_with() {
    let (a, b, seen) = (signal(1), signal(1), Log::new());
    let _reader = effect(using!(a, b, seen => move || seen.push((a.get(), b.get()))));
    a.update(|a| b.update(|b| (*a, *b) = (2, 2)));
    a.update(|a| {
        b.set(3);
        *a = b.get();
    });
    let _writer = b.watch(using!(a => move |new, _| a.update(|a| *a = *new)));
    a.with(|a| b.set(a + 1));
    assert_eq!(seen.take(), [(1, 1), (2, 2), (3, 3), (3, 4), (4, 4)]);
}

#[test]
fn a_value_can_be_replaced_while_it_is_lent() {
    let word = signal("old".to_string());
    let loud = computed(using!(word => move || word.with(|word| word.to_uppercase())));
    let both = loud.with(|was| {
        word.with(|old| {
            word.set("new".into());
            format!("{old} {was} {} {}", word.get(), loud.get())
        })
    });
    assert_eq!(both, "old OLD new NEW");
}

#[test]
fn a_computed_may_write() {
    let (a, copy, seen) = (signal(1), signal(1), Log::new());
    let read = computed(using!(copy => move || copy.get()));
    let write = computed(using!(a => move || copy.set(a.get())));
    let _watcher = effect(using!(seen => move || {
        seen.push(read.get());
        write.get();
    }));
    a.set(2);
    a.set(3);
    assert_eq!(seen.take(), [1, 2, 3]);
}

#[test]
fn batches_nest_and_reads_inside_are_fresh() {
    let (a, seen) = (signal(1), Log::new());
    let double = computed(using!(a => move || a.get() * 2));
    let _watcher = double.watch(using!(seen => move |new, old| seen.push((*new, *old))));
    let inside = batch(|| {
        batch(|| a.set(2));
        let inside = double.get();
        a.set(3);
        assert_eq!(seen.take(), []);
        inside
    });
    assert_eq!((inside, seen.take()), (4, vec![(6, 2)]));
}

#[test]
fn untrack_hides_only_its_own_reads() {
    let (a, b, seen) = (signal(1), signal(1), Log::new());
    let inner = computed(using!(a => move || a.get()));
    let _watcher = effect(using!(b, seen => move || seen.push(untrack(|| inner.get()) + b.get())));
    a.set(10);
    b.set(2);
    assert_eq!(seen.take(), [2, 12]);
}

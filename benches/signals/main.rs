//! The same five graphs in pipewright and three other signal libraries.

#[macro_use]
mod graphs;

use pipewright_benches::{Row, heading};

mod ours {
    use pipewright::reactive::{Computed, computed, signal};

    type List = Vec<i64>;

    fn item(list: &Computed<List>, index: usize) -> i64 {
        list.with(|list| list[index])
    }

    fn effect(f: impl Fn() + 'static) {
        pipewright::reactive::effect(f).detach();
    }

    graphs!();
}

mod alien {
    use alien_signals::{Computed, signal};

    // It can only read by cloning, so its list is shared.
    type List = std::rc::Rc<[i64]>;

    fn item(list: &Computed<List>, index: usize) -> i64 {
        list.get()[index]
    }

    fn computed<T: Clone + PartialEq + 'static>(f: impl Fn() -> T + 'static) -> Computed<T> {
        alien_signals::computed(move |_| f())
    }

    fn effect(f: impl Fn() + 'static) {
        alien_signals::effect(f);
    }

    graphs!();
}

mod sycamore {
    // A selector is the memo that stops at an equal result.
    use sycamore_reactive::{create_effect as effect, create_selector as computed, create_signal as signal};

    type List = Vec<i64>;

    fn item(list: &sycamore_reactive::ReadSignal<List>, index: usize) -> i64 {
        list.with(|list| list[index])
    }

    graphs!();
}

mod leptos {
    use reactive_graph::{
        computed::ArcMemo,
        signal::ArcRwSignal,
        traits::{Get, Set, With},
    };

    type List = Vec<i64>;

    fn item(list: &ArcMemo<List>, index: usize) -> i64 {
        list.with(|list| list[index])
    }

    fn signal(value: i64) -> ArcRwSignal<i64> {
        ArcRwSignal::new(value)
    }

    fn computed<T: PartialEq + Send + Sync + 'static>(f: impl Fn() -> T + Send + Sync + 'static) -> ArcMemo<T> {
        ArcMemo::new(move |_| f())
    }

    // Its `Effect` needs an executor, and its `ImmediateEffect` runs once for each path that reaches it. A memo that
    // is read after every write does an effect's work with neither cost.
    thread_local!(static EFFECTS: std::cell::RefCell<Vec<ArcMemo<()>>> = const { std::cell::RefCell::new(Vec::new()) });

    fn effect(f: impl Fn() + Send + Sync + 'static) {
        EFFECTS.with_borrow_mut(|effects| effects.push(computed(f)));
    }

    fn flush() -> impl Fn() {
        let effects = EFFECTS.take();
        move || effects.iter().for_each(Get::get)
    }

    graphs!(flush());
}

fn main() {
    heading("Signals");
    let _root = sycamore_reactive::create_root(|| {
        let peers = [
            ("alien-signals", 0.8, alien::GRAPHS),
            ("sycamore-reactive", 0.8, sycamore::GRAPHS),
            ("reactive_graph", 1.0, leptos::GRAPHS),
        ];
        for (index, (work, ours)) in ours::GRAPHS.into_iter().enumerate() {
            for (baseline, target, theirs) in peers {
                Row { work, baseline, target }.compare(theirs[index].1(), ours());
            }
        }
    });
}

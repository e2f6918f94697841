//! The graphs, written once for any `signal`, `computed` and `effect` in scope.

use std::sync::{
    Arc,
    atomic::{AtomicI64, Ordering::Relaxed},
};

/// Makes 100 writes, and adds up what an effect had seen after each.
pub type Round = Box<dyn FnMut() -> i64>;
pub type Graph = (&'static str, fn() -> Round);

/// What an effect saw last. It is `Send` because reactive_graph asks for that.
#[derive(Clone, Default)]
pub struct Seen(Arc<AtomicI64>);

impl Seen {
    pub fn set(&self, value: i64) {
        self.0.store(value, Relaxed);
    }

    pub fn get(&self) -> i64 {
        self.0.load(Relaxed)
    }
}

/// `flush` runs the effects of a library that does not run them on a write.
pub fn round(flush: impl Fn() + 'static, write: impl Fn(i64) + 'static, seen: Vec<Seen>) -> Round {
    let turn = move |turn| {
        write(turn);
        flush();
        seen[(turn as usize - 1) / 2 % seen.len()].get()
    };
    Box::new(move || (1..=100).map(&turn).sum())
}

/// `Clone::clone` for handles that may be `Copy`.
pub fn share<T: Clone>(handle: &T) -> T {
    handle.clone()
}

macro_rules! watch {
    ($source:ident) => {{
        let seen = Seen::default();
        let copy = seen.clone();
        effect(move || copy.set($source.get()));
        seen
    }};
}

macro_rules! graphs {
    () => {
        graphs!(|| ());
    };
    ($flush:expr) => {
        use crate::graphs::{Graph, Round, Seen, round, share};

        pub const GRAPHS: [Graph; 5] =
            [("deep", deep), ("broad", broad), ("diamond", diamond), ("avoidable", avoidable), ("mux", mux)];

        /// 50 computeds in a row.
        fn deep() -> Round {
            let head = signal(0_i64);
            let source = share(&head);
            let last = (1..50).fold(computed(move || source.get() + 1), |above, _| computed(move || above.get() + 1));
            let seen = watch!(last);
            round($flush, move |value| head.set(value), vec![seen])
        }

        /// 50 branches of two computeds and an effect.
        fn broad() -> Round {
            let head = signal(0_i64);
            let branch = |offset| {
                let source = share(&head);
                let near = computed(move || source.get() + offset);
                let far = computed(move || near.get() + 1);
                watch!(far)
            };
            let seen: Vec<_> = (0..50).map(branch).collect();
            round($flush, move |value| head.set(value), seen)
        }

        /// Five computeds that meet in a sum.
        fn diamond() -> Round {
            let head = signal(0_i64);
            let sides = [1, 2, 3, 4, 5].map(|offset| {
                let source = share(&head);
                computed(move || source.get() + offset)
            });
            let sum = computed(move || sides.iter().map(|side| side.get()).sum::<i64>());
            let seen = watch!(sum);
            round($flush, move |value| head.set(value), vec![seen])
        }

        /// Five computeds in a row, of which the second never changes.
        fn avoidable() -> Round {
            let head = signal(0_i64);
            let source = share(&head);
            let first = computed(move || source.get());
            let constant = computed(move || first.get().signum().max(1));
            let last = (0..3).fold(constant, |above, _| computed(move || above.get() + 1));
            let seen = watch!(last);
            round($flush, move |value| head.set(value), vec![seen])
        }

        /// 100 signals joined into one list, which 100 branches split again.
        fn mux() -> Round {
            let heads: Vec<_> = (0..100).map(|_| signal(0_i64)).collect();
            let sources = heads.clone();
            let joined = computed(move || sources.iter().map(|head| head.get()).collect::<List>());
            let branch = |index: usize| {
                let joined = share(&joined);
                let split = computed(move || item(&joined, index));
                let next = computed(move || split.get() + 1);
                watch!(next)
            };
            let seen: Vec<_> = (0..100).map(branch).collect();
            // Each signal is set and then reset, so every write is a change.
            round($flush, move |turn| heads[(turn as usize - 1) / 2].set(turn % 2), seen)
        }
    };
}

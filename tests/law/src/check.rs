//! Runs a planned chain and its model on the same inputs.

use crate::{Sample, Spy};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::{array, fmt::Debug, sync::LazyLock};

static POOL: LazyLock<ThreadPool> = LazyLock::new(|| ThreadPoolBuilder::new().num_threads(3).build().unwrap());

/// One for each step.
pub type Spies<'a> = [&'a Spy; 5];
type Run<T> = fn(Vec<T>, Spies) -> String;

/// What the law promises of a chain.
#[derive(Clone, Copy, PartialEq)]
pub enum Promise {
    /// The result, and the items that each expression sees.
    Everything,
    /// Groups may interleave, and steps that wait read ahead.
    Result,
    /// The result, for inputs on both sides of the sizes where `par` changes its ways.
    Parallel,
}

/// Leaves out the last bits of a float.
pub fn show(value: &dyn Debug) -> String {
    format!("{value:.9?}").replace("-0.000000000", "0.000000000")
}

pub fn check<T: Sample + Send>(chain: &str, promise: Promise, longest: usize, planned: Run<T>, modelled: Run<T>) {
    let large = [700, 17_000].into_iter().filter(|_| promise == Promise::Parallel);
    let counts = [0, 1, 2, 3, 7, 7, 50].into_iter().cycle().take(28).chain(large);
    for (count, seed) in counts.zip((0..).step_by(6)) {
        let source = Spy::new(seed).items::<T>(count.min(longest));
        let spies: [Spy; 5] = array::from_fn(|step| Spy::new(seed + 1 + step as u64));
        let observe = |run: Run<T>, source| (run(source, spies.each_ref()), spies.each_ref().map(Spy::take_seen));
        let want = observe(modelled, source.clone());
        let got = match promise {
            Promise::Parallel => POOL.install(|| observe(planned, source)),
            _ => observe(planned, source),
        };
        assert!(got.0 == want.0, "{chain}, with seed {seed}: {:.300} is not {:.300}", got.0, want.0);
        assert!(promise != Promise::Everything || got.1 == want.1, "{chain}, with seed {seed}, saw other items");
    }
}

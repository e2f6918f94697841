use pipewright::prelude::*;
use proptest::{
    prelude::*,
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};

/// Each fault as `path:code`, in the order given.
pub fn faults<T>(result: Result<T, Errors>) -> Vec<String> {
    result.err().into_iter().flatten().map(|error| format!("{}:{}", error.path(), error.code())).collect()
}

pub const NONE: [&str; 0] = [];

pub fn for_all<S: Strategy>(cases: u32, values: S, check: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    runner
        .run(&values, |value| {
            check(value);
            Ok(())
        })
        .unwrap();
}

/// Objects in which each key is left out or has one of the values.
pub fn objects<const N: usize>(
    fields: [(&'static str, BoxedStrategy<serde_json::Value>); N],
) -> BoxedStrategy<serde_json::Value> {
    let entries =
        fields.map(|(name, value)| prop::option::weighted(0.6, value).prop_map(move |value| Some((name, value?))));
    Vec::from(entries).prop_map(|entries| entries.into_iter().flatten().collect()).boxed()
}

macro_rules! one_of {
    ($($value:tt),*) => { proptest::strategy::Strategy::boxed(proptest::sample::select(vec![$(serde_json::json!($value)),*])) };
}
pub(crate) use one_of;

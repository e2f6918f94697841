//! Remembers a function's results.

use core::{cell::RefCell, hash::Hash};
use foldhash::fast::RandomState;
use hashbrown::HashMap;

/// Wraps `f` so that it runs once for each distinct argument (feature `memoize`). Pass several arguments as a tuple.
///
/// Every result is kept until the wrapper is dropped. `f` may call the wrapper again, and a call that panics stores
/// nothing. The wrapper can move to another thread, but cannot be shared between threads.
///
/// ```
/// use std::cell::Cell;
///
/// let calls = Cell::new(0);
/// let square = pipewright::memoize(|n: u64| {
///     calls.set(calls.get() + 1);
///     n * n
/// });
/// assert_eq!(pipewright::chain!([3, 4, 3], map(square(it))), [9, 16, 9]);
/// assert_eq!(calls.get(), 2);
/// ```
pub fn memoize<A: Clone + Eq + Hash, R: Clone>(f: impl Fn(A) -> R) -> impl Fn(A) -> R {
    let results = RefCell::new(HashMap::<A, R, RandomState>::default());
    move |argument| {
        if let Some(known) = results.borrow().get(&argument) {
            return known.clone();
        }
        let result = f(argument.clone());
        results.borrow_mut().insert(argument, result.clone());
        result
    }
}

//! Hands items from the thread that reads them to workers on the pool, and their results back in order.

use alloc::{
    collections::{BTreeMap, VecDeque},
    vec::Vec,
};
use std::{
    sync::{Condvar, Mutex, MutexGuard, PoisonError},
    thread,
    time::{Duration, Instant},
};

/// How long a worker looks for more items before it gives its thread back.
const LINGER: Duration = Duration::from_micros(100);
/// How long the reader waits for a worker to start. The pool may be busy for good.
const START_UP: Duration = Duration::from_millis(2);

/// Items of type `T` on their way to results of type `R`.
pub struct Queue<'a, T, R> {
    state: Mutex<State<T, R>>,
    changed: Condvar,
    pub threads: usize,
    run: &'a (dyn Fn(Vec<T>) -> Vec<R> + Sync),
}

struct State<T, R> {
    waiting: VecDeque<T>,
    /// How many items have left `waiting`, and how many have had their results taken.
    taken: usize,
    merged: usize,
    /// Results, and how many items they are for, by the number of the first item.
    finished: BTreeMap<usize, (usize, Vec<R>)>,
    /// Workers that were spawned but have not started, and those that have.
    starting: usize,
    working: usize,
    is_reader_waiting: bool,
    is_closed: bool,
    has_panicked: bool,
}

impl<T, R> State<T, R> {
    /// The results that are next in order.
    fn take_results(&mut self) -> Vec<R> {
        let mut all = Vec::new();
        while let Some((count, mut results)) = self.finished.remove(&self.merged) {
            self.merged += count;
            all.append(&mut results);
        }
        all
    }
}

type Guard<'a, T, R> = MutexGuard<'a, State<T, R>>;

impl<'a, T, R> Queue<'a, T, R> {
    pub fn new(run: &'a (dyn Fn(Vec<T>) -> Vec<R> + Sync)) -> Self {
        let state = State {
            waiting: VecDeque::new(),
            taken: 0,
            merged: 0,
            finished: BTreeMap::new(),
            starting: 0,
            working: 0,
            is_reader_waiting: false,
            is_closed: false,
            has_panicked: false,
        };
        Queue { state: Mutex::new(state), changed: Condvar::new(), threads: rayon::current_num_threads(), run }
    }

    fn lock(&self) -> Guard<'_, T, R> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds an item, and returns only when it has run or a worker is sure to take it. Gives the results that are
    /// ready, or `None` if a worker has panicked.
    pub fn push(&self, item: T, backlog: usize, spawn: impl FnOnce()) -> Option<Vec<R>> {
        let mut state = self.lock();
        state.waiting.push_back(item);
        if state.starting + state.working < self.threads {
            state.starting += 1;
            spawn();
            if state.starting == 1 && state.working == 0 {
                state = self.wait(state, START_UP, |state| state.working == 0 && !state.waiting.is_empty());
            }
        }
        while state.working == 0 && !state.waiting.is_empty() {
            state = self.run_some(state);
        }
        let mut results = state.take_results();
        // Once it is too far ahead, the reader lets half of the backlog go, so that it is not woken for each item.
        let mut limit = backlog;
        while state.taken + state.waiting.len() - state.merged > limit && !state.has_panicked {
            limit = backlog / 2;
            state = match state.waiting.is_empty() || state.working == self.threads {
                true => self.wait(state, Duration::MAX, |state| !state.finished.contains_key(&state.merged)),
                false => self.run_some(state),
            };
            results.append(&mut state.take_results());
        }
        (!state.has_panicked).then_some(results)
    }

    fn wait<'s>(
        &self,
        mut state: Guard<'s, T, R>,
        timeout: Duration,
        must: fn(&State<T, R>) -> bool,
    ) -> Guard<'s, T, R> {
        state.is_reader_waiting = true;
        let waited = self.changed.wait_timeout_while(state, timeout, |state| must(state) && !state.has_panicked);
        let (mut state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        state.is_reader_waiting = false;
        state
    }

    fn tell_reader(&self, state: &State<T, R>) {
        if state.is_reader_waiting {
            self.changed.notify_one();
        }
    }

    /// Runs a fair share of the waiting items, without the lock.
    fn run_some<'s>(&'s self, mut state: Guard<'s, T, R>) -> Guard<'s, T, R> {
        let (first, count) = (state.taken, state.waiting.len().div_ceil(4 * self.threads));
        let items = state.waiting.drain(..count).collect();
        state.taken += count;
        drop(state);
        let results = {
            let _alarm = PanicAlarm(self);
            (self.run)(items)
        };
        let mut state = self.lock();
        state.finished.insert(first, (count, results));
        self.tell_reader(&state);
        state
    }

    /// A worker stops only under the lock and with nothing waiting, so no item is left behind.
    pub fn work(&self) {
        let mut state = self.lock();
        state.starting -= 1;
        state.working += 1;
        self.tell_reader(&state);
        let mut idle_since = None;
        loop {
            if !state.waiting.is_empty() {
                (state, idle_since) = (self.run_some(state), None);
            } else if state.is_closed || idle_since.get_or_insert_with(Instant::now).elapsed() > LINGER {
                break state.working -= 1;
            } else {
                drop(state);
                thread::yield_now();
                state = self.lock();
            }
        }
    }

    pub fn last_results(&self) -> Vec<R> {
        self.lock().take_results()
    }

    pub fn close(&self, drops_the_rest: bool) {
        let mut state = self.lock();
        state.is_closed = true;
        if drops_the_rest || state.has_panicked {
            state.waiting.clear();
        }
    }
}

/// Stops the reader if it is dropped by a panic, which rayon then passes on.
struct PanicAlarm<'q, 'a, T, R>(&'q Queue<'a, T, R>);

impl<T, R> Drop for PanicAlarm<'_, '_, T, R> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.lock().has_panicked = true;
            self.0.changed.notify_one();
        }
    }
}

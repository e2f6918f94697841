//! A lazy DFA that several threads can run at once.

use crate::lazy_dfa::{Cache, LazyDfa};
use std::{
    array,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicUsize, Ordering},
    },
};

/// If more threads than this match at once, some wait.
const CACHES: usize = 16;

static THREADS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// Threads start at different caches, so that they seldom meet.
    static OWN_CACHE: usize = THREADS.fetch_add(1, Ordering::Relaxed) % CACHES;
}

pub struct SharedDfa {
    dfa: LazyDfa,
    caches: [Mutex<Cache>; CACHES],
}

impl SharedDfa {
    /// `source` is in the regex crate's syntax, and has been checked.
    pub fn new(source: &str) -> Self {
        let hir = regex_syntax::parse(source).expect("the pattern has been checked");
        Self { dfa: LazyDfa::from_either_end(&hir), caches: array::from_fn(|_| Mutex::default()) }
    }

    pub fn is_match(&self, text: &str) -> bool {
        let own = OWN_CACHE.with(|own| *own);
        let free = (own..own + CACHES).find_map(|index| self.caches[index % CACHES].try_lock().ok());
        let mut cache = free.unwrap_or_else(|| self.caches[own].lock().unwrap_or_else(PoisonError::into_inner));
        self.dfa.is_match(&mut cache, text)
    }
}

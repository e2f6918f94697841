//! A lazy DFA that several threads can run at once.

use crate::lazy_dfa::{Cache, LazyDfa};
use std::{
    array,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicUsize, Ordering},
    },
};

/// Beyond this many threads, some take turns at a cache.
const CACHES: usize = 16;

static THREADS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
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
        Self { dfa: LazyDfa::new(&hir), caches: array::from_fn(|_| Mutex::default()) }
    }

    pub fn is_match(&self, text: &str) -> bool {
        let cache = self.caches[OWN_CACHE.with(|own| *own)].lock();
        self.dfa.is_match(&mut cache.unwrap_or_else(PoisonError::into_inner), text)
    }
}

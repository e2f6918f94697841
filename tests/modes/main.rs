//! Parallel, async and live chains.

mod concurrent;
mod live;
mod par_arrivals;
mod par_groups;
mod par_law;
mod par_threads;
mod streams;
#[path = "../chain/support.rs"]
#[allow(dead_code)]
mod support;

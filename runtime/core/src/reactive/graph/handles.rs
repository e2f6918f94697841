//! What a handle does with its node: makes it, reads it and releases it.

use super::{
    lifetime::free_doomed,
    node::{BUSY, DETACHED, DIRTY, Id, Job, Key, NONE, Node, RELEASED, STALE, WATCHER, append},
    refresh::refresh,
    schedule::batch,
    state::with_graph,
};
use alloc::vec::Vec;
use std::panic::resume_unwind;

/// A run that reads a stale computed refreshes it further down the call stack, and no loop can know such a read
/// beforehand. From this depth on, the stack is extended whenever little of it is left.
const DEEP_NESTING: u32 = 16;

pub fn add_signal() -> Key {
    add(0, None)
}

pub fn add_computed(job: Job) -> Key {
    add(DIRTY, Some(job))
}

pub fn add_watcher(job: Job) -> Key {
    add(DIRTY | WATCHER, Some(job))
}

fn add(flags: u16, job: Option<Job>) -> Key {
    // Fails only when the thread is already ending, and then `is_exiting` is set.
    let _ = EXIT.try_with(|_| ());
    with_graph(|graph| {
        graph.clock += 1;
        let born = graph.clock;
        let (first_source, first_reader, cursor, waiter) = (NONE, NONE, NONE, NONE);
        let node = Node { flags, first_source, first_reader, cursor, waiter, born, started: 0, read_by: 0, job };
        let Some(id) = graph.vacant.pop() else { return Key { born, id: append(&mut graph.nodes, node) } };
        *graph.node(id) = node;
        Key { born, id }
    })
}

/// Keeps a watcher until the thread ends.
pub fn detach(watcher: Key) {
    with_graph(|graph| graph.living(watcher).into_iter().for_each(|node| node.flags |= DETACHED));
}

/// Gives up the last handle to a node.
pub fn release(key: Key) {
    let must_free = with_graph(|graph| {
        if let Some(node) = graph.living(key) {
            node.flags |= RELEASED;
            graph.doom_if_unused(key.id);
        }
        !graph.is_freeing && !graph.doomed.is_empty()
    });
    if must_free && let Err(panic) = batch(free_doomed) {
        resume_unwind(panic);
    }
}

/// Records a read of `id`, and makes its value current.
#[inline]
pub fn observe(id: Id) {
    // Linked first, so that a reader hears when a source that panicked has recovered.
    let flags = with_graph(|graph| graph.track(id));
    if flags & (STALE | BUSY) != 0 {
        observe_stale(id, flags);
    }
}

#[inline(never)]
fn observe_stale(id: Id, flags: u16) {
    assert!(flags & BUSY == 0, "cycle detected: a computed value depends on itself");
    match with_graph(|graph| graph.nesting) {
        0 => batch(|| refresh(id)),
        1..DEEP_NESTING => refresh(id),
        _ => refresh_deep(id),
    }
}

#[cold]
#[cfg(not(target_family = "wasm"))]
fn refresh_deep(id: Id) {
    const STACK_RESERVE: usize = 256 << 10;
    const STACK_EXTENSION: usize = 4 << 20;
    stacker::maybe_grow(STACK_RESERVE, STACK_EXTENSION, || refresh(id));
}

/// WebAssembly's call stack belongs to the engine, and cannot be extended.
#[cfg(target_family = "wasm")]
fn refresh_deep(id: Id) {
    refresh(id);
}

/// When the thread ends, drops the detached watchers. The last node to go takes the graph's memory with it.
struct Exit;

std::thread_local! {
    static EXIT: Exit = const { Exit };
}

impl Drop for Exit {
    fn drop(&mut self) {
        let detached: Vec<Key> = with_graph(|graph| {
            graph.is_exiting = true;
            graph.shrink_if_abandoned();
            let detached = graph.nodes.iter().zip(0..).filter(|(node, _)| node.is(DETACHED));
            detached.map(|(node, id)| Key { born: node.born, id }).collect()
        });
        detached.into_iter().for_each(release);
    }
}

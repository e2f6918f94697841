//! Makes and frees nodes.

use super::{
    BUSY, DETACHED, DIRTY, Graph, Id, Job, Key, NONE, Node, Panic, RELEASED, WATCHER, append, batch, links::Links,
    untrack, with_graph,
};
use alloc::vec::Vec;
use core::{mem::replace, panic::AssertUnwindSafe};
use std::panic::{catch_unwind, resume_unwind};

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

/// Dropping a job releases the handles that it holds. They join the list, so a long chain is freed without recursion.
pub(super) fn free_doomed() -> Result<(), Panic> {
    let mut outcome = Ok(());
    with_graph(|graph| graph.is_freeing = true);
    untrack(|| {
        while let Some(job) = with_graph(Graph::free_until_job) {
            let dropped = catch_unwind(AssertUnwindSafe(|| drop(job)));
            outcome = replace(&mut outcome, Ok(())).and(dropped);
        }
    });
    with_graph(|graph| {
        graph.is_freeing = false;
        graph.shrink_if_abandoned();
    });
    outcome
}

impl Graph {
    /// A computed without handles lives on while it is read, since changes reach its readers through it.
    pub(super) fn doom_if_unused(&mut self, id: Id) {
        let node = self.node(id);
        if node.flags & (RELEASED | BUSY) == RELEASED && node.first_reader == NONE {
            (node.flags, node.born) = (0, 0);
            self.doomed.push(id);
        }
    }

    fn free_until_job(&mut self) -> Option<Job> {
        loop {
            let id = self.doomed.pop()?;
            self.node(id).cursor = NONE;
            self.unlink_unread(id);
            self.vacant.push(id);
            if let Some(job) = self.node(id).job.take() {
                return Some(job);
            }
        }
    }

    fn shrink_if_abandoned(&mut self) {
        if self.is_exiting && self.vacant.len() == self.nodes.len() {
            (self.nodes, self.links) = (Vec::new(), Links::new());
            (self.vacant, self.stack, self.doomed) = (Vec::new(), Vec::new(), Vec::new());
            self.agenda.shrink();
        }
    }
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

//! Frees the nodes that nothing uses.

use super::{
    node::{BUSY, Id, Job, Links, NONE, Panic, RELEASED},
    refresh::untrack,
    state::{Graph, with_graph},
};
use alloc::vec::Vec;
use core::{mem::replace, panic::AssertUnwindSafe};
use std::panic::catch_unwind;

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

    pub(super) fn shrink_if_abandoned(&mut self) {
        if self.is_exiting && self.vacant.len() == self.nodes.len() {
            (self.nodes, self.links) = (Vec::new(), Links::new());
            (self.vacant, self.stack, self.doomed) = (Vec::new(), Vec::new(), Vec::new());
            self.agenda.shrink();
        }
    }
}

//! Brings a stale node up to date.
//!
//! Its sources are checked in the order it read them, and the first one that changed makes it run. So a branch that
//! the new run does not take is never computed.

use super::{
    node::{BUSY, CHECK, CHECKING, DIRTY, FAILED, Id, Job, NONE, NOTIFIED, Panic, RELEASED, RUNNING, STALE, WATCHER},
    state::{GRAPH, Graph, with_graph},
};
use core::{cell::RefCell, mem::replace, panic::AssertUnwindSafe};
use std::panic::{catch_unwind, resume_unwind};

/// Runs `f` without making the running [`computed`](crate::reactive::computed) or
/// [`effect`](crate::reactive::effect) depend on what it reads.
///
/// ```
/// use pipewright::reactive::{computed, signal, untrack};
///
/// let rate = signal(2);
/// let fixed = computed({
///     let rate = rate.clone();
///     move || untrack(|| rate.get())
/// });
/// assert_eq!(fixed.get(), 2);
/// rate.set(3);
/// assert_eq!(fixed.get(), 2);
/// ```
pub fn untrack<R>(f: impl FnOnce() -> R) -> R {
    struct Restore(Id);

    impl Drop for Restore {
        fn drop(&mut self) {
            with_graph(|graph| graph.reader = self.0);
        }
    }

    let _restore = Restore(with_graph(|graph| replace(&mut graph.reader, NONE)));
    f()
}

/// Runs `id` if it is out of date. A batch must be open.
#[inline(never)]
pub fn refresh(id: Id) {
    GRAPH.with(|cell| walk(cell, id)).unwrap_or_else(|panic| resume_unwind(panic));
}

#[inline(always)]
pub(super) fn walk(cell: &RefCell<Graph>, root: Id) -> Result<(), Panic> {
    let mut graph = cell.borrow_mut();
    let outer = graph.reader;
    graph.nesting += 1;
    graph.start_check(root, NONE);
    let mut waiter = root;
    let outcome = loop {
        let Some((id, mut job)) = graph.next_run(waiter) else { break Ok(()) };
        drop(graph);
        let result = catch_unwind(AssertUnwindSafe(&mut job));
        graph = cell.borrow_mut();
        match result {
            Ok(changed_or_finished) => waiter = graph.finish_run(id, job, changed_or_finished),
            Err(panic) => {
                graph.give_up(id, job);
                break Err(panic);
            }
        }
    };
    graph.reader = outer;
    graph.nesting -= 1;
    outcome
}

impl Graph {
    /// The marks are taken off now, so that a write during the check puts them back.
    #[inline(always)]
    fn start_check(&mut self, id: Id, waiter: Id) {
        let node = self.node(id);
        node.flags = node.flags & !(CHECK | NOTIFIED) | CHECKING;
        (node.cursor, node.waiter) = (node.first_source, waiter);
    }

    /// Goes on checking at `id` until a node has to run, and starts that run.
    #[inline(always)]
    fn next_run(&mut self, mut id: Id) -> Option<(Id, Job)> {
        while let Some(node) = self.nodes.get_mut(id as usize) {
            if !node.is(DIRTY)
                && let Some(&link) = self.links.get(node.cursor)
            {
                node.cursor = link.next_source;
                let source = self.node(link.source);
                if source.is(BUSY) {
                    // Only a run can tell whether this is still a cycle.
                    self.node(id).flags |= DIRTY;
                } else if source.is(STALE) {
                    self.start_check(link.source, id);
                    id = link.source;
                }
            } else if node.is(DIRTY)
                && node.flags & (WATCHER | RELEASED) != WATCHER | RELEASED
                && let Some(job) = node.job.take()
            {
                self.clock += 1;
                node.flags = node.flags & !(STALE | NOTIFIED | CHECKING) | RUNNING;
                (node.cursor, node.started) = (NONE, self.clock);
                self.reader = id;
                return Some((id, job));
            } else {
                id = self.leave(id);
            }
        }
        None
    }

    /// Gives the node that waited.
    #[inline(always)]
    fn finish_run(&mut self, id: Id, job: Job, changed_or_finished: bool) -> Id {
        let node = self.node(id);
        node.job.get_or_insert(job);
        let had_failed = node.is(FAILED);
        node.flags &= !FAILED;
        if !node.is(WATCHER) {
            if changed_or_finished || had_failed {
                self.confirm_change(id);
            }
        } else if changed_or_finished {
            node.flags |= RELEASED;
        }
        self.unlink_unread(id);
        self.leave(id)
    }

    /// After a panic in `id`: it and all that waited for it stay stale, and keep every link.
    #[cold]
    fn give_up(&mut self, mut id: Id, job: Job) {
        let node = self.node(id);
        node.job = Some(job);
        node.flags |= DIRTY | FAILED;
        while id != NONE {
            self.node(id).flags |= CHECK;
            self.rearm(id);
            id = self.leave(id);
        }
    }

    #[inline(always)]
    fn leave(&mut self, id: Id) -> Id {
        let node = self.node(id);
        node.flags &= !BUSY;
        let waiter = node.waiter;
        if node.is(RELEASED) {
            self.doom_if_unused(id);
        }
        waiter
    }
}

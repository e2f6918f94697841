//! Decides when watchers run: after the outermost batch, in waves, oldest first.

use super::{
    lifetime::free_doomed,
    node::{DIRTY, Id, Key, NOTIFIED, PAUSED, Panic, STALE},
    refresh::walk,
    state::{Event, GRAPH, Graph, with_graph},
};
use core::{cell::RefCell, cmp::Reverse, mem, panic::AssertUnwindSafe};
use std::panic::{catch_unwind, resume_unwind};

/// Watchers may wake each other for this many waves, and one more for each node, before that counts as a cycle.
const SPARE_WAVES: usize = 100_000;

/// Runs `f`, and holds the watchers back until it ends, so that each runs once for all its writes.
///
/// Reads inside see the new values. Batches nest. If `f` panics, the writes that it made stand, their watchers run,
/// and the panic goes on.
///
/// ```
/// use pipewright::reactive::{batch, signal};
///
/// let level = signal(1);
/// let _watcher = level.watch(|new, old| assert_eq!((*old, *new), (1, 3)));
/// batch(|| {
///     level.set(2);
///     level.set(3);
/// });
/// ```
#[inline]
pub fn batch<R>(f: impl FnOnce() -> R) -> R {
    with_graph(|graph| graph.agenda.open_batches += 1);
    let result = catch_unwind(AssertUnwindSafe(f));
    let flushed = if with_graph(Graph::close_batch) { flush() } else { Ok(()) };
    result.and_then(|value| flushed.map(|()| value)).unwrap_or_else(|panic| resume_unwind(panic))
}

/// Tells the graph that `signal` has a new value.
pub fn notify(signal: Id) {
    change(|graph| graph.invalidate(signal));
}

/// Makes `watcher` run, though none of its sources changed.
pub fn wake(watcher: Key) {
    change(|graph| {
        if let Some(node) = graph.living(watcher) {
            node.flags |= DIRTY | NOTIFIED;
            graph.agenda.queue(watcher);
        }
    });
}

/// Calls `event` when everything before it has been dealt with.
pub fn defer(event: Event) {
    change(|graph| graph.agenda.events.push_back((graph.agenda.wave_number, event)));
}

pub fn pause(watcher: Key) {
    with_graph(|graph| graph.living(watcher).into_iter().for_each(|node| node.flags |= PAUSED));
}

pub fn resume(watcher: Key) {
    change(|graph| {
        if let Some(node) = graph.living(watcher).filter(|node| node.is(PAUSED)) {
            node.flags &= !PAUSED;
            if node.is(NOTIFIED) {
                graph.agenda.queue(watcher);
            }
        }
    });
}

/// A batch of one edit to the graph.
#[inline(always)]
fn change(edit: impl FnOnce(&mut Graph)) {
    let has_work = with_graph(|graph| {
        edit(graph);
        graph.agenda.open_batches += 1;
        graph.close_batch()
    });
    if has_work && let Err(panic) = flush() {
        resume_unwind(panic);
    }
}

enum Task {
    Watcher(Id),
    Event,
    Free,
    Cycle,
}

/// Does all that the last open batch held back, and closes it. Gives the first panic on the way.
#[inline(never)]
fn flush() -> Result<(), Panic> {
    GRAPH.with(|cell| run_tasks(cell))
}

fn run_tasks(cell: &RefCell<Graph>) -> Result<(), Panic> {
    let mut outcome = Ok(());
    let last_wave = SPARE_WAVES + cell.borrow().nodes.len();
    loop {
        let Some(task) = cell.borrow_mut().next_task(last_wave) else { return outcome };
        let result = match task {
            Task::Watcher(id) => walk(cell, id),
            Task::Event => catch_unwind(announce),
            Task::Free => free_doomed(),
            Task::Cycle => catch_unwind(break_cycle),
        };
        if result.is_err() && outcome.is_ok() {
            outcome = result;
        }
    }
}

fn announce() {
    if let Some((wave_number, event)) = with_graph(|graph| graph.agenda.events.pop_front()) {
        with_graph(|graph| graph.agenda.wave_number = wave_number);
        event();
    }
}

#[cold]
fn break_cycle() {
    let events = with_graph(|graph| {
        for watcher in mem::take(&mut graph.agenda.next_wave) {
            if graph.living(watcher).is_some() {
                graph.rearm(watcher.id);
            }
        }
        mem::take(&mut graph.agenda.events)
    });
    drop(events);
    panic!("cycle detected: watchers keep changing what they watch, and never come to rest");
}

impl Graph {
    /// Closes a batch, unless it is the last one and there is work for `flush`.
    #[inline(always)]
    fn close_batch(&mut self) -> bool {
        let agenda = &mut self.agenda;
        let has_work = agenda.open_batches == 1
            && !(agenda.next_wave.is_empty() && agenda.events.is_empty() && self.doomed.is_empty());
        agenda.open_batches -= usize::from(!has_work);
        has_work
    }

    #[inline(always)]
    fn next_task(&mut self, last_wave: usize) -> Option<Task> {
        loop {
            while let Some(watcher) = self.agenda.wave.pop() {
                if self.living(watcher).is_some_and(|node| node.is(STALE) && !node.is(PAUSED)) {
                    return Some(Task::Watcher(watcher.id));
                }
            }
            let agenda = &mut self.agenda;
            if !self.doomed.is_empty() {
                return Some(Task::Free);
            } else if agenda.next_wave.is_empty() {
                if !agenda.events.is_empty() {
                    return Some(Task::Event);
                }
                (agenda.open_batches, agenda.wave_number) = (0, 0);
                return None;
            } else if agenda.wave_number > last_wave {
                return Some(Task::Cycle);
            }
            agenda.wave_number += 1;
            mem::swap(&mut agenda.wave, &mut agenda.next_wave);
            // An effect that owns another is older, and so can drop it before it runs on stale assumptions.
            if agenda.wave.len() > 1 {
                agenda.wave.sort_unstable_by_key(|watcher| Reverse(watcher.born));
            }
        }
    }
}

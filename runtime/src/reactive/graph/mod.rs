//! This thread's graph: who read whom, without the values.
//!
//! A write pushes marks down to the watchers (`mark`), and each watcher then pulls what it needs (`refresh`).
//! Nodes and links sit in two arenas and name each other by index, so a walk is a loop and touches no reference count.
//! No user code runs while the graph is borrowed.

mod lifetime;
mod links;
mod mark;
mod refresh;
mod schedule;

pub use lifetime::{add_computed, add_signal, add_watcher, detach, release};
pub use refresh::{observe, refresh, untrack};
pub use schedule::{batch, defer, notify, pause, resume, wake};

use alloc::{boxed::Box, vec::Vec};
use core::{any::Any, cell::RefCell, mem::ManuallyDrop};
use links::Links;
use schedule::Agenda;

/// An index into one of the arenas.
pub type Id = u32;

/// Out of bounds, so that one test finds both the item and the end of a list.
const NONE: Id = Id::MAX;

/// One run of a node. A computed says whether its value changed, and a watcher whether it has finished for good.
pub type Job = Box<dyn FnMut() -> bool>;

type Panic = Box<dyn Any + Send>;

/// Names a node even after its slot has gone to another.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    born: u64,
    pub id: Id,
}

/// Something further up changed, so a source may have.
const CHECK: u16 = 1;
/// A source changed.
const DIRTY: u16 = 1 << 1;
/// Everything below knows that this node is stale, so marking stops here.
const NOTIFIED: u16 = 1 << 2;
const CHECKING: u16 = 1 << 3;
const RUNNING: u16 = 1 << 4;
/// The last run panicked, so the next result is news even if it equals the cached one.
const FAILED: u16 = 1 << 5;
const WATCHER: u16 = 1 << 6;
const PAUSED: u16 = 1 << 7;
const DETACHED: u16 = 1 << 8;
/// No handle is left. The node goes once nothing reads it.
const RELEASED: u16 = 1 << 9;
const STALE: u16 = CHECK | DIRTY;
const BUSY: u16 = CHECKING | RUNNING;

struct Node {
    flags: u16,
    first_source: Id,
    first_reader: Id,
    /// While checking, the next source link to look at. While running, the last one that was read again.
    cursor: Id,
    /// While busy, the node whose check waits for this one.
    waiter: Id,
    /// When the node was made, or 0 once it is gone.
    born: u64,
    /// When its latest run started.
    started: u64,
    /// When the latest run that read it started.
    read_by: u64,
    /// Absent for a signal, and while running.
    job: Option<Job>,
}

impl Node {
    #[inline]
    fn is(&self, any_of: u16) -> bool {
        self.flags & any_of != 0
    }
}

struct Graph {
    nodes: Vec<Node>,
    vacant: Vec<Id>,
    links: Links,
    /// Counts births and runs.
    clock: u64,
    /// The node whose reads are being recorded.
    reader: Id,
    /// How many refreshes are on the call stack.
    nesting: u32,
    /// Scratch space for walks.
    stack: Vec<Id>,
    agenda: Agenda,
    /// Nodes that wait to be freed.
    doomed: Vec<Id>,
    is_freeing: bool,
    is_exiting: bool,
}

std::thread_local! {
    // Never destroyed, so that handles still work in other thread-local destructors. `lifetime` empties it.
    static GRAPH: ManuallyDrop<RefCell<Graph>> = const {
        ManuallyDrop::new(RefCell::new(Graph {
            nodes: Vec::new(),
            vacant: Vec::new(),
            links: Links::new(),
            clock: 0,
            reader: NONE,
            nesting: 0,
            stack: Vec::new(),
            agenda: Agenda::new(),
            doomed: Vec::new(),
            is_freeing: false,
            is_exiting: false,
        }))
    };
}

#[inline(always)]
fn with_graph<R>(f: impl FnOnce(&mut Graph) -> R) -> R {
    GRAPH.with(|graph| f(&mut graph.borrow_mut()))
}

impl Graph {
    #[inline(always)]
    fn node(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id as usize]
    }

    #[inline]
    fn living(&mut self, key: Key) -> Option<&mut Node> {
        self.nodes.get_mut(key.id as usize).filter(|node| node.born == key.born)
    }
}

/// Puts `item` at the end of an arena.
fn append<T>(arena: &mut Vec<T>, item: T) -> Id {
    let id = Id::try_from(arena.len()).ok().filter(|id| *id != NONE).expect("the reactive graph is full");
    arena.push(item);
    id
}

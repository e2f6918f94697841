//! The graph that each thread has.

use super::node::{Id, Key, Links, NONE, Node};
use alloc::{boxed::Box, collections::VecDeque, vec::Vec};
use core::{cell::RefCell, mem::ManuallyDrop};

pub type Event = Box<dyn FnOnce()>;

pub struct Agenda {
    pub open_batches: usize,
    /// The watchers left in this wave, youngest first.
    pub wave: Vec<Key>,
    pub next_wave: Vec<Key>,
    /// How many waves led to this one.
    pub wave_number: usize,
    /// Each is announced when the watchers are at rest, and counts on from the wave that sent it.
    pub events: VecDeque<(usize, Event)>,
}

impl Agenda {
    pub const fn new() -> Self {
        Self { open_batches: 0, wave: Vec::new(), next_wave: Vec::new(), wave_number: 0, events: VecDeque::new() }
    }

    #[inline]
    pub fn queue(&mut self, watcher: Key) {
        self.next_wave.push(watcher);
    }

    pub fn shrink(&mut self) {
        self.wave.shrink_to_fit();
        self.next_wave.shrink_to_fit();
        self.events.shrink_to_fit();
    }
}

pub struct Graph {
    pub nodes: Vec<Node>,
    pub vacant: Vec<Id>,
    pub links: Links,
    /// Counts births and runs.
    pub clock: u64,
    /// The node whose reads are being recorded.
    pub reader: Id,
    /// How many refreshes are on the call stack.
    pub nesting: u32,
    /// Scratch space for walks.
    pub stack: Vec<Id>,
    pub agenda: Agenda,
    /// Nodes that wait to be freed.
    pub doomed: Vec<Id>,
    pub is_freeing: bool,
    pub is_exiting: bool,
}

std::thread_local! {
    // Never destroyed, so that handles still work in other thread-local destructors. `lifetime` empties it.
    pub static GRAPH: ManuallyDrop<RefCell<Graph>> = const {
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
pub fn with_graph<R>(f: impl FnOnce(&mut Graph) -> R) -> R {
    GRAPH.with(|graph| f(&mut graph.borrow_mut()))
}

impl Graph {
    #[inline(always)]
    pub fn node(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id as usize]
    }

    #[inline]
    pub fn living(&mut self, key: Key) -> Option<&mut Node> {
        self.nodes.get_mut(key.id as usize).filter(|node| node.born == key.born)
    }
}

//! Nodes, and the links between them.

use alloc::{boxed::Box, vec::Vec};
use core::any::Any;

/// An index into one of the arenas.
pub type Id = u32;

/// Out of bounds, so that one test finds both the item and the end of a list.
pub const NONE: Id = Id::MAX;

/// One run of a node. A computed says whether its value changed, and a watcher whether it has finished for good.
pub type Job = Box<dyn FnMut() -> bool>;

pub type Panic = Box<dyn Any + Send>;

/// An id with a generation, so that it does not match a later node in the same slot.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub born: u64,
    pub id: Id,
}

/// Something further up changed, so a source may have.
pub const CHECK: u16 = 1;
/// A source changed.
pub const DIRTY: u16 = 1 << 1;
/// Everything below knows that this node is stale, so marking stops here.
pub const NOTIFIED: u16 = 1 << 2;
pub const CHECKING: u16 = 1 << 3;
pub const RUNNING: u16 = 1 << 4;
/// The last run panicked, so the next result counts as a change even if it equals the cached one.
pub const FAILED: u16 = 1 << 5;
pub const WATCHER: u16 = 1 << 6;
pub const PAUSED: u16 = 1 << 7;
pub const DETACHED: u16 = 1 << 8;
/// No handle is left. The node goes once nothing reads it.
pub const RELEASED: u16 = 1 << 9;
pub const STALE: u16 = CHECK | DIRTY;
pub const BUSY: u16 = CHECKING | RUNNING;

pub struct Node {
    pub flags: u16,
    pub first_source: Id,
    pub first_reader: Id,
    /// While checking, the next source link to look at. While running, the last one that was read again.
    pub cursor: Id,
    /// While busy, the node whose check waits for this one.
    pub waiter: Id,
    /// When the node was made, or 0 once it is gone.
    pub born: u64,
    /// When its latest run started.
    pub started: u64,
    /// When the latest run that read it started.
    pub read_by: u64,
    /// Absent for a signal, and while running.
    pub job: Option<Job>,
}

impl Node {
    #[inline]
    pub fn is(&self, any_of: u16) -> bool {
        self.flags & any_of != 0
    }
}

/// One read. It is in two lists: the reader's sources, in reading order, and the source's readers.
#[derive(Clone, Copy)]
pub struct Link {
    pub source: Id,
    pub reader: Id,
    pub next_source: Id,
    pub next_reader: Id,
    pub previous_reader: Id,
    /// When the run that last made this read started.
    pub read_by: u64,
}

pub struct Links {
    pub all: Vec<Link>,
    /// The head of a list through `next_source`.
    pub first_vacant: Id,
}

impl Links {
    pub const fn new() -> Self {
        Self { all: Vec::new(), first_vacant: NONE }
    }

    #[inline(always)]
    pub fn get(&self, id: Id) -> Option<&Link> {
        self.all.get(id as usize)
    }

    #[inline(always)]
    pub fn get_mut(&mut self, id: Id) -> Option<&mut Link> {
        self.all.get_mut(id as usize)
    }

    pub fn add(&mut self, link: Link) -> Id {
        let id = self.first_vacant;
        let Some(vacant) = self.all.get_mut(id as usize) else { return append(&mut self.all, link) };
        self.first_vacant = vacant.next_source;
        *vacant = link;
        id
    }
}

/// Puts `item` at the end of an arena.
pub fn append<T>(arena: &mut Vec<T>, item: T) -> Id {
    let id = Id::try_from(arena.len()).ok().filter(|id| *id != NONE).expect("the reactive graph is full");
    arena.push(item);
    id
}

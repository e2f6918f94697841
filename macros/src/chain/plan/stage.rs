//! A step together with how it runs.

use crate::chain::{command::Trait, model::Step};

pub struct Stage<'a> {
    pub step: &'a Step,
    pub rewrite: Option<Rewrite<'a>>,
    /// How it runs and why, where a rewrite that one might expect does not apply.
    pub obstacle: Option<Obstacle>,
    /// The plans of the inner chains.
    pub inner: Vec<Vec<Stage<'a>>>,
    /// Whether only silent steps lie between it and an iterator.
    pub is_on_source: bool,
    /// Whether its loop awaits, may fail or is fed by another, and so cannot be turned into an iterator.
    pub is_pushed: bool,
    pub threads: Threads,
    pub entry: Entry,
    /// For a stage on the pool: the only items that later steps can reach.
    pub reach: Option<Window<'a>>,
    /// For a `pluck` that ran before its group was looked up: where in the item, now a tuple, its result is.
    pub plucked_at: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Obstacle {
    pub outcome: &'static str,
    pub reason: &'static str,
}

/// How a stage takes the loop to the pool, where it is the first there.
#[derive(Clone, Copy, PartialEq)]
pub enum Entry {
    Direct,
    /// Only `oks` and other cheap steps lie between it and the source. A file's rows take those along to the pool.
    AfterCheapSteps,
    /// The same, and it is cheap too, so that any other source stays on the calling thread.
    OnlyIfCostly,
}

/// Where a stage runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Threads {
    Caller,
    /// In a loop over pieces of the source, on the thread pool.
    Pool,
    /// A grouping on the pool whose values cannot be merged, so that all of a group goes to one thread.
    Partitions,
    /// A sort that uses the pool by itself.
    Sorter,
}

pub enum Rewrite<'a> {
    /// A `take`, `skip` or the like that the source's iterator does itself, often in constant time.
    OnSource,
    /// An `enumerate`, `zip` or the like that the source's iterator does itself, so that it can be read from the end.
    Reversibly,
    /// A `last` or `take_last` that reads the source from the end if it can.
    FromTheEnd,
    /// `windows` or `chunks` in one buffer, which later steps borrow.
    Lent { as_slice: bool },
    /// A sort that first drops the items which later steps would never reach.
    TopK(Window<'a>),
    /// A sort of which only one end is wanted.
    OneScan { from_end: bool },
    /// A `reverse` that reads the source backwards if it can, and otherwise keeps only its window.
    Backwards { on_source: bool, window: Option<Window<'a>> },
    /// A `group_by`, `chunk_by` or `group_join` that runs this `each_value` with no list for each group.
    FusedGroups(&'a Step),
    /// A text step that writes into the buffer of this `join`.
    OneBuffer(&'a Step),
    /// A `median` that may read its source twice, and so need not copy it.
    Reread,
    /// A filter that collects without branching.
    BranchFree,
}

/// The items at one end of a sequence that the following steps can reach.
pub struct Window<'a> {
    pub from_end: bool,
    /// Its size is the sum of these steps' counts, plus `extra`.
    pub counted: Vec<&'a Step>,
    pub extra: usize,
}

/// `None` if a rewrite has nothing to do with a step.
pub type Attempt<'a> = Option<Result<Rewrite<'a>, Obstacle>>;

impl Stage<'_> {
    pub fn closes_its_loop(&self) -> bool {
        self.step.command.ends_the_loop() || matches!(self.rewrite, Some(Rewrite::OneBuffer(_) | Rewrite::BranchFree))
    }

    /// Whether it may hold a float sum.
    pub fn may_round(&self) -> bool {
        self.step.command.has(Trait::Rounds) || self.inner.iter().flatten().any(Stage::may_round)
    }
}

//! What `chain!` expands to.
//!
//! The macro writes the loop. Each command gives it a function, or a state with a few methods whose names the macro
//! knows: `admits` and `push` for an item, `is_done` once it wants no more, `head` and `tail` for items of its own,
//! and `finish` for its result. `merge` adds the state of a later piece of a parallel loop.

#![allow(missing_docs, reason = "only the commands and the tree types are for users to read")]

mod buffers;
#[warn(missing_docs)]
pub mod commands;
mod demands;
mod drive;
#[cfg(feature = "async")]
mod flow;
mod gates;
mod items;
mod keys;
#[cfg(feature = "reactive")]
mod live;
mod macros;
mod numbers;
mod order;
#[cfg(feature = "par")]
mod parallel;
mod parts;
mod reducers;
mod reverse;
mod sieve;
mod strings;
mod tree;

pub use tree::{Children, Tree};

/// Named by generated code.
pub mod private {
    #[cfg(feature = "async")]
    pub use super::flow::{Alongside, Moved, Pending, Ready, generate, now, pin, suspend};
    #[cfg(feature = "reactive")]
    pub use super::live::live;
    pub use super::{
        commands,
        demands::{Typed, candidate},
        drive::{Cursor, call, call_with_two, collect_mapped, deferred, from_fn, mapped, specialise_items},
        keys::Hold,
        order::{Best, Key, Permutation, SortKey, TopK, compare_by, compare_items, insertion_sort},
        reducers::Collecting,
        sieve::Sieve,
        strings::{formatted, write_into},
        tree::Links,
    };
    #[cfg(feature = "par")]
    pub use super::{
        order::parallel,
        parallel::{Pace, Results, at_most},
    };
    pub use crate::specialise::{specialise, specialise_pair};
    pub use alloc::{string::String, vec::Vec};
    pub use core::{
        clone::Clone,
        format_args,
        iter::{Extend, IntoIterator, Iterator},
        mem::drop,
        option::Option::{None, Some},
    };
}

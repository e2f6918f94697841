//! What `chain!` expands to.
//!
//! The macro writes the loop. Each command gives it a function, or a state with a few methods whose names the macro
//! knows: `admits` and `push` for an item, `is_done` once it wants no more, `head` and `tail` for items of its own,
//! and `finish` for its result.

#![allow(missing_docs, reason = "only the commands and the tree types are for users to read")]

mod buffers;
#[warn(missing_docs)]
pub mod commands;
mod drive;
mod gates;
mod items;
mod keys;
mod macros;
mod numbers;
mod order;
mod parts;
mod reducers;
mod reverse;
mod sequence;
mod sieve;
mod strings;
mod tree;

pub use tree::{Children, Tree};

/// Named by generated code.
pub mod private {
    pub use super::{
        commands,
        drive::{Cursor, call, call_with_two, collect_mapped, deferred, from_fn, mapped, probe_items},
        keys::Hold,
        order::{Best, Key, SortKey, TopK, compare_by, compare_items, sort_if_few},
        sequence::sequence,
        sieve::Sieve,
        strings::{formatted, write_into},
        tree::Links,
    };
    pub use crate::probe::{probe, probe_both};
    pub use alloc::{string::String, vec::Vec};
    pub use core::{
        clone::Clone,
        format_args,
        iter::{IntoIterator, Iterator},
        mem::drop,
        option::Option::{None, Some},
    };
}

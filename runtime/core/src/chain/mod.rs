//! What `chain!` expands to.
//!
//! The macro writes the loop. Each command gives it a function, or a state with a few methods whose names the macro
//! knows: `admits` and `push` for an item, `is_done` once it wants no more, `head` and `tail` for items of its own,
//! and `finish` for its result. `merge` adds the state of a later piece of a parallel loop.

#![allow(missing_docs, reason = "only the commands and the tree types are for users to read")]

#[cfg(feature = "async")]
mod asynchronous;
mod branchless;
mod buffers;
#[warn(missing_docs)]
pub mod commands;
mod drive;
mod extra;
mod gates;
mod inferred;
mod items;
mod keys;
#[cfg(feature = "reactive")]
mod live;
mod neighbours;
mod numbers;
mod order;
#[cfg(feature = "par")]
mod parallel;
mod parts;
mod paths;
mod reducers;
mod reverse;
mod strings;
mod tree;
mod type_checks;

#[cfg(all(feature = "par", feature = "files"))]
pub(crate) use parallel::{
    blocks::Costly,
    split::{Split, Waits},
};
pub use tree::node::{Children, Tree};

/// Named by generated code.
pub mod private {
    #[cfg(feature = "async")]
    pub use super::asynchronous::{
        concurrent::{Alongside, Moved},
        outlet::generate,
        poll::{now, suspend},
    };
    #[cfg(feature = "reactive")]
    pub use super::live::live;
    pub use super::{
        branchless::BranchlessVec,
        commands,
        drive::{Cursor, call, call_with_two, collect_mapped, deferred, from_fn, mapped, specialise_items},
        keys::hold::{GroupKey, Hold},
        neighbours::Lent,
        order::{
            key::{Key, SortKey, compare_by, compare_items},
            permutation::{Permutation, insertion_sort},
            select::{Best, GroupTop, InlineTop, TopK},
        },
        reducers::Collecting,
        reverse::silent_map,
        strings::write_into,
        tree::build::Links,
        type_checks::{Typed, candidate},
    };
    #[cfg(feature = "par")]
    pub use super::{
        order::parallel,
        parallel::{
            schedule::{History, SinkTraits},
            split::at_most,
        },
    };
    pub use crate::specialise::{known, specialise, specialise_pair};
    pub use alloc::{fmt::format as formatted, string::String, vec::Vec};
    pub use core::{
        clone::Clone,
        iter::{Extend, IntoIterator, Iterator},
        mem::drop,
        option::Option::{None, Some},
        pin::pin,
        task::Poll::{Pending, Ready},
    };
    #[cfg(feature = "derive")]
    pub use serde;
}

//! Trees of any depth: nothing here recurses.

mod build;
mod children;
mod walk;

pub use build::{Links, build};
pub use children::Children;
pub use walk::Walk;

/// A value and its descendants, as `to_tree` gives them.
///
/// Dropping, cloning, comparing and printing a tree use no recursion, so any depth is safe.
///
/// ```
/// use pipewright::{Tree, prelude::*};
///
/// let roots: Vec<Tree<(u8, Option<u8>)>> = chain!([(1, None), (2, Some(1))], to_tree(it.0, it.1));
/// assert_eq!(roots[0].children[0].value, (2, Some(1)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree<T> {
    /// The item.
    pub value: T,
    /// The items that named it as their parent, in the order they came.
    pub children: Children<T>,
}

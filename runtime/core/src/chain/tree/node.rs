//! A tree and its list of children, whose traits use an explicit stack.

use alloc::vec::{self, Vec};
use core::{
    fmt, mem,
    ops::{Deref, DerefMut},
    slice,
};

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

/// The children of a [`Tree`]. It dereferences to a `Vec`, and converts to and from one.
pub struct Children<T>(Vec<Tree<T>>);

/// One move of a depth-first tour.
#[derive(PartialEq)]
enum Visit<'a, T> {
    Enter(&'a T),
    Leave,
}

impl<T> Children<T> {
    fn tour(&self) -> impl Iterator<Item = Visit<'_, T>> {
        let mut path = Vec::from([self.0.iter()]);
        core::iter::from_fn(move || match path.last_mut()?.next() {
            Some(tree) => {
                path.push(tree.children.0.iter());
                Some(Visit::Enter(&tree.value))
            }
            None => {
                path.pop();
                path.last().map(|_| Visit::Leave)
            }
        })
    }
}

impl<T> Drop for Children<T> {
    fn drop(&mut self) {
        while let Some(mut tree) = self.0.pop() {
            self.0.append(&mut tree.children.0);
        }
    }
}

impl<T: Clone> Clone for Children<T> {
    fn clone(&self) -> Self {
        let mut open: Vec<Tree<T>> = Vec::new();
        let mut roots = Children::default();
        for visit in self.tour() {
            if let Visit::Enter(value) = visit {
                open.push(Tree { value: value.clone(), children: Children::default() });
            } else if let Some(tree) = open.pop() {
                open.last_mut().map_or(&mut roots, |parent| &mut parent.children).push(tree);
            }
        }
        roots
    }
}

impl<T: PartialEq> PartialEq for Children<T> {
    fn eq(&self, other: &Self) -> bool {
        self.tour().eq(other.tour())
    }
}

impl<T: Eq> Eq for Children<T> {}

impl<T: fmt::Debug> fmt::Debug for Children<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("[")?;
        let mut separator = "";
        for visit in self.tour() {
            match visit {
                Visit::Enter(value) => {
                    write!(out, "{}Tree {{ value: {value:?}, children: [", mem::take(&mut separator))?
                }
                Visit::Leave => {
                    separator = ", ";
                    out.write_str("] }")?;
                }
            }
        }
        out.write_str("]")
    }
}

impl<T> Default for Children<T> {
    fn default() -> Self {
        Children(Vec::new())
    }
}

impl<T> Deref for Children<T> {
    type Target = Vec<Tree<T>>;

    fn deref(&self) -> &Vec<Tree<T>> {
        &self.0
    }
}

impl<T> DerefMut for Children<T> {
    fn deref_mut(&mut self) -> &mut Vec<Tree<T>> {
        &mut self.0
    }
}

impl<T> From<Vec<Tree<T>>> for Children<T> {
    fn from(trees: Vec<Tree<T>>) -> Self {
        Children(trees)
    }
}

impl<T> From<Children<T>> for Vec<Tree<T>> {
    fn from(mut children: Children<T>) -> Self {
        mem::take(&mut children.0)
    }
}

impl<T> FromIterator<Tree<T>> for Children<T> {
    fn from_iter<I: IntoIterator<Item = Tree<T>>>(trees: I) -> Self {
        Children(Vec::from_iter(trees))
    }
}

impl<T> IntoIterator for Children<T> {
    type Item = Tree<T>;
    type IntoIter = vec::IntoIter<Tree<T>>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(self).into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Children<T> {
    type Item = &'a Tree<T>;
    type IntoIter = slice::Iter<'a, Tree<T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut Children<T> {
    type Item = &'a mut Tree<T>;
    type IntoIter = slice::IterMut<'a, Tree<T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}

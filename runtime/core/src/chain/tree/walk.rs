//! A depth-first walk with its own stack.

use alloc::vec::Vec;

/// The siblings still to visit at each level.
pub struct Walk<T, I> {
    root: Option<T>,
    levels: Vec<I>,
}

impl<T, I: Iterator<Item = T>> Walk<T, I> {
    pub(in crate::chain) fn idle() -> Self {
        Walk { root: None, levels: Vec::new() }
    }

    pub fn is_idle(&self) -> bool {
        self.root.is_none() && self.levels.is_empty()
    }

    pub fn open(&mut self, root: T) {
        self.root = Some(root);
    }

    /// Takes the children of the item that was pulled last.
    pub fn descend(&mut self, children: I) {
        self.levels.push(children);
    }

    pub fn pull(&mut self) -> Option<T> {
        while self.root.is_none() {
            self.root = self.levels.last_mut()?.next();
            if self.root.is_none() {
                self.levels.pop();
            }
        }
        self.root.take()
    }
}

//! Finds a text among those that a schema lists.

use hashbrown::HashMap;

/// Up to here, comparing with each is faster than hashing.
const FEW: usize = 8;

/// Distinct texts, numbered in the order that they were added.
#[derive(Default)]
pub struct Names {
    list: Vec<Box<str>>,
    /// Empty while they are few.
    indexes: HashMap<Box<str>, usize, foldhash::fast::RandomState>,
}

impl Names {
    /// The number of `name`, which is added if it is new.
    pub fn add(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.list.push(name.into());
            if self.list.len() > FEW {
                let first = self.indexes.len();
                self.indexes.extend(self.list[first..].iter().cloned().zip(first..));
            }
            self.list.len() - 1
        })
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<usize> {
        if self.indexes.is_empty() {
            self.list.iter().position(|known| **known == *name)
        } else {
            self.indexes.get(name).copied()
        }
    }

    /// As [`find`](Self::find), trying `guess` first.
    #[inline(always)]
    pub fn find_from(&self, guess: usize, name: &str) -> Option<usize> {
        if self.list.get(guess).is_some_and(|known| **known == *name) { Some(guess) } else { self.find(name) }
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|name| &**name)
    }

    /// Those that a message may suggest. Finding the nearest takes time quadratic in their length.
    pub fn short(&self) -> impl Iterator<Item = &str> {
        self.iter().take(1000).filter(|name| name.len() <= 100)
    }
}

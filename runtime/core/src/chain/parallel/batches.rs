//! Sources that cannot be cut, and so are read on the calling thread.

use super::split::{Split, Waits, exact_length};
use crate::{
    chain::{drive::mark, reverse::Reversible},
    specialise::cases,
};
use alloc::vec::{self, Vec};
use core::{iter, option, slice, str};
use std::{
    collections::{hash_map, hash_set},
    sync::mpsc,
};

/// `WAITS` is the index of a [`Waits`].
pub struct Batches<I, const WAITS: usize> {
    /// `None` once it has ended, since it may not be asked again.
    items: Option<I>,
}

impl<I: Iterator, const WAITS: usize> Split for Batches<I, WAITS> {
    /// A single item needs no allocation.
    type Piece = iter::Chain<option::IntoIter<I::Item>, vec::IntoIter<I::Item>>;
    const IS_FREE: bool = false;
    const WAITS: Waits = [Waits::Never, Waits::Maybe, Waits::Surely][WAITS];

    /// A wrong hint costs time, never an item: only a short batch ends the reading.
    #[inline]
    fn left(&self) -> Option<usize> {
        self.items.as_ref().map_or(Some(0), |items| exact_length(items).filter(|left| *left > 0))
    }

    #[inline(always)]
    fn cut(&mut self, count: usize) -> (Self::Piece, usize) {
        let (single, batch) = match &mut self.items {
            Some(items) if count == 1 => (items.next(), Vec::new()),
            Some(items) => (None, items.take(count).collect()),
            None => (None, Vec::new()),
        };
        let size = usize::from(single.is_some()) + batch.len();
        if size < count {
            self.items = None;
        }
        (single.into_iter().chain(batch), size)
    }
}

/// Sources that run none of the user's code and read nothing but memory, beside those that are [`Reversible`].
pub trait InMemory {}

mark! { InMemory if Iterator:
    [K, V] hash_map::Iter<'_, K, V>, [K, V] hash_map::IterMut<'_, K, V>, [K, V] hash_map::IntoIter<K, V>,
    [K, V] hash_map::Keys<'_, K, V>, [K, V] hash_map::Values<'_, K, V>, [K, V] hash_map::ValuesMut<'_, K, V>,
    [T] hash_set::Iter<'_, T>, [T] hash_set::IntoIter<T>, [T] slice::ChunksMut<'_, T>, [] str::Split<'_, &str>,
}

pub trait Channel {}

mark! { Channel if Iterator:
    [T] mpsc::IntoIter<T>, [T] mpsc::Iter<'_, T>, [I: Channel] iter::Take<I>, [I: Channel] iter::Enumerate<I>,
    [I: Channel, F] iter::Map<I, F>, [I: Channel, F] iter::Filter<I, F>,
}

cases! { splittable:
    0 [I: Split] I => fn(items: I) -> I { items }
    1 [I: Reversible] I => fn(items: I) -> Batches<I, { Waits::Never as usize }> { Batches { items: Some(items) } }
    2 [I: InMemory] I => fn(items: I) -> Batches<I, { Waits::Never as usize }> { Batches { items: Some(items) } }
    3 [I: Channel] I => fn(items: I) -> Batches<I, { Waits::Surely as usize }> { Batches { items: Some(items) } }
    4 [I: Iterator] I => fn(items: I) -> Batches<I, { Waits::Maybe as usize }> { Batches { items: Some(items) } }
}

//! Cuts pieces off the front of a source.

use crate::chain::numbers::primitive::Integer;
use alloc::vec::Vec;
use core::{iter, mem, ops, slice};
use rayon::prelude::*;

/// Whether cutting a source can block until another thread acts.
#[derive(Clone, Copy)]
pub enum Waits {
    Never,
    Maybe,
    /// It is a channel, so a loop that may stop must not read ahead: the next item may never come.
    Surely,
}

pub trait Split {
    type Piece: Iterator;
    /// Whether cutting takes neither time nor memory.
    const IS_FREE: bool = true;
    const WAITS: Waits = Waits::Never;
    /// Whether items come in blocks, as a file's rows do. A cut then gives what is at hand, and waits only for the first.
    const HAS_BLOCKS: bool = false;

    /// How many items are left, if that is known.
    fn left(&self) -> Option<usize>;
    /// Up to `count` items, and how many they are.
    fn cut(&mut self, count: usize) -> (Self::Piece, usize);

    /// Maps all that is left straight into `list` on the pool, if this source can. That spares a copy of each result.
    fn map_rest<U: Send>(&mut self, _list: &mut Vec<U>, _map: impl Fn(<Self::Piece as Iterator>::Item) -> U + Sync) {}
}

/// Cuts about `items` off the source, in up to `pieces` pieces.
pub(super) fn cut_into<S: Split>(source: &mut S, items: usize, pieces: usize) -> Vec<S::Piece> {
    let cuts = iter::repeat_with(|| source.cut(items.div_ceil(pieces))).take(pieces);
    cuts.map_while(|(piece, size)| (size > 0).then_some(piece)).collect()
}

pub(super) fn exact_length(items: &impl Iterator) -> Option<usize> {
    let (least, most) = items.size_hint();
    most.filter(|most| *most == least)
}

impl<'a, T: Sync> Split for slice::Iter<'a, T> {
    type Piece = Self;

    #[inline]
    fn left(&self) -> Option<usize> {
        Some(self.len())
    }

    #[inline]
    fn cut(&mut self, count: usize) -> (Self, usize) {
        let (piece, rest) = self.as_slice().split_at(count.min(self.len()));
        *self = rest.iter();
        (piece.iter(), piece.len())
    }

    fn map_rest<U: Send>(&mut self, list: &mut Vec<U>, map: impl Fn(&'a T) -> U + Sync) {
        list.par_extend(mem::take(self).as_slice().par_iter().map(&map));
    }
}

impl<T> Split for slice::IterMut<'_, T> {
    type Piece = Self;

    #[inline]
    fn left(&self) -> Option<usize> {
        Some(self.len())
    }

    #[inline]
    fn cut(&mut self, count: usize) -> (Self, usize) {
        let count = count.min(self.len());
        let (piece, rest) = mem::take(self).into_slice().split_at_mut(count);
        *self = rest.iter_mut();
        (piece.iter_mut(), count)
    }
}

impl<T: Clone> Split for ops::Range<T>
where
    Self: Iterator,
{
    type Piece = Self;

    #[inline]
    fn left(&self) -> Option<usize> {
        exact_length(self)
    }

    #[inline]
    fn cut(&mut self, count: usize) -> (Self, usize) {
        let (start, count) = (self.start.clone(), skip(self, count));
        (start..self.start.clone(), count)
    }
}

impl<T: Clone> Split for ops::RangeInclusive<T>
where
    Self: Iterator,
{
    type Piece = iter::Take<Self>;

    #[inline]
    fn left(&self) -> Option<usize> {
        exact_length(self)
    }

    #[inline]
    fn cut(&mut self, count: usize) -> (Self::Piece, usize) {
        (self.clone().take(count), skip(self, count))
    }
}

/// Pieces stop short of the end of the type, where asking for one more would overflow.
impl<T: Integer> Split for ops::RangeFrom<T>
where
    Self: Iterator,
    ops::Range<T>: Iterator,
{
    type Piece = iter::Take<Self>;

    #[inline]
    fn left(&self) -> Option<usize> {
        Some((self.start..T::MAX).size_hint().0.max(1)).filter(|left| *left <= u32::MAX as usize / 4)
    }

    #[inline]
    fn cut(&mut self, count: usize) -> (Self::Piece, usize) {
        let count = count.min(self.left().unwrap_or(count));
        (self.clone().take(count), skip(self, count))
    }
}

/// Moves a range on by up to `count`, and says how far.
#[inline]
fn skip(range: &mut impl Iterator, count: usize) -> usize {
    let count = count.min(range.size_hint().0);
    if count > 0 {
        range.nth(count - 1);
    }
    count
}

/// A source of which later steps can reach only so many items.
pub struct AtMost<S> {
    limit: usize,
    pub(super) source: S,
}

#[inline]
pub fn at_most<S>(limit: usize, source: S) -> AtMost<S> {
    AtMost { limit, source }
}

impl<S: Split> Split for AtMost<S> {
    type Piece = S::Piece;
    const IS_FREE: bool = S::IS_FREE;
    const WAITS: Waits = S::WAITS;
    const HAS_BLOCKS: bool = S::HAS_BLOCKS;

    #[inline]
    fn left(&self) -> Option<usize> {
        self.source.left().map(|left| left.min(self.limit)).or((self.limit == 0).then_some(0))
    }

    #[inline]
    fn cut(&mut self, count: usize) -> (S::Piece, usize) {
        let (piece, size) = self.source.cut(count.min(self.limit));
        self.limit -= size;
        (piece, size)
    }
}

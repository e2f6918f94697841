//! Sources whose items are costly to make, such as a file's rows, which the pool should make even for cheap steps.
//!
//! The macro cannot see a source's type, so it writes each call here for any source. For others they change nothing.

use super::{
    job::Job,
    schedule::{LARGEST_WAVE, SinkTraits},
    split::{Split, Waits},
};
use crate::specialise::{Specialiser, cases};
use alloc::{sync::Arc, vec, vec::Vec};
use core::iter;
use rayon::prelude::*;

/// Such a source. Its pieces do the work, as their items are asked for.
pub trait Costly: Split {}

/// A costly source that can be cut as before, or read in order while the pool makes its items a wave at a time.
pub struct ReadAhead<S: Split> {
    source: S,
    ready: iter::Flatten<vec::IntoIter<Vec<<S::Piece as Iterator>::Item>>>,
    made: usize,
}

impl<S: Split<Piece: Send + Iterator<Item: Send>>> ReadAhead<S> {
    /// Makes as many items as have been made so far, up to a limit. False at the end.
    #[inline(never)]
    fn make_wave(&mut self) -> bool {
        let count = self.made.clamp(1, 4 * rayon::current_num_threads());
        let size = self.made.clamp(1, LARGEST_WAVE).div_ceil(count);
        let cuts = iter::repeat_with(|| self.source.cut(size)).take(count);
        let pieces: Vec<_> = cuts.map_while(|(piece, size)| (size > 0).then_some(piece)).collect();
        let lists: Vec<Vec<_>> = pieces.into_par_iter().with_max_len(1).map(Iterator::collect).collect();
        let count = lists.iter().map(Vec::len).sum();
        (self.made, self.ready) = (self.made.saturating_add(count), lists.into_iter().flatten());
        count > 0
    }
}

impl<S: Split<Piece: Send + Iterator<Item: Send>>> Iterator for ReadAhead<S> {
    type Item = <S::Piece as Iterator>::Item;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.ready.next().or_else(|| self.make_wave().then(|| self.ready.next())?)
    }
}

impl<S: Split> Split for ReadAhead<S> {
    type Piece = S::Piece;
    const IS_FREE: bool = S::IS_FREE;
    const WAITS: Waits = S::WAITS;
    const HAS_BLOCKS: bool = S::HAS_BLOCKS;

    fn left(&self) -> Option<usize> {
        self.source.left()
    }

    fn cut(&mut self, count: usize) -> (S::Piece, usize) {
        self.source.cut(count)
    }
}

cases! { read_ahead:
    0 [S: Costly<Piece: Send + Iterator<Item: Send>>] S => fn(source: S) -> ReadAhead<S> {
        ReadAhead { source, ready: Vec::new().into_iter().flatten(), made: 0 }
    }
    1 [S] S => fn(source: S) -> S { source }
}

/// A costly source, or a piece of one, with the cheap steps that follow it. A cut counts the items before those steps.
pub struct WithSteps<S, F> {
    source: S,
    steps: Arc<F>,
}

impl<I: Iterator, U, F: Fn(I::Item) -> Option<U>> Iterator for WithSteps<I, F> {
    type Item = U;

    #[inline]
    fn next(&mut self) -> Option<U> {
        self.source.find_map(&*self.steps)
    }
}

impl<S: Split, U, F: Fn(<S::Piece as Iterator>::Item) -> Option<U>> Split for WithSteps<ReadAhead<S>, F> {
    type Piece = WithSteps<S::Piece, F>;
    const IS_FREE: bool = S::IS_FREE;
    const WAITS: Waits = S::WAITS;
    const HAS_BLOCKS: bool = S::HAS_BLOCKS;

    fn left(&self) -> Option<usize> {
        self.source.left()
    }

    fn cut(&mut self, count: usize) -> (Self::Piece, usize) {
        let (source, count) = self.source.cut(count);
        (WithSteps { source, steps: self.steps.clone() }, count)
    }
}

impl<S: Split> Specialiser<ReadAhead<S>, 0> {
    #[doc(hidden)]
    pub fn with_steps<U, F>(&self, source: ReadAhead<S>, steps: F) -> WithSteps<ReadAhead<S>, F>
    where
        F: Fn(<S::Piece as Iterator>::Item) -> Option<U>,
    {
        WithSteps { source, steps: Arc::new(steps) }
    }
}

impl<I: Iterator> Specialiser<I, 1> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn with_steps<U, F: Fn(I::Item) -> Option<U>>(&self, source: I, steps: F) -> iter::FilterMap<I, F> {
        source.filter_map(steps)
    }
}

/// A source that is not worth the pool. Its loop runs as one piece, and nothing in it need be `Send`.
pub struct OnCaller<I>(pub(super) I);

cases! { splittable_if_costly:
    0 [S: Split, F] WithSteps<ReadAhead<S>, F> => fn(source: WithSteps<ReadAhead<S>, F>) -> WithSteps<ReadAhead<S>, F> { source }
    1 [I] I => fn(source: I) -> OnCaller<I> { OnCaller(source) }
}

impl<I: Iterator> Job<OnCaller<I>> {
    #[inline(always)]
    pub fn fold<R>(
        self,
        _: SinkTraits,
        start: impl Fn() -> R,
        feed: impl Fn(R, I) -> R,
        _merge: impl Fn(&mut R, R),
        _is_done: impl Fn(&R) -> bool,
    ) -> R {
        feed(start(), self.source.0)
    }
}

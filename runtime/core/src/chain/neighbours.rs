//! Steps that put several items together: as a `Vec`, in a buffer that is lent, or as a tuple.

use super::items::Duplicate;
use crate::{plain::with_integers, specialise::cases};
use alloc::vec::Vec;
use core::{array, mem, slice};

/// A size can be far above the number of items, so it is not trusted with memory.
const LARGEST_RESERVE: usize = 1024;

pub struct Chunks<T> {
    pub(super) size: usize,
    pub(super) chunk: Vec<T>,
}

impl<T> Chunks<T> {
    #[inline]
    pub fn push(&mut self, item: T) -> Option<Vec<T>> {
        if self.chunk.is_empty() {
            self.chunk = Vec::with_capacity(self.size.min(LARGEST_RESERVE));
        }
        self.chunk.push(item);
        (self.chunk.len() == self.size).then(|| mem::take(&mut self.chunk))
    }

    pub fn tail(&mut self) -> Option<Vec<T>> {
        Some(mem::take(&mut self.chunk)).filter(|chunk| !chunk.is_empty())
    }

    #[inline]
    pub fn lending<const AS_SLICE: bool>(self) -> LentChunks<T> {
        LentChunks { size: self.size, chunk: self.chunk, was_lent: false }
    }
}

pub struct LentChunks<T> {
    size: usize,
    chunk: Vec<T>,
    was_lent: bool,
}

impl<T> LentChunks<T> {
    #[inline(always)]
    pub fn push(&mut self, item: T) -> Option<&mut Vec<T>> {
        if self.was_lent {
            self.chunk.clear();
        }
        self.chunk.push(item);
        self.was_lent = self.chunk.len() == self.size;
        self.was_lent.then_some(&mut self.chunk)
    }

    #[inline]
    pub fn tail(&mut self) -> Option<&mut Vec<T>> {
        (!mem::replace(&mut self.was_lent, true) && !self.chunk.is_empty()).then_some(&mut self.chunk)
    }
}

/// The latest items. The window is the `size` of them before `end`.
pub struct Windows<T> {
    pub(super) size: usize,
    pub(super) items: Vec<T>,
    pub(super) end: usize,
}

impl<T> Windows<T> {
    /// Keeps up to `spare` older items, so that it need not move the others for each new one.
    #[inline(always)]
    fn slide(&mut self, item: T, spare: usize) -> Option<&[T]> {
        match self.items.get_mut(self.end) {
            Some(stale) => *stale = item,
            None => (self.items, self.end) = make_room(mem::take(&mut self.items), self.size, spare, item),
        }
        self.end += 1;
        self.items.get(self.end.checked_sub(self.size)?..self.end)
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Option<Vec<T>>
    where
        T: Duplicate,
    {
        self.slide(item, self.size).map(|window| window.iter().map(T::duplicate).collect())
    }

    #[inline]
    pub fn lending<const AS_SLICE: bool>(self) -> LentWindows<T, AS_SLICE> {
        LentWindows(self)
    }
}

/// Adds `item` to a list that has no stale place, and gives its index. By value, so that the list's address never
/// escapes and its fields stay in registers.
#[cold]
fn make_room<T>(mut items: Vec<T>, size: usize, spare: usize, item: T) -> (Vec<T>, usize) {
    if items.len() < size.saturating_add(spare) {
        items.push(item);
        let last = items.len() - 1;
        return (items, last);
    }
    items.rotate_right(size - 1);
    items[size - 1] = item;
    (items, size - 1)
}

pub struct LentWindows<T, const AS_SLICE: bool>(Windows<T>);

impl<T> LentWindows<T, true> {
    #[inline(always)]
    pub fn push(&mut self, item: T) -> Option<&[T]> {
        self.0.slide(item, self.0.size.max(if mem::needs_drop::<T>() { 0 } else { 64 }))
    }
}

/// For code that may need a `&Vec`, which must hold the window and nothing else.
impl<T> LentWindows<T, false> {
    #[inline(always)]
    pub fn push(&mut self, item: T) -> Option<&Vec<T>> {
        self.0.slide(item, 0)?;
        Some(&self.0.items)
    }
}

/// Stands in for [`LentWindows`] where the source gives windows already.
pub struct ReadyWindows;

impl ReadyWindows {
    #[inline(always)]
    pub fn push<'a, T>(&self, window: SliceWindow<'a, T>) -> Option<&'a [T]> {
        Some(window.0)
    }
}

pub struct SliceWindow<'a, T>(&'a [T]);

pub struct SliceWindows<'a, T>(slice::Windows<'a, T>);

impl<'a, T> Iterator for SliceWindows<'a, T> {
    type Item = SliceWindow<'a, T>;

    #[inline(always)]
    fn next(&mut self) -> Option<SliceWindow<'a, T>> {
        self.0.next().map(SliceWindow)
    }
}

// For a source that no step has touched. A slice of numbers needs no buffer.
cases! { windowed:
    0 ['a, T: Unreferenced] slice::Iter<'a, T> => fn(source: slice::Iter<'a, T>, windows: Windows<T>)
    -> (SliceWindows<'a, T>, ReadyWindows) {
        (SliceWindows(source.as_slice().windows(windows.size)), ReadyWindows)
    }
    1 [I] I => fn<T>(source: I, windows: Windows<T>) -> (I, LentWindows<T, true>) { (source, windows.lending()) }
}

/// Types of which a slice holds just what the items of a chain over it are.
pub trait Unreferenced {}

macro_rules! unreferenced {
    ($($type:ty)*) => { $(impl Unreferenced for $type {})* };
}
with_integers!(unreferenced);
unreferenced!(f32 f64 bool char);

/// A lent buffer, as the source of an `each`.
pub trait Lent<T> {
    fn items(self) -> impl Iterator<Item = T>;
}

impl<T> Lent<T> for &mut Vec<T> {
    #[inline(always)]
    fn items(self) -> impl Iterator<Item = T> {
        self.drain(..)
    }
}

impl<T: Duplicate> Lent<T> for &[T] {
    #[inline(always)]
    fn items(self) -> impl Iterator<Item = T> {
        self.iter().map(T::duplicate)
    }
}

impl<T: Duplicate> Lent<T> for &Vec<T> {
    #[inline(always)]
    fn items(self) -> impl Iterator<Item = T> {
        self.as_slice().items()
    }
}

/// The latest `N` items, newest last. They move through every place, which lets them stay in registers.
pub struct Shifter<T, const N: usize> {
    items: [Option<T>; N],
}

impl<T, const N: usize> Shifter<T, N> {
    #[inline(always)]
    pub(super) fn empty() -> Self {
        Shifter { items: [const { None }; N] }
    }

    /// Whether all `N` places are filled.
    #[inline(always)]
    fn shift_in(&mut self, item: T) -> bool {
        for at in 1..N {
            self.items[at - 1] = self.items[at].take();
        }
        self.items[N - 1] = Some(item);
        self.items[0].is_some()
    }
}

const FILLED: &str = "the first place is filled last";

pub struct Tuples<T, const N: usize>(pub(super) Shifter<T, N>);

impl<T, const N: usize> Tuples<T, N> {
    #[inline(always)]
    pub fn push(&mut self, item: T) -> Option<[T; N]> {
        self.0.shift_in(item).then(|| array::from_fn(|at| self.0.items[at].take().expect(FILLED)))
    }
}

pub struct TupleWindows<T, const N: usize>(pub(super) Shifter<T, N>);

impl<T, const N: usize> TupleWindows<T, N> {
    /// The oldest item is moved out, and the others are cloned.
    #[inline(always)]
    pub fn push(&mut self, item: T) -> Option<[T; N]>
    where
        T: Duplicate,
    {
        self.0.shift_in(item).then(|| {
            let items = &mut self.0.items;
            array::from_fn(|at| {
                if at == 0 { items[0].take() } else { items[at].as_ref().map(T::duplicate) }.expect(FILLED)
            })
        })
    }
}

/// Combinations in lexicographic order. Those that start with the first `N - 1` items go on as the items arrive, so an
/// endless source works.
pub struct Combinations<T, const N: usize> {
    pub(super) items: Vec<T>,
    /// The indices of the latest combination.
    pub(super) indices: [usize; N],
}

impl<T, const N: usize> Combinations<T, N> {
    #[inline]
    pub fn push(&mut self, item: T) -> Option<[T; N]>
    where
        T: Duplicate,
    {
        self.indices[N - 1] = self.items.len();
        self.items.push(item);
        (self.items.len() >= N).then(|| self.current())
    }

    #[inline(always)]
    pub fn tail(&mut self) -> Option<[T; N]>
    where
        T: Duplicate,
    {
        let count = self.items.len();
        if self.indices[N - 1] + 1 < count {
            self.indices[N - 1] += 1;
        } else {
            let moved = (0..N).rfind(|at| self.indices[*at] + N - at < count)?;
            let mut next = 0;
            for (at, index) in self.indices.iter_mut().enumerate() {
                *index = if at > moved { next } else { *index + usize::from(at == moved) };
                next = *index + 1;
            }
        }
        Some(self.current())
    }

    #[inline(always)]
    fn current(&self) -> [T; N]
    where
        T: Duplicate,
    {
        array::from_fn(|at| self.items[self.indices[at]].duplicate())
    }
}

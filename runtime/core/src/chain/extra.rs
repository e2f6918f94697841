//! A step's own items, for one end of the chain. Owned and borrowed text may be mixed.

use super::{
    reverse::{SilentMap, silent_map},
    strings::StdText,
};
use crate::specialise::{Needs, Specialiser, cases, specialise_for};
use alloc::string::String;
use core::{iter::Chain, marker::PhantomData};

/// Gives the items of `I` as `T`s.
pub struct Extra<I, T, const AT_HEAD: bool = false>(I, PhantomData<fn() -> T>);

impl<I: Iterator, T, const AT_HEAD: bool> Extra<I, T, AT_HEAD> {
    #[inline]
    pub(super) fn new(items: I) -> Self {
        Extra(items, PhantomData)
    }

    #[inline(always)]
    pub fn kind(&self) -> Kind<I::Item> {
        Kind(PhantomData)
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Option<T> {
        Some(item)
    }

    #[inline]
    pub fn head(&mut self) -> Option<T>
    where
        I::Item: Becomes<T>,
    {
        self.tail()
    }

    #[inline]
    pub fn tail(&mut self) -> Option<T>
    where
        I::Item: Becomes<T>,
    {
        self.0.next().map(Becomes::convert)
    }
}

impl<I: Iterator<Item: Becomes<T>>, T> Extra<I, T, false> {
    #[inline]
    pub fn over<S: Iterator<Item = T>>(self, source: S) -> Chain<S, SilentMap<I, impl FnMut(I::Item) -> T>> {
        source.chain(silent_map(self.0, Becomes::convert))
    }
}

impl<I: Iterator<Item: Becomes<T>>, T> Extra<I, T, true> {
    #[inline]
    pub fn over<S: Iterator<Item = T>>(self, source: S) -> Chain<SilentMap<I, impl FnMut(I::Item) -> T>, S> {
        silent_map(self.0, Becomes::convert).chain(source)
    }
}

/// The type of a step's own items.
pub struct Kind<B>(PhantomData<fn() -> B>);

impl<B> Kind<B> {
    #[inline(always)]
    pub fn specialise<A>(&self, _: impl core::ops::Deref<Target = A>) -> Specialiser<(A, B), 0> {
        specialise_for()
    }
}

// Specialised on the chain's item and the step's. Text is owned if either is.
cases! { like_the_others:
    0 [T] (T, T) => fn(item: T) -> T { item }
    1 ['b, B: StdText + ?Sized] (String, &'b B) => fn(item: String) -> String { item }
    2 ['a, A: StdText + ?Sized] (&'a A, String) => fn(item: &'a A) -> String { item.as_text().into() }
    3 ['a, 'b] (&'a str, &'b String) => fn(item: &'a str) -> &'a str { item }
}

impl<A, B> Needs<(A, B)> {
    /// The item may still coerce, as a `&Vec` does to a slice.
    #[inline(always)]
    pub fn like_the_others(&self, item: B) -> B {
        item
    }
}

/// What a step's own item becomes in the cases of `like_the_others`.
pub trait Becomes<T> {
    fn convert(self) -> T;
}

impl<T> Becomes<T> for T {
    #[inline(always)]
    fn convert(self) -> T {
        self
    }
}

impl<B: StdText + ?Sized> Becomes<String> for &B {
    fn convert(self) -> String {
        self.as_text().into()
    }
}

impl<'a> Becomes<&'a str> for &'a String {
    fn convert(self) -> &'a str {
        self
    }
}

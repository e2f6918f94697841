//! Checks that a value suits its step, so that a mistake gives exactly one error.
//!
//! `candidate(x).number().0` finds the method on [`Candidate`] if `x` is a number. If not, it finds the one on
//! [`Needs`], whose bound then fails with its trait's own message. The `.0` makes the compiler give up on the
//! result's type, which silences every later step. A specialised method ends at `Needs` too, if no case fits.

#[cfg(feature = "async")]
use super::asynchronous::{concurrent::Startable, poll::Streaming};
#[cfg(feature = "reactive")]
use super::live::Live;
use super::{
    items::Duplicate,
    keys::{join::JoinsWith, others::Comparable},
    numbers::{
        primitive::{Integer, Number},
        totals::{Multipliable, Summable},
    },
    order::orders::Ordered,
    parts::{Fallible, Optional, Outcome, Pair},
    strings::Text,
};
#[cfg(feature = "derive")]
use crate::{Errors, Validate};
use crate::{
    number::Round,
    specialise::{Needs, cases, type_error},
};
use alloc::string::String;
use core::{fmt::Display, marker::PhantomData, ops::Deref};

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a sequence, so a chain cannot start from it",
    label = "this has no items",
    note = "a source is any `IntoIterator`; to start from a single value, write `one(value)`"
)]
pub trait Source {}

#[diagnostic::on_unimplemented(
    message = "this step needs a sequence, but `{Self}` is not one",
    label = "this has no items",
    note = "a sequence is any `IntoIterator`, such as a `Vec`, a range, an `Option` or `text.chars()`"
)]
pub trait Sequence {}

#[diagnostic::on_unimplemented(
    message = "`set` changes the item, but this chain only borrows it: `{Self}`",
    label = "cannot assign through this reference",
    note = "put `cloned` before `set`, or start from the collection itself or from `&mut` of it"
)]
pub trait Changeable {}

#[diagnostic::on_unimplemented(
    message = "`pluck` copies this field, so the write in a later step would be lost",
    label = "gives a copy, not a `&mut`",
    note = "write through the item, as in `for_each(it.count += 1)`, or borrow the field with `map(&mut it.count)`"
)]
pub trait WrittenThrough {}

pub struct Candidate<T>(T);

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn candidate<T>(value: T) -> Candidate<T> {
    Candidate(value)
}

impl<T> Deref for Candidate<T> {
    type Target = Needs<T>;

    fn deref(&self) -> &Needs<T> {
        &Needs(PhantomData)
    }
}

macro_rules! type_checks {
    ($($method:ident: $bound:path,)*) => {$(
        impl<T: $bound> Candidate<T> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn $method(self) -> (T,) {
                (self.0,)
            }
        }
    )*};
}

type_checks! {
    number: Number,
    integer: Integer,
    roundable: Round,
    pair: Pair,
    option: Optional,
    result: Outcome,
    fallible: Fallible,
    changeable: Sized,
    written: Sized,
}

#[cfg(feature = "async")]
type_checks! {
    future: IntoFuture,
    stream: futures_util::Stream,
}

#[cfg(feature = "reactive")]
type_checks! {
    signal: Live,
}

impl<T: IntoIterator> Candidate<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn source(self) -> (T::IntoIter,) {
        self.items()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn items(self) -> (T::IntoIter,) {
        (self.0.into_iter(),)
    }
}

// The compiler quotes the method whose bound fails. So each is one plain line, and no macro writes it.
#[rustfmt::skip]
impl<T> Needs<T> {
    pub fn source<R>(&self) -> R where T: Source { type_error() }
    pub fn items<R>(&self) -> R where T: Sequence { type_error() }
    pub fn number<R>(&self) -> R where T: Number { type_error() }
    pub fn integer<R>(&self) -> R where T: Integer { type_error() }
    pub fn roundable<R>(&self) -> R where T: Round { type_error() }
    pub fn pair<R>(&self) -> R where T: Pair { type_error() }
    pub fn option<R>(&self) -> R where T: Optional { type_error() }
    pub fn result<R>(&self) -> R where T: Outcome { type_error() }
    pub fn fallible<R>(&self) -> R where T: Fallible { type_error() }
    pub fn changeable<R>(&self) -> R where T: Changeable { type_error() }
    pub fn written(&self) where T: WrittenThrough { type_error() }
    pub fn order<R>(&self) -> R where T: Ordered { type_error() }
    pub fn summer<R>(&self) -> R where T: Summable { type_error() }
    pub fn multiplier<R>(&self) -> R where T: Multipliable { type_error() }
    pub fn trimmed(&self, _: T) -> String where T: Text { type_error() }
    pub fn print(&self, _: &T, _: &mut String) where T: Display { type_error() }
    #[cfg(feature = "derive")]
    pub fn validated(&self, _: T) -> Result<T, Errors> where T: Validate { type_error() }
    #[cfg(feature = "async")]
    pub fn future<R>(&self) -> R where T: Startable { type_error() }
    #[cfg(feature = "async")]
    pub fn stream<R>(&self) -> R where T: Streaming { type_error() }
    #[cfg(feature = "reactive")]
    pub fn signal<R>(&self) -> R where T: Live { type_error() }
}

#[rustfmt::skip]
impl<T> Needs<&T> {
    pub fn cloned(&self, _: &T) -> T where T: Duplicate { type_error() }
}

#[rustfmt::skip]
impl<A, B> Needs<(A, B)> {
    pub fn same(&self, _: &A, _: &B) -> bool where A: PartialEq<B> { type_error() }
    pub fn matching<R>(&self) -> R where A: Comparable<B> { type_error() }
    pub fn meets(&self, _: &A, _: &B) -> bool where A: JoinsWith<B> { type_error() }
}

#[rustfmt::skip]
impl<I, F> Needs<(I, &F)> {
    pub fn field(&self, _: &F) -> F where F: Duplicate { type_error() }
}

cases! { check_set:
    0 ['a, T: ?Sized] &'a T => fn(_item: &'a T) -> Needs<&'a T> { type_error() }
    1 [T] T => fn(item: T) -> Candidate<T> { Candidate(item) }
}

// Specialised on the item and what was plucked from it, where a later step changes that and drops it.
cases! { check_write:
    0 ['a, I, F: ?Sized] (I, &'a F) => fn() -> Candidate<()> { Candidate(()) }
    1 ['a, I: ?Sized, F] (&'a mut I, F) => fn() -> Needs<F> { type_error() }
    2 ['a, A, I: ?Sized, F] ((A, &'a mut I), F) => fn() -> Needs<F> { type_error() }
    3 ['a, B, I: ?Sized, F] ((&'a mut I, B), F) => fn() -> Needs<F> { type_error() }
    4 [I, F] (I, F) => fn() -> Candidate<()> { Candidate(()) }
}

/// A method call needs its receiver's type, so an unknown type is reported here rather than at a later step.
pub trait Typed: Sized {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __pipewright_typed(self) -> Self {
        self
    }
}

impl<T> Typed for T {}

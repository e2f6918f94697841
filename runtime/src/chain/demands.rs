//! Checks that a value suits its step, so that a mistake gives exactly one error.
//!
//! `candidate(x).number().0` finds the method on [`Candidate`] if `x` is a number. If not, it finds the one on
//! [`Refused`], whose bound then fails with its trait's own message. The `.0` makes the compiler give up on the
//! result's type, which silences every later step.

use super::{
    numbers::{Integer, Number},
    parts::{Fallible, Optional, Outcome, Pair},
};
use crate::{number::Round, specialise::cases};
use core::{marker::PhantomData, ops::Deref};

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

pub struct Candidate<T>(T);

pub struct Refused<T>(PhantomData<fn() -> T>);

#[inline(always)]
pub fn candidate<T>(value: T) -> Candidate<T> {
    Candidate(value)
}

impl<T> Deref for Candidate<T> {
    type Target = Refused<T>;

    fn deref(&self) -> &Refused<T> {
        &Refused(PhantomData)
    }
}

/// The body of a method that is only ever chosen when its bound fails.
pub(super) fn refused() -> ! {
    unreachable!("a chain that calls this does not compile")
}

macro_rules! demands {
    ($($method:ident: $bound:path $(| $refusal:path)?,)*) => {$(
        impl<T: $bound> Candidate<T> {
            #[inline(always)]
            pub fn $method(self) -> (T,) {
                (self.0,)
            }
        }
        demands!(@refuse $method $($refusal,)? $bound,);
    )*};
    (@refuse $method:ident $bound:path, $($unused:path,)?) => {
        impl<T> Refused<T> {
            pub fn $method<Unknown>(&self) -> Unknown where T: $bound {
                refused()
            }
        }
    };
}

demands! {
    number: Number,
    integer: Integer,
    roundable: Round,
    pair: Pair,
    option: Optional,
    result: Outcome,
    fallible: Fallible,
}

#[cfg(feature = "async")]
demands! {
    future: IntoFuture | super::flow::Startable,
    stream: futures_util::Stream | super::flow::Streaming,
}

#[cfg(feature = "reactive")]
demands! {
    signal: super::live::Live,
}

impl<T: IntoIterator> Candidate<T> {
    #[inline(always)]
    pub fn source(self) -> (T::IntoIter,) {
        self.items()
    }

    #[inline(always)]
    pub fn items(self) -> (T::IntoIter,) {
        (self.0.into_iter(),)
    }
}
demands!(@refuse source Source,);
demands!(@refuse items Sequence,);

cases! { changeable:
    0 ['a, T: ?Sized] &'a T => fn<Unknown>(_item: &'a T) -> Unknown where [&'a T: Changeable] { refused() }
    1 [T] T => fn(item: T) -> (T,) { (item,) }
}

/// Calling this makes the compiler ask for an unknown type on the spot, or give up on it after an error, rather than
/// guess one and blame a later step.
pub trait Typed: Sized {
    #[inline(always)]
    fn __pipewright_typed(self) -> Self {
        self
    }
}

impl<T> Typed for T {}

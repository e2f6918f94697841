//! Checks that a value suits its step, so that a mistake gives exactly one error.
//!
//! `candidate(x).number().0` finds the method on [`Candidate`] if `x` is a number. If not, it finds the one on
//! [`Mismatch`], whose bound then fails with its trait's own message. The `.0` makes the compiler give up on the
//! result's type, which silences every later step.

#[cfg(feature = "async")]
use super::asynchronous::{concurrent::Startable, poll::Streaming};
#[cfg(feature = "reactive")]
use super::live::Live;
use super::{
    numbers::primitive::{Integer, Number},
    parts::{Fallible, Optional, Outcome, Pair},
};
use crate::{
    number::Round,
    specialise::{cases, type_error},
};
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

pub struct Mismatch<T>(PhantomData<fn() -> T>);

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn candidate<T>(value: T) -> Candidate<T> {
    Candidate(value)
}

impl<T> Deref for Candidate<T> {
    type Target = Mismatch<T>;

    fn deref(&self) -> &Mismatch<T> {
        &Mismatch(PhantomData)
    }
}

macro_rules! type_checks {
    ($($method:ident: $bound:path $(| $message:path)?,)*) => {$(
        impl<T: $bound> Candidate<T> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn $method(self) -> (T,) {
                (self.0,)
            }
        }
        type_checks!(@mismatch $method $($message,)? $bound,);
    )*};
    (@mismatch $method:ident $bound:path, $($unused:path,)?) => {
        impl<T> Mismatch<T> {
            pub fn $method<Unknown>(&self) -> Unknown where T: $bound {
                type_error()
            }
        }
    };
}

type_checks! {
    number: Number,
    integer: Integer,
    roundable: Round,
    pair: Pair,
    option: Optional,
    result: Outcome,
    fallible: Fallible,
}

#[cfg(feature = "async")]
type_checks! {
    future: IntoFuture | Startable,
    stream: futures_util::Stream | Streaming,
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
type_checks!(@mismatch source Source,);
type_checks!(@mismatch items Sequence,);

cases! { changeable:
    0 ['a, T: ?Sized] &'a T => fn<Unknown>(_item: &'a T) -> Unknown where [&'a T: Changeable] { type_error() }
    1 [T] T => fn(item: T) -> (T,) { (item,) }
}

/// A method call needs its receiver's type, so an unknown type is reported here rather than at a later step.
pub trait Typed: Sized {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __pipewright_typed(self) -> Self {
        self
    }
}

impl<T> Typed for T {}

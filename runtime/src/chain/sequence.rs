//! Opens sequences, and gives exactly one error for a value that is not one.
//!
//! `sequence(x).source().0` finds the method on [`Candidate`] if `x` is `IntoIterator`. If not, it finds the one on
//! [`Refused`], whose bound nothing meets. The `.0` then makes the compiler give up on the result's type, which
//! silences every later step.

use core::{marker::PhantomData, ops::Deref};

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a sequence, so a chain cannot start from it",
    label = "this has no items",
    note = "a source is any `IntoIterator`; to start from a single value, write `one(value)`"
)]
pub trait Source {
    fn never<Unknown>() -> Unknown;
}

#[diagnostic::on_unimplemented(
    message = "this step needs a sequence, but `{Self}` is not one",
    label = "this has no items",
    note = "a sequence is any `IntoIterator`, such as a `Vec`, a range, an `Option` or `text.chars()`"
)]
pub trait Sequence {
    fn never<Unknown>() -> Unknown;
}

pub struct Candidate<S>(S);

pub struct Refused<S>(PhantomData<fn() -> S>);

#[inline(always)]
pub fn sequence<S>(sequence: S) -> Candidate<S> {
    Candidate(sequence)
}

impl<S: IntoIterator> Candidate<S> {
    #[inline(always)]
    pub fn source(self) -> (S::IntoIter,) {
        self.items()
    }

    #[inline(always)]
    pub fn items(self) -> (S::IntoIter,) {
        (self.0.into_iter(),)
    }
}

impl<S> Deref for Candidate<S> {
    type Target = Refused<S>;

    fn deref(&self) -> &Refused<S> {
        &Refused(PhantomData)
    }
}

impl<S> Refused<S> {
    pub fn source<Unknown>(&self) -> Unknown
    where
        S: Source,
    {
        S::never()
    }

    pub fn items<Unknown>(&self) -> Unknown
    where
        S: Sequence,
    {
        S::never()
    }
}

//! Sums signed integers in pieces. One piece may overflow though the running total never does.

use crate::{
    chain::numbers::accumulator::{Accumulator, Mergeable},
    specialise::{Specialiser, cases},
};
use core::{marker::PhantomData, ops::Deref};

pub trait Signed: Copy + Default {
    /// The wrapped sum, and -1 or 1 if it wrapped downwards or upwards.
    fn carrying_plus(self, other: Self) -> (Self, i64);
}

macro_rules! signed {
    ($($type:ty)*) => {$(
        impl Signed for $type {
            #[inline(always)]
            fn carrying_plus(self, other: Self) -> (Self, i64) {
                let (sum, has_wrapped) = self.overflowing_add(other);
                (sum, if has_wrapped { other.signum() as i64 } else { 0 })
            }
        }
    )*};
}
signed!(i8 i16 i32 i64 i128 isize);

pub struct SignedSum<T> {
    wrapped: T,
    carries: i64,
}

impl<T: Signed> Accumulator for SignedSum<T> {
    type Item = T;
    type Output = T;

    #[inline(always)]
    fn start() -> Self {
        SignedSum { wrapped: T::default(), carries: 0 }
    }

    #[inline(always)]
    fn add(&mut self, item: T) {
        let (wrapped, carry) = self.wrapped.carrying_plus(item);
        self.wrapped = wrapped;
        if cfg!(debug_assertions) {
            self.carries += carry;
        }
    }

    #[inline(always)]
    fn finish(self) -> T {
        assert!(self.carries == 0, "attempt to add with overflow");
        self.wrapped
    }
}

impl<T: Signed> Mergeable for SignedSum<T> {
    #[inline]
    fn merge(&mut self, later: Self) {
        self.add(later.wrapped);
        self.carries += later.carries;
    }
}

/// Finds `summer` on itself first, and then on the `Specialiser`.
pub struct InPieces<T>(Specialiser<T, 0>);

impl<T: Signed> InPieces<T> {
    #[inline(always)]
    pub fn summer(&self) -> (PhantomData<SignedSum<T>>,) {
        (PhantomData,)
    }
}

impl<T> Deref for InPieces<T> {
    type Target = Specialiser<T, 0>;

    #[inline(always)]
    fn deref(&self) -> &Specialiser<T, 0> {
        &self.0
    }
}

cases! { in_pieces:
    0 [T] T => fn() -> InPieces<T> { InPieces(crate::specialise::specialise_for()) }
}

//! Picks code by type, which stable Rust's traits cannot do when the cases overlap.
//!
//! A `Probe<T, 0>` dereferences to `Probe<T, 1>`, and so on. Method lookup walks that ladder and stops at the first
//! rung whose `impl` fits `T`, so a lower rung wins. It happens in the expansion, where `T` is the user's own type.

use core::{marker::PhantomData, ops::Deref};

/// Stands for the type `T` in a method lookup.
pub struct Probe<T, const RUNG: u8>(PhantomData<fn() -> T>);

#[inline(always)]
pub(crate) fn probe_type<T>() -> Probe<T, 0> {
    Probe(PhantomData)
}

/// A probe for the type behind a reference. Unlike `&T`, this signature passes on a type that the compiler has given
/// up on, so that it does not guess one and report errors about its guess.
#[inline(always)]
pub fn probe<T>(_: impl Deref<Target = T>) -> Probe<T, 0> {
    Probe(PhantomData)
}

/// A probe for the types of two values.
#[inline(always)]
pub fn probe_both<A, B>(_: impl Deref<Target = A>, _: impl Deref<Target = B>) -> Probe<(A, B), 0> {
    Probe(PhantomData)
}

macro_rules! ladder {
    ($($rung:literal => $next:literal),*) => {$(
        impl<T> Deref for Probe<T, $rung> {
            type Target = Probe<T, $next>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Probe(PhantomData)
            }
        }
    )*};
}
ladder!(0 => 1, 1 => 2, 2 => 3, 3 => 4, 4 => 5);

/// Defines one probe method as a list of cases; the first case that fits the type is used.
///
/// Bounds in the brackets choose the case. Bounds after `where` are demanded once it is chosen.
macro_rules! cases {
    ($name:ident: $(
        $rung:literal [$($generics:tt)*] $probed:ty =>
            fn $(<$generic:tt>)? ($($argument:tt: $type:ty),*) $(-> $output:ty)? $(where [$($bounds:tt)*])? $body:block
    )*) => {$(
        impl<$($generics)*> $crate::probe::Probe<$probed, $rung> {
            #[inline(always)]
            #[doc(hidden)]
            pub fn $name $(<$generic>)? (&self, $($argument: $type),*) $(-> $output)? $(where $($bounds)*)? $body
        }
    )*};
}
pub(crate) use cases;

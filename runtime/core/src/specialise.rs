//! Autoderef specialisation: picks code by type, which stable Rust's traits cannot do when the cases overlap.
//!
//! A `Specialiser<T, 0>` dereferences to `Specialiser<T, 1>`, and so on. Method lookup follows those derefs and stops
//! at the first `impl` that fits `T`, so the lowest number wins. This works only where `T` is a concrete type, which is
//! why the calls stand in the macros' expansions.
//!
//! Inlining is forced only in optimised builds. In a debug build it would copy these bodies into the user's module, to be
//! compiled again after every edit there.

use core::{marker::PhantomData, ops::Deref};

/// Stands for the type `T` in a method lookup.
pub struct Specialiser<T, const PRIORITY: u8>(PhantomData<fn() -> T>);

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn specialise_for<T>() -> Specialiser<T, 0> {
    Specialiser(PhantomData)
}

/// A specialiser for the type behind a reference. After an earlier type error, `impl Deref` leaves `T` unknown, where
/// `&T` would make the compiler guess a type and report errors about its guess.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn specialise<T>(_: impl Deref<Target = T>) -> Specialiser<T, 0> {
    Specialiser(PhantomData)
}

/// A specialiser for the types of two values.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn specialise_pair<A, B>(_: impl Deref<Target = A>, _: impl Deref<Target = B>) -> Specialiser<(A, B), 0> {
    Specialiser(PhantomData)
}

macro_rules! deref_to_next {
    ($($priority:literal => $next:literal),*) => {$(
        impl<T> Deref for Specialiser<T, $priority> {
            type Target = Specialiser<T, $next>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn deref(&self) -> &Self::Target {
                &Specialiser(PhantomData)
            }
        }
    )*};
}
deref_to_next!(0 => 1, 1 => 2, 2 => 3, 3 => 4, 4 => 5, 5 => 6, 6 => 7, 7 => 8);
deref_to_next!(10 => 11, 11 => 12, 12 => 13, 13 => 14);

/// Stands between the cases 8 and 9. Its methods are chosen when no earlier case fits, and their signatures say
/// what the type needs.
pub struct Needs<T>(pub(crate) PhantomData<fn() -> T>);

impl<T> Deref for Specialiser<T, 8> {
    type Target = Needs<T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref(&self) -> &Needs<T> {
        &Needs(PhantomData)
    }
}

impl<T> Deref for Needs<T> {
    type Target = Specialiser<T, 9>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref(&self) -> &Self::Target {
        &Specialiser(PhantomData)
    }
}

/// As [`specialise`], for the cases from 10 on. If `T` is not known yet, the compiler asks the user for it, where it
/// would otherwise take it to be the type of the first case.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn known<T>(_: impl Deref<Target = T>) -> Specialiser<T, 10> {
    Specialiser(PhantomData)
}

/// No type has this, but one that is not known yet might.
pub trait Unknown {}

// A method lookup first follows every deref that might apply, and fails if it ends at a type that is not known.
impl<T: Unknown> Deref for Specialiser<T, 14> {
    type Target = T;

    fn deref(&self) -> &T {
        type_error()
    }
}

impl<T> Specialiser<T, 10> {
    /// The cases from 0 on, now that `T` is known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cases(&self) -> Specialiser<T, 0> {
        Specialiser(PhantomData)
    }
}

/// Defines one specialised method as a list of cases; the first case that fits the type is used.
///
/// Bounds in the brackets choose the case. Bounds after `where` are demanded once it is chosen.
macro_rules! cases {
    ($name:ident: $(
        $priority:literal [$($generics:tt)*] $subject:ty =>
            fn $(<$generic:tt>)? ($($argument:tt: $type:ty),*) $(-> $output:ty)? $(where [$($bounds:tt)*])? $body:block
    )*) => {$(
        impl<$($generics)*> $crate::specialise::Specialiser<$subject, $priority> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[doc(hidden)]
            pub fn $name $(<$generic>)? (&self, $($argument: $type),*) $(-> $output)? $(where $($bounds)*)? $body
        }
    )*};
}
pub(crate) use cases;

/// The body of a method that is only ever chosen when its bound fails.
pub(crate) fn type_error() -> ! {
    unreachable!("a chain that calls this does not compile")
}

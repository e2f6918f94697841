//! Lets a literal or a constant stand for a value of the field's type.

use alloc::{borrow::Cow, rc::Rc, sync::Arc};
use std::path::PathBuf;

/// `How` keeps overlapping impls apart; exactly one fits any given pair of types.
#[diagnostic::on_unimplemented(
    message = "`{V}` is not a value for a field of type `{Self}`",
    label = "expected `{Self}`",
    note = "this is the value itself; to use a function, call it, as in `default = function()`"
)]
pub trait Fit<V, How> {
    fn fit(value: V) -> Self;
}

/// Turns `"x"` into a `String`, `0` into a float, and any value into `Some` of it.
#[inline]
pub fn fit<T: Fit<V, How>, V, How>(value: V) -> T {
    T::fit(value)
}

#[diagnostic::do_not_recommend]
impl<T> Fit<T, ()> for T {
    #[inline]
    fn fit(value: T) -> T {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<T: Fit<V, How>, V, How> Fit<V, Option<How>> for Option<T> {
    #[inline]
    fn fit(value: V) -> Self {
        Some(T::fit(value))
    }
}

macro_rules! conversions {
    ($($from:ty => $($to:ty),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Fit<$from, $from> for $to {
            #[inline]
            fn fit(value: $from) -> Self {
                value.into()
            }
        }
    )*)*};
}
conversions! {
    &'static str => String, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>, PathBuf;
}

macro_rules! floats {
    ($($float:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Fit<i64, i64> for $float {
            #[inline]
            fn fit(value: i64) -> Self {
                value as Self
            }
        }
    )*};
}
floats!(f32 f64);

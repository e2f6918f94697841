//! Lets the rest of a chain give a type to the items of a step's own sequence, as in `concat(["a".into()])`.

use crate::{
    plain::{Plain, with_integers},
    specialise::cases,
};
use alloc::string::String;
use core::str::FromStr;

/// The compiler takes a type that it does not know yet to be that of the first case. This one is made as a `T` is, and
/// leaves `T` open.
pub struct Inferred<T>(T);

// The other cases are those of `settle`.
cases! { settle_inner:
    0 [T] Inferred<T> => fn(value: Inferred<T>) -> T { value.0 }
    1 ['a, 'b, T: Plain] &'a &'b T => fn(value: &'a &'b T) -> T { **value }
    2 ['a, T: Plain] &'a T => fn(value: &'a T) -> T { *value }
    3 [T] T => fn(value: T) -> T { value }
}

macro_rules! from {
    ($($type:ty)*) => {$(
        impl<T: From<$type>> From<$type> for Inferred<T> {
            fn from(value: $type) -> Self {
                Inferred(value.into())
            }
        }
    )*};
}
with_integers!(from);
from!(f32 f64 bool char String);

impl<'a, U: ?Sized, T: From<&'a U>> From<&'a U> for Inferred<T> {
    fn from(value: &'a U) -> Self {
        Inferred(value.into())
    }
}

impl<T: FromStr> FromStr for Inferred<T> {
    type Err = T::Err;

    fn from_str(text: &str) -> Result<Self, T::Err> {
        text.parse().map(Inferred)
    }
}

impl<U, T: FromIterator<U>> FromIterator<U> for Inferred<T> {
    fn from_iter<I: IntoIterator<Item = U>>(items: I) -> Self {
        Inferred(T::from_iter(items))
    }
}

impl<T: Default> Default for Inferred<T> {
    fn default() -> Self {
        Inferred(T::default())
    }
}

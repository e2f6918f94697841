//! The rule that references never pile up.
//!
//! `known(&x).look(&x)` is what `it` is in a step that only looks at `x`.

use crate::specialise::cases;

/// The values that are copied out of a reference. The set is closed, so deriving `Copy` never changes a chain's type.
pub trait Plain: Copy {}

/// Calls `$apply` with every primitive integer type.
macro_rules! with_integers {
    ($apply:ident) => {
        $apply!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    };
}
pub(crate) use with_integers;

/// Calls `$apply` once for each size of tuple, with a type name and an index for each member.
macro_rules! with_tuples {
    ($apply:ident) => {
        $crate::plain::with_tuples!($apply [] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
    };
    ($apply:ident [$($done:tt)*]) => {};
    ($apply:ident [$($done:tt)*] $name:ident $index:tt $($rest:tt)*) => {
        $apply!($($done)* $name $index);
        $crate::plain::with_tuples!($apply [$($done)* $name $index] $($rest)*);
    };
}
pub(crate) use with_tuples;

macro_rules! plain {
    ($($type:ty)*) => {$(impl Plain for $type {})*};
}
with_integers!(plain);
plain!(f32 f64 bool char);

macro_rules! plain_tuple {
    ($($name:ident $index:tt)*) => {
        impl<$($name: Plain),*> Plain for ($($name,)*) {}
    };
}
plain_tuple!();
with_tuples!(plain_tuple);

impl<T: ?Sized> Plain for &T {}
impl<T: Plain> Plain for Option<T> {}

cases! { settle:
    10 ['a, 'b, T: Plain] &'a &'b T => fn(value: &'a &'b T) -> T { **value }
    11 ['a, T: Plain] &'a T => fn(value: &'a T) -> T { *value }
    12 [T] T => fn(value: T) -> T { value }
}

cases! { look:
    10 ['a, T: Plain] &'a T => fn(item: &&'a T) -> T { **item }
    11 [T: Plain] T => fn(item: &T) -> T { *item }
    12 ['a, T: Plain] &'a mut T => fn(item: &&'a mut T) -> T { **item }
    13 ['a, T: ?Sized] &'a mut T => fn<'b>(item: &'b &'a mut T) -> &'b T { item }
    14 [T] T => fn<'b>(item: &'b T) -> &'b T { item }
}

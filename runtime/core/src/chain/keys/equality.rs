//! When two keys are the same key.

use crate::{
    chain::order::orders::ordered_bits,
    plain::{Plain, with_integers, with_tuples},
};
use alloc::borrow::ToOwned;
use core::{
    borrow::Borrow,
    hash::{Hash, Hasher},
    marker::PhantomData,
};

/// One way to compare keys of type `K`.
pub trait Equality<K: ?Sized> {
    /// Whether the keys are plain values, whose `Hash` writes all that there is to them.
    const IS_PLAIN: bool = false;

    fn same(a: &K, b: &K) -> bool;
}

/// The same, with a hash that agrees with it.
pub trait Hashing<K: ?Sized>: Equality<K> {
    fn hash(key: &K, hasher: &mut impl Hasher);
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a key here",
    label = "needs `Hash` and `Eq`",
    note = "derive `Hash`, `PartialEq` and `Eq`, or use a field as the key, as in `unique_by(it.id)`"
)]
pub trait Hashed {
    fn feed(&self, hasher: &mut impl Hasher);
    fn is(&self, other: &Self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<K: Hash + Eq + ?Sized> Hashed for K {
    #[inline(always)]
    fn feed(&self, hasher: &mut impl Hasher) {
        self.hash(hasher);
    }

    #[inline(always)]
    fn is(&self, other: &K) -> bool {
        self == other
    }
}

pub struct ByEq;

impl<K: Hashed + ?Sized> Hashing<K> for ByEq {
    #[inline(always)]
    fn hash(key: &K, hasher: &mut impl Hasher) {
        key.feed(hasher);
    }
}

impl<K: Hashed + ?Sized> Equality<K> for ByEq {
    #[inline(always)]
    fn same(a: &K, b: &K) -> bool {
        a.is(b)
    }
}

/// A plain value that can be a key even with floats in it: both zeros are one key, and so is every NaN.
pub trait PlainKey: Plain {
    fn canonical(self) -> impl Hash + Eq;
}

macro_rules! plain_key {
    ($($type:ident)*) => { $(plain_key!([] $type, |key| key);)* };
    ([$($generics:tt)*] $type:ty, |$key:ident| $canonical:expr) => {
        impl<$($generics)*> PlainKey for $type {
            #[inline(always)]
            fn canonical(self) -> impl Hash + Eq {
                let $key = self;
                $canonical
            }
        }
    };
}
with_integers!(plain_key);
plain_key!(bool char);
plain_key!([] f32, |key| ordered_bits(key.into()));
plain_key!([] f64, |key| ordered_bits(key));
plain_key!([T: Hash + Eq + ?Sized] &T, |key| key);
plain_key!([T: PlainKey] Option<T>, |key| key.map(T::canonical));

macro_rules! tuple_key {
    ($($name:ident $index:tt)*) => { plain_key!([$($name: PlainKey),*] ($($name,)*), |key| ($(key.$index.canonical(),)*)); };
}
with_tuples!(tuple_key);

pub struct Canonically;

impl<K: PlainKey> Hashing<K> for Canonically {
    #[inline(always)]
    fn hash(key: &K, hasher: &mut impl Hasher) {
        key.canonical().hash(hasher);
    }
}

impl<K: PlainKey> Equality<K> for Canonically {
    const IS_PLAIN: bool = true;

    #[inline(always)]
    fn same(a: &K, b: &K) -> bool {
        a.canonical() == b.canonical()
    }
}

/// Compares owned keys as the `K`s that they were cloned from.
pub struct AsBorrowed<K: ?Sized>(PhantomData<K>);

impl<K: ToOwned + Hashed + ?Sized> Equality<K::Owned> for AsBorrowed<K> {
    #[inline(always)]
    fn same(a: &K::Owned, b: &K::Owned) -> bool {
        K::is(a.borrow(), b.borrow())
    }
}

impl<K, E: Equality<K>> Equality<Option<K>> for Option<E> {
    #[inline(always)]
    fn same(a: &Option<K>, b: &Option<K>) -> bool {
        a.as_ref().zip(b.as_ref()).map_or(a.is_none() && b.is_none(), |(a, b)| E::same(a, b))
    }
}

macro_rules! tuple_equality {
    ([$($key:ident $equality:ident $index:tt)*] $($next:ident $its:ident $at:tt $($rest:tt)*)?) => {
        impl<$($key, $equality: Equality<$key>),*> Equality<($($key,)*)> for ($($equality,)*) {
            #[inline(always)]
            fn same(a: &($($key,)*), b: &($($key,)*)) -> bool {
                $($equality::same(&a.$index, &b.$index))&&*
            }
        }
        tuple_equality!(@next [$($key $equality $index)*] $($next $its $at $($rest)*)?);
    };
    (@next $done:tt) => {};
    (@next [$($done:tt)*] $next:ident $its:ident $at:tt $($rest:tt)*) => { tuple_equality!([$($done)* $next $its $at] $($rest)*); };
}
tuple_equality!([A M 0] B N 1 C O 2 D P 3 E Q 4 F R 5 G S 6 H T 7 I U 8 J V 9 K W 10 L X 11);

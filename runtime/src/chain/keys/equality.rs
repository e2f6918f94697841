//! When two keys are the same key.

use crate::{
    chain::order::orders::ordered_bits,
    plain::{Plain, with_integers, with_tuples},
};
use core::hash::{Hash, Hasher};

/// One way to hash and compare keys of type `K`.
pub trait Equality<K: ?Sized> {
    fn hash(key: &K, hasher: &mut impl Hasher);
    fn same(a: &K, b: &K) -> bool;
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

impl<K: Hashed + ?Sized> Equality<K> for ByEq {
    #[inline(always)]
    fn hash(key: &K, hasher: &mut impl Hasher) {
        key.feed(hasher);
    }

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

impl<K: PlainKey> Equality<K> for Canonically {
    #[inline(always)]
    fn hash(key: &K, hasher: &mut impl Hasher) {
        key.canonical().hash(hasher);
    }

    #[inline(always)]
    fn same(a: &K, b: &K) -> bool {
        a.canonical() == b.canonical()
    }
}

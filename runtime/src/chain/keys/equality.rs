//! When two keys are the same key.

use crate::{
    chain::order::float_word,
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

macro_rules! already_canonical {
    ($($type:ty)*) => {$(
        impl PlainKey for $type {
            #[inline(always)]
            fn canonical(self) -> impl Hash + Eq {
                self
            }
        }
    )*};
}
with_integers!(already_canonical);
already_canonical!(bool char);

macro_rules! canonical_float {
    ($($type:ty)*) => {$(
        impl PlainKey for $type {
            #[inline(always)]
            fn canonical(self) -> impl Hash + Eq {
                float_word(f64::from(self))
            }
        }
    )*};
}
canonical_float!(f32 f64);

macro_rules! canonical_tuple {
    ($($name:ident $index:tt)*) => {
        impl<$($name: PlainKey),*> PlainKey for ($($name,)*) {
            #[inline(always)]
            fn canonical(self) -> impl Hash + Eq {
                ($(self.$index.canonical(),)*)
            }
        }
    };
}
with_tuples!(canonical_tuple);

impl<T: Hash + Eq + ?Sized> PlainKey for &T {
    #[inline(always)]
    fn canonical(self) -> impl Hash + Eq {
        self
    }
}

impl<T: PlainKey> PlainKey for Option<T> {
    #[inline(always)]
    fn canonical(self) -> impl Hash + Eq {
        self.map(T::canonical)
    }
}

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

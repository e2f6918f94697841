//! How a key outlives its item: as it is, or as a clone that is made only when the key is new.

use super::equality::{ByEq, Canonically, Equality, Hashed, PlainKey};
use crate::{
    plain::{Plain, with_tuples},
    specialise::cases,
};
use alloc::borrow::ToOwned;
use core::{borrow::Borrow, hash::Hasher, marker::PhantomData};

/// A key on its way to being stored.
pub trait Hold {
    type Stored;
    fn store(self) -> Self::Stored;
}

/// A key that can be looked up before it is stored.
pub trait GroupKey: Hold {
    fn hash(&self, hasher: &mut impl Hasher);
    fn hash_stored(stored: &Self::Stored, hasher: &mut impl Hasher);
    fn matches(&self, stored: &Self::Stored) -> bool;
    fn are_same(a: &Self::Stored, b: &Self::Stored) -> bool;
}

/// A key that does not depend on its item staying alive.
pub struct Detached<K, E>(K, PhantomData<E>);

#[inline(always)]
pub(super) fn detached<K, E>(key: K) -> Detached<K, E> {
    Detached(key, PhantomData)
}

impl<K, E> Hold for Detached<K, E> {
    type Stored = K;

    #[inline(always)]
    fn store(self) -> K {
        self.0
    }
}

impl<K, E: Equality<K>> GroupKey for Detached<K, E> {
    #[inline(always)]
    fn hash(&self, hasher: &mut impl Hasher) {
        E::hash(&self.0, hasher);
    }

    #[inline(always)]
    fn hash_stored(stored: &K, hasher: &mut impl Hasher) {
        E::hash(stored, hasher);
    }

    #[inline(always)]
    fn matches(&self, stored: &K) -> bool {
        E::same(&self.0, stored)
    }

    fn are_same(a: &K, b: &K) -> bool {
        E::same(a, b)
    }
}

/// A key borrowed from an owned item.
pub struct Borrowed<'a, K: ?Sized>(&'a K);

impl<K: ToOwned + ?Sized> Hold for Borrowed<'_, K> {
    type Stored = K::Owned;

    #[inline(always)]
    fn store(self) -> K::Owned {
        self.0.to_owned()
    }
}

impl<K: ToOwned + Hashed + ?Sized> GroupKey for Borrowed<'_, K> {
    #[inline(always)]
    fn hash(&self, hasher: &mut impl Hasher) {
        self.0.feed(hasher);
    }

    #[inline(always)]
    fn hash_stored(stored: &K::Owned, hasher: &mut impl Hasher) {
        K::feed(stored.borrow(), hasher);
    }

    #[inline(always)]
    fn matches(&self, stored: &K::Owned) -> bool {
        self.0.is(stored.borrow())
    }

    fn are_same(a: &K::Owned, b: &K::Owned) -> bool {
        K::is(a.borrow(), b.borrow())
    }
}

impl<K: Hold> Hold for Option<K> {
    type Stored = Option<K::Stored>;

    #[inline(always)]
    fn store(self) -> Self::Stored {
        self.map(K::store)
    }
}

impl<K: GroupKey> GroupKey for Option<K> {
    fn hash(&self, hasher: &mut impl Hasher) {
        self.iter().for_each(|key| key.hash(hasher));
    }

    fn hash_stored(stored: &Self::Stored, hasher: &mut impl Hasher) {
        stored.iter().for_each(|stored| K::hash_stored(stored, hasher));
    }

    fn matches(&self, stored: &Self::Stored) -> bool {
        match (self, stored) {
            (Some(key), Some(stored)) => key.matches(stored),
            _ => self.is_none() && stored.is_none(),
        }
    }

    fn are_same(a: &Self::Stored, b: &Self::Stored) -> bool {
        a.as_ref().zip(b.as_ref()).map_or(a.is_none() && b.is_none(), |(a, b)| K::are_same(a, b))
    }
}

macro_rules! tuple_key {
    ($($name:ident $index:tt)*) => {
        impl<$($name: Hold),*> Hold for ($($name,)*) {
            type Stored = ($($name::Stored,)*);

            #[inline(always)]
            fn store(self) -> Self::Stored {
                ($(self.$index.store(),)*)
            }
        }

        impl<$($name: GroupKey),*> GroupKey for ($($name,)*) {
            #[inline(always)]
            fn hash(&self, hasher: &mut impl Hasher) {
                $(self.$index.hash(hasher);)*
            }

            #[inline(always)]
            fn hash_stored(stored: &Self::Stored, hasher: &mut impl Hasher) {
                $($name::hash_stored(&stored.$index, hasher);)*
            }

            #[inline(always)]
            fn matches(&self, stored: &Self::Stored) -> bool {
                $(self.$index.matches(&stored.$index))&&*
            }

            fn are_same(a: &Self::Stored, b: &Self::Stored) -> bool {
                $($name::are_same(&a.$index, &b.$index))&&*
            }
        }
    };
}
with_tuples!(tuple_key);

// Specialised on the item and a reference to the field that is the key.
cases! { field_key:
    0 ['a, I, K: PlainKey] (I, &'a K) => fn(key: &'a K) -> Detached<K, Canonically> { detached(*key) }
    1 ['a, I, K: Plain] (I, &'a K) => fn(key: &'a K) -> Detached<K, ByEq> { detached(*key) }
    2 ['a, I: Plain, K: ?Sized] (I, &'a K) => fn(key: &'a K) -> Detached<&'a K, ByEq> { detached(key) }
    3 ['a, I, K: ?Sized] (I, &'a K) => fn(key: &'a K) -> Borrowed<'a, K> { Borrowed(key) }
}

// Specialised on the item and a computed key. A reference that came from an owned item may point into it.
cases! { value_key:
    0 [I: Plain, K: PlainKey] (I, K) => fn(key: K) -> Detached<K, Canonically> { detached(key) }
    1 [I: Plain, K] (I, K) => fn(key: K) -> Detached<K, ByEq> { detached(key) }
    2 ['a, I, K: ?Sized] (I, &'a K) => fn(key: &'a K) -> Borrowed<'a, K> { Borrowed(key) }
    3 ['a, I, K: ?Sized] (I, Option<&'a K>) => fn(key: Option<&'a K>) -> Option<Borrowed<'a, K>> { key.map(Borrowed) }
    4 [I, K: PlainKey] (I, K) => fn(key: K) -> Detached<K, Canonically> { detached(key) }
    5 [I, K] (I, K) => fn(key: K) -> Detached<K, ByEq> { detached(key) }
}

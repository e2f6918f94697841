//! How a key outlives its item: as it is, or as a clone that is made only when the key is new.

use super::equality::{AsBorrowed, ByEq, Canonically, Hashed, Hashing, PlainKey};
use crate::{
    chain::numbers::accumulator::Float,
    plain::{Plain, with_tuples},
    specialise::cases,
};
use alloc::borrow::ToOwned;
use core::{
    borrow::Borrow,
    hash::{Hash, Hasher},
    marker::PhantomData,
    mem,
};

/// A key on its way to being stored.
pub trait Hold: Sized {
    type Stored;
    fn store(self) -> Self::Stored;

    /// Replaces a stored key, and may reuse its memory.
    #[inline(always)]
    fn store_in(self, stored: &mut Self::Stored) {
        *stored = self.store();
    }
}

/// A key that can be looked up before it is stored.
pub trait GroupKey: Hold {
    /// How two stored keys compare. Unlike `Self`, it does not borrow from an item.
    type Equality;
    const IS_PLAIN: bool = false;
    fn hash(&self, hasher: &mut impl Hasher);
    fn hash_stored(stored: &Self::Stored, hasher: &mut impl Hasher);
    fn matches(&self, stored: &Self::Stored) -> bool;
}

/// A key that does not depend on its item staying alive.
pub struct Detached<K, E>(pub K, PhantomData<E>);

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

impl<K, E: Hashing<K>> GroupKey for Detached<K, E> {
    type Equality = E;
    const IS_PLAIN: bool = E::IS_PLAIN;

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
}

/// A key borrowed from an owned item.
pub struct Borrowed<'a, K: ?Sized>(pub(super) &'a K);

impl<K: ToOwned + ?Sized> Hold for Borrowed<'_, K> {
    type Stored = K::Owned;

    #[inline(always)]
    fn store(self) -> K::Owned {
        self.0.to_owned()
    }

    #[inline(always)]
    fn store_in(self, stored: &mut K::Owned) {
        self.0.clone_into(stored);
    }
}

impl<K: ToOwned + Hashed + ?Sized> GroupKey for Borrowed<'_, K> {
    type Equality = AsBorrowed<K>;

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
}

impl<K: Hold> Hold for Option<K> {
    type Stored = Option<K::Stored>;

    #[inline(always)]
    fn store(self) -> Self::Stored {
        self.map(K::store)
    }
}

impl<K: GroupKey> GroupKey for Option<K> {
    type Equality = Option<K::Equality>;

    /// As `Option`'s own `Hash`, so that a join finds an `Option<String>` with an `Option<&str>`.
    fn hash(&self, hasher: &mut impl Hasher) {
        mem::discriminant(self).hash(hasher);
        self.iter().for_each(|key| key.hash(hasher));
    }

    fn hash_stored(stored: &Self::Stored, hasher: &mut impl Hasher) {
        mem::discriminant(stored).hash(hasher);
        stored.iter().for_each(|stored| K::hash_stored(stored, hasher));
    }

    fn matches(&self, stored: &Self::Stored) -> bool {
        match (self, stored) {
            (Some(key), Some(stored)) => key.matches(stored),
            _ => self.is_none() && stored.is_none(),
        }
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
            type Equality = ($($name::Equality,)*);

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
        }
    };
}
with_tuples!(tuple_key);

/// A reference to a float, which is no key by itself, as floats have no `Hash`.
pub trait FloatReference: Copy {
    type Value: PlainKey;
    fn value(self) -> Self::Value;
}

impl<F: Float + PlainKey> FloatReference for &F {
    type Value = F;

    #[inline(always)]
    fn value(self) -> F {
        *self
    }
}

impl<F: Float + PlainKey> FloatReference for Option<&F> {
    type Value = Option<F>;

    #[inline(always)]
    fn value(self) -> Option<F> {
        self.copied()
    }
}

// Specialised on the item and a reference to the field that is the key.
cases! { field_key:
    0 ['a, I, K: PlainKey] (I, &'a K) => fn(key: &'a K) -> Detached<K, Canonically> { detached(*key) }
    1 ['a, I, K: FloatReference] (I, &'a K) => fn(key: &'a K) -> Detached<K::Value, Canonically> { detached(key.value()) }
    2 ['a, I, K: Plain] (I, &'a K) => fn(key: &'a K) -> Detached<K, ByEq> { detached(*key) }
    3 ['a, I: Plain, K: ?Sized] (I, &'a K) => fn(key: &'a K) -> Detached<&'a K, ByEq> { detached(key) }
    4 ['a, I, K: ?Sized] (I, &'a K) => fn(key: &'a K) -> Borrowed<'a, K> { Borrowed(key) }
}

// Specialised on the item and a computed key. A reference that came from an owned item may point into it.
cases! { value_key:
    0 [I: Plain, K: PlainKey] (I, K) => fn(key: K) -> Detached<K, Canonically> { detached(key) }
    1 [I, K: FloatReference] (I, K) => fn(key: K) -> Detached<K::Value, Canonically> { detached(key.value()) }
    2 [I: Plain, K] (I, K) => fn(key: K) -> Detached<K, ByEq> { detached(key) }
    3 ['a, I, K: ?Sized] (I, &'a K) => fn(key: &'a K) -> Borrowed<'a, K> { Borrowed(key) }
    4 ['a, I, K: ?Sized] (I, Option<&'a K>) => fn(key: Option<&'a K>) -> Option<Borrowed<'a, K>> { key.map(Borrowed) }
    5 [I, K: PlainKey] (I, K) => fn(key: K) -> Detached<K, Canonically> { detached(key) }
    6 [I, K] (I, K) => fn(key: K) -> Detached<K, ByEq> { detached(key) }
}

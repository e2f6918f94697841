//! Keeps short text beside its key in a table of groups, so that a lookup need not follow the stored key's pointers.

use super::{
    code::hasher,
    equality::Equality,
    hold::{Borrowed, Detached, GroupKey, Hold},
};
use crate::{chain::strings::StdText, specialise::cases};
use alloc::borrow::ToOwned;
use core::{hash::Hasher, marker::PhantomData};
use foldhash::SharedSeed;

/// Text of up to 15 bytes, with its length in the top byte. For longer text, it holds a hash instead.
#[derive(Clone, Copy, PartialEq)]
pub struct Inline(u64, u64);

impl Inline {
    const LONG: u64 = u64::MAX;

    #[inline(always)]
    fn feed(self, hasher: &mut impl Hasher) {
        match self {
            // It is a code already.
            Inline(hash, Self::LONG) => hasher.write_u64(hash),
            Inline(low, high) => hasher.write_u128(u128::from(high) << 64 | u128::from(low)),
        }
    }

    /// Reads from both ends, which may overlap, as that needs no loop.
    #[inline(always)]
    fn of(text: &str) -> Inline {
        let (bytes, length) = (text.as_bytes(), (text.len() as u64) << 56);
        match (bytes.first_chunk().zip(bytes.last_chunk()), bytes.first_chunk().zip(bytes.last_chunk()), bytes) {
            _ if bytes.len() > 15 => {
                let mut hasher = hasher(SharedSeed::global_random());
                hasher.write(bytes);
                Inline(hasher.finish(), Self::LONG)
            }
            (Some((first, last)), ..) => {
                let rest = u64::from_le_bytes(*last).unbounded_shr(8 * (16 - bytes.len() as u32));
                Inline(u64::from_le_bytes(*first), length | rest)
            }
            (_, Some((first, last)), _) => {
                Inline(u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last)), length)
            }
            (.., [first, .., last]) => Inline(u32::from_le_bytes([*first, bytes[1], *last, 0]).into(), length),
            (.., short) => Inline(short.first().map_or(0, |byte| u64::from(*byte)), length),
        }
    }
}

/// A text key, or the stored form of one, with its [`Inline`] copy.
pub struct WithInline<K>(Inline, K);

impl<K: Hold> Hold for WithInline<K> {
    type Stored = WithInline<K::Stored>;

    #[inline(always)]
    fn store(self) -> Self::Stored {
        WithInline(self.0, self.1.store())
    }
}

impl<K: GroupKey> GroupKey for WithInline<K> {
    type Equality = InlineFirst<K::Equality>;

    #[inline(always)]
    fn hash(&self, hasher: &mut impl Hasher) {
        self.0.feed(hasher);
    }

    #[inline(always)]
    fn hash_stored(stored: &Self::Stored, hasher: &mut impl Hasher) {
        stored.0.feed(hasher);
    }

    #[inline(always)]
    fn matches(&self, stored: &Self::Stored) -> bool {
        self.0 == stored.0 && (self.0.1 != Inline::LONG || self.1.matches(&stored.1))
    }
}

pub struct InlineFirst<E>(PhantomData<E>);

impl<S, E: Equality<S>> Equality<WithInline<S>> for InlineFirst<E> {
    #[inline(always)]
    fn same(a: &WithInline<S>, b: &WithInline<S>) -> bool {
        a.0 == b.0 && (a.0.1 != Inline::LONG || E::same(&a.1, &b.1))
    }
}

cases! { with_inline:
    0 [K: StdText, E] Detached<K, E> => fn(key: Detached<K, E>) -> WithInline<Detached<K, E>> {
        WithInline(Inline::of(key.0.as_text()), key)
    }
    1 ['a, K: StdText + ToOwned + ?Sized] Borrowed<'a, K> => fn(key: Borrowed<'a, K>) -> WithInline<Borrowed<'a, K>> {
        WithInline(Inline::of(key.0.as_text()), key)
    }
    2 [K] K => fn(key: K) -> K { key }
}

cases! { without_inline:
    0 [S] WithInline<S> => fn(key: WithInline<S>) -> S { key.1 }
    1 [S] S => fn(key: S) -> S { key }
}

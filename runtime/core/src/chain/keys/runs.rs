//! Steps that compare each key with the one before it, which needs no hash.

use super::{
    equality::{ByEq, Canonically, Equality, PlainKey},
    hold::{Borrowed, Detached, Hold},
};
use crate::plain::with_tuples;
use alloc::borrow::ToOwned;
use core::borrow::Borrow;

/// A key that can be compared with a stored one.
pub trait RunKey: Hold {
    fn continues(&self, run: &Self::Stored) -> bool;
}

macro_rules! run_key {
    ([$($generics:tt)*] $type:ty, |$key:ident, $run:ident| $continues:expr) => {
        impl<$($generics)*> RunKey for $type {
            #[inline(always)]
            fn continues(&self, $run: &Self::Stored) -> bool {
                let $key = self;
                $continues
            }
        }
    };
}
run_key!([K: PlainKey] Detached<K, Canonically>, |key, run| Canonically::same(&key.0, run));
run_key!([K: PartialEq] Detached<K, ByEq>, |key, run| key.0 == *run);
run_key!([K: ToOwned + PartialEq + ?Sized] Borrowed<'_, K>, |key, run| *key.0 == *run.borrow());
run_key!([K: RunKey] Option<K>, |key, run| match (key, run) {
    (Some(key), Some(run)) => key.continues(run),
    _ => key.is_none() && run.is_none(),
});

macro_rules! tuple_key {
    ($($name:ident $index:tt)*) => {
        run_key!([$($name: RunKey),*] ($($name,)*), |key, run| $(key.$index.continues(&run.$index))&&*);
    };
}
with_tuples!(tuple_key);

/// The key of the current run.
pub struct Dedup<S>(pub(in crate::chain) Option<S>);

impl<S> Dedup<S> {
    #[inline(always)]
    pub fn admits<K: RunKey<Stored = S>>(&mut self, key: K) -> bool {
        match &mut self.0 {
            Some(run) if key.continues(run) => return false,
            Some(run) => key.store_in(run),
            None => self.0 = Some(key.store()),
        }
        true
    }
}

/// One value for each run of equal keys.
pub struct Runs<S, V> {
    pub(in crate::chain) current: Option<(S, V)>,
    pub(in crate::chain) ended: Option<(S, V)>,
}

impl<S, V> Runs<S, V> {
    /// The value of the run that `key` continues, or else starts.
    #[inline(always)]
    pub fn entry<K: RunKey<Stored = S>>(&mut self, key: K, start: impl FnOnce() -> V) -> &mut V {
        self.ended = self.current.take_if(|(run, _)| !key.continues(run));
        &mut self.current.get_or_insert_with(|| (key.store(), start())).1
    }

    /// The run that the latest key ended.
    #[inline(always)]
    pub fn ended(&mut self) -> Option<(S, V)> {
        self.ended.take()
    }

    #[inline]
    pub fn tail(&mut self) -> Option<(S, V)> {
        self.current.take()
    }
}

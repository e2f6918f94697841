//! Values that are derived from others.

use super::{
    graph::handles,
    source::{Slot, Source},
    watcher::Watcher,
};
use alloc::{boxed::Box, rc::Rc};
use core::fmt;

/// The cached result of a function of signals and other computed values. Clones are handles to the same value.
///
/// Reading one that depends on itself is a panic that names the cycle. `Debug` shows the cached value, if there is one,
/// and computes nothing.
pub struct Computed<T>(Source<T>);

/// Makes a [`Computed`]. `f` runs at the first read, and again only when the value is needed and something that its
/// last run read has changed. A result equal to the last one goes no further.
///
/// ```
/// use pipewright::reactive::{computed, signal};
///
/// let name = signal("Ann");
/// let length = computed({
///     let name = name.clone();
///     move || name.get().len()
/// });
/// let _watcher = length.watch(|_, _| unreachable!());
/// name.set("Bob");
/// assert_eq!(length.get(), 3);
/// ```
pub fn computed<T: PartialEq + 'static>(mut f: impl FnMut() -> T + 'static) -> Computed<T> {
    let slot = Slot::new(None);
    let cache = Rc::clone(&slot);
    let key = handles::add_computed(Box::new(move || {
        let value = f();
        let is_new = !cache.holds(&value);
        if is_new {
            cache.replace(value);
        }
        is_new
    }));
    Computed(Source { key, slot })
}

impl<T> Computed<T> {
    /// A clone of the current value. The running computed or effect now depends on it.
    #[inline]
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.0.get()
    }

    /// As [`get`](Self::get), but lends the value to `f`. `f` may read and write signals; their watchers run when it
    /// ends.
    #[inline]
    pub fn with<R>(&self, f: impl FnOnce(&T) -> R) -> R {
        self.0.with(f)
    }

    /// Calls `f(new, old)` whenever the value comes to differ from the one last seen, which is computed now. What `f`
    /// reads is not tracked.
    pub fn watch(&self, f: impl FnMut(&T, &T) + 'static) -> Watcher
    where
        T: Clone + PartialEq + 'static,
    {
        self.0.watch(f)
    }
}

impl<T> Clone for Computed<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Handles are equal if they are to the same value, so an item of a list can hold one. Compare values with `get`.
impl<T> PartialEq for Computed<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0.slot, &other.0.slot)
    }
}

impl<T> Eq for Computed<T> {}

impl<T: fmt::Debug> fmt::Debug for Computed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.debug("Computed", f)
    }
}

//! Values that are set from outside.

use super::{
    graph::{
        handles,
        node::Id,
        schedule::{self, batch},
    },
    source::{Slot, Source},
    watcher::Watcher,
};
use alloc::rc::Rc;
use core::fmt;

/// A value that tells its readers when it changes. Clones are handles to the same value.
///
/// Every method panics inside this same signal's [`update`](Self::update), which has the value to itself.
pub struct Signal<T>(Source<T>);

/// Makes a [`Signal`].
///
/// ```
/// let tasks = pipewright::reactive::signal(vec!["feed the fish"]);
/// tasks.update(|all| all.push("buy milk"));
/// assert_eq!(tasks.with(Vec::len), 2);
/// ```
pub fn signal<T>(value: T) -> Signal<T> {
    Signal(Source { key: handles::add_signal(), slot: Slot::new(Some(value)) })
}

impl<T> Signal<T> {
    /// A clone of the value. The running computed or effect now depends on it.
    #[inline]
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        self.0.get()
    }

    /// As [`get`](Self::get), but lends the value to `f`. `f` may read and write other signals, and `set` this one;
    /// their watchers run when it ends.
    #[inline]
    pub fn with<R>(&self, f: impl FnOnce(&T) -> R) -> R {
        self.0.with(f)
    }

    /// Replaces the value and runs the watchers. An equal value is dropped, and notifies nobody.
    #[inline]
    pub fn set(&self, value: T)
    where
        T: PartialEq,
    {
        if !self.0.slot.holds(&value) {
            // Dropped last, so that its destructor sees a consistent graph.
            let _old = self.0.slot.replace(value);
            schedule::notify(self.0.key.id);
        }
    }

    /// Changes the value in place, then runs the watchers. This always counts as a change, since no copy is kept to
    /// compare with. `f` may read and write other signals.
    ///
    /// # Panics
    /// Inside this same signal's `with`, where the value is lent out.
    pub fn update<R>(&self, f: impl FnOnce(&mut T) -> R) -> R {
        /// Also after a panic, which may leave the value half changed.
        struct Notify(Id);

        impl Drop for Notify {
            fn drop(&mut self) {
                schedule::notify(self.0);
            }
        }

        batch(|| {
            let mut stored = self.0.slot.lock();
            let Some(value) = stored.as_mut().and_then(Rc::get_mut) else {
                panic!("a signal was updated inside its own `with`, which has borrowed the value; use `set` there")
            };
            let _notify = Notify(self.0.key.id);
            f(value)
        })
    }

    /// Calls `f(new, old)` whenever the value comes to differ from the one last seen. What `f` reads is not tracked.
    pub fn watch(&self, f: impl FnMut(&T, &T) + 'static) -> Watcher
    where
        T: Clone + PartialEq + 'static,
    {
        self.0.watch(f)
    }
}

impl<T> Clone for Signal<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Default> Default for Signal<T> {
    fn default() -> Self {
        signal(T::default())
    }
}

/// Handles are equal if they are to the same value, so an item of a list can hold one. Compare values with `get`.
impl<T> PartialEq for Signal<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0.slot, &other.0.slot)
    }
}

impl<T> Eq for Signal<T> {}

impl<T: fmt::Debug> fmt::Debug for Signal<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.debug("Signal", f)
    }
}

//! What signals and computed values share: a node, and a place for the value.

use super::{
    graph::{handles, node::Key, refresh::untrack, schedule::batch},
    watcher::{Watcher, effect},
};
use alloc::rc::Rc;
use core::{
    cell::{Cell, Ref, RefCell, RefMut},
    fmt, mem,
};

/// A counted handle to a node. The node's own job holds only the [`Slot`], and so does not keep it alive.
pub struct Source<T> {
    pub key: Key,
    pub slot: Rc<Slot<T>>,
}

pub struct Slot<T> {
    handles: Cell<usize>,
    /// `with` holds the inner `Rc` and no borrow, so the value can be replaced while it is being read.
    value: RefCell<Option<Rc<T>>>,
}

impl<T> Slot<T> {
    pub fn new(value: Option<T>) -> Rc<Self> {
        Rc::new(Self { handles: Cell::new(1), value: RefCell::new(value.map(Rc::new)) })
    }

    #[inline]
    pub fn holds(&self, value: &T) -> bool
    where
        T: PartialEq,
    {
        self.peek().as_deref() == Some(value)
    }

    /// Gives the old value, unless a `with` still has it.
    #[inline]
    pub fn replace(&self, value: T) -> Option<T> {
        let mut current = self.lock();
        if let Some(current) = current.as_mut().and_then(Rc::get_mut) {
            return Some(mem::replace(current, value));
        }
        *current = Some(Rc::new(value));
        None
    }

    #[inline]
    pub fn lock(&self) -> RefMut<'_, Option<Rc<T>>> {
        self.value.try_borrow_mut().unwrap_or_else(|_| used_in_update())
    }

    #[inline]
    fn peek(&self) -> Ref<'_, Option<Rc<T>>> {
        self.value.try_borrow().unwrap_or_else(|_| used_in_update())
    }
}

#[cold]
fn used_in_update() -> ! {
    panic!("a signal was read or written inside its own `update`; use the `&mut` value that the closure is given")
}

impl<T> Source<T> {
    #[inline]
    fn read(&self) -> Ref<'_, Rc<T>> {
        handles::observe(self.key.id);
        Ref::map(self.slot.peek(), |value| value.as_ref().expect("an observed node has a value"))
    }

    #[inline]
    pub fn get(&self) -> T
    where
        T: Clone,
    {
        T::clone(&self.read())
    }

    /// In a batch, so that no watcher finds the value lent out.
    #[inline]
    pub fn with<R>(&self, f: impl FnOnce(&T) -> R) -> R {
        batch(|| {
            let value = Rc::clone(&self.read());
            f(&value)
        })
    }

    pub fn watch(&self, mut f: impl FnMut(&T, &T) + 'static) -> Watcher
    where
        T: Clone + PartialEq + 'static,
    {
        let (source, mut seen) = (self.clone(), None);
        effect(move || {
            if let (Some(old), Some(new)) = (seen.replace(source.get()), &seen)
                && old != *new
            {
                untrack(|| f(new, &old));
            }
        })
    }

    /// Shows the stored value, and neither tracks nor computes.
    pub fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result
    where
        T: fmt::Debug,
    {
        match self.slot.value.try_borrow().ok().and_then(|value| value.clone()) {
            Some(value) => f.debug_tuple(name).field(&value).finish(),
            None => f.debug_tuple(name).finish_non_exhaustive(),
        }
    }
}

impl<T> Clone for Source<T> {
    fn clone(&self) -> Self {
        self.slot.handles.update(|count| count + 1);
        Self { key: self.key, slot: Rc::clone(&self.slot) }
    }
}

impl<T> Drop for Source<T> {
    fn drop(&mut self) {
        self.slot.handles.update(|count| count - 1);
        if self.slot.handles.get() == 0 {
            handles::release(self.key);
        }
    }
}

//! Things that happen, as opposed to values that hold.

use super::{
    graph::{
        node::Key,
        refresh::untrack,
        schedule::{self, batch},
    },
    watcher::Watcher,
};
use alloc::{
    boxed::Box,
    rc::{Rc, Weak},
    vec::Vec,
};
use core::{
    cell::{Cell, OnceCell, RefCell},
    fmt,
};

/// The event that a listener is about to get. Its job owns this, so a stopped listener holds nothing.
type Inbox<T> = Cell<Option<Rc<T>>>;

struct Listener<T> {
    watcher: Key,
    inbox: Weak<Inbox<T>>,
}

/// A broadcast. Clones are handles to the same one.
///
/// Every listener gets every event, equal or not, in the order of firing. Listeners run when watchers do: at once, or
/// after the batch or watcher that fired. What they read is not tracked.
///
/// ```
/// use pipewright::reactive::{Trigger, signal};
///
/// let (deposited, balance) = (Trigger::new(), signal(0));
/// let _listener = deposited.on({
///     let balance = balance.clone();
///     move |amount| balance.update(|total| *total += amount)
/// });
/// deposited.fire(5);
/// deposited.fire(5);
/// assert_eq!(balance.get(), 10);
/// ```
pub struct Trigger<T = ()> {
    listeners: Rc<RefCell<Vec<Listener<T>>>>,
}

impl<T: 'static> Trigger<T> {
    /// A trigger with no listeners.
    pub fn new() -> Self {
        Self { listeners: Rc::default() }
    }

    /// Calls `f` with each event fired from now on.
    pub fn on(&self, mut f: impl FnMut(&T) + 'static) -> Watcher {
        self.listen(move |event| {
            f(event);
            false
        })
    }

    /// Calls `f` with the next event only.
    pub fn once(&self, f: impl FnOnce(&T) + 'static) -> Watcher {
        let mut f = Some(f);
        self.listen(move |event| {
            f.take().into_iter().for_each(|f| f(event));
            true
        })
    }

    /// Sends `event` to those who listen now.
    pub fn fire(&self, event: T) {
        self.send(Rc::new(event));
    }

    /// `hear` says whether it has heard enough.
    fn listen(&self, mut hear: impl FnMut(&T) -> bool + 'static) -> Watcher {
        let inbox = Rc::new(Inbox::new(None));
        let address = Rc::downgrade(&inbox);
        let watcher = Watcher::new(Box::new(move || inbox.take().is_some_and(|event| untrack(|| hear(&event)))));
        let mut listeners = self.listeners.borrow_mut();
        if listeners.len() == listeners.capacity() {
            listeners.retain(Listener::is_alive);
            let alive = listeners.len();
            listeners.reserve(alive);
        }
        listeners.push(Listener { watcher: watcher.key, inbox: address });
        watcher
    }

    fn send(&self, event: Rc<T>) {
        self.listeners.borrow_mut().retain(Listener::is_alive);
        let audience: Vec<_> = self.listeners.borrow().iter().map(|each| (each.watcher, each.inbox.clone())).collect();
        schedule::defer(Box::new(move || {
            for (watcher, inbox) in audience {
                if let Some(inbox) = inbox.upgrade() {
                    inbox.set(Some(Rc::clone(&event)));
                    schedule::wake(watcher);
                }
            }
        }));
    }
}

impl<T> Listener<T> {
    fn is_alive(&self) -> bool {
        self.inbox.strong_count() > 0
    }
}

/// An event that happens once, and that late listeners get at once. Clones are handles to the same one.
///
/// ```
/// use pipewright::reactive::{Barrier, signal};
///
/// let (ready, port) = (Barrier::new(), signal(0));
/// ready.open(8080);
/// let _listener = ready.on({
///     let port = port.clone();
///     move |number| port.set(*number)
/// });
/// assert_eq!(port.get(), 8080);
/// ```
pub struct Barrier<T = ()> {
    value: Rc<OnceCell<Rc<T>>>,
    opened: Trigger<T>,
}

impl<T: 'static> Barrier<T> {
    /// A closed barrier.
    pub fn new() -> Self {
        Self { value: Rc::default(), opened: Trigger::new() }
    }

    /// Calls `f` with the value: when the barrier opens, or now if it is open.
    pub fn on(&self, f: impl FnOnce(&T) + 'static) -> Watcher {
        let Some(value) = self.value.get() else { return self.opened.once(f) };
        batch(|| untrack(|| f(value)));
        let finished = Watcher::new(Box::new(|| true));
        finished.stop();
        finished
    }

    /// Opens the barrier, and says whether this call did. One that is already open keeps its first value.
    pub fn open(&self, value: T) -> bool {
        let value = Rc::new(value);
        let is_first = self.value.set(Rc::clone(&value)).is_ok();
        if is_first {
            self.opened.send(value);
        }
        is_first
    }
}

impl<T> Clone for Trigger<T> {
    fn clone(&self) -> Self {
        Self { listeners: Rc::clone(&self.listeners) }
    }
}

impl<T> Clone for Barrier<T> {
    fn clone(&self) -> Self {
        Self { value: Rc::clone(&self.value), opened: self.opened.clone() }
    }
}

impl<T: 'static> Default for Trigger<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: 'static> Default for Barrier<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> fmt::Debug for Trigger<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trigger").finish_non_exhaustive()
    }
}

impl<T: fmt::Debug> fmt::Debug for Barrier<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Barrier").field(&self.value.get()).finish()
    }
}

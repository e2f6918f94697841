//! Code that runs on a change.

use super::graph::{
    handles,
    node::{Job, Key},
    refresh,
    schedule::{self, batch},
};
use alloc::{boxed::Box, rc::Rc};
use core::{marker::PhantomData, mem};

/// Keeps an effect, a `watch` or a listener running. Dropping it stops that.
#[derive(Debug)]
#[must_use = "a watcher stops when it is dropped; keep it in a variable, or call `.detach()`"]
pub struct Watcher {
    pub(super) key: Key,
    on_this_thread: PhantomData<Rc<()>>,
}

/// Runs `f` now, and again whenever something that its last run read has changed.
///
/// `f` may write, even to what it reads. Watchers that never come to rest are a panic that names the cycle.
///
/// ```
/// use pipewright::reactive::{effect, signal};
///
/// let (celsius, label) = (signal(20), signal(String::new()));
/// let _watcher = effect({
///     let (celsius, label) = (celsius.clone(), label.clone());
///     move || label.set(format!("{} °C", celsius.get()))
/// });
/// celsius.set(21);
/// assert_eq!(label.get(), "21 °C");
/// ```
pub fn effect(mut f: impl FnMut() + 'static) -> Watcher {
    let watcher = Watcher::new(Box::new(move || {
        f();
        false
    }));
    batch(|| {
        // Moved in, so that a first run that panics is stopped before anything can wake it.
        let watcher = watcher;
        refresh::refresh(watcher.key.id);
        watcher
    })
}

impl Watcher {
    pub(super) fn new(job: Job) -> Self {
        Self { key: handles::add_watcher(job), on_this_thread: PhantomData }
    }

    /// Ignores changes until [`resume`](Self::resume).
    pub fn pause(&self) {
        schedule::pause(self.key);
    }

    /// Ends a pause, and runs once if anything was missed. A listener gets the last event that it missed.
    pub fn resume(&self) {
        schedule::resume(self.key);
    }

    /// Stops for good and drops the closure. A watcher that stops itself finishes that run.
    pub fn stop(&self) {
        handles::release(self.key);
    }

    /// Lets it run, and keep all that it captured, until the thread ends.
    pub fn detach(self) {
        handles::detach(self.key);
        mem::forget(self);
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.stop();
    }
}

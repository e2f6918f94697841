//! Turns an async loop into a `Stream`.

use super::poll::{Suspend, suspend};
use alloc::{boxed::Box, sync::Arc};
use core::{
    pin::Pin,
    task::{Context, Poll},
};
use futures_util::{Stream, stream::FusedStream};
use std::sync::{Mutex, PoisonError};

/// Where the loop leaves each item. The lock is never contended: it only lets the stream be `Send`.
pub struct Outlet<T>(Arc<Mutex<Option<T>>>);

impl<T> Outlet<T> {
    /// The loop goes on when the next item is wanted.
    pub fn send(&self, item: T) -> Suspend {
        self.replace(Some(item));
        suspend()
    }

    fn replace(&self, item: Option<T>) -> Option<T> {
        core::mem::replace(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner), item)
    }
}

pub struct Generated<T, F> {
    outlet: Outlet<T>,
    /// Boxed, so that the stream is `Unpin` and `next()` needs no `pin!`.
    run: Option<Pin<Box<F>>>,
}

pub fn generate<T, F: Future<Output = ()>>(run: impl FnOnce(Outlet<T>) -> F) -> Generated<T, F> {
    let slot = Arc::new(Mutex::new(None));
    Generated { run: Some(Box::pin(run(Outlet(slot.clone())))), outlet: Outlet(slot) }
}

impl<T, F: Future<Output = ()>> Stream for Generated<T, F> {
    type Item = T;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<T>> {
        if self.run.as_mut().is_none_or(|run| run.as_mut().poll(context).is_ready()) {
            self.run = None;
            return Poll::Ready(None);
        }
        self.outlet.replace(None).map_or(Poll::Pending, |item| Poll::Ready(Some(item)))
    }
}

impl<T, F: Future<Output = ()>> FusedStream for Generated<T, F> {
    fn is_terminated(&self) -> bool {
        self.run.is_none()
    }
}

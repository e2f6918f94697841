//! Polls without suspending, and suspends without polling.

use core::{
    mem,
    pin::Pin,
    task::{Context, Poll},
};
use futures_util::Stream;

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Stream`, so `stream(..)` cannot start from it",
    label = "not a `futures_core::Stream`",
    note = "an iterator or a collection is a source as it is, without `stream(..)`"
)]
pub trait Streaming {}

/// The next item if it is there. If not, the task will be woken for it.
pub fn now<S: Stream + Unpin>(stream: &mut S) -> Now<'_, S> {
    Now(stream)
}

pub struct Now<'a, S>(&'a mut S);

impl<S: Stream + Unpin> Future for Now<'_, S> {
    type Output = Poll<Option<S::Item>>;

    #[inline]
    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        Poll::Ready(Pin::new(&mut *self.0).poll_next(context))
    }
}

/// Gives up the thread once. Whatever was just polled does the waking.
pub fn suspend() -> Suspend {
    Suspend { has_suspended: false }
}

pub struct Suspend {
    has_suspended: bool,
}

impl Future for Suspend {
    type Output = ();

    #[inline]
    fn poll(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<()> {
        if mem::replace(&mut self.has_suspended, true) { Poll::Ready(()) } else { Poll::Pending }
    }
}
